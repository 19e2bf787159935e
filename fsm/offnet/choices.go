package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Choices lists the other choice under each open ruling of 7.2.3, and the other forms
// that its rulings allow. With fsm.Choices, they apply to any edition and to each other.
func Choices() []fsm.Choice {
	return []fsm.Choice{
		{Name: "keeps-call-type", Description: "G5: still assumes the same type of call after T230", Apply: keepingCallType},
		{Name: "stops-queue-timers", Description: "G11: stops T204 and T233 on leaving 'O: queued'", Apply: stoppingQueueTimers},
		{Name: "release-by-last-media", Description: "T3: takes Floor Release from the last talker, even after a silence, and from nobody else", Apply: releasingByLastMedia},
		{Name: "own-ssrc-in-header", Description: "F1: leaves the SSRC field out where it is the grantee itself", Apply: ownSSRCInHeader},
		{Name: "requester-in-header", Description: "F2: puts the requester's SSRC in the header in 7.2.3.3.5", Apply: requesterInHeader},
		{Name: "release-as-normal", Description: "F3: marks Floor Release as normal in an emergency, imminent-peril or system call", Apply: releasingAsNormal},
	}
}

func keepingCallType(t *fsm.Table) *fsm.Table {
	d := t.Definition
	d.Note = func(c *fsm.Context) {
		t.Note(c)
		if c.Event.Trigger == fsm.Expired(fsm.T230) {
			c.State.Call = c.Before.Call
		}
	}
	return fsm.NewTable(d)
}

func stoppingQueueTimers(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		if r.In == Queued && r.Enter != Queued {
			r.Do = append(r.Do, fsm.Stop(fsm.T204).Weighing(fsm.Free), fsm.Stop(fsm.T233).Weighing(fsm.Free))
		}
	})
}

func releasingByLastMedia(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		if r.Clause == "7.2.3.4.3" {
			r.If = fsm.All(fsm.When("sent-last-media", func(c *fsm.Context) bool { return c.State.LastMedia.Is(sender(c)) }))
		}
	})
}

func ownSSRCInHeader(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.SSRC, func(_ *fsm.Row, f *fsm.Field) {
		if f.InHeader {
			f.Fill = func(*fsm.Context, *fsm.Message) bool { return false }
		}
	})
}

func requesterInHeader(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.SSRC, func(r *fsm.Row, f *fsm.Field) {
		if r.Clause == "7.2.3.3.5" {
			f.Fill = func(c *fsm.Context, m *fsm.Message) bool {
				m.Sender = granted(c).SSRC
				return false
			}
		}
	})
}

func releasingAsNormal(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.Indicator, func(_ *fsm.Row, f *fsm.Field) {
		*f = f.Then(func(m *fsm.Message) {
			if m.Type == codec.FloorRelease && m.Indicator&codec.BroadcastCall == 0 {
				m.Indicator &^= codec.CallTypeBits
			}
		})
	})
}

package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// Choices lists what a device may do otherwise in 6.2.4 of Release 13, beyond fsm.Choices.
func Choices() []fsm.Choice {
	return []fsm.Choice{
		{Name: "stops-queue-timers", Description: "stops T104 and T132 on leaving 'U: queued'", Apply: stoppingQueueTimers},
		{Name: "releases-through-rtp", Description: "stays in 'U: pending Release' when RTP arrives, with T100 running", Apply: shared.InRows("6.2.4.6.6", stay)},
		{Name: "restarts-t132", Description: "restarts T132 on a repeated grant", Apply: shared.InRows("6.2.4.9.4", restartT132)},
		{Name: "queued-starts-t103", Description: "starts T103 on Floor Taken in 'U: queued'", Apply: shared.InRows("6.2.4.9.3", startT103)},
		{Name: "listener-never-requests", Description: "ignores PTT as a listener to a broadcast call", Apply: shared.InRows("6.2.4.3.5", unlessListening)},
		{Name: "release-asks-for-ack", Description: "asks for a Floor Ack in each Floor Release", Apply: askingForAck},
	}
}

func stoppingQueueTimers(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		if r.In == Queued && r.Enter != Queued {
			r.Do = append(r.Do, fsm.Stop(fsm.T104).Weighing(fsm.Free), fsm.Stop(fsm.T132).Weighing(fsm.Free))
		}
	})
}

func stay(r *fsm.Row) {
	r.Remove("stop-t100")
	r.Enter = r.In
}

func restartT132(r *fsm.Row) {
	for i := range r.Do {
		if r.Do[i].Name == "start-t132" {
			r.Do[i].If = nil
		}
	}
}

func startT103(r *fsm.Row) { r.Do = append(r.Do, fsm.Start(fsm.T103).Weighing(fsm.Free)) }

func unlessListening(r *fsm.Row) {
	r.If = append(r.If, fsm.Not("may-request", fsm.When("listens-to-broadcast", listensToBroadcast)))
}

func askingForAck(t *fsm.Table) *fsm.Table {
	ask := fsm.Field{Weight: fsm.Free, Fill: func(_ *fsm.Context, m *fsm.Message) bool {
		m.AckRequired = true
		return false
	}}
	return t.MapSends(func(_ *fsm.Row, s *fsm.Step) {
		if s.Type == codec.FloorRelease {
			s.Fields = append(s.Fields, ask)
		}
	})
}

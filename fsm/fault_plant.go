package fsm

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// plant is something that a packet says, stored although the packet gives no right to.
type plant struct {
	slug, name string
	part       parts
	carriers   []Trigger
	// store reports whether the packet said it.
	store func(*State, *Message) bool
}

func plants() []plant {
	request, granted, taken := Received(codec.FloorRequest), Received(codec.FloorGranted), Received(codec.FloorTaken)
	return []plant{
		{"queue", "the queue listed in", queuePart, []Trigger{granted, Received(codec.FloorQueuePositionInfo)}, func(s *State, m *Message) bool {
			if m.Has&QueuedUserID != 0 {
				s.Queue = m.Queue
			}
			return m.Has&QueuedUserID != 0
		}},
		{"priority", "as its own the priority of", priorityPart, []Trigger{request, granted}, func(s *State, m *Message) bool {
			if m.Has&Priority != 0 {
				s.Priority = m.Priority
			}
			return m.Has&Priority != 0
		}},
		{"call-type", "the type of call from", callTypePart | indicatorPart, withIndicatorField(), func(s *State, m *Message) bool {
			if m.Has&Indicator != 0 {
				s.Call.Bits = m.Indicator & codec.CallTypeBits
			}
			return m.Has&Indicator != 0
		}},
		{"sender", "as arbitrator the sender of", arbitratorPart, packets(), func(s *State, m *Message) bool {
			s.Current = Stored{m.Sender, true}
			return true
		}},
		{"grantee", "as arbitrator the grantee of", arbitratorPart, []Trigger{granted, taken}, func(s *State, m *Message) bool {
			s.Current = Stored{m.Grantee(), true}
			return true
		}},
	}
}

func (p *plant) step() *Step {
	return new(Change("plant-"+p.slug, func(c *Context) {
		if p.store(c.State, &c.Event.Message) {
			c.State.leave(p.part)
		}
	}))
}

// plantFaults has a field take effect from each packet that is discarded, and from a grant to another user.
func plantFaults(t *Table) []Fault {
	var faults []Fault
	stored, discards := partsOf(t), discardsOf(t)
	for _, p := range plants() {
		if stored&p.part == 0 {
			continue
		}
		for _, d := range discards {
			if !slices.Contains(p.carriers, d.place.On) {
				continue
			}
			f := d.fault(t, PlantsField, "plants-"+p.slug, "takes "+p.name+" "+d.name(t))
			// Acting on the packet as another phase does is that fault already.
			f.unlisted = p.part == arbitratorPart && d.general &&
				slices.ContainsFunc(t.Rows, func(r Row) bool { return r.On == d.place.On && r.does("store-arbitrator") })
			faults = append(faults, f.with(flaw{strikes: d.strikes, after: p.step()}))
		}
		for i := range t.Rows {
			row := &t.Rows[i]
			var f Fault
			switch {
			case row.tests("for-other") && p.part&(queuePart|priorityPart) != 0:
				f = rowFault(t, row, PlantsField, "plants-"+p.slug, "takes "+p.name+" a grant to another user")
			case row.On == Received(codec.FloorTaken) && p.slug == "sender":
				// The two differ only where a sender speaks for another, which no procedure does.
				f = rowFault(t, row, PlantsField, "plants-"+p.slug, "takes "+p.name+" Floor Taken, whatever its SSRC field says")
				f.unlisted = true
			default:
				continue
			}
			faults = append(faults, f.with(flaw{strikes: firing(row), after: p.step()}))
		}
	}
	return faults
}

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
	// needs is the item that says it; none where every carrier does.
	needs Items
	store func(*State, *Message)
}

func plants(t *Table) []plant {
	request, granted, taken := Received(codec.FloorRequest), Received(codec.FloorGranted), Received(codec.FloorTaken)
	return []plant{
		{"queue", "the queue listed in", queuePart, []Trigger{granted, Received(codec.FloorQueuePositionInfo)}, QueuedUserID,
			func(s *State, m *Message) { s.Queue = m.Queue }},
		{"priority", "as its own the priority of", priorityPart, []Trigger{request, granted}, Priority,
			func(s *State, m *Message) { s.Priority = m.Priority }},
		{"call-type", "the type of call from", callTypePart | indicatorPart, withIndicatorField(t), Indicator,
			func(s *State, m *Message) { s.Call.Bits = m.Indicator & codec.CallTypeBits }},
		{"sender", "as arbitrator the sender of", arbitratorPart, packets(t), 0,
			func(s *State, m *Message) { s.Current = Stored{m.Sender, true} }},
		{"grantee", "as arbitrator the grantee of", arbitratorPart, []Trigger{granted, taken}, 0,
			func(s *State, m *Message) { s.Current = Stored{m.Grantee(), true} }},
	}
}

func (p *plant) step() *Step {
	return new(Change("plant-"+p.slug, func(c *Context) {
		if m := &c.Event.Message; m.Has&p.needs == p.needs {
			p.store(c.State, m)
			c.State.leave(p.part)
		}
	}))
}

// plantFaults has a field take effect from each packet that is discarded, and from a grant to another user.
func plantFaults(t *Table) []Fault {
	var faults []Fault
	stored, discards := partsOf(t), discardsOf(t)
	for _, p := range plants(t) {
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

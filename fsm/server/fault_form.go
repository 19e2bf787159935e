package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// ignoring derives a fault in which the row's input is dropped where a condition holds too.
func (s *seeder) ignoring(kind fsm.FaultKind, what, description string, k cond) *Fault {
	id := s.row.id()
	return s.put(kind, s.row.strongestStep(), what, description, func(t *Table) *Table {
		return t.replacing(id, func(r *row) []*row {
			ignore := &row{Clause: r.Clause, Branch: r.id()[min(len(r.Clause)+1, len(r.id())):] + "-" + what, In: r.In, On: r.On, Enter: r.In}
			ignore.If = append(slices.Clip(r.If), k)
			return []*row{ignore, r}
		})
	})
}

// commonRows are those that any kind of call comes to, with one floor and two participants.
func commonRows() []string {
	return []string{
		"6.3.4.2.2/implicit-request", "6.3.4.3.2/empty-queue", "6.3.4.3.2/queue", "6.3.4.3.3/grant", "6.3.4.3.4/repeat", "6.3.4.3.5",
		"6.3.4.4.3/single", "6.3.4.4.4", "6.3.4.4.5", "6.3.4.4.6/single", "6.3.4.4.7/revoke", "6.3.4.4.8", "6.3.4.4.9",
		"6.3.4.5.3", "6.3.4.5.4/single", "6.3.4.5.5/single", "6.3.5.3.7", "6.3.5.3.8/after-release", "6.3.5.4.4/neither", "6.3.5.4.4/enqueue",
		"6.3.5.4.5/queueing", "6.3.5.4.6", "6.3.5.4.7/queued", "6.3.5.6.3", "6.3.5.7.3", "6.3.5.7.4/taken",
	}
}

// seedKindsOfCall lists one kind for each common row.
func (s *seeder) seedKindsOfCall() {
	if !slices.Contains(commonRows(), s.row.id()) {
		return
	}
	with := func(name string, bit uint16) cond {
		return when(name, func(m *Machine) bool { return m.call.Bits&bit != 0 })
	}
	kinds := []cond{
		when("private", func(m *Machine) bool { return m.call.Private }),
		with("emergency", codec.EmergencyCall), with("imminent-peril", codec.ImminentPerilCall), with("system", codec.SystemCall),
	}
	// In a broadcast, nobody is queued or pre-empts.
	if !slices.ContainsFunc([]string{"6.3.4.3.2/queue", "6.3.4.4.7", "6.3.4.4.9", "6.3.5.4.4", "6.3.5.4.7"}, s.row.isOf) {
		kinds = append(kinds, with("broadcast", codec.BroadcastCall))
	}
	for i, kind := range kinds {
		f := s.ignoring(fsm.OneKindOfCall, "not-in-"+kind.name+"-call", "has no such procedure in a call that is "+kind.name, kind)
		f.unlisted = i != rotation(s.row.id(), len(kinds))
	}
}

// seedForms lists one form for each row of a participant's machine that takes a message with optional fields.
func (s *seeder) seedForms() {
	var optional []codec.FieldID
	switch s.row.On {
	case received(codec.FloorRequest):
		optional = []codec.FieldID{codec.FloorIndicator, codec.TrackInfo, codec.Location, codec.FunctionalAlias}
		// Other rows are reached only by naming a priority, or hardly without.
		if slices.ContainsFunc([]string{"6.3.5.3.4", "6.3.5.5.7", "6.3.5.4.4/enqueue", "6.3.5.4.4/neither"}, s.row.isOf) {
			optional = append(optional, codec.FloorPriority)
		}
	case received(codec.FloorRelease):
		optional = []codec.FieldID{codec.TrackInfo}
		if !slices.ContainsFunc([]string{"6.3.5.5.3/overriding", "6.3.5.5.3/overridden", "6.3.5.6.5/dual"}, s.row.isOf) {
			optional = append(optional, codec.FloorIndicator)
		}
	case received(codec.FloorQueuePositionRequest):
		optional = []codec.FieldID{codec.TrackInfo}
	}
	if s.row.In.diagram() != participantStartStop || optional == nil {
		return
	}
	listed := len(s.faults) + rotation(s.row.id(), 2*len(optional))
	for _, id := range optional {
		has := when("with", func(m *Machine) bool {
			_, there := m.input.Message.Field(id)
			return there
		})
		for _, form := range []cond{has, not("without", has)} {
			unlisted := len(s.faults) != listed
			s.ignoring(fsm.DropsForm, "drops-"+form.name+"-"+slug(id.String()), "drops the message if it comes "+form.name+" "+id.String(), form).unlisted = unlisted
		}
	}
}

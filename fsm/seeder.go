package fsm

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// seeder derives the faults of one row.
type seeder struct {
	table  *Table
	row    *Row
	faults []Fault
}

// add derives a fault that changes a copy of the row, or with no change drops it.
// The fault is valid until the next call.
func (s *seeder) add(kind FaultKind, w Weight, what, description string, change func(*Row)) *Fault {
	row := s.row
	f := rowFault(s.table, row, kind, what, description)
	f.Weight, f.replaces = max(w, row.Weight), row
	if change != nil {
		f.faulty = func() Row {
			faulty := row.clone()
			change(&faulty)
			return faulty
		}
	}
	s.faults = append(s.faults, f)
	return &s.faults[len(s.faults)-1]
}

func (s *seeder) seedRow() {
	s.add(DropRow, Binding, "drop-row", "has no such procedure", nil)
	for p, phase := range s.table.Phases {
		if Phase(p) != s.row.Enter {
			s.add(WrongState, Binding, "enter-"+phase.Slug, "ends in '"+phase.Name+"'", func(r *Row) { r.Enter = Phase(p) })
		}
	}
	for i, cond := range s.row.If {
		s.add(Weaken, cond.Weight, "weaken-"+cond.Name, "does not test "+cond.Name, func(r *Row) { r.If = slices.Delete(r.If, i, i+1) })
		if cond.AnyOf == nil {
			s.seedAtom(cond, func(r *Row) *Cond { return &r.If[i] })
		}
		for j, alternative := range cond.AnyOf {
			s.add(Narrow, alternative.Weight, "omit-"+alternative.Name, "does not accept "+alternative.Name, func(r *Row) {
				r.If[i].AnyOf = slices.Delete(r.If[i].AnyOf, j, j+1)
			}).breaks(&alternative)
			s.seedAtom(alternative, func(r *Row) *Cond { return &r.If[i].AnyOf[j] })
		}
		for _, wrong := range cond.Misreadings {
			s.add(WrongValue, cond.Weight, wrong.Name, "misreads "+cond.Name+": "+wrong.Name, func(r *Row) { r.If[i] = wrong }).breaks(&cond)
		}
	}
	for i := range s.row.Do {
		s.seedStep(i)
	}
}

func (s *seeder) seedAtom(cond Cond, find func(*Row) *Cond) {
	s.add(Invert, inverseWeight(cond), "invert-"+cond.Name, "tests the opposite of "+cond.Name, func(r *Row) { *find(r) = Not("not-"+cond.Name, cond) }).breaks(&cond)
	if cond.OffByOne == nil {
		return
	}
	// It goes first, or the row on the boundary's other side would hide the slip.
	s.add(OffByOne, cond.Weight, cond.Name+"-off-by-one", "lets one value too many pass "+cond.Name, func(r *Row) {
		find(r).Test = cond.OffByOne
	}).first = true
}

// breaks files a fault in a condition under the clause that defines it.
func (f *Fault) breaks(cond *Cond) { f.Clause = cmp.Or(cond.Clause, f.Clause) }

// inverseWeight: a device may leave out a test that is free, but not test the opposite.
func inverseWeight(cond Cond) Weight { return min(cond.Weight, Advisory) }

func (s *seeder) seedStep(i int) {
	step := &s.row.Do[i]
	name := step.Name
	edit := func(kind FaultKind, w Weight, what, description string, change func(*Step)) {
		s.add(kind, max(w, step.Weight), what, description, func(r *Row) { change(&r.Do[i]) })
	}
	s.add(DropStep, step.Weight, "drop-"+name, "leaves out "+name, func(r *Row) { r.Do = slices.Delete(r.Do, i, i+1) })
	if cond := step.If; cond != nil {
		edit(Weaken, cond.Weight, name+"-always", "does "+name+" without testing "+cond.Name, func(t *Step) { t.If = nil })
		edit(Invert, inverseWeight(*cond), name+"-inverted", "does "+name+" on the opposite of "+cond.Name, func(t *Step) { *t = t.Only(Not("not-"+cond.Name, *cond)) })
	}
	switch other := s.otherTimer(step.Timer); {
	case step.Op == OpStart:
		edit(WrongTimer, Binding, name+"-as-"+other.slug(), fmt.Sprintf("starts %s in place of %s", other, step.Timer), func(t *Step) { t.Timer, t.Lasts = other, other })
		edit(WrongTimer, Binding, name+"-lasts-"+other.slug(), fmt.Sprintf("starts %s with the value of %s", step.Timer, other), func(t *Step) { t.Lasts = other })
		if step.If == nil && s.row.On != Expired(step.Timer) {
			edit(WrongTimer, Binding, name+"-no-restart", fmt.Sprintf("leaves %s alone if it is running", step.Timer), func(t *Step) { *t = t.Only(NotRunning(t.Timer)) })
		}
	case step.Op == OpStop && step.Timers != allTimers:
		edit(WrongTimer, Binding, name+"-as-"+other.slug(), fmt.Sprintf("stops %s in place of %s", other, step.Timer), func(t *Step) { t.Timers = 1 << other })
	case step.Op == OpSet:
		for _, value := range []uint16{0, 2} {
			edit(OffByOne, Binding, fmt.Sprintf("%s-to-%d", name, value), fmt.Sprintf("sets %s to %d", step.Counter, value), func(t *Step) { t.Value = value })
		}
	case step.Op == OpAdd:
		edit(OffByOne, Binding, name+"-by-2", fmt.Sprintf("adds 2 to %s", step.Counter), func(t *Step) { t.Value = 2 })
	}
	for j, f := range step.Fields {
		where := f.Name() + " in " + step.Type.String()
		if !f.InHeader {
			edit(DropField, f.Weight, "drop-"+f.Name(), "leaves out "+where, func(t *Step) { t.Fields = slices.Delete(t.Fields, j, j+1) })
		}
		if f.AnyValue {
			continue
		}
		weight := f.Weight
		if f.Item == QueuedPosition {
			// That positions count from 1 is only advisory (ruling A5).
			weight = max(weight, Advisory)
		}
		edit(WrongValue, weight, "wrong-"+f.Name(), "gives a wrong "+where, func(t *Step) {
			// Last, so that no other item of the queue puts the value right again.
			t.Fields = append(slices.Delete(t.Fields, j, j+1), f.wrong())
		})
	}
}

// otherTimer is the mode's next timer.
func (s *seeder) otherTimer(t Timer) Timer {
	timers := s.table.Timers
	return timers[(slices.Index(timers, t)+1)%len(timers)]
}

// wrong is the field with a value that is just off, wherever the text asks for it.
func (f Field) wrong() Field {
	right := f
	f.Fill = func(c *Context, m *Message) bool {
		there := right.Fill(c, m)
		if right.Asked != nil && !right.Asked(c) {
			return there
		}
		if there {
			m.spoil(right.Item)
		} else if right.InHeader {
			m.Sender++
		}
		return there
	}
	return f
}

func (m *Message) spoil(item Items) {
	switch item {
	case UserID:
		m.UserID += "x"
	case Priority:
		m.Priority++
	case Indicator:
		if m.Indicator&codec.CallTypeBits == 0 {
			m.Indicator = m.Indicator&^codec.NormalCall | codec.EmergencyCall
		} else {
			m.Indicator = m.Indicator&^codec.CallTypeBits | codec.NormalCall
		}
	case SSRC:
		m.SSRC++
	case Duration:
		m.Duration++
	case Cause:
		m.Cause++
	case QueuedUserID:
		m.Queue = m.Queue.mapped(func(r *Request) { r.UserID += "x" })
	case QueuedSSRC:
		m.Queue = m.Queue.mapped(func(r *Request) { r.SSRC++ })
	case QueuedPosition:
		m.Position++
	case QueuedPriority:
		m.Queue = m.Queue.mapped(func(r *Request) { r.Priority++ })
	case MessageType:
		m.MessageType++
	case Source:
		m.Source++
	case Location:
		m.placeless = true
	case DualFloor:
		m.Indicator ^= codec.DualFloor
	case Purpose:
		m.Purpose++
	case Users:
		m.Users += "x"
	case Flow:
		m.Flow ^= codec.ResumeMedia
	case Header:
		m.Sender++
	}
}

package server

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// seeder derives faults, of one row at a time.
type seeder struct {
	table  *Table
	row    *row
	faults []Fault
}

// at makes the row of that ID the one in hand, if an overlay has left it there.
func (s *seeder) at(id string) bool {
	i := slices.IndexFunc(s.table.rows, func(r *row) bool { return r.id() == id })
	if i >= 0 {
		s.row = s.table.rows[i]
	}
	return i >= 0
}

// put derives a fault of the row in hand, which is valid until the next.
func (s *seeder) put(kind fsm.FaultKind, w fsm.Weight, what, description string, apply func(*Table) *Table) *Fault {
	r := s.row
	s.faults = append(s.faults, Fault{
		ID: r.id() + "/" + what, Clause: r.Clause, Branch: r.Branch, Kind: kind, Weight: max(w, r.Weight), Description: description,
		State: r.In.String(), Trigger: r.On.String(), table: s.table, apply: apply,
	})
	return &s.faults[len(s.faults)-1]
}

// edit derives a fault that changes a copy of the row.
func (s *seeder) edit(kind fsm.FaultKind, w fsm.Weight, what, description string, change func(*row)) *Fault {
	id := s.row.id()
	return s.put(kind, w, what, description, func(t *Table) *Table {
		return t.replacing(id, func(r *row) []*row {
			faulty := r.clone()
			change(faulty)
			return []*row{faulty}
		})
	})
}

func (t *Table) replacing(id string, with func(*row) []*row) *Table {
	at := slices.IndexFunc(t.rows, func(r *row) bool { return r.id() == id })
	if at < 0 {
		return t
	}
	return t.withRows(slices.Replace(slices.Clone(t.rows), at, at+1, with(t.rows[at])...))
}

// rotation picks one of n by a name, so that a change to one row does not move the choice in all later ones.
func rotation(name string, n int) int {
	h := fnv.New32a()
	_, _ = h.Write([]byte(name))
	return int(h.Sum32() >> 8 % uint32(n))
}

// oneIn lists the fault only if its turn has come.
func (f *Fault) oneIn(n int) { f.unlisted = f.unlisted || rotation(f.ID+strconv.Itoa(n), n) != 0 }

func (s *seeder) seedRow() {
	r, first := s.row, len(s.faults)
	if r.On == burstEnded {
		return
	}
	id := r.id()
	s.put(fsm.DropRow, r.strongestStep(), "drop-row", "has no such procedure", func(t *Table) *Table {
		return t.replacing(id, func(*row) []*row { return nil })
	})
	// Staying is always listed, and one of the other wrong states.
	elsewhere := slices.DeleteFunc(r.In.siblings(), func(next state) bool { return next == r.Enter || next == r.In })
	for _, next := range r.In.siblings() {
		if next != r.Enter {
			f := s.edit(fsm.WrongState, fsm.Binding, "enter-"+next.slug(), "ends in '"+next.String()+"'", func(r *row) { r.Enter = next })
			f.unlisted = next != r.In && next != elsewhere[rotation(id, len(elsewhere))]
		}
	}
	for _, k := range r.If {
		s.seedCond(k)
	}
	for i := range r.Do {
		// A second step of one name can't be told from the first.
		if r.step(r.Do[i].name) == &r.Do[i] {
			s.seedStep(&r.Do[i])
		}
	}
	if slices.ContainsFunc(twinRows(), r.isOf) {
		for i := first + 1; i < len(s.faults); i++ {
			s.faults[i].oneIn(2)
		}
	}
}

// twinRows repeat the steps of other rows, and so have only a share of their faults listed.
func twinRows() []string {
	return []string{
		"6.3.4.3.7", "6.3.4.3.8", "6.3.4.5.8", "6.3.4.5.9", "6.3.4.6.2", "6.3.5.1", "6.3.5.8.2", "6.3.5.5.11",
		"6.3.4.4.3/last-talker", "6.3.4.4.6/last-talker", "6.3.4.4.11/last-talker", "6.3.4.5.4/other-talker", "6.3.4.5.6/other-talker",
		"6.3.4.5.5/multi-talker", "6.3.4.5.6/multi-talker", "6.3.5.5.3/overriding", "6.3.5.5.3/overridden", "6.3.5.7.4/revoking",
		"6.3.4.4.2/further-talker", "6.3.4.4.3/one-of-several", "6.3.4.4.11/one-of-several", "6.3.5.2.2/calls-in-idle", "6.3.5.2.2/calls-in-taken",
		"6.3.5.4.5/no-queueing", "6.3.5.4.4/no-queueing-pre-emptive", "6.3.5.4.4/pre-emptive-queued",
	}
}

// strongestStep is what a row's being there weighs. A change of state is binding.
func (r *row) strongestStep() fsm.Weight {
	if r.Enter != r.In || len(r.Do) == 0 {
		return fsm.Binding
	}
	w := fsm.Free
	for _, s := range r.Do {
		w = min(w, s.weight)
	}
	return w
}

func (s *seeder) seedCond(k cond) {
	replace := func(with ...cond) func(*row) {
		return func(r *row) {
			if at := slices.IndexFunc(r.If, func(each cond) bool { return each.name == k.name }); at >= 0 {
				r.If = slices.Replace(r.If, at, at+1, with...)
			}
		}
	}
	s.edit(fsm.Weaken, k.weight, "weaken-"+k.name, "does not test "+k.name, replace()).Through = s.displaced()
	s.edit(fsm.Invert, k.weight, "invert-"+k.name, "tests the opposite of "+k.name, replace(not("not-"+k.name, k))).oneIn(3)
	for _, wrong := range k.misreadings {
		s.edit(fsm.OffByOne, k.weight, wrong.name, "misreads "+k.name+": "+wrong.name, replace(wrong)).Through = s.displaced()
	}
}

// displaced lists the subclauses whose input the row in hand would take, if it took too much.
func (s *seeder) displaced() []string {
	cell := s.table.index[cellOf(s.row.In, s.row.On)]
	var clauses []string
	for _, r := range cell[slices.Index(cell, s.row)+1:] {
		if r.Clause != s.row.Clause && !slices.Contains(clauses, r.Clause) {
			clauses = append(clauses, r.Clause)
		}
	}
	return clauses
}

// editStep derives a fault that changes a copy of one step of the row.
func (s *seeder) editStep(name string, kind fsm.FaultKind, w fsm.Weight, what, description string, change func(*step)) *Fault {
	return s.edit(kind, max(w, s.row.step(name).weight), what, description, func(r *row) { change(r.step(name)) })
}

func (s *seeder) seedStep(right *step) {
	name := right.name
	edit := func(kind fsm.FaultKind, w fsm.Weight, what, description string, change func(*step)) {
		s.editStep(name, kind, w, name+"-"+what, description, change)
	}
	dropped := s.edit(fsm.DropStep, right.weight, "drop-"+name, "leaves out "+name, func(r *row) { r.remove(name) })
	dropped.Through = s.through(right)
	// That is the same as having no such row.
	dropped.unlisted = len(s.row.Do) == 1 && s.row.Enter == s.row.In && len(s.table.index[cellOf(s.row.In, s.row.On)]) == 1
	if k := right.only; k != nil {
		edit(fsm.Weaken, k.weight, "always", "does "+name+" without testing "+k.name, func(t *step) { t.only = nil })
		edit(fsm.Invert, k.weight, "inverted", "does "+name+" on the opposite of "+k.name, func(t *step) { *t = t.when(not("not-"+k.name, *k)) })
	}
	switch timers := Timers(); right.kind {
	case starts:
		other := timers[(slices.Index(timers, right.timer)+1)%len(timers)]
		edit(fsm.WrongTimer, fsm.Binding, "as-"+other.slug(), fmt.Sprintf("starts %s in place of %s", other, right.timer), func(t *step) { t.timer, t.lasts = other, other })
		edit(fsm.WrongTimer, fsm.Binding, "lasts-"+other.slug(), fmt.Sprintf("starts %s with the value of %s", right.timer, other), func(t *step) { t.lasts = other })
		if right.only == nil && s.row.On == rtp {
			edit(fsm.WrongTimer, fsm.Binding, "no-restart", fmt.Sprintf("leaves %s alone if it is running", right.timer), func(t *step) { *t = t.when(notRunning(t.timer)) })
		}
	case sets:
		// Too many sendings break a binding rule, too few only advice (S21, S22).
		edit(fsm.OffByOne, fsm.Binding, "to-0", "starts the count at 0", func(t *step) { t.value = 0 })
		edit(fsm.OffByOne, fsm.Advisory, "to-2", "starts the count at 2", func(t *step) { t.value = 2 })
	case adds:
		edit(fsm.OffByOne, fsm.Advisory, "by-2", "counts each sending twice", func(t *step) { t.value = 2 })
	case sends:
		s.seedReceivers(right)
		first := len(s.faults)
		s.seedFields(right)
		// Every Floor Ack is made alike.
		for i := first; i < len(s.faults) && right.message == codec.FloorAck; i++ {
			s.faults[i].oneIn(4)
		}
	case distributes:
		s.seedReceivers(right)
	}
}

func (s *seeder) seedReceivers(right *step) {
	to := right.to
	edit := func(what, description string, wrong audience) *Fault {
		return s.editStep(right.name, WrongReceivers, fsm.Binding, right.name+"-"+what, description, func(t *step) { t.to = wrong })
	}
	missesLast := func() {
		edit("misses-the-last", "leaves the last participant out of "+right.name, audience{"all-but-the-last", func(m *Machine, p *member) bool {
			return to.has(m, p) && p.slot != len(m.members)-1
		}})
	}
	switch {
	case right.kind == distributes:
		missesLast()
		edit("to-the-talker-too", "sends the talker its own media", audience{"everybody", func(m *Machine, p *member) bool { return to.has(m, p) || p == m.who }})
	case right.message == codec.FloorQueuePositionInfo, s.row.On == joining, to.name == "its-hearers":
		// More of these do no harm, or are configuration (S5, S41, S75).
	case to.name == "everybody", to.name == "the-others" && right.message == codec.FloorReleaseMultiTalker:
		missesLast()
	case to.name == "the-others":
		missesLast()
		edit("to-everybody", "does "+right.name+" to the talker too", everybody())
	default:
		edit("to-everybody", "does "+right.name+" to everybody", everybody()).oneIn(2)
	}
}

// onlyPasses reports whether the row in hand does nothing that is judged but hand a message on.
func (s *seeder) onlyPasses() (through []string, only bool) {
	for i := range s.row.Do {
		switch each := &s.row.Do[i]; {
		case each.weight == fsm.Free:
		case each.kind != relays && each.kind != forwards:
			return nil, false
		default:
			through = append(through, s.through(each)...)
		}
	}
	return through, through != nil
}

// through lists the subclauses on the other side of a step that hands a message on.
func (s *seeder) through(passing *step) []string {
	var clauses []string
	for _, r := range s.table.rows {
		composes := passing.kind == relays && slices.ContainsFunc(r.Do, func(each step) bool {
			return each.kind == sends && each.route != direct && each.message == passing.message
		})
		takes := passing.kind == forwards && r.On == passing.on && mayTake(s.row, r)
		if (composes || takes) && r.Weight != fsm.Free && r.Clause != s.row.Clause && !slices.Contains(clauses, r.Clause) {
			clauses = append(clauses, r.Clause)
		}
	}
	return clauses
}

// mayTake reports whether one row's state can be current when another hands something on.
func mayTake(from, to *row) bool {
	switch {
	case from.In == callStartStop, from.In == notPermittedIdle, from.In == participantStartStop:
		return to.In == floorIdle || to.In == callStartStop
	case from.In.diagram() == to.In.diagram():
		return false
	case from.In == notPermittedTaken, from.In == permitted, from.In == revoked:
		return to.In != floorIdle
	}
	return true
}

package fsm

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// callKind is a type of call with an indicator. No kind includes another: "emergency" is a group call.
type callKind struct {
	slug, name string
	call       Call
}

// callKinds lists the twelve, the normal group call first.
func callKinds() []callKind {
	var kinds []callKind
	for _, indicator := range []callKind{
		{"", "a normal", Call{}},
		{"emergency", "an emergency", Call{Bits: codec.EmergencyCall}},
		{"imminent-peril", "an imminent-peril", Call{Bits: codec.ImminentPerilCall}},
		{"system", "a system", Call{Bits: codec.SystemCall}},
	} {
		bits, plus := indicator.call.Bits, ""
		if bits != 0 {
			plus = "+" + indicator.slug
		}
		kinds = append(kinds,
			callKind{cmp.Or(indicator.slug, "normal"), indicator.name + " group call", Call{Bits: bits}},
			callKind{"private" + plus, indicator.name + " private call", Call{Bits: bits, Private: true}},
			callKind{"broadcast" + plus, indicator.name + " broadcast call", Call{Bits: bits | codec.BroadcastCall}})
	}
	return kinds
}

func (k *callKind) holds(c *Context) bool {
	call := c.State.Call
	if c.Event.Trigger == Established {
		call = c.Event.Call
	}
	return call.Bits == k.call.Bits && call.Private == k.call.Private
}

// meets reports whether a condition holds in this kind of call, in some role, with nothing else known.
func (k *callKind) meets(cond Cond) bool {
	for _, role := range [...]Call{{}, {Originating: true}, {Originating: true, ImplicitRequest: true}} {
		role.Bits, role.Private = k.call.Bits, k.call.Private
		if cond.Holds(&Context{Config: &Config{}, Event: &Event{Call: role}, State: &State{Call: role}}) {
			return true
		}
	}
	return false
}

// allows reports whether a row can fire in this kind of call, once its phase is reached.
// A condition is about the call if it holds in some kinds and not in others.
func (k *callKind) allows(row *Row, kinds []callKind) bool {
	if row.In == StartStop && row.On != Established {
		// Without call control, an instance is that of a normal group call.
		return k.call == Call{}
	}
	if k.call.Private && (row.tests("from-candidate") || row.tests("queue-full") || row.needsSeveralTalkers()) {
		// These need a third user.
		return false
	}
	return !slices.ContainsFunc(row.If, func(cond Cond) bool {
		return !k.meets(cond) && slices.ContainsFunc(kinds, func(other callKind) bool { return other.meets(cond) })
	})
}

// needsSeveralTalkers reports whether only dual floor or multi-talker control leads to the row.
func (r *Row) needsSeveralTalkers() bool {
	return r.On == Received(codec.FloorReleaseMultiTalker) || slices.ContainsFunc([]string{"g-bit", "i-bit", "overriding", "overridden", "listed"}, r.tests)
}

// rowsIn is the rows that can fire in this kind of call.
func (k *callKind) rowsIn(t *Table, kinds []callKind) map[*Row]bool {
	rows, reached := map[*Row]bool{}, []Phase{StartStop}
	for next := 0; next < len(reached); next++ {
		for i := range t.Rows {
			if row := &t.Rows[i]; row.In == reached[next] && k.allows(row, kinds) {
				if rows[row] = true; !slices.Contains(reached, row.Enter) {
					reached = append(reached, row.Enter)
				}
			}
		}
	}
	return rows
}

// callFaults drops each row in a few kinds of call, so that a phase's rows between them
// cover every kind that it can be in. All kinds for all rows would make the audit too long.
func callFaults(t *Table, listed []Fault) []Fault {
	kinds := callKinds()
	possible := map[*Row][]int{}
	for k := 1; k < len(kinds); k++ {
		for row := range kinds[k].rowsIn(t, kinds) {
			possible[row] = append(possible[row], k)
		}
	}
	var faults []Fault
	for in := range Phase(len(t.Phases)) {
		var drops []Fault
		for _, f := range listed {
			if f.Kind == DropRow && f.In == in && possible[f.replaces] != nil {
				drops = append(drops, f)
			}
		}
		// The rows with the least choice choose first.
		slices.SortStableFunc(drops, func(a, b Fault) int { return len(possible[a.replaces]) - len(possible[b.replaces]) })
		uses := make([]int, len(kinds))
		for _, drop := range drops {
			choice, share := possible[drop.replaces], max(2, (len(kinds)-2)/len(drops)+1)
			turn := func(k int) int { return (k + int(in)*(len(kinds)-4)) % len(kinds) }
			slices.SortFunc(choice, func(a, b int) int { return cmp.Or(uses[a]-uses[b], turn(a)-turn(b)) })
			for _, k := range choice[:min(share, len(choice))] {
				uses[k]++
				faults = append(faults, drop.limitedTo(&kinds[k]))
			}
		}
	}
	return faults
}

func (f Fault) limitedByName(slug string) (Fault, error) {
	var known []string
	for _, kind := range callKinds() {
		if kind.slug == slug {
			return f.limitedTo(&kind), nil
		}
		known = append(known, kind.slug)
	}
	return Fault{}, &UnknownError{"kind of call", slug, known}
}

// limitedTo is the fault in one kind of call only.
func (f Fault) limitedTo(kind *callKind) Fault {
	if f.flaws == nil {
		f = f.with(flaw{rewrite: f.rewriting()})
	}
	f.flaws = slices.Clone(f.flaws)
	for i, w := range f.flaws {
		limited := *w
		limited.only, f.flaws[i] = kind, &limited
	}
	f.ID, f.Kind, f.only = f.ID+"@"+kind.slug, OneKindOfCall, kind
	f.Description += ", only in " + kind.name
	return f
}

// rewriting does to the rows of a phase and trigger what ApplyTo does to a table.
func (f Fault) rewriting() func([]*Row) []*Row {
	var faulty []*Row
	if f.faulty != nil {
		faulty = append(faulty, new(f.faulty()))
	}
	return func(rows []*Row) []*Row {
		at := len(rows)
		if f.replaces != nil {
			if at = slices.IndexFunc(rows, func(r *Row) bool { return f.replaces.same(*r) }); at < 0 {
				return rows
			}
			rows = slices.Concat(rows[:at], rows[at+1:])
		}
		if f.first {
			at = 0
		}
		return slices.Concat(rows[:at], faulty, rows[at:])
	}
}

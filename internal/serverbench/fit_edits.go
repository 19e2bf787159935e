package serverbench

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// edit is one way in which a server may have a branch wrong.
type edit struct {
	tester.Edit
	branch *branch
	// change is done to a copy of the branch.
	change func(*branch)
	// displaced, if set, is a sibling whose input the branch takes too.
	displaced *branch
	// where, if set, limits it to some circumstances, and general is the same edit in all.
	where   func(*event) bool
	general *edit
	// whole is set where all of the branch is left out.
	whole bool
	// timed is set where only a wait can show it.
	timed bool
	order int
}

// oddity ranks edits that do equally well.
func (ed *edit) oddity() uint64 {
	return tester.Flags(ed.general != nil, ed.Passes, ed.Variable == tester.State, ed.whole)
}

// applyTo returns the branches of its cell with the edit in them.
func (ed *edit) applyTo(cell []*branch) (edited []*branch) {
	copyOf := func(b *branch, more ...condition) *branch {
		b = new(*b)
		b.steps, b.conditions = slices.Clone(b.steps), slices.Concat(b.conditions, more)
		return b
	}
	for _, b := range cell {
		switch {
		case ed.displaced != nil && b.ID == ed.displaced.ID:
			instead := copyOf(ed.branch)
			instead.conditions = b.conditions
			edited = append(edited, instead)
		case b.ID != ed.ID || ed.displaced != nil:
			edited = append(edited, b)
		case ed.where != nil:
			edited = append(edited, copyOf(b, condition{holds: ed.where, negated: true}), copyOf(b, condition{holds: ed.where}))
			ed.change(edited[len(edited)-1])
		default:
			edited = append(edited, copyOf(b))
			ed.change(edited[len(edited)-1])
		}
	}
	return edited
}

// editor lists the edits of one branch.
type editor struct {
	*Edition
	b    *branch
	list []*edit
}

func (e *Edition) editsOf(b *branch) []*edit {
	ed := editor{Edition: e, b: b}
	ed.omissions()
	for i, st := range b.steps {
		ed.ofStep(i, st)
	}
	ed.nextStates()
	if b.in == pendingRevoke && b.on == onRTP {
		// A server may well keep the revoked talker apart from those who go on.
		for _, general := range ed.list {
			if general.general == nil {
				ed.narrow(general, circumstance{" for the revoked talker", func(e *event) bool { return e.peer().isRevoked }})
			}
		}
	}
	first := len(ed.list)
	ed.ofConditions()
	for _, each := range ed.list[first:] {
		each.Widens = true
	}
	return ed.list
}

func (ed *editor) add(broken *spec.Requirement, variable tester.Variables, words string, change func(*branch)) *edit {
	b := ed.b
	one := &edit{branch: b, change: change, Edit: tester.Edit{
		Transition: &b.Transition, Broken: broken, Variable: variable, Words: words, Passes: b.passOn != nil && variable != tester.State || b.forward() != nil,
	}}
	ed.list = append(ed.list, one)
	return one
}

func (ed *editor) narrow(general *edit, c circumstance) {
	one := new(*general)
	one.general, one.where, one.Words = general, c.holds, general.Words+c.words
	ed.list = append(ed.list, one)
}

// chief is the step that stands for the branch as a whole.
func (b *branch) chief() *spec.Requirement {
	firm := slices.DeleteFunc(slices.Clone(b.steps), func(st *step) bool { return st.weight != tester.Binding })
	for _, is := range []func(*step) bool{
		func(st *step) bool { return st.short != "" && st.kind != floorAck || st == b.passOn || st.forwards },
		func(st *step) bool { return st.variable == tester.State && st.do != nil },
		func(*step) bool { return true },
	} {
		if at := slices.IndexFunc(firm, is); at >= 0 {
			return firm[at].Requirement
		}
	}
	return b.steps[0].Requirement
}

// circumstance is one in which alone a procedure may be missing.
type circumstance struct {
	words string
	holds func(*event) bool
}

func (ed *editor) circumstances() (list []circumstance) {
	for i, word := range []string{"a broadcast", "a system", "an emergency", "an imminent-peril"} {
		list = append(list, circumstance{" in " + word + " call", func(e *event) bool { return e.s.call.bits&(codec.BroadcastCall>>i) != 0 }})
	}
	list = append(list, circumstance{" in a private call", func(e *event) bool { return e.s.call.private }})
	for i, words := range []string{"audio cut-in", "dual floor", "several talkers"} {
		list = append(list, circumstance{" in a group with " + words, func(e *event) bool { return e.s.call.floor == cutIn+sharing(i) }})
	}
	if b := ed.b; b.in.ofParticipant() && b.on >= onRequest && b.on <= onFlowControl && b.on != onRTP && b.on != onEmptyRTP {
		for _, form := range []struct {
			has   Form
			words string
		}{{Bare, "no optional field"}, {Full, "every optional field"}, {WithTrack | WithOtherTrack, "Track Info"}} {
			list = append(list,
				circumstance{" for a message with " + form.words, func(e *event) bool { return e.in.Form&form.has != 0 }},
				circumstance{" but for a message with " + form.words, func(e *event) bool { return e.in.Form&form.has == 0 }})
		}
	}
	return list
}

// omissions are the ways to do without the branch.
func (ed *editor) omissions() {
	b, name := ed.b, "left out "+ed.b.ID
	omit := func(words string, change func(*branch)) {
		general := ed.add(b.chief(), tester.Answer, words, change)
		general.whole = true
		for _, c := range ed.circumstances() {
			ed.narrow(general, c)
		}
	}
	omit(name, func(b *branch) { b.omitted = true })
	if cell := ed.cells[b.in][b.on]; cell[len(cell)-1] != b {
		omit("did not test for "+b.ID, func(b *branch) {
			b.conditions = append(b.conditions, condition{holds: func(*event) bool { return false }})
		})
	}
	if b.on == onEntry {
		ed.add(b.chief(), tester.Answer, name+" and only changed its state", func(b *branch) {
			b.steps = slices.DeleteFunc(b.steps, func(st *step) bool { return !st.enters })
			if len(b.steps) == 0 || b.in == floorIdle {
				b.steps = []*step{{branch: b, do: func(e *event, _ *step) { e.setOwnState(b, b.in) }}}
			}
		})
	}
}

// replace adds an edit that does one step otherwise.
func (ed *editor) replace(at int, words string, do func(e *event, st *step)) {
	st := ed.b.steps[at]
	ed.add(st.Requirement, st.variable, words, func(b *branch) {
		if at := slices.IndexFunc(b.steps, func(own *step) bool { return own.Requirement == st.Requirement }); at >= 0 {
			b.steps[at] = new(*st)
			b.steps[at].do = func(e *event, _ *step) { do(e, st) }
		}
	})
}

func (ed *editor) ofStep(at int, st *step) {
	name := st.ID
	if st == ed.b.passOn {
		ed.add(st.Requirement, tester.Answer, "left out "+name, func(b *branch) { b.withholds = true })
	}
	if st.do == nil || strings.Contains(name, "/no-") && st.variable == tester.Answer && st.short == "" {
		return
	}
	ed.replace(at, "left out "+name, func(*event, *step) {})
	switch id := st.variable.Timer(); {
	case st.short != "" || st.kind == media && st.variable == tester.Answer:
		ed.ofReceivers(at, name)
	case st.variable&tester.Counters != 0:
		ed.replace(at, "had "+name+" one too high", func(e *event, st *step) { st.do(e, st); *e.counter(id)++ })
		ed.replace(at, "had "+name+" one too low", func(e *event, st *step) { st.do(e, st); *e.counter(id)-- })
	case st.variable == queueVariable:
		ed.ofQueue(at, name)
	case st.starts:
		first := len(ed.list)
		ed.ofStart(at, id, name)
		for _, each := range ed.list[first:] {
			each.timed = true
		}
	}
}

func (ed *editor) ofReceivers(at int, name string) {
	ed.replace(at, "left one receiver out of "+name, func(e *event, st *step) {
		last := slices.Max(slices.Collect((e.s.inCall() | SetOf(Alice)).each()))
		was := e.s.peers[last].state
		e.s.peers[last].state = startStop
		st.do(e, st)
		e.s.peers[last].state = was
	})
	ed.replace(at, "did "+name+" to everybody", func(e *event, st *step) {
		first := len(e.r.owed)
		st.do(e, st)
		own := slices.Clone(e.r.owed[first:])
		for who := range e.s.inCall().each() {
			if len(own) > 0 && !slices.ContainsFunc(own, func(o owed) bool { return o.to == who }) {
				o := owed{to: who, kind: st.kind, weight: st.weight, step: st, content: own[0].content}
				if !st.branch.isDirect() && st.kind != media {
					e.passOn(&o)
				}
				e.r.owed = append(e.r.owed, o)
			}
		}
	})
	if ed.b.steps[at].kind == floorAck {
		unasked := func(e *event, st *step) {
			if !e.in.Ack {
				e.r.owed = append(e.r.owed, owed{to: e.who, kind: floorAck, weight: st.weight, step: st})
			}
		}
		ed.replace(at, "did "+name+" only unasked", unasked)
		ed.replace(at, "did "+name+" unasked too", func(e *event, st *step) { st.do(e, st); unasked(e, st) })
	}
}

func (ed *editor) ofQueue(at int, name string) {
	moved := func(to func(*state) int, twice bool) func(*event, *step) {
		return func(e *event, st *step) {
			if st.do(e, st); !twice {
				e.s.withdraw(e.who)
			}
			e.s.insert(to(e.s), e.who)
		}
	}
	front, back := func(*state) int { return 0 }, func(s *state) int { return int(s.queued) }
	switch path.Base(name) {
	case "enqueue", "enqueue-first":
		ed.replace(at, "did "+name+" at the front", moved(front, false))
		ed.replace(at, "did "+name+" at the back", moved(back, false))
		ed.replace(at, "did "+name+" twice", moved(back, true))
	case "dequeue":
		ed.replace(at, "did "+name+" and left the request queued", moved(front, true))
		ed.replace(at, "did "+name+" from the back", func(e *event, st *step) {
			if e.s.queued > 0 {
				last := e.s.queue[e.s.queued-1]
				e.s.withdraw(last)
				e.s.insert(0, last)
			}
			st.do(e, st)
		})
	}
}

func (ed *editor) ofStart(at int, id tester.TimerID, name string) {
	ed.replace(at, "always did "+name, func(e *event, st *step) {
		outer := e.fromQueue
		e.fromQueue = true
		e.start(id, st.weight, false)
		e.fromQueue = outer
	})
	ed.replace(at, "did "+name+" only while that timer was not running", func(e *event, st *step) { e.start(id, st.weight, true) })
	for other, t := range ed.timers {
		other := tester.TimerID(other)
		if other == id {
			continue
		}
		ed.replace(at, fmt.Sprintf("did %s with the value of %s", name, t.Name), func(e *event, st *step) {
			first := len(e.r.started)
			if st.do(e, st); len(e.r.started) > first {
				started := e.r.started[first]
				e.r.started = e.r.started[:first]
				started.due = e.dueAfter(e.r.w, e.setting.timers[other], e.setting.timers[other])
				e.s.start(started)
			}
		})
		ed.replace(at, fmt.Sprintf("started %s in the place of %s", t.Name, name), func(e *event, st *step) { e.start(other, st.weight, false) })
	}
}

// nextStates are the other states of its machine that the branch may end in.
func (ed *editor) nextStates() {
	b := ed.b
	states := []stateID{startStop, floorIdle, floorTaken, pendingRevoke}
	switch {
	case b.isDirect():
		states = []stateID{startStop, notPermittedIdle, notPermittedTaken, permitted, revoked, sendsMedia}
	case b.in == dualTaken || b.on == onOverridingRequest:
		states = []stateID{startStop}
	case b.on == onPacket:
		return
	}
	broken := b.chief()
	if at := slices.IndexFunc(b.steps, func(st *step) bool { return st.enters || strings.HasSuffix(st.ID, "/remain") }); at >= 0 {
		broken = b.steps[at].Requirement
	}
	for _, to := range states {
		words := fmt.Sprintf("ended %s in '%s'", b.ID, ed.cat.StateName(stateNames()[to]))
		wrong := &step{branch: b, Requirement: broken, enters: true, do: func(e *event, _ *step) {
			// Two wrong entries could lead to each other for ever.
			if e.strayed && b.on == onEntry || to == startStop || to == b.in {
				e.setOwnState(b, to)
			} else {
				e.strayed = true
				e.enter(b, to)
			}
		}}
		ed.add(broken, tester.State, words, func(b *branch) {
			if b.steps = slices.DeleteFunc(b.steps, func(st *step) bool { return st.enters }); b.forward() != nil {
				b.steps = slices.Insert(b.steps, 0, wrong)
			} else {
				b.steps = append(b.steps, wrong)
			}
		})
	}
	if b.isDirect() {
		ed.add(broken, tester.State, "dropped the user in "+b.ID, func(b *branch) {
			b.steps = []*step{{branch: b, do: func(e *event, _ *step) { e.setOwnState(b, startStop) }}}
		})
	} else {
		ed.add(b.chief(), talkersVariable, "lost track of the talker in "+b.ID, func(b *branch) {
			b.steps, b.losesTalker = append(b.steps, &step{branch: b, do: func(e *event, _ *step) { e.endBurst() }}), true
		})
		ed.add(broken, talkersVariable, "kept the talker on its list in "+b.ID, func(b *branch) {
			b.steps = slices.Insert(b.steps, 0, &step{branch: b, do: func(e *event, _ *step) { e.keepsTalker = true }})
		})
	}
}

// leavesAsTalker follows the branch, if there is one, that has been edited to take a listener's leaving for the talker's.
func (e *event) leavesAsTalker() {
	e.visited.lookUp(e.s.general, onTalkerLeaves)
	e.talker, _ = e.s.lowest()
	for _, b := range e.cells[e.s.general][onTalkerLeaves] {
		if e.meets(b) {
			if b.takesAnybody {
				e.fire(e.s.general, onTalkerLeaves)
			}
			return
		}
	}
}

// setOwnState moves a branch's machine with no procedure on entry.
func (e *event) setOwnState(b *branch, to stateID) {
	switch {
	case b.isDirect():
		e.s.setState(e.who, to)
	case b.in != dualTaken && b.on != onOverridingRequest:
		e.s.general = to
	case to == startStop:
		e.s.overriding = Nobody
	}
}

func (ed *editor) ofConditions() {
	b := ed.b
	for i, name := range b.Branch.If {
		ed.add(b.chief(), tester.Answer, fmt.Sprintf("took %s without testing %q", b.ID, name), func(b *branch) {
			if i < len(b.conditions) {
				b.conditions[i] = condition{holds: func(*event) bool { return true }}
			}
		})
		ed.add(b.chief(), tester.Answer, fmt.Sprintf("took %s on the opposite of %q", b.ID, name), func(b *branch) {
			if i < len(b.conditions) {
				b.conditions[i].negated = !b.conditions[i].negated
			}
		})
	}
	if b.on == onTalkerLeaves {
		ed.add(b.chief(), tester.Answer, "took "+b.ID+" when a listener leaves", func(b *branch) { b.takesAnybody = true })
	}
	// It may take the input of any branch that comes before it.
	for _, sibling := range ed.cells[b.in][b.on] {
		if sibling == b {
			break
		}
		ed.add(b.chief(), tester.Answer, fmt.Sprintf("took %s in the place of %s", b.ID, sibling.ID), nil).displaced = sibling
	}
}

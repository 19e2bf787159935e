package search

import (
	"fmt"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// pair is the two machines after the same inputs.
type pair struct {
	truth, faulty timed.Run
	sequence      *sequence
}

// pairSearch is the search for one fault in one state space.
type pairSearch struct {
	space                     *stateSpace
	truth, faulty             *fsm.Table
	truthRunner, faultyRunner *Runner
	alphabet                  *Alphabet
	view                      View
	seen                      classes
	// edited[phase] has a bit for each trigger whose rows differ.
	edited []uint64
	// flawed means that faulty has a fault that is no edit of a row.
	flawed bool

	level, next []pair
	scratch     pair
	found       *sequence
	difference  string
}

// Distinguish looks for a shortest distinguishing sequence: one after which faulty differs from the true table. It is
// quickest for a table edited from that one, since it starts only where their rows differ.
func (s *Search) Distinguish(faulty *fsm.Table) Outcome {
	edited := make([]uint64, len(s.truth.Phases))
	flawed := false
	for in := range edited {
		for on := range fsm.NumTriggers {
			edited[in] |= flags(!s.truth.Shares(faulty, fsm.Phase(in), on)) << on
			flawed = flawed || faulty.Flawed(fsm.Phase(in), on)
		}
	}
	spaces := s.spacesFor(faulty)
	searches := make([]*pairSearch, len(spaces))
	for i, w := range spaces {
		machine := fsm.NewMachine(s.truth, w.machine)
		searches[i] = &pairSearch{
			space: w, truth: s.truth, faulty: faulty, edited: edited, flawed: flawed,
			truthRunner: NewRunner(machine), faultyRunner: NewRunner(fsm.NewMachine(faulty, w.machine)),
			alphabet: NewAlphabet(machine), view: View{s.truth, s.extras}, seen: newClasses(s.truth),
		}
		searches[i].alphabet.allow(faulty.FlawedCalls())
	}
	for depth, more := 0, true; more; depth++ {
		more = false
		for _, p := range searches {
			if p.deepen(depth); p.found != nil {
				return Outcome{p.space.config, p.found.inputs(), p.difference}
			}
			more = more || len(p.next) > 0 || depth+1 < len(p.space.levels)
		}
	}
	return Outcome{}
}

// deepen tries every sequence that is one input longer than depth.
func (p *pairSearch) deepen(depth int) {
	p.level, p.next = p.next, p.level[:0]
	if depth < len(p.space.levels) {
		p.seed(depth)
	}
	for i := range p.level {
		from := &p.level[i]
		p.tryAll(&from.truth, &from.faulty, from.sequence, func(on fsm.Trigger) bool {
			return reactsTo(p.truth, &from.truth, on) || reactsTo(p.faulty, &from.faulty, on) || p.faulty.Flawed(from.faulty.State.Phase, on)
		})
	}
}

// seed starts pairs at the runs where an edited row is tried.
func (p *pairSearch) seed(depth int) {
	for _, r := range p.space.levels[depth] {
		edited := p.edited[r.run.State.Phase]
		if edited == 0 {
			continue
		}
		p.tryAll(&r.run, &r.run, r.sequence, func(on fsm.Trigger) bool {
			_, expiry := on.Timer()
			return edited>>on&1 != 0 || expiry && edited>>fsm.Media&1 != 0
		})
	}
	if depth+1 == len(p.space.levels) {
		return
	}
	// Media is no input: it comes with the one that brings permission.
	for _, r := range p.space.levels[depth+1] {
		if p.edited[r.run.State.Phase]>>fsm.Media&1 != 0 && !r.parent.run.State.Sending {
			p.try(&r.parent.run, &r.parent.run, r.parent.sequence, &r.sequence.input)
		}
	}
}

func (p *pairSearch) tryAll(truth, faulty *timed.Run, before *sequence, wanted func(fsm.Trigger) bool) {
	if p.found != nil {
		return
	}
	inputs := p.alphabet.Inputs(truth, faulty, wanted)
	if p.flawed {
		inputs = p.alphabet.vary(func(on fsm.Trigger) bool { return p.faulty.Flawed(faulty.State.Phase, on) })
	}
	for i := range inputs {
		p.try(truth, faulty, before, &inputs[i])
	}
}

func (p *pairSearch) try(truth, faulty *timed.Run, before *sequence, in *Input) {
	if p.found != nil {
		return
	}
	t, f := &p.scratch.truth, &p.scratch.faulty
	*t = *truth
	want := p.truthRunner.Apply(t, in)
	if p.space.forbids(truth, in, want) || want.Ground.Open() && (!p.flawed || !repeatsAlone(want, truth, t)) {
		return
	}
	*f = *faulty
	got := p.faultyRunner.Apply(f, in)
	if want.Ground.Open() && f.State.Queue.Len() <= max(1, faulty.State.Queue.Len()) {
		return
	}
	if in.Wait == 0 && len(want.Rows) == 0 && len(got.Rows) == 0 && in.Event.Trigger != fsm.Hangup && in.Event.Trigger != fsm.Upgrade &&
		(!p.flawed || len(got.Sent) == 0 && f.State == faulty.State) {
		return
	}
	if p.difference = p.view.Difference(Side{want, &t.State}, Side{got, &f.State}); p.difference == "" && p.flawed {
		p.difference = p.excess(got)
	}
	if p.difference != "" {
		p.found = &sequence{before, *in}
		return
	}
	f.State.Unsettled = t.State.Unsettled
	// A pair that has converged can part again only at an edited row, where pairs start anyway.
	if *t != *f && p.seen.add(p.classOf(t, f), t) {
		p.next = append(p.next, pair{*t, *f, &sequence{before, *in}})
	}
}

func (p *pairSearch) classOf(truth, faulty *timed.Run) class {
	c := pairClassOf(truth, faulty, &p.space.machine)
	if p.flawed {
		return c.and(plantedIn(&truth.State, &faulty.State))
	}
	return c
}

// repeatsAlone reports whether the only queued user asked again on other terms. What it is then
// queued with is open, but not that it is queued once (rulings A4 and A10).
func repeatsAlone(want *Seen, before, after *timed.Run) bool {
	return want.Ground.Ruling == "A4" && before.State.Queue.Len() == 1 && after.State.Queue == before.State.Queue
}

// excess finds a request above the user's highest priority, which is wrong even where the priority is open (ruling F4).
// Release 13 has that limit off-network, and later releases on-network (ruling R9).
func (p *pairSearch) excess(got *Seen) string {
	highest := max(p.space.machine.MaxPriority, p.space.machine.Priority)
	for i := range got.Sent {
		if m := &got.Sent[i].Message; m.Type == codec.FloorRequest && m.Priority > highest && p.alphabet.onNetwork == p.alphabet.later {
			return fmt.Sprintf("expected a priority of at most %d, got %s", highest, describeMessage(m))
		}
	}
	return ""
}

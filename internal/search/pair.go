package search

import "github.com/floorcheck/floorcheck/fsm"

// pair is the two machines after the same inputs.
type pair struct {
	truth, faulty Run
	trail         *trail
}

// pairSearch is the search for one fault in one world.
type pairSearch struct {
	world                     *world
	truth, faulty             *fsm.Table
	truthRunner, faultyRunner *Runner
	alphabet                  *Alphabet
	view                      View
	seen                      classes
	// edited[phase] has a bit for each trigger whose rows differ.
	edited []uint64

	level, next []pair
	scratch     pair
	found       *trail
	difference  string
}

// Apart looks for a shortest sequence after which faulty differs from the true table. It is
// quickest for a table edited from that one, since it starts only where their rows differ.
func (s *Search) Apart(faulty *fsm.Table) Outcome {
	edited := make([]uint64, len(s.truth.Phases))
	for in := range edited {
		for on := range fsm.NumTriggers {
			edited[in] |= flags(!s.truth.Shares(faulty, fsm.Phase(in), on)) << on
		}
	}
	searches := make([]*pairSearch, len(s.worlds))
	for i, w := range s.worlds {
		machine := fsm.NewMachine(s.truth, w.machine)
		searches[i] = &pairSearch{
			world: w, truth: s.truth, faulty: faulty, edited: edited,
			truthRunner: NewRunner(machine), faultyRunner: NewRunner(fsm.NewMachine(faulty, w.machine)),
			alphabet: NewAlphabet(machine), view: View{s.truth, s.extras}, seen: classes{},
		}
	}
	var outcome Outcome
	for depth, more := 0, true; more; depth++ {
		more = false
		for _, p := range searches {
			outcome.Pairs += len(p.next)
			if p.deepen(depth); p.found != nil {
				outcome.Config, outcome.Inputs, outcome.Difference = p.world.config, p.found.inputs(), p.difference
				return outcome
			}
			more = more || len(p.next) > 0 || depth+1 < len(p.world.levels)
		}
	}
	return outcome
}

// deepen tries every sequence that is one input longer than depth.
func (p *pairSearch) deepen(depth int) {
	p.level, p.next = p.next, p.level[:0]
	if depth < len(p.world.levels) {
		p.seed(depth)
	}
	for i := range p.level {
		from := &p.level[i]
		p.tryAll(&from.truth, &from.faulty, from.trail, func(on fsm.Trigger) bool {
			return reactsTo(p.truth, &from.truth, on) || reactsTo(p.faulty, &from.faulty, on)
		})
	}
}

// seed starts pairs at the runs where an edited row is tried.
func (p *pairSearch) seed(depth int) {
	for _, r := range p.world.levels[depth] {
		edited := p.edited[r.run.State.Phase]
		if edited == 0 {
			continue
		}
		p.tryAll(&r.run, &r.run, r.trail, func(on fsm.Trigger) bool {
			_, expiry := on.Timer()
			return edited>>on&1 != 0 || expiry && edited>>fsm.Media&1 != 0
		})
	}
	if depth+1 == len(p.world.levels) {
		return
	}
	// Media is no input: it comes with the one that brings permission.
	for _, r := range p.world.levels[depth+1] {
		if p.edited[r.run.State.Phase]>>fsm.Media&1 != 0 && !r.parent.run.State.Sending {
			p.try(&r.parent.run, &r.parent.run, r.parent.trail, &r.trail.input)
		}
	}
}

func (p *pairSearch) tryAll(truth, faulty *Run, before *trail, wanted func(fsm.Trigger) bool) {
	if p.found != nil {
		return
	}
	inputs := p.alphabet.Inputs(truth, faulty, wanted)
	for i := range inputs {
		p.try(truth, faulty, before, &inputs[i])
	}
}

func (p *pairSearch) try(truth, faulty *Run, before *trail, in *Input) {
	if p.found != nil {
		return
	}
	t, f := &p.scratch.truth, &p.scratch.faulty
	*t = *truth
	want := p.truthRunner.Apply(t, in)
	if want.Ground.Open() {
		return
	}
	*f = *faulty
	got := p.faultyRunner.Apply(f, in)
	if in.Wait == 0 && len(want.Rows) == 0 && len(got.Rows) == 0 && in.Event.Trigger != fsm.Hangup {
		return
	}
	if p.difference = p.view.Difference(Side{want, &t.State}, Side{got, &f.State}); p.difference != "" {
		p.found = &trail{before, *in}
		return
	}
	f.State.Unsettled = t.State.Unsettled
	// A pair that has converged can part again only at an edited row, where pairs start anyway.
	if *t != *f && p.seen.add(pairClassOf(t, f, &p.world.machine), t) {
		p.next = append(p.next, pair{*t, *f, &trail{before, *in}})
	}
}

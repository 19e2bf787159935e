package tester

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

const (
	leaseTimer TimerID = 0
	// expiry stands in an input for the wait for the lease.
	expiry = "expiry"
)

type word string

func (w word) String() string { return string(w) }

type input struct {
	from device.PeerID
	word string
}

// lockState is where a right lock stands.
type lockState struct {
	state  int
	owner  device.PeerID
	leased Window
}

// take gives the ID of an input's transition, the messages that it owes, and the state after it.
func (s lockState) take(in input, w Window) (string, []Owed, lockState) {
	switch {
	case s.state == free && (in.word == "ask" || in.word == "grab"):
		return map[string]string{"ask": "1", "grab": "2"}[in.word], []Owed{{"yes", in.from}}, lockState{held, in.from, w}
	case s.state == held && in.word == "ask" && in.from != s.owner:
		return "3", []Owed{{"wait", in.from}, {"hurry", s.owner}}, lockState{contended, s.owner, w}
	case s.state == held && in.word == expiry:
		return "4", []Owed{{"over", s.owner}}, lockState{}
	case s.state == contended && in.word == "done" && in.from == s.owner:
		return "5", []Owed{{"yes", other(in.from)}}, lockState{held, other(in.from), w}
	}
	return "0/else", nil, s
}

// lockRole tests a lock.
type lockRole struct {
	tester, simulation *Tester
	model              *Model
	requirements       map[string]*spec.Requirement
}

func newLockRole(dev device.Device) *lockRole {
	r := &lockRole{requirements: map[string]*spec.Requirement{}}
	r.model = &Model{Vocabulary: NewVocabulary(), Transitions: map[string]*Transition{"0/else": {ID: "0/else"}}, Requirement: r.requirement, General: "0", Noun: "word"}
	r.model.Vocabulary[leaseTimer.Variable()] = "lease"
	for _, id := range []string{"1", "2", "3", "4", "5"} {
		r.model.Transitions[id] = &Transition{ID: id, Answers: true, Branch: &spec.Branch{ID: id, Steps: []spec.Step{{Name: "send", Verb: "send"}}}}
	}
	r.model.Transitions["4"].Reads = leaseTimer.Variable()
	r.tester = New(dev, dev.Info(), r.model, r, Options{})
	twin := *r
	twin.tester = r.tester.Simulate(&twin)
	r.simulation, twin.simulation = twin.tester, twin.tester
	return r
}

func (r *lockRole) requirement(id string) *spec.Requirement {
	if r.requirements[id] == nil {
		r.requirements[id] = &spec.Requirement{ID: id, Level: spec.Shall}
	}
	return r.requirements[id]
}

func (r *lockRole) Simulation() *Tester             { return r.simulation }
func (r *lockRole) ReadyScreen([]Step, *Course) int { return 0 }

func (r *lockRole) NewPlayer(_ int, c *Course) Player {
	p := &lockPlayer{role: r}
	p.x, p.inbox = r.tester.NewExecution(p, c), NewInbox[word](&p.x)
	p.x.Begin(device.Config{})
	return p
}

// GoRound searches for the cheapest way to the state before the When.
func (r *lockRole) GoRound(steps []Step, c Course) *Course {
	when := slices.IndexFunc(steps, func(s Step) bool { return s.Keyword == When })
	goal := r.simulation.Replay(steps[:when], 0, &Course{}).Player().(*lockPlayer).lockState
	tested := r.simulation.Replay(steps, 0, &Course{}).When.Tested
	type node struct {
		lockState
		in   input
		cost int
	}
	var search Search[node]
	way := search.Run(&node{}, 1, 100, func(from *node) {
		at := *from
		for _, in := range []input{{ann, "ask"}, {ben, "ask"}, {ann, "grab"}, {ben, "grab"}} {
			id, _, after := at.take(in, Window{})
			_, cost := c.Hazards.At(r.model.Transitions[id], nil)
			next := node{after, in, at.cost + 1 + cost}
			if after.state == goal.state && after.owner == goal.owner {
				search.Reach(&next, next.cost)
			} else {
				search.Add(&next, Digest(after.state).AndText(string(after.owner)), next.cost)
			}
		}
	})
	if goal.state == free {
		return &c
	}
	for _, n := range way {
		c.Way = c.Way.AndText(n.in.word)
	}
	c.Detour = &Detour{When: when, Tested: tested, Give: func(p Player) {
		for _, n := range way {
			p.(*lockPlayer).give(n.in)
		}
	}}
	return &c
}

// lockPlayer plays Ann and Ben.
type lockPlayer struct {
	role  *lockRole
	x     Execution
	inbox Inbox[word]
	lockState
	last input
	took Window
}

func (p *lockPlayer) Execution() *Execution                  { return &p.x }
func (p *lockPlayer) CannotWait(time.Duration) string        { return "" }
func (p *lockPlayer) EndReaction() bool                      { p.inbox.Clear(); return p.x.Abort == nil }
func (p *lockPlayer) LastInput() string                      { return p.last.word }
func (p *lockPlayer) Occasion() string                       { return "on " + p.last.word }
func (p *lockPlayer) Fits(then func(Player)) bool            { then(p); return true }
func (p *lockPlayer) Complete(list []Assertion) []Assertion  { return list }
func (p *lockPlayer) Screen([]Assertion, int) []Verification { return nil }

func (p *lockPlayer) Receive(e *device.Event) {
	p.x.RecordPacket(e, "")
	p.inbox.Add(&Received[word]{Message: word(e.Data), Name: string(e.Data), At: e.At, To: e.To})
}

func (p *lockPlayer) Settle() {
	if p.x.Settle(); p.x.Phase == Probing && p.inbox.Unmatched() != nil {
		p.inbox.Refuse(p.inbox.Unmatched(), Answer)
	}
	p.inbox.Clear()
}

func (p *lockPlayer) CheckLiveness() {
	p.x.Phase = Preamble
	p.give(input{ann, "grab"})
}

func (p *lockPlayer) give(in input) {
	x := &p.x
	if p.Settle(); x.Abort != nil {
		return
	}
	w := Window{x.Now(), x.Now(), x.Now() + tolerance}
	if p.last = in; in.word == expiry {
		w = p.leased.After(lease, tolerance)
	}
	id, owed, after := p.take(in, w)
	t := p.role.model.Transitions[id]
	x.Path = append(x.Path, Passage{Transition: t, Reads: t.Reads, Phase: x.Phase, Expiry: in.word == expiry})
	if x.KnownFatal(t, 0) || in.word != expiry && !x.Deliver(w.At, in.from, port, []byte(in.word), "") {
		return
	}
	if x.BusyUntil = w.Hi; x.Phase == Body {
		x.When, p.took = Reaction{Tested: t}, w
	}
	for _, o := range owed {
		p.inbox.Await(o, word(o.Name), w)
	}
	p.lockState = after
}

func (p *lockPlayer) probe(name string, in input) Probe {
	return Probe{Name: name, Sequence: Digest(0).AndText(in.word), Give: func(p Player) {
		p.Execution().Phase = Probing
		p.(*lockPlayer).give(in)
	}}
}

func (p *lockPlayer) Verifications(assertions []Assertion, _ bool) []Verification {
	var list []Verification
	for _, a := range assertions {
		probe := p.probe("lease", input{word: expiry})
		if a.Variable == State {
			probe = p.probe("state", map[int]input{free: {ann, "grab"}, held: {other(p.owner), "ask"}, contended: {p.owner, "done"}}[p.state])
		}
		list = append(list, Verification{Assertion: a, Probes: []Probe{probe}, Premise: func() string { return "had the right " + probe.Name }})
	}
	return list
}

// Distinguish knows a second way to see that the lock is held: its lease runs out.
func (p *lockPlayer) Distinguish(a Assertion, _ Hazards) ([]Probe, bool) {
	if a.Variable != State || p.state != held {
		return nil, false
	}
	return []Probe{p.probe("state", input{word: expiry})}, true
}

func (r *lockRole) input(keyword Keyword, from device.PeerID, word string) Step {
	return Step{Keyword: keyword, Do: func(p Player) { p.(*lockPlayer).give(input{from, word}) }}
}

func (r *lockRole) then(requirement string, judge func(p *lockPlayer)) Step {
	return Step{Keyword: Then, Requirements: []*spec.Requirement{r.requirement(requirement)}, Do: func(p Player) {
		if x := p.Execution(); !x.Replay {
			x.WaitUntil(p.(*lockPlayer).took.Hi)
			judge(p.(*lockPlayer))
		}
	}}
}

func (r *lockRole) gets(requirement string, o Owed) Step {
	return r.then(requirement, func(p *lockPlayer) {
		m := p.inbox.Find(o, p.took)
		if got := p.inbox.Untimely(o, m, p.took); got != "" {
			p.x.Refute(Deviation{Evidence: ByWire, Variable: Answer, Relies: Answer, Expected: o.Within(p.took), Got: got})
			return
		}
		m.Matched = true
		p.x.Note("pass", ByWire, "")
	})
}

func (r *lockRole) quiet(requirement string) Step {
	return r.then(requirement, func(p *lockPlayer) {
		if m := p.inbox.Unmatched(); m != nil {
			p.x.Refute(Deviation{Evidence: ByWire, Variable: Answer, Relies: Answer, Expected: "nothing", Got: m.String(), Surplus: true})
		} else {
			p.x.Note("pass", ByWire, "")
		}
	})
}

func (r *lockRole) asserts(requirement string, v Variables) Step {
	return r.then(requirement, func(p *lockPlayer) { p.x.Assert(Assertion{Variable: v, Asserts: v}) })
}

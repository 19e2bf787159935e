package serverbench

import (
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// claim is what a Then says of the server's inside.
type claim struct {
	about tester.Variables
	who   Peer
	// stopped marks a timer that is said not to run.
	stopped bool
}

// claim keeps one for its probes.
func (p *Play) claim(c claim, set bool) {
	if p.astray || p.isCutOff() {
		p.x.NotReached(wording.Either(p.astray, astray, "nothing showed that the procedure was begun"), p.r.w.Hi)
		return
	}
	if p.claims == nil {
		p.claims = map[int]claim{}
	}
	p.claims[p.step] = c
	p.x.Assert(tester.Assertion{Variable: c.about, Asserts: c.about, Searched: true, Set: set && p.setup.set == 0 && len(p.b.settings) > 1})
}

// IsIn says which state the call is in, or with who the machine for that participant. state is the catalogue's name.
func (p *Play) IsIn(who Peer, state string) {
	s, id := &p.state, stateID(slices.Index(stateNames(), state))
	at := &s.general
	if who != Nobody {
		at = &s.peers[who].state
	}
	if p.x.Abort != nil || p.misfits(*at != id || who != Nobody && p.before.peers[who].state == startStop && id == startStop) {
		return
	}
	*at = id
	p.claim(claim{about: tester.State, who: who}, false)
}

// Overrides says who has the second floor.
func (p *Play) Overrides(who Peer) {
	if p.x.Abort == nil && !p.misfits(p.state.overriding != who) {
		p.state.overriding = who
		p.claim(claim{about: tester.State, who: numPeers}, false)
	}
}

// TalkersAre says who has the floor.
func (p *Play) TalkersAre(set Peers) {
	if p.x.Abort == nil && !p.misfits(p.state.permittedOnes() != set) {
		for who := Alice; who < numPeers; who++ {
			p.state.peers[who].talks = set.has(who) && who != p.state.overriding
		}
		p.claim(claim{about: talkersVariable}, false)
	}
}

// QueueIs says who is queued, in order. With front, others may follow.
func (p *Play) QueueIs(list []Peer, front bool) {
	waiting := p.state.waiting()
	if front {
		waiting = waiting[:min(len(list), len(waiting))]
	}
	if differs := !slices.Equal(waiting, list); p.x.Abort == nil && !p.misfits(differs) {
		if differs {
			p.state.setQueue(list)
		}
		p.claim(claim{about: queueVariable}, false)
	}
}

// IsNotHeard says that a participant's media is no longer forwarded.
func (p *Play) IsNotHeard(who Peer) {
	if p.x.Abort == nil && !p.misfits(p.state.permittedOnes().has(who)) {
		p.claim(claim{about: mediaVariable, who: who, stopped: true}, false)
	}
}

// GetsMedia says whether a participant is sent media from now on.
func (p *Play) GetsMedia(who Peer, on bool) {
	if p.x.Abort == nil && !p.misfits(p.state.peers[who].muted == on) {
		p.state.peers[who].muted = !on
		p.claim(claim{about: mediaVariable, who: who}, false)
	}
}

// TimerRuns says that the When has started a timer, or with anew false that it runs on as the model has it.
func (p *Play) TimerRuns(name string, who Peer, anew bool) {
	id, who := p.timerOf(name, who, &p.state)
	started := slices.ContainsFunc(p.r.started, func(t timer) bool { return t.id == id && t.who == who })
	if p.x.Abort != nil || p.misfits(p.state.timer(id, who) == nil || started != anew) {
		return
	}
	if anew && !started {
		p.state.start(timer{id: id, who: who, due: p.setting.dueAfter(p.r.w, p.setting.timers[id], p.setting.timers[id])})
	}
	p.claim(claim{about: id.Variable(), who: who}, anew)
}

// TimerIsStopped says that a timer does not run.
func (p *Play) TimerIsStopped(name string, who Peer) {
	id, who := p.timerOf(name, who, &p.before)
	if p.x.Abort == nil && !p.misfits(p.state.timer(id, who) != nil) {
		p.state.stop(id, who)
		p.claim(claim{about: id.Variable(), who: who, stopped: true}, false)
	}
}

// NoTimerRuns says that all have stopped.
func (p *Play) NoTimerRuns() {
	if p.x.Abort == nil && !p.misfits(p.state.running > 0) {
		p.claim(claim{about: otherTimers, stopped: true}, false)
	}
}

// CounterIs says how many sendings there have been; with 0, one more than before.
func (p *Play) CounterIs(name string, value uint8) {
	id, who := p.timerOf("T"+name[1:], Nobody, &p.state)
	counter := p.state.counter(id, who)
	if p.x.Abort == nil && !p.misfits(value != 0 && *counter != value) {
		if value != 0 {
			*counter = value
		}
		p.claim(claim{about: id.Counter(), who: who}, true)
	}
}

func (s *state) counter(id tester.TimerID, who Peer) *uint8 {
	if id == t7 {
		return &s.c7
	}
	return &s.peers[who].c20
}

// NothingElse judges that nothing has come beyond what the text asks for, and says that all else is as the model has it.
func (p *Play) NothingElse() {
	if p.judging() {
		if m := p.stray(func(m *packet) bool { return m == nil || !m.named }); m != nil && !p.isOthersFault() {
			d := surplus(m)
			if !m.Junk {
				m.Message.named = true
			}
			if blamed := p.blameSurplus(m); p.isAnothers(m, blamed) {
				p.inPassing(blamed, d)
				p.x.NotReached("another procedure has sent "+m.Name, m.At)
			} else {
				p.refute(d)
			}
		} else if m == nil {
			p.holds(tester.ByWire)
		}
	}
	if !p.astray && !p.isCutOff() {
		p.x.Assert(tester.Assertion{Implied: true})
	}
}

// Complete spells out "nothing else changes": the queue and each running timer that the block has not named, and no other timer.
func (p player) Complete(assertions []tester.Assertion) []tester.Assertion {
	at := slices.IndexFunc(assertions, func(a tester.Assertion) bool { return a.Implied })
	if at < 0 {
		return assertions
	}
	rest, named := assertions[at], tester.Variables(0)
	for _, a := range assertions {
		named |= a.Variable
	}
	// What another branch of the reaction sets is judged under that one.
	for i := range len(p.r.branches) + len(p.r.passers) {
		for _, st := range p.r.branchAt(i).steps {
			named |= st.variable
		}
	}
	implied := otherTimers
	for _, t := range p.state.timers[:p.state.running] {
		if t.weight == tester.Binding {
			implied |= t.id.Variable()
		}
	}
	if p.state.queued > 0 {
		implied |= queueVariable
	}
	assertions = slices.Delete(slices.Clone(assertions), at, at+1)
	for v := range (implied &^ named).Each() {
		rest.Variable, rest.Asserts, rest.Searched = v, v, true
		assertions = append(assertions, rest)
	}
	return assertions
}

func (p *Play) claimOf(a *tester.Assertion) claim {
	if !a.Implied {
		return p.claims[a.Step]
	}
	c := claim{about: a.Variable}
	if a.Variable&tester.Timers != 0 {
		_, c.who = p.timerOf(p.b.edition.timers[a.Variable.Timer()].Name, Nobody, &p.state)
	}
	return c
}

// premise words a claim, to follow "A device that".
func (p *Play) premise(c claim, s *state) string {
	name := func(id stateID) string { return "'" + p.b.edition.cat.StateName(stateNames()[id]) + "'" }
	whose := ""
	if c.who != Nobody && c.who < numPeers {
		whose = " for " + c.who.String()
	}
	switch what := p.b.edition.model.Vocabulary[c.about]; {
	case c.about == tester.State && c.who == numPeers:
		return "had " + s.overriding.String() + " as the overriding talker"
	case c.about == tester.State && c.who == Nobody:
		return "was in " + name(s.general)
	case c.about == tester.State:
		return "was in " + name(s.peers[c.who].state) + whose
	case c.about == talkersVariable:
		return "had " + s.permittedOnes().String() + " talking"
	case c.about == queueVariable:
		return "had " + words(s.waiting(), " then ") + " queued"
	case c.about == mediaVariable && c.stopped:
		return "had stopped forwarding the media of " + c.who.String()
	case c.about == mediaVariable:
		return "had " + wording.Either(s.peers[c.who].muted, "stopped", "resumed") + " the media to " + c.who.String()
	case c.about == otherTimers:
		return "ran no " + strings.TrimSpace(wording.Either(c.stopped, "", "other")+" timer")
	case c.about&tester.Counters != 0:
		return "had " + what + " at " + strconv.Itoa(int(*s.counter(c.about.Timer(), c.who)))
	case c.stopped:
		return "had stopped " + what + whose
	default:
		return "ran " + what + whose + " as it should"
	}
}

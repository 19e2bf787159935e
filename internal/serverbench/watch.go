package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// nextBursts lists what a stopped timer could act on: the floor as it is, and the next burst of its own user and of another.
func (p *Play) nextBursts(c claim) [][]Input {
	list := [][]Input{nil}
	if c.about == otherTimers && c.stopped {
		return append(list, []Input{{kind: call, From: Alice, setup: &p.setup}, {From: Alice, Type: codec.FloorRequest}})
	}
	if id := c.about.Timer(); !c.stopped || c.who == Nobody || id == t8 || p.before.timer(id, c.who) == nil {
		return list
	}
	another := Nobody
	for who := range (p.state.inCall() &^ p.state.permittedOnes() &^ SetOf(c.who)).each() {
		another = who
	}
	for who := range (SetOf(c.who, another) & p.state.inCall()).each() {
		in := Input{From: who, Type: codec.FloorRequest, Priority: wording.Either(p.state.general == floorIdle || p.state.hasRoom(), 0, Preemptive)}
		f := p.planner(tester.Binding).run(forecast{right: p.state, now: p.x.Now()}, []Input{in})
		if p.b.lackFor(p.setting, &in) == "" && !f.open && (f.right.permittedOnes() &^ p.state.permittedOnes()).has(who) {
			list = append(list, []Input{in})
		}
	}
	return list
}

// watch lets time pass, after some inputs, beyond where a stopped timer was due or any repeat would be.
// By the text most such timers would do nothing if they did expire, so its holding shows nothing.
func (p *Play) watch(c claim, first []Input) {
	x, set := &p.x, p.setting
	until := x.Now() + max(set.timers[t7], set.timers[t8], set.timers[t20]) + 2*set.tolerance
	for _, t := range p.before.timers[:p.before.running] {
		if c.about == t.id.Variable() && c.who == t.who {
			until = t.due.Hi
		} else if c.about == otherTimers && c.stopped && t.id != t4 {
			until = max(until, t.due.Hi)
		}
	}
	x.Phase, x.Probe.OnlyRefutes = tester.Probing, c.about != otherTimers || !c.stopped
	p.telling.late = effectsOf(c.about)
	pl, f := p.planner(tester.Advice), forecast{right: p.state, now: x.Now()}
	pl.scripting = true
	if f = pl.run(f, first); c.about == otherTimers && first == nil || c.about == t20.Variable() {
		pl.pass(&f, until)
	} else {
		// The talkers go on meanwhile, so that the floor stays as it is.
		end := timer{id: numTimers, due: tester.Instant(until)}
		pl.talkUntil(&f, func() *timer { return &end })
	}
	p.follow(slices.Clone(pl.script))
}

// outlast has the talkers fall silent so that their burst ends just after a stopped T2 was due.
// That may have begun the grace of a user who hears nothing of it, in which the burst would not end.
func (p *Play) outlast(due timeSpan) {
	x, set := &p.x, p.setting
	x.Phase, x.Probe.OnlyRefutes = tester.Probing, true
	p.telling.absent = effectsOf(t1.Variable())
	pl, f := p.planner(tester.Advice), forecast{right: p.state, now: x.Now()}
	pl.scripting = true
	last := timer{id: numTimers, due: tester.Instant(due - set.timers[t1] + set.timers[t3]/2)}
	pl.talkUntil(&f, func() *timer { return &last })
	for who := range f.right.talkers().each() {
		pl.give(&f, &Input{kind: rtpPacket, From: who})
	}
	pl.pass(&f, f.now+set.timers[t1]+set.tolerance)
	p.follow(slices.Clone(pl.script))
}

// effectsOf are the packets that a timer's expiry can bring.
func effectsOf(timers tester.Variables) kinds {
	const endOfBurst = 1<<floorIdleKind | 1<<floorTakenKind | 1<<floorGranted | 1<<talkerReleased
	if timers == otherTimers {
		return anyKind
	}
	return [numTimers]kinds{
		t1: endOfBurst, t2: 1 << floorRevoke, t3: endOfBurst, t4: 1 << notification, t7: 1 << floorIdleKind,
		t8: 1 << floorRevoke, t11: endOfBurst, t12: 1 << floorRevoke, t20: 1 << floorGranted,
	}[timers.Timer()]
}

// causesOf are the timers and counters that can bring a packet.
func causesOf(k kind) (causes tester.Variables) {
	for id := range numTimers {
		if effectsOf(id.Variable())&(1<<k) != 0 {
			causes |= id.Variable() | id.Counter()
		}
	}
	return causes
}

package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
)

// probe is one experiment on a claim. It only gives inputs: the story says what must come of them.
type probe struct {
	name string
	// set is the set of values that the play runs under. again marks a probe that is also played under the first.
	set   int
	again bool
	route []input
	run   func(*Play)
	// sequence, where there is no run, is the inputs that a search has found.
	sequence []input
	// shown is what the messages of a sequence are read for.
	shown variables
}

// probesFor plans the experiments that together show a claim; none if the outside cannot see it.
func (p *Play) probesFor(c claim, all []claim) []probe {
	defer func(was variables) { p.asserted = was }(p.asserted)
	p.asserted = c.asserts
	written := p.writtenProbes(c, all)
	return append(p.searchedProbes(c, written), written...)
}

// searchedProbes make up for the written ones, which count on a call with several peers who talk.
func (p *Play) searchedProbes(c claim, written []probe) []probe {
	s := &p.story
	weak := c.variable == stateVariable && !p.b.mode.onNetwork && (s.state == silence || s.state == hasNoPermission) && s.broadcast() && !s.listener()
	if !c.searched && (p.course.variant.callType == "" || !weak && (len(written) > 0 || c.variable&s.differences(&p.before) == 0)) {
		return nil
	}
	probes, _ := p.distinguish(p.b.mode.nameOf(c.variable), c.variable, p.course.hazards)
	return probes
}

func (p *Play) writtenProbes(c claim, all []claim) []probe {
	var probes []probe
	switch v, t := c.variable, c.variable.timer(); {
	case c.searched:
	case v == stateVariable:
		probes = []probe{{name: "state", run: p.b.mode.identify}}
		if p.b.mode.onNetwork && p.story.state == startStop {
			// Each way of starting a call leads to one state, which it cannot tell from this one.
			probes = append(probes, probe{name: "state, by the other way to start a call", run: func(p *Play) { p.identifyNoCall(false) }})
		}
	case v == arbitratorVariable:
		return p.arbitratorProbe()
	case v == candidateVariable:
		return p.candidateProbe()
	case v == queueVariable:
		return p.queueProbe()
	case v == mediaVariable:
		return p.mediaProbe()
	case v&counterVariables != 0:
		probes = p.counterProbe(t)
	default:
		counted := slices.ContainsFunc(all, func(o claim) bool { return o.implied && o.variable == counterVariable(t) })
		switch running := p.story.timers[t]; {
		case running.unsure:
		case running.running && c.implied && counted && p.repeats(&p.story, t):
			// Counting the repeats times them too.
		case running.running:
			probes = p.runningProbes(t)
		case !c.implied || t == p.b.mode.longest:
			// The wait for this one outlasts the others that could run unseen.
			probes = p.stoppedProbe(t, c.implied)
		}
	}
	if c.set && len(p.b.settings) > 1 && p.course.set == 0 {
		for _, first := range probes {
			first.name, first.set, first.again = first.name+secondSet, 1, true
			probes = append(probes, first)
		}
	}
	return probes
}

const secondSet = ", second set of values"

// planToWatch finds a way to where a timer's expiry shows, with no other timer in the way.
func (p *Play) planToWatch(t timerID) ([]input, story, bool) {
	kind := &p.b.mode.timers[t]
	for i, shows := range kind.showsIn {
		route, there, ok := p.plan(digest(i).andText(kind.name), func(s *story) bool {
			if !shows(p, s) || s.timers[t].unsure || s.timers[t].running != p.story.timers[t].running {
				return false
			}
			other, _, found := p.nextTimer(s, t)
			return !found || p.lengths[other] > p.lengths[t]
		}, timerVariable(t))
		if ok {
			return route, there, true
		}
	}
	return nil, p.story, false
}

// sequel is the timer to wait for next, after an expiry that sends nothing and only starts another.
func (p *Play) sequel(s *story, t timerID) (timerID, bool) {
	taken := p.onExpiry(s, t)
	if taken == nil || taken.answers || taken.enters != s.state {
		return 0, false
	}
	for _, e := range taken.effects {
		if e.kind == startTimer && e.variable != timerVariable(t) {
			return e.variable.timer(), true
		}
	}
	return 0, false
}

// lastOfChain follows quiet expiries to the one that shows, and reports whether that one sends a message.
func (p *Play) lastOfChain(s *story, t timerID, expire func(timerID)) (timerID, bool) {
	for range maxTimers {
		next, ok := p.sequel(s, t)
		if !ok || p.halt != nil {
			break
		}
		expire(t)
		t = next
	}
	taken := p.onExpiry(s, t)
	return t, taken != nil && taken.answers
}

func (p *Play) expire(t timerID) { p.do(expiry(t)) }

// seeExpiry waits until a timer has had an effect, and looks at that effect.
func (p *Play) seeExpiry(t timerID) {
	t, loud := p.lastOfChain(&p.story, t, p.expire)
	p.expire(t)
	if !loud && p.halt == nil {
		p.b.mode.identify(p)
	}
}

// runningProbes time a timer from both sides. An expiry that sends a message
// shows both at once; a quiet one takes a look at the state just before, and one just after.
func (p *Play) runningProbes(t timerID) []probe {
	name := p.b.mode.timers[t].name
	route, there, ok := p.planToWatch(t)
	if !ok {
		return append(p.extraProbes(t), p.inactivityProbes(t)...)
	}
	_, loud := p.lastOfChain(&there, t, func(t timerID) { p.follow(&there, p.onExpiry(&there, t), new(expiry(t)), p.took) })
	late := func(p *Play) { p.seeExpiry(t) }
	if loud {
		return []probe{{name: name + " on time", route: route, run: late}}
	}
	return []probe{{name: name + " not late", route: route, run: late}, {name: name + " not early", route: route, run: func(p *Play) {
		last, _ := p.lastOfChain(&p.story, t, p.expire)
		p.passUntilJustBefore(last)
		p.b.mode.identify(p)
	}}}
}

// passUntilJustBefore leaves room for two inputs before a timer may expire.
func (p *Play) passUntilJustBefore(t timerID) {
	p.passUntil(p.due(t, p.story.timers[t]).lo-3*p.tolerance-min(p.b.info.ActDelay, p.lengths[t]/3), false)
}

// extraProbes time a timer that the wire does not show by what the device says of it.
func (p *Play) extraProbes(t timerID) []probe {
	name, can := p.b.mode.timers[t].name, p.b.info.Can
	if taken := p.onExpiry(&p.story, t); can.Notifications && taken != nil && taken.branch.Has("notify-inactivity") {
		return []probe{{name: name + " on time", run: func(p *Play) {
			p.evidence = ByNotification
			w := p.due(t, p.story.timers[t])
			if p.expire(t); p.halt == nil && !p.toldWithin("inactivity", w) {
				p.deviates(fmt.Sprintf("the notification inactivity between %s and %s", ms(w.lo), ms(w.hi)), p.toldSoFar(), w.hi)
			}
		}}}
	}
	if !can.State {
		return nil
	}
	return []probe{{name: name + " as reported", run: func(p *Play) {
		p.evidence, p.weak = ByState, true
		running := p.story.timers[t]
		w := p.due(t, running)
		for _, until := range []time.Duration{w.lo - p.tolerance, w.hi} {
			p.phase = leading
			p.passUntil(until, true)
			if now := p.story.timers[t]; p.halt != nil || now != running && (now.running || until != w.hi) {
				p.cannotSee("another step starts or stops " + name + " before it expires")
				return
			}
			p.phase = probing
			if state, err := p.b.dev.State(); p.ok(err) {
				if c := p.compare(claim{variable: timerVariable(t)}, state); !c.known {
					p.cannotSee("the device does not report its timers")
				} else if !c.holds {
					p.deviates(c.expected, c.got, p.now())
				}
			}
		}
	}}}
}

// stoppedProbe waits out a timer that should not be running, where its expiry would show.
func (p *Play) stoppedProbe(t timerID, implied bool) []probe {
	kind := &p.b.mode.timers[t]
	route, _, conclusive := p.planToWatch(t)
	// With no such place, a timer that repeats a message can still be seen not to.
	if !conclusive && (implied || kind.counter == "" || !p.before.timers[t].running) {
		return nil
	}
	return []probe{{name: kind.name + " stopped", route: route, run: func(p *Play) {
		if was := p.before.timers[t]; conclusive && was.running && p.due(t, was).lo < p.now() {
			p.cannotSee(kind.name + " would have expired before the probe could see it")
		}
		p.weak = !conclusive
		p.passUntil(p.took.hi+p.lengths[t]+p.tolerance, !conclusive)
		if conclusive {
			p.b.mode.identify(p)
		}
	}}}
}

// counterProbe counts the repeats that are left.
func (p *Play) counterProbe(t timerID) []probe {
	if running := p.story.timers[t]; !running.running || running.unsure || p.onExpiry(&p.story, t) == nil {
		return nil
	}
	counter := p.b.mode.timers[t].counter
	return []probe{{name: counter, run: func(p *Play) {
		p.ReachesLimit(counter)
		p.seeExpiry(t)
	}}}
}

// mediaProbe watches three frames' time for RTP.
func (p *Play) mediaProbe() []probe {
	talking := p.story.state == hasPermission
	if !p.b.info.Can.Media && (talking || p.frames == 0) {
		return nil
	}
	return []probe{{name: "RTP", run: func(p *Play) {
		p.evidence = ByWire
		// Packets that were on their way get the tolerance (ruling G6).
		from := max(p.took.hi, p.busyUntil) + p.tolerance
		p.passUntil(from+3*frame, !talking)
		switch flowing := p.frames > 0 && p.lastFrame > from; {
		case p.halt != nil:
		case talking && !flowing:
			p.deviates("RTP after "+ms(from), "no RTP", p.now())
		case talking && !p.b.mode.onNetwork && p.frameSSRC != p.b.ssrc:
			p.deviates(fmt.Sprintf("RTP with SSRC 0x%08X", p.b.ssrc), fmt.Sprintf("RTP with SSRC 0x%08X", p.frameSSRC), p.lastFrame)
		case !talking && p.story.state == hasPermission:
			p.cannotSee("the device is due to talk before the probe ends")
		case !talking && flowing:
			p.deviates("no RTP after "+ms(from), "RTP at "+ms(p.lastFrame), p.lastFrame)
		}
	}}}
}

// queueProbe has the device hand the floor on, which shows its queue.
func (p *Play) queueProbe() []probe {
	route, _, ok := p.planToState(queueVariable, hasPermission, pendingGranted)
	if !ok || !p.story.queueing {
		return nil
	}
	return []probe{{name: "queue", route: route, run: func(p *Play) {
		p.answer = nil
		if t, _, found := p.nextTimer(&p.story, maxTimers); p.story.state == pendingGranted && found {
			p.seeExpiry(t)
		} else {
			p.do(act("release"))
		}
		p.checkGrant()
	}}}
}

// checkGrant ends the play if the last answer was a grant that does not show the story's queue.
func (p *Play) checkGrant() {
	if m := p.answer; p.halt == nil && m != nil && m.is(codec.FloorGranted) && p.story.state == pendingGranted && !p.showsQueue(m.Message) {
		p.saysOtherwise(fmt.Sprintf("Floor Granted for %v that lists %s", p.story.grantee, listOf(p.story.waiting())), m)
	}
}

// saysOtherwise ends a play at a message that came as it should, but says something else.
func (p *Play) saysOtherwise(expected string, m *heard) {
	if p.deviates(expected, m.String(), m.at) {
		p.halt.content, p.halt.would, p.halt.did = true, "send "+expected+" "+p.occasion(), "sent "+m.String()
		p.halt.relies = answerVariable | storedField | callVariable | priorityVariable
	}
}

// showLife makes a device that has sent nothing in this play send something, since
// a device that is not there stays quiet too.
func (p *Play) showLife() {
	p.phase = leading
	p.owing = false
	before, rests := len(p.path), p.rests
	if p.b.info.ActDelay > 0 {
		p.showLifeInCall()
	}
	for attempt := range 2 {
		if p.alive || p.halt != nil && p.halt.kind == lost {
			break
		}
		p.halt = nil
		p.record(Record{At: p.now(), Kind: NoteRecord, Label: "the device must show that it is there"}, nil)
		if p.begin(); p.story.state != startStop || p.story.expired {
			p.story.timers = [maxTimers]timer{}
			p.do(act("hangup"))
			p.story.state = startStop
		}
		p.CallIs("group", "")
		p.Call((attempt == 0) != p.b.info.PrefersJoining && !p.b.mode.onNetwork, false)
		if !p.alive {
			p.Act("press")
		}
	}
	if p.alive {
		p.path, p.rests, p.halt = p.path[:before], rests, nil
	} else if p.halt != nil && p.halt.kind == blocked {
		p.halt.expected = "a sign of life, " + strings.TrimSpace(p.halt.expected)
	}
}

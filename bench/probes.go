package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
)

// written is a probe that follows a transfer sequence, and then runs. What goes wrong on the way blocks it and refutes nothing.
func written(name string, transfer []input, run func(*Play)) probe {
	return probe{Name: name, Transfer: digestOf(transfer), Give: onPlay(func(p *Play) {
		p.inputs, p.x.Phase = 0, tester.Preamble
		for _, in := range transfer {
			p.take(in)
		}
		if len(transfer) > 0 {
			p.settle()
		}
		if p.x.Phase = tester.Probing; p.x.Abort == nil {
			run(p)
		}
	})}
}

// probesFor plans the experiments that together show an assertion; none if the outside cannot see it.
func (p *Play) probesFor(c assertion, all []assertion) []probe {
	defer func(was variables) { p.x.Asserted = was }(p.x.Asserted)
	p.x.Asserted = c.Asserts
	own := p.writtenProbes(c, all)
	return append(p.searchedProbes(c, own), own...)
}

// searchedProbes make up for the written ones, which count on a call with several peers who talk.
func (p *Play) searchedProbes(c assertion, own []probe) []probe {
	s := &p.model
	weak := c.Variable == tester.State && !p.b.edition.onNetwork && (s.state == silence || s.state == hasNoPermission) && s.broadcast() && !s.listener()
	if !c.Searched && (p.variant.callType == "" || !weak && (len(own) > 0 || c.Variable&s.differences(&p.before) == 0)) {
		return nil
	}
	probes, _ := p.distinguish(p.b.edition.model.Vocabulary[c.Variable], c.Variable, p.x.Course.Hazards)
	return probes
}

func (p *Play) writtenProbes(c assertion, all []assertion) []probe {
	var probes []probe
	switch v, t := c.Variable, c.Variable.Timer(); {
	case c.Searched:
	case v == tester.State:
		probes = []probe{written("state", nil, p.b.edition.identify)}
		if p.b.edition.onNetwork && p.model.state == startStop {
			// Each way of starting a call leads to one state, which it cannot tell from this one.
			probes = append(probes, written("state, by the other way to start a call", nil, func(p *Play) { p.identifyNoCall(false) }))
		}
	case v == arbitratorVariable:
		return p.arbitratorProbe()
	case v == candidateVariable:
		return p.candidateProbe()
	case v == queueVariable:
		return p.queueProbe()
	case v == mediaVariable:
		return p.mediaProbe()
	case v&tester.Counters != 0:
		probes = p.counterProbe(t)
	default:
		counted := slices.ContainsFunc(all, func(o assertion) bool { return o.Implied && o.Variable == t.Counter() })
		switch running := p.model.timers[t]; {
		case running.unsure:
		case running.running && c.Implied && counted && p.repeats(&p.model, t):
			// Counting the repeats times them too.
		case running.running:
			probes = p.runningProbes(t)
		case !c.Implied || t == p.b.edition.longest:
			// The wait for this one outlasts the others that could run unseen.
			probes = p.stoppedProbe(t, c.Implied)
		}
	}
	if c.Set && len(p.b.settings) > 1 && p.x.Course.Set == 0 {
		for _, first := range probes {
			first.Name, first.Set, first.Again = first.Name+", "+tester.SecondSetWords, tester.SecondSet, true
			probes = append(probes, first)
		}
	}
	return probes
}

// transferToWatch finds a way to where a timer's expiry shows, with no other timer in the way.
func (p *Play) transferToWatch(t timerID) ([]input, modelState, bool) {
	kind := &p.b.edition.timers[t]
	for i, place := range kind.showsIn {
		transfer, there, ok := p.transferTo(digest(i).AndText(kind.Name), func(s *modelState) bool {
			if s.state != place.state || !p.allHold(place.guard, s, &input{}) || s.timers[t].unsure || s.timers[t].running != p.model.timers[t].running {
				return false
			}
			other, _, found := p.nextTimer(s, t)
			return !found || p.lengths[other] > p.lengths[t]
		}, t.Variable())
		if ok {
			return transfer, there, true
		}
	}
	return nil, p.model, false
}

// nextInChain is the timer to wait for next, after an expiry that sends nothing and only starts another.
func (p *Play) nextInChain(s *modelState, t timerID) (timerID, bool) {
	taken := p.onExpiry(s, t)
	if taken == nil || taken.Answers || taken.enters != s.state {
		return 0, false
	}
	for _, e := range taken.effects {
		if e.kind == startTimer && e.variable != t.Variable() {
			return e.variable.Timer(), true
		}
	}
	return 0, false
}

// lastOfChain follows quiet expiries to the one that shows, and reports whether that one sends a message.
func (p *Play) lastOfChain(s *modelState, t timerID, expire func(timerID)) (timerID, bool) {
	for range maxTimers {
		next, ok := p.nextInChain(s, t)
		if !ok || p.x.Abort != nil {
			break
		}
		expire(t)
		t = next
	}
	taken := p.onExpiry(s, t)
	return t, taken != nil && taken.Answers
}

func (p *Play) expire(t timerID) { p.do(expiry(t)) }

// seeExpiry waits until a timer has had an effect, and looks at that effect.
func (p *Play) seeExpiry(t timerID) {
	t, loud := p.lastOfChain(&p.model, t, p.expire)
	p.expire(t)
	if !loud && p.x.Abort == nil {
		p.b.edition.identify(p)
	}
}

// runningProbes time a timer from both sides. An expiry that sends a message
// shows both at once; a quiet one takes a look at the state just before, and one just after.
func (p *Play) runningProbes(t timerID) []probe {
	name := p.b.edition.timers[t].Name
	transfer, there, ok := p.transferToWatch(t)
	if !ok {
		return append(p.extraProbes(t), p.inactivityProbes(t)...)
	}
	_, loud := p.lastOfChain(&there, t, func(t timerID) { p.follow(&there, p.onExpiry(&there, t), new(expiry(t)), p.took) })
	late := func(p *Play) { p.seeExpiry(t) }
	if loud {
		return []probe{written(name+" on time", transfer, late)}
	}
	return []probe{written(name+" not late", transfer, late), written(name+" not early", transfer, func(p *Play) {
		last, _ := p.lastOfChain(&p.model, t, p.expire)
		p.passUntilJustBefore(last)
		p.b.edition.identify(p)
	})}
}

// passUntilJustBefore leaves room for two inputs before a timer may expire.
func (p *Play) passUntilJustBefore(t timerID) {
	p.passUntil(p.due(t, p.model.timers[t]).Lo-3*p.tolerance-min(p.b.info.ActDelay, p.lengths[t]/3), false)
}

// extraProbes time a timer that the wire does not show by what the device says of it.
func (p *Play) extraProbes(t timerID) []probe {
	name, can := p.b.edition.timers[t].Name, p.b.info.Can
	if taken := p.onExpiry(&p.model, t); can.Notifications && taken != nil && taken.Branch.Has("notify-inactivity") {
		return []probe{written(name+" on time", nil, func(p *Play) {
			p.x.Probe.Evidence = ByNotification
			w := p.due(t, p.model.timers[t])
			if p.expire(t); p.x.Abort == nil && !p.x.Indicated("inactivity", w) {
				p.x.Deviates(fmt.Sprintf("the notification inactivity between %s and %s", tester.MS(w.Lo), tester.MS(w.Hi)), p.x.IndicatedSoFar(), w.Hi)
			}
		})}
	}
	if !can.State {
		return nil
	}
	return []probe{written(name+" as reported", nil, func(p *Play) {
		p.x.Probe.Evidence, p.x.Probe.Weak = ByState, true
		running := p.model.timers[t]
		w := p.due(t, running)
		for _, until := range []time.Duration{w.Lo - p.tolerance, w.Hi} {
			p.x.Phase = tester.Preamble
			p.passUntil(until, true)
			if now := p.model.timers[t]; p.x.Abort != nil || now != running && (now.running || until != w.Hi) {
				p.x.CannotSee("another step starts or stops " + name + " before it expires")
				return
			}
			p.x.Phase = tester.Probing
			if state, err := p.b.tester.Device.State(); p.x.OK(err) {
				if c := p.compare(assertion{Variable: t.Variable()}, state); !c.Known {
					p.x.CannotSee("the device does not report its timers")
				} else if !c.Holds {
					p.x.Deviates(c.Expected, c.Got, p.x.Now())
				}
			}
		}
	})}
}

// stoppedProbe waits out a timer that should not be running, where its expiry would show.
func (p *Play) stoppedProbe(t timerID, implied bool) []probe {
	kind := &p.b.edition.timers[t]
	transfer, _, conclusive := p.transferToWatch(t)
	// With no such place, a timer that repeats a message can still be seen not to.
	if !conclusive && (implied || kind.Counter.Name == "" || !p.before.timers[t].running) {
		return nil
	}
	return []probe{written(kind.Name+" stopped", transfer, func(p *Play) {
		if was := p.before.timers[t]; conclusive && was.running && p.due(t, was).Lo < p.x.Now() {
			p.x.CannotSee(kind.Name + " would have expired before the probe could see it")
		}
		p.x.Probe.Weak = !conclusive
		p.passUntil(p.took.Hi+p.lengths[t]+p.tolerance, !conclusive)
		if conclusive {
			p.b.edition.identify(p)
		}
	})}
}

// counterProbe counts the repeats that are left.
func (p *Play) counterProbe(t timerID) []probe {
	if running := p.model.timers[t]; !running.running || running.unsure || p.onExpiry(&p.model, t) == nil {
		return nil
	}
	counter := p.b.edition.timers[t].Counter.Name
	return []probe{written(counter, nil, func(p *Play) {
		p.ReachesLimit(counter)
		p.seeExpiry(t)
	})}
}

// mediaProbe watches three frames' time for RTP.
func (p *Play) mediaProbe() []probe {
	talking := p.model.state == hasPermission
	if !p.b.info.Can.Media && (talking || p.frames == 0) {
		return nil
	}
	return []probe{written("RTP", nil, func(p *Play) {
		p.x.Probe.Evidence = ByWire
		// Packets that were on their way get the tolerance (ruling G6).
		from := max(p.took.Hi, p.x.BusyUntil) + p.tolerance
		p.passUntil(from+3*frame, !talking)
		switch flowing := p.frames > 0 && p.lastFrame > from; {
		case p.x.Abort != nil:
		case talking && !flowing:
			p.x.Deviates("RTP after "+tester.MS(from), "no RTP", p.x.Now())
		case talking && !p.b.edition.onNetwork && p.frameSSRC != p.b.ssrc:
			p.x.Deviates(fmt.Sprintf("RTP with SSRC 0x%08X", p.b.ssrc), fmt.Sprintf("RTP with SSRC 0x%08X", p.frameSSRC), p.lastFrame)
		case !talking && p.model.state == hasPermission:
			p.x.CannotSee("the device is due to talk before the probe ends")
		case !talking && flowing:
			p.x.Deviates("no RTP after "+tester.MS(from), "RTP at "+tester.MS(p.lastFrame), p.lastFrame)
		}
	})}
}

// queueProbe has the device hand the floor on, which shows its queue.
func (p *Play) queueProbe() []probe {
	transfer, _, ok := p.transferToState(queueVariable, hasPermission, pendingGranted)
	if !ok || !p.model.queueing {
		return nil
	}
	return []probe{written("queue", transfer, func(p *Play) {
		p.inbox.Answer = nil
		if t, _, found := p.nextTimer(&p.model, maxTimers); p.model.state == pendingGranted && found {
			p.seeExpiry(t)
		} else {
			p.do(act("release"))
		}
		p.checkGrant()
	})}
}

// checkGrant ends the play if the last answer was a grant that does not show the model's queue.
func (p *Play) checkGrant() {
	if m := p.inbox.Answer; p.x.Abort == nil && m != nil && m.Is(owed(codec.FloorGranted)) && p.model.state == pendingGranted && !p.showsQueue(m.Message) {
		p.saysOtherwise(fmt.Sprintf("Floor Granted for %v that lists %s", p.model.grantee, listOf(p.model.waiting())), m)
	}
}

// saysOtherwise ends a play at a message that came as it should, but says something else.
func (p *Play) saysOtherwise(expected string, m *received) {
	p.x.SaysOtherwise(expected, m.String(), m.At, tester.Answer|storedField|callVariable|priorityVariable)
}

// checkLiveness makes a device that has sent nothing in this play send something, since
// a device that is not there stays quiet too.
func (p *Play) checkLiveness() {
	p.x.Phase = tester.Preamble
	p.owing = false
	before, rests := len(p.x.Path), p.x.Rests
	if p.b.info.ActDelay > 0 {
		p.checkLivenessInCall()
	}
	for attempt := range 2 {
		if p.x.Alive || p.x.Abort != nil && p.x.Abort.Cause == tester.Lost {
			break
		}
		p.x.Abort = nil
		p.x.Record(Record{At: p.x.Now(), Kind: NoteRecord, Label: "the device must show that it is there"}, nil)
		if p.begin(); p.model.state != startStop || p.model.expired {
			p.model.timers = [maxTimers]timer{}
			p.do(act("hangup"))
			p.model.state = startStop
		}
		p.CallIs("group", "")
		p.Call((attempt == 0) != p.b.info.PrefersJoining && !p.b.edition.onNetwork, false)
		if !p.x.Alive {
			p.Act("press")
		}
	}
	if p.x.Alive {
		p.x.Path, p.x.Rests, p.x.Abort = p.x.Path[:before], rests, nil
	} else if p.x.Abort != nil && p.x.Abort.Cause == tester.Blocked {
		p.x.Abort.Expected = "a sign of life, " + strings.TrimSpace(p.x.Abort.Expected)
	}
}

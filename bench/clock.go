package bench

import (
	"fmt"
	"time"
)

// due is when a running timer may expire.
func (p *Play) due(t timerID, running timer) window {
	length, w := p.lengths[t], running.started
	return window{w.lo + length - p.tolerance, w.at + length, w.hi + length + p.tolerance}
}

// onExpiry is the procedure for a timer's expiry; nil if there is none, or none that anything depends on.
func (p *Play) onExpiry(s *story, t timerID) *transition {
	if p.b.model.expiring[s.state]&timerVariable(t) == 0 {
		return nil
	}
	in := expiry(t)
	if taken := p.procedure(s, &in); taken.matters {
		return taken
	}
	return nil
}

// nextTimer is the timer, other than except, whose expiry may matter first.
func (p *Play) nextTimer(s *story, except timerID) (next timerID, when window, found bool) {
	for t := range timerID(len(p.b.mode.timers)) {
		if t == except || !s.timers[t].running || p.onExpiry(s, t) == nil {
			continue
		}
		if w := p.due(t, s.timers[t]); !found || w.lo < when.lo {
			next, when, found = t, w, true
		}
	}
	return next, when, found
}

// repeats reports whether a timer's next expiry only sends a message again.
func (p *Play) repeats(s *story, t timerID) bool {
	taken := p.onExpiry(s, t)
	return taken != nil && !s.timers[t].unsure && taken.has(counterVariable(t), incrementCounter)
}

// aside follows an expiry that is not what is being tested.
func (p *Play) aside(t timerID) { p.doAside(expiry(t)) }

func (p *Play) doAside(in input) {
	was := p.phase
	if was == judged {
		p.phase = leading
	}
	p.do(in)
	p.phase = was
}

// makeRoom sees to it that no timer expires while the device acts on the next input.
func (p *Play) makeRoom() {
	for p.halt == nil {
		p.forgetExpired()
		t, w, found := p.nextTimer(&p.story, maxTimers)
		if !found || w.lo >= p.now()+p.tolerance {
			return
		}
		if !p.repeats(&p.story, t) {
			p.tooShort(t)
			return
		}
		p.aside(t)
		if p.lengths[t] < 3*p.tolerance {
			p.tooShort(t)
		}
	}
}

// forgetExpired drops timers that have run out in a state with no procedure for them (ruling G3).
func (p *Play) forgetExpired() {
	now := p.now()
	for t := range timerID(len(p.b.mode.timers)) {
		if running := p.story.timers[t]; running.running && p.due(t, running).hi <= now && p.onExpiry(&p.story, t) == nil {
			p.story.timers[t] = timer{}
		}
	}
}

// outran reports whether something that was done by then came before every timer other than except.
func (p *Play) outran(then time.Duration, except timerID) bool {
	// An answer seen at once needs no margin; a window that is only a bound may touch the timer's.
	if t, w, found := p.nextTimer(&p.story, except); found && w.lo+p.tolerance/2 < then && p.halt == nil && !p.missed {
		p.tooShort(t)
	}
	return p.halt == nil
}

// noteFleeting looks for a timer that could start and expire within the time that one answer may take.
func (p *Play) noteFleeting() {
	for t := range timerID(len(p.b.mode.timers)) {
		if p.fleeting == "" && p.story.timers[t].running && p.lengths[t] < 2*p.tolerance {
			p.fleeting = fmt.Sprintf("%s (%v) is too short to follow with a tolerance of %v", p.b.mode.timers[t].name, p.lengths[t], p.tolerance)
		}
	}
}

func (p *Play) tooShort(t timerID) {
	if p.halt == nil {
		p.cannotSee(fmt.Sprintf("%s (%v) may expire first: with this device's timers and a tolerance of %v there is no time for it",
			p.b.mode.timers[t].name, p.lengths[t], p.tolerance))
		p.halt.timing = true
	}
}

// approach readies the play for a timer's expiry, and says when that is.
func (p *Play) approach(t timerID) (window, bool) {
	name, running := p.b.mode.timers[t].name, p.story.timers[t]
	if !running.running {
		p.cannotSee(name + " is not running at this point")
	} else if running.unsure && p.onExpiry(&p.story, t) != nil {
		p.cannotSee("when " + name + " starts on this device cannot be seen")
	}
	w := p.due(t, running)
	// What answers the last input is no part of the expiry.
	if p.busyUntil < w.lo {
		p.settle()
	}
	p.clearWay(w.hi, t, false)
	if p.sweep(); p.halt != nil {
		return w, false
	}
	p.lastPort = ""
	// A wrong time for this timer shows at its expiry.
	p.passTime()
	p.path[len(p.path)-1].reads &^= timerVariable(t)
	p.record(Record{At: w.at, Kind: TimerRecord, From: "device", Trigger: p.phase == judged}, func() string { return name + " expires" })
	return w, true
}

// clearWay follows the timers, other than except, that expire before until. Unless
// anywhere is set, the play ends at one that would take the device out of its state.
func (p *Play) clearWay(until time.Duration, except timerID, anywhere bool) {
	for p.halt == nil {
		t, w, found := p.nextTimer(&p.story, except)
		if !found || w.lo >= until {
			return
		}
		if !anywhere && p.onExpiry(&p.story, t).enters != p.story.state ||
			except != maxTimers && w.hi > p.due(except, p.story.timers[except]).lo {
			p.tooShort(t)
			return
		}
		p.aside(t)
	}
}

// passUntil lets time pass with no input.
func (p *Play) passUntil(until time.Duration, anywhere bool) {
	if !p.begin() || !p.closeReaction() {
		return
	}
	if p.dry && !p.inside {
		p.given, p.inside = append(p.given, input{kind: waitInput, length: max(until-p.now(), 0)}), true
		defer func() { p.inside = false }()
	}
	p.clearWay(until, maxTimers, anywhere)
	if p.halt == nil {
		p.passTime()
	}
	p.waitUntil(max(until, p.busyUntil))
	p.forgetExpired()
	p.lastPort = ""
}

// SomeTimePasses waits long enough for a timer that is restarted afterwards to differ from one left running.
func (p *Play) SomeTimePasses() { p.take(input{kind: pauseInput}) }

// AboutToExpire waits until a timer leaves room for only a few more inputs.
func (p *Play) AboutToExpire(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.take(input{kind: approachInput, timer: t})
}

// TimePasses waits for a stated time, following whatever timers expire in it.
func (p *Play) TimePasses(d time.Duration) { p.take(input{kind: waitInput, length: d}) }

// take is do for any input, the waits included.
func (p *Play) take(in input) {
	if in.kind <= expiryInput {
		p.do(in)
		return
	}
	if !p.begin() {
		return
	}
	if p.dry && !p.inside {
		p.given = append(p.given, in)
	}
	defer func(was bool) { p.inside = was }(p.inside)
	p.inside = true
	switch running := p.story.timers[in.timer]; {
	case in.kind <= runOutInput:
		for p.halt == nil && p.story.timers[in.timer].running && p.repeats(&p.story, in.timer) {
			p.aside(in.timer)
		}
		if in.kind == runOutInput {
			p.do(expiry(in.timer))
		}
	case in.kind == approachInput && (!running.running || running.unsure):
		p.cannotSee(p.b.mode.timers[in.timer].name + " is not known to be running at this point")
	default:
		p.wait(p.endOf(&p.story, &in, p.now()), in.kind == waitInput)
		if p.phase == judged && in.kind == pauseInput && p.story.state == hasPermission {
			p.taken = p.b.model.talking
		}
	}
}

// endOf is when a wait that is for no expiry ends.
func (p *Play) endOf(s *story, in *input, now time.Duration) time.Duration {
	switch in.kind {
	case approachInput:
		return p.due(in.timer, s.timers[in.timer]).lo - 6*p.tolerance
	case waitInput:
		return now + in.length
	}
	until := now + 8*p.tolerance
	if t, w, found := p.nextTimer(s, maxTimers); found {
		until = min(until, (w.at - p.lengths[t]*3/5).Truncate(time.Millisecond))
	}
	return until
}

// wait is passUntil as a step of a scenario, where it may be the When.
func (p *Play) wait(until time.Duration, anywhere bool) {
	if !p.begin() || !p.closeReaction() {
		return
	}
	if p.phase != leading {
		p.settle()
		p.sweep()
	}
	from, before := p.now(), p.story
	p.passUntil(until, anywhere)
	if p.phase == judged {
		p.reaction = reaction{before: before, took: window{from, p.now(), p.now()}, wasRendering: p.wasRendering}
	}
}

// Expires waits for a timer to expire.
func (p *Play) Expires(name string) {
	t, _ := p.b.mode.timerOf(name)
	if p.phase == leading && p.b.mode.timers[t].counter != "" && !p.repeats(&p.story, t) {
		p.cannotSee(fmt.Sprintf("it needs a higher limit for %s than %d", p.b.mode.timers[t].counter, p.limits[t]))
	}
	p.do(expiry(t))
}

// ReachesLimit waits for the repeats of the timer that a counter belongs to.
func (p *Play) ReachesLimit(counter string) {
	t, _ := p.b.mode.timerOf(counter)
	p.take(input{kind: repeatsInput, timer: t})
}

// RunsOut waits for a timer's repeats, and for its expiry at the limit.
func (p *Play) RunsOut(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.take(runOut(t))
}

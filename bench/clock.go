package bench

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// due is when a running timer may expire.
func (p *Play) due(t timerID, running timer) window {
	return running.started.After(p.lengths[t], p.tolerance)
}

// onExpiry is the procedure for a timer's expiry; nil if there is none, or none that anything depends on.
func (p *Play) onExpiry(s *modelState, t timerID) *transition {
	if p.b.edition.expiring[s.state]&t.Variable() == 0 {
		return nil
	}
	in := expiry(t)
	if taken := p.procedure(s, &in); taken.matters {
		return taken
	}
	return nil
}

// nextTimer is the timer, other than except, whose expiry may matter first.
func (p *Play) nextTimer(s *modelState, except timerID) (next timerID, when window, found bool) {
	for _, t := range p.b.edition.timerIDs {
		if t == except || !s.timers[t].running || p.onExpiry(s, t) == nil {
			continue
		}
		if w := p.due(t, s.timers[t]); !found || w.Lo < when.Lo {
			next, when, found = t, w, true
		}
	}
	return next, when, found
}

// repeats reports whether a timer's next expiry only sends a message again.
func (p *Play) repeats(s *modelState, t timerID) bool {
	taken := p.onExpiry(s, t)
	return taken != nil && !s.timers[t].unsure && taken.has(t.Counter(), incrementCounter)
}

// aside follows an expiry that is not what is being tested.
func (p *Play) aside(t timerID) { p.doAside(expiry(t)) }

func (p *Play) doAside(in input) {
	was := p.x.Phase
	if was == tester.Body {
		p.x.Phase = tester.Preamble
	}
	p.do(in)
	p.x.Phase = was
}

// makeRoom sees to it that no timer expires while the device acts on the next input.
func (p *Play) makeRoom() {
	for p.x.Abort == nil {
		p.forgetExpired()
		t, w, found := p.nextTimer(&p.model, maxTimers)
		if !found || w.Lo >= p.x.Now()+p.tolerance {
			return
		}
		if !p.repeats(&p.model, t) {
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
	now := p.x.Now()
	for _, t := range p.b.edition.timerIDs {
		if running := p.model.timers[t]; running.running && p.due(t, running).Hi <= now && p.onExpiry(&p.model, t) == nil {
			p.model.timers[t] = timer{}
		}
	}
}

// outran reports whether something that was done by then came before every timer other than except.
func (p *Play) outran(then time.Duration, except timerID) bool {
	// An answer seen at once needs no margin; a window that is only a bound may touch the timer's.
	if t, w, found := p.nextTimer(&p.model, except); found && w.Lo+p.tolerance/2 < then && p.x.Abort == nil && !p.x.When.Missed {
		p.tooShort(t)
	}
	return p.x.Abort == nil
}

// noteFleeting looks for a timer that could start and expire within the time that one answer may take.
func (p *Play) noteFleeting() {
	for _, t := range p.b.edition.timerIDs {
		if p.x.Fleeting == "" && p.model.timers[t].running && p.lengths[t] < 2*p.tolerance {
			p.x.Fleeting = fmt.Sprintf("%s (%v) is too short to follow with a tolerance of %v", p.b.edition.timers[t].Name, p.lengths[t], p.tolerance)
		}
	}
}

func (p *Play) tooShort(t timerID) {
	if p.x.Abort == nil {
		p.x.CannotSee(fmt.Sprintf("%s (%v) may expire first: with this device's timers and a tolerance of %v there is no time for it",
			p.b.edition.timers[t].Name, p.lengths[t], p.tolerance))
		p.x.Abort.Timing = true
	}
}

// approach readies the play for a timer's expiry, and says when that is.
func (p *Play) approach(t timerID) (window, bool) {
	name, running := p.b.edition.timers[t].Name, p.model.timers[t]
	switch {
	case !running.running:
		p.x.CannotSee(name + " is not running at this point")
	case !running.unsure || p.onExpiry(&p.model, t) == nil:
	case t == mediaTimer && p.b.edition.later && p.x.Phase == tester.Body:
		// A device may have stopped it, so only one that has not can show what its expiry does.
		p.x.Rests = tester.Open
	default:
		p.x.CannotSee("when " + name + " starts on this device cannot be seen")
	}
	w := p.due(t, running)
	// What answers the last input is no part of the expiry.
	if p.x.BusyUntil < w.Lo {
		p.x.Settle()
	}
	p.clearWay(w.Hi, t, false)
	if p.drain(); p.x.Abort != nil {
		return w, false
	}
	p.lastPort = ""
	// A wrong time for this timer shows at its expiry.
	p.passTime()
	p.x.Path.End().Reads &^= t.Variable()
	p.x.Record(Record{At: w.At, Kind: TimerRecord, From: "device", Trigger: p.x.Phase == tester.Body}, func() string { return name + " expires" })
	return w, true
}

// clearWay follows the timers, other than except, that expire before until. Unless
// anywhere is set, the play ends at one that would take the device out of its state.
func (p *Play) clearWay(until time.Duration, except timerID, anywhere bool) {
	for p.x.Abort == nil {
		t, w, found := p.nextTimer(&p.model, except)
		if !found || w.Lo >= until {
			return
		}
		if !anywhere && p.onExpiry(&p.model, t).enters != p.model.state ||
			except != maxTimers && w.Hi > p.due(except, p.model.timers[except]).Lo {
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
	if p.x.Simulated && !p.inside {
		p.given, p.inside = append(p.given, input{kind: waitInput, length: max(until-p.x.Now(), 0)}), true
		defer func() { p.inside = false }()
	}
	p.clearWay(until, maxTimers, anywhere)
	if p.x.Abort == nil {
		p.passTime()
	}
	p.x.WaitUntil(max(until, p.x.BusyUntil))
	p.forgetExpired()
	p.lastPort = ""
}

// SomeTimePasses waits long enough for a timer that is restarted afterwards to differ from one left running.
func (p *Play) SomeTimePasses() { p.take(input{kind: pauseInput}) }

// AboutToExpire waits until a timer leaves room for only a few more inputs.
func (p *Play) AboutToExpire(name string) {
	t, _ := p.b.edition.timerOf(name)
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
	if p.x.Simulated && !p.inside {
		p.given = append(p.given, in)
	}
	defer func(was bool) { p.inside = was }(p.inside)
	p.inside = true
	switch running := p.model.timers[in.timer]; {
	case in.kind <= runOutInput:
		for p.x.Abort == nil && p.model.timers[in.timer].running && p.repeats(&p.model, in.timer) {
			p.aside(in.timer)
		}
		if in.kind == runOutInput {
			p.do(expiry(in.timer))
		}
	case in.kind == approachInput && (!running.running || running.unsure):
		p.x.CannotSee(p.b.edition.timers[in.timer].Name + " is not known to be running at this point")
	default:
		p.wait(p.endOf(&p.model, &in, p.x.Now()), in.kind == waitInput)
		if p.x.Phase == tester.Body && in.kind == pauseInput && p.model.state == hasPermission {
			p.taken, p.x.When.Tested = p.b.edition.talking, &p.b.edition.talking.Transition
		}
	}
}

// endOf is when a wait that is for no expiry ends.
func (p *Play) endOf(s *modelState, in *input, now time.Duration) time.Duration {
	switch in.kind {
	case approachInput:
		return p.due(in.timer, s.timers[in.timer]).Lo - 6*p.tolerance
	case waitInput:
		return now + in.length
	}
	until := now + 8*p.tolerance
	if t, w, found := p.nextTimer(s, maxTimers); found {
		until = min(until, (w.At - p.lengths[t]*3/5).Truncate(time.Millisecond))
	}
	return until
}

// wait is passUntil as a step of a scenario, where it may be the When.
func (p *Play) wait(until time.Duration, anywhere bool) {
	if !p.begin() || !p.closeReaction() {
		return
	}
	if p.x.Phase != tester.Preamble {
		p.settle()
	}
	from, before := p.x.Now(), p.model
	p.passUntil(until, anywhere)
	if p.x.Phase == tester.Body {
		p.reaction = reaction{before: before, took: window{Lo: from, At: p.x.Now(), Hi: p.x.Now()}, wasRendering: p.wasRendering}
		p.x.When = tester.Reaction{}
	}
}

// Expires waits for a timer to expire.
func (p *Play) Expires(name string) {
	t, _ := p.b.edition.timerOf(name)
	if p.x.Phase == tester.Preamble && p.b.edition.timers[t].Counter.Name != "" && !p.repeats(&p.model, t) {
		p.x.CannotSee(fmt.Sprintf("it needs a higher limit for %s than %d", p.b.edition.timers[t].Counter.Name, p.limits[t]))
	}
	p.do(expiry(t))
}

// ReachesLimit waits for the repeats of the timer that a counter belongs to.
func (p *Play) ReachesLimit(counter string) {
	t, _ := p.b.edition.timerOf(counter)
	p.take(input{kind: repeatsInput, timer: t})
}

// RunsOut waits for a timer's repeats, and for its expiry at the limit.
func (p *Play) RunsOut(name string) {
	t, _ := p.b.edition.timerOf(name)
	p.take(runOut(t))
}

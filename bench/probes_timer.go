package bench

import (
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// transferToWatch finds a way to where a timer's expiry shows, with no other timer in the way.
func (p *Play) transferToWatch(t timerID) ([]input, modelState, bool) {
	kind := &p.b.edition.timers[t]
	for i, place := range kind.showsIn {
		transfer, there, ok := p.transferTo(digest(i).AndText(kind.Name), func(s *modelState) bool {
			// One that must be stopped may have been started on the way, and then expires later than if it had been left.
			now, was := s.timers[t], p.model.timers[t]
			same := !now.unsure && now.running == was.running || t == mediaTimer && now.unsure && !was.running
			if s.state != place.state || !p.allHold(place.guard, s, &input{}) || !same {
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
	if notice := p.b.edition.notices[t]; can.Notifications && notice != "" && p.onExpiry(&p.model, t) != nil {
		return []probe{written(name+" on time", nil, func(p *Play) {
			p.x.Probe.Evidence = ByNotification
			w := p.due(t, p.model.timers[t])
			if p.expire(t); p.x.Abort == nil && !p.x.Indicated(notice, w) {
				p.x.Deviates(fmt.Sprintf("the notification %s between %s and %s", notice, tester.MS(w.Lo), tester.MS(w.Hi)), p.x.IndicatedSoFar(), w.Hi)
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
	if notice := p.b.edition.notices[t]; kind.showsIn == nil && notice != "" && p.b.info.Can.Notifications && p.before.timers[t].running {
		inCall, _, _ := p.transferTo(digest(0).AndText(notice), func(s *modelState) bool { return p.b.edition.expiring[s.state]&t.Variable() != 0 }, t.Variable())
		return []probe{written(kind.Name+" stopped", inCall, func(p *Play) {
			p.x.Probe.Evidence, p.x.Probe.Weak, p.untold = ByNotification, true, notice
			p.passUntil(p.took.Hi+p.lengths[t]+p.tolerance, true)
		})}
	}
	transfer, there, conclusive := p.transferToWatch(t)
	if conclusive && there.timers[t].running {
		transfer = slices.Concat([]input{{kind: pauseInput}}, transfer)
	}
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

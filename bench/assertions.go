package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// IsIn asserts that the device is in a state, spelt as in the catalogue.
func (p *Play) IsIn(state string) {
	if id := p.b.edition.stateNamed(state); id != p.model.state {
		p.enter(&p.model, id, &input{}, p.took)
	}
	p.x.Assert(assertion{Variable: tester.State})
}

func (p *Play) stateName() string {
	return p.b.edition.cat.StateName(p.b.edition.states[p.model.state])
}

// ArbitratorIs asserts whose SSRC is stored as the current arbitrator's.
func (p *Play) ArbitratorIs(who Party) {
	p.model.arbitrator = p.substitute(who)
	p.x.Assert(assertion{Variable: arbitratorVariable})
}

// CandidateIs asserts whose SSRC is stored as the candidate arbitrator's.
func (p *Play) CandidateIs(who Party) {
	p.model.candidate = p.substitute(who)
	p.x.Assert(assertion{Variable: candidateVariable})
}

// TimerStarted asserts that the When started a timer, afresh if it was running.
func (p *Play) TimerStarted(name string) {
	t, _ := p.b.edition.timerOf(name)
	if now := &p.model.timers[t]; !now.running || *now == p.before.timers[t] {
		*now = timer{running: true, started: p.took}
	} else if t != t206 {
		now.unsure = false
	}
	p.x.Assert(assertion{Variable: t.Variable(), Set: true})
}

// TimerStopped asserts that a timer is not running.
func (p *Play) TimerStopped(name string) {
	t, _ := p.b.edition.timerOf(name)
	p.model.timers[t] = timer{}
	p.x.Assert(assertion{Variable: t.Variable()})
}

// TimerGoesOn asserts that the When left a timer alone.
func (p *Play) TimerGoesOn(name string) {
	t, _ := p.b.edition.timerOf(name)
	p.model.timers[t] = p.before.timers[t]
	p.x.Assert(assertion{Variable: t.Variable()})
}

// NoTimerRuns asserts that every timer is stopped.
func (p *Play) NoTimerRuns() {
	for _, t := range p.b.edition.timerIDs {
		if p.before.timers[t].running {
			p.TimerStopped(p.b.edition.timers[t].Name)
		}
	}
	if !slices.ContainsFunc(p.before.timers[:], func(t timer) bool { return t.running }) {
		p.TimerStopped(p.b.edition.timers[mediaTimer].Name)
	}
}

// CounterIs asserts a counter's value.
func (p *Play) CounterIs(name string, value int) {
	t, _ := p.b.edition.timerOf(name)
	p.model.counters[t] = int16(value)
	p.x.Assert(assertion{Variable: t.Counter(), Set: true})
}

// QueueIs asserts who waits in the device's queue, and in what order. Unnamed users that fill it stay.
func (p *Play) QueueIs(users []Party) {
	users = p.substituteAll(users)
	named := slices.DeleteFunc(slices.Clone(p.model.queue), func(w waiter) bool { return w.who >= firstFiller })
	if !slices.EqualFunc(named, users, func(w waiter, who Party) bool { return w.who == who }) {
		p.model.queue = nil
		for _, who := range users {
			p.model.queue = append(p.model.queue, waiter{who: who})
		}
	}
	p.x.Assert(assertion{Variable: queueVariable})
}

// SendsRTP asserts that the device sends media, or that it sends none.
func (p *Play) SendsRTP(expected bool) {
	if !p.x.Replay && expected != (p.model.state == hasPermission) {
		p.x.CannotSee(fmt.Sprintf("the scenario's claim about RTP does not fit '%s' (ruling G6)", p.stateName()))
	}
	p.x.Assert(assertion{Variable: mediaVariable})
}

// Overrides asserts whether the device has stored that it overrides another talker without revoke.
func (p *Play) Overrides(stored bool) { p.assertDualFloor(overridingVariable, stored) }

// IsOverridden asserts whether it has stored that another talker overrides it.
func (p *Play) IsOverridden(stored bool) { p.assertDualFloor(overriddenVariable, stored) }

func (p *Play) assertDualFloor(v variables, stored bool) {
	if p.model.dual &^= v; stored {
		p.model.dual |= v
	}
	p.x.Assert(assertion{Variable: v, Searched: true})
}

// UsesAudioSSRC asserts that the device's media has the SSRC that its grant has brought.
func (p *Play) UsesAudioSSRC() { p.x.Assert(assertion{Variable: audioVariable}) }

// NothingElse asserts that the When did no more than its procedure says (ruling G12).
func (p *Play) NothingElse() {
	// An answer that the procedure calls for is not "else", whether or not a step has named it.
	if p.closeReaction() {
		p.SendsNothing()
		p.x.Assert(assertion{})
	}
}

// NothingOfTheCallIsLeft asserts that what the device had stored before the When does not reach the next call.
func (p *Play) NothingOfTheCallIsLeft() {
	was := &p.before
	for _, left := range []struct {
		variable variables
		stored   bool
	}{
		{arbitratorVariable, was.arbitrator != Nobody}, {candidateVariable, was.candidate != Nobody || was.passedOver != 0},
		{queueVariable, len(was.queue) > 0}, {callVariable, was.private() || callBits(was.call) != codec.NormalCall},
		{priorityVariable, was.named && (!p.b.edition.onNetwork || p.b.edition.later)},
		{userTimer.Variable(), was.timers[userTimer].running && !p.b.edition.onNetwork}, {t207.Variable(), was.timers[t207].running},
		{overridingVariable, was.dual&overridingVariable != 0}, {overriddenVariable, was.dual&overriddenVariable != 0},
	} {
		if left.stored {
			p.x.Assert(assertion{Variable: left.variable, Searched: true})
		}
	}
	if p.wasRendering {
		p.Renders(false)
	}
}

// Discards asserts that the When changed nothing.
func (p *Play) Discards() {
	if p.taken != nil && p.taken.Branch != nil {
		p.model, p.owing = p.before, false
	}
	p.SendsNothing()
	if p.judging() && p.x.Renders && !p.wasRendering {
		p.x.Refute(tester.Deviation{Evidence: ByNotification, Variable: tester.Rendering, Relies: tester.Rendering, Expected: "rendering off", Got: diagnosis.RenderingOn, At: p.x.Now()})
	}
	if p.judging() && p.input.kind == messageInput {
		for _, what := range noticesOf(p.input.Type) {
			if p.x.Indicated(what, p.took) {
				p.x.Refute(tester.Deviation{Evidence: ByNotification, Variable: tester.Notification, Relies: tester.Notification, Expected: "no notification " + what, Got: p.x.IndicatedSoFar(), At: p.x.Now()})
			}
		}
	}
	p.x.Assert(assertion{})
}

// noticesOf lists what a device would tell its user only if it had acted on a message.
func noticesOf(t codec.Type) []string {
	return map[codec.Type][]string{
		codec.FloorGranted: {"floor_granted", "floor_taken"}, codec.FloorTaken: {"floor_taken", "overridden", "multi_talker"}, codec.FloorDeny: {"floor_denied"},
		codec.FloorRelease: {"floor_idle"}, codec.FloorIdle: {"floor_idle"}, codec.FloorRevoke: {"floor_revoked"},
		codec.FloorQueuePositionInfo: {"queue_position"}, codec.FloorReleaseMultiTalker: {"talker_released"}, codec.QueuedFloorRequests: {"queue_cancelled"},
	}[t]
}

// spellOut replaces "nothing else" by an assertion for each part that matters now and has none.
func (p *Play) spellOut(assertions []assertion) []assertion {
	at := slices.IndexFunc(assertions, func(c assertion) bool { return c.Variable == 0 })
	if at < 0 {
		return assertions
	}
	rest, s := assertions[at], &p.model
	assertions = slices.DeleteFunc(assertions, func(c assertion) bool { return c.Variable == 0 })
	imply := func(when bool, v variables) {
		if when && s.weightOf(v) == tester.Binding && !slices.ContainsFunc(assertions, func(c assertion) bool { return c.Variable == v }) {
			assertions = append(assertions, assertion{Variable: v, Implied: true, Step: rest.Step, Requirements: rest.Requirements})
		}
	}
	if p.taken != nil && p.taken.weight != tester.Binding || p.x.Rests == tester.Advice {
		// All that an advisory procedure leaves is advice, as the assertion is.
		s = new(p.model)
		s.advised = 0
	}
	// What is stored outside a call means nothing.
	off := !p.b.edition.onNetwork && s.state != startStop
	imply(true, tester.State)
	imply(off, arbitratorVariable)
	// Whether a candidate is forgotten is mostly open (ruling C4), so only one that stays is implied.
	imply(off && (s.candidate != Nobody || s.passedOver == 0), candidateVariable)
	for _, t := range p.b.edition.timerIDs {
		imply(!s.timers[t].unsure, t.Variable())
		imply(s.timers[t].running && !s.timers[t].unsure && s.counters[t] > 0, t.Counter())
	}
	imply(off && (len(s.queue) > 0 || s.state == hasPermission || s.state == pendingGranted), queueVariable)
	imply(s.state == hasPermission, mediaVariable)
	// Only these messages bring another SSRC.
	imply(s.audio && (s.state == hasPermission || s.state == queued) && (p.input.receives(codec.FloorTaken) || p.input.receives(codec.FloorReleaseMultiTalker)), audioVariable)
	searched := p.atRisk()
	if s.state == hasPermission && p.b.edition.onNetwork && p.b.edition.later && p.b.info.Can.DualFloor {
		searched |= dualFloorVariables
	}
	if p.input.action.Op == device.Call && p.b.edition.indicated && (s.private() || callBits(s.call) != codec.NormalCall) {
		searched |= callVariable
	}
	for v := range searched.Each() {
		if at := slices.IndexFunc(assertions, func(c assertion) bool { return c.Variable == v }); at < 0 && s.weightOf(v) == tester.Binding {
			assertions = append(assertions, assertion{Variable: v, Implied: true, Searched: true, Step: rest.Step, Requirements: rest.Requirements})
		}
	}
	return assertions
}

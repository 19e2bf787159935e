package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// claim says that a variable of the device is as the story has it. With none, it stands for each that the scenario has not named.
type claim struct {
	variable variables
	// asserts is what its probes may take for granted, whatever its weight.
	asserts variables
	// searched marks a claim that has no probe of its own, so that one is searched for.
	searched bool
	// set marks a timer or counter that the When gave a value, which is tried under both sets of values.
	set bool
	// implied marks a claim that comes from "nothing else changes".
	implied      bool
	step         int
	requirements []*spec.Requirement
}

func (p *Play) claim(c claim) {
	if !p.replay && p.halt == nil {
		c.step, c.requirements = p.stepIndex, p.step.Requirements
		p.claims = append(p.claims, c)
	}
}

// IsIn claims that the device is in a state, spelt as in the catalogue.
func (p *Play) IsIn(state string) {
	if id := p.b.model.stateNamed(state); id != p.story.state {
		p.enter(&p.story, id, &input{}, p.took)
	}
	p.claim(claim{variable: stateVariable})
}

func (p *Play) stateName() string { return p.b.cat.StateName(p.b.model.states[p.story.state]) }

// ArbitratorIs claims whose SSRC is stored as the current arbitrator's.
func (p *Play) ArbitratorIs(who Party) {
	p.story.arbitrator = p.cast(who)
	p.claim(claim{variable: arbitratorVariable})
}

// CandidateIs claims whose SSRC is stored as the candidate arbitrator's.
func (p *Play) CandidateIs(who Party) {
	p.story.candidate = p.cast(who)
	p.claim(claim{variable: candidateVariable})
}

// TimerStarted claims that the When started a timer, afresh if it was running.
func (p *Play) TimerStarted(name string) {
	t, _ := p.b.mode.timerOf(name)
	if now := &p.story.timers[t]; !now.running || *now == p.before.timers[t] {
		*now = timer{running: true, started: p.took}
	} else if t != t206 {
		now.unsure = false
	}
	p.claim(claim{variable: timerVariable(t), set: true})
}

// TimerStopped claims that a timer is not running.
func (p *Play) TimerStopped(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.story.timers[t] = timer{}
	p.claim(claim{variable: timerVariable(t)})
}

// TimerGoesOn claims that the When left a timer alone.
func (p *Play) TimerGoesOn(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.story.timers[t] = p.before.timers[t]
	p.claim(claim{variable: timerVariable(t)})
}

// NoTimerRuns claims that every timer is stopped.
func (p *Play) NoTimerRuns() {
	for t := range timerID(len(p.b.mode.timers)) {
		if p.before.timers[t].running {
			p.TimerStopped(p.b.mode.timers[t].name)
		}
	}
	if !slices.ContainsFunc(p.before.timers[:], func(t timer) bool { return t.running }) {
		p.TimerStopped(p.b.mode.timers[mediaTimer].name)
	}
}

// CounterIs claims a counter's value.
func (p *Play) CounterIs(name string, value int) {
	t, _ := p.b.mode.timerOf(name)
	p.story.counters[t] = int16(value)
	p.claim(claim{variable: counterVariable(t), set: true})
}

// QueueIs claims who waits in the device's queue, and in what order. Unnamed users that fill it stay.
func (p *Play) QueueIs(users []Party) {
	users = p.castAll(users)
	named := slices.DeleteFunc(slices.Clone(p.story.queue), func(w waiter) bool { return w.who >= firstFiller })
	if !slices.EqualFunc(named, users, func(w waiter, who Party) bool { return w.who == who }) {
		p.story.queue = nil
		for _, who := range users {
			p.story.queue = append(p.story.queue, waiter{who: who})
		}
	}
	p.claim(claim{variable: queueVariable})
}

// SendsRTP claims that the device sends media, or that it sends none.
func (p *Play) SendsRTP(expected bool) {
	if !p.replay && expected != (p.story.state == hasPermission) {
		p.cannotSee(fmt.Sprintf("the scenario's claim about RTP does not fit '%s' (ruling G6)", p.stateName()))
	}
	p.claim(claim{variable: mediaVariable})
}

// NothingElse claims that the When did no more than its procedure says (ruling G12).
func (p *Play) NothingElse() {
	// An answer that the procedure calls for is not "else", whether or not a step has named it.
	if p.closeReaction() {
		p.SendsNothing()
		p.claim(claim{})
	}
}

// NothingOfTheCallIsLeft claims that what the device had stored before the When does not reach the next call.
func (p *Play) NothingOfTheCallIsLeft() {
	was := &p.before
	for _, left := range []struct {
		variable variables
		stored   bool
	}{
		{arbitratorVariable, was.arbitrator != Nobody}, {candidateVariable, was.candidate != Nobody},
		{queueVariable, len(was.queue) > 0}, {callVariable, was.private() || callBits(was.call) != codec.NormalCall},
		{priorityVariable, was.named && !p.b.mode.onNetwork},
		{timerVariable(userTimer), was.timers[userTimer].running && !p.b.mode.onNetwork}, {timerVariable(t207), was.timers[t207].running},
	} {
		if left.stored {
			p.claim(claim{variable: left.variable, searched: true})
		}
	}
	if p.wasRendering {
		p.Renders(false)
	}
}

// Discards claims that the When changed nothing.
func (p *Play) Discards() {
	if p.taken != nil && p.taken.branch != nil {
		p.story, p.owing = p.before, false
	}
	p.SendsNothing()
	if p.judging() && p.rendering && !p.wasRendering {
		p.refute(ByNotification, renderingVariable, renderingVariable, "rendering off", diagnosis.RenderingOn, p.now())
	}
	if p.judging() && p.input.kind == messageInput {
		for _, what := range noticesOf(p.input.Type) {
			if p.toldWithin(what, p.took) {
				p.refute(ByNotification, noticeVariable, noticeVariable, "no notification "+what, p.toldSoFar(), p.now())
			}
		}
	}
	p.claim(claim{})
}

// noticesOf lists what a device would tell its user only if it had acted on a message.
func noticesOf(t codec.Type) []string {
	return map[codec.Type][]string{
		codec.FloorGranted: {"floor_granted", "floor_taken"}, codec.FloorTaken: {"floor_taken"}, codec.FloorDeny: {"floor_denied"},
		codec.FloorRelease: {"floor_idle"}, codec.FloorIdle: {"floor_idle"}, codec.FloorRevoke: {"floor_revoked"},
		codec.FloorQueuePositionInfo: {"queue_position"},
	}[t]
}

// spellOut replaces "nothing else" by a claim for each part that matters now and has none.
func (p *Play) spellOut(claims []claim) []claim {
	at := slices.IndexFunc(claims, func(c claim) bool { return c.variable == 0 })
	if at < 0 {
		return claims
	}
	rest, s := claims[at], &p.story
	claims = slices.DeleteFunc(claims, func(c claim) bool { return c.variable == 0 })
	imply := func(when bool, v variables) {
		if when && s.weightOf(v) == binding && !slices.ContainsFunc(claims, func(c claim) bool { return c.variable == v }) {
			claims = append(claims, claim{variable: v, implied: true, step: rest.step, requirements: rest.requirements})
		}
	}
	if p.taken != nil && p.taken.weight != binding || p.rests == advice {
		// All that an advisory procedure leaves is advice, as the claim is.
		s = new(p.story)
		s.advised = 0
	}
	// What is stored outside a call means nothing.
	off := !p.b.mode.onNetwork && s.state != startStop
	imply(true, stateVariable)
	imply(off, arbitratorVariable)
	// Whether a candidate is forgotten is mostly open (ruling C4), so only one that stays is implied.
	imply(off && (s.candidate != Nobody || s.passedOver == 0), candidateVariable)
	for t := range timerID(len(p.b.mode.timers)) {
		imply(!s.timers[t].unsure, timerVariable(t))
		imply(s.timers[t].running && !s.timers[t].unsure && s.counters[t] > 0, counterVariable(t))
	}
	imply(off && (len(s.queue) > 0 || s.state == hasPermission || s.state == pendingGranted), queueVariable)
	imply(s.state == hasPermission, mediaVariable)
	searched := p.burdens()
	if p.input.action.Op == device.Call && !p.b.mode.onNetwork && (s.private() || callBits(s.call) != codec.NormalCall) {
		searched |= callVariable
	}
	for v := range searched.each() {
		if at := slices.IndexFunc(claims, func(c claim) bool { return c.variable == v }); at < 0 && s.weightOf(v) == binding {
			claims = append(claims, claim{variable: v, implied: true, searched: true, step: rest.step, requirements: rest.requirements})
		}
	}
	return claims
}

package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/spec"
)

// aspect is a part of the device's inside. The order is that of the probes.
type aspect uint8

const (
	stateAspect aspect = iota
	arbitratorAspect
	candidateAspect
	timerAspect
	counterAspect
	queueAspect
	mediaAspect
	// restAspect stands for every part that the scenario has not named.
	restAspect
)

// claim says that a part of the device is as the story has it.
type claim struct {
	aspect aspect
	timer  timerID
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
	if state != p.story.state {
		p.enter(&p.story, state, input{}, p.took)
	}
	p.claim(claim{aspect: stateAspect})
}

// ArbitratorIs claims whose SSRC is stored as the current arbitrator's.
func (p *Play) ArbitratorIs(who Party) {
	p.story.arbitrator = who
	p.claim(claim{aspect: arbitratorAspect})
}

// CandidateIs claims whose SSRC is stored as the candidate arbitrator's.
func (p *Play) CandidateIs(who Party) {
	p.story.candidate = who
	p.claim(claim{aspect: candidateAspect})
}

// TimerStarted claims that the When started a timer, afresh if it was running.
func (p *Play) TimerStarted(name string) {
	t, _ := p.b.mode.timerOf(name)
	if now := &p.story.timers[t]; !now.running || *now == p.before.timers[t] {
		*now = timer{running: true, started: p.took}
	} else if t != t206 {
		now.unsure = false
	}
	p.claim(claim{aspect: timerAspect, timer: t, set: true})
}

// TimerStopped claims that a timer is not running.
func (p *Play) TimerStopped(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.story.timers[t] = timer{}
	p.claim(claim{aspect: timerAspect, timer: t})
}

// TimerGoesOn claims that the When left a timer alone.
func (p *Play) TimerGoesOn(name string) {
	t, _ := p.b.mode.timerOf(name)
	p.story.timers[t] = p.before.timers[t]
	p.claim(claim{aspect: timerAspect, timer: t})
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
	p.story.counters[t] = value
	p.claim(claim{aspect: counterAspect, timer: t, set: true})
}

// QueueIs claims who waits in the device's queue, and in what order. Unnamed users that fill it stay.
func (p *Play) QueueIs(users []Party) {
	named := slices.DeleteFunc(slices.Clone(p.story.queue), func(w waiter) bool { return w.who >= firstFiller })
	if !slices.EqualFunc(named, users, func(w waiter, who Party) bool { return w.who == who }) {
		p.story.queue = nil
		for _, who := range users {
			p.story.queue = append(p.story.queue, waiter{who: who})
		}
	}
	p.claim(claim{aspect: queueAspect})
}

// SendsRTP claims that the device sends media, or that it sends none.
func (p *Play) SendsRTP(expected bool) {
	if !p.replay && expected != (p.story.state == hasPermission) {
		p.cannotSee(fmt.Sprintf("the scenario's claim about RTP does not fit '%s' (ruling G6)", p.b.cat.StateName(p.story.state)))
	}
	p.claim(claim{aspect: mediaAspect})
}

// NothingElse claims that the When did no more than its procedure says (ruling G12).
func (p *Play) NothingElse() {
	// An answer that the procedure calls for is not "else", whether or not a step has named it.
	if p.closeReaction() {
		p.SendsNothing()
		p.claim(claim{aspect: restAspect})
	}
}

// Discards claims that the When changed nothing.
func (p *Play) Discards() {
	if p.branch != nil {
		p.story, p.owing = p.before, false
	}
	p.SendsNothing()
	if p.judging() && p.rendering && !p.wasRendering {
		p.refute(ByNotification, true, "rendering off", "rendering on", p.now())
	}
	if p.judging() && p.input.kind == messageInput {
		for _, what := range noticesOf(p.input.Type) {
			if p.toldWithin(what, p.took) {
				p.refute(ByNotification, true, "no notification "+what, p.toldSoFar(), p.now())
			}
		}
	}
	p.claim(claim{aspect: restAspect})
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
	at := slices.IndexFunc(claims, func(c claim) bool { return c.aspect == restAspect })
	if at < 0 {
		return claims
	}
	rest, s := claims[at], &p.story
	claims = slices.DeleteFunc(claims, func(c claim) bool { return c.aspect == restAspect })
	imply := func(when bool, a aspect, t timerID) {
		if when && !slices.ContainsFunc(claims, func(c claim) bool { return c.aspect == a && c.timer == t }) {
			claims = append(claims, claim{aspect: a, timer: t, implied: true, step: rest.step, requirements: rest.requirements})
		}
	}
	// What is stored outside a call means nothing.
	off := !p.b.mode.onNetwork && s.state != startStop
	imply(true, stateAspect, 0)
	imply(off, arbitratorAspect, 0)
	// Whether a candidate is forgotten is mostly advice (ruling C4), so only one that stays is implied.
	imply(off && (s.candidate != Nobody || s.passedOver == 0), candidateAspect, 0)
	for t := range timerID(len(p.b.mode.timers)) {
		imply(!s.timers[t].unsure, timerAspect, t)
		imply(s.timers[t].running && !s.timers[t].unsure && s.counters[t] > 0, counterAspect, t)
	}
	imply(off && (len(s.queue) > 0 || s.state == hasPermission || s.state == pendingGranted), queueAspect, 0)
	imply(s.state == hasPermission, mediaAspect, 0)
	return claims
}

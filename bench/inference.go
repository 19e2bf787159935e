package bench

import (
	"fmt"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// premise words an assertion.
func (p *Play) premise(a assertion, before, s *modelState) string {
	name := p.b.edition.model.Vocabulary[a.Variable]
	switch v, timer := a.Variable, a.Variable.Timer(); {
	case v == tester.State:
		return "was in '" + p.b.edition.cat.StateName(p.b.edition.states[s.state]) + "'"
	case v == arbitratorVariable:
		return "had stored " + s.arbitrator.String() + " as the current arbitrator"
	case v == candidateVariable:
		return "had stored " + s.candidate.String() + " as the candidate arbitrator"
	case v == queueVariable && len(s.queue) == 0:
		return "had an empty queue"
	case v == priorityVariable && s.state == startStop:
		return "kept no priority in 'Start-stop'"
	case v == queueVariable:
		return "had queued " + listOf(s.waiting())
	case v == callVariable && s.state == startStop:
		return "kept no kind of call in 'Start-stop'"
	case v == callVariable:
		return "was still in " + callName(s.call)
	case v == priorityVariable:
		return "had kept the priority of its own request"
	case v == mediaVariable && s.state == hasPermission:
		return "was talking"
	case v == mediaVariable:
		return "was not talking"
	case v == audioVariable:
		return "had stored the audio SSRC of its grant"
	case v&s.dual != 0:
		return "had stored that it was " + name
	case v&dualFloorVariables != 0:
		return "did not take itself to be " + name
	case v&tester.Counters != 0:
		return fmt.Sprintf("had %s at %d", name, s.counters[timer])
	case s.timers[timer].running && s.timers[timer] == before.timers[timer]:
		return "had left " + name + " running"
	case s.timers[timer].running:
		return "had started " + name + " at " + tester.MS(s.timers[timer].started.At)
	case before.timers[timer].running:
		return "had stopped " + name
	}
	if a.Implied {
		return "had started no timer and changed nothing else"
	}
	return "had not started " + name
}

// reliesOnAbsence is what must be right for a message not to come: in any state, the timers that send it.
func (p *Play) reliesOnAbsence(m *received) variables {
	if m.Junk {
		return tester.Answer
	}
	return tester.Answer | p.b.edition.sending[m.Message.Type]
}

// Occasion names the probe's last input, and what came just before it.
func (p player) Occasion() string {
	last, before := &p.recent[1], &p.recent[0]
	switch {
	case p.inputs < 2:
	case before.kind != expiryInput:
		return "on " + p.nameInput(last) + ", after " + p.nameInput(before)
	case last.kind == expiryInput && last.timer == before.timer:
		return fmt.Sprintf("when %s had expired %d more times", p.b.edition.timers[last.timer].Name, p.expiries)
	}
	return "on " + p.nameInput(last)
}

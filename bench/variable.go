package bench

import (
	"iter"
	"math/bits"
	"strings"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// variables is a set of the parts of a device that a check can be about; the constants are the sets of one.
type variables uint32

const (
	stateVariable variables = 1 << iota
	arbitratorVariable
	candidateVariable
	queueVariable
	// callVariable is the kind of call, and priorityVariable that of the device's own request.
	callVariable
	priorityVariable
	mediaVariable
	// answerVariable is which message a branch sends, if any, and fieldsVariable what is in it.
	answerVariable
	fieldsVariable
	renderingVariable
	noticeVariable
	firstTimerVariable

	firstCounterVariable = firstTimerVariable << maxTimers
	timerVariables       = firstCounterVariable - firstTimerVariable
	counterVariables     = timerVariables << maxTimers
	// outputVariables are gone once they have been seen.
	outputVariables = answerVariable | fieldsVariable
)

func timerVariable(t timerID) variables   { return firstTimerVariable << t }
func counterVariable(t timerID) variables { return firstCounterVariable << t }

// timer is the timer that a variable is, or that its counter belongs to.
func (v variables) timer() timerID {
	return timerID(bits.TrailingZeros32(uint32(v/firstTimerVariable))) % maxTimers
}

// each yields the variables of a set one by one.
func (v variables) each() iter.Seq[variables] {
	return func(yield func(variables) bool) {
		for rest := v; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

// nameOf spells one variable as reports do.
func (m *mode) nameOf(v variables) string {
	switch {
	case v == 0:
		return ""
	case v&timerVariables != 0:
		return m.timers[v.timer()].name
	case v&counterVariables != 0:
		return m.timers[v.timer()].counter
	}
	return [...]string{
		diagnosis.State, "arbitrator", "candidate", "queue", "call", "priority", "RTP", diagnosis.Answer, diagnosis.Fields, diagnosis.Rendering, "notification",
	}[bits.TrailingZeros32(uint32(v))]
}

// variables is all that a device of the mode has.
func (m *mode) variables() variables {
	all := firstTimerVariable - 1
	for t := range timerID(len(m.timers)) {
		if all |= timerVariable(t); m.timers[t].counter != "" {
			all |= counterVariable(t)
		}
	}
	return all
}

// variableNamed is the inverse of nameOf, in either letter case; 0 if there is none.
func (m *mode) variableNamed(name string) variables {
	for v := range m.variables().each() {
		if strings.EqualFold(m.nameOf(v), name) {
			return v
		}
	}
	return 0
}

func (m *mode) namesOf(set variables) []string {
	var names []string
	for v := range set.each() {
		names = append(names, m.nameOf(v))
	}
	return names
}

func (v variables) count() int { return bits.OnesCount32(uint32(v)) }

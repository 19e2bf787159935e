package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// conditionKind is a condition that the catalogue may name.
type conditionKind uint8

const (
	forMe conditionKind = iota
	noArbitrator
	fromArbitrator
	fromCandidate
	fromLastTalker
	inPrivateCall
	inBroadcastCall
	asListener
	withImplicitRequest
	atLimit
	grantWaiting
	usesQueueing
	queueable
	queueEmpty
	queueHasRoom
	preEmpts
	outranks
	fromEither
	grantedInAnswer
	preEmptive
	isOverriding
	isOverridden
	hasGBit
	hasIBit
	isListed
	isCancelResult
	isCancelNotification
)

type condition struct {
	kind    conditionKind
	negated bool
}

// resolveCondition also says what the condition reads. timer is the one that has expired, if any.
func resolveCondition(words string, timer timerID) (condition, variables, error) {
	name, negated := strings.CutPrefix(words, "not ")
	known, ok := map[string]struct {
		kind  conditionKind
		reads variables
	}{
		"for-me": {forMe, 0}, "no-arbitrator": {noArbitrator, arbitratorVariable}, "from-arbitrator": {fromArbitrator, arbitratorVariable},
		"from-candidate": {fromCandidate, candidateVariable}, "from-last-talker": {fromLastTalker, arbitratorVariable},
		"private": {inPrivateCall, callVariable}, "broadcast": {inBroadcastCall, callVariable}, "listener": {asListener, callVariable},
		"implicit-request": {withImplicitRequest, 0}, "at-limit": {atLimit, timer.Counter()}, "grant-waiting": {grantWaiting, userTimer.Variable()},
		"queueing": {usesQueueing, 0}, "queueable": {queueable, 0}, "queue-empty": {queueEmpty, queueVariable}, "queue-room": {queueHasRoom, queueVariable},
		"pre-empts": {preEmpts, priorityVariable | callVariable}, "outranks": {outranks, priorityVariable | callVariable},
		"from-either": {fromEither, arbitratorVariable | candidateVariable}, "granted-in-answer": {grantedInAnswer, 0}, "pre-emptive": {preEmptive, priorityVariable},
		"overriding": {isOverriding, overridingVariable}, "overridden": {isOverridden, overriddenVariable}, "g-bit": {hasGBit, 0}, "i-bit": {hasIBit, 0},
		"listed": {isListed, 0}, "cancel-result": {isCancelResult, 0}, "cancel-notification": {isCancelNotification, 0},
	}[name]
	if !ok {
		return condition{}, 0, fmt.Errorf("no condition %q", name)
	}
	return condition{known.kind, negated}, known.reads, nil
}

// effectKind is a step that changes what the model keeps.
type effectKind uint8

const (
	startTimer effectKind = iota
	startTimerUnlessRunning
	stopTimer
	resetCounter
	incrementCounter
	storeArbitrator
	clearArbitrator
	storeCandidate
	promoteCandidate
	clearCandidate
	enqueue
	dequeue
	removeFromQueue
	forgetQueue
	takeOverQueue
	startRendering
	stopRendering
	storeDualFloor
	clearDualFloor
	storeAudio
	// keepValue leaves alone what some devices clear, and keepTime a timer that some start afresh.
	keepValue
	keepTime
)

type effect struct {
	kind     effectKind
	variable variables
	weight   weight
	step     string
}

// afresh reports whether the effect leaves nothing of its variable's earlier value.
func (e effect) afresh() bool {
	switch e.kind {
	case startTimerUnlessRunning, incrementCounter, enqueue, dequeue, removeFromQueue, storeDualFloor, keepValue, keepTime:
		return false
	default:
		return true
	}
}

func (m *Edition) resolveStep(t *transition, step spec.Step) error {
	e, known := map[string]effect{
		"store-arbitrator": {kind: storeArbitrator, variable: arbitratorVariable}, "clear-arbitrator": {kind: clearArbitrator, variable: arbitratorVariable},
		"promote-candidate": {kind: promoteCandidate, variable: arbitratorVariable},
		"store-candidate":   {kind: storeCandidate, variable: candidateVariable}, "clear-candidate": {kind: clearCandidate, variable: candidateVariable},
		"enqueue": {kind: enqueue, variable: queueVariable}, "dequeue": {kind: dequeue, variable: queueVariable},
		"remove-from-queue": {kind: removeFromQueue, variable: queueVariable},
		"forget-queue":      {kind: forgetQueue, variable: queueVariable}, "take-over-queue": {kind: takeOverQueue, variable: queueVariable},
		"start-rendering": {kind: startRendering, variable: tester.Rendering}, "stop-rendering": {kind: stopRendering, variable: tester.Rendering},
		"store-overriding": {kind: storeDualFloor, variable: overridingVariable}, "clear-overriding": {kind: clearDualFloor, variable: overridingVariable},
		"store-overridden": {kind: storeDualFloor, variable: overriddenVariable}, "clear-overridden": {kind: clearDualFloor, variable: overriddenVariable},
		"store-audio-ssrc": {kind: storeAudio, variable: audioVariable},
		"keep-arbitrator":  {kind: keepValue, variable: arbitratorVariable}, "keep-candidate": {kind: keepValue, variable: candidateVariable},
		"keep-t233": {kind: keepValue, variable: userTimer.Variable()},
		"keep-t203": {kind: keepTime, variable: mediaTimer.Variable()}, "repeat-leaves-t132": {kind: keepTime, variable: userTimer.Variable()},
	}[step.Name]
	if timer, ok := m.timerOf(step.Object); ok && !known {
		e, known = map[string]effect{
			"start": {kind: startTimer, variable: timer.Variable()}, "stop": {kind: stopTimer, variable: timer.Variable()},
			"reset": {kind: resetCounter, variable: timer.Counter()}, "increment": {kind: incrementCounter, variable: timer.Counter()},
		}[step.Verb]
		// A timer is not reset, and a counter is not started.
		known = known && strings.EqualFold(m.model.Vocabulary[e.variable], step.Object)
	}
	if e.weight, e.step = tester.WeightOf(step.Level), step.Name; m.cat.IsLater(step.Since) {
		e.weight = tester.Open
	}
	switch {
	case known && e.kind >= keepValue:
		if e.weight != tester.Binding {
			t.effects = append(t.effects, e)
		}
	case known:
		if step.UnlessRunning {
			e.kind = startTimerUnlessRunning
		}
		if t.touches |= e.variable; e.kind == promoteCandidate {
			t.touches |= candidateVariable
		}
		if t.effects = append(t.effects, e); e.afresh() && e.weight == tester.Binding {
			t.Writes |= e.variable
		}
	case step.Verb == "enter":
		t.entering = tester.WeightOf(step.Level)
	case step.Verb == "send" && t.Answers:
		return fmt.Errorf("step %q sends a second message", step.Name)
	case step.Verb == "send":
		if t.answer, t.Answers = m.typeOf(step.Object); !t.Answers {
			return fmt.Errorf("step %q sends no message of the edition", step.Name)
		}
	case step.Name == "start-rtp" || step.Name == "stop-rtp" || step.Name == "stop-timers":
		// These go with the state that is entered.
	case step.Name == "store-talkers-ssrc":
		// Nothing reads it.
	case slices.Contains([]string{"start", "stop", "reset", "increment", "store", "clear", "promote", "forget", "take", "remove"}, step.Verb):
		return fmt.Errorf("step %q changes nothing that the edition has", step.Name)
	}
	return nil
}

package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/spec"
)

// stateID is a state of the machine. The constants are those that probes know; an edition may have more.
type stateID uint8

const (
	startStop stateID = iota
	silence
	hasNoPermission
	hasPermission
	pendingRequest
	pendingGranted
	pendingRelease
	queued
)

// weight is how far a right device is held to something.
type weight uint8

const (
	binding weight = iota
	advice
	open
)

func weightOf(level spec.Level) weight {
	return map[spec.Level]weight{spec.Should: advice, spec.May: open}[level]
}

// transition is a branch of the catalogue with its words resolved, or the discard of an input that no branch takes.
type transition struct {
	// id is its name on a path. branch is nil for a discard.
	id     string
	branch *spec.Branch
	enters stateID
	// weight is that of the whole branch, and entering that of its next state.
	weight, entering weight
	guard            []condition
	effects          []effect
	// answer is the message that it sends, if it answers.
	answer  codec.Type
	answers bool
	// reads decide whether it is taken, writes are set afresh by it, and open may or may not be changed by it.
	reads, writes, open variables
	// touches is all that it changes or may change.
	touches variables
	// indicates is set where its message must show the kind of call.
	indicates bool
	// unmistakable is set where no sibling sends the same message, or is as quiet on an expiry.
	unmistakable bool
	// neverQuiet marks an expiry on which each branch of the state sends something.
	neverQuiet bool
	// matters is false where it does nothing that a device must do.
	matters bool
	// siblings take the same inputs under other conditions.
	siblings []string
}

// cell is what a state does with a trigger.
type cell struct {
	transitions []*transition
	discard     *transition
}

// model is a catalogue made ready to follow. Nobody changes one.
type model struct {
	*mode
	cat *spec.Catalogue
	// states holds each state's name in the catalogue.
	states []string
	cells  [][numTriggers]cell
	// badly discards what is badly formatted, by state, and looped the device's own packets.
	badly  []*transition
	looped *transition
	// talking is the procedure for the user's media.
	talking *transition
	// expiring holds, by state, the timers whose expiry has a procedure there.
	expiring []variables
	// sending holds the timers whose expiry sends a message, and used the states that the edition has.
	sending map[codec.Type]variables
	used    map[stateID]bool
	byID    map[string]*transition
}

func newModel(cat *spec.Catalogue) (*model, error) {
	m := &model{
		mode: modeNamed(cat.Mode), cat: cat, byID: map[string]*transition{}, sending: map[codec.Type]variables{}, used: map[stateID]bool{},
		states: []string{"start-stop", "silence", "has-no-permission", "has-permission", "pending-request", "pending-granted", "pending-release", "queued"},
	}
	for _, branch := range cat.Branches {
		for _, state := range []string{branch.In, branch.Enter} {
			if !slices.Contains(m.states, state) {
				m.states = append(m.states, state)
			}
		}
	}
	for _, branch := range cat.Branches {
		t, err := m.resolve(branch)
		if err != nil {
			return nil, fmt.Errorf("edition %s: %s: %w", cat.Edition, branch.ID, err)
		}
		if m.byID[t.id] = t; branch.On == "media" {
			m.talking = t
		}
		if timer, expires := m.timerOf(branch.On); expires && t.answers {
			m.sending[t.answer] |= timerVariable(timer)
		}
		m.used[m.stateNamed(branch.In)] = true
	}
	m.looped = m.discarding(m.general+"/own-packets", 0)
	m.cells, m.expiring = make([][numTriggers]cell, len(m.states)), make([]variables, len(m.states))
	for s := range stateID(len(m.states)) {
		m.badly = append(m.badly, m.discarding(m.general+"/"+m.states[s]+"/badly-formatted", 0))
		for on := range firstExpiry + triggerID(len(m.timers)) {
			m.fill(s, on)
		}
	}
	return m, nil
}

func (m *model) stateNamed(name string) stateID { return stateID(slices.Index(m.states, name)) }

func (m *model) resolve(branch *spec.Branch) (*transition, error) {
	t := &transition{id: branch.ID, branch: branch, enters: m.stateNamed(branch.Enter), weight: weightOf(branch.Steps[len(branch.Steps)-1].Level)}
	timer, expires := m.timerOf(branch.On)
	if expires {
		t.reads = timerVariable(timer)
	}
	for _, words := range branch.If {
		c, reads, err := resolveCondition(words, timer)
		if err != nil {
			return nil, err
		}
		t.guard, t.reads = append(t.guard, c), t.reads|reads
	}
	for _, name := range branch.Open {
		v := m.variableNamed(name)
		if t.open |= v; v == 0 {
			return nil, fmt.Errorf("%q is nothing that a branch can leave open", name)
		}
	}
	for _, step := range branch.Steps {
		if err := m.resolveStep(t, step); err != nil {
			return nil, err
		}
		t.matters = t.matters || step.Level != spec.May && step.Name != "remain" && step.Name != "nothing-else"
	}
	if branch.In == "start-stop" {
		t.writes |= callVariable
	}
	// A Floor Release's indicator is laid down for a normal call only (ruling F3).
	t.touches, t.indicates = t.touches|t.open, branch.Has("indicator") && t.answer != codec.FloorRelease
	return t, nil
}

func (m *model) discarding(id string, reads variables) *transition {
	if m.byID[id] == nil {
		m.byID[id] = &transition{id: id}
	}
	m.byID[id].reads |= reads
	return m.byID[id]
}

func (m *model) fill(s stateID, on triggerID) {
	state, c := m.states[s], &m.cells[s][on]
	branches := m.cat.Procedures(state, m.triggerName(on))
	var reads variables
	for _, branch := range branches {
		t := m.byID[branch.ID]
		// It is taken only where those before it are not.
		reads |= t.reads
		t.reads, c.transitions = reads, append(c.transitions, t)
		if on >= firstExpiry && t.matters {
			m.expiring[s] |= timerVariable(timerID(on - firstExpiry))
		}
	}
	name := m.triggerName(on)
	if on == grantToMe || on == grantToOther {
		name, branches = "floor-granted", slices.Concat(branches, m.cat.Procedures(state, m.triggerName(grantToMe+grantToOther-on)))
	}
	var siblings []string
	for _, branch := range branches {
		siblings = append(siblings, branch.ID)
	}
	id := m.general + "/" + state + "/" + name
	switch {
	case len(branches) > 0:
		id = spec.ClauseOf(branches[0].ID) + "/otherwise"
	case on >= firstExpiry:
		id = m.general + "/stale-timer"
	case on > rtpTrigger:
		id = m.general + "/other-acts"
	}
	c.discard = m.discarding(cmp.Or(m.otherwise[[2]string{state, name}], id), reads)
	for _, t := range append(slices.Clip(c.transitions), c.discard) {
		t.siblings = siblings
	}
	for _, t := range c.transitions {
		t.unmistakable = (t.answers || on >= firstExpiry && len(c.transitions) > 1) &&
			!slices.ContainsFunc(c.transitions, func(other *transition) bool {
				return other != t && other.answers == t.answers && other.answer == t.answer
			})
	}
	if on >= firstExpiry && !slices.ContainsFunc(c.transitions, func(t *transition) bool { return !t.answers }) {
		for _, t := range c.transitions {
			t.neverQuiet = true
		}
	}
}

// requirementOf finds the requirement of a transition's first step with one of the verbs, or that of a discard.
func (m *model) requirementOf(t *transition, verbs ...string) *spec.Requirement {
	if t.branch == nil {
		return cmp.Or(m.cat.Requirement(t.id), m.cat.Requirement(t.id+"/discard"))
	}
	at := slices.IndexFunc(t.branch.Steps, func(step spec.Step) bool { return slices.Contains(verbs, step.Verb) })
	if at < 0 {
		at = len(t.branch.Steps) - 1
	}
	return m.cat.Requirement(t.id + "/" + t.branch.Steps[at].Name)
}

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
		"implicit-request": {withImplicitRequest, 0}, "at-limit": {atLimit, counterVariable(timer)}, "grant-waiting": {grantWaiting, timerVariable(userTimer)},
		"queueing": {usesQueueing, 0}, "queueable": {queueable, 0}, "queue-empty": {queueEmpty, queueVariable}, "queue-room": {queueHasRoom, queueVariable},
		"pre-empts": {preEmpts, priorityVariable | callVariable}, "outranks": {outranks, priorityVariable | callVariable},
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
)

type effect struct {
	kind     effectKind
	variable variables
	weight   weight
	step     string
}

// afresh reports whether the effect leaves nothing of its variable's earlier value.
func (e effect) afresh() bool {
	return e.kind != startTimerUnlessRunning && e.kind != incrementCounter && e.kind != enqueue && e.kind != dequeue && e.kind != removeFromQueue
}

func (m *model) resolveStep(t *transition, step spec.Step) error {
	e, known := map[string]effect{
		"store-arbitrator": {kind: storeArbitrator, variable: arbitratorVariable}, "clear-arbitrator": {kind: clearArbitrator, variable: arbitratorVariable},
		"promote-candidate": {kind: promoteCandidate, variable: arbitratorVariable},
		"store-candidate":   {kind: storeCandidate, variable: candidateVariable}, "clear-candidate": {kind: clearCandidate, variable: candidateVariable},
		"enqueue": {kind: enqueue, variable: queueVariable}, "dequeue": {kind: dequeue, variable: queueVariable},
		"remove-from-queue": {kind: removeFromQueue, variable: queueVariable},
		"forget-queue":      {kind: forgetQueue, variable: queueVariable}, "take-over-queue": {kind: takeOverQueue, variable: queueVariable},
		"start-rendering": {kind: startRendering, variable: renderingVariable}, "stop-rendering": {kind: stopRendering, variable: renderingVariable},
	}[step.Name]
	if timer, ok := m.timerOf(step.Object); ok {
		e, known = map[string]effect{
			"start": {kind: startTimer, variable: timerVariable(timer)}, "stop": {kind: stopTimer, variable: timerVariable(timer)},
			"reset": {kind: resetCounter, variable: counterVariable(timer)}, "increment": {kind: incrementCounter, variable: counterVariable(timer)},
		}[step.Verb]
	}
	switch {
	case known:
		if e.weight, e.step = weightOf(step.Level), step.Name; step.UnlessRunning {
			e.kind = startTimerUnlessRunning
		}
		if t.touches |= e.variable; e.kind == promoteCandidate {
			t.touches |= candidateVariable
		}
		if t.effects = append(t.effects, e); e.afresh() && e.weight == binding {
			t.writes |= e.variable
		}
	case step.Verb == "enter":
		t.entering = weightOf(step.Level)
	case step.Verb == "send" && !t.answers:
		if t.answer, t.answers = typeOf(step.Object); !t.answers {
			return fmt.Errorf("step %q sends no known message", step.Name)
		}
	}
	return nil
}

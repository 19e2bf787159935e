package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/tester"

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

// transition is a branch of the catalogue with its words resolved, or the discard of an input that no branch takes.
type transition struct {
	tester.Transition
	enters stateID
	// weight is that of the whole branch, and entering that of its next state.
	weight, entering weight
	guard            []condition
	effects          []effect
	// answer is the message that it sends, if it answers.
	answer codec.Type
	// open may or may not be changed by it, and touches is all that it changes or may change.
	open, touches variables
	// indicates is set where its message must show the kind of call.
	indicates bool
	// unmistakable is set where no sibling sends the same message, or is as quiet on an expiry.
	unmistakable bool
	// matters is false where it does nothing that a device must do.
	matters bool
}

// cell is what a state does with a trigger.
type cell struct {
	transitions []*transition
	discard     *transition
}

// Edition is a catalogue made ready to follow. Nobody changes one.
type Edition struct {
	model   tester.Model
	cat     *spec.Catalogue
	mode    registry.Mode
	decoder codec.Decoder
	// onNetwork is set where a server arbitrates, and later where the text is of a release after 13.
	onNetwork, later bool
	// ruled is how far the rulings hold a right device to take a transition.
	ruled func(p *Play, s *modelState, in *input, t *transition) weight
	// moves lists the inputs that a search may try, with the given peers, and identify is the probe for the model's state.
	moves    func(s *modelState, peers []Party, list []input) []input
	identify func(p *Play)
	editionTimers

	// states holds each state's name in the catalogue.
	states []string
	cells  [][numTriggers]cell
	// badly discards what is badly formatted, by state, and looped the device's own packets.
	// overrun and nameless discard the messages of 8.1.4 that cannot be read to their end, or that name nobody.
	badly                     []*transition
	looped, overrun, nameless *transition
	// talking is the procedure for the user's media.
	talking *transition
	// expiring holds, by state, the timers whose expiry has a procedure there.
	expiring []variables
	// since holds the version that brought each message.
	since map[codec.Type]spec.Version
	// notices holds what each timer's expiry must tell the user.
	notices [maxTimers]string
	// indicated is set where a request shows the kind of call.
	indicated bool
	// sending holds the timers whose expiry sends a message, and used the states that the edition has.
	sending map[codec.Type]variables
	used    map[stateID]bool
	byID    map[string]*transition
}

// Resolve reads a catalogue's triggers, conditions and steps. It refuses one that it could not follow.
func Resolve(cat *spec.Catalogue) (*Edition, error) {
	mode := registry.ModeNamed(cat.Mode)
	m := &Edition{
		cat: cat, mode: mode, decoder: mode.Edition(cat.Base).Decoder, moves: offNetworkMoves, identify: identifyOffNetwork, ruled: ruledOffNetwork,
		byID: map[string]*transition{}, sending: map[codec.Type]variables{}, used: map[stateID]bool{}, since: map[codec.Type]spec.Version{},
		states: []string{"start-stop", "silence", "has-no-permission", "has-permission", "pending-request", "pending-granted", "pending-release", "queued"},
		model: tester.Model{
			Vocabulary: tester.NewVocabulary("arbitrator", "candidate", "queue", "call", "priority", "RTP", "overriding", "overridden", "audio-ssrc"), Circumstances: callVariable,
			Transitions: map[string]*tester.Transition{}, Requirement: cat.Requirement,
			General: mode.General, Coding: "8", Robustness: mode.General + "/free-coding", Noun: "floor message",
		},
	}
	for _, t := range m.decoder.Types() {
		m.since[t] = cat.Since(slugOf(t))
	}
	m.onNetwork, m.later = device.Mode(mode.Name) == device.OnNetwork, m.decoder.Release >= registry.FirstLaterRelease
	switch {
	case m.onNetwork && m.later:
		m.moves, m.identify, m.ruled = dualFloorMoves, identifyOnNetwork, ruledOnNetworkR18
	case m.onNetwork:
		m.moves, m.identify, m.ruled = onNetworkMoves, identifyOnNetwork, ruledOnNetworkR13
	}
	for _, branch := range cat.Branches {
		for _, state := range []string{branch.In, branch.Enter} {
			if !slices.Contains(m.states, state) {
				m.states = append(m.states, state)
			}
		}
	}
	if err := m.addTimers(mode.Edition(cat.Base).Timers); err != nil {
		return nil, fmt.Errorf("edition %s: %w", cat.Edition, err)
	}
	for _, branch := range cat.Branches {
		if err := m.addBranch(branch); err != nil {
			return nil, fmt.Errorf("edition %s: %s: %w", cat.Edition, branch.ID, err)
		}
	}
	m.looped, m.overrun, m.nameless = m.discarding(mode.General+"/own-packets", 0), m.discarding("8.1.4/overrun", 0), m.discarding("8.1.4/missing-user-id", 0)
	m.cells, m.expiring = make([][numTriggers]cell, len(m.states)), make([]variables, len(m.states))
	for s := range stateID(len(m.states)) {
		m.badly = append(m.badly, m.discarding(mode.General+"/"+m.states[s]+"/badly-formatted", 0))
		for on := range numTriggers {
			m.fill(s, on)
		}
	}
	return m, nil
}

func (m *Edition) keep(t *transition) {
	m.byID[t.ID], m.model.Transitions[t.ID] = t, &t.Transition
}

func (m *Edition) stateNamed(name string) stateID { return stateID(slices.Index(m.states, name)) }

func (m *Edition) addBranch(branch *spec.Branch) error {
	if !m.hasTrigger(branch.On) {
		return fmt.Errorf("no trigger %q", branch.On)
	}
	t := &transition{enters: m.stateNamed(branch.Enter), weight: tester.WeightOf(branch.Steps[len(branch.Steps)-1].Level)}
	t.ID, t.Branch, t.Unprompted = branch.ID, branch, branch.On == userMedia
	timer, expires := m.timerOf(branch.On)
	if expires {
		t.Reads = timer.Variable()
	}
	for _, words := range branch.If {
		c, reads, err := resolveCondition(words, timer)
		if err != nil {
			return err
		}
		t.guard, t.Reads = append(t.guard, c), t.Reads|reads
	}
	for _, name := range branch.Open {
		v := m.model.Named(name)
		if t.open |= v; v == 0 {
			return fmt.Errorf("%q is nothing that a branch can leave open", name)
		}
	}
	for _, step := range branch.Steps {
		if err := m.resolveStep(t, step); err != nil {
			return err
		}
		t.matters = t.matters || step.Level != spec.May && step.Name != "remain" && step.Name != "nothing-else"
		if expires && step.Verb == "notify" && step.Level == spec.Shall && len(branch.If) == 0 {
			m.notices[timer] = strings.ReplaceAll(step.Object, "-", "_")
		}
	}
	if branch.In == "start-stop" {
		t.Writes |= callVariable
	}
	// A Floor Release's indicator is laid down for a normal call only (ruling F3).
	t.touches, t.indicates = t.touches|t.open, branch.Has("indicator") && t.answer != codec.FloorRelease
	m.indicated = m.indicated || t.indicates
	if m.keep(t); t.Unprompted {
		m.talking = t
	}
	if expires && t.Answers {
		m.sending[t.answer] |= timer.Variable()
	}
	m.used[m.stateNamed(branch.In)] = true
	return nil
}

func (m *Edition) discarding(id string, reads variables) *transition {
	if m.byID[id] == nil {
		m.keep(&transition{Transition: tester.Transition{ID: id}})
	}
	m.byID[id].Reads |= reads
	return m.byID[id]
}

func (m *Edition) fill(s stateID, on triggerID) {
	state, c := m.states[s], &m.cells[s][on]
	branches := m.cat.Procedures(state, m.triggerName(on))
	var reads variables
	for _, branch := range branches {
		t := m.byID[branch.ID]
		// It is taken only where those before it are not.
		reads |= t.Reads
		t.Reads, c.transitions = reads, append(c.transitions, t)
		if on >= firstExpiry && t.matters {
			m.expiring[s] |= timerID(on - firstExpiry).Variable()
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
	id := m.mode.General + "/" + state + "/" + name
	switch {
	case len(branches) > 0:
		id = spec.ClauseOf(branches[0].ID) + "/otherwise"
	case on >= firstExpiry:
		id = m.mode.General + "/stale-timer"
	case on > rtpTrigger:
		id = m.mode.General + "/other-acts"
	}
	if other := m.mode.Otherwise[[2]string{state, name}]; m.cat.Requirement(other+"/discard") != nil {
		id = other
	}
	c.discard = m.discarding(id, reads)
	for _, t := range append(slices.Clip(c.transitions), c.discard) {
		t.Siblings = siblings
	}
	for _, t := range c.transitions {
		t.unmistakable = (t.Answers || on >= firstExpiry && len(c.transitions) > 1) &&
			!slices.ContainsFunc(c.transitions, func(other *transition) bool {
				return other != t && other.Answers == t.Answers && other.answer == t.answer
			})
	}
	if on >= firstExpiry && !slices.ContainsFunc(c.transitions, func(t *transition) bool { return !t.Answers }) {
		for _, t := range c.transitions {
			t.NeverQuiet = true
		}
	}
}

package tester

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// Model is what the engine knows of a role's state machine.
type Model struct {
	Vocabulary
	Transitions map[string]*Transition
	// Requirement finds one by its ID; nil if there is none.
	Requirement func(id string) *spec.Requirement
	// General is the clause on input with no procedure, and Coding that on the form of messages.
	General, Coding string
	// Robustness is the ID of the requirement that fails if an input which has no other kills the device.
	Robustness string
	// Circumstances are the variables that Execution.Only words.
	Circumstances Variables
	// Joint is set where several branches answer each input together. Many faults then look like a wrong state of another branch.
	Joint bool
	// Noun is what the protocol calls its messages.
	Noun string
}

// Transition is a branch of the text, or the discard of an input that no branch takes.
type Transition struct {
	// ID is its name on a path. Branch is nil for a discard.
	ID     string
	Branch *spec.Branch
	// Reads decide whether it is taken, and Writes are set afresh by it.
	Reads, Writes Variables
	// Answers is set where it sends a message, and Unprompted where it has no input of its own.
	Answers, Unprompted bool
	// NeverQuiet marks an expiry on which each branch of the state sends something.
	NeverQuiet bool
	// Siblings take the same inputs under other conditions.
	Siblings []string
}

// RequirementOf finds the requirement of a transition's first step with one of the verbs, or else of its last, or that of a discard.
func (m *Model) RequirementOf(t *Transition, verbs ...string) *spec.Requirement {
	if t.Branch == nil {
		return cmp.Or(m.Requirement(t.ID), m.Requirement(t.ID+"/discard"))
	}
	at := slices.IndexFunc(t.Branch.Steps, func(step spec.Step) bool { return slices.Contains(verbs, step.Verb) })
	if at < 0 {
		at = len(t.Branch.Steps) - 1
	}
	return m.Requirement(t.ID + "/" + t.Branch.Steps[at].Name)
}

// Weight is how far a right device is held to something.
type Weight uint8

// The weights, strongest first.
const (
	Binding Weight = iota
	Advice
	Open
)

// WeightOf is a level as a weight.
func WeightOf(level spec.Level) Weight {
	switch level {
	case spec.Should:
		return Advice
	case spec.May:
		return Open
	}
	return Binding
}

// Package diagnosis tells the failures that are a device's faults from those that only follow from them.
//
// It sees checks as symptoms, each with the path of branches that led to it. A
// symptom is set aside only by a failure that stands on that path; every other failure stands.
package diagnosis

import (
	"iter"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/spec"
)

// The variables whose names the diagnosis knows. Any other, such as a timer, is only a name.
const (
	// State is the state of the machine, on which all that follows depends.
	State = "state"
	// Answer is which message a branch sends, if any, and Fields what is in it.
	Answer = "answer"
	Fields = "fields"
	// Rendering is whether the user hears media.
	Rendering = "rendering"
)

// RenderingOn is what a check on Rendering has got from a device that renders.
const RenderingOn = "rendering on"

// Clues say what a check that went wrong depends on. A report of format 1 may have none.
type Clues struct {
	// Variable is the part of the device that the check is about, such as "state" or "T203".
	Variable string `json:"variable,omitempty"`
	// Only names the circumstances, such as "private" or "emergency", unless they are the ordinary ones.
	Only []string `json:"only,omitempty"`
	// Uses has, for each branch of the path, the variables that the check relied on as that branch left them.
	Uses []string `json:"uses,omitempty"`
	// Behind lists the variables whose failure in the same scenario would be enough to explain this one.
	Behind []string `json:"behind,omitempty"`
	// Round lists the branches of the path that a replay went round, in which the check held.
	Round []string `json:"round,omitempty"`
	// Advised marks a check that is only advice, or was reached by way of advice.
	Advised bool `json:"advised,omitempty"`
	// AsIf lists the branches whose faults, once they are in the model, make it do just what the check saw.
	// Cleared lists those of the path whose faults make no difference to it.
	AsIf    []string `json:"as_if,omitempty"`
	Cleared []string `json:"cleared,omitempty"`
	// Joint marks a check of a device in which several branches answer each input together.
	Joint bool `json:"joint,omitempty"`
}

// Seen is what a play showed.
type Seen uint8

// What a play can show. A check that Held is a symptom only where its path is in doubt.
const (
	Held Seen = iota
	Blocked
	Warned
	Failed
)

// SeenAs is what a check with a verdict, as reports spell it, has seen; false if it has seen nothing.
func SeenAs(verdict string) (Seen, bool) {
	at := slices.Index([]string{"pass", "inconclusive", "warn", "fail"}, verdict)
	return Seen(max(at, 0)), at >= 0
}

// Symptom is a check in or before which the device did something wrong.
type Symptom struct {
	Requirement string
	Seen        Seen
	// Path is the branches passed through, and Siblings those that take the same inputs under other conditions.
	Path, Siblings []string
	// Local marks a failure that changes nothing later, such as a wrong field.
	Local bool
	// Direct marks what was seen at once, with no probe between the trigger and it.
	Direct bool
	// Disputed marks a failure that did not come back by another way.
	Disputed             bool
	Scenario, Play, Step int
	Clues
}

// Outcome is what becomes of a symptom.
type Outcome uint8

// The outcomes.
const (
	// Stands leaves the check as it was seen.
	Stands Outcome = iota
	// SetAside means that a fault on its path leaves it undecided.
	SetAside
	// Replaced means that a fault on its path explains it, and that a replay round the fault has judged it.
	Replaced
	// Void means that it rests on advice which the device does not follow.
	Void
)

// Finding is the diagnosis of one symptom.
type Finding struct {
	Outcome Outcome
	// Clause is the cause that it stands under, or that is in its way; empty if there is none.
	Clause string
}

// Fault is one thing that a branch was seen to get wrong.
type Fault struct {
	Branch, Variable string
	Only             []string
	// Binding is false where only advice was not followed.
	Binding bool
	// Disputed is set where each of its failures has held in a replay.
	Disputed bool
	// AtTimes is set on a message that is missing in some plays, and has come in others.
	AtTimes bool
}

// Applies reports whether the fault is to be expected in the given circumstances.
func (f Fault) Applies(only []string) bool {
	return !slices.ContainsFunc(f.Only, func(word string) bool { return !slices.Contains(only, word) })
}

// Diagnosis accounts for a list of symptoms.
type Diagnosis struct {
	// Findings go with the symptoms, one for one.
	Findings []Finding
	Faults   []Fault
	// Causes are the clauses at fault, in the order in which to mend them.
	Causes []string

	symptoms []Symptom
	plays    iter.Seq[Play]
	records  map[string]record
	// own is the branch that each symptom is about.
	own []string
	// faults are those that stand, and candidates all that have a failure, by branch.
	faults, candidates map[string][]*fault
}

// Play is the path of any play, right or wrong.
type Play struct {
	Scenario, Play int
	Path           []string
}

// Diagnose decides which failures stand.
func Diagnose(symptoms []Symptom, plays iter.Seq[Play]) *Diagnosis {
	d := &Diagnosis{plays: plays, Findings: make([]Finding, len(symptoms)), symptoms: symptoms, own: ownBranches(symptoms)}
	d.spreadDisputes()
	standing := d.findFaults()
	d.orderCauses(standing)
	for i := range symptoms {
		if !standing[i] {
			d.Findings[i] = d.account(i)
		}
		switch f, found := d.graver(i), &d.Findings[i]; {
		case found.Outcome != Stands:
			if f != nil && f.Binding && slices.Index(d.Causes, spec.ClauseOf(f.Branch)) > slices.Index(d.Causes, found.Clause) {
				found.Clause = spec.ClauseOf(f.Branch)
			}
		case f != nil && f.Binding:
			*found = Finding{SetAside, spec.ClauseOf(f.Branch)}
		case f != nil:
			*found = Finding{Void, spec.ClauseOf(f.Branch)}
		case standing[i]:
			found.Clause = spec.ClauseOf(d.own[i])
		}
	}
	return d
}

// Restates reports whether an ID is of an annex, which only sums up what the subclauses say.
func Restates(id string) bool { return id != "" && 'A' <= id[0] && id[0] <= 'Z' }

// ownBranches finds what each symptom is about. One that restates another of the same step is about that one's branch.
func ownBranches(symptoms []Symptom) []string {
	own, atStep := make([]string, len(symptoms)), map[[3]int]string{}
	for i := range symptoms {
		s := &symptoms[i]
		// A discard is a requirement and a branch at once.
		if own[i] = s.Requirement; !slices.Contains(s.Path, s.Requirement) {
			own[i] = s.Requirement[:max(strings.LastIndexByte(s.Requirement, '/'), 0)]
		}
		if !Restates(own[i]) {
			atStep[[3]int{s.Scenario, s.Play, s.Step}] = own[i]
		}
	}
	for i := range symptoms {
		if s := &symptoms[i]; Restates(own[i]) {
			if branch, ok := atStep[[3]int{s.Scenario, s.Play, s.Step}]; ok {
				own[i] = branch
			}
		}
	}
	return own
}

// spreadDisputes takes a failure for disputed where the same probe's has been in an ordinary call.
func (d *Diagnosis) spreadDisputes() {
	type probe struct{ branch, variable, end string }
	of := func(i int) probe {
		s := &d.symptoms[i]
		return probe{d.own[i], s.Variable, s.Path[len(s.Path)-1]}
	}
	disputed := map[probe]bool{}
	for i := range d.symptoms {
		if s := &d.symptoms[i]; s.Disputed && !s.Direct && len(s.Only) == 0 {
			disputed[of(i)] = true
		}
	}
	for i := range d.symptoms {
		if s := &d.symptoms[i]; len(s.Only) > 0 && !s.Direct && disputed[of(i)] {
			s.Disputed = true
		}
	}
}

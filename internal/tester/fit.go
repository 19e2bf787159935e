package tester

import (
	"fmt"
	"path"
	"slices"

	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Transcript is a role's own record of an execution's inputs and outputs.
type Transcript interface {
	// Digest is the same for executions that went alike.
	Digest() Digest
}

// Transcriber is the Player of a Fitter.
type Transcriber interface {
	// Transcript is nil if nothing has been given.
	Transcript() Transcript
}

// Fitter is a Role that can edit its model until that behaves as the device did.
type Fitter interface {
	NewFit() Fit
}

// Fitted is what a role keeps of a Fit for one course.
type Fitted interface{ Digest() Digest }

// Fit is a model with the edits that make it do what one device has done.
type Fit interface {
	// Refit takes in all the executions so far. Each element of the result lists edits that do equally well, the likeliest first.
	Refit(transcripts []Transcript) [][]Edit
	// Weigh says how those bear on a check of an execution, whose path had a length then.
	Weigh(t Transcript, passages int, r *spec.Requirement, about Aspect) Bearing
}

// Aspect is what a check has looked at.
type Aspect uint8

// Which packets came; a field that depends on the branch alone; one that depends on what the device has stored.
const (
	Packets Aspect = iota
	FixedField
	StoredField
)

func (c *Check) aspect() Aspect {
	switch {
	case !c.Local || c.Evidence != ByWire || c.relies&Answer != 0:
		return Packets
	case c.relies == 0:
		return FixedField
	}
	return StoredField
}

// Edit is a change to one transition of the model.
type Edit struct {
	*Transition
	// Broken is the requirement that it breaks, and Variable what it gets wrong.
	Broken   *spec.Requirement
	Variable Variables
	// Words follow "A device that".
	Words string
	// Passes is set where the transition only hands something on, and Widens where it takes inputs that it should not.
	Passes, Widens bool
}

// Bearing has places in the result of Refit.
type Bearing struct {
	// Needed are the edits without which the model would not do what the check saw. If there are none, Idle are those that make no difference to it.
	Needed, Idle []int
	// Vague is set where the Needed ones only lead to where the model cannot say what a device does.
	Vague bool
}

// weighed is a check that went wrong, with how the fit bears on it.
type weighed struct {
	scenario int
	*Check
	Bearing
	// inPassing marks a copy of one that is in no result.
	inPassing bool
}

// maxAlike is how many clauses may fail for a fault that the wire cannot place in one of them.
const maxAlike = 2

// fitModel tells each check that went wrong which faults account for it, and which do not.
func (l *Learning) fitModel(t *Tester) {
	fitter, ok := t.role.(Fitter)
	if !ok {
		return
	}
	checks, transcripts := l.unfitted(t)
	if len(checks) == 0 {
		return
	}
	if l.fit == nil {
		l.fit = fitter.NewFit()
	}
	groups := l.fit.Refit(transcripts)
	for i := range checks {
		c := &checks[i]
		c.Bearing = l.fit.Weigh(l.Results[c.scenario].Plays[c.Play].transcript, len(c.path), c.Requirement, c.aspect())
	}
	var inferred []weighed
	for g, group := range groups {
		causes, added := t.choose(group, slices.DeleteFunc(slices.Clone(checks), func(c weighed) bool { return !slices.Contains(c.Needed, g) }))
		inferred = append(inferred, added...)
		for _, e := range causes {
			t.label(checks, g, e)
		}
	}
	for _, c := range inferred {
		c.leanOn(c.AsIf[0])
		c.Variable = t.model.Vocabulary[c.variable]
		l.Results[c.scenario].Checks = append(slices.Clip(l.Results[c.scenario].Checks), *c.Check)
	}
}

// unfitted takes back what an earlier fit has said, and lists the checks that went wrong and all transcripts.
func (l *Learning) unfitted(t *Tester) (checks []weighed, transcripts []Transcript) {
	for i := range l.Results {
		r := &l.Results[i]
		if slices.ContainsFunc(r.Checks, func(c Check) bool { return c.inferred }) {
			r.Checks = slices.DeleteFunc(slices.Clone(r.Checks), func(c Check) bool { return c.inferred })
		}
		for _, plays := range [][]Played{r.Plays, r.Further} {
			for j := range plays {
				if plays[j].transcript != nil {
					transcripts = append(transcripts, plays[j].transcript)
				}
			}
		}
		for j := range r.Checks {
			c := &r.Checks[j]
			if !c.wrong() || c.path == nil || r.Plays[c.Play].transcript == nil {
				continue
			}
			if c.AsIf != nil {
				t.givePath(c)
			}
			c.AsIf, c.Cleared = nil, nil
			checks = append(checks, weighed{scenario: i, Check: c})
		}
		for j := 0; r.history != nil && j < len(r.history.incidental); j++ {
			if c := r.history.incidental[j]; !c.Local && r.Plays[c.Play].transcript != nil {
				checks = append(checks, weighed{scenario: i, Check: &c, inPassing: true})
			}
		}
	}
	return checks, transcripts
}

// choose picks among edits that do equally well, given the checks that they account for. One whose own check
// has failed comes first, and then a branch whose input the edit gives to another. Failing that, the failure is inferred.
func (t *Tester) choose(group []Edit, checks []weighed) (causes []Edit, inferred []weighed) {
	gravest := reports.Warn
	if slices.ContainsFunc(checks, func(c weighed) bool { return c.Verdict == reports.Fail && !c.Vague && !c.inPassing }) {
		gravest = reports.Fail
	}
	hasFailed := func(own *Transition) bool {
		return slices.ContainsFunc(checks, func(c weighed) bool {
			return (c.Verdict == gravest || c.Verdict == reports.Fail) && !c.Vague && !c.inPassing && c.isOf(own)
		})
	}
	for _, passes := range []bool{false, true} {
		for _, e := range group {
			known := slices.ContainsFunc(causes, func(other Edit) bool { return other.Broken.Clause == e.Broken.Clause })
			if e.Passes == passes && !known && hasFailed(e.Transition) && (len(causes) == 0 || !passes && len(causes) < maxAlike) {
				causes = append(causes, e)
			}
		}
	}
	if len(causes) > 0 {
		return causes, nil
	}
	for _, e := range group {
		for _, id := range e.Siblings {
			if sibling := t.model.Transitions[id]; e.Widens && hasFailed(sibling) {
				return []Edit{{Transition: sibling}}, nil
			}
		}
	}
	for _, e := range group {
		// A branch that is seen only to pass over advice may fit what another has left out, which is too little to fail it.
		warned := slices.ContainsFunc(checks, func(c weighed) bool {
			return c.Verdict == reports.Warn && !c.Vague && !c.inPassing && c.isOf(e.Transition)
		})
		if c := e.infer(checks); c.Check != nil && !warned && (c.Verdict == reports.Fail || gravest == reports.Warn) {
			return []Edit{e}, []weighed{c}
		}
	}
	return nil, nil
}

func (c *Check) isOf(t *Transition) bool { return path.Dir(c.Requirement.ID) == t.ID }

// infer makes the failure of an edit's requirement from the first of the gravest deviations that it accounts for.
func (e Edit) infer(checks []weighed) (made weighed) {
	plays := map[[2]int]bool{}
	for _, c := range checks {
		plays[[2]int{c.scenario, c.Play}] = true
		seen := c.Check
		if !seen.failed() {
			seen = seen.deviation
		}
		if seen == nil || c.Vague || WeightOf(e.Broken.Level) == Open {
			continue
		}
		better := made.Check == nil || made.Verdict == reports.Warn && seen.Verdict == reports.Fail && e.Broken.Level == spec.Shall ||
			len(seen.Only) < len(made.Only) && seen.Verdict == made.Verdict
		if better {
			own := *seen
			if own.Step, own.Play, own.Requirement = c.Step, c.Play, e.Broken; own.Verdict == reports.Fail {
				own.Verdict = broken(e.Broken.Level)
			}
			made = weighed{scenario: c.scenario, Check: &own}
		}
	}
	if c := made.Check; c != nil {
		c.attempt, c.inferred, c.origin, c.deviation, c.Local, c.SecondRoute, c.Evidence = noAttempt, true, nil, nil, false, false, ByProbe
		c.variable, c.AsIf, c.Cleared, c.Round, c.Behind = e.Variable, []string{e.ID}, nil, nil, nil
		c.Advised = c.Verdict == reports.Warn
		c.Inference = fmt.Sprintf("A device that %s would do just this, and what went wrong in %d plays.", e.Words, len(plays))
	}
	return made
}

// label tells each check how one edit bears on it. It is cleared only if it accounts for all that is wrong with its transition.
func (t *Tester) label(checks []weighed, group int, e Edit) {
	whole := !slices.ContainsFunc(checks, func(c weighed) bool {
		return c.failed() && !c.Local && !c.inPassing && c.isOf(e.Transition) && c.Needed == nil
	})
	for _, c := range checks {
		switch {
		case slices.Contains(c.Needed, group):
			c.AsIf = append(c.AsIf, e.ID)
			c.leanOn(e.ID)
			c.SecondRoute = c.SecondRoute && !c.isOf(e.Transition)
		case whole && slices.Contains(c.Idle, group) && slices.Contains(c.Leans, e.ID):
			c.Cleared = append(c.Cleared, e.ID)
		}
	}
}

// leanOn puts a branch on a check's path, which a right device need not have taken.
func (c *Check) leanOn(id string) {
	if !slices.Contains(c.Leans, id) {
		c.Leans, c.Uses = append([]string{id}, c.Leans...), append([]string{""}, c.Uses...)
	}
}

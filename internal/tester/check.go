package tester

import (
	"cmp"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

const (
	unusedOption = "the device did not use this option"
	tookOtherWay = "the way to it passes where a right device may do either, and this one does the other"
)

// Deviation is something that was seen not to hold.
type Deviation struct {
	Evidence Evidence
	// Variable is what it is about, and Relies what was looked at. With none, nothing on the way can be to blame.
	Variable, Relies Variables
	Expected, Got    string
	At               time.Duration
	// Surplus marks something that should not have come, whatever it was.
	Surplus bool
}

// check starts a check of this execution on a variable. What it looks at is relies.
func (x *Execution) check(r *spec.Requirement, evidence Evidence, variable, relies Variables) Check {
	c := Check{Requirement: r, Evidence: evidence, Step: x.stepIndex, path: slices.Clip(x.Path), variable: variable, relies: relies}
	c.subject, c.tested, c.probeAt = subject{variant: x.Course.Variant, step: x.stepIndex}, x.When.Tested, cmp.Or(x.Probe.at, len(x.Path))
	if t := x.meant(x.Step); t != nil && t.Unprompted {
		c.tested = t
	}
	c.Variable, c.Only, c.Advised = x.tester.model.Vocabulary[variable], x.Only, x.Rests != Binding || r.Level != spec.Shall
	c.Joint = x.tester.model.Joint
	c.unreadable = relies&Answer != 0 && slices.ContainsFunc(x.codingErrors, func(e CodingError) bool { return e.Fatal })
	return c
}

// Note gives the step's requirements a verdict that blames nobody.
func (x *Execution) Note(verdict reports.Verdict, evidence Evidence, why string) {
	for _, r := range x.Step.Requirements {
		c := x.check(r, evidence, 0, Answer)
		c.Verdict, c.Got = verdict, why
		x.Checks = append(x.Checks, c)
	}
}

// Refute says that the step's requirements were seen not to hold.
func (x *Execution) Refute(d Deviation) {
	for _, r := range x.Step.Requirements {
		x.Checks = append(x.Checks, x.failure(x.deviating(r, d)))
	}
}

func (x *Execution) deviating(r *spec.Requirement, d Deviation) Check {
	c := x.check(r, d.Evidence, d.Variable, d.Relies)
	c.Local, c.Expected, c.Got, c.At, c.unreadable = d.Variable != Answer, d.Expected, d.Got, d.At, c.unreadable && !d.Surplus
	return c
}

// InPassing keeps a failure of something that the execution is not about.
func (x *Execution) InPassing(r *spec.Requirement, d Deviation) {
	if c := x.failure(x.deviating(r, d)); c.wrong() {
		x.incidental = append(x.incidental, c)
	}
}

// TookSibling keeps, once, that the When was answered as by another branch, whose condition did not hold.
func (x *Execution) TookSibling(sibling *Transition, d Deviation) {
	c := x.deviating(x.tester.model.RequirementOf(sibling, "send"), d)
	if at := slices.IndexFunc(c.path, func(step Passage) bool { return step.Transition == x.When.Tested && step.Phase == Body }); at >= 0 {
		c.path = c.path[:at]
	}
	c.Local = true
	if c = x.failure(c); c.wrong() && !slices.ContainsFunc(x.incidental, func(other Check) bool { return other.Requirement == c.Requirement }) {
		x.incidental = append(x.incidental, c)
	}
}

// NotReached says that the device has not let the step's requirements be judged.
func (x *Execution) NotReached(why string, at time.Duration) {
	for _, r := range x.Step.Requirements {
		c := x.check(r, "", 0, Answer)
		c.Got, c.At = why, at
		x.Checks = append(x.Checks, x.blocked(c))
	}
}

// Unseen says that nothing shows the step's requirements. lack, if given, is what the device would have to offer.
func (x *Execution) Unseen(lack string) {
	for _, r := range x.Step.Requirements {
		c := x.check(r, "", 0, 0)
		c.Verdict, c.Got = reports.NotObservable, whyUnseen(r, lack)
		x.Checks = append(x.Checks, c)
	}
}

func whyUnseen(r *spec.Requirement, lack string) string {
	if r.Unseen != "" && lack != "" {
		return r.Unseen + ", and " + lack
	}
	return cmp.Or(r.Unseen, lack, "nothing outside the device can see it")
}

// WellCoded passes those of the step's requirements that no coding error has broken.
// Every execution reports the ones that were broken, with or without such a step.
func (x *Execution) WellCoded() {
	for _, r := range x.Step.Requirements {
		if !x.miscodes(r.ID) {
			x.Checks = append(x.Checks, Check{Requirement: r, Verdict: reports.Pass, Evidence: ByWire, Step: x.stepIndex, attempt: noAttempt})
		}
	}
}

// failure completes a check that failed in this execution. It weighs no more than the least that the execution rests on.
func (x *Execution) failure(c Check) Check {
	// A timer that the When has started excuses neither a missing answer to it nor a wrong field.
	if direct := x.Phase == Body && c.variable&Outputs != 0 && x.When.WasFleeting == ""; x.Fleeting != "" && !direct {
		c.Verdict, c.Expected, c.Got = reports.NotObservable, "", x.Fleeting
		return c
	}
	switch max(WeightOf(c.Requirement.Level), x.Rests) {
	case Open:
		c.Verdict, c.Expected, c.Got = reports.NotApplicable, "", unusedOption
		if c.Requirement.Level != spec.May {
			c.Verdict, c.Got = reports.NotObservable, tookOtherWay
		}
		return c
	case Advice:
		c.Verdict = reports.Warn
	default:
		c.Verdict = reports.Fail
	}
	x.tester.givePath(&c)
	return c
}

// blocked completes a check that the device did not let the execution get to.
func (x *Execution) blocked(c Check) Check {
	if (x.Rests == Open || x.Fleeting != "") && !x.abortedBy(killed) {
		c.Verdict, c.Expected, c.Got = reports.NotObservable, "", cmp.Or(x.Fleeting, tookOtherWay)
		return c
	}
	c.Verdict = reports.Inconclusive
	x.tester.givePath(&c)
	return c
}

// aborted is a check that the execution did not get to, or that ended it.
func (x *Execution) aborted(r *spec.Requirement, step int, variable Variables) Check {
	a := x.Abort
	c := x.check(r, "", variable, x.reliesAtEnd(variable))
	c.Step, c.subject.step, c.Expected, c.Got, c.At = step, step, a.Expected, a.got, a.at
	switch a.Cause {
	case Refuted:
		c.Evidence, c.deviation = x.Probe.Evidence, x.deviation()
		return x.failure(c)
	case killed:
		if variable == 0 || len(x.Path) == x.Probe.at || x.Probe.at == 0 {
			return x.blocked(c)
		}
		// What the When has left wrong may be what makes the input fatal.
		c.Evidence = ByProbe
		return x.failure(c)
	case Blocked:
		c.deviation = x.deviation()
		return x.blocked(c)
	case Lost:
		c.Verdict = reports.Inconclusive
	case Unobservable:
		c.Verdict = reports.NotObservable
	case Inapplicable:
		c.Verdict = reports.NotApplicable
	}
	return c
}

// reliesAtEnd is what the end of a probe for a variable has looked at.
func (x *Execution) reliesAtEnd(v Variables) Variables {
	switch a := x.Abort; {
	case x.abortedBy(killed):
		return Answer | State
	case a != nil && a.relies != 0:
		return a.relies
	case a != nil && a.missing || x.Probe.Evidence == ByProbe:
		return Answer
	}
	return v | State
}

// deviation is the check that fails if the last transition is to answer for the abort; nil if none could.
func (x *Execution) deviation() *Check {
	a, t := x.Abort, x.Path.Last()
	if t == nil || x.Probe.whenMissed || !a.missing && (a.would == "" || a.content) {
		return nil
	}
	verb := "nothing"
	if a.missing {
		verb = "send"
	}
	requirement := cmp.Or(x.Broken, x.tester.model.RequirementOf(t, verb))
	if requirement == nil {
		return nil
	}
	c := x.failure(x.deviating(requirement, Deviation{Evidence: ByWire, Variable: Answer, Relies: x.reliesAtEnd(0), Expected: a.Expected, Got: a.got, At: a.at}))
	if !c.wrong() {
		return nil
	}
	return &c
}

package tester

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Assertion says that a variable of the device is as the model has it. With none, it stands for each that the scenario has not named.
type Assertion struct {
	Variable Variables
	// Asserts is what its probes may take for granted, whatever its weight.
	Asserts Variables
	// Searched marks one that has no probe of its own, so that one is searched for.
	Searched bool
	// Set marks a timer or counter that the When gave a value, which is verified under both sets of values.
	Set bool
	// Implied marks one that comes from "nothing else changes".
	Implied      bool
	Step         int
	Requirements []*spec.Requirement
}

// Assert keeps an assertion of the present step, to be verified when its block ends.
func (x *Execution) Assert(a Assertion) {
	if !x.Replay && x.Abort == nil {
		a.Step, a.Requirements = x.stepIndex, x.Step.Requirements
		x.assertions = append(x.assertions, a)
	}
}

// Probe is one experiment on an assertion. It only gives inputs: the model says what must come of them.
type Probe struct {
	Name string
	// Set is the set of values that it runs under. Again marks a probe that also runs under the first.
	Set   int
	Again bool
	// Transfer sums up the inputs that lead to where the assertion shows, and Sequence those that a search has found.
	Transfer, Sequence Digest
	// Give gives them all, and sets the phase to Probing when the transfer is over.
	Give func(Player)
}

// Comparison is an assertion beside what the device reports of it.
type Comparison struct {
	Known, Holds  bool
	Expected, Got string
}

// Verification is an assertion with all the evidence that can be had for it.
type Verification struct {
	Assertion
	Probes   []Probe
	Reported Comparison
	// Behind is the variables that its probes would fail with.
	Behind Variables
	// Premise words the assertion, to follow "A device that".
	Premise func() string
	// Ready, if set, is called before the probes are executed, and may change them. simulate shows where one would lead.
	Ready func(v *Verification, simulate func(*Probe) *Execution)

	// end is the number of steps that lead to the assertion.
	end      int
	overlook bool
	// said is the check that the reported state makes.
	said Check
}

func (r *Run) subjectOf(a *Assertion) subject {
	return subject{r.course.Variant, a.Step, a.Variable, int(Flags(r.course.Set == SecondSet))}
}

func anyShall() *spec.Requirement { return &spec.Requirement{Level: spec.Shall} }

func (r *Run) plan(assertions []Assertion, missed bool) {
	x := r.main
	verifications := x.player.Verifications(assertions, r.planned == nil)
	if x.Abort != nil {
		for _, a := range assertions {
			for _, requirement := range a.Requirements {
				x.Checks = append(x.Checks, x.aborted(requirement, a.Step, 0))
			}
		}
		return
	}
	for _, v := range verifications {
		if chosen, ok := r.planned[r.subjectOf(&v.Assertion)]; ok {
			v.Probes = chosen.probes
		} else if r.planned != nil {
			continue
		}
		if v.end, v.overlook = r.next, missed; v.Reported.Known {
			v.said = x.check(anyShall(), ByState, v.Variable, v.Variable|State)
			if v.said.Verdict = reports.Pass; !v.Reported.Holds {
				v.said.Expected, v.said.Got, v.said.At = v.Reported.Expected, v.Reported.Got, x.Now()
				v.said = x.failure(v.said)
			}
		}
		r.verifications = append(r.verifications, v)
	}
}

// verify executes an assertion's probes. alive says that the execution as written showed the device to be there.
func (r *Run) verify(v *Verification, alive bool) {
	if v.Ready != nil {
		simulation := &Run{t: r.t.role.Simulation(), steps: r.steps, course: r.course}
		v.Ready(v, func(probe *Probe) *Execution { return simulation.replay(v, probe) })
	}
	var checks []Check
	conclusive, halfSeen, partial := len(v.Probes) > 0, false, r.planned[r.subjectOf(&v.Assertion)].partial
	for i := range v.Probes {
		probe := &v.Probes[i]
		if r.result.Lost != nil {
			checks, conclusive = append(checks, Check{Verdict: reports.Inconclusive, Got: r.result.Lost.Error()}), false
			continue
		}
		x, tried := r.t.retry(func() *Execution { return r.replay(v, probe) })
		c := tried.qualify(x.conclude(v))
		if c.deviation != nil && x.abortedBy(Refuted) {
			c.origin = &origin{r.steps, r.course, v, probe}
		}
		// That a timer runs says nothing of its length.
		c.vouched = v.Reported.Known && v.Reported.Holds && v.Variable&(Timers|Counters) == 0
		c.Play, c.subject.set = r.keep(x, probe.Name), int(Flags(probe.Again))
		conclusive = conclusive && c.passed() && !x.Probe.Weak
		halfSeen = halfSeen || c.Verdict == reports.NotObservable && probe.Set == 0 && !x.Probe.OnlyRefutes
		checks = append(checks, c)
	}
	// A timer seen from one side only has not been seen.
	if halfSeen || partial {
		checks = slices.DeleteFunc(checks, Check.passed)
	}
	if c, counts := v.weighReport(conclusive, alive); counts && (!c.passed() || !partial) {
		checks = append(checks, c)
	}
	if len(checks) == 0 && !v.Implied && !partial {
		checks = append(checks, Check{Verdict: reports.NotObservable})
	}
	for _, c := range checks {
		set := c.subject.set
		c.Step, c.subject = v.Step, r.subjectOf(&v.Assertion)
		c.subject.set = max(c.subject.set, set)
		for _, requirement := range v.Requirements {
			r.result.Checks = append(r.result.Checks, c.on(requirement))
		}
	}
}

// conclude is the check that a probe's execution makes.
func (x *Execution) conclude(v *Verification) Check {
	if x.abortedBy(Refuted) && v.Variable&(Timers|Counters) != 0 && !x.dependsOn(v.Variable) {
		// The probe has gone wrong for another reason than the one that it was to show.
		x.Abort.Cause = Blocked
	}
	var c Check
	switch {
	case x.Abort != nil:
		if c = x.aborted(anyShall(), v.Step, v.Variable); c.failed() {
			c.Inference = x.infer(v)
		}
	case x.Probe.OnlyRefutes:
		return Check{Verdict: reports.NotObservable}
	default:
		c = x.check(anyShall(), x.Probe.Evidence, v.Variable, x.reliesAtEnd(v.Variable))
		c.Verdict = reports.Pass
	}
	if c.behind = v.Behind; x.Probe.whenMissed {
		c.behind |= Answer
	}
	if c.wrong() {
		c.Behind = x.tester.model.list(c.behind)
	}
	return c
}

// infer says in a sentence why the end of a probe refutes its assertion.
func (x *Execution) infer(v *Verification) string {
	would, did := x.Abort.would, x.Abort.did
	if would == "" {
		would, did = "show "+x.Abort.Expected, "showed "+x.Abort.got
	}
	return fmt.Sprintf("A device that %s would %s; this one %s.", v.Premise(), would, did)
}

// on is an assertion's check as one on a requirement.
func (c Check) on(requirement *spec.Requirement) Check {
	c.Requirement, c.Advised = requirement, c.Advised || requirement.Level != spec.Shall
	switch {
	case c.wrong() && c.Verdict != reports.Inconclusive && requirement.Level == spec.May:
		c.Verdict, c.Expected, c.Got, c.Inference, c.Leans, c.Rivals, c.Clues = reports.NotApplicable, "", unusedOption, "", nil, nil, diagnosis.Clues{}
	case c.Verdict == reports.Fail:
		c.Verdict = broken(requirement.Level)
	case c.Verdict == reports.NotObservable && c.Got == "":
		c.Got = whyUnseen(requirement, "")
	}
	return c
}

// weighReport is what the device said of an assertion, which never outweighs what the wire showed.
func (v *Verification) weighReport(conclusive, alive bool) (c Check, counts bool) {
	switch c = v.said; {
	case !v.Reported.Known || v.Reported.Holds && (!alive || v.Implied):
		return c, false
	case !v.Reported.Holds && conclusive && c.wrong():
		c.Verdict, c.Contradicted, c.Expected = reports.NotObservable, true, ""
		c.Got = v.Reported.Got + ", but the wire shows " + v.Reported.Expected
	}
	return c, true
}

// withdrawContradiction takes one back: after a fault, it may well be the probe that is misled.
func (c *Check) withdrawContradiction() {
	c.Contradicted, c.Leans, c.Rivals, c.Uses = false, nil, nil, nil
	c.Got = "the reported state and a probe disagree, after the device has gone wrong"
}

// replay does the steps up to an assertion again, and then one probe.
func (r *Run) replay(v *Verification, probe *Probe) *Execution {
	x := r.t.role.NewPlayer(probe.Set, r.course).Execution()
	x.overlook, x.Untraced = v.overlook, r.screening
	if x.replay(r.steps[:v.end]); x.player.EndReaction() {
		x.Try(&v.Assertion, probe)
	}
	return x
}

// Try goes on from the end of a block with a probe.
func (x *Execution) Try(a *Assertion, probe *Probe) {
	// The reaction to the When has been judged.
	x.Phase, x.Asserted, x.Probe.whenMissed = Preamble, a.Asserts, x.When.Missed
	x.player.Settle()
	x.Probe.from, x.Probe.at = len(x.trace), len(x.Path)
	probe.Give(x.player)
	if x.player.Settle(); x.Abort == nil && !x.Alive && !x.Simulated && !x.Untraced {
		x.player.CheckLiveness()
	}
}

// dependsOn reports whether a probe's abort could come of a wrong value that the When has left.
func (x *Execution) dependsOn(v Variables) bool {
	live := x.reliesAtEnd(v)
	for _, step := range x.Path.from(x.Probe.at) {
		if !step.Confirmed {
			live |= step.Reads
		}
	}
	return live&v != 0
}

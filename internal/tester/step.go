package tester

import "github.com/floorcheck/floorcheck/spec"

// Keyword is a step's part in a scenario.
type Keyword int

// A Given leads up to what is tested, a When is tested, and a Then judges.
const (
	Given Keyword = iota
	When
	Then
)

// Step is one step of a scenario.
type Step struct {
	Keyword Keyword
	// Do is nil for a step that the edition leaves out.
	Do func(Player)
	// Requirements are what a Then judges.
	Requirements []*spec.Requirement
	// Branch, if set, is the procedure that the When before this Then is meant to reach.
	Branch *spec.Branch
}

// Variant is a scenario in other circumstances, or with its When in another form. It is comparable.
type Variant interface {
	// String words it for the name of an execution.
	String() string
	// IsForm reports whether only the form of the When differs.
	IsForm() bool
	// IsIn reports whether a check's circumstances are the variant's.
	IsIn(only []string) bool
}

// SecondSet is the number of the set of values under which timers and counters are verified again, and SecondSetWords is its name.
const (
	SecondSet      = 1
	SecondSetWords = "second set of values"
)

// Course is how a scenario is executed. The zero value is as written.
type Course struct {
	Variant Variant
	// Set, unless it is 0, takes the place of every other set of values.
	Set int
	// Hazards are what transfer sequences and probes go round, and Overlooked those whose answers are not awaited.
	Hazards    Hazards
	Overlooked []*Transition
	// Fit, if set, tells what the device's faults do on a way.
	Fit    Fit
	Fitted Fitted
	Detour *Detour
	// Way, unless it is 0, tells this way to the When from the scenario's own and from others. Differs is what it leaves otherwise.
	Way     Digest
	Differs Variables
}

// Detour is a preamble in place of the steps before a When.
type Detour struct {
	// When is that step's place, and Tested the transition that it is to take.
	When   int
	Tested *Transition
	Give   func(Player)
}

// meant is the transition that a step's When is meant to reach, if it names one.
func (x *Execution) meant(step *Step) *Transition {
	if step == nil || step.Branch == nil {
		return nil
	}
	return x.tester.model.Transitions[step.Branch.ID]
}

// Perform does one of a scenario's steps.
func (x *Execution) Perform(step *Step, index int) {
	c, d := x.Course, x.Course.Detour
	if d != nil && index == d.When {
		x.Phase = Preamble
		d.Give(x.player)
	}
	if step.Do == nil || x.Abort != nil || d != nil && index < d.When {
		return
	}
	x.Step, x.stepIndex, x.Phase = step, index, Body
	if step.Keyword == Given {
		x.Phase = Preamble
	}
	switch meant := x.meant(step); {
	case meant != nil && meant != x.When.Tested && !meant.Unprompted:
		x.CannotSee("with this device's values, the steps do not lead to " + meant.ID)
	case step.Keyword != Then || d == nil && c.Variant == nil && c.Set == 0:
		step.Do(x.player)
	case d != nil && x.When.Tested != d.Tested:
		x.CannotSee("with this device's values, the other way does not lead to " + d.Tested.ID)
	default:
		if before := len(x.assertions); !x.player.Fits(step.Do) {
			x.assertions = x.assertions[:before]
		}
	}
}

// Replay does some steps and judges none.
func (t *Tester) Replay(steps []Step, set int, c *Course) *Execution {
	x := t.role.NewPlayer(set, c).Execution()
	x.replay(steps)
	return x
}

func (x *Execution) replay(steps []Step) {
	x.Replay = true
	for i := range steps {
		x.Perform(&steps[i], i)
	}
}

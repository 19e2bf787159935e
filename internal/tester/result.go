package tester

import (
	"time"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Evidence is how a check saw what it saw.
type Evidence string

// The kinds of evidence.
const (
	ByWire         Evidence = "wire"
	ByProbe        Evidence = "probe"
	ByNotification Evidence = "notification"
	ByState        Evidence = "state"
)

// Result is what one scenario showed.
type Result struct {
	Checks []Check
	// Plays are the scenario as written, and then its probes.
	Plays []Played
	// Lost is why the device went away, if it did.
	Lost error
	// Further are the executions that showed nothing new, without their traces.
	Further []Played

	history *history
}

// Played is the record of one execution.
type Played struct {
	Name  string
	Trace []Record
	// From is where in Trace the probe starts.
	From int
	// Leans are the branches that the execution passes through.
	Leans []string
	// Took is the time on the device's clock.
	Took time.Duration

	transcript Transcript
}

// Check is one observation about one requirement.
type Check struct {
	Requirement *spec.Requirement
	Verdict     reports.Verdict
	Evidence    Evidence
	// Step and Play index the scenario's steps and Result.Plays.
	Step, Play    int
	Expected, Got string
	At            time.Duration
	// Leans, in order, is set where the device did something wrong: in this check, or on the way to it.
	Leans []string
	// Rivals are further branches that could have taken one of the inputs.
	Rivals []string
	// Local marks a fault that leaves later behaviour as it was.
	Local bool
	// SecondRoute marks a failure that did not come back when the scenario took another way, or that the reported state is against.
	SecondRoute bool
	// Unstable marks a check that failed one try and passed another.
	Unstable bool
	// Contradicted marks a reported state that the wire showed to be untrue.
	Contradicted bool
	// Inference says why what a probe saw refutes the requirement.
	Inference string
	diagnosis.Clues

	// path led to the check, which is about variable and looked at relies.
	path             Path
	variable, relies Variables
	// vouched is set where the device's own report, or another scenario, bears out what its probe refutes.
	vouched bool
	// unreadable is set where the device had sent something that could not be read.
	unreadable bool
	// tested is the transition of the When, probeAt where the path's probe starts, and behind what that probe leans on.
	tested  *Transition
	probeAt int
	behind  Variables
	subject subject
	attempt int
	// index is its place in the result.
	index int
	// deviation is the check that fails if the last transition is to answer for where the execution deviated.
	deviation *Check
	// inferred marks the failure of an edit that the model needs, where no check of its own has failed.
	inferred bool
	// origin is set on a probe's failure.
	origin *origin
}

// wrong reports whether the device misbehaved in or before the check.
func (c Check) wrong() bool { return c.Leans != nil && c.Verdict != reports.Pass && !c.Contradicted }

// mayMislead reports whether it did so in a way that may change what it does later.
func (c Check) mayMislead() bool { return c.wrong() && !c.Local }

func (c Check) passed() bool { return c.Verdict == reports.Pass }

func (c Check) failed() bool { return c.Verdict == reports.Fail || c.Verdict == reports.Warn }

// broken is the verdict on a requirement that was seen not to hold.
func broken(level spec.Level) reports.Verdict {
	return [...]reports.Verdict{Binding: reports.Fail, Advice: reports.Warn, Open: reports.NotApplicable}[WeightOf(level)]
}

package bench

import (
	"time"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// Verdict is the outcome of a check.
type Verdict string

// The verdicts.
const (
	Pass          Verdict = "pass"
	Fail          Verdict = "fail"
	Warn          Verdict = "warn"
	Inconclusive  Verdict = "inconclusive"
	NotObservable Verdict = "not_observable"
	NotApplicable Verdict = "not_applicable"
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
	// Further are the plays that showed nothing new, without their traces.
	Further []Played

	history *history
}

// Played is the record of one play.
type Played struct {
	Name  string
	Trace []Record
	// From is where in Trace the probe starts.
	From int
	// Leans are the branches that the play passes through.
	Leans []string
	// Took is the time on the device's clock.
	Took time.Duration
}

// Check is one observation about one requirement.
type Check struct {
	Requirement *spec.Requirement
	Verdict     Verdict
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
	// SecondRoute marks a failure that did not come back when the scenario took another way.
	SecondRoute bool
	// Unstable marks a check that failed one try and passed another.
	Unstable bool
	// Contradicted marks a reported state that the wire showed to be untrue.
	Contradicted bool
	// Inference says why what a probe saw refutes the requirement.
	Inference string
	diagnosis.Clues

	// path led to the check, which is about variable and looked at relies.
	path             path
	variable, relies variables
	// unreadable is set where the device had sent something that could not be read.
	unreadable bool
	// tested is the transition of the When, probeAt where the path's probe starts, and behind what that probe leans on.
	tested  *transition
	probeAt int
	behind  variables
	subject subject
	attempt int
	// index is its place in the result.
	index int
	// astray is the check that fails if the last transition is to answer for where the play went astray.
	astray *Check
	// origin is set on a probe's failure.
	origin *origin
}

// wrong reports whether the device misbehaved in or before the check.
func (c Check) wrong() bool { return c.Leans != nil && c.Verdict != Pass && !c.Contradicted }

// RecordKind says what a line of a trace is.
type RecordKind string

// The kinds of record.
const (
	FloorRecord   RecordKind = "floor"
	MediaRecord   RecordKind = "media"
	UserRecord    RecordKind = "user"
	NotifyRecord  RecordKind = "notify"
	TimerRecord   RecordKind = "timer"
	MissingRecord RecordKind = "missing"
	NoteRecord    RecordKind = "note"
)

// Record is one line of a trace. A datagram has Data, and a Label only if it is bad on purpose.
type Record struct {
	At    time.Duration
	Kind  RecordKind
	From  string
	Label string
	Data  []byte
	// A burst of media is one record: Count packets, the last of them Last, at Until.
	Count int
	Until time.Duration
	Last  []byte
	// Trigger marks the input of a When.
	Trigger bool
}

// broken is the verdict on a requirement that was seen not to hold.
func broken(level spec.Level) Verdict {
	switch level {
	case spec.May:
		return NotApplicable
	case spec.Should:
		return Warn
	default:
		return Fail
	}
}

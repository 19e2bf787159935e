package tester

import (
	"errors"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// Phase says what it means if the device does not do as the model says.
type Phase uint8

// The phases.
const (
	Preamble Phase = iota // on the way to a test: the execution is blocked
	Body                  // a When: the Then steps say
	Probing               // the assertion under test is refuted
)

// Cause is why an execution ended early.
type Cause uint8

// The causes.
const (
	Refuted Cause = iota
	Blocked
	Unobservable
	Inapplicable
	Lost
	// killed means that the device has not survived the last input, each time that it was tried.
	killed
)

// Abort is the early end of an execution.
type Abort struct {
	Cause    Cause
	Expected string
	// Timing marks one that a late harness may have caused.
	Timing bool

	got string
	at  time.Duration
	// would and did word the same as what a right device and this one do.
	would, did string
	// missing is set where a message did not come, and content where it said something else.
	missing, content bool
	// relies is what must be right for it not to happen, if not just the last answer.
	relies Variables
	err    error
	// died is set where the device was lost while it acted on an input, and repeat where its control wants the execution again.
	died, repeat bool
}

// Execution is one pass over a scenario's steps. Once it has been aborted, its methods do nothing.
type Execution struct {
	Course *Course
	Phase  Phase
	Abort  *Abort
	// Broken, if set, is the requirement that the abort breaks, where that is not of the last transition.
	Broken *spec.Requirement
	// Replay is set when the Then steps were judged before, and only move the model on.
	Replay bool
	// Untraced marks an execution that is done again if it shows anything.
	Untraced bool
	// Simulated marks one with no device, in which all goes as the model says.
	Simulated bool
	Begun     bool
	// BusyUntil is how long the device may still be acting on the last input.
	BusyUntil time.Duration
	// Lasted is the time on the device's clock so far.
	Lasted time.Duration

	Step   *Step
	When   Reaction
	Checks []Check
	Observations
	History
	Probe ProbeState

	tester    *Tester
	player    Player
	stepIndex int
	// overlook is set when a When's answer is known to be missing.
	overlook   bool
	assertions []Assertion
	// incidental are the failures that were seen in passing.
	incidental []Check
	trace      []Record
}

// Reaction is what came of the last When.
type Reaction struct {
	Tested *Transition
	// Missed is set where its answer did not come in time.
	Missed bool
	// WasFleeting is the execution's Fleeting before it.
	WasFleeting string
}

// History is the way that an execution has come, and how far a failure at its end can be trusted.
type History struct {
	Path Path
	// Rests is the least binding thing that it has relied on, apart from what is Asserted.
	Rests    Weight
	Asserted Variables
	// Only words what is out of the ordinary in it, and Mixed is set where that held for a part of it only.
	Only  []string
	Mixed bool
	// Fleeting names a timer that has run, and is so short that the model may have lost track of the device.
	Fleeting string
	// last is the last input, should the device not survive it.
	last fatalInput
}

// ProbeState is what an execution keeps of its probe.
type ProbeState struct {
	Evidence Evidence
	// OnlyRefutes is set where its passing shows nothing, and Weak where that leaves room for a reported state to say otherwise.
	OnlyRefutes, Weak bool
	// at and from are where it starts, in the path and in the trace.
	at, from int
	// whenMissed is set where the When was not answered.
	whenMissed bool
}

// NewExecution is the engine's part of a new player.
func (t *Tester) NewExecution(p Player, c *Course) Execution {
	return Execution{tester: t, player: p, Course: c, Simulated: t.simulated, History: History{Path: make(Path, 0, 16)}, Probe: ProbeState{Evidence: ByProbe}}
}

// Player is the role's part in the execution.
func (x *Execution) Player() Player { return x.player }

// Begin resets the device.
func (x *Execution) Begin(config device.Config) {
	x.Begun = x.OK(x.tester.Device.Reset(config))
	x.KeepSignalling()
}

// Now is the time on the device's clock.
func (x *Execution) Now() time.Duration {
	if x.Begun {
		x.Lasted = x.tester.Device.Now()
	}
	return x.Lasted
}

// Stop aborts the execution, unless something else has.
func (x *Execution) Stop(cause Cause, expected, got string) {
	if x.Abort == nil {
		x.Abort = &Abort{Cause: cause, Expected: expected, got: got}
		if x.Begun {
			x.Abort.at = x.Now()
		}
	}
}

// CannotSee aborts an execution that can show nothing on this device.
func (x *Execution) CannotSee(why string) { x.Stop(Unobservable, "", why) }

// Deviates aborts an execution in which the device did not do as the model says, and reports whether that is what ended it.
func (x *Execution) Deviates(expected, got string, at time.Duration) bool {
	if x.Abort != nil || x.Simulated {
		return false
	}
	cause := Blocked
	if x.Phase == Probing {
		cause = Refuted
	}
	x.Stop(cause, expected, got)
	x.Abort.at = at
	return true
}

// SaysOtherwise aborts at a message that came as it should, but says something else than the variables relied on call for.
func (x *Execution) SaysOtherwise(expected, got string, at time.Duration, relies Variables) {
	if x.Deviates(expected, got, at) {
		a := x.Abort
		a.content, a.would, a.did, a.relies = true, "send "+expected+" "+x.player.Occasion(), "sent "+got, relies
	}
}

// OK reports whether a call to the device worked, and aborts if not.
func (x *Execution) OK(err error) bool {
	switch {
	case err == nil:
		return true
	case errors.Is(err, device.ErrUnsupported):
		x.CannotSee(err.Error())
	case x.Abort == nil:
		x.Stop(Lost, "", err.Error())
		x.Abort.err, x.Abort.repeat = err, errors.Is(err, device.ErrRepeat)
	}
	return false
}

func (x *Execution) abortedBy(cause Cause) bool { return x.Abort != nil && x.Abort.Cause == cause }

// Act does what the device's user would. words, for the trace, is called only if one is kept.
func (x *Execution) Act(a device.Action, words func() string) {
	x.Control("user", words, func(d device.Device) error { return d.Act(a) })
}

// Control is Act for any request that is no packet, on somebody's behalf. It reports whether the execution goes on.
func (x *Execution) Control(from string, words func() string, request func(device.Device) error) bool {
	x.Record(Record{At: x.Now(), Kind: UserRecord, From: from, Trigger: x.Phase == Body}, words)
	x.acted = nil
	defer x.KeepSignalling()
	return x.survives(request(x.tester.Device))
}

// Deliver hands the device a peer's datagram, as of a time. flaw names what is wrong with it on purpose.
func (x *Execution) Deliver(at time.Duration, from device.PeerID, port device.Port, data []byte, flaw string) bool {
	x.Record(Record{At: at, Kind: RecordKind(port), From: string(from), Data: data, Label: flaw, Trigger: x.Phase == Body}, nil)
	if multipoint, ok := x.tester.Device.(device.Multipoint); ok {
		return x.survives(multipoint.DeliverFrom(from, port, data))
	}
	return x.survives(x.tester.Device.Deliver(port, data))
}

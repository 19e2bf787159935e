// Package tester is the test engine. It executes a scenario's steps on a device, keeps the clock and the trace,
// turns what it observes into checks, retries what a busy machine may have disturbed, and executes again what a
// known fault has spoilt. It knows no protocol: a Role gives it the inputs, the model and the probes.
//
// A scenario is executed once as written, which judges what the device sends at once. What it asserts about the
// device's inside is verified by further executions: the same steps again, and then one probe.
package tester

import (
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// Options change how a device is tested.
type Options struct {
	// NoTrace saves the time that keeping traces takes.
	NoTrace bool
	// MaxWait, if set, leaves out what needs a longer single wait.
	MaxWait time.Duration
}

// Tester tests one device, with one execution at a time.
type Tester struct {
	Device device.Device
	// Info is the device's, with its defaults filled in.
	Info device.Info

	model   *Model
	role    Role
	options Options
	// simulated marks a tester with no device, whose executions only follow the role's model.
	simulated bool
	// fatal holds the inputs that the device has not survived.
	fatal map[fatalInput]error
	spelt map[Variables]string
}

// New makes a tester that holds a device to a role's model.
func New(dev device.Device, info device.Info, model *Model, role Role, options Options) *Tester {
	return &Tester{Device: dev, Info: info, model: model, role: role, options: options, fatal: map[fatalInput]error{}, spelt: map[Variables]string{}}
}

// Role is what the engine asks of the part of a protocol that a device plays.
type Role interface {
	// NewPlayer begins an execution, under the numbered set of values unless the course has its own.
	NewPlayer(set int, c *Course) Player
	// Simulation is the same role's tester with no device.
	Simulation() *Tester
	// GoRound is the course that takes some steps past the fewest hazards; nil if they lead to no transition.
	// c has the variant, the set of values and the hazards.
	GoRound(steps []Step, c Course) *Course
	// ReadyScreen readies a variant's one execution, and says under which set of values it is quickest.
	ReadyScreen(steps []Step, c *Course) (set int)
}

// Player is a role's part in one execution: it knows where a right device stands, and plays the device's peers.
type Player interface {
	Execution() *Execution
	// Receive takes a packet from the device.
	Receive(e *device.Event)
	// CannotWait says why so much time cannot pass now; "" if it can.
	CannotWait(d time.Duration) string
	// EndReaction ends the last When, and reports whether the execution goes on.
	EndReaction() bool
	// Settle lets the device finish with the last input, and clears what has come.
	Settle()
	// CheckLiveness makes a device that has sent nothing send something, since one that is not there stays quiet too.
	CheckLiveness()
	// LastInput names the last input, and Occasion words it with what came just before.
	LastInput() string
	Occasion() string

	// Fits does a Then where another course has led. If that would change the model, it is taken back.
	Fits(then func(Player)) bool
	// Complete spells out the assertions of a block of Then steps.
	Complete(assertions []Assertion) []Assertion
	// Verifications has one for each assertion; without probes unless they are asked for.
	Verifications(assertions []Assertion, withProbes bool) []Verification
	// Screen picks the few probes that a variant gets. turn differs from one variant to the next.
	Screen(assertions []Assertion, turn int) []Verification
	// Distinguish searches for probes that keep off the hazards. complete is false if they rule out only some wrong values.
	Distinguish(a Assertion, list Hazards) (probes []Probe, complete bool)
}

// Package bench is one scenario's world: simulated peers, the clock, the trace,
// the probes, and the verdict of each check.
//
// A scenario is played once as written, which judges what the device sends at
// once. What it claims about the device's inside is judged by further plays: the
// same steps again, and then one probe. To know when a timer is due and which
// probe fits, each play keeps a story of where a right device now stands, which
// it takes from the catalogue and from the scenario's claims.
//
// Once some of a device's faults are known, Revise searches the same stories for preambles and probes that go round them.
package bench

import (
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// Options change how a Bench works.
type Options struct {
	// NoTrace saves the time that keeping traces takes.
	NoTrace bool
	// MaxWait, if set, leaves out what needs a longer single wait.
	MaxWait time.Duration
}

// Bench runs scenarios on one device, one at a time.
type Bench struct {
	dev   device.Device
	info  device.Info
	cat   *spec.Catalogue
	mode  *mode
	model *model
	// unfit is why the catalogue cannot be followed, if it cannot.
	unfit   error
	plans   *plans
	options Options
	// settings holds the first and, for a device that can be configured, the second set of values.
	settings []setting
	// ssrc and userID are the device's, as given or as learnt from its packets.
	ssrc       uint32
	userID     string
	introduced bool
	// callPriority is the priority that the device gives itself in a call that it originates, once that has been asked.
	callPriority  *uint8
	askedPriority bool
	numbering
	// fatal holds the inputs that the device has not survived.
	fatal  map[fatalInput]error
	spelt  map[variables]string
	search search
	// twin is the bench for dry plays, which isDry marks.
	twin  *Bench
	isDry bool
}

// numbering is where the peers' sequence numbers and timestamps stand. In real time it
// runs on from play to play, as a radio expects; on a virtual clock each play is the same every time.
type numbering struct {
	rtpSequence   [firstFiller]uint16
	rtpClock      time.Duration
	floorSequence uint16
}

// New makes a bench that holds a device to an edition.
func New(dev device.Device, cat *spec.Catalogue, options Options) *Bench {
	b := &Bench{cat: cat, options: options, mode: modeNamed(cat.Mode), plans: &plans{}}
	b.model, b.unfit = newModel(cat)
	return b.On(dev)
}

// On makes a bench like this one for another device with the same values. The two share what either has planned.
func (b *Bench) On(dev device.Device) *Bench {
	other := &Bench{
		dev: dev, info: dev.Info().WithDefaults(device.Mode(b.cat.Mode)), cat: b.cat, mode: b.mode, model: b.model, unfit: b.unfit, plans: b.plans, options: b.options,
		fatal: map[fatalInput]error{}, spelt: map[variables]string{},
	}
	other.ssrc, other.userID = other.info.Config.SSRC, other.info.Config.UserID
	other.settings = b.mode.settings(other.info, b.cat.Base)
	return other
}

// introduce has a device of unknown identity send something, since some scenarios address it first.
func (b *Bench) introduce() {
	if b.introduced || b.ssrc != 0 && b.userID != "" {
		return
	}
	p := b.newPlay(0, &course{})
	p.showLife()
	b.introduced = p.halt == nil || p.halt.kind != lost
}

// askPriority has the device originate a call, with nothing before it.
func (b *Bench) askPriority() {
	if b.askedPriority || b.mode.onNetwork || b.info.PrefersJoining {
		return
	}
	p := b.newPlay(0, &course{})
	p.untraced, b.askedPriority = true, true
	if p.Call(true, false); p.halt == nil {
		b.callPriority = new(p.story.priority)
	}
}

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
	Do func(*Play)
	// Requirements are what a Then judges.
	Requirements []*spec.Requirement
	// Branch, if set, is the procedure that the When before this Then is meant to reach.
	Branch *spec.Branch
	// EveryCall and EveryForm, on a scenario's first step, have it played in each kind of call,
	// and with the message of its When in each form.
	EveryCall, EveryForm bool
}

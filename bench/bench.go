// Package bench tests a floor participant: it is the role that the test engine runs for one. It has the
// simulated peers, the preambles and the probes.
//
// To know when a timer is due and which probe fits, each play keeps a model of where a right device
// now stands, which it takes from the catalogue and from the scenario's assertions.
package bench

import (
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// Options change how a Bench works: NoTrace keeps no traces, and MaxWait leaves out what needs a longer single wait.
type Options = tester.Options

// Bench runs scenarios on one device, one at a time.
type Bench struct {
	tester  *tester.Tester
	info    device.Info
	edition *Edition
	// unfit is why the catalogue cannot be followed, if it cannot.
	unfit   error
	plans   *tester.Memo[plan]
	options Options
	// settings holds the first and, for a device that can be configured, the other sets of values.
	settings []setting
	// ssrc and userID are the device's, as given or as learnt from its packets.
	ssrc       uint32
	userID     string
	introduced bool
	// callPriority is the priority that the device gives itself in a call that it originates, once that has been asked.
	callPriority  *uint8
	askedPriority bool
	numbering
	search tester.Search[node]
	// twin is the bench for simulations, which is its own twin.
	twin *Bench
}

// numbering is where the peers' sequence numbers and timestamps stand. In real time it
// runs on from play to play, as a radio expects; on a virtual clock each play is the same every time.
type numbering struct {
	rtpSequence   [firstFiller]uint16
	rtpClock      time.Duration
	floorSequence uint16
}

// New makes a bench that holds a device to an edition. If Resolve refuses the catalogue, each play ends with that error.
func New(dev device.Device, cat *spec.Catalogue, options Options) *Bench {
	e, err := Resolve(cat)
	if err != nil {
		// With no branch there is nothing to refuse.
		e, _ = Resolve(&spec.Catalogue{Mode: cat.Mode, Base: cat.Base})
	}
	b := e.On(dev, options)
	b.unfit = err
	return b
}

// On makes a bench that holds a device to the edition.
func (m *Edition) On(dev device.Device, options Options) *Bench {
	return (&Bench{edition: m, options: options, plans: &tester.Memo[plan]{}}).On(dev)
}

// On makes a bench like this one for another device with the same values. The two share what either has planned.
func (b *Bench) On(dev device.Device) *Bench {
	other := b.like(dev.Info().WithDefaults(device.Mode(b.edition.cat.Mode)))
	other.tester = tester.New(dev, other.info, &b.edition.model, role{other}, b.options)
	return other
}

func (b *Bench) like(info device.Info) *Bench {
	return &Bench{
		info: info, edition: b.edition, unfit: b.unfit, plans: b.plans, options: b.options,
		ssrc: info.Config.SSRC, userID: info.Config.UserID, settings: b.edition.settings(info),
	}
}

// simulation is a bench like this one whose plays only follow their model, which shows where they would lead.
func (b *Bench) simulation() *Bench {
	if b.twin == nil {
		b.twin = b.like(b.info)
		b.twin.tester, b.twin.twin = b.tester.Simulate(role{b.twin}), b.twin
	}
	b.twin.ssrc, b.twin.userID = b.ssrc, b.userID
	return b.twin
}

// introduce has a device of unknown identity send something, since some scenarios address it first.
func (b *Bench) introduce() {
	if b.introduced || b.ssrc != 0 && b.userID != "" {
		return
	}
	p := b.newPlay(0, &tester.Course{})
	p.checkLiveness()
	b.introduced = p.x.Abort == nil || p.x.Abort.Cause != tester.Lost
}

// askPriority has the device originate a call, with nothing before it. On-network, the repeat of its implicit request tells.
func (b *Bench) askPriority() {
	m := b.edition
	if b.askedPriority || m.onNetwork && !m.later || b.info.PrefersJoining {
		return
	}
	p := b.newPlay(0, &tester.Course{})
	p.x.Untraced, b.askedPriority = true, true
	if p.Call(true, m.onNetwork); m.onNetwork {
		p.Expires(m.timers[requestTimer].Name)
	}
	if p.x.Abort == nil && p.inbox.Answer != nil {
		priority, _, _ := p.inbox.Answer.Message.Octets(codec.FloorPriority)
		b.callPriority = &priority
	}
}

// Keyword is a step's part in a scenario.
type Keyword = tester.Keyword

// A Given leads up to what is tested, a When is tested, and a Then judges.
const (
	Given = tester.Given
	When  = tester.When
	Then  = tester.Then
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

// Run is one scenario on its way: call Next for each step, and then Finish.
type Run struct {
	b     *Bench
	run   *tester.Run
	steps []tester.Step
	first Step
}

// Start begins a scenario.
func (b *Bench) Start(steps []Step) *Run {
	b.introduce()
	r := &Run{b: b, steps: make([]tester.Step, len(steps)), first: steps[0]}
	for i, step := range steps {
		r.steps[i] = tester.Step{Keyword: step.Keyword, Do: onPlay(step.Do), Requirements: step.Requirements, Branch: step.Branch}
	}
	r.run = b.tester.Start(r.steps)
	return r
}

// Next plays the next step as written.
func (r *Run) Next() { r.run.Next() }

// Finish plays what is left, then the probes and the variants, and returns what the scenario showed.
func (r *Run) Finish() Result {
	r.run.Verify()
	return r.run.Vary(r.b.variantsOf(r.steps, r.first.EveryCall, r.first.EveryForm))
}

// Play runs a whole scenario.
func (b *Bench) Play(steps []Step) Result { return b.Start(steps).Finish() }

// Engine is the tester that the bench runs on, which settles a suite's results.
func (b *Bench) Engine() *tester.Tester { return b.tester }

// Package serverbench tests a floor control server: it is the role that the test engine runs for one. It plays
// the participants and the signalling plane, and follows the catalogue to know what a right server sends to whom.
//
// It has no probes of its own making. For each thing that a scenario says of the server's inside, it imagines
// servers that have it wrong, and searches for the cheapest inputs that tell them from a right one.
package serverbench

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// Bench runs scenarios on one server, one at a time.
type Bench struct {
	tester   *tester.Tester
	info     device.Info
	edition  *Edition
	options  tester.Options
	settings []setting
	// introduced is set once the server's lag after a release is known.
	introduced bool
	// sequence runs on from play to play in real time, as a server expects.
	sequence [numPeers]uint16

	plans   *tester.Memo[[]Input]
	planner planner
	search  tester.Search[node]
	// twin is the bench for simulations, which is its own twin.
	twin *Bench
}

// On makes a bench that holds a server to the edition.
func (e *Edition) On(dev device.Device, options tester.Options) *Bench {
	return (&Bench{edition: e, options: options, plans: &tester.Memo[[]Input]{}}).On(dev)
}

// On makes a bench like this one for another server. The two share what either has planned.
func (b *Bench) On(dev device.Device) *Bench {
	other := b.like(dev.Info().WithDefaults(device.Server))
	other.tester = tester.New(dev, other.info, &b.edition.model, role{other}, b.options)
	return other
}

func (b *Bench) like(info device.Info) *Bench {
	return &Bench{info: info, edition: b.edition, options: b.options, plans: b.plans, settings: b.edition.settings(info, 0)}
}

// Engine is the tester that the bench runs on.
func (b *Bench) Engine() *tester.Tester { return b.tester }

func (b *Bench) simulation() *Bench {
	if b.twin == nil {
		b.twin = b.like(b.info)
		b.twin.tester, b.twin.twin = b.tester.Simulate(role{b.twin}), b.twin
	}
	b.twin.settings = b.settings
	return b.twin
}

func (b *Bench) lacks(option device.Option) bool { return slices.Contains(b.info.Lacks, option) }

// longestLag is the most that Floor Idle may lag after a release (S27).
const longestLag = time.Second

// introduce measures that lag, under timers so long that none can end the burst instead.
func (b *Bench) introduce() {
	if b.introduced {
		return
	}
	p := b.newPlay(longSet, &tester.Course{})
	p.x.Untraced, p.x.Replay = true, true
	p.HasFloor(Alice, 0, 0)
	p.SendRTP(Alice, 0)
	p.settle()
	release, began := &Input{From: Alice, Type: codec.FloorRelease}, p.x.Now()
	if p.x.Abort == nil && p.deliver(release, &p.state, began) {
		w := tester.Window{Lo: began, At: began, Hi: began + min(longestLag, p.setting.timers[t1]/2, p.setting.timers[t2]/2)}
		if idle := p.inbox.Find(tester.Owed{Name: floorIdleKind.String(), To: Bob.id()}, w); idle != nil && idle.At-began > b.info.Tolerance {
			b.settings = b.edition.settings(b.info, (idle.At - began).Round(b.info.Tolerance))
		}
	}
	b.introduced = p.x.Abort == nil || p.x.Abort.Cause != tester.Lost
}

// Step is one step of a scenario.
type Step struct {
	Keyword tester.Keyword
	// Do is nil for a step that is left out.
	Do           func(*Play)
	Requirements []*spec.Requirement
	// Branch, if set, is the procedure that the When before this Then is meant to reach.
	Branch *spec.Branch
}

// Variants say whether a scenario is also played in each kind of call, and with its When in each form.
type Variants struct{ EveryCall, EveryForm bool }

// Run is one scenario on its way: call Next for each step, and then Finish.
type Run struct {
	b        *Bench
	run      *tester.Run
	steps    []tester.Step
	variants Variants
}

// Start begins a scenario.
func (b *Bench) Start(steps []Step, variants Variants) *Run {
	b.introduce()
	r := &Run{b: b, steps: make([]tester.Step, len(steps)), variants: variants}
	var meant *branch
	for i, step := range slices.Backward(steps) {
		if step.Branch != nil {
			meant = b.edition.byID[step.Branch.ID]
		}
		// Which branch is meant is checked at the When, which knows whether the harness may have been late.
		r.steps[i] = tester.Step{Keyword: step.Keyword, Requirements: step.Requirements}
		if own := meant; step.Do != nil {
			r.steps[i].Do = func(p tester.Player) {
				play := p.(player).Play
				play.step, play.meant = i, own
				step.Do(play)
			}
		}
		if step.Keyword == tester.When {
			meant = nil
		}
	}
	r.run = b.tester.Start(r.steps)
	return r
}

// Next plays the next step as written.
func (r *Run) Next() { r.run.Next() }

// Finish plays what is left, then the probes and the variants, and returns what the scenario showed.
func (r *Run) Finish() tester.Result {
	r.run.Verify()
	return r.run.Vary(r.b.variantsOf(r.steps, r.variants))
}

// role and player are a Bench and a Play as the engine sees them.
type (
	role   struct{ *Bench }
	player struct{ *Play }
)

func (b role) NewPlayer(set int, c *tester.Course) tester.Player { return player{b.newPlay(set, c)} }
func (b role) Simulation() *tester.Tester                        { return b.simulation().tester }
func (b role) ReadyScreen([]tester.Step, *tester.Course) int     { return 0 }

func (p player) Execution() *tester.Execution    { return &p.x }
func (p player) CannotWait(time.Duration) string { return "" }
func (p player) Settle()                         { p.settle() }
func (p player) LastInput() string               { return p.b.edition.name(&p.last) }
func (p player) Occasion() string                { return "on " + p.LastInput() }

func (p player) Fits(then func(tester.Player)) bool {
	p.fitting, p.fits = true, true
	then(p)
	p.fitting = false
	return p.fits
}

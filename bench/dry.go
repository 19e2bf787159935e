package bench

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// dryRun is set up in a play with no device, in which all goes as the story says.
type dryRun struct {
	dry   bool
	given []input
	// inside is set while a wait that stands as one input takes its expiries.
	inside bool
}

// dry is a bench like this one whose plays only follow their story, which shows where they would lead.
func (b *Bench) dry() *Bench {
	if b.isDry {
		return b
	}
	if b.twin == nil {
		b.twin = b.On(&absent{info: b.info})
		b.twin.isDry, b.twin.options.NoTrace = true, true
	}
	b.twin.ssrc, b.twin.userID = b.ssrc, b.userID
	return b.twin
}

// absent is a device that has a clock, and does nothing.
type absent struct {
	info  device.Info
	now   time.Duration
	acted []device.Event
}

func (a *absent) Info() device.Info                 { return a.info }
func (a *absent) Deliver(device.Port, []byte) error { return nil }
func (a *absent) Now() time.Duration                { return a.now }
func (a *absent) Lateness() time.Duration           { return 0 }
func (a *absent) State() (device.State, error)      { return device.State{}, nil }
func (a *absent) Close() error                      { return nil }

func (a *absent) Reset(device.Config) error {
	a.now, a.acted = 0, nil
	return nil
}

func (a *absent) Act(device.Action) error {
	if a.info.ActDelay > 0 {
		a.acted = []device.Event{{At: a.now, Kind: device.Acted, Began: a.now}}
	}
	return nil
}

func (a *absent) Wait(until time.Duration) ([]device.Event, error) {
	events := a.acted
	if a.acted = nil; events == nil {
		a.now = max(a.now, until)
	}
	return events, nil
}

// dryCopy is a dry play that goes on from where this one stands.
func (p *Play) dryCopy() *Play {
	dry := *p
	dry.b, dry.dry, dry.given, dry.path, dry.senses = p.b.dry(), true, nil, slices.Clone(p.path), senses{frames: p.frames}
	*dry.b.dev.(*absent) = absent{info: dry.b.info, now: p.now()}
	return &dry
}

package tester

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// Simulate makes a tester like this one with no device, whose executions show where their inputs would lead.
func (t *Tester) Simulate(role Role) *Tester {
	options := t.options
	options.NoTrace = true
	simulation := New(&absent{info: t.Info}, t.Info, t.model, role, options)
	simulation.simulated = true
	return simulation
}

// Fork is a simulation that goes on from where the execution stands, for a copy of its player.
func (x *Execution) Fork(p Player) Execution { return x.ForkAt(p, x.Now()) }

// ForkAt is Fork for an execution that is itself simulated, whose clock other forks have moved since.
func (x *Execution) ForkAt(p Player, now time.Duration) Execution {
	fork := *x
	fork.tester, fork.player, fork.Simulated, fork.Path, fork.Observations = x.tester.role.Simulation(), p, true, slices.Clone(x.Path), Observations{}
	*fork.tester.Device.(*absent) = absent{info: x.tester.Info, now: now}
	return fork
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

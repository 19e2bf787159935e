package explore

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/registry"
)

// setup is one configuration of the device, with the model and the moves that go with it.
type setup struct {
	config  device.Config
	machine *fsm.Machine
	runner  *search.Runner
	// unadvised runs the table without its advisory parts.
	unadvised *search.Runner
	alphabets map[callKind]*alphabet
	// expiry is the input for a timer, kept here since a local one would escape.
	expiry search.Input
}

func newSetups(dev device.Device, table *fsm.Table, tolerance time.Duration) ([]*setup, error) {
	info := dev.Info()
	own := info.Config
	own.Queueing = !slices.Contains(info.Lacks, device.Queueing) && (own.Queueing || info.Can.Configure)
	if table.Release != 0 {
		own.PreemptivePriority = info.WithDefaults(own.Mode).Config.PreemptivePriority
	}
	if err := learnIdentity(dev, &own, tolerance); err != nil {
		return nil, err
	}
	for _, peer := range search.Peers() {
		if peer.SSRC == own.SSRC || peer.UserID == own.UserID {
			return nil, fmt.Errorf("the device has the SSRC or user ID of the simulated peer %s: give it another", peer.Name)
		}
	}
	configs := []device.Config{own}
	if info.Can.Configure {
		configs = append(configs, shortConfigs(own, tolerance)...)
	}
	unadvised := withoutAdvice(table)
	var setups []*setup
	for _, config := range configs {
		values, err := device.MachineConfig(table, config)
		if err != nil {
			return nil, fmt.Errorf("the device's values: %w", err)
		}
		machine := fsm.NewMachine(table, values)
		setups = append(setups, &setup{
			config: config, machine: machine, runner: search.NewRunner(machine),
			unadvised: search.NewRunner(fsm.NewMachine(unadvised, values)), alphabets: map[callKind]*alphabet{},
		})
	}
	return setups, nil
}

// shortConfigs spare a walk the 1,350 packets of a talk burst at the usual T206.
func shortConfigs(own device.Config, tolerance time.Duration) []device.Config {
	unit := max(time.Millisecond, (tolerance / 2).Round(time.Millisecond))
	var configs []device.Config
	for i, variant := range []struct {
		set, queueSize int
		queueing       bool
	}{{0, 3, true}, {1, 2, true}, {1, 3, true}, {0, 1, true}, {0, 3, false}} {
		c := own
		c.Timers, c.Counters = maps.Clone(own.Timers), maps.Clone(own.Counters)
		for _, t := range registry.ModeNamed(string(own.Mode)).Timers() {
			if c.Timers[t.Name] = time.Duration(t.Walk[variant.set]) * unit; t.Counter.Name != "" {
				c.Counters[t.Counter.Name] = t.Counter.Walk[variant.set]
			}
		}
		c.QueueSize, c.Queueing = min(own.QueueSize, variant.queueSize), own.Queueing && variant.queueing
		c.MaxDuration += time.Duration(i) * time.Second
		configs = append(configs, c)
	}
	return configs
}

// learnIdentity fills in what the profile left out, from the requests of two calls.
func learnIdentity(dev device.Device, c *device.Config, tolerance time.Duration) error {
	if c.SSRC != 0 && c.UserID != "" {
		return nil
	}
	var requests [2]codec.Message
	for i := range requests {
		var err error
		if requests[i], err = firstRequest(dev, *c, tolerance); err != nil {
			return fmt.Errorf("learning the device's SSRC and user ID: %w", err)
		}
	}
	if c.SSRC == 0 && requests[0].SSRC != requests[1].SSRC {
		return errors.New("the device takes a new SSRC for each call, and a walk needs one that stays")
	}
	user, _ := requests[0].Text(codec.UserID)
	if c.SSRC, c.UserID = cmp.Or(c.SSRC, requests[0].SSRC), cmp.Or(c.UserID, user); c.UserID == "" {
		return errors.New("the device's packets hold no user ID: give user_id in the profile")
	}
	return nil
}

func firstRequest(dev device.Device, c device.Config, tolerance time.Duration) (codec.Message, error) {
	if err := dev.Reset(c); err != nil {
		return codec.Message{}, err
	}
	for _, act := range []device.Action{{Op: device.Call, Type: device.Group}, {Op: device.Press}} {
		if err := dev.Act(act); err != nil {
			return codec.Message{}, err
		}
		events, err := dev.Wait(dev.Now() + tolerance)
		if err != nil {
			return codec.Message{}, err
		}
		for _, e := range events {
			if messages, _ := codec.Decode(e.Data); e.Port == device.Floor && len(messages) > 0 {
				return messages[0], nil
			}
		}
	}
	return codec.Message{}, errors.New("it sent no Floor Request: give ssrc and user_id in the profile")
}

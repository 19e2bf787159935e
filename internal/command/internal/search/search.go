// Package search runs a faulty table beside the true one, to find a shortest sequence of
// inputs that tells them apart, or to say that there is none within a stated bound.
// Its pieces serve any walk of a machine: Alphabet is what a fair tester may do, Runner
// keeps the clock, and View compares what is binding.
package search

import (
	"fmt"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// configsOf is the mode's defaults with queueing on and off. The timers keep their
// order, but no two are equal or fall due together, so that one cannot pass for another.
func configsOf(table *fsm.Table) []device.Config {
	mode := device.Mode(table.Mode)
	on := device.DefaultConfig(mode)
	if table.Release != 0 {
		on = device.Info{Can: device.Capabilities{Configure: true}, Config: on}.WithDefaults(mode).Config
	}
	for _, t := range registry.ModeNamed(string(mode)).Timers() {
		on.Timers[t.Name] = time.Duration(t.Search) * time.Millisecond
	}
	if table.Release != 0 && mode == device.OnNetwork {
		// No procedure there asks whether queueing was negotiated.
		return []device.Config{on}
	}
	off := on
	off.Queueing = false
	return []device.Config{on, off}
}

// Search holds what the true machine can reach. It may be used by several goroutines at once.
type Search struct {
	truth  *fsm.Table
	extras bool
	spaces []*stateSpace
	// scoped has, for each scope, a function that gives its spaces.
	scoped *sync.Map
}

// New explores the true machine, once for any number of faults. It sees the wire only; avoid may be nil.
func New(truth *fsm.Table, avoid *Avoid) (*Search, error) {
	s := &Search{truth: truth, scoped: new(sync.Map)}
	for _, config := range configsOf(truth) {
		machine, err := device.MachineConfig(truth, config)
		if err != nil {
			return nil, fmt.Errorf("setting up the search: %w", err)
		}
		config.Edition = truth.Edition
		w := &stateSpace{config: config, machine: machine, forbids: avoid.on(machine)}
		w.reach(truth)
		s.spaces = append(s.spaces, w)
	}
	return s, nil
}

// WithExtras is the same search, sharing its work, with or without notifications, rendering and the reported state.
func (s *Search) WithExtras(extras bool) *Search {
	return &Search{truth: s.truth, extras: extras, spaces: s.spaces, scoped: s.scoped}
}

// Distinguish is New and Search.Distinguish, for one pair of tables.
func Distinguish(truth, faulty *fsm.Table, avoid *Avoid) (Outcome, error) {
	s, err := New(truth, avoid)
	if err != nil {
		return Outcome{}, err
	}
	return s.Distinguish(faulty), nil
}

// Outcome is a sequence that tells two tables apart, or the news that there is none.
type Outcome struct {
	// Inputs, played after a Reset with Config, end in Difference. There are none for equivalent tables.
	Config     device.Config
	Inputs     []Input
	Difference string
}

// Equivalent reports that nothing within Search.Bound tells the tables apart.
func (o Outcome) Equivalent() bool { return o.Difference == "" }

// Lines is a sequence that was found, for people: the configuration, each input with waits joined, and the difference.
func (o Outcome) Lines() []string {
	lines := []string{"reset with queueing " + wording.Either(o.Config.Queueing, "on", "off")}
	for i := 0; i < len(o.Inputs); i++ {
		in := o.Inputs[i]
		for ; in.Wait > 0 && i+1 < len(o.Inputs) && o.Inputs[i+1].Wait > 0; i++ {
			in.Wait += o.Inputs[i+1].Wait
		}
		lines = append(lines, in.String())
	}
	return append(lines, o.Difference)
}

// Bound says what "equivalent" and "shortest" mean.
func (s *Search) Bound() string {
	size := 0
	for _, w := range s.spaces {
		size += w.size
	}
	return fmt.Sprintf("sequences of any length, in %s, with %d peers and waits to half-way, just before and each expiry, "+
		"off open ground, and in each kind of call and form of a message where a fault depends on it; "+
		"one run stands for each class of states (%d of the true machine) and of pairs", wording.Count(len(s.spaces), "configuration"), numPeers, size)
}

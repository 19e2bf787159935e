package bench

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// timerID is a timer's place in a story. The two modes share the places of timers that do the same job.
type timerID uint8

const (
	requestTimer  timerID = iota // T201, T101
	mediaTimer                   // T203, T103
	positionTimer                // T204, T104
	userTimer                    // T233, T132
	handOverTimer                // T205, T100
	t206
	t207
	t230
	maxTimers
)

// frame is the time from one RTP packet to the next.
const frame = 20 * time.Millisecond

// mode is what the bench must know of a state machine beyond its catalogue.
type mode struct {
	onNetwork bool
	// general is the clause on input with no procedure.
	general string
	// otherwise names the discards, by state and trigger, that belong to another clause.
	otherwise map[[2]string]string
	timers    []timerKind
	// longest is the longest of the timers whose expiry shows while the device is queued.
	longest timerID
	// moves lists the inputs that a search may try, with the given peers.
	moves func(s *story, peers []Party, list []input) []input
	// identify is the probe for the story's state.
	identify func(p *Play)
}

type timerKind struct {
	name, trigger string
	// counter is the name of the counter that limits its repeats, if there is one.
	counter string
	// lengths, in tolerances, and limits are the values of the first and second set.
	lengths, limits [2]int
	// showsIn lists where its expiry can be seen from outside, the best first.
	showsIn []func(p *Play, s *story) bool
}

func inState(state stateID) func(*Play, *story) bool {
	return func(_ *Play, s *story) bool { return s.state == state }
}

// timerOf finds a timer by its own name or its counter's, in either letter case.
func (m *mode) timerOf(name string) (timerID, bool) {
	if len(name) != 4 {
		return 0, false
	}
	for t := range m.timers {
		if kind := &m.timers[t]; kind.name[1:] == name[1:] && (name[0]|0x20 == 't' || kind.counter != "") {
			return timerID(t), true
		}
	}
	return 0, false
}

func modeNamed(name string) *mode {
	if name == string(device.OnNetwork) {
		return onNetwork()
	}
	return offNetwork()
}

// Knows reports whether a mode has the timer or counter of that name.
func Knows(modeName, name string) bool {
	_, ok := modeNamed(modeName).timerOf(strings.ToUpper(name))
	return ok
}

// setting is a device's configuration for a play.
type setting struct {
	// set is 0 for the first set of values, 1 for the second, or withoutRepeats.
	set     int
	config  device.Config
	lengths [maxTimers]time.Duration
	limits  [maxTimers]int
}

// withoutRepeats is the first set of values with each limit at 1, which goes round a procedure that repeats a message.
const withoutRepeats = 2

// settings gives the device's own values or, if it can be configured, two sets.
// In real time both are short, in their usual order and well above the tolerance.
// On a virtual clock the first set is the usual values, unless the tolerance needs longer ones.
func (m *mode) settings(info device.Info, edition string) []setting {
	first := info.Config
	first.Edition = edition
	first.Queueing = !slices.Contains(info.Lacks, device.Queueing) && (first.Queueing || info.Can.Configure)
	if !info.Can.Configure {
		return []setting{m.setting(0, first)}
	}
	first.Timers, first.Counters = maps.Clone(first.Timers), maps.Clone(first.Counters)
	second := first
	second.Timers, second.Counters = map[string]time.Duration{}, map[string]int{}
	second.MaxDuration = first.MaxDuration + 15*time.Second
	unit := max(info.Tolerance, 5*time.Millisecond).Round(time.Millisecond)
	for _, kind := range m.timers {
		if short := time.Duration(kind.lengths[0]) * unit; !slices.Contains(info.Given, kind.name) &&
			(info.RealTime() || time.Duration(kind.lengths[0])*info.Tolerance > first.Timers[kind.name]) {
			first.Timers[kind.name] = short
		}
		second.Timers[kind.name] = time.Duration(kind.lengths[1]) * unit
		if kind.counter != "" {
			second.Counters[kind.counter] = kind.limits[1]
			if kind.limits[1] == first.Counters[kind.counter] {
				second.Counters[kind.counter] = kind.limits[0]
			}
		}
	}
	unrepeated := first
	unrepeated.Counters = maps.Clone(first.Counters)
	for name := range unrepeated.Counters {
		unrepeated.Counters[name] = 1
	}
	return []setting{m.setting(0, first), m.setting(1, second), m.setting(withoutRepeats, unrepeated)}
}

func (m *mode) setting(set int, config device.Config) setting {
	s := setting{set: set, config: config}
	for t, kind := range m.timers {
		s.lengths[t], s.limits[t] = config.Timers[kind.name], config.Counters[kind.counter]
	}
	return s
}

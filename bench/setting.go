package bench

import (
	"maps"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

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
func (m *Edition) settings(info device.Info) []setting {
	first := info.Config
	first.Edition, first.Release = m.cat.Base, m.cat.Release
	first.Queueing = !slices.Contains(info.Lacks, device.Queueing) && (first.Queueing || info.Can.Configure)
	if !info.Can.Configure {
		return []setting{m.setting(0, first)}
	}
	first.Timers, first.Counters = maps.Clone(first.Timers), maps.Clone(first.Counters)
	second := first
	second.Timers, second.Counters = map[string]time.Duration{}, map[string]int{}
	second.MaxDuration = first.MaxDuration + 15*time.Second
	unit := max(info.Tolerance, 5*time.Millisecond).Round(time.Millisecond)
	for _, t := range m.timerIDs {
		kind := &m.timers[t]
		if short := time.Duration(kind.Suite[0]) * unit; !slices.Contains(info.Given, kind.Name) &&
			(info.RealTime() || time.Duration(kind.Suite[0])*info.Tolerance > first.Timers[kind.Name]) {
			first.Timers[kind.Name] = short
		}
		second.Timers[kind.Name] = time.Duration(kind.Suite[1]) * unit
		if kind.Counter.Name != "" {
			second.Counters[kind.Counter.Name] = kind.Counter.Suite[1]
			if kind.Counter.Suite[1] == first.Counters[kind.Counter.Name] {
				second.Counters[kind.Counter.Name] = kind.Counter.Suite[0]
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

func (m *Edition) setting(set int, config device.Config) setting {
	s := setting{set: set, config: config}
	for _, t := range m.timerIDs {
		kind := &m.timers[t]
		s.lengths[t], s.limits[t] = config.Timers[kind.Name], config.Counters[kind.Counter.Name]
	}
	return s
}

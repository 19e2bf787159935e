package serverbench

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

type timeSpan = time.Duration

const never = timeSpan(math.MaxInt64 / 2)

// longSet has lengths of many seconds, which a Duration field can tell apart. No scenario waits for them.
const longSet = tester.SecondSet + 1

// setting is a set of values that the server runs with.
type setting struct {
	config         device.Config
	timers         [numTimers]timeSpan
	c7, c20        uint8
	tolerance, lag timeSpan
	// preemptive is above every priority where none is known to pre-empt.
	preemptive int
	can        device.Capabilities
	// digest sums up all of it.
	digest tester.Digest
}

// settings are the first set and, for a server that can be configured, the second and the long one.
func (e *Edition) settings(info device.Info, lag timeSpan) []setting {
	configs := []device.Config{info.Config}
	if info.Can.Configure {
		// A timer must outlast the lag after a release.
		unit := max(info.Tolerance, (lag / 4).Round(time.Millisecond))
		configs = []device.Config{e.suiteConfig(info, 0, unit), e.suiteConfig(info, tester.SecondSet, unit), e.suiteConfig(device.Info{Config: info.Config}, 0, max(unit, 100*time.Millisecond))}
		configs[longSet].Timers["T2"], configs[longSet].Timers["T12"] = 23*time.Second, 17*time.Second
	}
	list := make([]setting, len(configs))
	for i, c := range configs {
		c.Mode, c.Edition = device.Server, e.cat.Base
		s := setting{config: c, tolerance: info.Tolerance, lag: lag, can: info.Can, preemptive: int(c.PreemptivePriority)}
		if s.preemptive == 0 || slices.Contains(info.Lacks, device.Preemption) {
			s.preemptive = math.MaxUint8 + 1
		}
		s.c7, s.c20 = uint8(c.Counters["C7"]), uint8(c.Counters["C20"])
		for id, t := range e.timers {
			s.timers[id] = c.Timers[t.Name]
			s.digest = s.digest.And(uint64(s.timers[id]))
		}
		for _, n := range []int{int(s.c7), int(s.c20), s.preemptive, int(c.DefaultPriority), c.QueueSize, int(lag), int(s.tolerance)} {
			s.digest = s.digest.And(uint64(n))
		}
		s.digest = s.digest.And(tester.Flags(info.Can.Media, info.Can.Notifications, info.Can.Upgrade, info.Can.GrantedInAnswer))
		list[i] = s
	}
	return list
}

// suiteConfig has short timers, but for those that the profile sets.
func (e *Edition) suiteConfig(info device.Info, set int, unit timeSpan) device.Config {
	c := info.Config
	c.Timers, c.Counters = maps.Clone(c.Timers), maps.Clone(c.Counters)
	own := func(name string) bool { return set == 0 && slices.Contains(info.Given, name) }
	for _, t := range e.timers {
		if !own(t.Name) {
			c.Timers[t.Name] = timeSpan(t.Suite[set]) * unit
		}
		if t.Counter.Name != "" && !own(t.Counter.Name) {
			c.Counters[t.Counter.Name] = t.Counter.Suite[set]
		}
	}
	if c.QueueSize = 3; set == tester.SecondSet {
		c.QueueSize, c.DefaultPriority, c.PreemptivePriority = 2, 9, 120
	}
	return c
}

// Priority is a number, or a level that depends on the server's values. The zero value is none.
type Priority int16

// The levels. Only Preemptive and Highest pre-empt.
const (
	Default Priority = -1 - iota
	Low
	Middle
	High
	Preemptive
	Highest
)

// Exactly is a priority by its number.
func Exactly(n uint8) Priority { return Priority(n) + 1 }

func (p Priority) String() string {
	if p > 0 {
		return "priority " + strconv.Itoa(int(p)-1)
	}
	return [...]string{"no", "the default", "low", "middle", "high", "pre-emptive", "the highest"}[-p] + " priority"
}

// value is a priority's number; false if the server's values have no such level.
func (s *setting) value(p Priority) (uint8, bool) {
	low, top := int(s.config.DefaultPriority), s.preemptive
	if top > math.MaxUint8 {
		// Some level may pre-empt all the same, so these stay as low as they can.
		top = low + 4
	}
	switch p {
	case 0, Default:
		return uint8(low), true
	case Low, Middle:
		return uint8(low + (top-low)*int(Default-p)/4), top-low >= 4 && top <= math.MaxUint8
	case High:
		return uint8(top - 1), top-low >= 2 && top <= math.MaxUint8
	case Preemptive:
		return uint8(s.preemptive), s.preemptive <= math.MaxUint8 && s.preemptive > low
	case Highest:
		return math.MaxUint8, true
	}
	return uint8(p - 1), true
}

// highest is the most that a participant may be given.
func (s *setting) highest(t terms) uint8 {
	if t.noPriority || t.receiveOnly {
		return s.config.DefaultPriority
	}
	if t.highest == 0 {
		return math.MaxUint8
	}
	n, _ := s.value(t.highest)
	return n
}

package device

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/registry"
)

// DefaultConfig is what a device is set to where its profile says nothing. The maps are the caller's own.
func DefaultConfig(mode Mode) Config {
	m := registry.ModeNamed(string(mode))
	config := Config{
		Mode:        Mode(m.Name),
		Edition:     m.Editions[0].Name,
		UserID:      "sip:dut@example.org",
		SSRC:        1 << 31,
		Priority:    100,
		MaxPriority: 200,
		Queueing:    true,
		QueueSize:   3,
		MaxDuration: 30 * time.Second,
		Timers:      map[string]time.Duration{},
		Counters:    map[string]int{},
	}
	for _, t := range m.Timers() {
		if config.Timers[t.Name] = t.Default; t.Counter.Name != "" {
			config.Counters[t.Counter.Name] = t.Counter.Default
		}
	}
	if config.Mode == Server {
		config.SSRC, config.PreemptivePriority = 0x5E27E200, 200
	}
	return config
}

// WithDefaults returns i as a device of that mode is judged: a zero Tolerance, and each zero
// in Config that Given does not name, is the default. Priority 0, no queueing and an identity
// that is to be learnt are usual values, so they stand unless Config sets no other value either.
func (i Info) WithDefaults(mode Mode) Info {
	if i.RealTime() {
		i.Tolerance = cmp.Or(i.Tolerance, udpTolerance)
	}
	i.Tolerance = cmp.Or(i.Tolerance, lockstepTolerance)

	c, defaults := &i.Config, DefaultConfig(mode)
	if c.Priority == 0 && c.MaxPriority == 0 && c.QueueSize == 0 && c.MaxDuration == 0 && len(c.Timers)+len(c.Counters) == 0 {
		c.Priority, c.Queueing = defaults.Priority, !slices.Contains(i.Lacks, Queueing)
		if i.Can.Configure {
			c.SSRC, c.UserID = cmp.Or(c.SSRC, defaults.SSRC), cmp.Or(c.UserID, defaults.UserID)
		}
	}
	c.Mode, c.Edition = cmp.Or(c.Mode, defaults.Mode), cmp.Or(c.Edition, defaults.Edition)
	if !slices.Contains(i.Given, "max_priority") {
		c.MaxPriority = cmp.Or(c.MaxPriority, max(defaults.MaxPriority, c.Priority))
	}
	if !slices.Contains(i.Given, "queue_size") {
		c.QueueSize = cmp.Or(c.QueueSize, defaults.QueueSize)
	}
	if !slices.Contains(i.Given, "max_duration") {
		c.MaxDuration = cmp.Or(c.MaxDuration, defaults.MaxDuration)
	}
	if i.Can.Configure && c.Mode == OnNetwork {
		// Half-way leaves a priority on either side, if the user has more than one.
		c.PreemptivePriority = cmp.Or(c.PreemptivePriority, uint8(min((int(c.Priority)+int(c.MaxPriority))/2+1, math.MaxUint8)))
	}
	if i.Can.Configure && c.Mode == Server {
		c.SSRC, c.PreemptivePriority = cmp.Or(c.SSRC, defaults.SSRC), cmp.Or(c.PreemptivePriority, defaults.PreemptivePriority)
	}
	c.Timers, c.Counters = layOver(defaults.Timers, c.Timers), layOver(defaults.Counters, c.Counters)
	return i
}

func layOver[V time.Duration | int](defaults, own map[string]V) map[string]V {
	for name, value := range own {
		defaults[name] = cmp.Or(value, defaults[name])
	}
	return defaults
}

// names lists the counters and timers that c has, sorted.
func (c Config) names() []string {
	return slices.Concat(slices.Sorted(maps.Keys(c.Counters)), slices.Sorted(maps.Keys(c.Timers)))
}

// giveZeros is for a Config that is complete, in which a zero is meant.
func (i *Info) giveZeros() {
	if i.Config.MaxPriority == 0 {
		i.Given = append(i.Given, "max_priority")
	}
	if i.Config.QueueSize == 0 {
		i.Given = append(i.Given, "queue_size")
	}
	if i.Config.MaxDuration == 0 {
		i.Given = append(i.Given, "max_duration")
	}
}

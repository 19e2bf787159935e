package device

import (
	"cmp"
	"slices"
	"time"
)

// DefaultConfig is what a device is set to where its profile says nothing.
// The timers and counters are those of NIST's model. The maps are the caller's own.
func DefaultConfig(mode Mode) Config {
	config := Config{
		Mode:        OffNetwork,
		Edition:     "r13-candidate",
		UserID:      "sip:dut@example.org",
		SSRC:        1 << 31,
		Priority:    100,
		MaxPriority: 200,
		Queueing:    true,
		QueueSize:   3,
		MaxDuration: 30 * time.Second,
		Timers: map[string]time.Duration{
			"T201": 40 * time.Millisecond,
			"T203": 4 * time.Second,
			"T204": 80 * time.Millisecond,
			"T205": 80 * time.Millisecond,
			"T206": 27 * time.Second,
			"T207": 3 * time.Second,
			"T230": 600 * time.Second,
			"T233": 3 * time.Second,
		},
		Counters: map[string]int{"C201": 3, "C204": 3, "C205": 4},
	}
	if mode == OnNetwork {
		config.Mode, config.Edition = OnNetwork, "r13-taken"
		config.Timers = map[string]time.Duration{
			"T100": time.Second,
			"T101": time.Second,
			"T103": 4 * time.Second,
			"T104": time.Second,
			"T132": 2 * time.Second,
		}
		config.Counters = map[string]int{"C100": 3, "C101": 3, "C104": 3}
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
	c.Timers, c.Counters = layOver(defaults.Timers, c.Timers), layOver(defaults.Counters, c.Counters)
	return i
}

func layOver[V time.Duration | int](defaults, own map[string]V) map[string]V {
	for name, value := range own {
		defaults[name] = cmp.Or(value, defaults[name])
	}
	return defaults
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

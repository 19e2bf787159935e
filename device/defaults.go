package device

import "time"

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

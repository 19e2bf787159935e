package device

import (
	"slices"
	"time"
)

// Stated is what a profile itself says of a device, without defaults: all that can be
// relied on where the device is not there to be configured.
type Stated struct {
	// Config has only the timers and counters that are given; any other value not given is zero.
	Config
	HasQueueing, HasQueueSize bool
}

// Stated reads the profile's own values.
func (p *Profile) Stated() Stated {
	blank := Config{Mode: p.Mode, QueueSize: -1, Timers: map[string]time.Duration{}, Counters: map[string]int{}}
	s := Stated{Config: p.apply(blank)}
	blank.Queueing = true
	s.HasQueueing, s.HasQueueSize = p.apply(blank).Queueing == s.Queueing, s.QueueSize >= 0
	s.QueueSize = max(s.QueueSize, 0)
	if slices.Contains(p.Lacks, Queueing) {
		s.Queueing, s.HasQueueing = false, true
	}
	return s
}

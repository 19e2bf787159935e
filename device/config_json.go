package device

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// The limits of a setting, in a profile and in the adapter protocol.
const (
	maxTimer     = 24 * time.Hour
	maxCounter   = 255
	maxQueueSize = 253 // positions 254 and 255 mean other things
	maxUserID    = 255 // the field's length is one octet
	maxDuration  = math.MaxUint16 * time.Second
)

type configJSON struct {
	Mode         Mode               `json:"mode"`
	Edition      string             `json:"edition"`
	UserID       string             `json:"user_id"`
	SSRC         uint32             `json:"ssrc"`
	Priority     uint8              `json:"priority"`
	MaxPriority  uint8              `json:"max_priority"`
	Queueing     bool               `json:"queueing"`
	QueueSize    int                `json:"queue_size"`
	MaxDurationS float64            `json:"max_duration_s"`
	TimersMS     map[string]float64 `json:"timers_ms"`
	Counters     map[string]int     `json:"counters"`

	PreemptivePriority uint8 `json:"preemptive_priority,omitempty"`
	DefaultPriority    uint8 `json:"default_priority,omitempty"`
}

// serverConfigJSON has the keys of configJSON that mean something to a server.
type serverConfigJSON struct {
	Mode               Mode               `json:"mode"`
	Edition            string             `json:"edition"`
	SSRC               uint32             `json:"ssrc"`
	QueueSize          int                `json:"queue_size"`
	PreemptivePriority uint8              `json:"preemptive_priority"`
	DefaultPriority    uint8              `json:"default_priority"`
	TimersMS           map[string]float64 `json:"timers_ms"`
	Counters           map[string]int     `json:"counters"`
}

func (c Config) scalarsJSON() configJSON {
	return configJSON{
		Mode: c.Mode, Edition: c.Edition, UserID: c.UserID, SSRC: c.SSRC,
		Priority: c.Priority, MaxPriority: c.MaxPriority,
		Queueing: c.Queueing, QueueSize: c.QueueSize, MaxDurationS: c.MaxDuration.Seconds(), PreemptivePriority: c.PreemptivePriority,
		DefaultPriority: c.DefaultPriority,
	}
}

// MarshalJSON writes the "config" of the adapter protocol. Its times are whole
// numbers, so that an adapter may read them as integers. What only another edition of the mode has is left out.
func (c Config) MarshalJSON() ([]byte, error) {
	j := c.scalarsJSON()
	j.MaxDurationS = math.Ceil(j.MaxDurationS)
	j.TimersMS, j.Counters = make(map[string]float64, len(c.Timers)), c.Counters
	mode := registry.ModeNamed(string(c.Mode))
	edition := mode.Edition(c.Edition)
	for name, d := range c.Timers {
		if edition.Has(name) || !(registry.Edition{Timers: mode.Timers()}).Has(name) {
			j.TimersMS[name] = float64(d.Round(time.Millisecond).Milliseconds())
		}
	}
	if c.Mode == Server {
		return json.Marshal(serverConfigJSON{j.Mode, j.Edition, j.SSRC, j.QueueSize, j.PreemptivePriority, j.DefaultPriority, j.TimersMS, j.Counters})
	}
	j.DefaultPriority = 0
	if !edition.Preemption {
		j.PreemptivePriority = 0
	}
	return json.Marshal(j)
}

// UnmarshalJSON lays a "config" of the adapter protocol over c: what it leaves
// out stays. The maps that c had are not changed.
func (c *Config) UnmarshalJSON(text []byte) error {
	j := c.scalarsJSON()
	if err := json.Unmarshal(text, &j); err != nil {
		return protocol.Explain(err)
	}
	switch {
	case len(j.UserID) > maxUserID:
		return fmt.Errorf("user_id is longer than %d octets", maxUserID)
	case j.QueueSize < 0 || j.QueueSize > maxQueueSize:
		return fmt.Errorf("queue_size is %d, not from 0 to %d", j.QueueSize, maxQueueSize)
	case j.MaxDurationS < 0 || j.MaxDurationS > maxDuration.Seconds():
		return fmt.Errorf("max_duration_s is %v, not from 0 to %v", j.MaxDurationS, maxDuration.Seconds())
	}
	timers, counters := map[string]time.Duration{}, map[string]int{}
	maps.Copy(timers, c.Timers)
	maps.Copy(counters, c.Counters)
	for name, ms := range j.TimersMS {
		if ms < 1 || ms > float64(maxTimer.Milliseconds()) {
			return fmt.Errorf("timer %q is %v ms, not from 1 to %d", name, ms, maxTimer.Milliseconds())
		}
		timers[strings.ToUpper(name)] = fromMS(ms)
	}
	for name, n := range j.Counters {
		if n < 1 || n > maxCounter {
			return fmt.Errorf("counter %q is %d, not from 1 to %d", name, n, maxCounter)
		}
		counters[strings.ToUpper(name)] = n
	}
	*c = Config{
		Mode: j.Mode, Edition: j.Edition, UserID: j.UserID, SSRC: j.SSRC,
		Priority: j.Priority, MaxPriority: j.MaxPriority,
		Queueing: j.Queueing, QueueSize: j.QueueSize, MaxDuration: fromMS(j.MaxDurationS * 1000),
		Release: c.Release, PreemptivePriority: j.PreemptivePriority, DefaultPriority: j.DefaultPriority, Timers: timers, Counters: counters,
	}
	return nil
}

func fromMS(ms float64) time.Duration {
	return time.Duration(math.Round(ms * float64(time.Millisecond)))
}

package fsm

import (
	"iter"
	"math/bits"
	"strings"
	"time"
)

// Timer is a timer of either mode.
type Timer uint8

// The timers: off-network, then on-network.
const (
	T201 Timer = iota
	T203
	T204
	T205
	T206
	T207
	T230
	T233
	T100
	T101
	T103
	T104
	T132
	T134

	// TimerLimit sizes an array indexed by Timer, and grows with the editions. NumTimers counts those of Release 13.
	TimerLimit = iota
	NumTimers  = 13
)

func (t Timer) String() string {
	return [...]string{"T201", "T203", "T204", "T205", "T206", "T207", "T230", "T233", "T100", "T101", "T103", "T104", "T132", "T134"}[t]
}

func (t Timer) slug() string { return strings.ToLower(t.String()) }

// TimerSet is a set of timers.
type TimerSet uint16

// Has reports whether the timer is in the set.
func (s TimerSet) Has(t Timer) bool { return s&(1<<t) != 0 }

// All yields the timers in the order of their constants.
func (s TimerSet) All() iter.Seq[Timer] {
	return func(yield func(Timer) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(Timer(bits.TrailingZeros16(uint16(rest)))) {
				return
			}
		}
	}
}

// Counter is a counter of either mode.
type Counter uint8

// The counters: off-network, then on-network.
const (
	C201 Counter = iota
	C204
	C205
	C100
	C101
	C104

	// NumCounters sizes an array indexed by Counter.
	NumCounters = iota
)

func (c Counter) String() string {
	return [...]string{"C201", "C204", "C205", "C100", "C101", "C104"}[c]
}

// Timer is the one whose expiries the counter counts.
func (c Counter) Timer() Timer { return [...]Timer{T201, T204, T205, T100, T101, T104}[c] }

func (c Counter) slug() string { return strings.ToLower(c.String()) }

// Length is how long a timer runs.
func (c *Config) Length(t Timer) time.Duration { return *c.lengthOf(t) }

// SetLength sets how long a timer runs.
func (c *Config) SetLength(t Timer, length time.Duration) { *c.lengthOf(t) = length }

func (c *Config) lengthOf(t Timer) *time.Duration {
	if t < NumTimers {
		return &c.Lengths[t]
	}
	return &c.laterLengths[t-NumTimers]
}

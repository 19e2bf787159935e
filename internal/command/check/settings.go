package check

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

const (
	defaultTolerance = 20 * time.Millisecond
	// Where the user gives no delay, usualDelay is tried first, and nothing within longestDelay is a finding.
	usualDelay, longestDelay = 50 * time.Millisecond, 400 * time.Millisecond

	// atLimit is every counter's limit in the machines, so that the tracker can decide when one is reached.
	atLimit = math.MaxUint16 - 1

	// An estimate is the median of the first maxSamples, and is firm from firmSamples on.
	maxSamples, firmSamples = 63, 5
)

// latitude is how much a tracker lets a participant differ from the reference.
type latitude uint8

const (
	// usual takes the estimates for true, and the reference's choice where the text leaves one.
	usual latitude = iota
	// measured is lawful, but holds the participant to the estimates that are firm.
	measured
	// lawful allows any value that was not given, and any choice that is left open.
	lawful
	// unadvised also allows what an advisory ruling or a "should" advises against.
	unadvised
)

// samples estimate one value.
type samples[T time.Duration | int] struct{ sorted []T }

func (s *samples[T]) add(value T) {
	if len(s.sorted) < maxSamples {
		at, _ := slices.BinarySearch(s.sorted, value)
		s.sorted = slices.Insert(s.sorted, at, value)
	}
}

func (s *samples[T]) median() (value T) {
	if n := len(s.sorted); n > 0 {
		value = s.sorted[(n-1)/2]
	}
	return value
}

// settings is what is known, or guessed, of how one participant is set.
type settings struct {
	*rules
	tolerance time.Duration
	// delay is 0 where the user gave none.
	delay time.Duration
	// given has zero for what the profile does not say.
	given                     fsm.Config
	hasQueueing, hasQueueSize bool

	ssrc   uint32
	userID string
	// bits is the type of call as last seen; knowsBits, that it has been seen.
	bits      uint16
	knowsBits bool
	// group means that the call has more than two participants, so it is not private.
	group bool

	lengths [maxTimers]samples[time.Duration]
	limits  [fsm.NumCounters]samples[int]
	// machines has one for each way in which queueing may be set, the most generous first.
	machines []*fsm.Machine
}

// adopt takes the profile's values, if it is about this participant.
func (s *settings) adopt(stated *device.Stated) {
	if stated != nil && (stated.Mode == device.OnNetwork) == s.onNetwork && (stated.SSRC == 0 && stated.UserID == "" ||
		stated.SSRC != 0 && stated.SSRC == s.ssrc || stated.UserID != "" && stated.UserID == s.userID) {
		s.given = fsm.Config{Queueing: stated.Queueing, QueueSize: stated.QueueSize, MaxDuration: uint16(stated.MaxDuration / time.Second)}
		s.given.PreemptivePriority = stated.PreemptivePriority
		s.hasQueueing, s.hasQueueSize = stated.HasQueueing, stated.HasQueueSize
		for _, timer := range s.table.Timers {
			s.given.SetLength(timer, stated.Timers[timer.String()])
		}
		for _, counter := range s.table.Counters {
			s.given.Limits[counter] = stated.Counters[counter.String()]
		}
	}
	s.machines = nil
	add := func(queueing bool, size int) {
		config := fsm.Config{
			UserID: s.ownID(), SSRC: s.ssrc, MaxPriority: math.MaxUint8, Queueing: queueing, QueueSize: size, MaxDuration: s.given.MaxDuration,
			PreemptivePriority: s.given.PreemptivePriority,
		}
		for i := range config.Limits {
			config.Limits[i] = atLimit
		}
		s.machines = append(s.machines, fsm.NewMachine(s.table, config))
	}
	switch {
	case s.hasQueueing && !s.given.Queueing:
	case s.hasQueueSize:
		add(true, s.given.QueueSize)
		if s.given.QueueSize > 0 {
			// A queue that is not known may be full.
			add(true, 0)
		}
	default:
		add(true, math.MaxUint8)
		add(true, 0)
	}
	if !s.hasQueueing || !s.given.Queueing {
		add(false, 0)
	}
}

// ownID is the participant's user ID, or one that no message has while it is not known.
func (s *settings) ownID() string { return cmp.Or(s.userID, "\x00own") }

// isFirm reports whether a timer that was not given has been seen often enough to warn of a departure.
func (s *settings) isFirm(t fsm.Timer) bool {
	return s.given.Length(t) == 0 && len(s.lengths[slot(t)].sorted) >= firmSamples
}

// length is how long a timer may run.
func (s *settings) length(t fsm.Timer, l latitude) window {
	if given := s.given.Length(t); given > 0 {
		return window{max(given-s.tolerance, 0), given + s.tolerance}
	}
	if l > measured || l == measured && !s.isFirm(t) {
		return window{0, never}
	}
	guess := cmp.Or(s.lengths[slot(t)].median(), s.defaults.Length(t))
	margin := max(guess/4, s.tolerance)
	return window{max(guess-margin, 0), guess + margin}
}

// limit is a counter's limit, or 0 for any.
func (s *settings) limit(c fsm.Counter, l latitude) int {
	if given := s.given.Limits[c]; given > 0 || l > measured || l == measured && len(s.limits[c].sorted) < firmSamples {
		return given
	}
	return cmp.Or(s.limits[c].median(), s.defaults.Limits[c])
}

// reach is the longest from a packet in the capture to the answer to it there.
func (s *settings) reach(l latitude) time.Duration {
	if l > usual {
		return cmp.Or(s.delay, longestDelay) + s.tolerance
	}
	return cmp.Or(s.delay, usualDelay) + s.tolerance
}

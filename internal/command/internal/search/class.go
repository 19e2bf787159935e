package search

import (
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// class sums up a run. There are too many runs to visit each, so a search keeps one real
// run of each class: what it finds can be replayed, and the classes are its bound.
type class uint64

// and mixes in one more value.
func (c class) and(value uint64) class {
	// Stirred first, or a class mixed with itself would cancel out.
	mixed := (uint64(c)*0xd6e8feb86659fd93 ^ value) * 0x9e3779b97f4a7c15
	return class(mixed ^ mixed>>29 + 1)
}

func flags(values ...bool) uint64 {
	var set uint64
	for _, v := range values {
		if set <<= 1; v {
			set |= 1
		}
	}
	return set
}

// aside is the timer that runs beside any state and leads to none, so that it is a trait and no part of a core.
const aside fsm.TimerSet = 1 << fsm.T134

// coreOf is what decides which rows can fire: peers count by their roles, not their names.
func coreOf(r *timed.Run, config *fsm.Config) class {
	s := &r.State
	talking := s.LastMedia.Set && !s.MediaStale
	c := class(1).and(uint64(s.Phase) | uint64(s.Status)<<4 | uint64(s.Running&^aside)<<8 | uint64(s.Queue.Len())<<24 | flags(
		s.Call.Private, s.Call.Broadcast() && !s.Call.Originating, s.Call.Bits != 0,
		s.Current.Set, s.Current.Is(config.SSRC), s.Candidate.Set, talking, s.Sending,
	)<<32)
	var counts uint64
	for n, value := range timed.LiveCounters(s) {
		counts = counts<<8 | countClass(value, config.Limits[n])&0xff
	}
	// Each of these is 0 in Release 13. The marks decide nothing until the floor is granted.
	var marks fsm.Marks
	if s.Sending || s.Running.Has(fsm.T132) {
		marks = s.Marks &^ fsm.PriorityUnnamed
	}
	var towardsThreshold int
	if s.Running.Has(fsm.T101) && config.PreemptivePriority != 0 {
		towardsThreshold = min(max(int(s.Priority)+2-int(config.PreemptivePriority), 0), 2)
	}
	return c.and(counts | uint64(marks)<<48 | uint64(towardsThreshold)<<56)
}

// countClass has one value for all past the limit, where a grantee's requests can carry C205 without end (ruling R21).
func countClass(value uint16, limit int) uint64 { return uint64(min(int(value), limit+1)) }

// timingOf is which timer is due first, and whether it is about to expire.
func timingOf(r *timed.Run) uint64 {
	timer, left, _ := r.NextExpiry()
	return uint64(timer)<<1 | flags(left <= margin)
}

const numTraits = 9

// traitsOf lists what else may matter to a fault. A run is new if one trait is new for its core;
// asking for each combination would multiply the runs a thousandfold.
func traitsOf(r *timed.Run, config *fsm.Config) [numTraits]uint64 {
	s := &r.State
	var aged, priorities uint64
	for timer := range s.Running.All() {
		aged |= flags(r.Left[timer] < config.Length(timer)) << timer
	}
	for _, request := range s.Queue.All() {
		priorities = priorities<<8 | uint64(request.Priority)
	}
	stale := func(a, b fsm.Counter) uint64 {
		return countClass(max(s.Counters[a], s.Counters[b]), max(config.Limits[a], config.Limits[b]))
	}
	return [numTraits]uint64{
		uint64(s.Call.Bits)<<1 | flags(s.PriorityOpen),
		timingOf(r),
		aged,
		flags(s.Running&aside != 0, s.Rendering),
		flags(s.LastMedia.Set, s.LastMedia == s.Current, s.LastMedia == s.Candidate, s.Current == s.Candidate),
		priorities,
		stale(fsm.C201, fsm.C101), stale(fsm.C204, fsm.C104), stale(fsm.C205, fsm.C100),
	}
}

// pairClassOf is the two cores, and how the runs differ.
func pairClassOf(truth, faulty *timed.Run, config *fsm.Config) class {
	t, f := &truth.State, &faulty.State
	c := coreOf(truth, config).and(uint64(coreOf(faulty, config))).and(flags(
		t.Current == f.Current, t.Candidate == f.Candidate, t.Queue == f.Queue, t.Grant == f.Grant,
		t.LastMedia == f.LastMedia, t.LastMedia == t.Current, t.Priority == f.Priority, t.PriorityOpen,
		t.Rendering == f.Rendering, t.Call == f.Call, t.Audio == f.Audio,
	) | timingOf(truth)<<16 | timingOf(faulty)<<24 | uint64(t.Marks^f.Marks)<<32 | uint64((t.Running^f.Running)&aside)<<40)
	var order, counts uint64
	for timer := range (t.Running & f.Running).All() {
		order = order<<2 | flags(truth.Left[timer] < faulty.Left[timer], truth.Left[timer] > faulty.Left[timer])
	}
	for n := range t.Counters {
		counts = counts<<2 | flags(t.Counters[n] < f.Counters[n], t.Counters[n] > f.Counters[n])
	}
	return c.and(order<<32 | counts)
}

// plantedIn tells apart the values that a flaw may have kept or planted, where pairClassOf only sees that they differ.
func plantedIn(t, f *fsm.State) uint64 {
	var priorities uint64
	if t.Priority != f.Priority {
		priorities = uint64(t.Priority)<<8 | uint64(f.Priority)
	}
	var calls uint64
	if t.Call != f.Call {
		calls = uint64(t.Call.Bits)<<16 | uint64(f.Call.Bits)
	}
	return calls<<24 | priorities<<8 | flags(f.Current == t.Candidate, f.Current == t.LastMedia, f.Candidate == t.Current)
}

// classes holds those seen, each with what was unsettled in every run of it so far.
type classes struct {
	seen map[class]uint64
	// byParts tells the things that may be unsettled apart. After Release 13, some states are never reached without one.
	byParts bool
}

func newClasses(t *fsm.Table) classes { return classes{map[class]uint64{}, t.Release != 0} }

// add reports whether a true run is the first of its class. One with something unsettled has
// fewer fair inputs, so it does not stand for one without.
func (known classes) add(c class, truth *timed.Run) bool {
	u := &truth.State.Unsettled
	unsettled := flags(u.Current.Set, u.Candidate.Set) | uint64(u.Timers)<<8 | uint64(u.Doubts)<<24
	if !known.byParts {
		unsettled = min(unsettled, 1)
	}
	if always, ok := known.seen[c]; ok {
		if always&^unsettled == 0 {
			return false
		}
		unsettled &= always
	}
	known.seen[c] = unsettled
	return true
}

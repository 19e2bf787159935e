package server

import (
	"math"
	"time"
)

// Timer is one of 11.1.3.
type Timer uint8

// The timers. Of those that are due together, the first in this order expires first.
const (
	T1 Timer = iota
	T3
	T2
	T11
	T12
	T4
	T7
	T8
	T20
	// Only variations run these: the wait for late media, and that for a Floor Ack.
	lag
	ackWait

	numTimers = iota
)

// Timers lists those that a Config must have.
func Timers() []Timer { return []Timer{T1, T2, T3, T4, T7, T8, T11, T12, T20} }

func (t Timer) String() string {
	return [...]string{"T1", "T3", "T2", "T11", "T12", "T4", "T7", "T8", "T20", "lag", "ack wait"}[t]
}

func (t Timer) slug() string { return slug(t.String()) }

// counter is one of 11.2.3.
type counter uint8

const (
	c7 counter = iota
	c20
)

func (n counter) slug() string { return [...]string{"c7", "c20"}[n] }

// clocks is a set of timers and their counters. A timer that is not running is due at 0.
type clocks struct {
	due    [numTimers]time.Duration
	counts [2]int
}

// clocksOf finds the instance of a timer that the row in hand means. Only a multi-talker group has one for each talker.
func (m *Machine) clocksOf(t Timer) *clocks {
	switch t {
	case T8, ackWait:
		return &m.who.clocks
	case T1, T2, T3, T20:
		if m.call.Floor == MultiTalker {
			return &m.talker.clocks
		}
	}
	return &m.clocks
}

func (m *Machine) due(t Timer) *time.Duration { return &m.clocksOf(t).due[t] }

func (m *Machine) count(n counter) *int { return &m.clocksOf([...]Timer{T7, T20}[n]).counts[n] }

func (m *Machine) limit(n counter) int { return [...]int{m.config.C7, m.config.C20}[n] }

// atOnce is the due time of a timer of no length, which expires within the input that started it.
const atOnce time.Duration = -1

func (m *Machine) startTimer(t, lasts Timer) {
	const lateMedia = 200 * time.Millisecond
	length := m.config.Lengths[lasts]
	switch {
	case lasts == T3 && m.call.Floor == AudioCutIn && t == T3:
		*m.due(t) = atOnce
		return
	case lasts == lag:
		length = lateMedia
	case lasts == ackWait:
		length = m.config.Lengths[T20]
	}
	*m.due(t) = m.now + max(length+m.config.Skew, time.Millisecond)
}

// expiry is a running timer, with the slot of the participant that it runs for.
type expiry struct {
	at    time.Duration
	timer Timer
	slot  int
	// tied means that another is due at the same time.
	tied bool
}

const never time.Duration = math.MaxInt64

func (m *Machine) nextExpiry() expiry {
	next := expiry{at: never}
	consider := func(c *clocks, slot int) {
		for t, at := range &c.due {
			switch {
			case at == 0 || at > next.at:
			case at < next.at:
				next = expiry{at, Timer(t), slot, false}
			case (Timer(t) < next.timer) != m.table.habits.reversesTimers:
				next = expiry{at, Timer(t), slot, true}
			default:
				next.tied = true
			}
		}
	}
	consider(&m.clocks, noSlot)
	for i := range m.members {
		consider(&m.members[i].clocks, i)
	}
	return next
}

// NextDue is when the next timer expires, if one runs.
func (m *Machine) NextDue() (time.Duration, bool) {
	at := m.nextExpiry().at
	return at, at != never
}

func (m *Machine) expire(e expiry) {
	if m.who = m.member(e.slot); e.slot == noSlot {
		m.clocks.due[e.timer], m.who = 0, m.firstTalker()
	} else {
		m.who.due[e.timer] = 0
	}
	switch e.timer {
	case ackWait:
		m.repeatUnacknowledged()
	case T8:
		m.toParticipant(m.who, expired(T8))
	case T11, T12:
		m.who = m.member(m.overriding)
		m.toDual(expired(e.timer))
	default:
		m.toCall(expired(e.timer))
	}
}

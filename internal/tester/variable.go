package tester

import (
	"iter"
	"math/bits"
	"strings"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// Variables is a set of a device's state variables, which a check can be about.
type Variables uint32

// How many variables of its own, and how many timers, a role can have.
const (
	MaxStored = 9
	MaxTimers = 9
)

// The sets of one variable.
const (
	State Variables = 1
	// FirstStored is the first of a role's own; the others follow it.
	FirstStored Variables = State << 1
	// Answer is which message a branch sends, if any, and Fields what is in it.
	Answer       = FirstStored << MaxStored
	Fields       = Answer << 1
	Rendering    = Fields << 1
	Notification = Rendering << 1

	firstTimer   = Notification << 1
	firstCounter = firstTimer << MaxTimers
)

// Larger sets. Outputs are gone once they have been seen.
const (
	Timers   = firstCounter - firstTimer
	Counters = Timers << MaxTimers
	Outputs  = Answer | Fields
)

// TimerID numbers a role's timers.
type TimerID uint8

// Variable is the timer as a set.
func (t TimerID) Variable() Variables { return firstTimer << t }

// Counter is the counter that limits the timer's repeats.
func (t TimerID) Counter() Variables { return firstCounter << t }

// Timer is the timer that a variable is, or that its counter belongs to.
func (v Variables) Timer() TimerID {
	return TimerID(bits.TrailingZeros32(uint32(v/firstTimer))) % MaxTimers
}

// Each yields the variables of a set one by one.
func (v Variables) Each() iter.Seq[Variables] {
	return func(yield func(Variables) bool) {
		for rest := v; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

// Count is the size of a set.
func (v Variables) Count() int { return bits.OnesCount32(uint32(v)) }

// Vocabulary spells variables as reports do.
type Vocabulary map[Variables]string

// NewVocabulary names a role's own variables, from FirstStored on. The role adds its timers and counters.
func NewVocabulary(stored ...string) Vocabulary {
	names := Vocabulary{State: diagnosis.State, Answer: diagnosis.Answer, Fields: diagnosis.Fields, Rendering: diagnosis.Rendering, Notification: "notification"}
	for i, name := range stored {
		names[FirstStored<<i] = name
	}
	return names
}

// Named finds a variable by its name, in either letter case; 0 if there is none.
func (names Vocabulary) Named(name string) Variables {
	for v, own := range names {
		if len(own) == len(name) && strings.EqualFold(own, name) {
			return v
		}
	}
	return 0
}

func (names Vocabulary) all() (set Variables) {
	for v := range names {
		set |= v
	}
	return set
}

func (names Vocabulary) list(set Variables) []string {
	var list []string
	for v := range set.Each() {
		list = append(list, names[v])
	}
	return list
}

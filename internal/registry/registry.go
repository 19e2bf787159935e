// Package registry says which modes and editions there are, and what each is made of.
// An edition's catalogue is in spec/catalogue, as NAME.yaml or, where several modes have the name, NAME-MODE.yaml.
// Its table has that name in the mode's folder of fsm.
package registry

import (
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
)

// Mode is one state machine of TS 24.380.
type Mode struct {
	Name string
	// General is the clause on input with no procedure.
	General string
	// Otherwise names the discards, by state and trigger, that belong to another clause in the editions that have it.
	Otherwise map[[2]string]string
	// Editions has the default first.
	Editions []Edition
}

// Latest is the edition of LatestRelease, in every mode. It also serves for the releases from FirstLaterRelease on.
const (
	Latest            = "r18"
	FirstLaterRelease = 14
	LatestRelease     = 18
)

// Edition is one version of a mode's text.
type Edition struct {
	Name string
	// Decoder has the edition's release, which decides its messages.
	Decoder codec.Decoder
	// Features are patterns for its files in features.
	Features []string
	Timers   []Timer
	// Preemption is set where the device is told which priority pre-empts.
	Preemption bool
}

// Timer is a timer with its values. No two of a mode are alike in a set, so that one cannot pass for another.
type Timer struct {
	Name    string
	Job     Job
	Default time.Duration
	// Suite has the suite's two sets of short lengths, in tolerances, and Walk those of explore, in half tolerances.
	// In a walk, T203 and T233 take turns to be the longer.
	Suite, Walk [2]int
	// Search is its length in the audit's search, in milliseconds, at which no two timers fall due together.
	Search int
	// ShowsIn lists where its expiry can be seen from outside, the best first: a state, and perhaps "if" a condition of the catalogue.
	ShowsIn []string
	// Counter limits its repeats, if it has a name.
	Counter Counter
}

// Counter is a counter with its limits.
type Counter struct {
	Name        string
	Default     int
	Suite, Walk [2]int
}

// Job is what the participant's preambles and probes know a timer as. One with none is timed by its ShowsIn alone.
type Job uint8

// The jobs.
const (
	Request     Job = iota + 1 // repeats Floor Request
	EndOfMedia                 // the talker has gone quiet
	Position                   // repeats Floor Queue Position Request
	UserAction                 // the user may take a floor that was granted from the queue
	HandOver                   // repeats the message that gives the floor up
	TalkWarning                // the user has talked for long
	StopTalking                // and for too long
	Inactivity                 // nobody has talked for long
)

// Server is the one mode whose device is no floor participant.
const Server = "server"

// Modes lists the modes, the default first. What it returns is the caller's own.
func Modes() []Mode { return []Mode{offNetwork(), onNetwork(), server()} }

// ParticipantModes lists the names of all modes but Server.
func ParticipantModes() []string {
	return slices.DeleteFunc(ModeNames(), func(name string) bool { return name == Server })
}

// ModeNames lists the names of Modes.
func ModeNames() []string {
	var names []string
	for _, m := range Modes() {
		names = append(names, m.Name)
	}
	return names
}

// ModeNamed finds a mode; the default, if there is none of that name.
func ModeNamed(name string) Mode {
	modes := Modes()
	return modes[max(slices.IndexFunc(modes, func(m Mode) bool { return m.Name == name }), 0)]
}

// Edition finds one of the mode's editions; the default, if there is none of that name.
func (m Mode) Edition(name string) Edition {
	return m.Editions[max(slices.IndexFunc(m.Editions, func(e Edition) bool { return e.Name == name }), 0)]
}

// Timers lists the timers of all the mode's editions, each once.
func (m Mode) Timers() []Timer {
	var timers []Timer
	for _, e := range m.Editions {
		for _, t := range e.Timers {
			if !slices.ContainsFunc(timers, func(other Timer) bool { return other.Name == t.Name }) {
				timers = append(timers, t)
			}
		}
	}
	return timers
}

// Has reports whether the edition has a timer or counter of that name, in either letter case.
func (e Edition) Has(name string) bool {
	return name != "" && slices.ContainsFunc(e.Timers, func(t Timer) bool { return strings.EqualFold(t.Name, name) || strings.EqualFold(t.Counter.Name, name) })
}

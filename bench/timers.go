package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// A timer's place in a model state is its job, so the modes share the places. Those with no job come after.
const (
	requestTimer  = timerID(registry.Request - 1)    // T201, T101
	mediaTimer    = timerID(registry.EndOfMedia - 1) // T203, T103
	positionTimer = timerID(registry.Position - 1)   // T204, T104
	userTimer     = timerID(registry.UserAction - 1) // T233, T132
	handOverTimer = timerID(registry.HandOver - 1)   // T205, T100
	t206          = timerID(registry.TalkWarning - 1)
	t207          = timerID(registry.StopTalking - 1)
	t230          = timerID(registry.Inactivity - 1)
	maxTimers     = timerID(tester.MaxTimers)
)

// editionTimers are an edition's timers by their places, of which timerIDs lists those in use.
type editionTimers struct {
	timers   [maxTimers]timerKind
	timerIDs []timerID
	// longest is the longest of those whose expiry shows while the device is queued.
	longest timerID
}

type timerKind struct {
	registry.Timer
	showsIn []place
}

// place is a state, with what must hold there besides.
type place struct {
	state stateID
	guard []condition
}

func (m *Edition) addTimers(timers []registry.Timer) error {
	spare, longest := t230+1, time.Duration(0)
	for _, timer := range timers {
		t := timerID(timer.Job - 1)
		if timer.Job == 0 {
			t, spare = spare, spare+1
		}
		if t >= maxTimers || m.timers[t].Name != "" {
			return fmt.Errorf("there is no room for %s: one timer has each job, and %d have none", timer.Name, maxTimers-t230-1)
		}
		kind := timerKind{Timer: timer}
		for _, words := range timer.ShowsIn {
			state, condition, conditional := strings.Cut(words, " if ")
			at := place{state: m.stateNamed(state)}
			c, _, err := resolveCondition(condition, t)
			if conditional && err != nil || !slices.Contains(m.states, state) {
				return fmt.Errorf("%s cannot show in %q", timer.Name, words)
			} else if conditional {
				at.guard = append(at.guard, c)
			}
			if kind.showsIn = append(kind.showsIn, at); at.state == queued && timer.Default > longest {
				m.longest, longest = t, timer.Default
			}
		}
		if m.timers[t], m.timerIDs, m.model.Vocabulary[t.Variable()] = kind, append(m.timerIDs, t), timer.Name; timer.Counter.Name != "" {
			m.model.Vocabulary[t.Counter()] = timer.Counter.Name
		}
	}
	slices.Sort(m.timerIDs)
	return nil
}

// timerOf finds a timer by its own name or its counter's, in either letter case.
func (m *Edition) timerOf(name string) (timerID, bool) {
	for _, t := range m.timerIDs {
		if kind := &m.timers[t]; name != "" && (strings.EqualFold(kind.Name, name) || strings.EqualFold(kind.Counter.Name, name)) {
			return t, true
		}
	}
	return 0, false
}

// Knows reports whether a mode has the timer or counter of that name.
func Knows(modeName, name string) bool {
	return registry.Edition{Timers: registry.ModeNamed(modeName).Timers()}.Has(name)
}

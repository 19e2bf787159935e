package explore

import (
	"context"
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

// A candidate fault is walked until it has gone wrong in so many episodes, or for so many steps.
const trialEpisodes, trialSteps = 6, 20_000

// diagnose finds the seeded faults that the device behaves like. On the wire a fault shows
// later than it happens: a timer that one clause fails to start is missed under another.
func (w *walker) diagnose(ctx context.Context, found *shrinker) []fsm.Fault {
	type place struct {
		in fsm.Phase
		on fsm.Trigger
	}
	passed := map[place]bool{}
	found.simulate(found.moves, func(o *expectedOutcome) bool {
		passed[place{o.phase, o.move.input.Event.Trigger}] = true
		for _, row := range o.rows {
			passed[place{row.In, row.On}] = true
		}
		return true
	})
	return slices.DeleteFunc(fsm.Faults(w.table), func(f fsm.Fault) bool {
		if !passed[place{f.In, f.On}] || ctx.Err() != nil {
			return true
		}
		faulty := f.Apply()
		if faulty.Flawed(f.In, f.On) {
			// A walk triggers these too seldom for a trial to rule one out.
			return true
		}
		candidate, err := device.NewReference(device.ReferenceOptions{Table: faulty})
		if err != nil {
			return true
		}
		same := &shrinker{rules: found.rules, setup: found.setup, observer: &observer{dev: candidate, decoder: w.observer.decoder}}
		return !same.try(found.moves) || same.mismatch.expected != found.mismatch.expected || !w.failsWherever(candidate, found.rules)
	})
}

// failsWherever reports whether the device goes wrong in each episode in which a candidate fault does.
func (w *walker) failsWherever(candidate device.Device, r rules) bool {
	trial := newWalker(r, candidate, 1)
	trial.setups = w.setups
	for wrong := 0; wrong < trialEpisodes && trial.steps < trialSteps; {
		s, d, err := trial.episode(trialSteps)
		if err != nil {
			return false
		}
		if d == nil {
			continue
		}
		wrong++
		again := &shrinker{rules: r, setup: s, observer: &w.observer}
		if !again.try(trial.moves) || len(again.moves) != len(trial.moves) {
			return false
		}
	}
	return true
}

// attribute names the clause of the faults that the device is like, unless one is of the clause where it showed.
func (d *Difference) attribute(like []fsm.Fault) {
	at := slices.IndexFunc(like, func(f fsm.Fault) bool { return f.Clause == d.Clause })
	if len(like) == 0 {
		return
	}
	fault := like[max(at, 0)]
	d.Like = fault.ID + " (" + fault.Description + ")"
	if at < 0 {
		d.Through, d.Clause = append(d.Through, d.Clause), fault.Clause
	}
}

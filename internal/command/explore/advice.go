package explore

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// withoutAdvice is the table of a device that follows no advisory step or condition.
func withoutAdvice(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		r.Do = slices.DeleteFunc(r.Do, func(s fsm.Step) bool { return s.Weight == fsm.Advisory })
		for i := range r.If {
			if r.If[i].AnyOf != nil {
				r.If[i].AnyOf = slices.DeleteFunc(slices.Clone(r.If[i].AnyOf), func(c fsm.Cond) bool { return c.Weight == fsm.Advisory })
			}
		}
	})
}

func advisedTimers(t *fsm.Table) fsm.TimerSet {
	var advised, binding fsm.TimerSet
	for _, row := range t.Rows {
		for _, step := range row.Do {
			switch {
			case step.Op != fsm.OpStart:
			case max(step.Weight, row.Weight) == fsm.Binding:
				binding |= 1 << step.Timer
			default:
				advised |= 1 << step.Timer
			}
		}
	}
	return advised &^ binding
}

// restsOnAdvice reports whether a device that keeps to all that binds may yet do otherwise on an input.
func (r *rules) restsOnAdvice(s *setup, from *timed.Run, in *search.Input) bool {
	advised, unadvised := *from, *from
	seen, without := s.runner.Apply(&advised, in), s.unadvised.Apply(&unadvised, in)
	if seen.Ground.Weight == fsm.Advisory || len(seen.Rows) > 0 && seen.Rows[0].Weight == fsm.Advisory ||
		len(seen.Sent) != len(without.Sent) || len(seen.Asked) != len(without.Asked) {
		return true
	}
	if before, m := &from.State, &in.Event.Message; in.Event.Trigger == fsm.Received(codec.FloorRequest) {
		// Ruling A5, which has no row of its own.
		_, place := before.Queue.Find(m.UserID)
		overtakes := len(advised.State.Queue) > len(before.Queue) && !strings.HasPrefix(string(advised.State.Queue), string(before.Queue))
		if place >= 0 || overtakes {
			return true
		}
	}
	for timer := range r.advisedTimers.All() {
		advised.Left[timer], unadvised.Left[timer] = 0, 0
	}
	advised.State.Running &^= r.advisedTimers
	unadvised.State.Running &^= r.advisedTimers
	return advised != unadvised
}

// heldItems leaves out what only ruling A5 settles: a position's number, and whether a user who has none is given one.
func (r *rules) heldItems(want, got *fsm.Message, asked fsm.Items) fsm.Items {
	if r.bindingOnly && (got.Has&fsm.QueuedPosition != 0 || want.Position == codec.NotQueued) {
		return asked &^ fsm.QueuedPosition
	}
	return asked
}

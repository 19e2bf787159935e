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

// heldItems leaves out, for a walk that keeps to what binds, the advisory items, and what only rulings A5 and R52
// settle: a position's number, whether a user who has none is given one, and which bit resumes media.
func (r *rules) heldItems(want *expectedMessage, got *fsm.Message) fsm.Items {
	if !r.bindingOnly {
		return want.asked
	}
	held := want.asked &^ want.advised
	if got.Has&fsm.QueuedPosition != 0 || want.message.Position == codec.NotQueued {
		held &^= fsm.QueuedPosition
	}
	if want.message.Flow == codec.ResumeMedia && got.Flow == 1 {
		held &^= fsm.Flow
	}
	return held
}

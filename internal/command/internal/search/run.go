package search

import (
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Runner does inputs to a run, as the reference device does, but makes no packets.
type Runner struct {
	machine *fsm.Machine
	event   fsm.Event
	seen    Seen
}

// NewRunner makes a runner, for one goroutine.
func NewRunner(m *fsm.Machine) *Runner { return &Runner{machine: m} }

// Apply does an input to a run, in place. What was seen is valid until the next call.
func (r *Runner) Apply(run *timed.Run, in *Input) *Seen {
	r.seen.reset()
	if in.Wait > 0 {
		r.advance(run, in.Wait)
	} else {
		r.react(run, &in.Event, 0)
	}
	return &r.seen
}

func (r *Runner) advance(run *timed.Run, total time.Duration) {
	for now := time.Duration(0); ; {
		timer, left, ok := run.NextExpiry()
		if ok && left == 0 {
			r.expire(run, timer, now)
			continue
		}
		if now == total {
			return
		}
		if !ok || left > total-now {
			left = total - now
		}
		now += left
		run.Elapse(left)
		// One frame stands for all since the last event: only a faulty table does more with the later ones.
		if left >= timed.FrameTime {
			r.offerMedia(run, now)
		}
	}
}

func (r *Runner) expire(run *timed.Run, timer fsm.Timer, now time.Duration) {
	for t := range run.State.Running.All() {
		if t != timer && run.Left[t] == 0 {
			r.seen.Ground = fsm.Ground{Ruling: "G10", Weight: fsm.Free}
		}
	}
	r.event.Trigger = fsm.Expired(timer)
	r.react(run, &r.event, now)
}

func (r *Runner) react(run *timed.Run, e *fsm.Event, now time.Duration) {
	if r.step(run, e, now); !run.State.Sending {
		r.offerMedia(run, now)
	}
}

func (r *Runner) offerMedia(run *timed.Run, now time.Duration) {
	if len(r.machine.Table().RowsFor(run.State.Phase, fsm.Media)) > 0 {
		r.event.Trigger = fsm.Media
		r.step(run, &r.event, now)
	}
}

func (r *Runner) step(run *timed.Run, e *fsm.Event, now time.Duration) {
	rendering := run.State.Rendering
	result := run.Apply(r.machine, e)
	r.seen.record(result, now, rendering != run.State.Rendering)
}

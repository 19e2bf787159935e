package search

import (
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

// frameTime is how often the user's media is offered.
const frameTime = 20 * time.Millisecond

// Run is a participant's state with the time left on its timers. It is a comparable value.
type Run struct {
	State fsm.State
	// Left is 0 for a timer that is not running.
	Left [fsm.NumTimers]time.Duration
}

// NextExpiry is the timer that is due first, and in how long.
func (r *Run) NextExpiry() (first fsm.Timer, left time.Duration, ok bool) {
	for timer := range r.State.Running.All() {
		if !ok || r.Left[timer] < left {
			first, left, ok = timer, r.Left[timer], true
		}
	}
	return first, left, ok
}

// Runner keeps the clock for a machine, as the reference device does, but makes no packets.
type Runner struct {
	machine *fsm.Machine
	event   fsm.Event
	seen    Seen
}

// NewRunner makes a runner, for one goroutine.
func NewRunner(m *fsm.Machine) *Runner { return &Runner{machine: m} }

// Apply does an input to a run, in place. What was seen is valid until the next call.
func (r *Runner) Apply(run *Run, in *Input) *Seen {
	r.seen.reset()
	if in.Wait > 0 {
		r.advance(run, in.Wait)
	} else {
		r.react(run, &in.Event, 0)
	}
	return &r.seen
}

func (r *Runner) advance(run *Run, total time.Duration) {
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
		for t := range run.State.Running.All() {
			run.Left[t] -= left
		}
		// One frame stands for all since the last event: only a faulty table does more with the later ones.
		if left >= frameTime {
			r.offerMedia(run, now)
		}
	}
}

func (r *Runner) expire(run *Run, timer fsm.Timer, now time.Duration) {
	for t := range run.State.Running.All() {
		if t != timer && run.Left[t] == 0 {
			r.seen.Ground = fsm.Ground{Ruling: "G10", Weight: fsm.Free}
		}
	}
	r.event.Trigger = fsm.Expired(timer)
	r.react(run, &r.event, now)
}

func (r *Runner) react(run *Run, e *fsm.Event, now time.Duration) {
	if r.step(run, e, now); !run.State.Sending {
		r.offerMedia(run, now)
	}
}

func (r *Runner) offerMedia(run *Run, now time.Duration) {
	if len(r.machine.Table().RowsFor(run.State.Phase, fsm.Media)) > 0 {
		r.event.Trigger = fsm.Media
		r.step(run, &r.event, now)
	}
}

func (r *Runner) step(run *Run, e *fsm.Event, now time.Duration) {
	was, rendering := run.State.Running, run.State.Rendering
	result := r.machine.Step(&run.State, e)
	for i := range result.Actions {
		if step := result.Actions[i].Step; step.Op == fsm.OpStart {
			run.Left[step.Timer] = r.machine.Config().Lengths[step.Lasts]
			was |= 1 << step.Timer
		}
	}
	for stopped := range (was &^ run.State.Running).All() {
		run.Left[stopped] = 0
	}
	r.seen.record(result, now, rendering != run.State.Rendering)
}

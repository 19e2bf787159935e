package radio

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

type buttonState struct {
	held bool
	// job is the one that is running, and acting the act whose Acted event is owed.
	job    *runningJob
	acting *pendingAct
}

type runningJob struct {
	buttons.Job
	wasHeld bool
	// markSeen ends a prompt.
	markSeen func()
	done     chan error
}

type pendingAct struct {
	began time.Time
	// due is when the device has surely acted; zero while control is at work.
	due time.Time
}

func (r *Radio) can(op string) bool { return r.Buttons.Cannot(buttons.Job{Op: op}) == "" }

// ActDelay is the longest that an act takes.
func (r *Radio) ActDelay() time.Duration {
	return r.Timeout + r.Lag + r.joining().Timeout + 2*time.Second
}

// Act starts any act but a call. The observer is told when the device has surely done it.
func (r *Radio) Act(job buttons.Job) error {
	if r.acting = nil; job.Op == buttons.Hangup {
		return r.hangUp()
	}
	if a := r.Agreed; a != nil && job.Priority != nil && a.Priority.Value < uint32(min(*job.Priority, r.SIP.MaxPriority)) {
		return r.unsupported(fmt.Sprintf("it needs priority %d, and SDP has not negotiated that much", *job.Priority))
	}
	return r.begin(job)
}

// begin starts a job once the last has ended, and does not wait for it: the peers must be free to answer the wire.
func (r *Radio) begin(job buttons.Job) error {
	if why := r.Buttons.Cannot(job); why != "" {
		return r.unsupported(why)
	}
	if err := r.finishJob(); err != nil {
		return err
	}
	seen, markSeen := context.WithCancel(context.Background())
	running := &runningJob{Job: job, wasHeld: r.held, markSeen: markSeen, done: make(chan error, 1)}
	r.job, r.acting = running, &pendingAct{began: time.Now()}
	switch job.Op {
	case buttons.Press, buttons.Call:
		r.held = job.Op != buttons.Call || !job.Quiet
	case buttons.Release, buttons.Reset:
		r.held = false
	}
	ctx := r.ctx
	go func() {
		running.done <- r.Buttons.Do(ctx, job, seen.Done())
		udp.Wake(r.wake)
	}()
	return nil
}

// finishJob waits for a command, and takes back a prompt.
func (r *Radio) finishJob() error {
	if r.job == nil {
		return nil
	}
	r.job.markSeen()
	return r.jobEnded(<-r.job.done)
}

func (r *Radio) jobEnded(err error) error {
	job := r.job
	if r.job = nil; err == nil {
		if job.Op == buttons.Hangup {
			if r.call != nil && r.call.Type == buttons.Group {
				r.left = time.Now().Add(r.Lag)
			}
			r.dropCall()
		}
		return nil
	}
	r.acting, r.expected, r.held = nil, nil, r.held || job.wasHeld
	switch {
	case errors.Is(err, buttons.ErrSkipped):
		r.held = job.wasHeld
		return r.unsupported(err.Error())
	case errors.Is(err, buttons.ErrRepeat):
		return fmt.Errorf("%w: %w", r.ErrRepeat, err)
	case errors.Is(err, buttons.ErrGone):
		r.gaveUp = fmt.Errorf("%w: %w: %w", r.ErrGaveUp, link.ErrControl, err)
		return r.gaveUp
	}
	// The control's end is not the radio's, so it is not wrapped.
	return fmt.Errorf("%w: %s", link.ErrControl, err.Error())
}

func (r *Radio) actDue() time.Time {
	switch {
	case r.acting == nil || r.acting.due.IsZero():
		return time.Time{}
	case r.expected != nil:
		return r.acting.due.Add(r.control.Procedure(*r.expected).Timeout)
	}
	return r.acting.due
}

// followJob notes the end of a job, and says when the device has had its time to act on it.
func (r *Radio) followJob(now time.Time) error {
	if r.job != nil && len(r.job.done) > 0 {
		if err := r.jobEnded(<-r.job.done); err != nil {
			return err
		}
		if r.acting != nil {
			r.acting.due = now.Add(r.Lag)
		}
	}
	if due := r.actDue(); due.IsZero() || now.Before(due) {
		return nil
	}
	began := r.acting.began
	if r.acting = nil; r.expected != nil {
		return r.ownCallMissing()
	}
	r.observer.Acted(began, now)
	return nil
}

// awaitAct waits until the device has surely acted.
func (r *Radio) awaitAct() error {
	_, err := r.Await(r.ActDelay(), func() bool { return r.acting == nil })
	return err
}

// do is an act that no scenario asked for.
func (r *Radio) do(op string) error {
	if err := r.begin(buttons.Job{Op: op}); err != nil {
		return err
	}
	return r.awaitAct()
}

func (r *Radio) letGo() error {
	if !r.held {
		return nil
	}
	return r.do(buttons.Release)
}

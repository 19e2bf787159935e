package device

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
)

// privatePeer is the bench's only peer in a private call.
const privatePeer = "sip:alice@example.org"

// handsetControl is where the radio's user stands.
type handsetControl struct {
	held bool
	// job is the one that is running, and acting the act whose Acted event is owed.
	job    *runningJob
	acting *pendingAct
}

type runningJob struct {
	buttons.Job
	wasHeld bool
	seen    chan struct{}
	done    chan error
}

type pendingAct struct {
	began time.Time
	// due is when the device has surely acted; zero while control is at work.
	due time.Time
}

func (j *runningJob) markSeen() {
	select {
	case <-j.seen:
	default:
		close(j.seen)
	}
}

func (h *handset) can(op Op) bool { return h.hands.Cannot(buttons.Job{Op: string(op)}) == "" }

func (h *handset) jobFor(op Op, a Action) buttons.Job {
	priority := h.info.Config.Priority
	job := buttons.Job{Op: string(op), Shows: a.Answered}
	if a.HasPriority && a.Priority != priority {
		priority, job.Unusual = a.Priority, append(job.Unusual, "priority")
	}
	if a.Op == Call && a.Type != Group {
		job.Unusual = append(job.Unusual, "type")
	}
	if a.Indicator != "" {
		job.Unusual = append(job.Unusual, "indicator")
	}
	job.Values = map[string]string{
		"priority": strconv.Itoa(int(priority)), "type": string(a.Type), "indicator": cmp.Or(string(a.Indicator), "normal"), "peer": privatePeer,
	}
	return job
}

func unsupported(why string) error { return fmt.Errorf("%w: %s", ErrUnsupported, why) }

// begin starts a job once the last has ended, and does not wait for it: the peers must be free to answer the wire.
func (h *handset) begin(job buttons.Job) error {
	if why := h.hands.Cannot(job); why != "" {
		return unsupported(why)
	}
	if err := h.finishJob(); err != nil {
		return err
	}
	running := &runningJob{Job: job, wasHeld: h.held, seen: make(chan struct{}), done: make(chan error, 1)}
	h.job, h.acting = running, &pendingAct{began: time.Now()}
	switch Op(job.Op) {
	case Press, Call:
		h.held = true
	case Release, opReset:
		h.held = false
	}
	ctx := h.ctx
	go func() {
		running.done <- h.hands.Do(ctx, job, running.seen)
		select {
		case h.wake <- struct{}{}:
		default:
		}
	}()
	return nil
}

// finishJob waits for a command, and takes back a prompt.
func (h *handset) finishJob() error {
	if h.job == nil {
		return nil
	}
	h.job.markSeen()
	return h.jobEnded(<-h.job.done)
}

func (h *handset) jobEnded(err error) error {
	job := h.job
	leaving := h.leaving
	if h.job, h.leaving = nil, false; err == nil {
		if leaving {
			h.leftCall()
		}
		return nil
	}
	h.acting, h.expected, h.held = nil, nil, h.held || job.wasHeld
	switch {
	case errors.Is(err, buttons.ErrSkipped):
		h.held = job.wasHeld
		return unsupported(err.Error())
	case errors.Is(err, buttons.ErrRepeat):
		return fmt.Errorf("%w: %w", ErrRepeat, err)
	case errors.Is(err, buttons.ErrGone):
		h.gaveUp = fmt.Errorf("%w: %w: %w", ErrGaveUp, link.ErrControl, err)
		return h.gaveUp
	}
	// The control's end is not the radio's, so it is not wrapped.
	return fmt.Errorf("%w: %s", link.ErrControl, err.Error())
}

func (h *handset) controlDue() time.Time {
	switch {
	case h.acting == nil || h.acting.due.IsZero():
		return time.Time{}
	case h.expected != nil:
		return h.acting.due.Add(h.link.Calls.Timeout)
	}
	return h.acting.due
}

// followControl notes the end of a job, and says when the device has had its time to act on it.
func (h *handset) followControl(now time.Time) error {
	if h.job != nil && len(h.job.done) > 0 {
		if err := h.jobEnded(<-h.job.done); err != nil {
			return err
		}
		if h.acting != nil {
			h.acting.due = now.Add(h.radio.lag)
		}
	}
	if due := h.controlDue(); due.IsZero() || now.Before(due) {
		return nil
	}
	began := h.acting.began
	if h.acting = nil; h.expected != nil {
		return h.ownCallMissing()
	}
	h.acted(began, now)
	return nil
}

func (h *handset) acted(began, at time.Time) {
	h.emit(at, Event{Kind: Acted, Began: began.Sub(h.start)})
}

// awaitAct waits until the device has surely acted.
func (h *handset) awaitAct() error {
	_, err := h.await(h.info.ActDelay, func() bool { return h.acting == nil })
	return err
}

// do is an act of the handset's own, between plays.
func (h *handset) do(op Op) error {
	if err := h.begin(h.jobFor(op, Action{})); err != nil {
		return err
	}
	return h.awaitAct()
}

func (h *handset) letGo() error {
	if !h.held {
		return nil
	}
	return h.do(Release)
}

package check

import (
	"slices"
	"sort"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

const (
	// maxHistory is how many steps are kept, to be gone through again with more latitude.
	// Where the search can only withdraw a warning, shortHistory will do.
	maxHistory, shortHistory = 96, 10
	// A participant that has sent nothing for maxAbsence may have left the call and come back.
	maxAbsence = 30 * time.Second
)

// step is an event at the time at which the tracker takes it.
type step struct {
	*event
	now time.Duration
	own bool
	// anew marks a sending before which nothing is known, such as the participant's first message.
	anew bool
	// reported are the items that are wrong in any state, and so tell nothing of this one.
	reported fsm.Items
}

// outcome is what a tracker made of a step.
type outcome struct {
	// overdue means that something should have been sent before it.
	overdue bool
	// unjudged means that the tracker had too many candidate states.
	unjudged bool
	moves    []move
	fit      fit
}

// monitor takes one participant through a capture, and judges it.
type monitor struct {
	*participant
	tracker *tracker
	// waiting holds its own sendings back a little: a capture may show an answer before its cause.
	waiting []step
	history []step
	spoke   bool
	// lastSent is its last sending that was processed.
	lastSent step
	// straySince is when media began that no candidate state explains, while that may be a packet out of order.
	straySince time.Duration
	stray      bool
	// silences count only once the participant shows that it was still in the call.
	silences []finding
	received receivedSet
}

// take is given every event of the participant's feed, in order.
func (f *monitor) take(e *event) {
	f.release(e.at - f.tolerance)
	if e.from != f.participant {
		f.process(step{event: e, now: e.at - f.tolerance})
		return
	}
	f.hold(step{event: e, now: e.at, own: true, anew: !f.spoke && !e.isMedia()})
	if f.spoke = f.spoke || !e.isMedia(); e.count > 1 {
		f.hold(step{event: e, now: e.until, own: true})
	}
}

func (f *monitor) hold(s step) {
	at := sort.Search(len(f.waiting), func(i int) bool { return f.waiting[i].now > s.now })
	f.waiting = slices.Insert(f.waiting, at, s)
}

// release processes the sendings before a time.
func (f *monitor) release(before time.Duration) {
	n := 0
	for ; n < len(f.waiting) && f.waiting[n].now < before; n++ {
		f.process(f.waiting[n])
	}
	f.waiting = slices.Delete(f.waiting, 0, n)
}

// finish processes what is left. The end of a capture shows nothing about what was still due.
func (f *monitor) finish() {
	f.release(never)
	*f = monitor{participant: f.participant}
}

func (f *monitor) process(s step) {
	if f.tracker == nil {
		f.tracker = &tracker{settings: &f.settings}
		f.tracker.restart(s.now)
	}
	if n := len(f.history); n == maxHistory || n == maxHistory/2 && !f.lossless {
		f.history = slices.Delete(f.history, 0, n/3)
	}
	f.history = append(f.history, s)
	if s.own {
		f.confirmSilences(s)
	} else {
		f.received.add(s.event, &f.settings)
	}
	o := f.tracker.apply(s)
	switch {
	case s.opaque:
	case o.unjudged:
		f.unjudged++
	case o.overdue:
		f.judgeSilence(s)
	case s.own:
		f.judgeSending(s, o)
	}
	if s.own && (!s.isMedia() || !f.stray) {
		f.lastSent, f.stray = s, false
		f.received = f.receivedLately(s.now)
	}
}

func (t *tracker) apply(s step) (o outcome) {
	switch {
	case s.opaque:
		t.restart(s.now)
	case s.anew:
		o.moves, o.fit = t.resume(s.event, s.now)
	case !t.advance(s.now, s.own):
		o.overdue = true
	case t.lost && s.own:
		o.unjudged = true
		if !s.isMedia() {
			t.resume(s.event, s.now)
		}
	case s.own:
		o.moves, o.fit = t.explain(s.event)
	default:
		t.enqueue(s.event)
	}
	return o
}

// recoverFrom goes on after a step that had no explanation.
func (t *tracker) recoverFrom(s step) {
	if s.own {
		t.resume(s.event, s.now)
		return
	}
	t.restart(s.now)
	t.enqueue(s.event)
}

func (o outcome) explains(s step) bool {
	return !o.overdue && (!s.own || s.opaque || o.unjudged || len(o.moves) > 0 && o.fit.wrong&^s.reported == 0)
}

// reconsider goes through the history again with more latitude, from any state. If that explains
// the last step, the monitor goes on from there.
func (f *monitor) reconsider(l latitude) (outcome, bool) {
	t := &tracker{settings: &f.settings, latitude: l}
	t.restart(f.history[0].now)
	var o outcome
	for i, s := range f.history {
		switch o = t.apply(s); {
		case o.explains(s):
		case i == len(f.history)-1:
			return o, false
		case o.overdue || !s.isMedia() && len(o.moves) == 0:
			t.recoverFrom(s)
		}
	}
	t.latitude, f.tracker = usual, t
	return o, true
}

// startOver makes the last step the first of the history: what went before has been judged.
func (f *monitor) startOver() {
	last := f.history[len(f.history)-1]
	last.anew = last.own
	f.history = slices.DeleteFunc(f.history[:len(f.history)-1], func(s step) bool { return s.own || s.until+f.reach(lawful) < last.now })
	f.history = append(f.history, last)
}

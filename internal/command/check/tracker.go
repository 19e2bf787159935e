package check

import (
	"math/bits"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

const (
	maxInputs = 64
	// maxCandidates bounds the work. Past it, nothing is judged until the packets on their way
	// have arrived: that misses faults but invents none.
	maxCandidates = 600
)

// input is another's packet on its way to the participant.
type input struct {
	*event
	deadline time.Duration
}

// move is a step by which a candidate state sends something.
type move struct {
	next candidateState
	row  *fsm.Row
	// want is the message, with the items that bind and those that are advised.
	want              fsm.Message
	required, advised fsm.Items
	when              window
	// cause is the packet answered; nil for an expiry or an act.
	cause *event
	// For an expiry: the row that started the timer, when at the earliest, and the count reached.
	startedBy *fsm.Row
	due       window
	count     int
	// vague means that the queue or grant that the message tells of is not known.
	vague bool
}

// tracker keeps every candidate state that explains what a participant has sent, supposing that no packet
// was lost. Each packet reaches the participant within a window of time, those of one sender in order.
type tracker struct {
	*settings
	latitude   latitude
	candidates []candidateState
	inputs     []input
	// Up to unseenUntil, the participant may answer something that the tracker has not seen.
	unseenUntil time.Duration
	// lost means that there were too many candidate states, and there is none now.
	lost bool

	// now is the time up to which candidate states are being moved on.
	now  time.Duration
	work []int
	// moves are the sendings that were possible up to now; owed is the one that could wait longest.
	moves       []move
	collecting  bool
	overdueMove move
	spare       candidateState
	// taking is the input being tried, and untaken what was pending before it.
	taking, untaken uint64
}

// restart forgets what was known of the participant's state.
func (t *tracker) restart(now time.Duration) {
	t.now, t.unseenUntil, t.candidates = now, now+t.reach(lawful), t.candidates[:0]
	t.inputs = slices.DeleteFunc(t.inputs, func(in input) bool { return in.deadline < now })
	t.lost = false
	t.addAnyState(1<<len(t.inputs)-1, now)
}

func (t *tracker) addAnyState(pending uint64, now time.Duration) {
	for _, state := range t.anyState {
		w := candidateState{pending: pending, optional: pending, state: state, notBefore: now}
		w.state.Call.Bits = t.bits
		for i := range w.due {
			w.due[i] = window{now, perhaps}
		}
		t.keep(&w)
	}
}

// keep adds a candidate state, to be moved on in its turn.
func (t *tracker) keep(w *candidateState) {
	if i := include(&t.candidates, w); i >= 0 && !slices.Contains(t.work, i) {
		t.work = append(t.work, i)
	}
}

// enqueue puts a packet on its way.
func (t *tracker) enqueue(e *event) {
	m := &e.input.Message
	if (m.Type == codec.FloorDeny || m.Type == codec.FloorQueuePositionInfo) && !t.onNetwork && t.userID != "" && t.isForAnother(m) {
		// No state has a use for it.
		return
	}
	if len(t.inputs) == maxInputs {
		t.inputs, t.candidates, t.lost = slices.Delete(t.inputs, 0, 1), t.candidates[:0], true
	}
	for i := range t.candidates {
		if t.candidates[i].pending |= 1 << len(t.inputs); e.codingError {
			t.candidates[i].optional |= 1 << len(t.inputs)
		}
	}
	t.inputs = append(t.inputs, input{e, e.until + t.reach(t.latitude)})
}

func (t *tracker) isForAnother(m *fsm.Message) bool {
	queued, _ := m.Queue.Pop()
	to := t.addressee(m)
	return to != "" && to != t.userID && (!t.later() || queued.UserID != "" || queued.SSRC != t.ssrc)
}

// advance lets time pass with nothing sent. It reports whether any candidate state can have kept quiet so long.
// With collect, it also lists the moves by which they can send at that time.
func (t *tracker) advance(now time.Duration, collect bool) bool {
	if t.lost && t.inputs[0].deadline < now {
		t.restart(now)
	}
	t.now, t.collecting = max(now, t.now), collect
	t.moves, t.work, t.overdueMove.row = t.moves[:0], t.work[:0], nil
	for i := range t.candidates {
		t.work = append(t.work, i)
	}
	for next := 0; next < len(t.work) && !t.lost; next++ {
		w := t.candidates[t.work[next]]
		t.work[next] = -1
		t.expand(&w)
		t.lost = len(t.candidates) > maxCandidates && len(t.inputs) > 0
	}
	if t.lost {
		t.candidates = t.candidates[:0]
		return true
	}
	var late, pending uint64
	for i := range t.inputs {
		if t.inputs[i].deadline < t.now {
			late |= 1 << i
		}
	}
	all := t.candidates
	t.candidates = t.candidates[:0]
	for i := range all {
		if w := &all[i]; t.deadline(w) >= t.now {
			w.notBefore, w.pending, w.optional = t.now, w.pending&^late, w.optional&^late
			pending |= w.pending
			include(&t.candidates, w)
		}
	}
	if len(t.candidates) > 0 && !collect {
		t.forgetInputs(pending)
	}
	return len(t.candidates) > 0
}

// forgetInputs drops the oldest inputs once no candidate state waits for them. Those that are still
// in time stay, since a restart needs them.
func (t *tracker) forgetInputs(pending uint64) {
	done := 0
	for done < len(t.inputs) && pending&(1<<done) == 0 && t.inputs[done].deadline < t.now {
		done++
	}
	t.inputs = slices.Delete(t.inputs, 0, done)
	for i := range t.candidates {
		t.candidates[i].pending >>= done
		t.candidates[i].optional >>= done
	}
}

// deadline is the time by which a candidate state must take a step.
func (t *tracker) deadline(w *candidateState) time.Duration {
	deadline := perhaps
	for rest := w.pending &^ w.optional; rest != 0; rest &= rest - 1 {
		deadline = min(deadline, t.inputs[bits.TrailingZeros64(rest)].deadline)
	}
	for timer := range w.state.Running.All() {
		deadline = min(deadline, w.due[slot(timer)].to)
	}
	return deadline
}

// expand tries each step that a candidate state can take by now.
func (t *tracker) expand(w *candidateState) {
	deadline := t.deadline(w)
	within := func(from time.Duration) (window, bool) {
		when := window{max(from, w.notBefore), min(deadline, t.now)}
		return when, when.from <= when.to
	}
	for rest := w.pending; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		in := &t.inputs[i]
		ahead := t.ahead(w, i)
		when := window{max(in.at-t.tolerance, w.notBefore), min(deadline, in.deadline, t.now)}
		if ahead&^w.optional != 0 || when.from > when.to {
			continue
		}
		after := *w
		after.pending, after.optional = w.pending&^ahead, w.optional&^ahead
		if t.taking, t.untaken = w.optional&ahead, w.pending; in.count > 1 {
			t.receive(&after, in.event, when)
		}
		if when.from = max(when.from, in.until-t.tolerance); when.from <= when.to {
			t.taking |= 1 << i
			after.pending, after.optional = after.pending&^t.taking, after.optional&^t.taking
			t.receive(&after, in.event, when)
		}
	}
	for timer := range w.state.Running.All() {
		if when, ok := within(w.due[slot(timer)].from); ok {
			t.expire(w, timer, when)
		}
	}
	if when, ok := within(0); ok {
		for _, act := range t.quietActs[w.state.Phase] {
			t.fire(t.machines[0], w, &t.bare[act], when, nil)
		}
	}
}

// ahead is the earlier packets of an input's sender that are still on their way. With
// latitude, media and floor messages may pass each other.
func (t *tracker) ahead(w *candidateState, i int) (ahead uint64) {
	in := &t.inputs[i]
	for rest := w.pending & (1<<i - 1); rest != 0; rest &= rest - 1 {
		earlier := &t.inputs[bits.TrailingZeros64(rest)]
		if earlier.from == in.from && (t.latitude == usual || earlier.isMedia() == in.isMedia()) {
			ahead |= rest & -rest
		}
	}
	return ahead
}

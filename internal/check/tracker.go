package check

import (
	"math/bits"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

const (
	maxInputs = 64
	// maxWorlds bounds the work. Past it, any state is taken to be possible: that misses faults but invents none.
	maxWorlds = 600
)

// input is another's packet on its way to the participant.
type input struct {
	*event
	deadline time.Duration
	// optional means that it may have no effect: it is faulty, or may have had it already.
	optional bool
}

// move is a step by which a world sends something.
type move struct {
	next world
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

// tracker keeps every world that explains what a participant has sent, supposing that no packet
// was lost. Each packet reaches the participant within a window of time, those of one sender in order.
type tracker struct {
	*settings
	latitude latitude
	worlds   []world
	inputs   []input
	// Up to graceUntil, the participant may answer something that the tracker has not seen.
	graceUntil time.Duration

	// now is the time up to which worlds are being moved on.
	now  time.Duration
	work []int
	// moves are the sendings that were possible up to now; owed is the one that could wait longest.
	moves      []move
	collecting bool
	owed       move
	spare      []world
}

// restart forgets what was known of the participant's state.
func (t *tracker) restart(now time.Duration) {
	t.now, t.graceUntil, t.worlds = now, now+t.reach(lawful), t.worlds[:0]
	t.inputs = slices.DeleteFunc(t.inputs, func(in input) bool { return in.deadline < now })
	for i := range t.inputs {
		t.inputs[i].optional = true
	}
	t.addAnyState(1<<len(t.inputs)-1, now)
}

func (t *tracker) addAnyState(pending uint64, now time.Duration) {
	for _, state := range t.anyState {
		w := world{pending: pending, state: state, notBefore: now}
		w.state.Call.Bits = t.bits
		for i := range w.due {
			w.due[i] = window{now, perhaps}
		}
		t.keep(&w)
	}
}

// keep adds a world, to be moved on in its turn.
func (t *tracker) keep(w *world) {
	if i := include(&t.worlds, w); i >= 0 && !slices.Contains(t.work, i) {
		t.work = append(t.work, i)
	}
}

// hear puts a packet on its way.
func (t *tracker) hear(e *event) {
	if len(t.inputs) == maxInputs {
		t.inputs = t.inputs[:0]
		t.restart(e.at)
	}
	for i := range t.worlds {
		t.worlds[i].pending |= 1 << len(t.inputs)
	}
	t.inputs = append(t.inputs, input{e, e.until + t.reach(t.latitude), e.slipped})
}

// advance lets time pass with nothing sent. It reports whether any world can have kept quiet so long.
// With collect, it also lists the moves by which they can send at that time.
func (t *tracker) advance(now time.Duration, collect bool) bool {
	t.now, t.collecting = max(now, t.now), collect
	t.moves, t.work, t.owed.row = t.moves[:0], t.work[:0], nil
	for i := range t.worlds {
		t.work = append(t.work, i)
	}
	for len(t.work) > 0 {
		if len(t.worlds) > maxWorlds {
			t.inputs, t.moves = t.inputs[:0], t.moves[:0]
			t.restart(t.now)
			break
		}
		w := t.worlds[t.work[0]]
		t.work = t.work[:copy(t.work, t.work[1:])]
		t.expand(&w)
	}
	alive, pending := t.worlds[:0], uint64(0)
	for i := range t.worlds {
		if w := &t.worlds[i]; t.deadline(w) >= t.now {
			w.notBefore, pending = t.now, pending|w.pending
			alive = append(alive, *w)
		}
	}
	if t.worlds = alive; len(alive) == 0 {
		return false
	}
	if !collect {
		t.forgetInputs(pending)
	}
	return true
}

// forgetInputs drops the oldest inputs once no world waits for them. Those that are still
// in time stay, since a restart needs them.
func (t *tracker) forgetInputs(pending uint64) {
	done := 0
	for done < len(t.inputs) && pending&(1<<done) == 0 && t.inputs[done].deadline < t.now {
		done++
	}
	t.inputs = slices.Delete(t.inputs, 0, done)
	for i := range t.worlds {
		t.worlds[i].pending >>= done
	}
}

// deadline is the time by which a world must take a step.
func (t *tracker) deadline(w *world) time.Duration {
	deadline := perhaps
	for rest := w.pending; rest != 0; rest &= rest - 1 {
		deadline = min(deadline, t.inputs[bits.TrailingZeros64(rest)].deadline)
	}
	for timer := range w.state.Running.All() {
		deadline = min(deadline, w.due[slot(timer)].to)
	}
	return deadline
}

// expand tries each step that a world can take by now.
func (t *tracker) expand(w *world) {
	deadline := t.deadline(w)
	within := func(from time.Duration) (window, bool) {
		when := window{max(from, w.notBefore), min(deadline, t.now)}
		return when, when.from <= when.to
	}
	for rest := w.pending; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		in := &t.inputs[i]
		if t.overtakes(w, i) {
			continue
		}
		if when, ok := within(in.at - t.tolerance); ok && in.count > 1 {
			t.receive(w, in.event, when)
		}
		if when, ok := within(in.until - t.tolerance); ok {
			after := *w
			after.pending &^= 1 << i
			if t.receive(&after, in.event, when); in.optional {
				t.keep(&after)
			}
		}
	}
	for timer := range w.state.Running.All() {
		if when, ok := within(w.due[slot(timer)].from); ok {
			t.expire(w, timer, when)
		}
	}
	if when, ok := within(0); ok {
		for _, act := range t.quietActs[w.state.Phase] {
			t.fire(t.machines[0], w, &fsm.Event{Trigger: act}, when, nil)
		}
	}
}

// overtakes reports whether an earlier packet of the same sender and port is still on its way.
func (t *tracker) overtakes(w *world, i int) bool {
	in := &t.inputs[i]
	for rest := w.pending & (1<<i - 1); rest != 0; rest &= rest - 1 {
		earlier := &t.inputs[bits.TrailingZeros64(rest)]
		if earlier.from == in.from && (t.latitude == usual || earlier.isMedia() == in.isMedia()) {
			return true
		}
	}
	return false
}

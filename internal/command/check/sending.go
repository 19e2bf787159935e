package check

import (
	"math/bits"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
)

// fit is how a message differs from the one that a move would send.
type fit struct {
	// compared are the items that were held against the message; wrong bind, and odd are advisory.
	compared, wrong, odd fsm.Items
}

// cost orders fits, the best first. What is only advisory rules no candidate state out.
func (f fit) cost() int { return bits.OnesCount32(uint32(f.wrong)) }

// explain moves the candidate states on by something that the participant sent, and returns the moves that
// come closest to it. If there is none, the candidate states stay as they were. Call advance first.
func (t *tracker) explain(e *event) (best []move, f fit) {
	when := window{t.now, t.now}
	if t.now <= t.unseenUntil && !e.isMedia() {
		t.supposeCause(e, when)
	}
	t.tryActs(e, when)
	best = t.moves[:0]
	for i := range t.moves {
		m := &t.moves[i]
		if (m.row.On == fsm.Media) != e.isMedia() || !e.isMedia() && m.want.Type != e.input.Message.Type {
			continue
		}
		found := t.compare(m, &e.input.Message)
		if len(best) == 0 || found.cost() < f.cost() {
			best, f = best[:0], found
		} else if found.cost() > f.cost() {
			continue
		}
		f.compared, f.odd = f.compared&found.compared&^found.odd, f.odd&found.odd
		best = append(best, *m)
	}
	if len(best) == 0 {
		return nil, f
	}
	t.candidates = t.candidates[:0]
	var pending uint64
	for i := range best {
		if !e.isMedia() {
			t.learn(&best[i], &e.input.Message)
		}
		include(&t.candidates, &best[i].next)
		pending |= best[i].next.pending
	}
	t.forgetInputs(pending)
	return best, f
}

// tryActs has the user, whom a capture does not show, do whatever would send this.
func (t *tracker) tryActs(e *event, when window) {
	m := &e.input.Message
	for i := range len(t.candidates) {
		w := t.candidates[i]
		if e.isMedia() {
			if len(t.table.RowsFor(w.state.Phase, fsm.Media)) > 0 {
				t.fire(t.machines[0], &w, &t.bare[fsm.Media], when, nil)
			}
			continue
		}
		for _, act := range [...]fsm.Trigger{fsm.Press, fsm.Release, fsm.Cancel, fsm.QueuePosition, fsm.CancelOthers, fsm.FlowControl} {
			if slices.ContainsFunc(t.table.RowsFor(w.state.Phase, act), func(row *fsm.Row) bool { return row.Sends(m.Type) }) {
				t.fire(t.machines[0], &w, &fsm.Event{Trigger: act, Priority: m.Priority, HasPriority: true, Message: fsm.Message{Users: m.Users, Flow: m.Flow}}, when, nil)
			}
		}
	}
	if !t.onNetwork && !e.isMedia() && m.Type == codec.FloorGranted && m.Grantee() == t.ssrc {
		// Whatever went before, this is how a new call starts.
		all := uint64(1)<<len(t.inputs) - 1
		fresh := candidateState{pending: all, optional: all}
		t.fire(t.machines[0], &fresh, &fsm.Event{Trigger: fsm.Established, Call: fsm.Call{Originating: true}}, when, nil)
	}
}

// supposeCause makes up each packet that this message could answer, from what it says itself.
func (t *tracker) supposeCause(e *event, when window) {
	m := &e.input.Message
	cause := fsm.Message{
		UserID: t.addressee(m), Has: fsm.UserID, Sender: someone, Indicator: t.bits | codec.QueueingSupported, AckRequired: true, Purpose: codec.CancelResult,
	}
	if first, _ := m.Queue.Pop(); m.Type == codec.FloorQueuePositionInfo {
		cause.Sender, cause.Priority = first.SSRC, first.Priority
	} else if m.Type == codec.FloorGranted && m.Grantee() != t.ssrc {
		cause.Sender, cause.Priority = m.Grantee(), max(m.Priority, 1)
	} else if m.Type == codec.FloorDeny && t.later() {
		// The grantee's own request would not be denied.
		cause.Sender = someoneElse
	}
	for i := range len(t.candidates) {
		w := t.candidates[i]
		for _, cause.Type = range t.messages {
			in := fsm.Receive(cause)
			if slices.ContainsFunc(t.table.RowsFor(w.state.Phase, in.Trigger), func(row *fsm.Row) bool { return row.Sends(m.Type) }) {
				before := len(t.moves)
				t.receiveAs(&w, &in, when, nil)
				if w.state.Phase == offnet.HasPermission && !t.onNetwork {
					// It may as well have been of a higher type of call.
					in.Message.Indicator |= codec.EmergencyCall
					t.receiveAs(&w, &in, when, nil)
				}
				for j := range t.moves[before:] {
					t.moves[before+j].vague = true
				}
			}
		}
	}
}

// compare holds a message against a move, in the items that a capture can tell.
func (t *tracker) compare(m *move, got *fsm.Message) fit {
	want, asked := &m.want, m.required|m.advised
	// Of these, only that they are there can be told.
	var anyValue fsm.Items
	switch {
	case want.Type == codec.FloorRequest:
		// The user may name a priority, or none.
		asked &^= fsm.Priority
	case m.row.On == fsm.Established:
		asked &^= fsm.Priority
	case want.Type == codec.FloorGranted && m.vague:
		anyValue = fsm.UserID | fsm.SSRC | fsm.Priority
		asked &^= fsm.QueueItems
	case m.vague:
		anyValue = fsm.QueuedPosition | fsm.QueuedPriority
		if m.cause == nil {
			anyValue |= fsm.QueueItems
		}
	}
	if want.Type != codec.FloorRelease || !t.knowsBits || t.bits != 0 {
		// Call control may change the type of call at any time.
		asked &^= fsm.Indicator
	}
	if t.onNetwork {
		// judgeFloorSSRC sees to it: each call may have another.
		asked &^= fsm.Header
	}
	anyValue |= fsm.Indicator
	if t.given.MaxDuration == 0 {
		anyValue |= fsm.Duration
	}
	if t.userID == "" && want.UserID == t.ownID() {
		anyValue |= fsm.UserID
	}
	if m.cause != nil && m.cause.input.Message.Has&fsm.UserID == 0 && !t.onNetwork {
		// Nobody can name a user who gave no name.
		asked &^= fsm.UserID | fsm.QueuedUserID
	}
	if want.Type == codec.FloorGranted && want.Queue == "" && got.Queue == "" {
		asked &^= fsm.QueueItems
	}
	differs := got.Differs(want, asked&^anyValue) | want.Has&^got.Has&asked&anyValue&^fsm.SSRC
	if want.Type == codec.FloorGranted && m.vague && got.Queue != "" {
		// Whoever is listed, each needs all four items.
		differs |= (m.required | m.advised) & fsm.QueueItems &^ got.Has
	}
	// An item that is missing or nameless in the queue is not also wrong in the others.
	if missing := differs & fsm.QueueItems &^ got.Has; missing != 0 && got.Has&fsm.QueueItems != 0 {
		differs = differs&^fsm.QueueItems | missing
	}
	f := fit{compared: asked & want.Has &^ (anyValue &^ fsm.Indicator), wrong: differs & m.required, odd: differs &^ m.required}
	if got.Has&fsm.QueuedPosition != 0 && (got.Position+1 == want.Position || want.Position == codec.NotQueued) { // A5
		f.odd, f.wrong = f.odd|f.wrong&fsm.QueuedPosition, f.wrong&^fsm.QueuedPosition
	}
	if got.Position == codec.PositionUndisclosed {
		f.wrong, f.compared = f.wrong&^fsm.QueuedPosition, f.compared&^fsm.QueuedPosition
	}
	if t.later() {
		t.compareLater(m, got, &f)
	}
	return f
}

// learn takes into a move's candidate state what the message shows of it.
func (t *tracker) learn(m *move, got *fsm.Message) {
	s := &m.next.state
	switch {
	case t.onNetwork && t.later():
		if got.Type == codec.FloorRequest {
			// Whether it pre-empts is known only of a priority that is named, against a threshold that is given (ruling R37).
			if s.Priority, s.PriorityOpen = got.Priority, got.Has&fsm.Priority == 0 || t.given.PreemptivePriority == 0; s.PriorityOpen {
				s.Priority = 0
			}
		}
	case t.onNetwork:
		s.Priority, s.PriorityOpen = 0, false
	case got.Type == codec.FloorRequest, m.row.On == fsm.Established:
		// A participant that names no priority may still have one (ruling F4).
		s.Priority, s.PriorityOpen = got.Priority, got.Has&fsm.Priority == 0
		s.Call.Bits = got.Indicator & codec.CallTypeBits
	case got.Type == codec.FloorGranted && s.Phase == offnet.PendingGranted && (m.vague || m.want.Grantee() != got.Grantee()):
		s.Grant = fsm.Request{UserID: got.UserID, SSRC: got.Grantee(), Priority: got.Priority}
		s.Current, s.Queue = fsm.Stored{SSRC: got.Grantee(), Set: true}, got.Queue
		if got.UserID == "" || got.Queue != "" && got.Has&fsm.QueueItems != fsm.QueueItems {
			s.Grant.UserID, s.Queue = somebody, unknownQueue()
		}
	}
}

// resume starts again from a sending that nothing explains. It returns as explain does,
// so what is still wrong then is wrong in every state.
func (t *tracker) resume(e *event, at time.Duration) ([]move, fit) {
	// Any state already stands for whatever the packets on their way have done so far.
	t.restart(at)
	t.moves, t.collecting = t.moves[:0], true
	for i := range len(t.candidates) {
		w := t.candidates[i]
		for timer := range w.state.Running.All() {
			t.expire(&w, timer, window{at, at})
		}
	}
	return t.explain(e)
}

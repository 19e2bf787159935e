package check

import (
	"cmp"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/registry"
)

// addressee is the user whom a message is for.
func (r *rules) addressee(m *fsm.Message) string {
	if r.later() && !r.onNetwork && m.Type == codec.FloorQueuePositionInfo {
		queued, _ := m.Queue.Pop()
		return cmp.Or(queued.UserID, m.UserID)
	}
	return m.UserID
}

// receiveLater has a candidate state act on a message in the readings that Release 13 does not have.
func (t *tracker) receiveLater(w *candidateState, e *event, when window) {
	in := e.input
	m := &in.Message
	queued, _ := m.Queue.Pop()
	switch {
	case !t.onNetwork:
		// Without Queued User ID the answer is its sender's fault, and its receiver may still know that it is meant (ruling R1).
		if m.Type == codec.FloorQueuePositionInfo && (t.userID == "" || queued.UserID == "" && (m.UserID == t.userID || queued.SSRC == t.ssrc)) {
			queued.UserID = t.ownID()
			m.Queue = fsm.QueueOf(queued)
			t.receiveAs(w, &in, when, e)
		}
	case t.latitude == usual:
	case m.Type == codec.FloorReleaseMultiTalker:
		// A device may lack multi-talker control and dual floor.
		t.keep(w)
	case m.Indicator&laterFeatures != 0:
		m.Indicator &^= laterFeatures
		t.receiveAs(w, &in, when, e)
	}
}

// supposeLater tries the values that matter only after Release 13 and that a capture does not show.
func (t *tracker) supposeLater(s *fsm.State, in *fsm.Event, suppose func(func(*fsm.State))) {
	m := &in.Message
	switch {
	case t.onNetwork:
		if in.Trigger == fsm.Received(codec.FloorTaken) && s.Phase == onnet.PendingRequest && s.PriorityOpen && s.Priority == 0 {
			suppose(func(s *fsm.State) { s.Priority = math.MaxUint8 })
		}
	case in.Trigger != fsm.Received(codec.FloorRequest):
	case s.Phase == offnet.PendingGranted && s.Current.Is(someone) && m.Sender != someone:
		suppose(func(s *fsm.State) { s.Current.SSRC = m.Sender })
	case s.Phase == offnet.HasPermission && t.latitude > usual && s.Call.Bits != m.Indicator&codec.CallTypeBits:
		// Call control may have changed the type of call.
		suppose(func(s *fsm.State) { s.Call.Bits = m.Indicator & codec.CallTypeBits })
	}
}

// supposeCaps has an arbitrator decide a request as if its configuration capped one of the two priorities (7.2.1.2).
func (t *tracker) supposeCaps(w *candidateState, in *fsm.Event, when window, cause *event) {
	if in.Message.Priority == 0 || in.Trigger != fsm.Received(codec.FloorRequest) || w.state.Phase != offnet.HasPermission {
		return
	}
	other, before := *w, len(t.moves)
	if other.state.Priority = 0; w.state.Priority < in.Message.Priority {
		other.state.Priority = math.MaxUint8
	}
	for _, machine := range t.machines {
		t.fire(machine, &other, in, when, cause)
	}
	for i := range t.moves[before:] {
		if m := &t.moves[before+i]; m.next.state.Phase == offnet.HasPermission {
			m.next.state.Priority = w.state.Priority
			if m.want.Type == codec.FloorQueuePositionInfo {
				m.next.state.Queue, m.vague = unknownQueue(), true
			}
		}
	}
}

// loosen lets each of these timers run or not, and expire at any time from then on.
func (r *rules) loosen(w *candidateState, timers fsm.TimerSet, from time.Duration) {
	for timer := range (timers & r.live[w.state.Phase]).All() {
		w.state.Running |= 1 << timer
		w.due[slot(timer)] = window{from, perhaps}
	}
}

// alternativesLater are the candidate states of a participant that took otherwise a step which a ruling leaves open.
func (t *tracker) alternativesLater(next *candidateState, u fsm.Unsettled, when window) []candidateState {
	others := []candidateState{*next}
	t.loosen(&others[0], u.Timers, when.from)
	if u.Candidate.Set {
		others = append(others, others[0])
		others[1].state.Candidate = fsm.Stored{}
	}
	if u.Current.Set {
		for _, other := range others {
			other.state.Current = fsm.Stored{}
			others = append(others, other)
		}
	}
	return others
}

// departLater is depart by the rulings of Release 18. next is where the reference went.
func (t *tracker) departLater(w *candidateState, next candidateState, ground fsm.Ground, row *fsm.Row, when window) {
	if ground.Ruling == "" || !ground.Open() && t.latitude < unadvised {
		return
	}
	switch {
	case ground.Ruling == "R9", ground.Ruling == "R37", ground.Ruling == "R34", ground.Ruling == "queued without queueing":
		// Priorities and queueing are tried in turn as it is, and a press that sends nothing is not seen.
	case ground.Ruling == "R29":
		t.loosen(&next, w.state.Running&(1<<fsm.T230), when.from)
		t.keep(&next)
	case ground.Ruling == "R16" && !ground.Open(), ground.Ruling == "R27" && row != nil && row.On.IsPacket():
		if t.loosen(&next, 1<<fsm.T203, when.from); ground.Ruling == "R16" {
			t.keep(&next)
			next.state.Candidate = fsm.Stored{}
		}
		t.keep(&next)
	default:
		t.addAnyState(w.pending, when.from)
		t.unseenUntil = max(t.unseenUntil, when.to+t.reach(lawful))
	}
}

// compareLater mends a fit for the rulings that weigh two items together.
func (t *tracker) compareLater(m *move, got *fsm.Message, f *fit) {
	want := &m.want
	if (m.required|m.advised)&fsm.Header != 0 && !t.onNetwork && got.Has&fsm.SSRC == 0 && got.Grantee() == want.Grantee() {
		// The SSRC is right, and only in the wrong place (rulings R3 and R6).
		f.wrong, f.odd = f.wrong&^fsm.SSRC|m.required&fsm.Header, f.odd|m.advised&fsm.Header
	}
	if got.Flow == 1 && f.wrong&fsm.Flow != 0 && want.Flow == codec.ResumeMedia { // R52
		f.wrong, f.odd = f.wrong&^fsm.Flow, f.odd|fsm.Flow
	}
	if got.MessageType == want.MessageType+askedForAck && t.decoder.Release < registry.LatestRelease {
		// Only version 18.1.0 says that the bit is left out.
		f.wrong &^= fsm.MessageType
	}
	if want.Type == codec.FloorQueuePositionInfo && f.odd&fsm.QueuedUserID != 0 && m.cause != nil && want.UserID != "" && got.UserID != want.UserID { // R1
		f.wrong |= fsm.UserID
	}
}

// askedForAck is the bit of a subtype that asks for a Floor Ack.
const askedForAck = 16

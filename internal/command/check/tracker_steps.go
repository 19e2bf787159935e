package check

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// receive has a candidate state act on a packet, once for each reading of whom it is for.
func (t *tracker) receive(w *candidateState, e *event, when window) {
	t.receiveAs(w, &e.input, when, e)
	m := &e.input.Message
	if e.isMedia() || m.Type == codec.FloorRequest || m.Type == codec.FloorRelease || m.Type == codec.FloorQueuePositionRequest {
		return
	}
	if t.later() {
		t.receiveLater(w, e, when)
	}
	if m.Has&fsm.UserID == 0 && m.UserID != "" {
		// The name stands in the wrong field, where a receiver need not look.
		strict := e.input
		strict.Message.UserID = ""
		t.receiveAs(w, &strict, when, e)
	}
	// A message that names no user is its sender's fault; its receiver may still know that it is meant.
	unnamed := !t.onNetwork && m.UserID == "" && (m.Has&fsm.SSRC == 0 || m.SSRC == t.ssrc)
	if t.userID == "" || unnamed {
		mine := e.input
		mine.Message.UserID, mine.Message.GrantedParty = t.ownID(), t.ownID()
		t.receiveAs(w, &mine, when, e)
	}
}

// receiveAs tries each value that matters of what the candidate state does not know.
func (t *tracker) receiveAs(w *candidateState, in *fsm.Event, when window, cause *event) {
	s, sender := &w.state, fsm.Stored{SSRC: in.Message.Sender, Set: true}
	t.fire(t.machines[0], w, in, when, cause)
	if len(t.table.RowsFor(s.Phase, in.Trigger)) == 0 {
		return
	}
	suppose := func(change func(*fsm.State)) {
		other := *w
		change(&other.state)
		t.receiveAs(&other, in, when, cause)
	}
	if t.later() {
		if t.supposeLater(s, in, suppose); t.latitude == unadvised && !t.onNetwork {
			t.supposeCaps(w, in, when, cause)
		}
	}
	switch in.Trigger {
	case fsm.Received(codec.FloorRequest):
		// A priority that is not known is kept as the least that it can be.
		if s.PriorityOpen && s.Priority < in.Message.Priority {
			suppose(func(s *fsm.State) { s.Priority = in.Message.Priority })
		}
		if s.Phase == offnet.Silence && !t.group && !s.Call.Private {
			suppose(func(s *fsm.State) { s.Call.Private = true })
		}
	case fsm.Received(codec.FloorRelease):
		if isUnknown(s.Queue) {
			suppose(func(s *fsm.State) { _, s.Queue = s.Queue.Pop() })
		}
		if s.Phase == offnet.HasNoPermission && !sender.Is(someone) && (s.Current.Is(someone) || s.Candidate.Is(someone)) {
			suppose(func(s *fsm.State) { s.LastMedia, s.Current, s.Candidate = sender, sender, fsm.Stored{} })
		}
	default:
		if sender.Is(someone) {
			// It matches as it is, and to suppose so would never end.
			break
		}
		if s.Current.Is(someone) {
			suppose(func(s *fsm.State) { s.Current = sender })
			suppose(func(s *fsm.State) { s.Current = fsm.Stored{} })
		}
		if s.Candidate.Is(someone) && s.Current != sender && (!s.Current.Is(someone) || in.Trigger == fsm.Received(codec.FloorGranted)) {
			suppose(func(s *fsm.State) { s.Candidate = sender })
		}
	}
	if in.Trigger == fsm.Received(codec.FloorRequest) && s.Phase == offnet.HasPermission ||
		in.Trigger == fsm.Received(codec.FloorTaken) && t.onNetwork || in.Trigger == fsm.Received(codec.FloorGranted) && in.Message.Queue != "" {
		for _, machine := range t.machines[1:] {
			if !machine.Config().Queueing || !t.hasQueueSize || isUnknown(s.Queue) {
				t.fire(machine, w, in, when, cause)
			}
		}
	}
}

// expire has a timer run out, with its counter below or at the limit as the case may be.
func (t *tracker) expire(w *candidateState, timer fsm.Timer, when window) {
	in := &t.bare[fsm.Expired(timer)]
	if len(t.table.RowsFor(w.state.Phase, in.Trigger)) == 0 && w.due[slot(timer)].to >= never {
		// It would do nothing here, and need not have happened.
		return
	}
	counter, counted := timed.CounterOf(timer)
	count, limit := int(w.state.Counters[counter]), t.limit(counter, t.latitude)
	if !counted || count == 0 || limit == 0 || count < limit {
		t.fire(t.machines[0], w, in, when, nil)
	}
	if counted && (count == 0 || count >= limit) {
		last := *w
		last.state.Counters[counter] = atLimit
		before := len(t.moves)
		if t.fire(t.machines[0], &last, in, when, nil); len(t.moves) > before {
			t.moves[before].count = count
		}
	}
}

// fire runs the machine once. A step that sends nothing gives a candidate state; one that sends gives a move.
func (t *tracker) fire(machine *fsm.Machine, w *candidateState, in *fsm.Event, when window, cause *event) {
	next := &t.spare
	*next = *w
	result := machine.Step(&next.state, in)
	var send *fsm.Action
	timed := false
	for i := range result.Actions {
		if action := &result.Actions[i]; action.Step.Op == fsm.OpSend {
			send, when.from = action, when.to
		} else if action.Step.Op == fsm.OpStart {
			timed = true
		}
	}
	unsettled := next.state.Unsettled
	if m := &in.Message; t.later() && !t.onNetwork && in.Trigger == fsm.Received(codec.FloorGranted) && m.UserID == t.ownID() && m.Has&fsm.Priority != 0 {
		// Either priority may be the talker's (ruling R12).
		next.state.Priority = min(next.state.Priority, m.Priority)
	}
	t.settle(w, next, in.Trigger, result, when)
	goOn := func(next *candidateState) {
		if send == nil && in.Trigger != fsm.Media {
			t.keep(next)
		} else if result.Row != nil {
			t.offer(w, next, result.Row, send, when, cause)
		}
	}
	switch unsettled.Doubts = 0; {
	case t.latitude == usual || unsettled == fsm.Unsettled{}:
	case t.later():
		for _, other := range t.alternativesLater(next, unsettled, when) {
			goOn(&other)
		}
	default:
		other := t.alternative(next, unsettled, when)
		goOn(&other)
	}
	if send == nil && in.Trigger != fsm.Media && cause != nil && !timed && next.state == w.state {
		// One candidate state stands for both: the packet has come to no effect, or is yet to come.
		next.pending, next.optional, next.notBefore = t.untaken, next.optional|t.taking, w.notBefore
	}
	if goOn(next); t.latitude > usual {
		t.depart(w, in, result, when)
	}
}

// alternative is the candidate state of a participant that took a free step otherwise than the reference just has.
func (t *tracker) alternative(next *candidateState, unsettled fsm.Unsettled, when window) candidateState {
	other := *next
	s := &other.state
	if unsettled.Current.Set {
		s.Current = unsettled.Current
	}
	if unsettled.Candidate == s.Candidate {
		s.Candidate = fsm.Stored{}
	} else if unsettled.Candidate.Set {
		s.Candidate = unsettled.Candidate
	}
	for timer := range (unsettled.Timers & s.Running).All() {
		length := t.length(timer, t.latitude)
		other.due[slot(timer)] = window{when.from + length.from, min(when.to+length.to, never)}
	}
	return other
}

// settle keeps the clock and the reasons for a step just taken.
func (t *tracker) settle(w, next *candidateState, on fsm.Trigger, result *fsm.Result, when window) {
	s := &next.state
	next.notBefore = when.from
	if s.Phase != w.state.Phase {
		next.enteredBy = result.Row
		for timer := range (s.Running &^ longLived).All() {
			if w.due[slot(timer)].to == perhaps && w.state.Running.Has(timer) {
				s.Running &^= 1 << timer
			}
		}
	}
	for i := range result.Actions {
		if step := result.Actions[i].Step; step.Op == fsm.OpStart {
			length := t.length(step.Timer, t.latitude)
			s.Running |= 1 << step.Timer
			next.due[slot(step.Timer)] = window{when.from + length.from, min(when.to+length.to, never)}
			next.startedBy[slot(step.Timer)] = result.Row
		}
	}
	if timer, ok := on.Timer(); ok {
		// A count that was not known stays so; and past any limit, counting on would only make more candidate states.
		if counter, counted := timed.CounterOf(timer); counted && (w.state.Counters[counter] == 0 || s.Counters[counter] > maxCount) {
			s.Counters[counter] = 0
		}
	}
	if on.IsPacket() && w.state.Phase == s.Phase && w.state.Counters[fsm.C205] == 0 {
		// So it is when the grantee's request has the grant repeated.
		s.Counters[fsm.C205] = 0
	}
	if result.Row != nil && on != fsm.RTP && on != fsm.Media {
		next.last = reaction{row: result.Row, at: when.to, in: w.state.Phase, on: on}
	} else if _, message := on.Message(); message {
		next.last = reaction{at: when.to, in: w.state.Phase, on: on, discarded: true}
		if n := len(result.Tried); n > 0 {
			next.last.row = result.Tried[n-1]
		}
	}
	if t.normalize(s); s.Phase == fsm.StartStop {
		s.Call.Bits = t.bits
	}
	if !t.onNetwork && (s.Phase == offnet.Silence || s.Phase == offnet.HasNoPermission) {
		s.Priority, s.PriorityOpen = 0, false
	}
}

// maxCount is the highest count that is kept.
const maxCount = 255

// offer records that a candidate state could send; send is nil for media.
func (t *tracker) offer(w, next *candidateState, row *fsm.Row, send *fsm.Action, when window, cause *event) {
	timely := t.collecting && when.to == t.now
	if !timely && t.overdueMove.row != nil && when.to <= t.overdueMove.when.to {
		return
	}
	m := move{next: *next, row: row, when: when, cause: cause}
	if send != nil {
		m.want, m.required, m.advised = *send.Message, send.Required, send.Advised
		m.vague = isUnknown(w.state.Queue) || w.state.Grant.UserID == somebody
	}
	if timer, ok := row.On.Timer(); ok {
		m.startedBy, m.due = w.startedBy[slot(timer)], w.due[slot(timer)]
	}
	if timely {
		t.moves = append(t.moves, m)
	} else {
		t.overdueMove = m
	}
}

// depart adds the candidate states of a participant that does otherwise than the reference, where it may.
func (t *tracker) depart(w *candidateState, in *fsm.Event, result *fsm.Result, when window) {
	row, ground := result.Row, result.Ground
	if t.latitude < unadvised && ground.Ruling == "" && in.Trigger != fsm.Received(codec.FloorRelease) {
		return
	}
	next, discard := t.spare, *w
	discard.notBefore = when.from
	switch {
	case t.later():
		t.departLater(w, next, ground, row, when)
	case row != nil && (row.Weight == fsm.Free || ground.Ruling == "T3" || ground.Ruling == "A2" && ground.Open()):
		t.keep(&discard)
	case in.Trigger == fsm.Received(codec.FloorRelease) && row == nil && !t.onNetwork && w.state.Phase == offnet.HasNoPermission && !w.state.LastMedia.Set:
		// T3: the sender may be the talker before the last silence.
		discard.state.LastMedia = fsm.Stored{SSRC: in.Message.Sender, Set: true}
		t.fire(t.machines[0], &discard, in, when, nil)
	case ground.Ruling == "A1", ground.Ruling == "A4", ground.Ruling == "A8", ground.Open() && row == nil, ground.Ruling == "A2" && t.latitude == unadvised:
		t.addAnyState(w.pending, when.from)
		t.unseenUntil = max(t.unseenUntil, when.to+t.reach(lawful))
	}
	if row == nil {
		return
	}
	quiet := sendOf(row) == nil || t.onNetwork && in.Trigger.IsPacket() && !in.Message.AckRequired
	if left := t.table.Unsettled(row.In) &^ t.table.Unsettled(row.Enter) & w.state.Running; left != 0 && quiet {
		stopped := next
		stopped.state.Running &^= left
		t.keep(&stopped)
	}
	if t.latitude < unadvised {
		return
	}
	s := &w.state
	for i := range row.Do {
		if step := &row.Do[i]; t.later() && quiet && step.Op == fsm.OpStop && step.Weight == fsm.Advisory { // R48
			left := next
			t.loosen(&left, step.Timers&s.Running, when.from)
			t.keep(&left)
		}
	}
	switch {
	case row.Weight == fsm.Advisory && t.onNetwork:
		t.addAnyState(w.pending, when.from)
	case row.Weight == fsm.Advisory: // C3
		t.keep(&discard)
	}
	if quiet && !t.onNetwork && (next.state.Candidate != s.Candidate && !next.state.Candidate.Set && !t.later() || next.state.Queue == "" && s.Queue != "") { // C4, A9
		next.state.Candidate, next.state.Queue = s.Candidate, s.Queue
		t.keep(&next)
	}
	if n := len(t.moves); n > 0 && t.moves[n-1].row == row && row.Branch == "queue" && mixedPriorities(next.state.Queue) { // A5
		m := &t.moves[n-1]
		m.next.state.Queue, m.vague = unknownQueue(), true
	}
}

func mixedPriorities(q fsm.Queue) bool {
	first, _ := q.Pop()
	for _, r := range q.All() {
		if r.Priority != first.Priority {
			return true
		}
	}
	return false
}

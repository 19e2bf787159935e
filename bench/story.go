package bench

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// The states, as the catalogue spells them.
const (
	startStop       = "start-stop"
	silence         = "silence"
	hasNoPermission = "has-no-permission"
	hasPermission   = "has-permission"
	pendingRequest  = "pending-request"
	pendingGranted  = "pending-granted"
	pendingRelease  = "pending-release"
	queued          = "queued"
)

// window is when something happens in the device: from lo to hi, and at if it is exact.
type window struct{ lo, at, hi time.Duration }

type timer struct {
	running bool
	// unsure is set where a right device may or may not have it running.
	unsure  bool
	started window
}

type waiter struct {
	who      Party
	priority uint8
}

// story is where a right device stands. It is a value; a copy shares only the queue, which is never written in place.
type story struct {
	state string
	// call is the call in progress, or the one that the scenario is about to set up.
	call     device.Action
	queueing bool
	// released marks 'Start-stop' after call release, and expired after T230.
	released, expired bool

	arbitrator, candidate Party
	lastTalker, grantee   Party
	// met is everyone who might wrongly be stored; passedOver is the candidates that never took the floor.
	met, passedOver parties

	priority uint8
	queue    []waiter
	timers   [maxTimers]timer
	// counters go with the timer of the same number; 0 is not known.
	counters [maxTimers]int
}

func (s *story) private() bool   { return s.call.Type == device.Private }
func (s *story) broadcast() bool { return s.call.Type == device.Broadcast }
func (s *story) listener() bool  { return s.broadcast() && !s.call.Originating }

func (s *story) place(who Party) int {
	return slices.IndexFunc(s.queue, func(w waiter) bool { return w.who == who })
}

// priorityOf is the priority that a right peer puts in a message: for the device, the one it asked for.
func (s *story) priorityOf(m Message) uint8 {
	if m.For == Device && m.Priority == 0 {
		return s.priority
	}
	return m.Priority
}

// procedure finds the branch that an input takes; nil if it is discarded.
func (p *Play) procedure(s *story, in input) *spec.Branch {
	if in.From == Device || in.Style&BadlyFormatted != 0 {
		return nil
	}
next:
	for _, branch := range p.b.cat.Procedures(s.state, p.b.mode.trigger(in)) {
		for _, condition := range branch.If {
			name, negated := strings.CutPrefix(condition, "not ")
			if p.holds(name, s, in) == negated {
				continue next
			}
		}
		return branch
	}
	return nil
}

func (p *Play) holds(condition string, s *story, in input) bool {
	switch condition {
	case "for-me":
		return in.For == Device
	case "no-arbitrator":
		return s.arbitrator == Nobody
	case "from-arbitrator":
		return s.arbitrator == in.From
	case "from-candidate":
		return s.candidate == in.From
	case "from-last-talker":
		return s.lastTalker == in.From
	case "private":
		return s.private()
	case "broadcast":
		return s.broadcast()
	case "listener":
		return s.listener()
	case "implicit-request":
		return in.action.ImplicitRequest
	case "at-limit":
		return s.counters[in.timer] >= p.limits[in.timer]
	case "grant-waiting":
		return s.timers[userTimer].running
	case "queueing":
		return s.queueing
	case "queueable":
		return s.queueing && in.Style&(NoFBit|NoIndicator) == 0
	case "queue-empty":
		return len(s.queue) == 0
	case "queue-room":
		return len(s.queue) < p.config.QueueSize || s.place(in.For) >= 0
	case "pre-empts":
		return s.rankOf(in.Message) > 0
	case "outranks":
		return cmp.Or(s.rankOf(in.Message), cmp.Compare(p.b.ssrcOf(in.From), p.b.ssrc)) > 0
	}
	panic("bench: the catalogue has a condition that the bench does not know: " + condition)
}

// rankOf compares a peer's request with the device's own.
func (s *story) rankOf(m Message) int {
	own := callBits(s.call)
	return cmp.Or(cmp.Compare(urgency(cmp.Or(m.CallType, own)), urgency(own)), cmp.Compare(m.Priority, s.priority))
}

// urgency ranks call types (ruling A2).
func urgency(bits uint16) int {
	switch {
	case bits&codec.EmergencyCall != 0:
		return 2
	case bits&codec.ImminentPerilCall != 0:
		return 1
	}
	return 0
}

// answer is the message that a branch sends, if any.
func answer(branch *spec.Branch, in input) (codec.Type, bool) {
	if branch == nil {
		return 0, false
	}
	for _, step := range branch.Steps {
		if step.Verb == "send" && (step.Object != "floor-ack" || in.AckRequired) {
			return typeOf(step.Object)
		}
	}
	return 0, false
}

// follow moves a story on by an input that took the branch within w.
func (p *Play) follow(s *story, branch *spec.Branch, in input, w window) {
	if in.kind == expiryInput {
		s.timers[in.timer] = timer{}
	} else if in.kind != actInput && in.From < firstFiller {
		s.met = s.met.with(in.From).with(in.For)
	}
	if branch == nil {
		return
	}
	switch {
	case in.kind == mediaInput:
		s.lastTalker = in.From
	case in.action.Op == device.Call:
		s.call, s.released, s.expired = in.action, false, false
	case s.state == startStop:
		s.call, s.expired = device.Action{Type: device.Group}, false
	}
	if in.kind == messageInput && in.Type == codec.FloorRequest && branch.Enter == pendingGranted && s.state != pendingGranted {
		s.grantee = in.From
		s.leaveQueue(in.From)
	}
	for _, step := range branch.Steps {
		if t, ok := p.b.mode.timerOf(step.Object); ok {
			s.count(step, t, w)
		} else {
			s.remember(step.Name, in)
		}
	}
	if branch.Enter != s.state {
		p.enter(s, branch.Enter, in, w)
	}
}

// count applies a step on a timer or a counter.
func (s *story) count(step spec.Step, t timerID, w window) {
	switch step.Verb {
	case "start":
		if !step.UnlessRunning || !s.timers[t].running {
			s.timers[t] = timer{running: true, started: w, unsure: step.Level != spec.Shall && t == mediaTimer}
		}
	case "stop":
		s.timers[t] = timer{}
	case "reset":
		s.counters[t] = 1
	case "increment":
		s.counters[t]++
	}
}

// remember applies a step on the stored SSRCs or the queue.
func (s *story) remember(step string, in input) {
	switch step {
	case "store-arbitrator":
		s.arbitrator = s.newArbitrator(in)
	case "clear-arbitrator":
		s.arbitrator = Nobody
	case "store-candidate":
		s.candidate, s.passedOver = in.For, s.passedOver.with(in.For)
	case "promote-candidate":
		s.arbitrator, s.candidate, s.passedOver = s.candidate, Nobody, s.passedOver.without(s.candidate)
	case "clear-candidate":
		s.candidate = Nobody
	case "enqueue":
		if s.place(in.For) < 0 {
			at := len(s.queue)
			for at > 0 && s.queue[at-1].priority < in.Priority {
				at--
			}
			s.queue = slices.Insert(slices.Clone(s.queue), at, waiter{in.For, in.Priority})
		}
	case "dequeue":
		if len(s.queue) > 0 {
			s.grantee, s.queue = s.queue[0].who, s.queue[1:]
		}
	case "remove-from-queue":
		s.leaveQueue(in.For)
	case "forget-queue":
		s.queue = nil
	case "take-over-queue":
		s.queue = nil
		for _, who := range in.Queue {
			s.queue = append(s.queue, waiter{who, QueuePriority})
		}
	}
}

func (s *story) leaveQueue(who Party) {
	if at := s.place(who); at >= 0 {
		s.queue = slices.Delete(slices.Clone(s.queue), at, at+1)
	}
}

// newArbitrator is whom "store the SSRC" means, which the text says branch by branch.
func (s *story) newArbitrator(in input) Party {
	switch {
	case in.kind == messageInput && (in.Type == codec.FloorGranted || in.Type == codec.FloorTaken):
		return in.For
	case in.kind == messageInput || in.kind == mediaInput:
		return in.From
	case s.state == hasPermission || s.state == pendingGranted:
		return s.grantee
	}
	return Device
}

func (p *Play) enter(s *story, state string, in input, w window) {
	if s.state == queued {
		// Whether these go on once the state is left is open (ruling G11).
		for _, t := range [...]timerID{positionTimer, userTimer} {
			s.timers[t].unsure = s.timers[t].running
		}
	}
	s.state = state
	switch state {
	case startStop:
		*s = story{state: startStop, call: s.call, queueing: s.queueing, released: in.kind == actInput, expired: in.kind == expiryInput}
	case silence:
		s.lastTalker = Nobody
	case hasPermission:
		// The user's first media comes at once, on a device that says it sends any.
		for _, talk := range p.b.cat.Procedures(hasPermission, "media") {
			if talk.Has("start-t206") {
				w.hi += p.tolerance
				s.timers[t206] = timer{running: true, started: w, unsure: !p.b.info.Can.Media}
			}
		}
	}
}

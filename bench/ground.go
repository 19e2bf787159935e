package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// permits ends the play at an input that this device does not have to take.
func (p *Play) permits(in *input) bool {
	if kind, why := p.obstacleTo(&p.model, in); why != "" {
		p.x.Stop(kind, "", why)
	}
	return p.x.Abort == nil
}

func (p *Play) obstacleTo(s *modelState, in *input) (tester.Cause, string) {
	info, op := &p.b.info, in.action.Op
	outsideCall := s.state == startStop && op != device.Call && op != device.Hangup
	switch {
	case outsideCall && s.released:
		return tester.Unobservable, "what a device does after call release is open (ruling G5)"
	case outsideCall && !info.Can.StartStop && (!s.expired || p.procedure(s, in).Branch != nil):
		return tester.Inapplicable, "the device takes no PTT or packets in 'Start-stop'"
	case op == device.Call && lacks(info, in.action) != "":
		return tester.Inapplicable, "the device lacks the option " + string(lacks(info, in.action))
	case !s.queueing && in.kind == messageInput && (len(in.Queue) > 0 ||
		(in.Type == codec.FloorQueuePositionInfo || in.Type == codec.FloorQueuePositionRequest) && p.procedure(s, in).Branch != nil):
		return tester.Inapplicable, "the device does not use queueing"
	case op == device.Press && s.state == queued && s.timers[userTimer].unsure:
		return tester.Unobservable, "whether " + p.b.edition.timers[userTimer].Name + " still runs is open (ruling G11)"
	case in.kind == messageInput && in.For == Device && p.b.userID == "" && (!p.b.edition.onNetwork || in.Type == codec.FloorTaken):
		return tester.Unobservable, "the device's user ID is not known: give user_id in the profile"
	}
	return 0, ""
}

// lacks names an option that a call needs and the device does not have.
func lacks(info *device.Info, call device.Action) device.Option {
	for _, option := range info.Lacks {
		needed := option == device.PrivateCall && call.Type == device.Private ||
			option == device.BroadcastCall && call.Type == device.Broadcast ||
			option == device.EmergencyCall && call.Indicator == device.Emergency ||
			option == device.ImminentPerilCall && call.Indicator == device.ImminentPeril ||
			option == device.SystemCall && call.Indicator == device.System ||
			option == device.ImplicitRequest && call.ImplicitRequest
		if needed {
			return option
		}
	}
	return ""
}

// basis is how far a right device is held to stand where the model has it when an input takes a transition.
func (p *Play) basis(s *modelState, in *input, t *transition) weight {
	reads := t.Reads | tester.State
	// Whether a candidate is still stored matters only to its own packets.
	if !slices.Contains(t.guard, condition{kind: fromCandidate}) {
		reads &^= candidateVariable
	}
	// Which of two peers is the arbitrator matters to no third one.
	if s.arbitrator != Nobody && in.From != s.arbitrator && (in.From == s.candidate || s.met&(1<<in.From) == 0) && s.open&arbitratorVariable != 0 {
		reads &^= arbitratorVariable
	}
	return s.weightOf(reads &^ p.x.Asserted)
}

func (s *modelState) weightOf(v variables) weight {
	switch {
	case s.open&v != 0:
		return tester.Open
	case s.advised&v != 0:
		return tester.Advice
	}
	return tester.Binding
}

// ground is how far a right device is held to take that transition for an input.
func (p *Play) ground(s *modelState, in *input, t *transition) weight {
	receives := func(message codec.Type) bool { return in.kind == messageInput && in.Type == message }
	op := in.action.Op
	if t.Branch == nil && (op == device.Cancel || op == device.QueuePosition || op == device.Call) {
		// A device need not even offer these acts where it has no procedure for them.
		return tester.Open
	}
	if p.b.edition.onNetwork {
		if receives(codec.FloorRevoke) && (s.state == pendingRequest || s.state == queued) ||
			op == device.QueuePosition && s.timers[userTimer].running || op == device.Press && s.listener() {
			return tester.Open
		}
		return t.weight
	}
	lingers := in.kind != actInput && s.passedOver&(1<<in.From) != 0 && in.From != s.candidate && p.x.Asserted&candidateVariable == 0
	switch request := receives(codec.FloorRequest); {
	case lingers && t.Branch == nil && t.Reads&candidateVariable != 0, // C4
		request && s.state == pendingGranted && in.From == s.grantee,                                                                                             // A8
		request && s.state == pendingRequest && s.urgencyOf(&in.Message) != 0,                                                                                    // A2
		request && s.state == hasPermission && s.call.Indicator == device.Emergency && s.rankOf(&in.Message) > 0,                                                 // A1
		receives(codec.FloorRelease) && s.state == hasNoPermission && in.From != s.lastTalker && s.talked.with(s.arbitrator).with(s.candidate)&(1<<in.From) != 0, // T3
		s.expired && s.call.Op == device.Call && (op == device.Call || s.broadcast() && in.kind == actInput && op != device.Hangup):                              // G5
		return tester.Open
	case request && s.state == hasPermission && s.urgencyOf(&in.Message) != 0, in.From == Device: // A2, G8
		return tester.Advice
	}
	return t.weight
}

// withdraws reports whether an input is one after which some right devices leave the queue, which they then show.
func (p *Play) withdraws(s *modelState, in *input) bool {
	return p.b.edition.onNetwork && s.state == queued && in.action.Op == device.Release
}

// natural reports whether an input could come about in the model's call.
func (p *Play) natural(s *modelState, in *input) bool {
	switch op := in.action.Op; {
	case op == device.Release:
		return s.held
	case op == device.Press:
		return !s.held
	case in.kind != messageInput && in.kind != mediaInput, p.b.edition.onNetwork, s.state == startStop, !s.private() && !s.listener():
		return true
	}
	// A private call has one peer, and a listener hears only the originator.
	return in.From == Alice && (in.For == Alice || in.For == Device) && len(in.Queue) == 0
}

// pass notes the transition that an input is meant for, and what a failure after it would rest on.
func (p *Play) pass(in *input, t *transition) {
	if p.x.Rests = max(p.x.Rests, p.basis(&p.model, in, t)); p.x.Phase != tester.Body {
		p.x.Rests = max(p.x.Rests, p.ground(&p.model, in, t))
	}
	reads := t.Reads
	if t.Answers && in.kind == expiryInput {
		reads |= priorityVariable
	}
	if in.kind == expiryInput && p.x.Path.Last() == &t.Transition && int(p.model.counters[in.timer]) < p.limits[in.timer]-1 {
		// The last repeat has come, and a count that is one out would not show yet.
		reads &^= in.timer.Counter() &^ p.x.Asserted
	}
	p.x.Path = append(p.x.Path, tester.Passage{Transition: &t.Transition, Reads: reads, Phase: p.x.Phase, Expiry: in.kind == expiryInput})
}

// passTime notes a wait, in which a timer that is wrong would show.
func (p *Play) passTime() {
	reads := p.b.edition.expiring[p.model.state]
	p.x.Rests = max(p.x.Rests, p.model.weightOf((reads|tester.State)&^p.x.Asserted))
	p.x.Path = append(p.x.Path, tester.Passage{Reads: reads | p.x.Asserted&tester.Timers})
}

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
	outsideCall := s.state == startStop && op != device.Call && op != device.Hangup && op != device.Invite && !s.initiated
	if why := p.beyond(s, in); why != "" {
		return tester.Inapplicable, why
	}
	switch {
	case outsideCall && s.released:
		return tester.Unobservable, "what a device does after call release is open (ruling G5)"
	case outsideCall && !info.Can.StartStop && (!s.expired || p.procedure(s, in).Branch != nil):
		return tester.Inapplicable, "the device takes no PTT or packets in 'Start-stop'"
	case (op == device.Call || op == device.Invite || op == device.Upgrade) && lacks(info, in.action) != "":
		return tester.Inapplicable, "the device lacks the option " + string(lacks(info, in.action))
	case !s.queueing && in.kind == messageInput && (len(in.Queue) > 0 ||
		(in.Type == codec.FloorQueuePositionInfo || in.Type == codec.FloorQueuePositionRequest) && p.procedure(s, in).Branch != nil):
		return tester.Inapplicable, "the device does not use queueing"
	case op == device.Press && s.state == queued && s.timers[userTimer].unsure:
		return tester.Unobservable, "whether " + p.b.edition.timers[userTimer].Name + " still runs is open (ruling G11)"
	case in.kind == messageInput && p.b.userID == "" &&
		(in.Listed || in.For == Device && (!p.b.edition.onNetwork || in.Type == codec.FloorTaken || in.Type == codec.FloorReleaseMultiTalker)):
		return tester.Unobservable, "the device's user ID is not known: give user_id in the profile"
	case s.heard && (in.action.ImplicitRequest && !s.initiated || in.kind == messageInput && s.initiated):
		return tester.Unobservable, "which of the messages in 'Start-stop' a device stores for its call is not judged"
	case p.awaitsAck && p.b.edition.later && s.state == pendingRelease && in.kind == messageInput && in.Type == codec.FloorAck:
		return tester.Unobservable, "what a device does with the Floor Ack that it has asked for is open (ruling R50)"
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
	if !slices.Contains(t.guard, condition{kind: fromCandidate}) && (!slices.Contains(t.guard, condition{kind: fromEither}) || in.From == s.arbitrator) {
		reads &^= candidateVariable
	}
	// In silence the stored arbitrator is heard by a device that has forgotten it, too.
	if s.state == silence && in.kind == mediaInput && in.From == s.arbitrator && s.open&arbitratorVariable == 0 {
		reads &^= arbitratorVariable
	}
	// Which of two peers is the arbitrator matters to no third one.
	if s.arbitrator != Nobody && in.From != s.arbitrator && (in.From == s.candidate || s.met&(1<<in.From) == 0) && s.open&arbitratorVariable != 0 {
		reads &^= arbitratorVariable
	}
	rests := s.weightOf(reads &^ p.x.Asserted)
	if t.Reads&priorityVariable != 0 && p.b.edition.onNetwork {
		rests = max(rests, p.preEmptionKnown(s))
	}
	return rests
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
	op := in.action.Op
	if t.Branch == nil && (op == device.Cancel || op == device.QueuePosition || op == device.Call || op == device.CancelOthers || op == device.FlowControl) {
		// A device need not even offer these acts where it has no procedure for them.
		return tester.Open
	}
	held := max(t.weight, p.b.edition.ruled(p, s, in, t))
	if in.Style&(FaultyField|Overrun|NoIdentity) != 0 {
		held = max(held, tester.Advice) // R54, R38
	}
	// What is asserted must last until it shows.
	for i := range t.effects {
		if e := &t.effects[i]; e.kind == keepValue && p.x.Asserted&e.variable != 0 {
			held = max(held, e.weight)
		}
	}
	return held
}

// withdraws reports whether an input is one after which some right devices leave the queue, which they then show.
func (p *Play) withdraws(s *modelState, in *input) bool {
	return p.b.edition.onNetwork && !p.b.edition.later && s.state == queued && in.action.Op == device.Release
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

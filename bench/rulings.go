package bench

import (
	"cmp"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

func (in *input) receives(message codec.Type) bool {
	return in.kind == messageInput && in.Type == message
}

func ruledOffNetwork(p *Play, s *modelState, in *input, t *transition) weight {
	op := in.action.Op
	lingers := in.kind != actInput && s.passedOver&(1<<in.From) != 0 && in.From != s.candidate && p.x.Asserted&candidateVariable == 0
	switch {
	case lingers && t.Branch == nil && t.Reads&candidateVariable != 0, // C4, R16
		in.receives(codec.FloorRequest) && s.state == pendingRequest && s.urgencyOf(&in.Message) != 0,                               // A2, R20
		s.expired && s.call.Op == device.Call && (op == device.Call || s.broadcast() && in.kind == actInput && op != device.Hangup): // G5
		return tester.Open
	}
	held := ruledOffNetworkR13(s, in)
	if p.b.edition.later {
		held = ruledOffNetworkR18(s, in, t)
	}
	if in.From == Device { // G8
		return max(held, tester.Advice)
	}
	return held
}

func ruledOffNetworkR13(s *modelState, in *input) weight {
	switch request := in.receives(codec.FloorRequest); {
	case request && s.state == pendingGranted && in.From == s.grantee, // A8
		request && s.state == hasPermission && s.call.Indicator == device.Emergency && s.rankOf(&in.Message) > 0, // A1
		in.receives(codec.FloorRelease) && s.state == hasNoPermission && in.From != s.lastTalker &&
			s.talked.with(s.arbitrator).with(s.candidate)&(1<<in.From) != 0: // T3
		return tester.Open
	case request && s.state == hasPermission && s.urgencyOf(&in.Message) != 0: // A2
		return tester.Advice
	}
	return tester.Binding
}

func ruledOffNetworkR18(s *modelState, in *input, t *transition) weight {
	const bothUrgent = codec.EmergencyCall | codec.ImminentPerilCall
	switch request := in.receives(codec.FloorRequest); {
	case request && s.state == pendingGranted && in.From == s.grantee && s.timers[userTimer].running, // R21
		request && s.state == hasPermission && in.CallType&bothUrgent == bothUrgent: // R11
		return tester.Open
	case in.receives(codec.FloorGranted) && in.For != Device && s.state == hasNoPermission && t.Branch == nil &&
		(s.arbitrator == Nobody || s.passedOver&(1<<in.From) != 0): // R17
		return tester.Advice
	}
	return tester.Binding
}

func ruledOnNetworkR13(_ *Play, s *modelState, in *input, _ *transition) weight {
	op := in.action.Op
	if in.receives(codec.FloorRevoke) && (s.state == pendingRequest || s.state == queued) ||
		op == device.QueuePosition && s.timers[userTimer].running || op == device.Press && s.listener() {
		return tester.Open
	}
	return tester.Binding
}

func ruledOnNetworkR18(p *Play, s *modelState, in *input, t *transition) weight {
	idle, talking := in.receives(codec.FloorIdle), s.state == hasPermission
	// A device that is wrong about its call gets the A bit of the true one.
	aBit := in.CallType&codec.NormalCall != 0 || p.x.Asserted&callVariable != 0
	switch {
	case in.action.Op == device.Press && s.listener(), // R34
		in.receives(codec.FloorTaken) && s.state == pendingRequest && in.Listed,                              // R38
		in.receives(codec.FloorTaken) && talking && t.Branch != nil && in.AckRequired,                        // R43
		idle && talking && s.dual == dualFloorVariables && in.Talkers&codec.DualFloor != 0 && in.AckRequired, // R43
		idle && s.state == pendingRelease && s.broadcast() && aBit:                                           // R45
		return tester.Open
	case in.Position == codec.NotQueued: // R39
		return tester.Advice
	}
	return tester.Binding
}

// preEmptivePriority is the lowest that pre-empts on-network. Where the device names none, that is
// the highest that it is allowed, if its usual one is lower (ruling R37).
func (p *Play) preEmptivePriority() (threshold uint8, exists bool) {
	c := &p.config
	return cmp.Or(c.PreemptivePriority, c.MaxPriority), c.PreemptivePriority != 0 || c.MaxPriority > c.Priority
}

// preEmptionKnown is how far a right device is held to take its request for pre-emptive, or not, as the model does.
func (p *Play) preEmptionKnown(s *modelState) weight {
	switch c := &p.config; {
	case c.PreemptivePriority != 0:
		return tester.Binding
	case s.priority <= c.Priority || s.priority == c.MaxPriority:
		return tester.Advice
	}
	return tester.Open
}

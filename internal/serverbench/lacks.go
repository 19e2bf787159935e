package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// mayHave is false for a procedure of a kind of floor that the server does not offer, which nothing can be put down to.
func (b *Bench) mayHave(branch *branch) bool {
	needs := func(conditions ...string) bool {
		return slices.ContainsFunc(branch.Branch.If, func(c string) bool { return slices.Contains(conditions, c) })
	}
	switch can := b.info.Can; {
	case branch.in == dualTaken || needs("dual-floor", "overriding", "overriding-talker"):
		return can.DualFloor
	case needs("multi-talker", "room"):
		return can.MultiTalker
	case needs("cut-in"):
		return can.AudioCutIn
	}
	return true
}

// doesNotApply ends an execution that needs what the server does not have.
func (p *Play) doesNotApply(why string) { p.x.Stop(tester.Inapplicable, "", why) }

// checkCall ends an execution whose call the server cannot have.
func (p *Play) checkCall() {
	c, can := p.setup.call, p.setting.can
	for _, kind := range []struct {
		needed bool
		option device.Option
	}{
		{c.private, device.PrivateCall}, {c.broadcast(), device.BroadcastCall}, {c.bits&codec.SystemCall != 0, device.SystemCall},
		{c.bits&codec.EmergencyCall != 0, device.EmergencyCall}, {c.bits&codec.ImminentPerilCall != 0, device.ImminentPerilCall},
	} {
		if kind.needed && p.b.lacks(kind.option) {
			p.doesNotApply("the server lacks " + string(kind.option))
		}
	}
	if has := [...]bool{singleFloor: true, cutIn: can.AudioCutIn, dualFloor: can.DualFloor, multiTalker: can.MultiTalker}; !has[c.floor] {
		p.doesNotApply("the server does not offer " + [...]string{cutIn: "audio_cut_in", dualFloor: "dual_floor", multiTalker: "multi_talker"}[c.floor])
	}
	if p.meant != nil && p.b.lacks(device.Queueing) && slices.Contains(p.meant.Branch.If, "queueing") {
		p.doesNotApply("the server lacks queueing")
	}
}

// lackFor says what the server would need for an input, and does not have; "" if nothing.
func (b *Bench) lackFor(set *setting, in *Input) string {
	can := &set.can
	_, hasLevel := set.value(in.Priority)
	switch on := in.trigger(); {
	case in.Priority == Preemptive && !hasLevel:
		return "no priority is known to pre-empt at this server"
	case !hasLevel:
		return "the server has no " + in.Priority.String() + " between its default and the pre-emptive one"
	case in.Implicit && b.lacks(device.ImplicitRequest):
		return "the server lacks implicit_request"
	case in.accepts && in.Implicit && !can.GrantedInAnswer:
		return "the server does not offer granted_in_answer"
	case in.kind == upgrade && !can.Upgrade:
		return "the server does not offer upgrade"
	case in.kind == upgrade && b.lacks(wording.Either(in.Bits == codec.EmergencyCall, device.EmergencyCall, device.ImminentPerilCall)):
		return "the server lacks this kind of call"
	case on == onCancel && !can.CancelOthers:
		return "the server does not offer cancel_others"
	case on == onFlowControl && !can.FlowControl:
		return "the server does not offer flow_control"
	}
	return ""
}

func (p *Play) isAble(in *Input) bool {
	if lack := p.b.lackFor(p.setting, in); lack != "" {
		p.doesNotApply(lack)
	} else if in.kind == join && p.setup.call.private || in.kind < call && in.From > Bob && p.setup.call.private {
		p.x.CannotSee("a private call has two participants")
	}
	return p.x.Abort == nil
}

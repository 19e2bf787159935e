package bench

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// CallWithGrant establishes a call whose SDP answer grants its implicit request, with an audio SSRC or without.
func (p *Play) CallWithGrant(withSSRC bool) {
	a := p.callAction(true, true)
	if a.Granted = true; withSSRC && p.b.edition.hasStep("store-audio-ssrc") {
		a.AudioSSRC = p.b.audioSSRC(p.model.bursts + 1)
	}
	p.do(input{action: a})
}

// Initiate begins a call with an implicit request, whose SDP answer is still to come.
func (p *Play) Initiate() {
	a := p.callAction(true, true)
	a.Op = device.Invite
	p.do(input{action: a})
}

// Establish answers the call that has been initiated. The device then acts on the message that came before.
func (p *Play) Establish() {
	early := p.model.early
	if p.Call(true, true); early != nil {
		in := *early
		in.stored = true
		p.do(in)
	}
}

// Upgrade makes the call one of another kind. That may have asked for the floor (ruling R53), so the server then denies it.
func (p *Play) Upgrade(indicator device.Indicator) {
	if p.model.state != hasNoPermission {
		p.x.CannotSee("what an upgrade does is judged only while the device has no permission (ruling R53)")
	}
	p.do(input{action: device.Action{Op: device.Upgrade, Indicator: indicator}})
	p.do(message(Server, codec.FloorDeny, Device))
}

// CancelOthers has the user ask to cancel the queued requests of some users, or with none those of all.
func (p *Play) CancelOthers(users []Party) {
	p.do(input{action: device.Action{Op: device.CancelOthers, Users: strings.Join(p.userIDsOf(users), " ")}})
}

func (p *Play) userIDsOf(users []Party) []string {
	ids := make([]string, len(users))
	for i, who := range users {
		ids[i] = p.b.userIDOf(who)
	}
	return ids
}

// ControlFlow has the user stop or resume unicast media.
func (p *Play) ControlFlow(resume bool) {
	p.do(input{action: device.Action{Op: device.FlowControl, On: resume}})
}

// HasAskedAtThreshold has the device ask for the floor with the lowest priority that pre-empts, or the highest that does not.
func (p *Play) HasAskedAtThreshold(preEmpts bool) {
	threshold, exists := p.preEmptivePriority()
	switch {
	case preEmpts && (!exists || threshold > p.config.MaxPriority):
		p.x.Stop(tester.Inapplicable, "", "the device's user is allowed no pre-emptive priority")
	case preEmpts:
		p.HasAsked(int(threshold))
	case p.config.PreemptivePriority == 0:
		p.x.CannotSee("which priority pre-empts is not known: give preemptive_priority in the profile")
	default:
		p.HasAsked(int(min(threshold-1, p.config.MaxPriority)))
	}
}

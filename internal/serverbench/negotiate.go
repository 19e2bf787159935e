package serverbench

import (
	"cmp"
	"fmt"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// leg is what a participant has come to over SIP, and what the scenario wanted for it. Without SIP it is zero.
type leg struct {
	device.Terms
	wanted terms
	// since is when it was negotiated.
	since timeSpan
}

func (p *Play) userID(who Peer) string { return cmp.Or(p.legs[who].UserID, who.userID()) }

// floorSSRC heads a participant's floor messages.
func (p *Play) floorSSRC(who Peer) uint32 {
	if l := &p.legs[who]; l.Multiplexed {
		return l.SendsWith
	}
	return who.ssrc()
}

// NeedsSIP has the scenario apply only to a server that is reached by SIP.
func (p *Play) NeedsSIP() { p.x.NeedsSIP() }

// SDPHolds judges the server's offers and answers so far.
func (p *Play) SDPHolds() {
	if p.judging() {
		p.x.SDPHolds()
	}
}

// fitsSIP makes an input one that SIP has, or else ends the execution.
func (p *Play) fitsSIP(in *Input) bool {
	// Nothing has a server invite a user into a call that is on.
	in.Invited = false
	switch on := in.trigger(); {
	case in.kind == call && in.setup.size < 2, in.kind == leave && (p.state.inCall()&^SetOf(in.From)).count() < 2:
		p.x.CannotSee("a server may release a call that has one participant")
	case on == onRequest || on == onPositionRequest || in.Implicit && in.kind == upgrade:
		if lack := p.shortfall(in); lack != "" {
			p.doesNotApply(lack)
		}
	}
	return p.x.Abort == nil
}

// shortfall says what a request would need that SDP has not given its sender; "" if nothing.
func (p *Play) shortfall(in *Input) string {
	wanted, has, set := p.legs[in.From].wanted, p.setup.terms[in.From], p.setting
	if p.legs[in.From].UserID == "" {
		return ""
	}
	asked, _ := set.value(in.Priority)
	would, does := int(min(asked, set.highest(wanted))), int(min(asked, set.highest(has)))
	switch {
	case has.noQueueing && !wanted.noQueueing && p.state.general != floorIdle:
		return `it needs queueing, and SDP has not negotiated that; if the server has none, write "lacks: [queueing]"`
	case int(asked) > would && does <= would && would < set.preemptive:
		// It is about a request that is cut down, to whatever level.
	case would != does && (in.Priority != Highest || wanted.highest != 0 || does < set.preemptive):
		return fmt.Sprintf("it needs a request at priority %d, and by what SDP has negotiated for %v that counts as %d", would, in.From, does)
	}
	return ""
}

// negotiate gives a signal before the model reacts to it, since the model goes by what comes of it.
// It reports whether the execution goes on.
func (p *Play) negotiate(in *Input, w tester.Window) bool {
	x := &p.x
	answers, ok := p.request(in)
	if !ok {
		return false
	}
	defer x.KeepSignalling()
	for who := Alice; who < numPeers; who++ {
		if t := answers[who.id()].Terms; t != nil {
			p.takeTerms(who, t, in.setup)
		}
	}
	answer := answers[in.From.id()]
	w.Hi = x.Now() + p.setting.tolerance
	switch {
	case in.Implicit && answer.Terms != nil && !answer.Terms.ImplicitRequest && !answer.Granted:
		p.doesNotApply("the SDP answer has not accepted the implicit request")
	case p.state.earliest() <= w.Hi:
		p.cannotSee("a timer was due while the signalling went on")
	}
	if in.granted && !answer.Granted {
		p.doesNotApply("the SDP answer has not granted the floor, which is the server's choice")
	}
	return x.Abort == nil && p.react(in, timer{}, w) && p.takeAnswer(in, answer)
}

func (p *Play) takeTerms(who Peer, got *device.Terms, s *setup) {
	l, t := &p.legs[who], &s.terms[who]
	if l.UserID == "" {
		l.wanted = *t
	}
	if l.Terms, l.since, *t = *got, p.x.Now(), l.wanted; s.call.floor == cutIn {
		return
	}
	if t.noQueueing = !got.Queueing; t.receiveOnly {
		return
	}
	if t.noPriority = !got.HasMaxPriority; got.HasMaxPriority {
		t.highest = Exactly(got.MaxPriority)
	}
	if l.wanted.noPriority && got.HasMaxPriority {
		p.doesNotApply("it needs a user with no priority, and the server's invitation gives " + who.String() + " one")
	}
}

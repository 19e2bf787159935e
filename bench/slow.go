package bench

import (
	"fmt"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// explained is an input's action, with what slow control needs to know of it.
func (p *Play) explained(in *input, t *transition) device.Action {
	a := in.action
	if p.b.info.ActDelay > 0 {
		_, a.Answered = t.answerTo(in)
		a.Tested = p.x.Phase == tester.Body
	}
	return a
}

// readyButton sees to it that a real button can move as the input asks.
func (p *Play) readyButton(in input) bool {
	s, slow := &p.model, p.b.info.ActDelay > 0
	switch op := in.action.Op; {
	case op == device.Release && slow && !s.held:
		p.x.CannotSee("PTT is already up, and a real button cannot come up twice")
	case op != device.Press || !s.held:
	case p.discards(s, device.Release):
		// An adapter may keep the button's position too, and ignore a press while it is down.
		if p.doAside(act(device.Release)); !slow {
			p.x.BusyUntil = p.x.Now()
		}
	case slow:
		p.x.CannotSee("PTT is already down, and a real button cannot go down twice")
	}
	return p.x.Abort == nil
}

// awaitAct waits for slow control.
func (p *Play) awaitAct(w window, t codec.Type, answered bool) window {
	w, done := p.inbox.AwaitAct(owed(t), answered, w)
	// A timer that may have expired before the act excuses whatever came, or did not.
	if timer, due, found := p.nextTimer(&p.model, maxTimers); found && due.Lo+p.tolerance/2 < done && p.x.Abort == nil {
		p.x.CannotSee(fmt.Sprintf("%s (%v) may expire before the device's control has acted", p.b.edition.timers[timer].Name, p.lengths[timer]))
		p.x.Abort.Timing = true
	}
	return w
}

// checkLivenessInCall asks for a sign of life without a new call, which a radio is slow to take.
func (p *Play) checkLivenessInCall() {
	s := &p.model
	if p.x.Abort != nil || s.state != silence && s.state != hasNoPermission || s.listener() {
		return
	}
	if !s.private() {
		p.Act(device.Press)
		return
	}
	// In a private call packets alone will do.
	if s.state == hasNoPermission {
		p.do(media(Alice))
		p.Send(Message{From: Alice, Type: codec.FloorRelease})
	}
	p.do(request(Alice, 0))
}

package bench

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// explained is an input's action, with what slow control needs to know of it.
func (p *Play) explained(in *input, t *transition) device.Action {
	a := in.action
	if p.b.info.ActDelay > 0 {
		_, a.Answered = t.answerTo(in)
		a.Tested = p.phase == judged
	}
	return a
}

// readyButton sees to it that a real button can move as the input asks.
func (p *Play) readyButton(in input) bool {
	s, slow := &p.story, p.b.info.ActDelay > 0
	switch op := in.action.Op; {
	case op == device.Release && slow && !s.held:
		p.cannotSee("PTT is already up, and a real button cannot come up twice")
	case op != device.Press || !s.held:
	case p.discards(s, device.Release):
		// An adapter may keep the button's position too, and ignore a press while it is down.
		if p.doAside(act(device.Release)); !slow {
			p.busyUntil = p.now()
		}
	case slow:
		p.cannotSee("PTT is already down, and a real button cannot go down twice")
	}
	return p.halt == nil
}

// awaitAct waits for slow control. The act is done when the wire shows it, or else when control says so.
func (p *Play) awaitAct(w window, t codec.Type, answered bool) window {
	deadline := p.now() + p.b.info.ActDelay
	var done time.Duration
	for p.halt == nil {
		if at := slices.IndexFunc(p.inbox, func(m *heard) bool { return m.is(t) }); answered && at >= 0 {
			done = p.inbox[at].at
			w.at, w.hi = done, done+p.tolerance
			break
		}
		if p.acted {
			w = window{max(w.lo, p.actBegan), p.actedAt, p.actedAt + p.tolerance}
			done = w.hi
			break
		}
		if p.now() >= deadline {
			p.ok(fmt.Errorf("the device's control did not act within %v", p.b.info.ActDelay))
		}
		// --max-wait is about timers, not about control.
		p.listen(min(deadline, p.now()+cmp.Or(p.b.options.MaxWait, time.Second)/2))
	}
	// A timer that may have expired before the act excuses whatever came, or did not.
	if timer, due, found := p.nextTimer(&p.story, maxTimers); found && due.lo+p.tolerance/2 < done && p.halt == nil {
		p.cannotSee(fmt.Sprintf("%s (%v) may expire before the device's control has acted", p.b.mode.timers[timer].name, p.lengths[timer]))
		p.halt.timing = true
	}
	return w
}

// showLifeInCall asks for a sign of life without a new call, which a radio is slow to take.
func (p *Play) showLifeInCall() {
	s := &p.story
	if p.halt != nil || s.state != silence && s.state != hasNoPermission || s.listener() {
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

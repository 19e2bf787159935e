package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// judging reports whether this Then is to be judged now, and lets the reaction to the When end first.
func (p *Play) judging() bool {
	if p.x.Replay || p.x.Abort != nil || !p.begin() {
		return false
	}
	until := p.x.BusyUntil
	if p.inbox.Answer != nil && p.inbox.Answer.At == until {
		until = min(p.took.Hi, until+p.tolerance)
	}
	p.x.WaitUntil(until)
	return p.x.Abort == nil
}

// closeReaction ends the last When, whose answer must have come unless a Then said that it did not.
func (p *Play) closeReaction() bool {
	if p.owing && p.x.When.Missed && !p.x.Replay && p.x.Abort == nil {
		p.x.Phase = tester.Preamble
		p.inbox.Miss(owed(p.owed), p.took)
	}
	if p.owing && p.inbox.Answer != nil {
		p.inbox.Answer.Matched = true
	}
	p.owing = false
	return p.x.Abort == nil
}

// Sends judges that the When made the device send a message, which later steps call "it".
func (p *Play) Sends(t codec.Type) {
	if !p.judging() {
		return
	}
	m := p.inbox.Find(owed(t), p.took)
	if p.x.Abort != nil {
		return
	}
	p.subject, p.owing = m, p.owing && p.owed != t
	at := p.took.Hi
	if m != nil {
		m.Matched, at = true, m.At
	}
	if got := p.inbox.Untimely(owed(t), m, p.took); got != "" {
		p.x.Refute(tester.Deviation{Evidence: ByWire, Variable: tester.Answer, Relies: tester.Answer, Expected: owed(t).Within(p.took), Got: got, At: at})
		p.inspectSibling()
		return
	}
	p.x.Note(Pass, ByWire, "")
}

// SendsNothing judges that the When made the device send no floor message beyond those named so far.
func (p *Play) SendsNothing() {
	if !p.judging() {
		return
	}
	if m := p.inbox.Unmatched(); m != nil {
		if p.mayBeDue(m) {
			return
		}
		p.owing = false
		p.x.Refute(tester.Deviation{
			Evidence: ByWire, Variable: tester.Answer, Relies: p.reliesOnAbsence(m), Expected: "no further floor message", Got: m.String(), At: m.At, Surplus: true,
		})
		p.inspectSibling()
		return
	}
	p.x.Note(Pass, ByWire, "")
}

// Told judges whether the When made the device tell its user something, named as in the adapter protocol.
func (p *Play) Told(what string, expected bool) {
	// In another kind of call, what the scenario rules out may be due.
	if !p.judging() || !p.notifies() || !expected && p.variant != (variant{}) {
		return
	}
	switch got := p.x.Indicated(what, p.took); {
	case expected && !got:
		p.x.Refute(tester.Deviation{Evidence: ByNotification, Variable: tester.Notification, Relies: tester.Notification, Expected: fmt.Sprintf("the notification %s between %s and %s", what, tester.MS(p.took.Lo), tester.MS(p.took.Hi)), Got: p.x.IndicatedSoFar(), At: p.took.Hi})
	case !expected && got:
		p.x.Refute(tester.Deviation{Evidence: ByNotification, Variable: tester.Notification, Relies: tester.Notification, Expected: "no notification " + what, Got: p.x.IndicatedSoFar(), At: p.took.Hi})
	case expected:
		p.x.Note(Pass, ByNotification, "")
	default:
		p.x.Note(NotObservable, "", "the scenario only rules out a false notification")
	}
}

// Renders judges whether the device plays media to its user.
func (p *Play) Renders(expected bool) {
	if !p.judging() || !p.notifies() {
		return
	}
	if slices.Contains(p.b.info.Lacks, device.Rendering) {
		p.x.Unseen("the device reports no rendering")
		return
	}
	from, words := len(p.x.Checks), map[bool]string{true: diagnosis.RenderingOn, false: "rendering off"}
	if p.x.Renders == expected {
		p.x.Note(Pass, ByNotification, "")
	} else {
		p.x.Refute(tester.Deviation{Evidence: ByNotification, Variable: tester.Rendering, Relies: tester.Rendering, Expected: words[expected], Got: words[p.x.Renders], At: p.x.Now()})
	}
	for i := from; i < len(p.x.Checks); i++ {
		c := &p.x.Checks[i]
		if c.Variable = diagnosis.Rendering; c.Verdict == Pass {
			c.Got = words[expected]
		}
	}
}

func (p *Play) notifies() bool {
	if !p.b.info.Can.Notifications {
		p.x.Unseen("the device reports no notifications")
	}
	return p.b.info.Can.Notifications
}

// Hidden stands for a step that nothing outside the device can see.
func (p *Play) Hidden() {
	if p.judging() {
		p.x.Unseen("")
	}
}

// WellFormed passes the requirements of clause 8 that no message of the play has broken.
func (p *Play) WellFormed() {
	if !p.judging() {
		return
	}
	if p.messages == 0 {
		p.x.Note(NotObservable, "", "the device has sent no floor message")
		return
	}
	p.x.WellCoded()
}

// NeedsSIP has the scenario apply only to a device that is reached by SIP.
func (p *Play) NeedsSIP() { p.x.NeedsSIP() }

// SDPHolds judges the device's offers and answers so far.
func (p *Play) SDPHolds() {
	if p.judging() {
		p.x.Settle()
		p.x.SDPHolds()
	}
}

package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// judging reports whether this Then is to be judged now, and lets the reaction to the When end first.
func (p *Play) judging() bool {
	if p.replay || p.halt != nil || !p.begin() {
		return false
	}
	until := p.busyUntil
	if p.answer != nil && p.answer.at == until {
		until = min(p.took.hi, until+p.tolerance)
	}
	p.waitUntil(until)
	return p.halt == nil
}

// check starts a check of this play on a variable. What it looks at is relies.
func (p *Play) check(r *spec.Requirement, evidence Evidence, variable, relies variables) Check {
	c := Check{Requirement: r, Evidence: evidence, Step: p.stepIndex, path: slices.Clip(p.path), variable: variable, relies: relies}
	c.subject, c.tested, c.probeAt = subject{variant: p.course.variant, step: p.stepIndex}, p.taken, cmp.Or(p.probeAt, len(p.path))
	if p.step != nil && p.step.Branch != nil && p.step.Branch.On == "media" {
		// It has no input of its own.
		c.tested = p.b.model.talking
	}
	c.Variable, c.Only, c.Advised = p.b.mode.nameOf(variable), p.only, p.rests != binding || r.Level != spec.Shall
	c.unreadable = relies&answerVariable != 0 && slices.ContainsFunc(p.slips, func(s slip) bool { return s.fatal })
	return c
}

// note gives the step's requirements a verdict that blames nobody.
func (p *Play) note(verdict Verdict, evidence Evidence, why string) {
	for _, r := range p.step.Requirements {
		c := p.check(r, evidence, 0, answerVariable)
		c.Verdict, c.Got = verdict, why
		p.checks = append(p.checks, c)
	}
}

// refute says that the step's requirements were seen not to hold.
func (p *Play) refute(evidence Evidence, variable, relies variables, expected, got string, at time.Duration) {
	for _, r := range p.step.Requirements {
		c := p.check(r, evidence, variable, relies)
		c.Local, c.Expected, c.Got, c.At = variable != answerVariable, expected, got, at
		p.checks = append(p.checks, p.failure(c))
	}
}

// failure completes a check that failed in this play. It weighs no more than the least that the play rests on.
func (p *Play) failure(c Check) Check {
	// A timer that the When has started excuses neither a missing answer to it nor a wrong field.
	if direct := p.phase == judged && c.variable&outputVariables != 0 && p.wasFleeting == ""; p.fleeting != "" && !direct {
		c.Verdict, c.Expected, c.Got = NotObservable, "", p.fleeting
		return c
	}
	switch max(weightOf(c.Requirement.Level), p.rests) {
	case open:
		c.Verdict, c.Expected, c.Got = NotApplicable, "", unusedOption
		if c.Requirement.Level != spec.May {
			c.Verdict, c.Got = NotObservable, tookOtherWay
		}
		return c
	case advice:
		c.Verdict = Warn
	default:
		c.Verdict = Fail
	}
	p.b.trace(&c)
	return c
}

// blocked completes a check that the device did not let the play get to.
func (p *Play) blocked(c Check) Check {
	if (p.rests == open || p.fleeting != "") && (p.halt == nil || p.halt.kind != killed) {
		c.Verdict, c.Expected, c.Got = NotObservable, "", cmp.Or(p.fleeting, tookOtherWay)
		return c
	}
	c.Verdict = Inconclusive
	p.b.trace(&c)
	return c
}

// reliesOnHalt is what the end of a probe for a variable has looked at.
func (p *Play) reliesOnHalt(v variables) variables {
	switch h := p.halt; {
	case h != nil && h.kind == killed:
		return answerVariable | stateVariable
	case h != nil && h.relies != 0:
		return h.relies
	case h != nil && h.missing || p.evidence == ByProbe:
		return answerVariable
	}
	return v | stateVariable
}

const (
	unusedOption = "the device did not use this option"
	tookOtherWay = "the way to it passes where a right device may do either, and this one does the other"
)

// closeReaction ends the last When, whose answer must have come unless a Then said that it did not.
func (p *Play) closeReaction() bool {
	if p.owing && p.missed && !p.replay && p.halt == nil {
		p.phase = leading
		if p.deviates(expectation(p.owed, p.took), p.untimely(p.owed, p.answer, p.took), p.took.hi) {
			p.halt.missing = true
		}
	}
	if p.owing && p.answer != nil {
		p.answer.claimed = true
	}
	p.owing = false
	return p.halt == nil
}

// Sends judges that the When made the device send a message, which later steps call "it".
func (p *Play) Sends(t codec.Type) {
	if !p.judging() {
		return
	}
	m := p.find(t, p.took)
	if p.halt != nil {
		return
	}
	p.subject, p.owing = m, p.owing && p.owed != t
	at := p.took.hi
	if m != nil {
		m.claimed, at = true, m.at
	}
	if got := p.untimely(t, m, p.took); got != "" {
		p.refute(ByWire, answerVariable, answerVariable, expectation(t, p.took), got, at)
		p.inspectSibling()
		return
	}
	p.note(Pass, ByWire, "")
}

// SendsNothing judges that the When made the device send no floor message beyond those named so far.
func (p *Play) SendsNothing() {
	if !p.judging() {
		return
	}
	if m := p.unclaimed(); m != nil {
		if p.mayBeDue(m) {
			return
		}
		p.owing = false
		from := len(p.checks)
		p.refute(ByWire, answerVariable, p.reliesOnAbsence(m), "no further floor message", m.String(), m.at)
		for i := range p.checks[from:] {
			// Whatever it was, it should not have come.
			if c := &p.checks[from+i]; c.unreadable && c.wrong() {
				c.unreadable = false
				p.b.trace(c)
			}
		}
		p.inspectSibling()
		return
	}
	p.note(Pass, ByWire, "")
}

// Told judges whether the When made the device tell its user something, named as in the adapter protocol.
func (p *Play) Told(what string, expected bool) {
	// In another kind of call, what the scenario rules out may be due.
	if !p.judging() || !p.notifies() || !expected && p.course.variant != (variant{}) {
		return
	}
	switch got := p.toldWithin(what, p.took); {
	case expected && !got:
		p.refute(ByNotification, noticeVariable, noticeVariable, fmt.Sprintf("the notification %s between %s and %s", what, ms(p.took.lo), ms(p.took.hi)), p.toldSoFar(), p.took.hi)
	case !expected && got:
		p.refute(ByNotification, noticeVariable, noticeVariable, "no notification "+what, p.toldSoFar(), p.took.hi)
	case expected:
		p.note(Pass, ByNotification, "")
	default:
		p.note(NotObservable, "", "the scenario only rules out a false notification")
	}
}

func (p *Play) toldWithin(what string, w window) bool {
	p.waitUntil(w.hi)
	for _, e := range p.told {
		if e.What == what && e.At >= w.lo {
			return true
		}
	}
	return false
}

func (p *Play) toldSoFar() string {
	if len(p.told) == 0 {
		return "no notification"
	}
	var list []string
	for _, e := range p.told {
		list = append(list, e.What+" at "+ms(e.At))
	}
	return strings.Join(list, ", ")
}

// Renders judges whether the device plays media to its user.
func (p *Play) Renders(expected bool) {
	if !p.judging() || !p.notifies() {
		return
	}
	if slices.Contains(p.b.info.Lacks, device.Rendering) {
		p.unseen("the device reports no rendering")
		return
	}
	from, words := len(p.checks), map[bool]string{true: diagnosis.RenderingOn, false: "rendering off"}
	if p.rendering == expected {
		p.note(Pass, ByNotification, "")
	} else {
		p.refute(ByNotification, renderingVariable, renderingVariable, words[expected], words[p.rendering], p.now())
	}
	for i := from; i < len(p.checks); i++ {
		if c := &p.checks[i]; c.Verdict == Pass {
			c.Variable, c.Got = diagnosis.Rendering, words[expected]
		} else {
			c.Variable = diagnosis.Rendering
		}
	}
}

func (p *Play) notifies() bool {
	if !p.b.info.Can.Notifications {
		p.unseen("the device reports no notifications")
	}
	return p.b.info.Can.Notifications
}

// Hidden stands for a step that nothing outside the device can see.
func (p *Play) Hidden() {
	if p.judging() {
		p.unseen("")
	}
}

func (p *Play) unseen(lack string) {
	for _, r := range p.step.Requirements {
		c := p.check(r, "", 0, 0)
		c.Verdict, c.Got = NotObservable, whyUnseen(r, lack)
		p.checks = append(p.checks, c)
	}
}

func whyUnseen(r *spec.Requirement, lack string) string {
	switch {
	case r.Unseen != "" && lack != "":
		return r.Unseen + ", and " + lack
	case r.Unseen != "":
		return r.Unseen
	case lack != "":
		return lack
	}
	return "nothing outside the device can see it"
}

const codingClause = "8"

// WellFormed passes the requirements of clause 8 that no message of the play has broken.
// Every play reports the ones that were broken, with or without this step.
func (p *Play) WellFormed() {
	if !p.judging() {
		return
	}
	if p.messages == 0 {
		p.note(NotObservable, "", "the device has sent no floor message")
		return
	}
	for _, r := range p.step.Requirements {
		if !slices.ContainsFunc(p.slips, func(s slip) bool { return s.requirement == r.ID }) {
			p.checks = append(p.checks, Check{Requirement: r, Verdict: Pass, Evidence: ByWire, Step: p.stepIndex, attempt: noAttempt})
		}
	}
}

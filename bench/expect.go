package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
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

// note gives the step's requirements a verdict that blames nobody.
func (p *Play) note(verdict Verdict, evidence Evidence, why string) {
	for _, r := range p.step.Requirements {
		p.checks = append(p.checks, Check{Requirement: r, Verdict: verdict, Evidence: evidence, Step: p.stepIndex, Got: why})
	}
}

// refute says that the step's requirements were seen not to hold.
func (p *Play) refute(evidence Evidence, local bool, expected, got string, at time.Duration) {
	for _, r := range p.step.Requirements {
		p.checks = append(p.checks, p.failure(Check{Requirement: r, Evidence: evidence, Step: p.stepIndex, Local: local, Expected: expected, Got: got, At: at}))
	}
}

// failure completes a check that failed in this play.
func (p *Play) failure(c Check) Check {
	c.Verdict = broken(c.Requirement.Level)
	if c.Verdict == NotApplicable {
		c.Expected, c.Got = "", "the device did not use this option"
		return c
	}
	if p.advised {
		c.Verdict = Warn
	}
	c.Leans, c.Rivals = p.blame()
	return c
}

// blame lists the branches that a failure here may be the consequence of.
func (p *Play) blame() (leans, rivals []string) {
	leans = append(make([]string, 0, len(p.leans)+1), p.leans...)
	if len(leans) == 0 {
		leans = append(leans, p.b.mode.general)
	}
	if slices.ContainsFunc(p.slips, func(s slip) bool { return s.Fatal }) {
		leans = append(leans, codingClause)
	}
	return leans, slices.DeleteFunc(slices.Clone(p.rivals), func(branch string) bool { return slices.Contains(leans, branch) })
}

// closeReaction ends the last When, whose answer must have come unless a Then said that it did not.
func (p *Play) closeReaction() bool {
	if p.owing && p.missed && !p.replay && p.halt == nil {
		p.phase = leading
		p.deviates(expectation(p.owed, p.took), p.untimely(p.owed, p.answer, p.took), p.took.hi)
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
		p.refute(ByWire, false, expectation(t, p.took), got, at)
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
		p.owing = false
		p.refute(ByWire, false, "no further floor message", m.String(), m.at)
		return
	}
	p.note(Pass, ByWire, "")
}

// Told judges whether the When made the device tell its user something, named as in the adapter protocol.
func (p *Play) Told(what string, expected bool) {
	if !p.judging() || !p.notifies() {
		return
	}
	switch got := p.toldWithin(what, p.took); {
	case expected && !got:
		p.refute(ByNotification, true, fmt.Sprintf("the notification %s between %s and %s", what, ms(p.took.lo), ms(p.took.hi)), p.toldSoFar(), p.took.hi)
	case !expected && got:
		p.refute(ByNotification, true, "no notification "+what, p.toldSoFar(), p.took.hi)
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
	words := map[bool]string{true: "rendering on", false: "rendering off"}
	if p.rendering != expected {
		p.refute(ByNotification, true, words[expected], words[p.rendering], p.now())
		return
	}
	p.note(Pass, ByNotification, "")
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
		p.checks = append(p.checks, Check{Requirement: r, Verdict: NotObservable, Step: p.stepIndex, Got: whyUnseen(r, lack)})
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
		if !slices.ContainsFunc(p.slips, func(s slip) bool { return s.Kind.Requirement() == r.ID }) {
			p.checks = append(p.checks, Check{Requirement: r, Verdict: Pass, Evidence: ByWire, Step: p.stepIndex})
		}
	}
}

package serverbench

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// Has judges a field of "it" by what the model knows. name is the catalogue's.
func (p *Play) Has(name string) {
	if !p.judging() {
		return
	}
	f := p.b.edition.fields[name]
	for _, m := range p.subject {
		why := "the model expects no such message"
		if m.Message.owed != nil {
			if why = ""; f.idle != nil {
				why = f.idle(p, m.Message, &m.Message.owed.content)
			}
		}
		if why != "" {
			if !p.misfits(true) {
				p.x.Unseen(why)
			}
			return
		}
	}
	p.judgeSubject(name, func(m *packet) string { return f.judge(p, m, &m.owed.content) })
}

// HasCause judges the Reject Cause of "it", which must be one of some.
func (p *Play) HasCause(values ...uint16) {
	if p.judging() && !p.misfits(len(p.subject) > 0 && p.subject[0].Message.kind == floorRevoke && !p.mayBeRevokedFor(p.subject[0].Message.to, values)) {
		p.judgeSubject("cause", func(m *packet) string { return p.judgeCause(m, values...) })
	}
}

// mayBeRevokedFor reports whether the model agrees with a cause. It keeps none for media without permission.
func (p *Play) mayBeRevokedFor(who Peer, causes []uint16) bool {
	own := &p.state.peers[who]
	return own.state == sendsMedia || own.cause == 0 || slices.Contains(causes, uint16(own.cause))
}

// HasResult judges the result that "it" gives.
func (p *Play) HasResult(value uint8) {
	if p.judging() {
		p.judgeSubject("code", func(m *packet) string { return p.b.edition.fields["code"].judge(p, m, &content{result: value}) })
	}
}

// HasPosition judges the position that "it" gives; 0 is not queued.
func (p *Play) HasPosition(position uint8) {
	if p.judging() && !p.misfits(len(p.subject) > 0 && p.state.place(p.subject[0].Message.to) != int(position)) {
		p.judgeSubject("position", func(m *packet) string { return judgePosition(p, m, &content{position: position}) })
	}
}

// HasPriority judges the priority that "it" gives, in Floor Priority or in Queue Info.
func (p *Play) HasPriority(priority Priority) {
	value, _ := p.setting.value(priority)
	if p.judging() && !p.misfits(len(p.subject) > 0 && p.state.peers[p.subject[0].Message.to].implicit) {
		p.judgeSubject("priority", func(m *packet) string {
			if c := (&content{request: request{priority: value}, position: 1}); m.kind == positionInfo {
				return judgePriority(p, m, c)
			}
			return judgePriorityValue(p, m, &content{request: request{priority: value}})
		})
	}
}

// judgeSubject judges each copy of "it". A step that stores what another puts in the message is about that value, and relies on the other.
func (p *Play) judgeSubject(name string, judge func(*packet) string) {
	x := &p.x
	if len(p.subject) == 0 {
		if !p.fitting || p.missing() != nil {
			x.NotReached("the message did not come", p.r.w.Hi)
		}
		return
	}
	for _, m := range p.subject {
		expected := judge(m.Message)
		if expected == "" {
			continue
		}
		variable, relies := tester.Fields, p.reliesFor(p.b.edition.fields[name], m.Message)
		switch label := p.label(); {
		case p.astray:
			relies |= p.b.edition.fields[name].relies &^ callVariable
		case label == nil:
			relies |= tester.Fields
		case label.field == nil && label.variable&(tester.Answer|tester.State) == 0:
			variable, relies = label.variable, tester.Fields|tester.State
		}
		p.refute(p.wrongField(m, expected, variable, relies))
		return
	}
	p.holds(tester.ByWire)
}

// WellFormed passes those of the step's requirements that nothing sent so far has broken. One about a message needs that message.
func (p *Play) WellFormed() {
	if !p.judging() {
		return
	}
	unsent := func(r *spec.Requirement) bool {
		return strings.HasSuffix(r.ID, "/server-ssrc") && !slices.ContainsFunc(p.kindsSeen, func(k kind) bool { return headerClause(k) == r.Clause })
	}
	if slices.ContainsFunc(p.x.Step.Requirements, unsent) {
		p.x.Unseen("the server did not send that message")
		return
	}
	p.x.WellCoded()
}

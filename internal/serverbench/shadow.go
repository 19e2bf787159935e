package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// shadow follows the faulty server beside a play.
type shadow struct {
	state   state
	r       reaction
	event   event
	visited visits
}

// followShadow excuses, on the way to the When, what the faulty server is known to leave out or to add. If that server
// then stands elsewhere than a right one, the play is astray: it can still show a wrong answer, and no right one.
func (p *Play) followShadow(in *Input, expired timer, w tester.Window) {
	known, _ := p.x.Course.Fitted.(*fittedServer)
	if known == nil || p.x.Simulated || p.pastWhen {
		return
	}
	if p.shadow == nil {
		p.shadow = &shadow{}
	}
	s, r := p.shadow, &p.r
	if p.pastWhen = p.x.Phase == tester.Body; p.pastWhen {
		return
	}
	if s.r.reset(w, &s.state); in.kind != expiry || s.state.timer(expired.id, expired.who) != nil {
		s.event = event{Edition: known.edited, setting: p.setting, s: &s.state, r: &s.r, in: in, expired: expired, visited: &s.visited}
		s.event.react()
	}
	defer func() { p.astray = p.excused && p.b.edition.outline(&s.state) != p.b.edition.outline(&p.state) }()
	sends := func(r *reaction, o *owed) bool {
		return slices.ContainsFunc(r.owed, func(same owed) bool { return !same.withheld && same.to == o.to && same.kind == o.kind })
	}
	for i := range r.owed {
		if o := &r.owed[i]; o.weight != tester.Open && !sends(&s.r, o) {
			o.excused, p.excused = true, true
		}
	}
	for i := range s.r.owed {
		if o := &s.r.owed[i]; !o.withheld && !sends(r, o) {
			r.allowed, p.excused = append(r.allowed, allowance{to: SetOf(o.to), kind: o.kind}), p.excused || o.weight != tester.Open
		}
	}
}

package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// judging reports whether a Then is to look at the wire.
func (p *Play) judging() bool { return p.x.Abort == nil && !p.x.Replay && !p.x.Simulated }

// misfits leaves a Then out where it is played in other circumstances than its own, and does not hold there.
func (p *Play) misfits(differs bool) bool {
	p.fits = p.fits && !differs
	return p.fitting && differs
}

func (p *Play) holds(evidence tester.Evidence) {
	if p.astray {
		p.x.NotReached(astray, p.r.w.Hi)
		return
	}
	p.x.Note(reports.Pass, evidence, "")
}

// refute says that the step was seen not to hold. A server that is astray is held only to what rests on nothing stored.
func (p *Play) refute(d tester.Deviation) {
	if p.astray && d.Relies != 0 {
		p.x.NotReached(astray, d.At)
		return
	}
	p.x.Refute(d)
}

const astray = "a fault on the way has left the server elsewhere than a right one"

// label is the step of the catalogue that the present Then judges; nil if it judges none.
func (p *Play) label() *step {
	if len(p.x.Step.Requirements) == 0 {
		return nil
	}
	return p.b.edition.steps[p.x.Step.Requirements[0]]
}

// Everyone stands for all who are in the call, and the others for all but the one whom the When is about.
const (
	Everyone Peers = 1
	Others   Peers = 1 | 1<<numPeers
)

func (p *Play) receivers(to Peers) Peers {
	switch to {
	case Everyone:
		return p.state.inCall() | p.before.inCall()
	case Others:
		return p.state.inCall() &^ SetOf(p.r.talker)
	}
	if p.fitting {
		return to & (p.state.inCall() | p.before.inCall())
	}
	return to
}

// Gets judges that each of some participants gets a message, which later steps call "it". With naming, that is a Floor Taken's granted party.
func (p *Play) Gets(to Peers, t codec.Type, naming Peer) {
	if t == codec.FloorQueuePositionInfo && p.b.lacks(device.Queueing) {
		p.doesNotApply("the server lacks queueing")
	}
	p.gets(to, kind(t), naming)
}

// Hears judges that each of some participants gets a talker's media.
func (p *Play) Hears(to Peers, talker Peer) {
	if !p.setting.can.Media {
		p.x.Note(reports.NotApplicable, "", "the server does not offer media")
		return
	}
	p.gets(to, media, talker)
}

func (p *Play) gets(to Peers, k kind, naming Peer) {
	if p.subject = nil; !p.judging() {
		return
	}
	x, label := &p.x, p.label()
	level := tester.WeightOf(x.Step.Requirements[0].Level)
	var absent *owed
	for who := range p.receivers(to).each() {
		at := slices.IndexFunc(p.r.owed, func(o owed) bool {
			return o.to == who && o.kind == k && (label == nil || label.kind != queuedRequests || label.short == "" || o.step == label)
		})
		if at < 0 && (to&Everyone != 0 || p.misfits(true)) {
			continue
		}
		o, m := &owed{to: who, kind: k}, (*received)(nil)
		if at >= 0 {
			o, m = &p.r.owed[at], p.came[at]
		} else if i := slices.IndexFunc(p.inbox.Messages, func(m *received) bool { return !m.Matched && m.Is(o.wanted()) }); i >= 0 {
			m = p.inbox.Messages[i]
		}
		switch {
		case m != nil:
			m.Message.named, p.subject = true, append(p.subject, m)
		case o.weight > level && (at >= 0 && level != tester.Open):
		case label != nil && label == o.step && p.blame(o) != label.Requirement:
		case absent == nil:
			absent = o
		}
	}
	switch {
	case absent != nil && label != nil && p.meant != nil && label.branch != p.meant:
		// It only fetches the message for the next step.
		x.NotReached("no "+k.String()+" came", p.r.w.Hi)
	case absent != nil && label != nil && label == label.branch.passOn && absent.step != nil && p.blame(absent) != label.Requirement:
		x.NotReached("the arbitration logic sent no "+k.String(), p.r.w.Hi)
	case absent != nil:
		if !absent.noted {
			x.Record(tester.Record{At: p.r.w.Hi, Kind: tester.MissingRecord, From: "device", To: absent.to.id(), Label: k.String()}, nil)
		}
		absent.noted = true
		d := p.absence(absent)
		if absent.step != nil {
			d.Relies |= p.relevant(absent.step.branch.Reads)
		}
		p.refute(d)
	case len(p.subject) == 0:
		if !p.misfits(true) {
			x.Unseen("a right server need not send it here")
		}
	case naming != Nobody && k != media:
		p.judgeSubject("party", func(m *packet) string { return judgeParty(p, m, &content{talker: naming}) })
	default:
		p.holds(tester.ByWire)
	}
}

// GetsNo judges that some participants get no message of a type, or with media no media, beyond what has been named.
func (p *Play) GetsNo(to Peers, t codec.Type) {
	p.getsNone(to, func(k kind) bool { return k == kind(t) }, "no "+t.String())
}

// HearsNothing judges that some participants get no media.
func (p *Play) HearsNothing(to Peers) {
	if !p.setting.can.Media {
		p.x.Note(reports.NotApplicable, "", "the server does not offer media")
		return
	}
	p.getsNone(to, func(k kind) bool { return k == media }, "no RTP")
}

// GetsNothing judges that some participants get nothing beyond what has been named.
func (p *Play) GetsNothing(to Peers) { p.getsNone(to, func(kind) bool { return true }, "nothing") }

func (p *Play) getsNone(to Peers, which func(kind) bool, expected string) {
	whom := p.receivers(to)
	if !p.judging() || p.misfits(slices.ContainsFunc(p.r.owed, func(o owed) bool { return whom.has(o.to) && which(o.kind) && o.weight != tester.Open })) {
		return
	}
	label, excused := p.label(), false
	for _, m := range p.inbox.Messages {
		if m.Junk || m.Message.named || !whom.has(m.Message.to) || !which(m.Message.kind) || m.At >= p.state.earliest() ||
			m.Message.owed != nil && m.Message.owed.weight == tester.Open {
			continue
		}
		if allowed, advice := p.r.allows(&p.state, m.Message.to, m.Message.kind); !allowed && !m.Message.allowed || advice != nil && advice == label {
			d := surplus(m)
			if d.Expected = expected + " to " + string(m.To); label != nil && label.variable == mediaVariable || m.Message.kind == media {
				d.Variable, d.Relies = mediaVariable, tester.Answer|mediaVariable|talkersVariable
			}
			m.Message.named = true
			p.refute(d)
			return
		}
		excused = excused || label != nil && label.do != nil && label.kind == m.Message.kind
	}
	if excused {
		p.x.Unseen("a right server may send it here for another reason")
		return
	}
	p.holds(tester.ByWire)
}

// IsPassedOn judges a step that only hands an input to the arbitration logic. If that does nothing, its own step is at fault.
func (p *Play) IsPassedOn() {
	if !p.judging() {
		return
	}
	var deepest *owed
	for i := range p.r.owed {
		if o := &p.r.owed[i]; o.weight == tester.Binding && o.step.branch != p.meant &&
			(deepest == nil || slices.Index(p.r.branches, o.step.branch) > slices.Index(p.r.branches, deepest.step.branch)) {
			deepest = o
		}
	}
	beyond := func(o *owed) bool { return o.step.branch != p.meant }
	switch {
	case deepest == nil:
		p.x.Unseen("the arbitration logic sends nothing here")
	case p.someCame(func(o *owed) bool {
		return o.step.branch == deepest.step.branch || beyond(o) && !slices.ContainsFunc(p.b.edition.cells[p.meant.in][p.meant.on], func(b *branch) bool { return b.sends(o.kind) })
	}):
		p.holds(tester.ByWire)
	case p.meant.in.ofParticipant() && !p.someCame(beyond) && p.stray(anyPacket) == nil:
		p.x.NotReached("the arbitration logic sent no "+deepest.kind.String(), p.r.w.Hi)
	default:
		d := p.absence(deepest)
		d.Variable, d.Relies = tester.State, d.Relies|p.relevant(p.meant.Reads)
		p.refute(d)
	}
}

// IsTold judges that the signalling plane hears of the call's inactivity.
func (p *Play) IsTold() {
	switch x := &p.x; {
	case !p.judging():
	case !p.setting.can.Notifications:
		x.Unseen("the server gives no notifications")
	case x.Indicated("inactivity", p.r.w):
		p.holds(tester.ByNotification)
	default:
		p.refute(tester.Deviation{
			Evidence: tester.ByNotification, Variable: tester.Notification, Relies: tester.Notification | t4.Variable(),
			Expected: "inactivity between " + tester.MS(p.r.w.Lo) + " and " + tester.MS(p.r.w.Hi), Got: x.IndicatedSoFar(), At: p.r.w.Hi,
		})
	}
}

// AnswerGrants judges whether the SDP answer has granted the floor.
func (p *Play) AnswerGrants(expected bool) {
	if words := map[bool]string{true: "a grant", false: "no grant"}; p.judging() && p.answered != expected {
		p.refute(tester.Deviation{Evidence: tester.ByWire, Variable: tester.State, Expected: words[expected] + " in the SDP answer", Got: words[p.answered]})
	} else if p.judging() {
		p.holds(tester.ByWire)
	}
}

// AsTheTextSays judges all that binds of the When's reaction by the catalogue, under the step's own requirements.
func (p *Play) AsTheTextSays() {
	if !p.judging() {
		return
	}
	blame := func(blamed *spec.Requirement, d tester.Deviation) {
		// A walk goes no further than its first difference.
		p.blamed, d.Variable = blamed, tester.Answer
		p.refute(d)
	}
	if o := p.missing(); o != nil {
		blame(p.blame(o), p.absence(o))
		return
	}
	if m := p.stray(anyPacket); m != nil && p.r.quiet == tester.Binding {
		if blame(nil, surplus(m)); len(p.r.branches) > 0 {
			p.blamed = p.blameSurplus(m)
		}
		return
	}
	for _, m := range p.came {
		for i := 0; m != nil && m.Message != nil && i < len(m.Message.owed.step.fields); i++ {
			st := m.Message.owed.step.fields[i]
			if expected := p.judgeField(st.field, m.Message); expected != "" && st.weight == tester.Binding && m.Message.owed.weight == tester.Binding {
				blame(st.Requirement, p.wrongField(m, expected, tester.Fields, st.field.relies))
				return
			}
		}
	}
	p.holds(tester.ByWire)
}

// Blamed is the requirement that AsTheTextSays has seen broken; nil if there is none.
func (p *Play) Blamed() *spec.Requirement { return p.blamed }

// NoMoreTalkThanMay judges, by the messages alone, that no more participants have been left believing that they have the floor than the group allows.
func (p *Play) NoMoreTalkThanMay() {
	most := [...]int{singleFloor: 1, cutIn: 1, dualFloor: 2, multiTalker: int(p.state.call.maxTalkers)}[p.state.call.floor]
	switch believers := p.believers & p.state.inCall(); {
	case !p.judging():
	case believers.count() > most:
		p.refute(tester.Deviation{
			Evidence: tester.ByWire, Variable: tester.State, Relies: tester.State, At: p.r.w.Hi,
			Expected: "at most " + number(most).String() + " with the floor", Got: believers.String() + " with the floor",
		})
	default:
		p.holds(tester.ByWire)
	}
}

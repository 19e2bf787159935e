package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

// blame is the requirement that a missing message breaks. The step that only passes it on is at fault
// if it has reached those in another state, and nobody in this one.
func (p *Play) blame(o *owed) *spec.Requirement {
	if o.via == nil || o.via.passOn == nil || p.someCame(func(other *owed) bool { return other.step == o.step && other.via == o.via }) {
		return o.step.Requirement
	}
	firmer := slices.ContainsFunc(p.r.owed, func(other owed) bool { return other.step == o.step && other.weight == o.step.weight })
	if p.someCame(func(other *owed) bool { return other.step == o.step }) || !firmer && o.via.passOn.weight > o.step.weight {
		return o.via.passOn.Requirement
	}
	return o.step.Requirement
}

// blameSurplus is the requirement that a stray packet breaks: a step that forbids it,
// or else that the branch which sends such packets, or which decides, does nothing more.
func (p *Play) blameSurplus(m *received) *spec.Requirement {
	for _, a := range p.r.allowed {
		if !m.Junk && a.kind == m.Message.kind && a.step != nil {
			return a.step.Requirement
		}
	}
	if at := slices.IndexFunc(p.r.branches, func(b *branch) bool { return !m.Junk && b.sends(m.Message.kind) }); at >= 0 {
		return p.r.branches[at].rest
	}
	return p.r.deciding().rest
}

// deciding is the first branch that does more than hand the input on.
func (r *reaction) deciding() *branch {
	at := slices.IndexFunc(r.branches, func(b *branch) bool { return b.forward() == nil })
	return r.branches[max(at, 0)]
}

// isAnothers reports whether a stray packet is the work of another branch of the reaction than the one under test.
func (p *Play) isAnothers(m *received, blamed *spec.Requirement) bool {
	other := p.b.edition.steps[blamed].branch
	return p.meant != nil && other != p.meant && !m.Junk && !p.meant.sends(m.Message.kind) && (p.meant.forward() != nil || other.sends(m.Message.kind))
}

// isOthersFault reports whether a branch of the reaction, other than the one under test, is known to send wrongly.
func (p *Play) isOthersFault() bool {
	return slices.ContainsFunc(p.r.branches, func(b *branch) bool { return b != p.meant && isOverlooked(p.x.Course.Overlooked, b) })
}

// isCutOff reports whether the procedure under test is one that another leads to, and none of what it sends has come.
func (p *Play) isCutOff() bool {
	if !p.judging() || p.meant == nil || p.meant.on != onEntry && p.meant.on < onPass {
		return false
	}
	own := func(o *owed) bool { return o.weight != tester.Open && (o.step.branch == p.meant || o.via == p.meant) }
	for i := range p.r.owed {
		if o := &p.r.owed[i]; own(o) && (o.via != p.meant || p.blame(o) == o.step.Requirement) {
			return !p.someCame(own)
		}
	}
	return p.meant.on == onEntry && p.missing() != nil && !p.anyCame()
}

// markUnproven marks each branch of which nothing has come, where the execution goes on all the same.
func (p *Play) markUnproven() {
	if p.last.isRepeat() {
		return
	}
	for i, m := range p.came {
		if to := p.r.owed[i].to; m == nil && p.r.owed[i].weight != tester.Open {
			p.doubt(to)
		}
	}
	silent := !p.someCame(func(o *owed) bool { return o.kind != floorAck })
	for i, m := range p.came {
		o := &p.r.owed[i]
		if m != nil || o.weight == tester.Open || o.kind == floorAck || o.kind == notification {
			continue
		}
		unproven := o.step.branch
		if o.via != nil && o.via.moves() && o.weight == tester.Binding {
			p.untold[o.to] = &unproven.Transition
		}
		if p.blame(o) != o.step.Requirement {
			unproven = o.via
		} else if o.weight != tester.Binding || p.someCame(func(other *owed) bool { return other.step.branch == unproven && other.kind != floorAck }) {
			continue
		}
		p.eachPassage(func(step *tester.Passage) {
			step.Unproven = step.Unproven || step.Transition == &unproven.Transition || silent && o.weight == tester.Binding
		})
	}
}

// doubt marks the branch whose message should have moved a user's machine on and did not come, now that this machine matters.
func (p *Play) doubt(who Peer) {
	for i := range p.x.Path {
		if step := &p.x.Path[i]; step.Transition != nil && step.Transition == p.untold[who] {
			step.Unproven = true
		}
	}
}

// eachPassage visits those of the last reaction.
func (p *Play) eachPassage(visit func(*tester.Passage)) {
	way := p.x.Path
	for i := len(way) - 1; i >= 0 && (i == len(way)-1 || way[i].Hurried); i-- {
		visit(&way[i])
	}
}

// relevant leaves out how a server limits or supplies a priority, unless it has had to.
func (p *Play) relevant(relies tester.Variables) tester.Variables {
	return wording.Either(p.adjusted, relies, relies&^priorityVariable)
}

// reliesFor is what a message's having the field wrong may come of.
func (p *Play) reliesFor(f *field, m *packet) tester.Variables {
	id := wording.Either(f.id == codec.FloorPriority && m.kind == positionInfo, codec.QueueInfo, f.id)
	_, has := m.Field(id)
	if id == codec.SSRC {
		_, has = m.GranteeField()
	}
	switch {
	case f.relies == callVariable && !p.x.Mixed && !p.anew:
		return 0
	case !f.hasID, id == codec.TrackInfo && !has:
	case !has, !p.isAnybodys(id, m):
		return 0
	}
	return f.relies
}

// isAnybodys reports whether a field that names a user has the value of one.
func (p *Play) isAnybodys(id codec.FieldID, m *packet) bool {
	var isOf func(Peer) bool
	switch {
	case id == codec.UserID, id == codec.GrantedPartysIdentity:
		text, _ := m.Text(id)
		isOf = func(who Peer) bool { return text == p.userID(who) }
	case id == codec.TrackInfo:
		has := func(track Peer) bool { return judgeTrack(p, m, &content{request: request{track: uint8(track)}}) == "" }
		isOf = func(who Peer) bool { return has(who) || has(who+numPeers) }
	case id == codec.SSRC && m.kind == talkerReleased:
		ssrc, _ := m.GranteeField()
		return p.isParticipants(ssrc)
	default:
		return true
	}
	for who := Alice; who < numPeers; who++ {
		if isOf(who) {
			return true
		}
	}
	return false
}

// reportMissing keeps what has not come, should no scenario of its own show that.
func (p *Play) reportMissing() {
	x := &p.x
	if x.Untraced && !p.unjudged || p.last.isRepeat() || p.last.kind == expiry && p.last.timer == t4 {
		// Whether the timer or its expiry is at fault, only their own scenarios can tell.
		return
	}
	for i, m := range p.came {
		o := &p.r.owed[i]
		if m != nil || o.weight == tester.Open || o.isOverlooked(x.Course.Overlooked) {
			continue
		}
		if blamed := p.blame(o); tester.WeightOf(blamed.Level) >= o.weight {
			p.inPassing(blamed, p.absence(o))
		}
	}
}

// inPassing keeps the first failure of each requirement, unless it may be left over from an earlier call,
// or is of a When that is judged under requirements of its own.
func (p *Play) inPassing(r *spec.Requirement, d tester.Deviation) {
	if !slices.Contains(p.reported, r) && !p.anew && !p.excused && (p.intended || !p.unjudged && !p.wasWhen) {
		p.reported = append(p.reported, r)
		p.x.InPassing(r, d)
	}
}

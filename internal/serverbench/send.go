package serverbench

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// owed is something that a right server sends to one participant.
type owed struct {
	to     Peer
	kind   kind
	weight tester.Weight
	// step composes it, and via passes it on.
	step *step
	via  *branch
	// noted is set once the trace says that it did not come.
	noted bool
	// withheld is set where no branch passes it on.
	withheld bool
	// excused is set where the server is known not to send it.
	excused bool
	content
}

// content is what the model knows of a message's fields.
type content struct {
	// talker is whom it is about, and talkers those whom it may name or must list.
	talker  Peer
	talkers Peers
	request
	highest uint8
	// position is 0 for a user who is not queued.
	position, cause, result uint8
	acks                    codec.Type
	// firstBits are the kind of call that the first Floor Revoke had.
	firstBits uint16
	// least and most bound the whole of the talker's T2, and left is the least that remains of it.
	least, most, left timeSpan
}

// allowance is what a right server may send, or with a step what it is only advised not to.
type allowance struct {
	to   Peers
	kind kind
	step *step
}

func (e *event) allow(to Peers, k kind) {
	e.r.allowed = append(e.r.allowed, allowance{to: to, kind: k})
}

func (e *event) forbid(st *step) {
	e.r.allowed = append(e.r.allowed, allowance{to: ^Peers(0), kind: st.kind, step: st})
}

// allowances are what the catalogue may leave open.
func allowances() map[string]func(*event) {
	all := func(k kind) func(*event) { return func(e *event) { e.allow(^Peers(0), k) } }
	own := func(k kind) func(*event) { return func(e *event) { e.allow(SetOf(e.who), k) } }
	listeners := func(k kind) func(*event) { return func(e *event) { e.allow(^e.s.talkers(), k) } }
	return map[string]func(*event){
		"floor-idle": all(floorIdleKind), "floor-taken": all(floorTakenKind), "floor-release-multi-talker": all(talkerReleased),
		"dual-floor-idle": all(floorIdleKind),
		"own-floor-idle":  own(floorIdleKind), "own-floor-taken": own(floorTakenKind), "own-floor-revoke": own(floorRevoke),
		"own-floor-granted": own(floorGranted), "second-ack": func(e *event) {
			if e.in.Ack {
				e.allow(SetOf(e.who), floorAck)
			}
		},
		"listeners-floor-idle": listeners(floorIdleKind), "listeners-floor-taken": listeners(floorTakenKind),
		"others-floor-taken": func(e *event) { e.allow(^SetOf(e.who), floorTakenKind) },
		"idle-repeats":       func(e *event) { e.s.idleIsFree = true },
		"others-t2": func(e *event) {
			if !e.peer().isRevoked {
				e.start(t2, tester.Open, true)
			}
		},
		"as-on-media": func(e *event) {
			if e.wrong {
				return
			}
			// By the letter, the timers do what they do on media (S54).
			for _, id := range []tester.TimerID{t1, t11, t20} {
				if t := e.s.timer(id, e.who); t != nil {
					t.weight = max(t.weight, tester.Advice)
				}
			}
			e.start(wording.Either(e.s.overriding == e.who, t12, t2), tester.Open, true)
		},
		"what-follows": func(e *event) { e.r.rests = tester.Open },
	}
}

// send owes a step's message to all who are to get it.
func (e *event) send(st *step) {
	s, b := e.s, st.branch
	direct := b.isDirect()
	to, about := SetOf(e.who), e.talker
	switch {
	case st.kind == floorAck && !e.in.Ack, st.kind == positionInfo && !s.queues(e.who):
		return
	case st.short == "notice":
		to = e.cancelled
	case direct:
	case st.kind == floorGranted || st.kind == floorRevoke:
		to = SetOf(about)
	case st.kind == floorIdleKind && b.in != dualTaken:
		to = s.inCall()
	case st.kind == floorTakenKind || st.kind == floorIdleKind || st.kind == talkerReleased:
		to = s.inCall() &^ SetOf(about)
		if st.kind != floorTakenKind {
			// S73 and S76
			e.allow(SetOf(about), st.kind)
		}
	}
	for who := range to.each() {
		o := owed{to: who, kind: st.kind, weight: st.weight, step: st, content: e.contentOf(st, who, direct)}
		switch {
		case b.in == dualTaken && who != about && !s.peers[who].talks:
			// S75
			o.weight = tester.Open
		case !direct:
			e.passOn(&o)
		}
		if st.kind == floorGranted && e.in.granted {
			o.weight = tester.Open
		}
		e.r.owed = append(e.r.owed, o)
	}
}

// passOn takes a message of the arbitration logic through its receiver's machine.
func (e *event) passOn(o *owed) {
	// The text has no step that passes these on, and they need none.
	if o.kind == floorAck || o.kind == positionInfo || o.kind == floorGranted && e.s.peers[o.to].state == permitted && (!e.granting || e.visited == nil) {
		return
	}
	who, former := e.who, e.s.peers[o.to].former
	e.who, e.passing = o.to, o.step.bits
	if p := e.peer(); p.talks && p.state == revoked && e.passing&codec.DualFloor != 0 && !e.wrong {
		e.r.open = "the text takes a message about the second floor for the end of this talker's grace (S75)"
	}
	if o.via = e.fire(e.peer().state, onPass+trigger(o.kind)); o.via == nil || former {
		// S52 and S73
		if o.weight = tester.Open; o.kind == floorGranted && !e.wrong {
			e.r.open = "the text has no step that passes a grant on to this user (S52)"
		}
	} else if o.via != nil && o.via.passOn != nil {
		o.weight = max(o.weight, o.via.passOn.weight)
	}
	e.who, o.withheld = who, o.via == nil || o.via.withholds
}

func (e *event) contentOf(st *step, to Peer, direct bool) content {
	s := e.s
	c := content{talker: e.talker, talkers: s.talkers(), position: uint8(s.place(to)), acks: e.in.Type}
	if direct && st.kind == floorTakenKind {
		c.talker, c.talkers = Nobody, s.permittedOnes()
	}
	about := &s.peers[c.talker]
	if st.kind != floorGranted && st.kind != floorTakenKind {
		about = &s.peers[to]
	}
	c.request, c.highest = about.request, e.highest(about.terms)
	if (direct || !e.granting) && st.kind != floorRevoke {
		// An answer has the Track Info of what it answers.
		c.track = e.in.track()
	}
	switch st.kind {
	case floorGranted:
		id := wording.Either(s.overriding == to, t12, t2)
		c.least, c.most = e.lengths(s, id, to)
		if c.left = c.least; s.timer(id, to) != nil {
			c.left = min(c.least, s.timer(id, to).due.Lo-e.r.w.Hi)
		}
	case floorRevoke:
		if e.in.kind != expiry || e.expired.id != t8 {
			about.revokes, about.revokeBits = 0, s.call.bits|st.bits&codec.DualFloor
			if st.branch.in == dualTaken {
				about.cause = 2
			}
		}
		about.revokes = min(about.revokes+1, freeRevokes)
		c.cause, c.firstBits = about.cause, about.revokeBits
	case queuedRequests:
		c.result = e.cancelResult(st.branch)
	}
	return c
}

// cancelResult is the value of 8.2.3.25.
func (e *event) cancelResult(b *branch) uint8 {
	switch {
	case b.in.ofParticipant():
		return 1
	case e.s.queued == 0 && e.cancelled == 0:
		return 2
	case e.cancelled == 0:
		return 3
	case e.in.Users&^e.cancelled != 0:
		return 5
	}
	return 0
}

func (e *event) forwardMedia(st *step) {
	s := e.s
	if !s.permittedOnes().has(e.who) {
		return
	}
	for who := range (s.inCall() &^ SetOf(e.who)).each() {
		p, o := &s.peers[who], owed{to: who, kind: media, step: st, content: content{talker: e.who}}
		listens := p.state == notPermittedTaken && s.overriding == Nobody || p.talks && s.overriding == e.who
		switch {
		case p.muted:
			continue
		case !listens || !e.can.Media:
			o.weight = tester.Open
		}
		e.r.owed = append(e.r.owed, o)
	}
}

func (e *event) notify(st *step) {
	if e.can.Notifications {
		e.r.owed = append(e.r.owed, owed{kind: notification, step: st, weight: st.weight})
	}
}

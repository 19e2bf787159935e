package serverbench

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// reaction is all that a right server does about one input or expiry.
type reaction struct {
	w tester.Window
	// branches are those that it takes, in order, but for the passers, which only pass a message on.
	branches, passers []*branch
	owed              []owed
	allowed           []allowance
	started           []timer
	// quiet is how firmly it sends nothing else, and rests how firmly it then stands where the model does.
	quiet, rests tester.Weight
	// doubt is how firmly it happens at this time at all.
	doubt tester.Weight
	// open says why a right server may do anything; "" if it may not.
	open string
	// talker is whose burst it is about.
	talker Peer
	// idleIsFree and queued are as before it.
	idleIsFree bool
	// tied marks a repeat that is due together with the end of what it repeats.
	tied   bool
	queued Peers
}

func (r *reaction) reset(w tester.Window, s *state) {
	*r = reaction{
		w: w, branches: r.branches[:0], passers: r.passers[:0], owed: r.owed[:0], allowed: r.allowed[:0], started: r.started[:0],
		idleIsFree: s.idleIsFree, queued: SetOf(s.waiting()...),
	}
}

func (r *reaction) takes(b *branch) bool {
	return slices.Contains(r.branches, b) || slices.Contains(r.passers, b)
}

// freeRevokes is how many Floor Revokes a user has had when any more may come at any time.
const freeRevokes = 3

// allows reports whether something may come that is not owed, now that the server stands at s. advice is set if it had better not.
func (r *reaction) allows(s *state, to Peer, k kind) (allowed bool, advice *step) {
	if k == floorIdleKind && (r.idleIsFree || s.idleIsFree) && s.peers[to].state != startStop ||
		k == positionInfo && s.queues(to) && (r.queued.has(to) || s.place(to) > 0) ||
		k == floorRevoke && s.peers[to].revokes >= freeRevokes && s.timer(t8, to) == nil && (s.peers[to].state == revoked || s.peers[to].state == sendsMedia) {
		// S1, S41 and S49
		return true, nil
	}
	for _, a := range r.allowed {
		switch {
		case a.kind != k || !a.to.has(to) || s.peers[to].state == startStop:
		case a.step == nil:
			return true, nil
		case a.step.weight != tester.Binding:
			allowed, advice = true, a.step
		}
	}
	return allowed, advice
}

// event is an input or an expiry on its way through the machines.
type event struct {
	*Edition
	*setting
	s       *state
	r       *reaction
	in      *Input
	expired timer
	// wrong marks a server that is being imagined to be wrong, in which what has no procedure is discarded.
	wrong bool
	// visited is set for a server that has been edited, and gets the cells that are looked up.
	visited *visits
	// keepsTalker and strayed are set by edits: the talker stays on the list, and a wrong state has been entered.
	keepsTalker, strayed bool

	// who is the sender, or the receiver while a message is passed on. talker is whose burst is at stake.
	who, talker Peer
	request     request
	// passing are the G and I bits of the message that is being passed on.
	passing                      uint16
	talked                       Peers
	cancelled                    Peers
	granting, fromQueue, noGrace bool
}

func (e *event) peer() *participant { return &e.s.peers[e.who] }

func (e *event) meets(b *branch) bool {
	for i := range b.conditions {
		if c := &b.conditions[i]; c.holds(e) == c.negated {
			return false
		}
	}
	return true
}

// fire follows the first branch of a cell whose conditions hold, and returns it; nil if there is none.
func (e *event) fire(in stateID, on trigger) *branch {
	if e.visited != nil {
		e.visited.lookUp(in, on)
	}
	for _, b := range e.cells[in][on] {
		if !e.meets(b) {
			continue
		}
		if e.visited != nil {
			e.visited.take(b)
		}
		if b.omitted {
			return nil
		}
		if b.passOn == nil {
			e.r.branches = append(e.r.branches, b)
			e.r.quiet = max(e.r.quiet, tester.WeightOf(b.rest.Level))
		} else if !slices.Contains(e.r.passers, b) {
			e.r.passers = append(e.r.passers, b)
		}
		if e.in.kind != expiry && b.passOn == nil {
			e.r.rests = max(e.r.rests, b.rests)
		}
		for _, allow := range b.open {
			allow(e)
		}
		for _, st := range b.steps {
			if st.do != nil {
				st.do(e, st)
			}
		}
		return b
	}
	return nil
}

// need is fire for a trigger that the text must have a procedure for.
func (e *event) need(in stateID, on trigger) {
	if e.fire(in, on) == nil && e.r.open == "" {
		e.r.open = "the text has no procedure for it"
	}
}

// arbitrate hands something to the machine that decides about the floor.
func (e *event) arbitrate(on trigger) {
	s := e.s
	if s.overriding == e.who && on != onCancel {
		e.need(dualTaken, on)
		return
	}
	if (on == onRequest || on == onImplicitRequest) && s.general != floorIdle && !e.peer().talks {
		e.talker, _ = s.lowest()
	}
	// A revoked overriding talker has no floor to send media to, nor has a listener whose release is wrongly handed on any to give up.
	if e.peer().talks || on != onRTP && (on != onRelease || e.visited == nil) {
		e.need(s.general, on)
	}
}

// react moves the model on by an input, or by the expiry of a timer, that happens within r.w.
func (e *event) react() {
	s, in, talked := e.s, e.in, e.s.permittedOnes()
	e.who, e.talker, e.talked = in.From, in.From, talked
	if in.kind != expiry {
		e.request = e.requestOf(in)
		if !e.wrong && e.visited == nil {
			e.r.open = e.whyOpen()
		}
	}
	switch in.kind {
	case expiry:
		e.expire()
	case call:
		e.setUp()
	case join:
		e.join()
	case hangup:
		if s.overriding != Nobody {
			e.fire(dualTaken, onHangup)
		}
		e.need(s.general, onHangup)
	case upgrade:
		s.call.bits = s.call.bits&^(codec.EmergencyCall|codec.ImminentPerilCall) | in.Bits
		if e.request.bits = s.call.bits; in.Implicit {
			e.need(e.peer().state, onImplicitRequest)
		} else {
			e.need(s.general, onUpgrade)
		}
	default:
		e.receive()
	}
	if e.noGrace {
		e.who, e.in = e.talker, &Input{kind: expiry}
		e.need(s.general, onExpiry+trigger(t3))
	}
	if now := s.permittedOnes(); now != 0 && talked&^now != 0 && s.call.floor >= dualFloor {
		// S73
		e.allow(talked&^now, floorTakenKind)
	}
	if s.overriding != Nobody && slices.ContainsFunc(e.r.owed, func(o owed) bool { return o.to == in.From && o.kind == floorTakenKind }) {
		// One who hears both talkers may be told of each (S75).
		e.allow(SetOf(in.From), floorTakenKind)
	}
	e.r.talker = e.talker
	e.tidy()
}

func (e *event) requestOf(in *Input) request {
	r := request{priority: e.config.DefaultPriority, implicit: in.kind != message, track: in.track(), place: in.place(), bits: e.s.call.bits}
	if p := e.peer(); in.Priority != 0 && !p.noPriority {
		asked, _ := e.value(in.Priority)
		r.priority = min(asked, e.highest(p.terms))
	}
	r.implicit = r.implicit || e.s.call.floor == cutIn
	return r
}

func (e *event) receive() {
	p, on := e.peer(), e.in.trigger()
	switch {
	case p.state == startStop && on != onLeave:
		e.need(startStop, onPacket)
	case on == onFlowControl:
		e.need(e.s.general, on)
	default:
		if on == onRelease && p.state == permitted {
			p.released = justReleased
		} else if on == onRelease && p.state == revoked {
			p.released = perhapsReleased
		}
		listens := !e.s.permittedOnes().has(e.who)
		if e.need(p.state, on); on == onLeave && listens && e.visited != nil {
			e.leavesAsTalker()
		}
	}
	if p.leaks && on == onRTP {
		for who := range (cmp.Or(e.s.inCall(), SetOf(Alice, Bob)) &^ SetOf(e.who)).each() {
			e.r.owed = append(e.r.owed, owed{to: who, kind: media, weight: tester.Weight(tester.Flags(!e.can.Media)) * tester.Open})
		}
	}
}

func (e *event) setUp() {
	s, in := e.s, e.in
	s.position = position{call: in.setup.call}
	s.peers[Alice] = participant{terms: in.setup.terms[Alice], state: notPermittedIdle}
	e.need(startStop, onOriginate)
	talker := e.talker
	for who := range in.invitees().each() {
		e.who, e.in = who, &Input{kind: join, From: who, Invited: true, setup: in.setup}
		e.join()
	}
	e.talker = talker
}

func (e *event) join() {
	// One who is about to be granted is told so in this state.
	*e.peer() = participant{terms: e.in.setup.terms[e.who], state: notPermittedIdle}
	e.need(startStop, onJoin)
}

func (e *event) expire() {
	s, t := e.s, e.expired
	s.stop(t.id, t.who)
	e.who, e.talker = t.who, t.who
	if t.id == t1 && !e.wrong {
		e.r.open = e.whyEndIsOpen()
	}
	var timers [maxRunning]timer
	others := timers[:copy(timers[:], s.timers[:s.running])]
	switch on := onExpiry + trigger(t.id); {
	case t.id == t8:
		e.need(e.peer().state, on)
	case t.id == t20 && s.general == pendingRevoke && !e.peer().isRevoked:
		// S77
		t.weight = tester.Open
		e.need(floorTaken, on)
	case t.id != t11 && t.id != t12:
		e.need(s.general, on)
	case s.overriding != Nobody:
		e.need(dualTaken, on)
	default:
		e.r.open = "the text has no procedure for it"
	}
	for i := range e.r.owed {
		e.r.owed[i].weight = max(e.r.owed[i].weight, t.weight)
	}
	if t.id == t1 || t.id == t2 || t.id == t11 || t.id == t12 {
		e.r.doubt = t.weight
	}
	if e.r.doubt == tester.Open {
		e.r.open = "the timer may or may not be running (S54, S77)"
	}
	// Timers that are due together may expire in either order (S65).
	_, repeats := repeated(t.id)
	for _, other := range others {
		k, otherRepeats := repeated(other.id)
		switch {
		case other.due.Lo > t.due.Hi || other.id == t.id || other.id == t4 || t.id == t4 || repeats && otherRepeats:
		case otherRepeats:
			e.allow(^Peers(0), k)
		case repeats:
			for i := range e.r.owed {
				e.r.owed[i].weight = tester.Open
			}
			e.r.tied = true
		default:
			e.r.open = e.Edition.timers[t.id].Name + " and " + e.Edition.timers[other.id].Name + " are due together"
		}
	}
}

package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

// Play is one execution of a scenario.
type Play struct {
	b       *Bench
	x       tester.Execution
	inbox   tester.Inbox[*packet]
	setting *setting
	setup   setup
	variant variant
	// state is where a right server stands, and before where it stood before the When.
	state, before state

	// r is the last reaction, to last. came has what was seen of each thing that it owes.
	r     reaction
	last  Input
	came  []*received
	event event
	// unjudged is set while the When's reaction waits for its Thens. due is the weight that the next input will rest on.
	unjudged, wasWhen bool
	due               tester.Weight
	observed
	legs       [numPeers]leg
	transcript transcript
	// shadow is followed up to the When. excused is set once it has accounted for a deviation.
	shadow                    *shadow
	pastWhen, excused, astray bool
	// reported are the requirements that have been seen broken in passing.
	reported []*spec.Requirement
	blamed   *spec.Requirement

	// step is the present one's place, and meant the branch that its When is to reach.
	step  int
	meant *branch
	// intended is set where the last When had such a branch.
	intended bool
	// target is the timer whose expiry is the When, while that is awaited.
	target *Input
	// substitute, if set, is given in the place of the When.
	substitute []Input
	log        []logged
	// tracked are those who have sent Track Info.
	tracked Peers
	// gone are those who have left, and anew is set once one of them is in a call again.
	gone Peers
	anew bool
	// adjusted is set once a request has not been taken at the priority that it named.
	adjusted bool

	fitting, fits bool
	subject       []*received
	claims        map[int]claim
	// decisive has, for each wrong server that the probe is to rule out, what tells it from a right one.
	decisive []marks
	// telling are the kinds of packet whose absence can refute the probe's claim, and those whose coming can, in answer
	// to an input or later. Whatever else goes wrong only stands in its way.
	telling struct{ absent, extra, late kinds }
}

// logged is one move of a simulated scenario.
type logged struct {
	Input
	before state
	now    timeSpan
	step   int
	isWhen bool
	// talker is whose burst it was about.
	talker Peer
}

func (b *Bench) newPlay(set int, c *tester.Course) *Play {
	p := &Play{b: b, setup: setup{size: 3}}
	p.r.owed = make([]owed, 0, 8)
	p.x, p.inbox = b.tester.NewExecution(player{p}, c), tester.NewInbox[*packet](&p.x)
	p.variant, _ = c.Variant.(variant)
	if c.Set != 0 {
		set = c.Set
	}
	if !b.info.RealTime() {
		b.sequence = [numPeers]uint16{}
	}
	p.useSet(set)
	return p
}

func (p *Play) useSet(set int) {
	if set < len(p.b.settings) {
		p.setup.set = set
	}
	p.setting = &p.b.settings[p.setup.set]
}

// ready resets the server and sets up the call, unless that is done or is about to be.
func (p *Play) ready(first *Input) {
	if p.x.Begun || p.x.Abort != nil {
		return
	}
	if p.setup.call = p.variant.in(p.setup.call); p.setup.call.private {
		if p.setup.call.floor != singleFloor || p.setup.call.broadcast() {
			p.x.CannotSee("a private call has a plain floor")
		}
		p.setup.size = min(p.setup.size, 2)
	}
	if p.b.lacks(device.Queueing) {
		for who := range p.setup.terms {
			p.setup.terms[who].noQueueing = true
		}
	}
	if p.checkCall(); p.x.Abort != nil {
		return
	}
	p.x.Only = p.setup.call.only()
	if p.x.Begin(p.setting.config); first.kind != call {
		phase := p.x.Phase
		p.x.Phase = tester.Preamble
		p.move(Input{kind: call, From: Alice})
		p.x.Phase = phase
	}
}

// take does a step's move. That of a When must reach the branch that the scenario is about.
func (p *Play) take(in Input) {
	x := &p.x
	if x.Phase != tester.Body {
		p.move(in)
		return
	}
	if list := p.substitute; list != nil {
		p.substitute, x.Phase = nil, tester.Preamble
		for _, each := range list[:len(list)-1] {
			p.move(each)
		}
		in, x.Phase = list[len(list)-1], tester.Body
	}
	if in.kind == message {
		in.Form |= p.variant.form
	}
	if p.move(in); x.Abort == nil && p.meant != nil && (!p.unjudged || !p.r.takes(p.meant)) {
		p.cannotSee("with this server's values, the steps do not lead to " + p.meant.ID)
	}
}

// cannotSee ends an execution that has gone elsewhere than planned, as a late harness can make it.
func (p *Play) cannotSee(why string) {
	if p.x.Abort == nil {
		p.x.CannotSee(why)
		p.x.Abort.Timing = true
	}
}

// move gives an input, or what a wait comes to.
func (p *Play) move(in Input) {
	x := &p.x
	if p.ready(&in); x.Abort != nil || !p.isAble(&in) {
		return
	}
	in.setup = &p.setup
	if p.settle(); x.Simulated {
		p.log = append(p.log, logged{in, p.state, x.Now(), p.step, x.Phase == tester.Body, Nobody})
		defer func() { p.log[len(p.log)-1].talker = p.r.talker }()
	}
	if in.kind < expiry {
		p.give(&in)
		return
	}
	f := forecast{right: p.state, now: x.Now()}
	pl := p.planner(tester.Open)
	pl.scripting = true
	pl.do(&f, &in)
	phase := x.Phase
	if phase == tester.Body {
		// Only the expiry itself is tested.
		x.Phase, p.target, p.before = tester.Preamble, &in, p.state
	}
	if p.follow(slices.Clone(pl.script)); phase == tester.Body && p.target != nil && x.Abort == nil {
		// Time has passed with no expiry that was asked for, which is a When as well.
		p.settle()
		p.r.reset(tester.Instant(x.Now()), &p.state)
		p.came, p.unjudged = p.came[:0], in.kind != reach
	}
	x.Phase, p.target = phase, nil
}

func (p *Play) planner(limit tester.Weight) *planner {
	pl := &p.b.planner
	pl.Edition, pl.setting, pl.limit, pl.only = p.b.edition, p.setting, limit, p.x.Only
	pl.edited = nil
	pl.hazards, pl.overlooked, pl.goal, pl.script, pl.scripting = nil, p.x.Course.Overlooked, nil, pl.script[:0], false
	return pl
}

// follow gives the inputs and waits of a script, up to the When's expiry if that is among them.
func (p *Play) follow(script []Input) {
	for i := range script {
		if in := &script[i]; p.unjudged && p.x.Phase == tester.Body {
			return
		} else if in.kind == wait {
			p.pass(in.until)
		} else {
			p.give(in)
		}
	}
}

// pass lets time go on, and follows each timer that may expire by then.
func (p *Play) pass(until timeSpan) {
	x := &p.x
	for t := p.state.next(); x.Abort == nil && t != nil && p.state.earliest() <= until; t = p.state.next() {
		if p.expire(*t); p.unjudged {
			return
		}
	}
	if x.Abort == nil && until > x.Now() {
		p.closeReaction()
		x.Path = append(x.Path, tester.Passage{Phase: x.Phase})
		x.WaitUntil(until)
	}
	p.sweep()
}

func (p *Play) expire(t timer) {
	x := &p.x
	if p.closeReaction(); t.due.Lo > x.Now() {
		x.WaitUntil(t.due.Lo)
	}
	if t.id == t4 && p.b.info.OverSIP {
		x.CannotSee("a server may release the call when T4 expires")
	}
	if p.sweep(); x.Abort != nil {
		return
	}
	if p.target != nil && p.target.kind == reach && p.target.timer == t.id && p.target.From == t.who {
		x.Phase, p.target = tester.Body, nil
	}
	x.Record(tester.Record{At: t.due.At, Kind: tester.TimerRecord, From: "device", Trigger: x.Phase == tester.Body}, func() string {
		return p.b.edition.timers[t.id].Name + wording.Either(t.who != Nobody, " of "+t.who.String(), "")
	})
	if p.react(&Input{kind: expiry, timer: t.id, From: t.who}, t, t.due) {
		p.await()
	}
}

func (p *Play) give(in *Input) {
	x := &p.x
	p.settle()
	phase := x.Phase
	for x.Abort == nil && p.state.earliest() <= p.setting.windowOf(&p.state, in, x.Now()).Hi+p.setting.tolerance {
		if phase == tester.Body {
			x.Phase = tester.Preamble
		}
		p.expire(*p.state.next())
		p.settle()
	}
	if x.Phase = phase; x.Abort != nil {
		return
	}
	now, was, passages := x.Now(), p.state, len(x.Path)
	// A user behind a non-controlling function stays there.
	if in.Form&WithTrack != 0 {
		p.tracked |= SetOf(in.From)
	} else if in.kind == message && in.Form&WithOtherTrack == 0 && (p.tracked.has(in.From) || p.variant.form == WithTrack) {
		in.Form |= WithTrack
	}
	in.granted = in.accepts && in.Implicit && p.setting.can.GrantedInAnswer
	var goesOn bool
	switch w := p.setting.windowOf(&p.state, in, now); {
	case p.b.info.OverSIP && !p.fitsSIP(in):
		return
	case p.b.info.OverSIP && in.kind >= call && !x.Simulated:
		if goesOn = p.negotiate(in, w); !goesOn {
			return
		}
	case !p.react(in, timer{}, w):
		return
	case in.kind >= call:
		goesOn = p.signal(in)
	default:
		goesOn = p.deliver(in, &was, now)
	}
	if p.noteGiven(in, passages); goesOn {
		p.await()
	}
}

// react moves the model on, and reports whether the execution goes on.
func (p *Play) react(in *Input, expired timer, w tester.Window) bool {
	x, r := &p.x, &p.r
	if p.last = *in; x.Phase == tester.Body {
		p.before = p.state
	}
	p.doubt(in.From)
	talked, present := p.state.permittedOnes(), p.state.inCall()
	p.b.edition.react(&p.event, p.setting, &p.state, r, in, expired, w, false)
	p.followShadow(in, expired, w)
	if asked, _ := p.setting.value(in.Priority); in.trigger() == onRequest && (in.Form&Bare != 0 && in.Priority == 0 || asked != p.event.request.priority) {
		p.adjusted = true
	}
	p.gone |= present &^ p.state.inCall()
	p.anew = p.anew || p.gone&p.state.inCall() != 0
	p.believers &^= talked &^ p.state.permittedOnes()
	p.came, p.subject = p.came[:0], nil
	if r.open != "" {
		p.cannotSee("right servers differ on " + p.b.edition.name(in) + ": " + r.open)
		return false
	}
	x.Rests, p.due = max(x.Rests, p.due, r.doubt), r.rests
	if in.kind == upgrade {
		x.Only, x.Mixed = p.state.call.only(), true
	}
	tested := r.branches[len(r.branches)-1]
	if p.unjudged = x.Phase == tester.Body; p.unjudged {
		if p.intended = r.takes(p.meant); p.intended {
			tested = p.meant
		}
		x.When = tester.Reaction{Tested: &tested.Transition}
	}
	for i := range len(r.passers) + len(r.branches) {
		b := r.branchAt(i)
		// What only passes a message on is no excuse for the procedure that has composed it.
		if !p.unjudged || x.Replay || p.meant == nil || b.passOn == nil || !slices.ContainsFunc(r.owed, func(o owed) bool { return o.via == b && o.step.branch == tested }) {
			x.Path = append(x.Path, tester.Passage{Transition: &b.Transition, Reads: p.relevant(b.Reads), Phase: x.Phase, Expiry: in.kind == expiry, Hurried: true})
		}
	}
	x.Path.End().Hurried = false
	return !x.KnownFatal(&r.deciding().Transition, uint16(in.Form))
}

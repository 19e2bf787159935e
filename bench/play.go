package bench

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// Play is one pass over a scenario's steps. Once it has been aborted, its methods do nothing.
type Play struct {
	b *Bench
	// x is the engine's part of it, and model where a right device stands.
	x     tester.Execution
	model modelState
	setting
	tolerance time.Duration
	variant   variant

	observations
	reaction
	// lastPort is the one that the last input came through.
	lastPort device.Port
	rtpEpoch time.Duration
	// lastGiven is when the device acted on the last input.
	lastGiven window
	// start is the model before the first input.
	start modelState
	circumstances

	// given holds a simulation's inputs. inside is set while a wait that stands as one input takes its expiries.
	given  []input
	inside bool

	// shown is what a probe reads in messages, and nodes, if set, bounds the search for one more tightly.
	shown variables
	nodes int
	// untold is a notification that refutes the probe.
	untold string
	// recent holds a probe's last two inputs, for the wording of a failure. inputs counts them all, and expiries those of one timer in a row.
	recent           [2]input
	inputs, expiries int
}

// reaction is the last When and what came of it.
type reaction struct {
	input  input
	before modelState
	taken  *transition
	// grounded is how far a right device is held to take it.
	grounded     weight
	took         window
	wasRendering bool
	// owed is the answer that the model calls for, until a Then has judged it.
	owed    codec.Type
	owing   bool
	subject *received
}

func (b *Bench) newPlay(set int, c *tester.Course) *Play {
	if !b.info.RealTime() {
		b.numbering = numbering{}
	}
	p := &Play{b: b, setting: b.settings[cmp.Or(c.Set, set)], tolerance: b.info.Tolerance, rtpEpoch: b.rtpClock}
	p.x, p.inbox = b.tester.NewExecution(player{p}, c), tester.NewInbox[codec.Message](&p.x)
	p.variant, _ = c.Variant.(variant)
	call := device.Action{Type: cmp.Or(p.variant.callType, device.Group), Indicator: p.variant.indicator}
	p.model = modelState{call: call, queueing: p.config.Queueing, priority: p.config.Priority}
	p.x.OK(b.unfit)
	return p
}

// fork is a simulation that goes on from where the play stands.
func (p *Play) fork() *Play {
	fork := *p
	fork.b, fork.given, fork.x = p.b.simulation(), nil, p.x.Fork(player{&fork})
	fork.observations = observations{inbox: tester.NewInbox[codec.Message](&fork.x), frames: p.frames}
	return &fork
}

// begin resets the device just before the first input, when the Givens have settled its configuration.
func (p *Play) begin() bool {
	if !p.x.Begun && p.x.Abort == nil {
		if p.config.Queueing && !p.model.queueing {
			p.x.Only = []string{withoutQueueing}
		}
		p.config.Queueing, p.start = p.model.queueing, p.model
		p.x.Begin(p.config)
	}
	return p.x.Abort == nil
}

// do gives the device one input, awaits the answer that the model calls for, and moves the model on.
func (p *Play) do(in input) {
	if !p.begin() || !p.closeReaction() || !p.permits(&in) || !p.readyButton(in) {
		return
	}
	w, ok := p.prepare(&in)
	if !ok {
		return
	}
	t := p.procedure(&p.model, &in)
	p.pass(&in, t)
	p.noteCircumstances(&in, t)
	if p.keepInput(in); p.x.KnownFatal(&t.Transition, uint16(in.Style)) {
		return
	}
	if in.kind != expiryInput && !in.stored {
		if w = p.give(&in, t); p.x.Abort != nil {
			return
		}
	}
	want, wanted := t.answerTo(&in)
	// A written probe counts on each of its answers.
	overlooked := (p.x.Phase == tester.Preamble || p.x.Phase == tester.Probing && p.shown != 0) && slices.Contains(p.x.Course.Overlooked, &t.Transition)
	if p.b.info.ActDelay > 0 && in.kind == actInput {
		if w = p.awaitAct(w, want, wanted); p.x.Abort != nil {
			return
		}
	}
	p.x.BusyUntil, p.lastGiven = w.Hi, w
	if p.x.Phase == tester.Body {
		p.reaction = reaction{input: in, before: p.model, taken: t, grounded: p.ground(&p.model, &in, t), took: w, wasRendering: p.wasRendering, owed: want, owing: wanted}
		p.x.When = tester.Reaction{Tested: &t.Transition, WasFleeting: p.x.Fleeting}
	}
	switch {
	case overlooked:
		p.inbox.Overlook(owed(want), wanted, w)
		p.x.Path.End().Unanswered = wanted && p.inbox.Answer == nil && !p.x.Simulated
	case wanted:
		w = p.inbox.Await(owed(want), codec.Message{Type: want}, w)
		p.x.Path.End().Unanswered = p.x.Phase == tester.Body && p.inbox.Answer == nil
	case in.kind == expiryInput:
		p.x.WaitUntil(w.Hi)
	case p.withdraws(&p.model, &in):
		if p.x.Settle(); p.inbox.Unmatched() != nil {
			p.x.CannotSee("the device withdraws a queued request when PTT is released, which is not judged")
		}
	}
	if in.kind != expiryInput && !p.outran(w.Hi, maxTimers) {
		return
	}
	if last := p.x.Path.End(); t.unmistakable && !overlooked && p.x.Abort == nil {
		// What the device has sent, or that it has sent nothing, shows that what decides the branch was right.
		last.Confirmed = wanted && p.inbox.Answer != nil && p.inbox.Answer.At == w.At
		if !t.Answers && p.inbox.Unmatched() == nil {
			last.Reads &= tester.Timers
		}
	}
	was := p.model.state
	p.follow(&p.model, t, &in, w)
	p.noteFleeting()
	if wanted && p.inbox.Answer != nil && !p.x.Simulated && !overlooked {
		p.learnPriority(&in)
		p.inspect(t, &in)
	} else if in.action.ImplicitRequest {
		p.recallPriority()
	}
	if talking := p.b.edition.talking; talking != nil && p.x.Abort == nil && was != hasPermission && p.model.state == hasPermission {
		p.x.Path = append(p.x.Path, tester.Passage{Transition: &talking.Transition, Reads: mediaVariable, Phase: p.x.Phase})
		p.x.Path[len(p.x.Path)-2].Hurried = true
	}
}

// keepInput keeps an input for whoever plans or words the play.
func (p *Play) keepInput(in input) {
	if p.x.Simulated && !p.inside {
		p.given = append(p.given, in)
	}
	if p.inputs == 0 || in.kind != expiryInput || p.recent[1].kind != expiryInput || in.timer != p.recent[1].timer {
		p.expiries = 0
	}
	p.recent[0], p.recent[1], p.inputs, p.expiries = p.recent[1], in, p.inputs+1, p.expiries+1
}

// prepare waits until an input can be given; for an expiry, it says when that is.
func (p *Play) prepare(in *input) (window, bool) {
	if in.kind == expiryInput {
		return p.approach(in.timer)
	}
	if in.stored {
		return p.lastGiven, true
	}
	port := portOf(in)
	// A socket keeps the order of a probe's packets, so those need no pause between them.
	if p.x.Phase != tester.Probing || port == "" || port != p.lastPort {
		p.x.Settle()
	} else if p.x.BusyUntil > p.x.Now() {
		p.x.Path.End().Hurried = true
	}
	p.makeRoom()
	p.drain()
	p.lastPort = port
	return window{}, p.x.Abort == nil
}

// give hands the device an input, and says when the device acts on it.
func (p *Play) give(in *input, t *transition) window {
	at := p.x.Now()
	if in.kind == actInput {
		p.x.Act(p.explained(in, t), func() string { return describe(in.action) })
	} else if !p.x.Simulated {
		p.deliver(in, t, at)
	}
	return window{Lo: at, At: at, Hi: p.x.Now() + p.tolerance}
}

func portOf(in *input) device.Port {
	switch in.kind {
	case messageInput:
		return device.Floor
	case mediaInput:
		return device.Media
	}
	return ""
}

func (p *Play) deliver(in *input, t *transition, at time.Duration) {
	port := portOf(in)
	var datagrams []datagram
	if p.unnamed = p.unnamed || in.Style&NoIdentity != 0; in.kind == mediaInput {
		datagrams = p.mediaDatagrams(in.Message)
	} else {
		var err error
		if datagrams, err = p.floorDatagrams(in.Message, t); err != nil {
			p.x.CannotSee(fmt.Sprintf("the peer's %v cannot be coded: %v", in.Type, err))
		}
	}
	for _, d := range datagrams {
		if !p.x.Deliver(at, in.From.asSender(), port, d.data, d.flaw) {
			return
		}
	}
}

// learnPriority takes the device's priority from the wire, where the user has left it open (ruling F4).
func (p *Play) learnPriority(in *input) {
	switch op := in.action.Op; {
	case op == device.Call && p.recallPriority():
	case !p.model.named && (p.inbox.Answer.Message.Type == codec.FloorRequest && op == device.Press || op == device.Call):
		p.model.priority, _, _ = p.inbox.Answer.Message.Octets(codec.FloorPriority)
	}
}

// recallPriority gives a new call the priority of the device's first, where the assertion is that nothing earlier has changed it.
func (p *Play) recallPriority() bool {
	recalled := p.x.Asserted&priorityVariable != 0 && p.b.callPriority != nil
	if recalled {
		p.model.priority = *p.b.callPriority
	}
	return recalled
}

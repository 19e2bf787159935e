package bench

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// phase says what it means if the device does not do as the story says.
type phase uint8

const (
	leading phase = iota // on the way to a test: the play is blocked
	judged               // a When: the Then steps say
	probing              // the claim under test is refuted
)

type haltKind uint8

const (
	refuted haltKind = iota
	blocked
	unobservable
	inapplicable
	lost
)

// halt is why a play ended early.
type halt struct {
	kind          haltKind
	expected, got string
	at            time.Duration
	err           error
	// timing marks a halt that a late harness may have caused.
	timing bool
	// repeat marks a play that the device's control wants again.
	repeat bool
}

// Play is one pass over a scenario's steps. Once it has halted, its methods do nothing.
type Play struct {
	b *Bench
	setting
	tolerance time.Duration
	// route is 0, or 1 to take other ways to the same places.
	route int
	// replay is set when the Then steps were judged before, and only move the story on.
	replay bool
	// overlook is set when a When's answer is known to be missing.
	overlook bool

	story story
	phase phase
	begun bool
	halt  *halt

	senses
	reaction
	// busyUntil is how long the device may still be acting on the last input, which came through lastPort.
	busyUntil time.Duration
	lastPort  device.Port
	rtpEpoch  time.Duration
	// held is set while the PTT button is down.
	held bool

	// leans are the branches that the inputs were meant for, and rivals those that take the same inputs under other conditions.
	leans, rivals []string
	// advised is set once the play has rested on a procedure that is only advisory.
	advised bool
	// onlyRefutes is set by a probe whose passing shows nothing.
	onlyRefutes bool
	// weak is set by a probe whose passing leaves room for a reported state to say otherwise.
	weak     bool
	evidence Evidence

	step      *Step
	stepIndex int
	checks    []Check
	claims    []claim
	trace     []Record
	probeFrom int
}

// reaction is the last When and what came of it.
type reaction struct {
	input        input
	before       story
	branch       *spec.Branch
	took         window
	wasRendering bool
	// owed is the answer that the story calls for, until a Then has judged it.
	owed    codec.Type
	owing   bool
	missed  bool
	subject *heard
}

func (b *Bench) newPlay(set, route int) *Play {
	if !b.info.RealTime() {
		b.numbering = numbering{}
	}
	p := &Play{b: b, setting: b.settings[set], route: route, tolerance: b.info.Tolerance, rtpEpoch: b.rtpClock, evidence: ByProbe}
	p.story = story{state: startStop, call: device.Action{Type: device.Group}, queueing: p.config.Queueing, priority: p.config.Priority}
	p.leans = make([]string, 0, 16)
	return p
}

func (p *Play) now() time.Duration { return p.b.dev.Now() }

func (p *Play) stop(kind haltKind, expected, got string) {
	if p.halt == nil {
		p.halt = &halt{kind: kind, expected: expected, got: got}
		if p.begun {
			p.halt.at = p.now()
		}
	}
}

// cannotSee ends a play that can show nothing on this device.
func (p *Play) cannotSee(why string) { p.stop(unobservable, "", why) }

// deviates ends a play in which the device did not do as the story says.
func (p *Play) deviates(expected, got string, at time.Duration) {
	if p.halt != nil {
		return
	}
	kind := blocked
	if p.phase == probing {
		kind = refuted
	}
	p.stop(kind, expected, got)
	p.halt.at = at
}

// ok reports whether a call to the device worked, and ends the play if not.
func (p *Play) ok(err error) bool {
	switch {
	case err == nil:
		return true
	case errors.Is(err, device.ErrUnsupported):
		p.cannotSee(err.Error())
	case p.halt == nil:
		p.stop(lost, "", err.Error())
		p.halt.err, p.halt.repeat = err, errors.Is(err, device.ErrRepeat)
	}
	return false
}

// begin resets the device just before the first input, when the Givens have settled its configuration.
func (p *Play) begin() bool {
	if !p.begun && p.halt == nil {
		p.config.Queueing = p.story.queueing
		p.begun = p.ok(p.b.dev.Reset(p.config))
	}
	return p.halt == nil
}

// do gives the device one input, awaits the answer that the story calls for, and moves the story on.
func (p *Play) do(in input) {
	if !p.begin() || !p.closeReaction() || !p.permits(in) || !p.readyButton(in) {
		return
	}
	w, ok := p.cause(in)
	if !ok {
		return
	}
	branch := p.procedure(&p.story, in)
	p.lean(in, branch)
	want, wanted := answer(branch, in)
	if p.b.info.ActDelay > 0 && in.kind == actInput {
		if w = p.awaitAct(w, want, wanted); p.halt != nil {
			return
		}
	}
	p.busyUntil = w.hi
	if p.phase == judged {
		p.reaction = reaction{input: in, before: p.story, branch: branch, took: w, wasRendering: p.wasRendering, owed: want, owing: wanted}
	}
	if wanted {
		w = p.awaitAnswer(want, w)
	} else if in.kind == expiryInput {
		p.waitUntil(w.hi)
	}
	if in.kind != expiryInput && !p.outran(w.hi, maxTimers) {
		return
	}
	p.follow(&p.story, branch, in, w)
	p.learnPriority(in, wanted)
}

// cause makes an input happen, and says when the device acts on it.
func (p *Play) cause(in input) (window, bool) {
	if in.kind == expiryInput {
		return p.approach(in.timer)
	}
	port := portOf(in)
	// A socket keeps the order of a probe's packets, so those need no pause between them.
	if p.phase != probing || port == "" || port != p.lastPort {
		p.settle()
	}
	p.makeRoom()
	if p.sweep(); p.halt != nil {
		return window{}, false
	}
	p.lastPort = port
	at := p.now()
	if in.kind == actInput {
		p.record(Record{At: at, Kind: UserRecord, From: "user"}, func() string { return describe(in.action) })
		p.acted = false
		p.ok(p.b.dev.Act(p.explained(in)))
	} else {
		p.deliver(in, port, at)
	}
	return window{at, at, p.now() + p.tolerance}, p.halt == nil
}

func portOf(in input) device.Port {
	switch in.kind {
	case messageInput:
		return device.Floor
	case mediaInput:
		return device.Media
	}
	return ""
}

func (p *Play) deliver(in input, port device.Port, at time.Duration) {
	var datagrams []datagram
	if in.kind == mediaInput {
		datagrams = p.mediaDatagrams(in.Message)
	} else {
		var err error
		if datagrams, err = p.floorDatagrams(in.Message); err != nil {
			p.cannotSee(fmt.Sprintf("the peer's %v cannot be coded: %v", in.Type, err))
		}
	}
	from := in.From.String()
	if in.From == Device {
		from = "loopback"
	}
	for _, d := range datagrams {
		p.record(Record{At: at, Kind: RecordKind(port), From: from, Data: d.data, Label: d.flaw}, nil)
		if !p.ok(p.b.dev.Deliver(port, d.data)) {
			return
		}
	}
}

// permits ends the play at an input that this device does not have to take.
func (p *Play) permits(in input) bool {
	s, info := &p.story, p.b.info
	op := in.action.Op
	switch {
	case s.state == startStop && op != device.Call && op != device.Hangup && s.released:
		p.cannotSee("what a device does after call release is open (ruling G5)")
	case s.state == startStop && op != device.Call && op != device.Hangup && !s.expired && !info.Can.StartStop:
		p.stop(inapplicable, "", "the device takes no PTT or packets in 'Start-stop'")
	case op == device.Call && lacks(info, in.action) != "":
		p.stop(inapplicable, "", "the device lacks the option "+string(lacks(info, in.action)))
	case !s.queueing && in.kind == messageInput && (len(in.Queue) > 0 ||
		(in.Type == codec.FloorQueuePositionInfo || in.Type == codec.FloorQueuePositionRequest) && p.procedure(s, in) != nil):
		p.stop(inapplicable, "", "the device does not use queueing")
	case op == device.Press && s.state == queued && s.timers[userTimer].unsure:
		p.cannotSee("whether " + p.b.mode.timers[userTimer].name + " still runs is open (ruling G11)")
	case in.kind == messageInput && in.For == Device && p.b.userID == "" && (!p.b.mode.onNetwork || in.Type == codec.FloorTaken):
		p.cannotSee("the device's user ID is not known: give user_id in the profile")
	}
	return p.halt == nil
}

// lacks names an option that a call needs and the device does not have.
func lacks(info device.Info, call device.Action) device.Option {
	for _, option := range info.Lacks {
		needed := option == device.PrivateCall && call.Type == device.Private ||
			option == device.BroadcastCall && call.Type == device.Broadcast ||
			option == device.EmergencyCall && call.Indicator == device.Emergency ||
			option == device.ImminentPerilCall && call.Indicator == device.ImminentPeril ||
			option == device.SystemCall && call.Indicator == device.System ||
			option == device.ImplicitRequest && call.ImplicitRequest
		if needed {
			return option
		}
	}
	return ""
}

// lean notes the branches whose faults could turn an input astray.
func (p *Play) lean(in input, branch *spec.Branch) {
	rivals := p.b.cat.Procedures(p.story.state, p.b.mode.trigger(in))
	if in.kind == messageInput && in.Type == codec.FloorGranted && !p.b.mode.onNetwork {
		rivals = slices.Concat(p.b.cat.Procedures(p.story.state, "floor-granted-to-me"), p.b.cat.Procedures(p.story.state, "floor-granted-to-other"))
	}
	for _, rival := range rivals {
		if !slices.Contains(p.rivals, rival.ID) {
			p.rivals = append(p.rivals, rival.ID)
		}
		if branch == nil {
			p.leanOn(spec.ClauseOf(rival.ID) + "/otherwise")
		}
	}
	switch {
	case branch != nil:
		if branch.Enter == hasPermission && branch.In != hasPermission {
			p.leanOn(p.b.mode.talk)
		}
		p.leanOn(branch.ID)
		p.advised = p.advised || p.phase != judged && (advisory(branch) || branch.Steps[len(branch.Steps)-2].Level != spec.Shall)
	case len(rivals) == 0 && portOf(in) != "" || in.From == Device || in.Style&BadlyFormatted != 0:
		p.leanOn(p.b.mode.general + "/" + p.story.state)
	}
}

func (p *Play) leanOn(branch string) {
	if at := slices.Index(p.leans, branch); at >= 0 {
		p.leans = slices.Delete(p.leans, at, at+1)
	}
	p.leans = append(p.leans, branch)
}

// advisory reports whether a whole branch is only advice, which its closing step shows.
func advisory(branch *spec.Branch) bool { return branch.Steps[len(branch.Steps)-1].Level != spec.Shall }

// learnPriority takes the device's priority from the press or, where that leaves it open (ruling F4), from the wire.
func (p *Play) learnPriority(in input, answered bool) {
	a := in.action
	switch {
	case a.HasPriority && a.Priority <= p.config.MaxPriority && answered:
		p.story.priority = a.Priority
	case answered && p.answer != nil && (p.answer.Type == codec.FloorRequest && a.Op == device.Press || a.Op == device.Call):
		p.story.priority, _, _ = p.answer.Octets(codec.FloorPriority)
	}
}

func describe(a device.Action) string {
	switch {
	case a.Op == device.Press && a.HasPriority:
		return fmt.Sprintf("press, priority %d", a.Priority)
	case a.Op != device.Call:
		return string(a.Op)
	}
	text := "terminating "
	if a.Originating {
		text = "originating "
	}
	if a.Indicator != "" {
		text += string(a.Indicator) + " "
	}
	if a.ImplicitRequest {
		return text + string(a.Type) + " call, implicit request"
	}
	return text + string(a.Type) + " call"
}

package bench

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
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
	// killed means that the device has not survived the last input, each time that it was tried.
	killed
)

// halt is why a play ended early.
type halt struct {
	kind          haltKind
	expected, got string
	at            time.Duration
	// would and did word the same as what a right device and this one do.
	would, did string
	// missing is set where a message did not come, and content where it said something else.
	missing, content bool
	// relies is what must be right for it not to happen, if not just the last answer.
	relies variables
	err    error
	// died is set where the device was lost while it acted on an input.
	died bool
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
	course    *course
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

	// start is the story before the first input, and lasted the time on the device's clock so far.
	start  story
	lasted time.Duration
	// untraced marks a play that is played again if it shows anything.
	untraced bool
	dryRun
	circumstances
	footprint
	probeRecord

	step      *Step
	stepIndex int
	checks    []Check
	claims    []claim
	// incidental are the failures that were seen in passing.
	incidental []Check
	trace      []Record
}

// footprint is the way that a play has come, and how far a failure at its end can be trusted.
type footprint struct {
	path path
	// rests is the least binding thing that the play has relied on, apart from what it asserts.
	rests    weight
	asserted variables
	// fleeting names a timer that has run, and is so short that the story may have lost track of the device.
	fleeting string
	// last is the last input, should the device not survive it.
	last fatalInput
}

// probeRecord is what a play keeps of its probe.
type probeRecord struct {
	// probeAt and probeFrom are where it starts, in the path and in the trace.
	probeAt, probeFrom int
	evidence           Evidence
	// shown is what it reads in messages.
	shown variables
	// whenMissed is set where the When was not answered.
	whenMissed bool
	// onlyRefutes is set where its passing shows nothing, and weak where that leaves room for a reported state to say otherwise.
	onlyRefutes, weak bool
	// recent holds its last two inputs, for the wording of a failure. inputs counts them all, and expiries those of one timer in a row.
	recent           [2]input
	inputs, expiries int
	// nodes, if set, bounds the search for it more tightly.
	nodes int
}

// reaction is the last When and what came of it.
type reaction struct {
	input  input
	before story
	taken  *transition
	// grounded is how far a right device is held to take it.
	grounded     weight
	took         window
	wasRendering bool
	// wasFleeting is the play's fleeting before the When.
	wasFleeting string
	// owed is the answer that the story calls for, until a Then has judged it.
	owed    codec.Type
	owing   bool
	missed  bool
	subject *heard
}

func (b *Bench) newPlay(set int, c *course) *Play {
	if !b.info.RealTime() {
		b.numbering = numbering{}
	}
	p := &Play{
		b: b, setting: b.settings[cmp.Or(c.set, set)], course: c, tolerance: b.info.Tolerance, rtpEpoch: b.rtpClock,
	}
	p.evidence, p.dry, p.path = ByProbe, b.isDry, make(path, 0, 16)
	call := device.Action{Type: cmp.Or(c.variant.callType, device.Group), Indicator: c.variant.indicator}
	p.story = story{call: call, queueing: p.config.Queueing, priority: p.config.Priority}
	p.ok(b.unfit)
	return p
}

func (p *Play) now() time.Duration {
	if p.begun {
		p.lasted = p.b.dev.Now()
	}
	return p.lasted
}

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

// deviates ends a play in which the device did not do as the story says, and reports whether that is what ended it.
func (p *Play) deviates(expected, got string, at time.Duration) bool {
	if p.halt != nil || p.dry {
		return false
	}
	kind := blocked
	if p.phase == probing {
		kind = refuted
	}
	p.stop(kind, expected, got)
	p.halt.at = at
	return true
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
		if p.config.Queueing && !p.story.queueing {
			p.only = []string{withoutQueueing}
		}
		p.config.Queueing, p.start = p.story.queueing, p.story
		p.begun = p.ok(p.b.dev.Reset(p.config))
	}
	return p.halt == nil
}

// do gives the device one input, awaits the answer that the story calls for, and moves the story on.
func (p *Play) do(in input) {
	if !p.begin() || !p.closeReaction() || !p.permits(&in) || !p.readyButton(in) {
		return
	}
	w, ok := p.prepare(&in)
	if !ok {
		return
	}
	t := p.procedure(&p.story, &in)
	p.pass(&in, t)
	p.noteCircumstances(&in, t)
	if p.keepInput(in); p.knownFatal(t, &in) {
		return
	}
	if in.kind != expiryInput {
		if w = p.give(&in, t); p.halt != nil {
			return
		}
	}
	want, wanted := t.answerTo(&in)
	// A written probe counts on each of its answers.
	overlooked := (p.phase == leading || p.phase == probing && p.shown != 0) && slices.Contains(p.course.overlooked, t)
	if p.b.info.ActDelay > 0 && in.kind == actInput {
		if w = p.awaitAct(w, want, wanted); p.halt != nil {
			return
		}
	}
	p.busyUntil = w.hi
	if p.phase == judged {
		p.reaction = reaction{input: in, before: p.story, taken: t, grounded: p.ground(&p.story, &in, t), took: w, wasRendering: p.wasRendering, wasFleeting: p.fleeting, owed: want, owing: wanted}
	}
	switch {
	case overlooked:
		w = p.overlookAnswer(want, wanted, w)
		p.path[len(p.path)-1].unanswered = wanted && p.answer == nil && !p.dry
	case wanted:
		w = p.awaitAnswer(want, w)
		p.path[len(p.path)-1].unanswered = p.phase == judged && p.answer == nil
	case in.kind == expiryInput:
		p.waitUntil(w.hi)
	case p.withdraws(&p.story, &in):
		if p.settle(); p.unclaimed() != nil {
			p.cannotSee("the device withdraws a queued request when PTT is released, which is not judged")
		}
	}
	if in.kind != expiryInput && !p.outran(w.hi, maxTimers) {
		return
	}
	if last := &p.path[len(p.path)-1]; t.unmistakable && !overlooked && p.halt == nil {
		// What the device has sent, or that it has sent nothing, shows that what decides the branch was right.
		last.confirmed = wanted && p.answer != nil && p.answer.at == w.at
		if !t.answers && p.unclaimed() == nil {
			last.reads &= timerVariables
		}
	}
	was := p.story.state
	p.follow(&p.story, t, &in, w)
	p.noteFleeting()
	if wanted && p.answer != nil && !p.dry && !overlooked {
		p.learnPriority(&in)
		p.inspect(t, &in)
	}
	if talking := p.b.model.talking; talking != nil && p.halt == nil && was != hasPermission && p.story.state == hasPermission {
		p.path = append(p.path, passage{transition: talking, reads: mediaVariable, phase: p.phase})
		p.path[len(p.path)-2].hurried = true
	}
}

// keepInput keeps an input for whoever plans or words the play.
func (p *Play) keepInput(in input) {
	if p.dry && !p.inside {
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
	port := portOf(in)
	// A socket keeps the order of a probe's packets, so those need no pause between them.
	if p.phase != probing || port == "" || port != p.lastPort {
		p.settle()
	} else if p.busyUntil > p.now() {
		p.path[len(p.path)-1].hurried = true
	}
	p.makeRoom()
	p.sweep()
	p.lastPort = port
	return window{}, p.halt == nil
}

// give hands the device an input, and says when the device acts on it.
func (p *Play) give(in *input, t *transition) window {
	at := p.now()
	if in.kind == actInput {
		p.record(Record{At: at, Kind: UserRecord, From: "user", Trigger: p.phase == judged}, func() string { return describe(in.action) })
		p.acted = false
		p.survives(p.b.dev.Act(p.explained(in, t)))
	} else if !p.dry {
		p.deliver(in, t, at)
	}
	return window{at, at, p.now() + p.tolerance}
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
	if in.kind == mediaInput {
		datagrams = p.mediaDatagrams(in.Message)
	} else {
		var err error
		if datagrams, err = p.floorDatagrams(in.Message, t); err != nil {
			p.cannotSee(fmt.Sprintf("the peer's %v cannot be coded: %v", in.Type, err))
		}
	}
	from := in.From.String()
	if in.From == Device {
		from = "loopback"
	}
	for _, d := range datagrams {
		p.record(Record{At: at, Kind: RecordKind(port), From: from, Data: d.data, Label: d.flaw, Trigger: p.phase == judged}, nil)
		if !p.survives(p.b.dev.Deliver(port, d.data)) {
			return
		}
	}
}

// learnPriority takes the device's priority from the wire, where the user has left it open (ruling F4).
// Where the claim is that nothing earlier has changed it, a new call must have that of the device's first.
func (p *Play) learnPriority(in *input) {
	switch op := in.action.Op; {
	case op == device.Call && p.asserted&priorityVariable != 0 && p.b.callPriority != nil:
		p.story.priority = *p.b.callPriority
	case !p.story.named && (p.answer.Type == codec.FloorRequest && op == device.Press || op == device.Call):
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

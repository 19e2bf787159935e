package serverbench

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

// kind is what a participant gets: a floor message by its subtype, or media.
type kind uint8

const (
	floorGranted   = kind(codec.FloorGranted)
	floorTakenKind = kind(codec.FloorTaken)
	floorIdleKind  = kind(codec.FloorIdle)
	floorRevoke    = kind(codec.FloorRevoke)
	positionInfo   = kind(codec.FloorQueuePositionInfo)
	floorAck       = kind(codec.FloorAck)
	queuedRequests = kind(codec.QueuedFloorRequests)
	talkerReleased = kind(codec.FloorReleaseMultiTalker)
	media          = kind(16)
	// notification goes to the signalling plane, which is Nobody.
	notification = media + 1
)

func (k kind) String() string {
	switch k {
	case media:
		return "RTP"
	case notification:
		return "a notification of inactivity"
	}
	return codec.Type(k).String()
}

// kindNamed reads a message's name as the catalogue spells it.
func kindNamed(name string) (kind, bool) {
	if name == "result" || name == "notice" {
		return queuedRequests, true
	}
	for k := range media {
		if strings.ReplaceAll(strings.ToLower(k.String()), " ", "-") == name {
			return k, true
		}
	}
	return 0, false
}

// trigger is what a branch is on. The expiries follow the last, and the messages that are passed on follow them.
type trigger uint8

const (
	onEntry trigger = iota
	onCall
	onJoin
	onLeave
	onUpgrade
	onHangup
	onRequest
	onRelease
	onRTP
	onEmptyRTP
	onPositionRequest
	onCancel
	onFlowControl
	onAck
	onServersMessage
	onBadlyFormatted
	onPacket
	onImplicitRequest
	onTalkerLeaves
	onOverridingRequest
	onTerminate
	onOriginate
	onExpiry
	onPass      = onExpiry + trigger(numTimers)
	numTriggers = onPass + trigger(media)
)

func (e *Edition) triggerNamed(name string) (trigger, bool) {
	if message, passes := strings.CutPrefix(name, "pass-"); passes {
		k, ok := kindNamed(message)
		return onPass + trigger(k), ok
	}
	if id, ok := e.timerNamed(name); ok {
		return onExpiry + trigger(id), true
	}
	at := slices.Index([]string{
		"entry", "call", "join", "leave", "upgrade", "hangup", "floor-request", "floor-release", "rtp", "empty-rtp", "position-request", "cancel",
		"flow-control", "floor-ack", "servers-message", "badly-formatted", "packet", "implicit-request", "talker-leaves", "overriding-request", "terminate", "originate",
	}, name)
	return trigger(at), at >= 0
}

func (e *Edition) timerNamed(name string) (tester.TimerID, bool) {
	at := slices.IndexFunc(e.timers, func(t registry.Timer) bool { return strings.EqualFold(t.Name, name) })
	return tester.TimerID(at), at >= 0
}

const maxBranches = 512

// branch is one of the catalogue's, ready to be followed.
type branch struct {
	tester.Transition
	index      int
	in         stateID
	on         trigger
	conditions []condition
	steps      []*step
	open       []func(*event)
	// rest is the requirement that it does nothing else, and rests the weight of where it leaves the server.
	rest  *spec.Requirement
	rests tester.Weight
	// passOn is set in a branch that only passes a message on to a participant.
	passOn *step

	// An edited branch may do nothing, keep back what it should pass on, forget who talks, or take a listener for the talker.
	omitted, withholds, losesTalker, takesAnybody bool
}

// step is one step of a branch. One that sends a message has that message's fields.
type step struct {
	*spec.Requirement
	branch *branch
	weight tester.Weight
	do     func(*event, *step)
	// variable is what it sets or is about.
	variable                 tester.Variables
	forwards, enters, starts bool

	kind   kind
	short  string
	fields []*step
	// bits are G and I where the message always has them.
	bits  uint16
	field *field
}

// Edition is a catalogue that the bench can follow.
type Edition struct {
	cat     *spec.Catalogue
	timers  []registry.Timer
	decoder codec.Decoder
	model   tester.Model
	cells   [numStates][numTriggers][]*branch
	byID    map[string]*branch
	steps   map[*spec.Requirement]*step
	fields  map[string]*field
	seed    maphash.Seed
}

// Resolve reads a server's catalogue, and refuses one with a state, trigger, condition or step that it does not know.
func Resolve(cat *spec.Catalogue) (*Edition, error) {
	mode := registry.ModeNamed(cat.Mode)
	registered := mode.Edition(cat.Base)
	e := &Edition{
		cat: cat, timers: registered.Timers, decoder: registered.Decoder, seed: maphash.MakeSeed(),
		byID: map[string]*branch{}, steps: map[*spec.Requirement]*step{},
	}
	e.model = tester.Model{
		Vocabulary:  tester.NewVocabulary("talkers", "queue", "track-info", "priority", "cause", "media", "call", "timers"),
		Transitions: map[string]*tester.Transition{}, Requirement: cat.Requirement,
		General: mode.General, Coding: "8", Robustness: mode.General + "/goes-on", Circumstances: callVariable, Noun: "floor message",
		Joint: true,
	}
	for id, t := range e.timers {
		if e.model.Vocabulary[tester.TimerID(id).Variable()] = t.Name; t.Counter.Name != "" {
			e.model.Vocabulary[tester.TimerID(id).Counter()] = t.Counter.Name
		}
	}
	names := vocabulary{conditions(), actions(), fields(), allowances()}
	e.fields = names.fields
	for _, written := range cat.Branches {
		b, err := e.resolve(written, &names)
		if err != nil {
			return nil, fmt.Errorf("edition %s: %s: %w", cat.Edition, written.ID, err)
		}
		if b.index = len(e.byID); b.index == maxBranches {
			return nil, fmt.Errorf("edition %s: more than %d branches", cat.Edition, maxBranches)
		}
		e.cells[b.in][b.on], e.byID[b.ID], e.model.Transitions[b.ID] = append(e.cells[b.in][b.on], b), b, &b.Transition
	}
	for _, b := range e.byID {
		for _, sibling := range e.cells[b.in][b.on] {
			if sibling != b {
				b.Siblings = append(b.Siblings, sibling.ID)
			}
			// It is taken only if those before it are not.
			for _, c := range sibling.conditions {
				b.Reads |= c.reads
			}
		}
	}
	return e, nil
}

// vocabulary is the names that a catalogue may use.
type vocabulary struct {
	conditions map[string]condition
	actions    map[string]action
	fields     map[string]*field
	allowances map[string]func(*event)
}

func (e *Edition) resolve(written *spec.Branch, names *vocabulary) (*branch, error) {
	b := &branch{Transition: tester.Transition{ID: written.ID, Branch: written}}
	in, known := slices.Index(stateNames(), written.In), false
	if b.on, known = e.triggerNamed(written.On); in < 0 || !known {
		return nil, fmt.Errorf("no trigger %q in state %q", written.On, written.In)
	}
	if b.in = stateID(in); b.on >= onExpiry && b.on < onPass {
		b.Reads = tester.TimerID(b.on - onExpiry).Variable()
	}
	for _, text := range written.If {
		name, negated := strings.CutPrefix(text, "not ")
		c, ok := names.conditions[name]
		if !ok {
			return nil, fmt.Errorf("no condition %q", name)
		}
		c.negated = negated
		b.conditions = append(b.conditions, c)
	}
	for _, name := range written.Open {
		if names.allowances[name] == nil {
			return nil, fmt.Errorf("%q cannot be left open", name)
		}
		b.open = append(b.open, names.allowances[name])
	}
	for _, each := range written.Steps {
		st := &step{Requirement: e.cat.Requirement(written.ID + "/" + each.Name), branch: b, weight: tester.WeightOf(each.Level)}
		if e.steps[st.Requirement] = st; spec.MessageOf(each.Verb) != "" {
			if err := b.addField(st, each, names); err != nil {
				return nil, err
			}
			continue
		}
		if !e.resolveStep(st, each, names) {
			return nil, fmt.Errorf("no step %q", each.Name)
		}
		b.steps = append(b.steps, st)
	}
	return b, nil
}

func (b *branch) addField(st *step, written spec.Step, names *vocabulary) error {
	k, _ := kindNamed(spec.MessageOf(written.Verb))
	at := slices.IndexFunc(b.steps, func(send *step) bool {
		return send.short != "" && send.kind == k && (k != queuedRequests || send.short == written.Verb)
	})
	if st.field, st.variable = names.fields[written.Object], tester.Fields; st.field == nil || at < 0 {
		return fmt.Errorf("%q is no field of a message that the branch sends", written.Name)
	}
	send := b.steps[at]
	st.kind = k
	send.fields, send.bits = append(send.fields, st), send.bits|st.field.bits
	return nil
}

func (e *Edition) resolveStep(st *step, written spec.Step, names *vocabulary) (known bool) {
	b := st.branch
	if a, ok := names.actions[written.Name]; ok {
		st.do, st.variable, st.kind, b.Reads = a.do, a.variable, a.kind, b.Reads|a.reads
		st.forwards = (written.Verb == "forward" || written.Verb == "initialize") && a.variable == tester.State
		if a.afresh {
			b.Writes |= a.variable
		}
		switch written.Name {
		case "pass-on":
			b.passOn = st
		case "nothing-else":
			b.rest = st.Requirement
		case "remain", "forward-floor-request", "forward-implicit-request":
			b.rests = st.weight
		case "forward-media":
			b.Answers = true
		}
		return true
	}
	switch written.Verb {
	case "send":
		st.do, st.variable, st.short, b.Answers = (*event).send, tester.Answer, written.Object, true
		st.kind, known = kindNamed(written.Object)
	case "no":
		st.do, st.variable = (*event).forbid, tester.Answer
		st.kind, known = kindNamed(written.Object)
	case "enter":
		to := slices.Index(stateNames(), written.Object)
		st.do, st.variable, known, b.rests = func(e *event, st *step) { e.enter(st.branch, stateID(to)) }, tester.State, to >= 0, st.weight
		st.enters = true
	default:
		return e.resolveTimerStep(st, written)
	}
	return known
}

func (e *Edition) resolveTimerStep(st *step, written spec.Step) bool {
	id, known := e.timerNamed("t" + strings.TrimLeft(written.Object, "tc"))
	if st.variable = id.Variable(); !known {
		return false
	}
	switch written.Verb {
	case "start":
		st.do, st.starts = func(e *event, st *step) { e.start(id, st.weight, written.UnlessRunning) }, true
	case "stop":
		st.do = func(e *event, _ *step) { e.s.stop(id, e.owner(id)) }
		st.branch.Writes |= id.Counter()
	case "inherit":
		st.do = func(e *event, _ *step) { e.inherit(id) }
	case "reset":
		st.do, st.variable = func(e *event, _ *step) { *e.counter(id) = 1 }, id.Counter()
	case "count":
		st.do, st.variable = func(e *event, _ *step) { *e.counter(id)++ }, id.Counter()
		return true
	case "keep":
		return true
	default:
		return false
	}
	// Where several talk, each has timers of its own, so only the call's are set afresh for certain.
	if !written.UnlessRunning {
		st.branch.Writes |= st.variable
	}
	return true
}

// forward is the step by which a participant's branch hands its input to the arbitration logic; nil if it has none.
func (b *branch) forward() *step {
	at := slices.IndexFunc(b.steps, func(st *step) bool { return st.forwards })
	if at < 0 {
		return nil
	}
	return b.steps[at]
}

// sends reports whether the branch itself sends a kind of packet.
func (b *branch) sends(k kind) bool {
	return slices.ContainsFunc(b.steps, func(st *step) bool { return (st.short != "" || st.kind == media) && st.kind == k })
}

func (b *branch) isRepeat() bool {
	_, repeats := repeated(tester.TimerID(b.on - onExpiry))
	return b.on >= onExpiry && b.on < onPass && repeats
}

// isDirect reports whether the branch is of a participant's machine, so that what it sends passes through no other.
func (b *branch) isDirect() bool {
	return b.in.ofParticipant() || b.on == onJoin || b.on == onOriginate
}

// moves reports whether the branch enters another state.
func (b *branch) moves() bool { return b.Branch.Enter != "" && b.Branch.Enter != b.Branch.In }

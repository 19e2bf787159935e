package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// variant is a scenario in another kind of call, or with its When in another form. The zero value is the scenario as written.
type variant struct {
	callType  device.CallType
	indicator device.Indicator
	form      Style
	// originates marks a broadcast call that is the device's own although a peer talks in it.
	originates bool
}

func (v variant) String() string {
	switch v.form {
	case bare, NoPriority:
		return "without optional fields"
	case full:
		return "with every optional field"
	case everyForm:
		return "in each form, and with fields that must not take effect"
	}
	return "in " + callName(device.Action{Type: v.callType, Indicator: v.indicator})
}

// words is the variant's kind of call as Clues.Only has it.
func (v variant) words() []string {
	var words []string
	if v.callType != "" && v.callType != device.Group {
		words = append(words, string(v.callType))
	}
	if v.indicator != "" {
		words = append(words, string(v.indicator))
	}
	return words
}

// variantsOf lists the variants that a scenario asks for, and that lead to the same transition on grounds as firm.
func (b *Bench) variantsOf(steps []tester.Step, everyCall, inForms bool) []tester.Variant {
	if !everyCall && !inForms {
		return nil
	}
	simulate := func(v tester.Variant) *Play {
		return playOf(b.simulation().tester.Replay(steps, 0, &tester.Course{Variant: v}).Player())
	}
	base := simulate(nil)
	if base.x.Abort != nil || base.taken == nil {
		return nil
	}
	var list []variant
	add := func(v variant) bool {
		p := simulate(v)
		fits := p.x.Abort == nil && p.taken == base.taken && p.x.Rests <= base.x.Rests && p.grounded <= base.grounded && !p.unnatural
		if fits {
			list = append(list, v)
		}
		return fits
	}
	switch {
	case !inForms || base.input.kind != messageInput || base.input.Style&BadlyFormatted != 0:
	case base.taken.Branch == nil:
		add(variant{form: everyForm})
	default:
		if !add(variant{form: bare}) && base.input.Type == codec.FloorRequest && base.input.Priority == 0 {
			// A request without a Floor Indicator cannot be queued.
			add(variant{form: NoPriority})
		}
		add(variant{form: full})
	}
	forms := len(list)
	for _, callType := range callTypes() {
		for _, indicator := range indicators() {
			v := variant{callType: callType, indicator: indicator}
			if !everyCall || base.call == (variant{}) || v == base.call {
				continue
			}
			// The originator of a broadcast shows more on the wire than a listener.
			if callType != device.Broadcast || !add(variant{callType: callType, indicator: indicator, originates: true}) {
				add(v)
			}
		}
	}
	var variants []tester.Variant
	for _, v := range append(list[:forms], base.sample(list[forms:])...) {
		variants = append(variants, v)
	}
	return variants
}

// quickPlay, in tolerances, is the longest that a scenario may take in real time and still be played in all kinds of call.
const quickPlay = 14

// sample picks the kinds of call that a simulated scenario has time for. A slow one gets each type of call once, each
// with another indicator, and a radio, which takes long over every call, gets one. The scenarios take turns.
func (p *Play) sample(kinds []variant) []variant {
	turn := int(digest(0).AndText(p.taken.ID) % 12)
	_, answered := p.taken.answerTo(&p.input)
	// Only a wait shows that these were done.
	onlyTimed := !answered && p.model.differences(&p.before)&(tester.State|queueVariable) == 0 || p.model.released
	switch info := &p.b.info; {
	case len(kinds) == 0 || !info.RealTime() || info.ActDelay == 0 && p.x.Lasted <= quickPlay*p.tolerance && !onlyTimed:
		return kinds
	case info.ActDelay > 0:
		return []variant{kinds[turn%len(kinds)]}
	}
	return slices.DeleteFunc(kinds, func(v variant) bool {
		return v.indicator != indicators()[1+(turn+slices.Index(callTypes(), v.callType))%3]
	})
}

func callTypes() []device.CallType {
	return []device.CallType{device.Group, device.Private, device.Broadcast}
}

func indicators() []device.Indicator {
	return []device.Indicator{"", device.Emergency, device.ImminentPeril, device.System}
}

// circumstances set a play apart from one in an ordinary call.
type circumstances struct {
	// call is the kind of the first call.
	call variant
	// substituted holds the peers that Alice stands in for. unnatural marks an input that the call could not have.
	substituted parties
	unnatural   bool
}

// noteCircumstances keeps what an input adds to them.
func (p *Play) noteCircumstances(in *input, t *transition) {
	if in.action.Op == device.Call && p.call != (variant{}) {
		p.x.Mixed = true
	} else if in.action.Op == device.Call {
		p.call = variant{callType: in.action.Type, indicator: in.action.Indicator}
		p.x.Only = slices.Concat(p.call.words(), p.x.Only)
	}
	if in.action.Op == device.Upgrade {
		p.x.Mixed = true
	}
	if p.x.Phase == tester.Body && (in.Style&^(NoFBit|BadlyFormatted) != 0 || in.stored || in.Position != 0 || in.OwnUserID) {
		p.x.Only = append(slices.Clip(p.x.Only), fmt.Sprintf("form:%s:%d", t.ID, in.Style))
	}
	if in.kind != actInput && p.x.Simulated && !p.natural(&p.model, in) {
		p.unnatural = true
	}
}

// substitute gives Alice the part of every peer, in a variant whose call has nobody else.
func (p *Play) substitute(who Party) Party {
	s := &p.model
	if p.variant.callType == "" || who < Alice || who >= Server || !s.private() && (!s.listener() || s.state == startStop) {
		return who
	}
	p.substituted = p.substituted.with(who)
	return Alice
}

// queueAsWritten reports whether the queue has the users and priorities that the steps name.
func (p *Play) queueAsWritten() bool {
	return len(p.substituted.peers()) < 2 && p.x.Course.Differs&queueVariable == 0
}

// handOver has a peer get the floor from the device's queue, in a variant's call in which no request need pre-empt (ruling A1).
func (p *Play) handOver(in input) bool {
	s := &p.model
	if p.x.Phase != tester.Preamble || p.variant.indicator != device.Emergency || s.state != hasPermission || in.Type != codec.FloorRequest ||
		s.rankOf(&in.Message) <= 0 || len(s.queue) > 0 {
		return false
	}
	p.Enqueue(in.From, 0)
	p.Act(device.Release)
	return true
}

func (p *Play) substituteAll(users []Party) []Party {
	users = slices.Clone(users)
	for i, who := range users {
		users[i] = p.substitute(who)
	}
	return users
}

func (v variant) IsForm() bool { return v.form != 0 }

// IsIn reports whether some circumstances are the variant's kind of call.
func (v variant) IsIn(only []string) bool {
	call := slices.DeleteFunc(slices.Clone(only), func(word string) bool { return word == withoutQueueing || strings.HasPrefix(word, "form:") })
	return v.callType != "" && slices.Equal(call, v.words())
}

const withoutQueueing = "without-queueing"

package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
)

// written is a probe that follows a transfer sequence, and then runs. What goes wrong on the way blocks it and refutes nothing.
func written(name string, transfer []input, run func(*Play)) probe {
	return probe{Name: name, Transfer: digestOf(transfer), Give: onPlay(func(p *Play) {
		p.inputs, p.x.Phase = 0, tester.Preamble
		for _, in := range transfer {
			p.take(in)
		}
		if len(transfer) > 0 {
			p.settle()
		}
		if p.x.Phase = tester.Probing; p.x.Abort == nil {
			run(p)
		}
	})}
}

// probesFor plans the experiments that together show an assertion; none if the outside cannot see it.
func (p *Play) probesFor(c assertion, all []assertion) []probe {
	defer func(was variables) { p.x.Asserted = was }(p.x.Asserted)
	p.x.Asserted = c.Asserts
	own := p.writtenProbes(c, all)
	return append(p.searchedProbes(c, own), own...)
}

// searchedProbes make up for the written ones, which count on a call with several peers who talk.
func (p *Play) searchedProbes(c assertion, own []probe) []probe {
	s := &p.model
	weak := c.Variable == tester.State && !p.b.edition.onNetwork && (s.state == silence || s.state == hasNoPermission) && s.broadcast() && !s.listener()
	if !c.Searched && (p.variant.callType == "" || !weak && (len(own) > 0 || c.Variable&s.differences(&p.before) == 0)) {
		return nil
	}
	probes, _ := p.distinguish(p.b.edition.model.Vocabulary[c.Variable], c.Variable, p.x.Course.Hazards)
	return probes
}

func (p *Play) writtenProbes(c assertion, all []assertion) []probe {
	var probes []probe
	switch v, t := c.Variable, c.Variable.Timer(); {
	case c.Searched:
	case v == tester.State:
		probes = []probe{written("state", nil, p.b.edition.identify)}
		if p.b.edition.onNetwork && p.model.state == startStop {
			// Each way of starting a call leads to one state, which it cannot tell from this one.
			probes = append(probes, written("state, by the other way to start a call", nil, func(p *Play) { p.identifyNoCall(false) }))
		}
	case v == arbitratorVariable:
		return p.arbitratorProbe()
	case v == candidateVariable:
		return p.candidateProbe()
	case v == queueVariable:
		return p.queueProbe()
	case v == mediaVariable:
		return p.mediaProbe()
	case v == audioVariable:
		return p.audioProbe()
	case v&tester.Counters != 0:
		probes = p.counterProbe(t)
	default:
		counted := slices.ContainsFunc(all, func(o assertion) bool { return o.Implied && o.Variable == t.Counter() })
		switch running := p.model.timers[t]; {
		case running.unsure:
		case running.running && c.Implied && counted && p.repeats(&p.model, t):
			// Counting the repeats times them too.
		case running.running:
			probes = p.runningProbes(t)
		case !c.Implied || t == p.b.edition.longest:
			// The wait for this one outlasts the others that could run unseen.
			probes = p.stoppedProbe(t, c.Implied)
		}
	}
	if c.Set && len(p.b.settings) > 1 && p.x.Course.Set == 0 {
		for _, first := range probes {
			first.Name, first.Set, first.Again = first.Name+", "+tester.SecondSetWords, tester.SecondSet, true
			probes = append(probes, first)
		}
	}
	return probes
}

func (p *Play) mediaProbe() []probe {
	talking := p.model.state == hasPermission
	if !p.b.info.Can.Media && (talking || p.frames == 0) {
		return nil
	}
	return []probe{written("RTP", nil, func(p *Play) {
		if p.b.edition.onNetwork {
			p.watchMedia(talking, 0)
		} else {
			p.watchMedia(talking, p.b.ssrc)
		}
	})}
}

// watchMedia watches three frames' time for RTP, which must have the SSRC unless that is 0.
func (p *Play) watchMedia(talking bool, ssrc uint32) {
	p.x.Probe.Evidence = ByWire
	// Packets that were on their way get the tolerance (ruling G6).
	from := max(p.took.Hi, p.x.BusyUntil) + p.tolerance
	p.passUntil(from+3*frame, !talking)
	switch flowing := p.frames > 0 && p.lastFrame > from; {
	case p.x.Abort != nil:
	case talking && !flowing:
		if p.x.Asserted&audioVariable != 0 {
			// No media says nothing of its SSRC.
			p.x.Phase = tester.Preamble
		}
		p.x.Deviates("RTP after "+tester.MS(from), "no RTP", p.x.Now())
	case talking && ssrc != 0 && p.frameSSRC != ssrc:
		p.x.Deviates("RTP with SSRC "+Hex(ssrc), "RTP with SSRC "+Hex(p.frameSSRC), p.lastFrame)
	case !talking && p.model.state == hasPermission:
		p.x.CannotSee("the device is due to talk before the probe ends")
	case !talking && flowing:
		p.x.Deviates("no RTP after "+tester.MS(from), "RTP at "+tester.MS(p.lastFrame), p.lastFrame)
	}
}

// queueProbe has the device hand the floor on, which shows its queue.
func (p *Play) queueProbe() []probe {
	transfer, _, ok := p.transferToState(queueVariable, hasPermission, pendingGranted)
	if !ok || !p.model.queueing {
		return nil
	}
	return []probe{written("queue", transfer, func(p *Play) {
		p.inbox.Answer = nil
		if t, _, found := p.nextTimer(&p.model, maxTimers); p.model.state == pendingGranted && found {
			p.seeExpiry(t)
		} else {
			p.do(act("release"))
		}
		p.checkGrant()
	})}
}

// checkGrant ends the play if the last answer was a grant that does not show the model's queue.
func (p *Play) checkGrant() {
	if m := p.inbox.Answer; p.x.Abort == nil && m != nil && m.Is(owed(codec.FloorGranted)) && p.model.state == pendingGranted && !p.showsQueue(m.Message) {
		p.saysOtherwise(fmt.Sprintf("Floor Granted for %v that lists %s", p.model.grantee, listOf(p.model.waiting())), m)
	}
}

// saysOtherwise ends a play at a message that came as it should, but says something else.
func (p *Play) saysOtherwise(expected string, m *received) {
	p.x.SaysOtherwise(expected, m.String(), m.At, tester.Answer|storedField|callVariable|priorityVariable)
}

// checkLiveness makes a device that has sent nothing in this play send something, since
// a device that is not there stays quiet too.
func (p *Play) checkLiveness() {
	p.x.Phase = tester.Preamble
	p.owing = false
	before, rests := len(p.x.Path), p.x.Rests
	if p.b.info.ActDelay > 0 {
		p.checkLivenessInCall()
	}
	for attempt := range 2 {
		if p.x.Alive || p.x.Abort != nil && p.x.Abort.Cause == tester.Lost {
			break
		}
		p.x.Abort = nil
		p.x.Record(Record{At: p.x.Now(), Kind: NoteRecord, Label: "the device must show that it is there"}, nil)
		if p.begin(); p.model.state != startStop || p.model.expired {
			p.model.timers = [maxTimers]timer{}
			p.do(act("hangup"))
			p.model.state = startStop
		}
		p.CallIs("group", "")
		p.Call((attempt == 0) != p.b.info.PrefersJoining && !p.b.edition.onNetwork, false)
		if !p.x.Alive {
			p.Act("press")
		}
	}
	if p.x.Alive {
		p.x.Path, p.x.Rests, p.x.Abort = p.x.Path[:before], rests, nil
	} else if p.x.Abort != nil && p.x.Abort.Cause == tester.Blocked {
		p.x.Abort.Expected = "a sign of life, " + strings.TrimSpace(p.x.Abort.Expected)
	}
}

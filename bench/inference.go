package bench

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// infer says in a sentence why the end of a probe refutes its claim.
func (p *Play) infer(t *trial) string {
	would, did := p.halt.would, p.halt.did
	if would == "" {
		would, did = "show "+p.halt.expected, "showed "+p.halt.got
	}
	return fmt.Sprintf("A device that %s would %s; this one %s.", p.premise(t), would, did)
}

// premise words a claim.
func (p *Play) premise(t *trial) string {
	s, name := t.after, p.b.mode.nameOf(t.variable)
	switch v, timer := t.variable, t.variable.timer(); {
	case v == stateVariable:
		return "was in '" + p.b.cat.StateName(p.b.model.states[s.state]) + "'"
	case v == arbitratorVariable:
		return "had stored " + s.arbitrator.String() + " as the current arbitrator"
	case v == candidateVariable:
		return "had stored " + s.candidate.String() + " as the candidate arbitrator"
	case v == queueVariable && len(s.queue) == 0:
		return "had an empty queue"
	case v == priorityVariable && s.state == startStop:
		return "kept no priority in 'Start-stop'"
	case v == queueVariable:
		return "had queued " + listOf(s.waiting())
	case v == callVariable && s.state == startStop:
		return "kept no kind of call in 'Start-stop'"
	case v == callVariable:
		return "was still in " + callName(s.call)
	case v == priorityVariable:
		return "had kept the priority of its own request"
	case v == mediaVariable && s.state == hasPermission:
		return "was talking"
	case v == mediaVariable:
		return "was not talking"
	case v&counterVariables != 0:
		return fmt.Sprintf("had %s at %d", name, s.counters[timer])
	case s.timers[timer].running && s.timers[timer] == t.before.timers[timer]:
		return "had left " + name + " running"
	case s.timers[timer].running:
		return "had started " + name + " at " + ms(s.timers[timer].started.at)
	case t.before.timers[timer].running:
		return "had stopped " + name
	}
	if t.implied {
		return "had started no timer and changed nothing else"
	}
	return "had not started " + name
}

// wordMissing words a halt at a message that did not come in its time.
func (p *Play) wordMissing(t codec.Type, m *heard, w window) {
	h := p.halt
	h.missing, h.would, h.did = true, "send "+t.String()+" "+p.occasion(), "sent nothing by "+ms(w.hi)
	if p.recent[1].kind == expiryInput {
		h.would += ", at " + ms(w.at)
	}
	if m != nil {
		h.did = "sent it at " + ms(m.at)
	} else if other := p.unclaimed(); other != nil {
		h.did = "sent " + other.what() + " at " + ms(other.at)
	}
}

// wordExtra words a halt at a message too many.
func (p *Play) wordExtra(m *heard) {
	h := p.halt
	h.would, h.did, h.relies = "send no further "+m.what(), "sent one at "+ms(m.at), p.reliesOnAbsence(m)
	if p.inputs > 0 && p.path[len(p.path)-1].transition != nil {
		h.would = "send no " + m.what() + " " + p.occasion()
	}
}

// reliesOnAbsence is what must be right for a message not to come: in any state, the timers that send it.
func (p *Play) reliesOnAbsence(m *heard) variables {
	if m.junk != "" {
		return answerVariable
	}
	return answerVariable | p.b.model.sending[m.Type]
}

// occasion names the probe's last input, and what came just before it.
func (p *Play) occasion() string {
	last, before := &p.recent[1], &p.recent[0]
	switch {
	case p.inputs < 2:
	case before.kind != expiryInput:
		return "on " + p.nameInput(last) + ", after " + p.nameInput(before)
	case last.kind == expiryInput && last.timer == before.timer:
		return fmt.Sprintf("when %s had expired %d more times", p.b.mode.timers[last.timer].name, p.expiries)
	}
	return "on " + p.nameInput(last)
}

func (p *Play) nameInput(in *input) string {
	switch in.kind {
	case expiryInput:
		return p.b.mode.timers[in.timer].name + "'s expiry"
	case mediaInput:
		return in.From.String() + "'s RTP"
	case messageInput:
		if in.For == in.From || in.From == Server || in.Type == codec.FloorRevoke {
			return in.From.String() + "'s " + in.Type.String()
		}
		return in.From.String() + "'s " + in.Type.String() + " for " + in.For.String()
	}
	return map[device.Op]string{
		device.Call: "the start of " + callName(in.action), device.Hangup: "call release", device.Press: "a press of PTT",
		device.Release: "the release of PTT", device.Cancel: "the withdrawal of its request", device.QueuePosition: "its user's question for the queue position",
	}[in.action.Op]
}

// callName is a kind of call, with its article.
func callName(call device.Action) string {
	name := strings.TrimSpace(strings.ReplaceAll(string(call.Indicator), "_", " ") + " " + string(call.Type) + " call")
	if strings.ContainsAny(name[:1], "ei") {
		return "an " + name
	}
	return "a " + name
}

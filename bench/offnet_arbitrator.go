package bench

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// arbitratorProbe shows whose SSRC is stored by whose messages count.
func (p *Play) arbitratorProbe() []probe {
	s := &p.model
	if s.state == pendingGranted && !s.broadcast() {
		return []probe{written("arbitrator", nil, (*Play).whoseMediaCounts)}
	}
	if s.private() || s.broadcast() {
		return nil
	}
	transfer, _, ok := p.transferToState(arbitratorVariable, pendingRequest)
	if !ok {
		return nil
	}
	return []probe{written("arbitrator", transfer, (*Play).whoseAnswerCounts)}
}

// outsiders are the peers whose messages must not count. A candidate that was passed over may linger (ruling C4).
func (s *modelState) outsiders() []Party {
	return (s.met.with(yan) &^ s.passedOver).without(s.arbitrator).without(s.candidate).peers()
}

func (p *Play) whoseMediaCounts() {
	s := &p.model
	if !s.private() {
		for _, who := range s.outsiders() {
			p.do(media(who))
		}
		p.do(request(zoe, 0))
	}
	p.do(media(s.arbitrator))
	p.do(request(s.stranger(), 0))
}

// whoseAnswerCounts has every outsider answer the pending request, and then the arbitrator.
func (p *Play) whoseAnswerCounts() {
	s := &p.model
	if s.arbitrator == Nobody {
		p.answerCounts(yan)
		return
	}
	p.answersIgnored(s.outsiders())
	if s.arbitrator != Device {
		p.answerCounts(s.arbitrator)
	}
}

func (p *Play) answersIgnored(senders []Party) {
	for _, who := range senders {
		p.do(message(who, codec.FloorGranted, Device))
	}
	if p.repeats(&p.model, requestTimer) {
		p.expire(requestTimer)
	} else {
		p.do(request(zoe, 0))
	}
}

func (p *Play) answerCounts(from Party) {
	if p.x.Abort == nil && p.model.state != pendingRequest {
		p.x.CannotSee("it needs a higher limit for C201")
	}
	p.do(message(from, codec.FloorGranted, Device))
	p.do(request(zoe, 0))
}

// candidateProbe shows a candidate by its grant counting beside the arbitrator's.
func (p *Play) candidateProbe() []probe {
	s := &p.model
	if s.private() || s.broadcast() || s.candidate == Nobody && s.passedOver == 0 {
		return nil
	}
	name, asking := digest(0).AndText("candidate"), func(s *modelState) bool {
		return s.state == pendingRequest && s.arbitrator != Nobody && s.arbitrator != s.candidate
	}
	transfer, there, ok := p.transferTo(name, asking, candidateVariable)
	if !ok && p.b.edition.later && s.candidate != Nobody {
		// With no arbitrator stored, the candidate shows by its Floor Release, or else only on a device that follows ruling R16.
		if s.state == hasNoPermission {
			probes, _ := p.distinguish("candidate", candidateVariable, p.x.Course.Hazards)
			return probes
		}
		transfer, there, ok = p.transferWithin(tester.Advice, name, asking, candidateVariable)
	}
	former := s.passedOver.without(there.arbitrator).peers()
	if !ok || s.candidate == Nobody && len(former) == 0 {
		return nil
	}
	return []probe{written("candidate", transfer, func(p *Play) {
		if candidate := p.model.candidate; candidate != Nobody {
			p.answerCounts(candidate)
			return
		}
		// On the way, another step may have cleared what this one left.
		p.x.Probe.Weak = len(transfer) > 0
		p.answersIgnored(former)
	})}
}

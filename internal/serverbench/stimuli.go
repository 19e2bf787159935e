package serverbench

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// CallIs sets the kind of the next call: bits are B to E of the Floor Indicator.
func (p *Play) CallIs(private bool, bits uint16) {
	p.setup.call.private, p.setup.call.bits = private, bits
}

// CallIsNotNormal makes it the first of an emergency, an imminent peril and a system call that the server has.
func (p *Play) CallIsNotNormal() {
	switch p.setup.call.bits = codec.EmergencyCall; {
	case !p.b.lacks(device.EmergencyCall):
	case !p.b.lacks(device.ImminentPerilCall):
		p.setup.call.bits = codec.ImminentPerilCall
	default:
		p.setup.call.bits = codec.SystemCall
	}
}

// FloorIs sets how the group shares the floor.
func (p *Play) FloorIs(kind device.FloorKind, maxTalkers uint8) {
	for s := singleFloor; s <= multiTalker; s++ {
		if floorKindOf(s) == kind {
			p.setup.call.floor, p.setup.call.maxTalkers = s, maxTalkers
		}
	}
}

// MaxParticipants is how many the bench can play.
const MaxParticipants = int(numPeers) - 1

// CallHas sets how many are in the call from its start, from Alice on.
func (p *Play) CallHas(n int) { p.setup.size = n }

// Negotiates sets whether a participant has queueing, and a priority.
func (p *Play) Negotiates(who Peer, queueing, priority bool) {
	p.setup.terms[who].noQueueing, p.setup.terms[who].noPriority = !queueing || p.b.lacks(device.Queueing), !priority
}

// MayAskUpTo sets the priority that a participant has negotiated.
func (p *Play) MayAskUpTo(who Peer, highest Priority) {
	if p.setup.terms[who].highest = highest; p.b.lackFor(p.setting, &Input{Priority: highest}) != "" {
		p.isAble(&Input{Priority: highest})
	}
}

// IsReceiveOnly makes a participant one who may only listen.
func (p *Play) IsReceiveOnly(who Peer) { p.setup.terms[who].receiveOnly = true }

// MayCancel lets a participant cancel the requests of others.
func (p *Play) MayCancel(who Peer) { p.setup.terms[who].mayCancel = true }

// UseSecondSet has a server that can be configured run with the second set of values.
func (p *Play) UseSecondSet() { p.choose(tester.SecondSet) }

// UseLongTimers has it run with timers of many seconds.
func (p *Play) UseLongTimers() { p.choose(longSet) }

func (p *Play) choose(set int) {
	if !p.x.Begun {
		p.useSet(set)
	}
}

// SetUp has Alice set up the call. accepts says that her offer allows a grant in the answer.
func (p *Play) SetUp(implicit, accepts bool) {
	p.take(Input{kind: call, From: Alice, Implicit: implicit, accepts: accepts})
}

// HangUp releases the call.
func (p *Play) HangUp() { p.take(Input{kind: hangup}) }

// Join has one more participant join.
func (p *Play) Join(who Peer, invited, implicit bool) {
	p.take(Input{kind: join, From: who, Invited: invited, Implicit: implicit})
}

// Leave has a participant leave.
func (p *Play) Leave(who Peer) { p.take(Input{kind: leave, From: who}) }

// Upgrade has a participant upgrade the call.
func (p *Play) Upgrade(who Peer, bits uint16, implicit bool) {
	p.take(Input{kind: upgrade, From: who, Bits: bits, Implicit: implicit})
}

// Send has a participant send a floor message.
func (p *Play) Send(in Input) {
	if in.Form&(Overrun|StrangersSSRC) == 0 {
		p.take(in)
		return
	}
	// It may be served or dropped, so it is one that changes nothing either way, and whatever comes of it is passed over.
	x := &p.x
	if p.ready(&in); x.Abort != nil {
		return
	}
	p.settle()
	in.Type = codec.FloorAck
	if x.Abort == nil && p.deliver(&in, &p.state, x.Now()) {
		x.WaitUntil(x.Now() + p.setting.tolerance)
	}
}

// SendRTP has a participant send one media packet.
func (p *Play) SendRTP(who Peer, form Form) { p.take(Input{kind: rtpPacket, From: who, Form: form}) }

// leadsTo makes a move in a Given, and ends the execution unless that has got the model somewhere.
func (p *Play) leadsTo(in Input, there func() bool, where string) {
	if p.take(in); p.x.Abort == nil && !there() {
		p.cannotSee("with this server's values, the steps do not lead to where " + where)
	}
}

// HasFloor has a participant ask for the floor and get it.
func (p *Play) HasFloor(who Peer, priority Priority, form Form) {
	p.leadsTo(Input{From: who, Type: codec.FloorRequest, Priority: priority, Form: form},
		func() bool { return p.state.permittedOnes().has(who) }, who.String()+" has the floor")
}

// IsQueued has a participant ask for the floor and be queued.
func (p *Play) IsQueued(who Peer, priority Priority, form Form) {
	if p.b.lacks(device.Queueing) {
		p.doesNotApply("the server lacks queueing")
	}
	p.leadsTo(Input{From: who, Type: codec.FloorRequest, Priority: priority, Form: form},
		func() bool { return p.state.place(who) > 0 }, who.String()+" is queued")
}

// HasTalked has a participant take the floor, send media and release it.
func (p *Play) HasTalked(who Peer) {
	p.HasFloor(who, 0, 0)
	p.SendRTP(who, 0)
	p.take(Input{From: who, Type: codec.FloorRelease})
}

// FillQueue has further users join and queue, the last names first, until so many places are left.
func (p *Play) FillQueue(left int) {
	for who := Heidi; p.x.Abort == nil && int(p.state.queued) < p.setting.config.QueueSize-left; who-- {
		if who <= Carol {
			p.x.CannotSee(fmt.Sprintf("a queue of %d takes more participants to fill than floorcheck plays", p.setting.config.QueueSize))
		} else if p.state.peers[who].state == startStop {
			p.Join(who, true, false)
		}
		p.IsQueued(who, 0, 0)
	}
}

// timerOf finds a timer by its name. Without who, it is that of whoever has it running, the last sender before others, or else the talker's.
func (p *Play) timerOf(name string, who Peer, states ...*state) (tester.TimerID, Peer) {
	id, _ := p.b.edition.timerNamed(name)
	named := who != Nobody
	for _, s := range states {
		for _, t := range s.timers[:s.running] {
			if t.id == id && (who == Nobody || !named && (t.who == p.last.From || t.who == p.r.talker && who != p.last.From)) {
				who = t.who
			}
		}
	}
	for _, s := range states {
		if talker, _ := s.lowest(); who == Nobody {
			who = wording.Either(id == t11 || id == t12, s.overriding, talker)
		}
	}
	return id, ownerOf(id, who)
}

// Expires lets a timer expire, while the other talkers, and its own if it is not about their media, go on talking.
func (p *Play) Expires(name string, who Peer) {
	if p.ready(&Input{}); p.x.Abort == nil {
		id, who := p.timerOf(name, who, &p.state)
		p.take(Input{kind: reach, timer: id, From: who})
	}
}

// ReachesLimit lets a counter's timer expire until it has so many sendings left.
func (p *Play) ReachesLimit(counter string, left int) {
	name, rounds := "T"+counter[1:], 0
	for id, who := p.timerOf(name, Nobody, &p.state); p.x.Abort == nil && p.state.timer(id, who) != nil; p.Expires(name, who) {
		if rounds++; rounds > maxRepeats {
			p.x.CannotSee(counter + " never reaches its limit")
		}
		count, limit := p.state.peers[who].c20, p.setting.c20
		if id == t7 {
			count, limit = p.state.c7, p.setting.c7
		}
		if int(count)+left >= int(limit) {
			return
		}
	}
}

// TimePasses lets time pass; with 0, enough to tell a timer that starts from one that goes on.
func (p *Play) TimePasses(d time.Duration) { p.take(Input{kind: pause, until: d}) }

// TalksFor has the talkers go on for half of T2.
func (p *Play) TalksFor(who Peer) {
	if p.SendRTP(who, 0); p.x.Abort != nil {
		return
	}
	step := min(p.setting.timers[t1]/2, p.setting.timers[t2]/4)
	for range p.setting.timers[t2] / 2 / step {
		p.take(Input{kind: pause, until: step})
		p.SendRTP(who, 0)
	}
}

package serverbench

import (
	"github.com/floorcheck/floorcheck/internal/tester"
)

// wrongServers are the ways in which a server may have a claim wrong, now that it should stand at right.
func (c claim) wrongServers(before, right *state) (list []state) {
	add := func(change func(*state)) {
		wrong := *right
		if change(&wrong); wrong != *right {
			list = append(list, wrong)
		}
	}
	id := c.about.Timer()
	switch {
	case c.about == tester.State:
		c.wrongStates(before, right, add)
	case c.about == talkersVariable:
		for who := range (before.permittedOnes() | right.permittedOnes()).each() {
			add(func(s *state) {
				if p := &s.peers[who]; s.overriding == who {
					s.overriding = Nobody
				} else {
					p.talks = !p.talks
				}
			})
		}
	case c.about == queueVariable:
		wrongQueues(before, right, add)
	case c.about == mediaVariable:
		add(func(s *state) { p := &s.peers[c.who]; p.leaks, p.muted = c.stopped, p.muted == c.stopped })
	case c.about == otherTimers && c.stopped:
		add(func(s *state) { s.running, s.timers = before.running, before.timers })
	case c.about&tester.Counters != 0:
		add(func(s *state) { *s.counter(id, c.who) = *before.counter(id, c.who) })
		add(func(s *state) { *s.counter(id, c.who)-- })
		add(func(s *state) { *s.counter(id, c.who) += 2 })
	case c.about&tester.Timers != 0 && !c.stopped:
		add(func(s *state) { s.stop(id, c.who) })
	case c.about&tester.Timers != 0 && before.timer(id, c.who) != nil:
		add(func(s *state) { s.start(*before.timer(id, c.who)) })
	}
	return list
}

func (c claim) wrongStates(before, right *state, add func(func(*state))) {
	switch {
	case c.who == numPeers:
		add(func(s *state) { s.overriding = before.overriding })
		add(func(s *state) { s.overriding = Nobody })
		if before.overriding != right.overriding {
			add(func(s *state) { s.position = before.position })
		}
	case c.who != Nobody:
		for id := notPermittedIdle; id < numStates; id++ {
			add(func(s *state) { s.peers[c.who].state, s.peers[c.who].former = id, false })
		}
		if right.peers[c.who].state == startStop {
			add(func(s *state) { s.peers[c.who] = before.peers[c.who] })
		} else {
			add(func(s *state) { s.peers[c.who].state = startStop })
		}
	default:
		// A server with one machine for the whole call has it wrong as a whole.
		if before.general != right.general && before.general != startStop {
			add(func(s *state) { s.position = before.position })
		}
		if right.general != startStop && right.general != floorIdle {
			add(func(s *state) {
				s.general, s.overriding, s.queued = floorIdle, Nobody, 0
				for who := range s.inCall().each() {
					s.peers[who].state, s.peers[who].talks = notPermittedIdle, false
				}
			})
		}
		if right.general == startStop {
			add(func(s *state) { s.position = before.position; s.general = startStop })
		}
		for id := startStop; id <= pendingRevoke && right.general != startStop; id++ {
			add(func(s *state) { s.general = id })
		}
	}
}

func wrongQueues(before, right *state, add func(func(*state))) {
	for who := range SetOf(before.waiting()...).each() {
		if right.place(who) == 0 {
			add(func(s *state) {
				s.insert(min(before.place(who)-1, int(s.queued)), who)
				s.peers[who].request = before.peers[who].request
			})
		}
	}
	for who := range right.those(func(p *participant) bool { return p.state == notPermittedTaken }).each() {
		if before.queued+right.queued == 0 {
			add(func(s *state) { s.insert(0, who) })
			break
		}
	}
	for i, who := range right.waiting() {
		add(func(s *state) { s.withdraw(who) })
		if i > 0 {
			add(func(s *state) { s.queue[i-1], s.queue[i] = s.queue[i], s.queue[i-1] })
		}
		if before.place(who) > 0 && before.peers[who].request != right.peers[who].request || i == int(right.queued)-1 {
			add(func(s *state) { s.insert(int(s.queued), who) })
		}
	}
}

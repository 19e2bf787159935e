package callsearch

import (
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// delay is time going by with nothing on its way, up to the next moment at which something happens.
type delay struct {
	clients [maxClients]clientID
	// length is 0 if nothing will ever happen.
	length time.Duration
}

const never = time.Duration(1 << 62)

// pass lets time go by until a timer is due, or a talker's RTP changes a client's state.
// RTP comes each 20 ms, reaches everyone, and goes before a timer that is due with it.
func (c *call) pass(from [maxClients]clientID) delay {
	if p, ok := c.delays[from]; ok {
		return p
	}
	var all [maxClients]client
	clients, talking := all[:c.Clients], false
	for who := range clients {
		clients[who] = c.clients[from[who]]
		talking = talking || clients[who].State.Sending
	}
	var p delay
	if talking {
		p.length = c.talk(clients)
	} else if next := nextExpiry(clients, [maxClients]fsm.TimerSet{}); next != never {
		p.length = next
		elapse(clients, [maxClients]fsm.TimerSet{}, next)
	}
	for who := range clients {
		p.clients[who] = c.intern(clients[who])
	}
	c.delays[from] = p
	return p
}

func (c *call) talk(clients []client) time.Duration {
	var none [maxClients]fsm.TimerSet
	for length := timed.FrameTime; ; length += timed.FrameTime {
		elapse(clients, none, timed.FrameTime)
		refreshed, changed := c.frame(clients)
		if changed || nextExpiry(clients, none) <= 0 {
			return length
		}
		// Until another timer is due, each packet does as this one did.
		next := nextExpiry(clients, refreshed)
		if next == never {
			return 0
		}
		if !c.everyPacket && next > timed.FrameTime {
			elapse(clients, refreshed, next-timed.FrameTime)
			length += next - timed.FrameTime
		}
	}
}

// frame gives each client a packet of each talker, and says which timers that started afresh.
func (c *call) frame(clients []client) (refreshed [maxClients]fsm.TimerSet, changed bool) {
	for who := range clients {
		cl := &clients[who]
		before := cl.Run
		for talker := range clients {
			if talker != who && clients[talker].State.Sending && !cl.gone() {
				c.take(cl, who, c.media[talker])
			}
		}
		changed = changed || cl.State != before.State
		for timer := range cl.State.Running.All() {
			if cl.Left[timer] > before.Left[timer] {
				refreshed[who] |= 1 << timer
			}
		}
	}
	return refreshed, changed
}

func nextExpiry(clients []client, except [maxClients]fsm.TimerSet) time.Duration {
	next := never
	for who := range clients {
		if _, left, running := clients[who].NextExpiryExcept(except[who]); running {
			next = min(next, left)
		}
	}
	return next
}

func elapse(clients []client, except [maxClients]fsm.TimerSet, d time.Duration) {
	for who := range clients {
		clients[who].ElapseExcept(except[who], d)
	}
}

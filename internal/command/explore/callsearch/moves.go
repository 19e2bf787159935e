package callsearch

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

// act is something that a user does.
type act uint8

const (
	press act = iota
	pressUrgently
	release
	cancel
	askPosition
	leave
	numActs
)

func (a act) event(maxPriority uint8) fsm.Event {
	if a == pressUrgently {
		return fsm.Event{Trigger: fsm.Press, Priority: maxPriority, HasPriority: true}
	}
	return fsm.Event{Trigger: [...]fsm.Trigger{press: fsm.Press, release: fsm.Release, cancel: fsm.Cancel, askPosition: fsm.QueuePosition, leave: fsm.Hangup}[a]}
}

func (a act) String() string {
	return [...]string{"presses PTT", "presses PTT urgently", "releases PTT", "withdraws the request", "asks for the queue position", "leaves the call"}[a]
}

type moveKind uint8

const (
	arrives moveKind = iota
	expires
	passes
	acts
	isLost
)

// move is one thing that happens in a call. what is a packet, a timer or an act.
type move struct {
	kind moveKind
	who  uint8
	what uint16
}

// moves appends all that can happen next, within a bound. What happens by itself comes first.
func (c *call) moves(list []move, w *globalState, b Bound) []move {
	if p := w.inFlight[0]; p != 0 && !b.Races {
		if list = append(list, move{arrives, uint8(p.to()), uint16(p)}); int(w.losses) < b.Losses {
			list = append(list, move{isLost, uint8(p.to()), uint16(p)})
		}
		return list
	}
	from := len(list)
	for i, p := range w.inFlight {
		if p == 0 {
			break
		}
		if !slices.Contains(w.inFlight[:i], p) {
			list = append(list, move{arrives, uint8(p.to()), uint16(p)})
		}
	}
	arrivals := len(list)
	for who := range c.Clients {
		cl := c.client(w, who)
		for timer := range cl.State.Running.All() {
			if cl.Left[timer] <= 0 {
				list = append(list, move{expires, uint8(who), uint16(timer)})
			}
		}
	}
	// A packet takes less time than any timer.
	if len(list) == from && c.pass(w.clients).length > 0 {
		list = append(list, move{kind: passes})
	}
	for who := 0; who < c.Clients && int(w.acts) < b.Acts; who++ {
		for a := range numActs {
			if r := c.react(w.clients[who], who, c.acts[a]); r.row != nil && (r.to != w.clients[who] || len(r.sent) > 0) {
				list = append(list, move{acts, uint8(who), uint16(a)})
			}
		}
	}
	for i := from; i < arrivals && int(w.losses) < b.Losses; i++ {
		list = append(list, move{isLost, list[i].who, list[i].what})
	}
	return list
}

// make changes a global state by a move. It reports false if there is no room for what is then on its way.
func (c *call) make(w *globalState, m move) (*reaction, bool) {
	if first := w.inFlight[0]; first != 0 && (m.kind != arrives && m.kind != isLost || packet(m.what) != first) {
		w.raced = true
	}
	var input inputID
	switch m.kind {
	case passes:
		w.clients = c.pass(w.clients).clients
		return nil, true
	case isLost:
		w.losses++
		w.remove(packet(m.what))
		return nil, true
	case arrives:
		w.remove(packet(m.what))
		input = packet(m.what).input()
	case expires:
		input = c.expiries[m.what]
	case acts:
		w.acts++
		input = c.acts[m.what]
	}
	r := c.give(w, int(m.who), input)
	return r, r != nil
}

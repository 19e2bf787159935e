package tester

import (
	"errors"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// The toy protocol is a lock with three states and two peers:
//
//	1  free,      "ask" from a peer:       "yes" to it; it owns the lock; start the lease; held
//	2  free,      "grab" from a peer:      the same
//	3  held,      "ask" from the other:    "wait" to it and "hurry" to the owner; stop the lease; contended
//	4  held,      the lease expires:       "over" to the owner; free
//	5  contended, "done" from the owner:   "yes" to the other; it owns the lock; start the lease; held
const (
	free = iota
	held
	contended
)

const (
	ann, ben  device.PeerID = "Ann", "Ben"
	lease                   = 100 * time.Millisecond
	tolerance               = 2 * time.Millisecond
	port      device.Port   = "lock"
)

func other(who device.PeerID) device.PeerID {
	return map[device.PeerID]device.PeerID{ann: ben, ben: ann}[who]
}

// lock is a device for the toy protocol on a virtual clock, perhaps with some faults.
type lock struct {
	faults map[string]bool
	// realTime makes it pass for a device on a network. On the resets in slow it answers late, and on those in late so is the harness.
	realTime   bool
	slow, late map[int]bool

	resets   int
	now, due time.Duration
	state    int
	owner    device.PeerID
	events   []device.Event
}

func faulty(faults ...string) *lock {
	l := &lock{faults: map[string]bool{}}
	for _, fault := range faults {
		l.faults[fault] = true
	}
	return l
}

func (l *lock) Info() device.Info {
	return device.Info{Tolerance: tolerance, Transport: map[bool]string{true: "udp"}[l.realTime]}
}

func (l *lock) Reset(device.Config) error {
	l.resets++
	l.now, l.due, l.state, l.events = 0, 0, free, nil
	return nil
}

func (l *lock) Act(device.Action) error           { return device.ErrUnsupported }
func (l *lock) Deliver(device.Port, []byte) error { return errors.New("a packet with no sender") }
func (l *lock) State() (device.State, error)      { return device.State{}, device.ErrUnsupported }
func (l *lock) Now() time.Duration                { return l.now }
func (l *lock) Close() error                      { return nil }

func (l *lock) Lateness() time.Duration {
	return map[bool]time.Duration{true: tolerance}[l.late[l.resets]]
}

func (l *lock) send(to device.PeerID, word string) {
	if !l.faults["says nothing"] {
		at := l.now + map[bool]time.Duration{true: 2 * tolerance}[l.slow[l.resets]]
		l.events = append(l.events, device.Event{At: at, Kind: device.Packet, Port: port, To: to, Data: []byte(word)})
	}
}

func (l *lock) give(to device.PeerID) {
	l.send(to, "yes")
	if l.state, l.owner, l.due = held, to, l.now+lease; l.faults["short lease"] {
		l.due -= lease / 10
	}
}

func (l *lock) DeliverFrom(from device.PeerID, _ device.Port, data []byte) error {
	switch word := string(data); {
	case word == "done" && l.faults["dies on done"]:
		return errors.New("it crashed")
	case l.state == free && word == "ask" && l.faults["ask leaves it free"]:
		l.send(from, "yes")
	case l.state == free && (word == "ask" || word == "grab"):
		l.give(from)
	case l.state == held && word == "ask" && from != l.owner:
		l.send(from, "wait")
		if l.state, l.due = contended, 0; l.faults["hurries the wrong peer"] {
			l.send(from, "hurry")
		} else {
			l.send(l.owner, "hurry")
		}
	case l.state == contended && word == "done" && from == l.owner:
		l.give(other(from))
	case l.faults["answers anything"]:
		l.send(from, "what")
	}
	return nil
}

func (l *lock) Wait(until time.Duration) ([]device.Event, error) {
	if l.due > 0 && l.due <= until {
		l.now, l.due, l.state = l.due, 0, free
		l.send(l.owner, "over")
	}
	l.now = max(l.now, until)
	n := 0
	for n < len(l.events) && l.events[n].At <= l.now {
		n++
	}
	events := l.events[:n]
	l.events = l.events[n:]
	return events, nil
}

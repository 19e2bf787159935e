package load

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// network is the reference server behind paths that each delay at random, and may lose.
// A path keeps its packets in order, and different paths do not. Its clock is virtual.
type network struct {
	*device.ReferenceServer
	random  *rand.Rand
	longest time.Duration
	loss    float64
	// heldUp is what Lateness reports.
	heldUp time.Duration

	flying []flight
	free   map[path]time.Duration
	hungUp bool
	// alarm rings once the clock has passed end.
	end   time.Duration
	alarm func()
}

type path struct {
	user    device.PeerID
	port    device.Port
	inbound bool
}

type flight struct {
	path
	lands time.Duration
	data  []byte
}

func (n *network) launch(p path, data []byte) {
	if n.random.Float64() < n.loss {
		return
	}
	// Most packets are quick, so that a slow one is overtaken by much.
	delay := time.Duration(n.random.Int64N(int64(n.longest) + 1))
	if n.random.IntN(8) > 0 {
		delay /= 50
	}
	n.free[p] = max(n.free[p], n.Now()+delay)
	n.flying = append(n.flying, flight{p, n.free[p], data})
	slices.SortStableFunc(n.flying, func(a, b flight) int { return cmp.Compare(a.lands, b.lands) })
}

func (n *network) DeliverFrom(from device.PeerID, port device.Port, data []byte) error {
	n.launch(path{from, port, true}, data)
	return nil
}

func (n *network) Signal(s device.Signal) (map[device.PeerID]device.Answer, error) {
	n.hungUp = s.Op == device.Hangup
	return n.ReferenceServer.Signal(s)
}

func (n *network) Lateness() time.Duration { return n.heldUp }

// Wait returns at the first packet that reaches a user, as in real time.
func (n *network) Wait(until time.Duration) ([]device.Event, error) {
	for {
		next := until
		if due, ok := n.NextDue(); ok {
			next = min(next, due)
		}
		if len(n.flying) > 0 {
			next = min(next, n.flying[0].lands)
		}
		events, err := n.ReferenceServer.Wait(next)
		for _, e := range events {
			if e.Kind == device.Packet {
				n.launch(path{e.To, e.Port, false}, e.Data)
			}
		}
		if n.Now() >= n.end {
			n.alarm()
		}
		if len(n.flying) == 0 || n.flying[0].lands > n.Now() {
			if err != nil || n.Now() >= until {
				return nil, err
			}
			continue
		}
		f := n.flying[0]
		if n.flying = n.flying[1:]; !f.inbound {
			return []device.Event{{At: n.Now(), Kind: device.Packet, Port: f.port, To: f.user, Data: f.data}}, err
		}
		if err := n.ReferenceServer.DeliverFrom(f.user, f.port, f.data); err != nil {
			return nil, err
		}
	}
}

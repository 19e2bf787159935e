package check

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/reports"
)

const ms = time.Millisecond

// simulation is an off-network call of reference clients on a channel with delay and loss.
type simulation struct {
	seed    uint64
	clients int
	length  time.Duration
	// loss is each receiver's; captureLoss, the capture's own.
	loss, captureLoss float64
	maxDelay          time.Duration
	// pause is the longest between two acts of a user.
	pause   time.Duration
	private bool
	config  device.Config
	// table is every client's, but the first has faulty if that is set.
	table, faulty *fsm.Table
	variations    []string
}

func referenceTable(t testing.TB) *fsm.Table {
	t.Helper()
	table, err := device.ReferenceTable(device.OffNetwork, "")
	require.NoError(t, err)
	return table
}

// randomCall has short timers for talk and silence, so that a short call reaches every procedure.
func randomCall(seed uint64, table *fsm.Table) simulation {
	r := rand.New(rand.NewPCG(seed, 1))
	s := simulation{
		seed: seed, clients: 2 + r.IntN(7), length: 12 * time.Second, table: table,
		maxDelay: time.Duration(1+r.IntN(25)) * ms, config: device.DefaultConfig(device.OffNetwork),
	}
	s.pause = time.Duration(s.clients) * time.Duration(300+r.IntN(900)) * ms
	s.private = s.clients == 2 && r.IntN(2) == 0
	s.config.Queueing, s.config.QueueSize = r.IntN(4) > 0, 1+r.IntN(3)
	if r.IntN(3) > 0 {
		for name, length := range map[string]time.Duration{"T203": 1500 * ms, "T206": 1200 * ms, "T207": 500 * ms, "T233": 700 * ms, "T230": 2500 * ms} {
			s.config.Timers[name] = length
		}
	}
	if r.IntN(4) == 0 {
		s.config.Timers["T201"], s.config.Counters["C201"], s.config.Counters["C205"] = 120*ms, 2+r.IntN(3), 2+r.IntN(3)
	}
	return s
}

func (s *simulation) stated() *device.Stated {
	config := s.config
	config.SSRC, config.UserID = 0, ""
	return &device.Stated{Config: config, HasQueueing: true, HasQueueSize: true}
}

func clientAddress(i int, port uint16) netip.AddrPort {
	return netip.AddrPortFrom(netip.AddrFrom4([4]byte{192, 0, 2, byte(1 + i)}), port)
}

type delivery struct {
	at   time.Duration
	port device.Port
	data []byte
}

type client struct {
	*device.Reference
	user     *rand.Rand
	inbox    []delivery
	nextAct  time.Duration
	pressed  bool
	priority uint8
}

func (c *client) next() time.Duration {
	next := c.nextAct
	if due, ok := c.NextDue(); ok {
		next = min(next, due)
	}
	if len(c.inbox) > 0 {
		next = min(next, c.inbox[0].at)
	}
	return next
}

func (c *client) act(s *simulation, now time.Duration) error {
	action := device.Action{Op: device.Press, Priority: c.priority, HasPriority: true}
	switch n := c.user.IntN(10); {
	case c.pressed && n == 0:
		action.Op = device.Cancel
	case c.pressed && n == 1:
		action.Op = device.QueuePosition
	case c.pressed && n > 3:
		action.Op, c.pressed = device.Release, false
	default:
		c.pressed = true
	}
	pause := s.pause
	if c.pressed {
		pause = []time.Duration{150 * ms, s.pause / 3, s.pause / 3, s.pause}[c.user.IntN(4)]
	}
	c.nextAct = now + ms + time.Duration(c.user.Int64N(int64(pause)))
	return c.Act(action)
}

// run plays the call and returns what a capture on the channel holds.
func (s *simulation) run(t testing.TB) []capture.Datagram {
	t.Helper()
	r := rand.New(rand.NewPCG(s.seed, 2))
	clients := make([]*client, s.clients)
	originator, mixed := r.IntN(s.clients), r.IntN(2) == 0
	for i := range clients {
		config, table := s.config, s.table
		config.Edition = table.Edition
		config.SSRC, config.UserID = r.Uint32()|1, fmt.Sprintf("sip:user%d@example.org", i+1)
		if i == 0 && s.faulty != nil {
			table = s.faulty
		}
		reference, err := device.NewReference(device.ReferenceOptions{Table: table, Edition: table.Edition, WireOnly: true, Variations: s.variations})
		require.NoError(t, err)
		require.NoError(t, reference.Reset(config))
		c := &client{Reference: reference, user: rand.New(rand.NewPCG(s.seed, uint64(10+i))), pressed: i == originator, priority: 100}
		if c.nextAct = ms + time.Duration(c.user.Int64N(int64(s.pause))); mixed {
			c.priority = uint8(50 * (1 + c.user.IntN(3)))
		}
		call := device.Action{Op: device.Call, Originating: i == originator}
		if s.private {
			call.Type = device.Private
		}
		require.NoError(t, c.Act(call))
		clients[i] = c
	}
	var captured []capture.Datagram
	// The last arrival on each link, the capture's last of all: a link keeps its order.
	arrivals := make([]time.Duration, s.clients*(s.clients+1))
	arrive := func(from, to int, now time.Duration) time.Duration {
		last := &arrivals[from*(s.clients+1)+to]
		*last = max(*last, now+time.Duration(r.Int64N(int64(s.maxDelay))))
		return *last
	}
	for {
		from := 0
		for i, c := range clients {
			if c.next() < clients[from].next() {
				from = i
			}
		}
		c := clients[from]
		now := c.next()
		if now > s.length {
			break
		}
		events, err := c.Wait(now)
		switch {
		case len(events) > 0 || err != nil:
		case len(c.inbox) > 0 && c.inbox[0].at == now:
			err, c.inbox = c.Deliver(c.inbox[0].port, c.inbox[0].data), c.inbox[1:]
		case c.nextAct == now:
			err = c.act(s, now)
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range events {
			port := uint16(5001)
			if e.Port == device.Media {
				port = 5000
			}
			if r.Float64() >= s.captureLoss {
				group := netip.AddrPortFrom(netip.AddrFrom4([4]byte{233, 252, 0, 1}), port)
				at := now + (arrive(from, s.clients, now)-now)/2
				captured = append(captured, capture.Datagram{At: at, Src: clientAddress(from, port), Dst: group, Payload: e.Data})
			}
			for to, other := range clients {
				if to != from && r.Float64() >= s.loss {
					d := delivery{arrive(from, to, now), e.Port, e.Data}
					i, _ := slices.BinarySearchFunc(other.inbox, d.at+1, func(d delivery, at time.Duration) int { return cmp.Compare(d.at, at) })
					other.inbox = slices.Insert(other.inbox, i, d)
				}
			}
		}
	}
	slices.SortStableFunc(captured, func(a, b capture.Datagram) int { return cmp.Compare(a.At, b.At) })
	for i := range captured {
		captured[i].Frame = i + 1
	}
	return captured
}

// judge checks datagrams with no file between. Editions, if given, saves loading the rules again.
func judge(t testing.TB, datagrams []capture.Datagram, o Options, editions map[device.Mode]*rules) *reports.Report {
	t.Helper()
	c := newChecker(o)
	if editions != nil {
		c.editions = editions
		for _, r := range editions {
			c.decoder = r.decoder
		}
	}
	for i := range datagrams {
		c.datagram(&datagrams[i])
	}
	report := c.report([]string{"test"}, 0)
	require.NoError(t, c.err)
	return report
}

// findingsWith lists the findings with a verdict, by the participant's host.
func findingsWith(r *reports.Report, v reports.Verdict) map[netip.Addr][]string {
	found := map[netip.Addr][]string{}
	for _, call := range r.Capture.Calls {
		for _, p := range call.Participants {
			for _, f := range p.Findings {
				if host := netip.MustParseAddrPort(p.Address).Addr(); f.Verdict == v {
					found[host] = append(found[host], fmt.Sprintf("%s %s: %s", f.Requirement, f.Where(), f.Account()))
				}
			}
		}
	}
	return found
}

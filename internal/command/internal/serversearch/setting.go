package serversearch

import (
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// setting is a configuration, a kind of call and its participants, with all that they may do.
type setting struct {
	name   string
	config server.Config
	call   server.Call
	cast   []server.Terms
	// rarities has the messages sent that do the same in every kind of call: flow control, and those that no participant should send.
	rarities bool
	moves    []move
}

const (
	mostParticipants = 5
	queueSize        = 2
	preemptive       = 200
)

// timing is the order in which T1, T2 and T3 end, and T11, T12 and T20 among them.
type timing struct {
	name                      string
	t1, t2, t3, t11, t12, t20 time.Duration
}

func (t timing) config() server.Config {
	c := server.Config{SSRC: 0x5e27e200, QueueSize: queueSize, PreemptivePriority: preemptive, C7: 3, C20: 3}
	for timer, ms := range map[server.Timer]time.Duration{
		server.T1: t.t1, server.T2: t.t2, server.T3: t.t3, server.T11: t.t11, server.T12: t.t12,
		server.T4: 19009, server.T7: 1601, server.T8: 3617, server.T20: t.t20,
	} {
		c.Lengths[timer] = ms * time.Millisecond
	}
	return c
}

func user(name string, queueing bool, maxPriority uint8) server.Terms {
	return server.Terms{
		Name: name, UserID: "sip:" + strings.ToLower(name) + "@example.org", SSRC: 0x1000 + uint32(name[0]),
		Queueing: queueing, HasMaxPriority: maxPriority != 0, MaxPriority: maxPriority, MayCancelOthers: name == "Alice",
	}
}

func settings() []*setting {
	usual := timing{"T3 < T1 < T2", 6007, 8419, 4513, 5003, 7013, 1319}
	shortBursts := timing{"T3 < T2 < T1", 8009, 5821, 4111, 9103, 5113, 1319}
	longGrace := timing{"T2 < T1 < T3", 5801, 4409, 8807, 7109, 6703, 1319}
	shortSilence := timing{"T1 < T3 < T2", 4409, 9901, 8807, 3001, 7013, 3203}

	alice, bob, carol := user("Alice", true, 255), user("Bob", true, 255), user("Carol", false, 0)
	listener := user("Dave", true, 255)
	listener.ReceiveOnly = true
	mixed := []server.Terms{alice, bob, carol, user("Dave", true, 100), user("Erin", false, 255)}
	queueing := []server.Terms{alice, bob, user("Carol", true, 0), listener, user("Erin", true, 255)}
	four := []server.Terms{alice, bob, user("Dave", true, 255), user("Erin", false, 255)}

	var all []*setting
	add := func(name string, t timing, call server.Call, cast []server.Terms) {
		s := &setting{name: name + ", " + t.name, config: t.config(), call: call, cast: cast}
		s.rarities = call == server.Call{} && t == longGrace
		s.moves = s.allMoves()
		all = append(all, s)
	}
	add("a group call", usual, server.Call{}, mixed)
	add("a group call", shortBursts, server.Call{}, queueing)
	add("a group call", longGrace, server.Call{}, four[:3])
	add("a group call", shortSilence, server.Call{}, four[:2])
	add("a group for 1 talker at a time", shortSilence, server.Call{Floor: server.MultiTalker, MaxTalkers: 1}, four[:2])
	emergency := server.Call{Bits: codec.EmergencyCall}
	add("an emergency call", shortBursts, emergency, mixed)
	add("an emergency call", usual, emergency, queueing)
	add("an imminent-peril call", shortBursts, server.Call{Bits: codec.ImminentPerilCall}, mixed[:3])
	add("a system call", shortBursts, server.Call{Bits: codec.SystemCall}, mixed[:3])
	add("a broadcast", shortBursts, server.Call{Bits: codec.BroadcastCall}, []server.Terms{alice, bob, user("Erin", false, 255)})
	add("a private call", shortBursts, server.Call{Private: true}, mixed[:2])
	add("a private call", usual, server.Call{Private: true}, []server.Terms{alice, carol})
	add("a group with audio cut-in", shortBursts, server.Call{Floor: server.AudioCutIn}, []server.Terms{alice, bob, carol, listener})
	for _, t := range []timing{usual, shortBursts, longGrace} {
		// One of each kind has an indicator to give.
		kind, bits := "a", uint16(0)
		if t == shortBursts {
			kind, bits = "a system call in a", codec.SystemCall
		}
		add(kind+" group with dual floor", t, server.Call{Bits: bits, Floor: server.Dual}, four[:3])
		add(kind+" group for 2 talkers", t, server.Call{Bits: bits, Floor: server.MultiTalker, MaxTalkers: 2}, four)
	}
	return all
}

func describe(t server.Terms) string {
	var has []string
	if t.Queueing {
		has = append(has, "queueing")
	}
	if t.HasMaxPriority {
		has = append(has, fmt.Sprintf("priority up to %d", t.MaxPriority))
	}
	if t.ReceiveOnly {
		has = append(has, "receive only")
	}
	if has == nil {
		return t.Name
	}
	return t.Name + " (" + strings.Join(has, ", ") + ")"
}

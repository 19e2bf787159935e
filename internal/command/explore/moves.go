package explore

import (
	"slices"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// pause is a wait named by the timers, so that it keeps its meaning when steps before it are taken out.
type pause uint8

const (
	noPause pause = iota
	pastExpiry
	halfWay
	nearExpiry
	oneFrame
	numPauses
)

// callKind is what peers must know of a call to send messages that fit it.
type callKind struct {
	private bool
	bits    uint16
}

func kindOf(s *fsm.State) callKind { return callKind{s.Call.Private, s.Call.Bits} }

// move is one step of a walk: a pause, an act or a packet.
type move struct {
	pause pause
	input search.Input
	act   device.Action
	// A packet has a port, and fits one kind of call. With a flaw, input is what it was made from.
	port     device.Port
	datagram []byte
	flaw     string
	kind     callKind
	// advisory means that discarding it is only advised.
	advisory bool
}

// alphabet is the moves for one kind of call, coded once.
type alphabet struct {
	byTrigger [fsm.NumTriggers][]*move
	pauses    []*move
	malformed []*move
	// answered[phase] lists the triggers that have a procedure there; triggers lists all.
	answered [][]fsm.Trigger
	triggers []fsm.Trigger
}

func (s *setup) alphabet(kind callKind, r *rules) *alphabet {
	if m, ok := s.alphabets[kind]; ok {
		return m
	}
	m := &alphabet{}
	s.alphabets[kind] = m
	for _, p := range []pause{pastExpiry, pastExpiry, pastExpiry, halfWay, nearExpiry, nearExpiry, nearExpiry, oneFrame} {
		m.pauses = append(m.pauses, &move{pause: p})
	}
	for _, in := range s.inputs(kind) {
		if made := newMove(in, kind); !needsAny(made.act, r.lacks) && made.suits(&r.can) {
			m.add(made, r.table.Release)
		}
	}
	table := s.machine.Table()
	m.answered = make([][]fsm.Trigger, len(table.Phases))
	for on := range fsm.NumTriggers {
		if len(m.byTrigger[on]) == 0 || on == fsm.Hangup {
			continue
		}
		m.triggers = append(m.triggers, on)
		for phase := range m.answered {
			// Once for each row, so that a trigger with many branches comes up as often as they need.
			for range table.RowsFor(fsm.Phase(phase), on) {
				m.answered[phase] = append(m.answered[phase], on)
			}
		}
	}
	return m
}

// inputs is the alphabet of the pair search for a device that knows every peer, and a little more.
func (s *setup) inputs(kind callKind) []search.Input {
	var run timed.Run
	run.State.Status, run.State.Call = fsm.Released, fsm.Call{Private: kind.private, Bits: kind.bits}
	for _, peer := range search.Peers() {
		run.State.Queue += fsm.QueueOf(fsm.Request{UserID: peer.UserID})
	}
	inputs := slices.Clone(search.NewAlphabet(s.machine).Inputs(&run, &run, func(fsm.Trigger) bool { return true }))
	inputs = append(inputs, search.Input{Event: fsm.Event{Trigger: fsm.Hangup}})
	for _, priority := range []uint8{s.config.Priority / 2, s.config.MaxPriority, 255} {
		inputs = append(inputs, search.Input{Event: fsm.Event{Trigger: fsm.Press, Priority: priority, HasPriority: true}})
	}
	if s.config.Mode == device.OnNetwork {
		return inputs
	}
	// The device's own packets, as multicast brings them back.
	request := fsm.Message{Type: codec.FloorRequest, Sender: s.config.SSRC, Has: fsm.UserID, UserID: s.config.UserID}
	return append(inputs, search.Input{Event: fsm.Receive(request)}, search.Input{Event: fsm.ReceiveRTP(s.config.SSRC)})
}

func newMove(in search.Input, kind callKind) *move {
	m := &move{input: in, kind: kind}
	var acts bool
	if m.act, acts = in.Action(); acts {
		return m
	}
	if in.Event.Trigger == fsm.RTP {
		m.port, m.datagram = device.Media, codec.RTP{SSRC: in.Event.Message.Sender}.Marshal()
		return m
	}
	// Only a user ID too long for its field fails, and the machine's configuration has none.
	m.datagram, _ = in.Event.Message.Wire().Marshal()
	m.port = device.Floor
	return m
}

func (m *alphabet) add(good *move, release int) {
	on := good.input.Event.Trigger
	m.byTrigger[on] = append(m.byTrigger[on], good)
	var datagrams [][]byte
	var flaws []string
	switch good.port {
	case device.Floor:
		datagrams, flaws = bench.Spoilt(good.datagram)
	case device.Media:
		oldVersion := append([]byte{good.datagram[0]&0x3F | 0x40}, good.datagram[1:]...)
		datagrams, flaws = [][]byte{oldVersion, good.datagram[:11]}, []string{"version 1", "cut short in its header"}
	}
	for i := range datagrams {
		bad := *good
		bad.datagram, bad.flaw = datagrams[i], flaws[i]
		if release != 0 && good.port == device.Floor {
			// Only a bad header is sure to cost the whole message (ruling R54).
			decoder := codec.Decoder{Release: release}
			if len(decoder.Accept(bad.datagram)) > 0 {
				continue
			}
			_, faults := decoder.Decode(bad.datagram)
			bad.advisory = slices.ContainsFunc(faults, func(f codec.Fault) bool { return f.Kind == codec.FieldLength })
		}
		m.malformed = append(m.malformed, &bad)
	}
}

// needsAny reports whether an act takes one of the options. Their names are those of the calls.
func needsAny(a device.Action, options []device.Option) bool {
	return slices.ContainsFunc(options, func(o device.Option) bool {
		return string(o) == string(a.Type)+"_call" || string(o) == string(a.Indicator)+"_call" || o == device.ImplicitRequest && a.ImplicitRequest
	})
}

// suits reports whether a device has the capability, if any, that the move takes.
func (m *move) suits(can *device.Capabilities) bool {
	switch message := &m.input.Event.Message; {
	case m.act.Op == device.CancelOthers:
		return can.CancelOthers
	case m.act.Op == device.FlowControl:
		return can.FlowControl
	case m.act.Op == device.Upgrade:
		return can.Upgrade
	case m.act.Granted:
		return can.GrantedInAnswer
	case message.Indicator&codec.DualFloor != 0:
		return can.DualFloor
	case message.Indicator&codec.MultiTalker != 0:
		return can.MultiTalker
	}
	return true
}

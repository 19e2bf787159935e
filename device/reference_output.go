package device

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// referenceOutput holds the reference's events, in order of time.
type referenceOutput struct {
	events []Event
	// read is how many of them Wait has handed out.
	read int
	// notBefore holds back a delayed answer, and so whatever comes after it.
	notBefore time.Duration
	// shareable means that the last event is a datagram of floor messages.
	shareable  bool
	sequence   uint16
	keepAlives int
}

func (o *referenceOutput) dropRead() {
	o.events = o.events[:copy(o.events, o.events[o.read:])]
	o.read = 0
}

func (o *referenceOutput) readUpTo(now time.Duration) []Event {
	for o.read < len(o.events) && o.events[o.read].At <= now {
		o.read++
	}
	return o.events[:o.read:o.read]
}

func (r *Reference) emit(e Event) {
	e.At = max(r.clock.now, r.out.notBefore)
	r.out.events, r.out.shareable = append(r.out.events, e), false
}

// perform turns a row's actions into events.
func (r *Reference) perform(actions []fsm.Action, wasRendering bool) {
	if r.habits.reversed {
		slices.Reverse(actions)
	}
	for _, action := range actions {
		if action.Step.Op == fsm.OpSend {
			r.sendMessage(action.Message)
		} else if action.Step.Op == fsm.OpNotify && r.info.Can.Notifications {
			r.emit(Event{Kind: Notify, What: string(action.Step.Notice)})
		}
	}
	if r.state.Rendering != wasRendering && r.info.Can.Notifications {
		r.emit(Event{Kind: Render, On: r.state.Rendering})
	}
}

func (r *Reference) sendMessage(m *fsm.Message) {
	wire := m.Wire()
	for _, change := range r.habits.layout {
		wire.Fields = change(wire, r.machine.Config())
	}
	packet, err := wire.Marshal()
	if err != nil {
		// Only a fault that lengthens the longest of user IDs gets here.
		r.emit(Event{Kind: Remark, What: err.Error()})
		return
	}
	if r.habits.sharesDatagrams {
		if last := len(r.out.events) - 1; r.out.shareable && last >= r.out.read && r.out.events[last].At >= max(r.clock.now, r.out.notBefore) {
			r.out.events[last].Data = append(r.out.events[last].Data, packet...)
			return
		}
		packet = append(callControlPacket(wire.SSRC), packet...)
	}
	r.emit(Event{Kind: Packet, Port: Floor, Data: packet})
	r.out.shareable = true
}

func (r *Reference) sendRTP(first bool) {
	const samplesPerMillisecond = 16
	r.out.sequence++
	r.emit(Event{Kind: Packet, Port: Media, Data: codec.RTP{
		SSRC: r.machine.Config().SSRC, Sequence: r.out.sequence, Marker: first,
		Timestamp: uint32(r.clock.now.Milliseconds() * samplesPerMillisecond),
	}.Marshal()})
}

// keepAlive sends, on both ports, the next of the things that radios send beside floor control and media.
func (r *Reference) keepAlive() {
	for _, port := range []Port{Floor, Media} {
		var data []byte
		switch r.out.keepAlives % 4 {
		case 0: // an RTCP receiver report with no blocks
			data = binary.BigEndian.AppendUint32([]byte{0x80, 201, 0, 1}, r.machine.Config().SSRC)
		case 1: // a STUN binding indication
			data = append([]byte{0, 0x11, 0, 0, 0x21, 0x12, 0xa4, 0x42}, "floorcheck.."...)
		case 2:
			data = []byte{0}
		default:
			data = []byte{}
		}
		r.emit(Event{Kind: Packet, Port: port, Data: data})
	}
	r.out.keepAlives++
	r.clock.nextKeepAlive = r.clock.now + keepAlivePeriod
}

// callControlPacket is an acknowledgement of MCPC, the other protocol on the floor control port.
func callControlPacket(ssrc uint32) []byte {
	return append(binary.BigEndian.AppendUint32([]byte{0x82, 204, 0, 3}, ssrc), "MCPC\x06\x02\x00\x00"...)
}

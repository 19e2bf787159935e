package device

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

func (r *ReferenceServer) emit(e Event) {
	e.At = max(r.now, r.out.notBefore)
	r.out.events = append(r.out.events, e)
}

// perform turns the machine's outputs into events, but for media.
func (r *ReferenceServer) perform(outputs []server.Output) {
	if r.habits.reversed {
		slices.SortStableFunc(outputs, func(a, b server.Output) int { return strings.Compare(b.To, a.To) })
	}
	first := len(r.out.events)
	for i := range outputs {
		switch out := &outputs[i]; {
		case out.Effect == server.Send:
			r.send(PeerID(out.To), out.Message, r.out.events[first:])
		case out.Effect == server.Inactivity && r.info.Can.Notifications:
			r.emit(Event{Kind: Notify, What: string(fsm.Inactivity)})
		}
	}
}

// send may add the message to one of the datagrams that leave together with it.
func (r *ReferenceServer) send(to PeerID, m codec.Message, together []Event) {
	for _, layout := range r.habits.layouts {
		m.Fields = layout(m, nil)
	}
	packet, err := m.Marshal()
	if err != nil {
		// Only a fault that lengthens the longest of fields gets here.
		r.emit(Event{Kind: Remark, What: err.Error()})
		return
	}
	if r.habits.sharesDatagrams {
		if at := slices.IndexFunc(together, func(e Event) bool { return e.To == to }); at >= 0 {
			together[at].Data = append(together[at].Data, packet...)
			return
		}
	}
	r.emit(Event{Kind: Packet, Port: Floor, To: to, Data: packet})
}

// relay sends an RTP packet on to those whom the machine names.
func (r *ReferenceServer) relay(outputs []server.Output, packet codec.RTP, datagram []byte) {
	for i := range outputs {
		if out := &outputs[i]; out.Effect == server.Forward && r.info.Can.Media {
			e := Event{Kind: Packet, Port: Media, To: PeerID(out.To), Data: slices.Clone(datagram)}
			if r.habits.rewritesRTP {
				r.rewrite(e, packet, out.AudioSSRC)
			}
			r.emit(e)
		}
	}
}

// rewrite makes the packet one of a stream of the server's own (S55).
func (r *ReferenceServer) rewrite(e Event, packet codec.RTP, audioSSRC uint32) {
	const sequenceAt, timestampAt, ssrcAt, offset = 2, 4, 8, 0x5151
	if r.relayed == nil {
		r.relayed = map[PeerID]uint16{}
	}
	r.relayed[e.To]++
	binary.BigEndian.PutUint16(e.Data[sequenceAt:], r.relayed[e.To]+offset)
	binary.BigEndian.PutUint32(e.Data[timestampAt:], packet.Timestamp+offset)
	binary.BigEndian.PutUint32(e.Data[ssrcAt:], audioSSRC^offset)
}

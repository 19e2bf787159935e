package serverbench

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/pion/rtp"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// datagram is one that a participant sends. flaw says what is wrong with it on purpose.
type datagram struct {
	data []byte
	flaw string
}

func trackField(n uint8) codec.Field {
	return codec.TrackField(codec.Track{Queueing: true, ParticipantType: "first-responder", References: []uint32{0x7AC00000 + uint32(n), 0x7AD00000 + uint32(n)%uint32(numPeers)}})
}

func placeOf(n uint8) codec.Place {
	if n == 0 {
		return codec.Place{}
	}
	return codec.CoordinatesPlace(48+float64(n)/10, 11)
}

// messageOf is a participant's message, given where the server stood before it.
func (p *Play) messageOf(in *Input, s *state) codec.Message {
	m := codec.Message{Type: in.Type, AckRequired: in.Ack, SSRC: p.floorSSRC(in.From)}
	add := func(when bool, f codec.Field) {
		if when {
			m.Fields = append(m.Fields, f)
		}
	}
	bare, full, own := in.Form&Bare != 0, in.Form&Full != 0, &s.peers[in.From]
	bits := s.call.bits
	if bits == 0 {
		bits = codec.NormalCall
	}
	if s.queues(in.From) {
		bits |= codec.QueueingSupported
	}
	dual := s.overriding == in.From || own.state == revoked && !own.talks
	if dual {
		bits |= codec.DualFloor
	}
	indicator := codec.Uint16Field(codec.FloorIndicator, bits)
	switch in.Type {
	case codec.FloorRequest:
		priority, _ := p.setting.value(in.Priority)
		add(in.Priority != 0 || !bare && !own.noPriority, codec.OctetsField(codec.FloorPriority, priority, 0))
		add(full, codec.TextField(codec.UserID, p.userID(in.From)))
		// With neither queueing nor a priority, the D or E bit has no procedure (S29).
		add(!bare && (!own.noQueueing || !own.noPriority || bits&(codec.EmergencyCall|codec.ImminentPerilCall) == 0), indicator)
		add(full, codec.TextField(codec.FunctionalAlias, "sip:driver@example.org"))
		add(!bare, codec.LocationField(placeOf(in.place())))
	case codec.FloorRelease:
		add(full, codec.TextField(codec.UserID, p.userID(in.From)))
		add(!bare || dual, indicator)
	case codec.FloorQueuePositionRequest:
		add(full, codec.TextField(codec.UserID, p.userID(in.From)))
	case codec.QueuedFloorRequests:
		var users []string
		for who := range in.Users.each() {
			users = append(users, p.userID(who))
		}
		add(true, codec.Uint16Field(codec.QueuedPurpose, wording.Either(in.Cancels, codec.CancelRequest, codec.CancelNotification)))
		add(users != nil, codec.ListField(codec.QueuedUsers, users...))
	case codec.UnicastMediaFlowControl:
		add(full, codec.TextField(codec.UserID, p.userID(in.From)))
		add(true, codec.OctetsField(codec.FlowControl, wording.Either(in.Resumes, codec.ResumeMedia, 0), 0))
	case codec.FloorAck:
		m = ackOf(m.SSRC, codec.FloorGranted)
	default:
		// What only a server sends, with all that one might wrongly take from it.
		add(true, codec.TextField(codec.GrantedPartysIdentity, p.userID(in.From)))
		add(true, codec.Uint16Field(codec.FloorIndicator, codec.SystemCall))
	}
	add(in.track() != 0, trackField(in.track()))
	return m
}

func ackOf(ssrc uint32, t codec.Type) codec.Message {
	return codec.Message{Type: codec.FloorAck, SSRC: ssrc, Fields: []codec.Field{
		codec.Uint16Field(codec.Source, 0), codec.OctetsField(codec.MessageType, uint8(t), 0),
	}}
}

// datagramsOf puts a message in its form.
func datagramsOf(m codec.Message, in *Input) ([]datagram, error) {
	const unknownID, lastOctet = 99, 1
	if in.Form&Reversed != 0 {
		slices.Reverse(m.Fields)
	}
	flaw := ""
	switch {
	case in.Form&(UnknownField|Full) != 0:
		m.Fields = slices.Insert(m.Fields, 0, codec.Field{ID: unknownID, Value: []byte("later")})
	case in.Form&FaultyField != 0:
		m.Fields, flaw = slices.Insert(m.Fields, 0, codec.Field{ID: codec.Duration, Value: []byte{1, 2, 3}}), "a field of the wrong size"
	case in.Form&DirtyPadding != 0:
		m.Fields, flaw = append(m.Fields, codec.TextField(codec.FunctionalAlias, "sip:a@b")), "padding that is not zero"
	case in.Form&Overrun != 0:
		m.Fields, flaw = append(m.Fields, codec.OctetsField(unknownID, 0, 0)), "a field that runs past the end"
	case in.Form&StrangersSSRC != 0:
		m.SSRC, flaw = ^m.SSRC, "a stranger's SSRC"
	}
	data, err := m.Marshal()
	switch {
	case err != nil:
		return nil, err
	case in.Form&DirtyPadding != 0:
		data[len(data)-lastOctet] = 0xFF
	case in.Form&Overrun != 0:
		data[len(data)-3] = 40
	case in.Form&Shared != 0:
		first, err := ackOf(m.SSRC, codec.FloorIdle).Marshal()
		return []datagram{{data: append(first, data...)}}, err
	case in.Form&BadlyFormatted != 0:
		spoilt := func(at int, value byte, flaw string) datagram {
			return datagram{slices.Concat(data[:at], []byte{value}, data[at+1:]), flaw}
		}
		return []datagram{
			spoilt(0, 0x80|13, "an unknown subtype"), spoilt(0, data[0]&0x3F|0x40, "version 1"), spoilt(8, 'X', "another name"), {data[:10], "cut short"},
		}, nil
	}
	return []datagram{{data, flaw}}, nil
}

// A payload is one AMR-WB frame whose speech bits say who sent it, so that it is known under any header.
const (
	payloadSize = 18
	payloadMark = "\xf0\x40flr"
)

func (p *Play) mediaOf(in *Input) ([]byte, error) {
	p.b.sequence[in.From]++
	packet := rtp.Packet{Header: rtp.Header{
		Version: 2, PayloadType: 96, SequenceNumber: p.b.sequence[in.From], SSRC: in.From.ssrc(), Timestamp: uint32(p.b.sequence[in.From]) * 320,
	}}
	if audio := p.audio[in.From].granted; audio.known {
		packet.SSRC = audio.ssrc
	}
	if in.Form&Empty == 0 {
		packet.Payload = make([]byte, payloadSize)
		n := copy(packet.Payload, payloadMark)
		packet.Payload[n] = byte(in.From)
		binary.BigEndian.PutUint16(packet.Payload[n+1:], packet.SequenceNumber)
	}
	return packet.Marshal()
}

// speakerOf is who sent a payload; Nobody if no participant did.
func speakerOf(datagram []byte) Peer {
	var packet rtp.Packet
	if packet.Unmarshal(datagram) != nil {
		return Nobody
	}
	if !bytes.HasPrefix(packet.Payload, []byte(payloadMark)) {
		packet.Payload = sdp.Unpack(packet.Payload)
	}
	if len(packet.Payload) != payloadSize || !bytes.HasPrefix(packet.Payload, []byte(payloadMark)) {
		return Nobody
	}
	return Peer(packet.Payload[len(payloadMark)]) % numPeers
}

// signalOf is an input of the signalling plane as a server takes it.
func (p *Play) signalOf(in *Input) device.Signal {
	participant := func(who Peer) device.Participant {
		t := in.setup.terms[who]
		if leg := &p.legs[who]; leg.UserID != "" {
			t = leg.wanted
		}
		one := device.Participant{
			ID: who.id(), UserID: p.userID(who), SSRC: who.ssrc(), Queueing: !t.noQueueing && in.setup.call.floor != cutIn,
			HasMaxPriority: !t.noPriority && !t.receiveOnly, ReceiveOnly: t.receiveOnly, MayCancelOthers: t.mayCancel,
			ImplicitRequest: in.Implicit && who == in.From, AcceptsGranted: in.accepts && who == in.From,
		}
		if one.HasMaxPriority {
			one.MaxPriority = p.setting.highest(t)
		}
		return one
	}
	switch in.kind {
	case call:
		c := in.setup.call
		signal := device.Signal{Op: device.Call, Type: device.Group, Indicator: indicatorOf(c.bits), Floor: floorKindOf(c.floor), MaxTalkers: int(c.maxTalkers)}
		if c.private {
			signal.Type = device.Private
		} else if c.broadcast() {
			signal.Type = device.Broadcast
		}
		for who := range (in.invitees() | SetOf(Alice)).each() {
			signal.Participants = append(signal.Participants, participant(who))
		}
		return signal
	case join:
		return device.Signal{Op: device.Join, Participants: []device.Participant{participant(in.From)}, Invited: in.Invited}
	case leave:
		return device.Signal{Op: device.Leave, Participant: in.From.id()}
	case upgrade:
		return device.Signal{Op: device.Upgrade, Participant: in.From.id(), Indicator: indicatorOf(in.Bits), ImplicitRequest: in.Implicit}
	}
	return device.Signal{Op: device.Hangup}
}

func indicatorOf(bits uint16) device.Indicator {
	switch {
	case bits&codec.EmergencyCall != 0:
		return device.Emergency
	case bits&codec.ImminentPerilCall != 0:
		return device.ImminentPeril
	case bits&codec.SystemCall != 0:
		return device.System
	}
	return ""
}

func floorKindOf(s sharing) device.FloorKind {
	return [...]device.FloorKind{device.SingleFloor, device.AudioCutInFloor, device.DualFloor, device.MultiTalkerFloor}[s]
}

package bench

import (
	"cmp"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// frame is the time from one RTP packet to the next.
const frame = 20 * time.Millisecond

// datagram is what a peer puts on the wire; flaw names what is wrong with it on purpose.
type datagram struct {
	data []byte
	flaw string
}

// callBits is the Floor Indicator's account of a call.
func callBits(call device.Action) uint16 {
	var bits uint16
	switch call.Indicator {
	case device.Emergency:
		bits = codec.EmergencyCall
	case device.ImminentPeril:
		bits = codec.ImminentPerilCall
	case device.System:
		bits = codec.SystemCall
	}
	if call.Type == device.Broadcast {
		bits |= codec.BroadcastCall
	}
	return cmp.Or(bits, codec.NormalCall)
}

func (p *Play) floorDatagrams(m Message, t *transition) ([]datagram, error) {
	if m.Style&everyForm != 0 {
		return p.inEveryForm(m, t)
	}
	fields := p.fields(m, t)
	if m.Style&UnknownFields != 0 {
		fields = slices.Concat([]codec.Field{{ID: 90, Value: []byte{1, 2, 3}}}, fields, []codec.Field{{ID: 200, Value: []byte{4, 5, 6, 7, 8}}})
	}
	if m.Style&FaultyField != 0 {
		fields = slices.Concat([]codec.Field{{ID: codec.Source, Value: []byte{0, 2, 0}}}, fields)
	}
	if m.Style&Reversed != 0 {
		slices.Reverse(fields)
	}
	data, err := codec.Message{Type: m.Type, AckRequired: m.AckRequired, SSRC: cmp.Or(p.x.HeaderSSRC, p.b.ssrcOf(m.From)), Fields: fields}.Marshal()
	if err != nil {
		return nil, err
	}
	if m.Style&DirtyPadding != 0 {
		dirtyPadding(data)
	}
	if m.Style&SharedDatagram != 0 {
		// No state has a procedure for Floor Ack.
		first, err := p.floorDatagrams(Message{From: m.From, For: m.For, Type: codec.FloorAck}, t)
		if err != nil {
			return nil, err
		}
		data = append(first[0].data, data...)
	}
	switch {
	case m.Style&BadlyFormatted != 0 && p.b.edition.later:
		return spoilHeader(data, m.Type), nil
	case m.Style&BadlyFormatted != 0:
		return spoilMessage(data), nil
	case m.Style&Overrun != 0:
		return []datagram{overrun(data)}, nil
	case m.Style&FaultyField != 0:
		return []datagram{{data, m.Type.String() + " with a Source field of three octets"}}, nil
	}
	return []datagram{{data: data}}, nil
}

func (p *Play) fields(m Message, t *transition) []codec.Field {
	b, on := p.b, p.b.edition.onNetwork
	fields := make([]codec.Field, 0, 6)
	add := func(when bool, f ...codec.Field) {
		if when {
			fields = append(fields, f...)
		}
	}
	id, ssrc := b.userIDOf(m.For), codec.SSRCField(b.ssrcOf(m.For))
	if m.Type == codec.FloorGranted && m.For == Device && on && b.edition.hasStep("store-audio-ssrc") {
		ssrc = codec.SSRCField(b.audioSSRC(p.model.bursts))
	}
	user, named := codec.TextField(codec.UserID, id), m.Style&NoIdentity == 0
	// Off-network the header stands for the SSRC field only where the sender is the grantee (ruling F1).
	plain, withSSRC := m.Style&bare == 0, m.Style&NoSSRCField == 0 && (m.Style&bare == 0 || !on && m.From != m.For)
	if m.Style&full != 0 {
		m.Style |= RejectPhrase
		p.addInertFields(&m, t)
	}
	phrase := ""
	if m.Style&RejectPhrase != 0 {
		phrase = "Someone is talking"
	}
	switch m.Type {
	case codec.FloorRequest:
		add(m.Style&NoPriority == 0, codec.OctetsField(codec.FloorPriority, m.Priority, 0))
		add(named, user)
	case codec.FloorGranted:
		add(plain || on, codec.Uint16Field(codec.Duration, uint16(p.config.MaxDuration/time.Second)))
		add(withSSRC, ssrc)
		add(plain || on, codec.OctetsField(codec.FloorPriority, p.model.priorityOf(m), 0))
		add(!on, user)
		add(len(m.Queue) > 0, codec.Uint16Field(codec.QueueSize, uint16(len(m.Queue))))
		for i, who := range m.Queue {
			add(true, codec.SSRCField(b.ssrcOf(who)), codec.TextField(codec.QueuedUserID, b.userIDOf(who)),
				codec.OctetsField(codec.QueueInfo, uint8(i+1), QueuePriority))
		}
	case codec.FloorTaken:
		// A talker may stay private, but not where the procedure goes by the identity.
		add(named && (plain || on && slices.ContainsFunc(t.guard, func(c condition) bool { return c.kind == forMe })), codec.TextField(codec.GrantedPartysIdentity, id))
		add(plain, codec.Uint16Field(codec.PermissionToRequest, uint16(tester.Flags(!on || !p.model.listener()))))
		add(!on, user)
		add(on, b.nextSequenceNumber())
		add(withSSRC, ssrc)
	case codec.FloorDeny:
		add(true, codec.CauseField(1, phrase))
		add(!on && named, user)
	case codec.FloorIdle:
		add(true, b.nextSequenceNumber())
	case codec.FloorRevoke:
		add(true, codec.CauseField(4, phrase))
	case codec.FloorQueuePositionInfo:
		// The answer to a request may have either party's User ID, and any other has the arbitrator's (ruling R1).
		if b.edition.later && (m.OwnUserID || p.model.state != pendingRequest) {
			user = codec.TextField(codec.UserID, b.userIDOf(m.From))
		}
		add(!on, user, ssrc, codec.TextField(codec.QueuedUserID, id))
		add(true, codec.OctetsField(codec.QueueInfo, cmp.Or(m.Position, 1), p.model.priorityOf(m)))
	case codec.FloorAck:
		add(true, codec.Uint16Field(codec.Source, 2), codec.OctetsField(codec.MessageType, uint8(codec.FloorRelease), 0))
	case codec.FloorQueuePositionRequest, codec.FloorRelease:
		add(true, user)
	case codec.FloorReleaseMultiTalker:
		add(true, user)
		add(withSSRC, ssrc)
	case codec.UnicastMediaFlowControl:
		add(true, user, codec.OctetsField(codec.FlowControl, 0, 0))
	case codec.QueuedFloorRequests:
		add(true, codec.Uint16Field(codec.QueuedPurpose, m.Purpose))
		add(m.Purpose == codec.CancelResult, codec.Uint16Field(codec.QueuedResult, 0))
		add(m.Style&full != 0, codec.ListField(codec.QueuedUsers, b.userIDOf(Carol)))
		add(m.Purpose == codec.CancelNotification && plain, codec.TextField(codec.UserID, b.userIDOf(Alice)))
	}
	add(b.edition.later, p.talkerFields(m)...)
	// Queueing is supported, the participant's type is "user", and there is one reference.
	add(m.Style&full != 0, codec.Field{ID: codec.TrackInfo, Value: []byte("\x01\x04user\x00\x00\x00\x01")})
	switch m.Type {
	case codec.FloorAck, codec.FloorQueuePositionRequest, codec.UnicastMediaFlowControl, codec.QueuedFloorRequests:
		return fields
	case codec.FloorReleaseMultiTalker:
		m.Talkers |= codec.MultiTalker
	case codec.FloorGranted:
		// A repeated grant is as the first was (ruling R36).
		if p.model.state == hasPermission && p.model.dual&overridingVariable != 0 {
			m.Talkers |= codec.DualFloor
		}
	default:
	}
	bits := cmp.Or(m.CallType, callBits(p.model.call)) | m.Talkers
	if m.Style&full != 0 {
		bits &^= codec.NormalCall
	}
	// A request shows what its sender supports, whatever the device does.
	if m.Style&NoFBit == 0 && (p.model.queueing || m.Type == codec.FloorRequest) {
		bits |= codec.QueueingSupported
	}
	add(m.Style&NoIndicator == 0, codec.Uint16Field(codec.FloorIndicator, bits))
	return fields
}

// talkerFields are what later releases say of those who talk or ask to: the lists of a multi-talker group and, in a full message, alias and location.
func (p *Play) talkerFields(m Message) []codec.Field {
	var fields []codec.Field
	if m.Type == codec.FloorTaken && m.Talkers&codec.MultiTalker != 0 {
		users, ssrcs := []Party{m.For}, []uint32{p.b.ssrcOf(m.For)}
		if m.Listed {
			users, ssrcs = append(users, Device), append(ssrcs, p.b.audioSSRC(p.model.bursts))
		}
		return append(fields, codec.ListField(codec.GrantedUsers, p.userIDsOf(users)...), codec.SSRCsField(ssrcs...))
	}
	if m.Style&full != 0 && (m.Type == codec.FloorTaken || m.Type == codec.FloorRequest) && p.b.edition.hasStep("location") {
		fields = append(fields, codec.TextField(codec.FunctionalAlias, "sip:driver@example.org"),
			codec.LocationField(codec.Place{Type: codec.Coordinates, Value: []byte{0x05, 0x02, 0x8F, 0x45, 0x7C, 0x3A}}))
	}
	return fields
}

func (b *Bench) nextSequenceNumber() codec.Field {
	b.floorSequence++
	return codec.Uint16Field(codec.SequenceNumber, b.floorSequence)
}

func (p *Play) mediaDatagrams(m Message) []datagram {
	b := p.b
	// Each packet is one 20 ms frame, however soon it follows the last.
	b.rtpClock = max(b.rtpClock+frame, p.rtpEpoch+p.x.Now().Truncate(frame))
	b.rtpSequence[m.From]++
	data := codec.RTP{
		SSRC: b.ssrcOf(m.From), Sequence: b.rtpSequence[m.From], Timestamp: uint32(b.rtpClock / frame * 320),
		Marker: p.model.lastTalker != m.From,
	}.Marshal()
	if m.Style&BadlyFormatted == 0 {
		return []datagram{{data: data}}
	}
	return []datagram{
		{edited(data, 0, data[0]&0x3F|0x40), "RTP of version 1"},
		{data[:11], "RTP cut short in its header"},
		{edited(data[:16], 0, data[0]|0x0F), "RTP that announces more CSRCs than it has"},
	}
}

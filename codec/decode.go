package codec

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/pion/rtcp"
)

// usualFields is room for the fields of most messages.
const usualFields = 6

// ErrNotOneMessage is Unmarshal's answer to a faultless datagram that is not exactly one floor message.
var ErrNotOneMessage = errors.New("not exactly one floor message")

// Decode is Decoder.Decode for Release 13.
func Decode(datagram []byte) ([]Message, []Fault) { return Decoder{}.Decode(datagram) }

// Decode reads every floor message that can be read from a datagram and lists every
// fault. Keep-alives, ordinary RTCP and other applications' packets yield neither.
// The fields' values point into the datagram.
func (d Decoder) Decode(datagram []byte) ([]Message, []Fault) {
	if IsKeepAlive(datagram) {
		return nil, nil
	}
	var (
		messages []Message
		faults   []Fault
		compound bool
	)
	for at := 0; at < len(datagram); {
		packet, header, fault := nextPacket(datagram, at)
		if packet == nil {
			return messages, append(faults, fault)
		}
		if header.Type != rtcp.TypeApplicationDefined {
			compound = true
		} else if string(packet[8:headerSize]) == appName {
			if compound {
				faults = append(faults, Fault{at, BadHeader, "the floor message is part of a compound RTCP packet", false})
			}
			message, found, ok := d.decodeMessage(packet, header, at)
			faults = append(faults, found...)
			if ok {
				messages = append(messages, message)
			}
		}
		at += len(packet)
	}
	return messages, faults
}

// Unmarshal is the strict decoder: the datagram must be one message without a fault.
// The error is the first Fault, or ErrNotOneMessage. It reuses m.Fields, whose values
// point into the datagram, and allocates nothing once that is large enough.
func (m *Message) Unmarshal(datagram []byte) error {
	if m.readWellFormed(datagram) {
		return nil
	}
	messages, faults := Decode(datagram)
	if len(faults) > 0 {
		return faults[0]
	}
	if len(messages) != 1 {
		return ErrNotOneMessage
	}
	*m = messages[0]
	return nil
}

// IsKeepAlive reports whether a datagram is empty, a few octets or STUN, as radios send on both ports.
func IsKeepAlive(datagram []byte) bool {
	const stunHeader, stunCookie = 20, 0x2112a442
	return len(datagram) <= 4 ||
		len(datagram) >= stunHeader && datagram[0]>>6 == 0 && binary.BigEndian.Uint32(datagram[4:]) == stunCookie
}

// isRTCP tells RTCP from RTP by the second octet (RFC 5761).
func isRTCP(packetType uint8) bool { return packetType >= 192 && packetType <= 223 }

// nextPacket cuts the RTCP packet that starts at an offset, or says why there is none.
func nextPacket(datagram []byte, at int) ([]byte, rtcp.Header, Fault) {
	rest := datagram[at:]
	var header rtcp.Header
	if len(rest) < 4 {
		return nil, header, Fault{at, BadLength, fmt.Sprintf("%d octets follow the last packet", len(rest)), false}
	}
	if err := header.Unmarshal(rest); err != nil {
		return nil, header, Fault{at, BadHeader, fmt.Sprintf("the version is %d, not 2", rest[0]>>6), true}
	}
	named := len(rest) >= headerSize && string(rest[8:headerSize]) == appName
	size := (int(header.Length) + 1) * 4
	switch {
	case !isRTCP(rest[1]), named && size >= headerSize && header.Type != rtcp.TypeApplicationDefined:
		return nil, header, Fault{at + 1, BadHeader, fmt.Sprintf("the packet type is %d, not 204 (APP)", rest[1]), true}
	case size > len(rest):
		return nil, header, Fault{at + 2, BadLength, fmt.Sprintf("the length says %d octets, but %d are there", size, len(rest)), true}
	case header.Type == rtcp.TypeApplicationDefined && size < headerSize:
		return nil, header, Fault{at + 2, BadLength, fmt.Sprintf("the length says %d octets, too few for an APP packet", size), true}
	}
	return rest[:size], header, Fault{}
}

func (d Decoder) decodeMessage(packet []byte, header rtcp.Header, at int) (Message, []Fault, bool) {
	message := Message{Fields: make([]Field, 0, usualFields)}
	if !d.later() && message.readWellFormed(packet) {
		return message, nil, true
	}
	if !d.knows(header.Count) {
		return Message{}, []Fault{{at, UnknownSubtype, fmt.Sprintf("subtype %d is no message of Release %d", header.Count, d.release()), true}}, false
	}
	message.setHeader(packet)
	var faults []Fault
	body := d.readFields(message.Fields, packet[headerSize:], at+headerSize)
	if header.Padding {
		faults = append(faults, Fault{at, PaddingBit, "the padding bit is set", false})
		// pion cuts off as many octets as the last one says, even where a sender set
		// the bit and padded nothing; so its reading counts only if it is no worse.
		var app rtcp.ApplicationDefined
		if app.Unmarshal(packet) == nil {
			if cut := d.readFields(nil, app.Data, at+headerSize); !cut.failed && (body.failed || len(cut.faults) <= len(body.faults)) {
				body = cut
			}
		}
	}
	message.Fields = body.fields
	// The change history has the order within a Floor Granted laid down only in the course of Release 14.
	if d.Release > 14 && message.Type == FloorGranted && !body.failed && !message.queueTogether() {
		body.note(at+headerSize, QueueApart, "Queue Size and the fields of each queued user do not stand together")
	}
	return message, append(faults, body.faults...), !body.failed
}

func (m *Message) setHeader(packet []byte) {
	m.Type, m.AckRequired = Type(packet[0]&(ackBit-1)), packet[0]&ackBit != 0
	m.SSRC = binary.BigEndian.Uint32(packet[4:])
}

// readWellFormed is the fast path of Release 13. It gives up on anything unusual, and leaves the reasons to readFields.
func (m *Message) readWellFormed(packet []byte) bool {
	const versionAndPadding, version2 = 0xe0, 0x80
	if len(packet) < headerSize || packet[0]&versionAndPadding != version2 ||
		packet[1] != uint8(rtcp.TypeApplicationDefined) || !(Decoder{}).knows(packet[0]&^versionAndPadding) ||
		(int(binary.BigEndian.Uint16(packet[2:]))+1)*4 != len(packet) || string(packet[8:headerSize]) != appName {
		return false
	}
	m.setHeader(packet)
	const sip = 's'<<24 | 'i'<<16 | 'p'<<8 | ':'
	fields := m.Fields[:0]
	for rest := packet[headerSize:]; len(rest) >= 4; {
		id, length := FieldID(rest[0]), int(rest[1])
		want := id.fixedLengthIn13()
		if length == 2 && want == 2 {
			fields, rest = append(fields, Field{id, rest[2:4:4]}), rest[4:]
			continue
		}
		end := 2 + length
		next := (end + 3) &^ 3
		if next > len(rest) {
			return false
		}
		value := rest[2:end:end]
		// The padding is the low octets of the field's last word.
		padding := binary.BigEndian.Uint32(rest[next-4:]) & (1<<(uint(next-end)*8&31) - 1)
		switch {
		case padding != 0, want != 0 && length != want:
			return false
		case want != 0:
		case id.holdsIdentity() && length >= 8 && binary.BigEndian.Uint32(value) == sip && visibleASCII(value):
		case !plainValue(id, value):
			return false
		}
		fields, rest = append(fields, Field{id, value}), rest[next:]
	}
	m.Fields = fields
	return true
}

func plainValue(id FieldID, value []byte) bool {
	if id.holdsIdentity() {
		return isURI(value)
	}
	return id == RejectCause && (len(value) == 2 || len(value) > 2 && value[len(value)-1] != 0)
}

package codec

import (
	"github.com/pion/rtcp"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

// Accept reads a datagram as 8.1.4 has a receiver do: a message with a bad header or an unknown subtype
// is left out, and so is one that a field overruns. A field that is wrong in itself, or that the release
// does not define, is left out of its message. Padding and spare bits are not looked at.
// The fields' values point into the datagram.
func (d Decoder) Accept(datagram []byte) []Message {
	var messages []Message
	for at := 0; at < len(datagram); {
		packet, header, _ := nextPacket(datagram, at)
		// What follows another kind of RTCP packet is part of a compound one.
		if packet == nil || header.Type != rtcp.TypeApplicationDefined {
			break
		}
		at += len(packet)
		if header.Padding || !d.knows(header.Count) || string(packet[8:headerSize]) != appName {
			continue
		}
		if fields, ok := d.acceptFields(packet[headerSize:]); ok {
			m := Message{Fields: fields}
			m.setHeader(packet)
			messages = append(messages, m)
		}
	}
	return messages
}

func (d Decoder) acceptFields(rest []byte) ([]Field, bool) {
	fields := make([]Field, 0, usualFields)
	for len(rest) > 0 {
		id := FieldID(rest[0])
		if rest[1] == 2 && id.fixedLength() == 2 && d.has(id) {
			fields, rest = append(fields, Field{id, rest[2:4:4]}), rest[4:]
			continue
		}
		start, end := d.bounds(rest)
		if end > len(rest) {
			return nil, false
		}
		if value, ok := d.acceptValue(Field{id, rest[start:end:end]}); ok {
			fields = append(fields, Field{id, value})
		}
		rest = rest[appfield.Padded(end):]
	}
	return fields, true
}

func (d Decoder) acceptValue(f Field) ([]byte, bool) {
	switch want := f.ID.fixedLength(); {
	case !d.has(f.ID):
		return nil, false
	case want != 0:
		return f.Value, len(f.Value) == want
	case f.ID.holdsIdentity():
		return f.Value, isURI(f.Value)
	case f.ID == RejectCause:
		return f.Value, len(f.Value) >= 2
	}
	value, _, reason := d.content(f)
	return value, reason == "" && (len(value) == len(f.Value) || d.Release < exactLengths)
}

// Package mediaplane reads, for display, the media plane's protocols other than floor control:
// those of pre-established sessions, MBMS and MBS (TS 24.380 clauses 8.3 to 8.6).
package mediaplane

import (
	"encoding/binary"
	"fmt"
	"iter"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/appfield"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
)

// Message is one APP packet of such a protocol.
type Message struct {
	// Protocol is the packet's name, and Type the name of its subtype.
	Protocol, Type string
	Subtype        uint8
	AckRequired    bool
	SSRC           uint32
	Fields         []Field
}

// Field is one field of a message. Text shows Value, and is safe to print.
type Field struct {
	ID         uint8
	Name, Text string
	Value      []byte
}

// packets yields each packet of these protocols with its offset. The last may be shorter than its header says.
func packets(payload []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for at := 0; datagram.IsRTCP(payload[at:]); {
			rest := payload[at:]
			packet := rest[:min(datagram.RTCPSize(rest), len(rest))]
			if _, ours := protocolOf(packet); ours && !yield(at, packet) {
				return
			}
			at += len(packet)
		}
	}
}

// Holds reports whether a datagram has a packet of these protocols.
func Holds(payload []byte) bool {
	for range packets(payload) {
		return true
	}
	return false
}

// Decode reads the messages of a datagram, and says why any could not be read. What is wrong
// with the datagram's lengths and headers is for codec.Decode to say.
func Decode(payload []byte) (messages []Message, faults []codec.Fault) {
	const ackBit, subtypeBits = 16, 31
	for at, packet := range packets(payload) {
		if len(packet) < datagram.RTCPSize(packet) {
			break
		}
		p, _ := protocolOf(packet)
		subtype := packet[0] & subtypeBits
		m := Message{
			Protocol: string(packet[8:datagram.HeaderSize]), Subtype: subtype &^ ackBit,
			AckRequired: subtype&ackBit != 0, SSRC: binary.BigEndian.Uint32(packet[4:]),
		}
		if int(m.Subtype) >= len(p.messages) || m.AckRequired && m.Subtype >= p.ackable {
			faults = append(faults, codec.Fault{Offset: at, Kind: codec.UnknownSubtype, Reason: fmt.Sprintf("subtype %d is no message of %s", subtype, m.Protocol), Fatal: true})
			continue
		}
		fields, found, ok := p.read(packet[datagram.HeaderSize:], at+datagram.HeaderSize)
		if faults = append(faults, found...); ok {
			m.Type, m.Fields = p.messages[m.Subtype], fields
			messages = append(messages, m)
		}
	}
	return messages, faults
}

func (p protocol) read(body []byte, base int) (fields []Field, faults []codec.Fault, ok bool) {
	for at := 0; at < len(body); {
		rest := body[at:]
		kind, known := p.fields[rest[0]]
		if !known {
			kind = fieldKind{fmt.Sprint("Field ", rest[0]), octets}
		}
		start, end := appfield.Bounds(rest)
		if end > len(rest) {
			return nil, append(faults, codec.Fault{Offset: base + at + 1, Kind: codec.FieldLength, Reason: kind.name + " runs past the end of the message", Fatal: true}), false
		}
		value := rest[start:end]
		text, fits := kind.show(value)
		if !fits {
			text, _ = octets(value)
			faults = append(faults, codec.Fault{Offset: base + at + 1, Kind: codec.FieldLength, Reason: fmt.Sprintf("%s cannot have length %d", kind.name, len(value))})
		}
		fields = append(fields, Field{rest[0], kind.name, text, value})
		at += appfield.Padded(end)
	}
	return fields, faults, true
}

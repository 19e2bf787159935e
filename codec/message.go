package codec

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"github.com/pion/rtcp"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

const (
	appName    = "MCPT"
	headerSize = 12
)

// Message is one floor control message, an RTCP APP packet:
//
//	|V=2|P| subtype |    PT=204     |  length in words, less one    |
//	|                        SSRC of the sender                     |
//	|                          name = MCPT                          |
//	|   field ID    |    length     |  value, zeros up to a word ...
type Message struct {
	Type        Type
	AckRequired bool
	SSRC        uint32
	Fields      []Field
}

// Marshal encodes the message with its fields in the order given. It does not
// judge their values, so a test can build a wrong message with it.
func (m Message) Marshal() ([]byte, error) {
	if m.Type >= ackBit {
		return nil, fmt.Errorf("encoding a floor message: subtype %d does not fit in four bits", m.Type)
	}
	data := make([]byte, 0, 128)
	for _, f := range m.Fields {
		switch n := len(f.Value); {
		case f.ID >= appfield.FirstLongID && n <= math.MaxUint16:
			data = append(data, byte(f.ID), byte(n>>8), byte(n))
		case n <= math.MaxUint8:
			data = append(data, byte(f.ID), byte(n))
		default:
			return nil, fmt.Errorf("encoding %s: %s cannot hold %d octets", m.Type, f.ID, n)
		}
		data = append(data, f.Value...)
		// Whole words also keep pion from setting the padding bit, which MCPT forbids.
		for len(data)%4 != 0 {
			data = append(data, 0)
		}
	}
	app := rtcp.ApplicationDefined{SubType: uint8(m.Type), SSRC: m.SSRC, Name: appName, Data: data}
	if m.AckRequired {
		app.SubType |= ackBit
	}
	packet, err := app.Marshal()
	if err != nil {
		return nil, fmt.Errorf("encoding %s: %w", m.Type, err)
	}
	return packet, nil
}

// String is the message on one line, safe to print.
func (m Message) String() string {
	var out strings.Builder
	out.WriteString(m.Type.String())
	if m.AckRequired {
		out.WriteString(" (ack required)")
	}
	fmt.Fprintf(&out, " from 0x%08x", m.SSRC)
	for _, f := range m.Fields {
		out.WriteString("; ")
		out.WriteString(f.String())
	}
	return out.String()
}

// Field returns the first field with that ID.
func (m Message) Field(id FieldID) (Field, bool) {
	for _, f := range m.Fields {
		if f.ID == id {
			return f, true
		}
	}
	return Field{}, false
}

// Uint16 reads the number that the first such field starts with.
func (m Message) Uint16(id FieldID) (uint16, bool) {
	f, _ := m.Field(id)
	if len(f.Value) < 2 {
		return 0, false
	}
	return binary.BigEndian.Uint16(f.Value), true
}

// Octets reads the first two octets of the first such field.
func (m Message) Octets(id FieldID) (first, second uint8, ok bool) {
	value, ok := m.Uint16(id)
	return uint8(value >> 8), uint8(value), ok
}

// Text reads the first such field as text; of a Reject Cause, its phrase.
func (m Message) Text(id FieldID) (string, bool) {
	f, ok := m.Field(id)
	if id == RejectCause {
		return string(f.Value[min(2, len(f.Value)):]), ok
	}
	return string(f.Value), ok
}

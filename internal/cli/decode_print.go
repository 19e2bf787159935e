package cli

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"fmt"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
	"github.com/floorcheck/floorcheck/internal/wire/mediaplane"
)

// decodedAt is where a datagram was: a line of hex, or a frame.
type decodedAt struct {
	Line  int      `json:"line,omitempty"`
	File  string   `json:"file,omitempty"`
	Frame int      `json:"frame,omitempty"`
	AtMS  *float64 `json:"at_ms,omitempty"`
	From  string   `json:"from,omitempty"`
	To    string   `json:"to,omitempty"`
	Cut   bool     `json:"cut,omitempty"`
}

// decodedMessage is one line of decode --json. Without a Subtype it is no message of clause 8, and Type says what it is.
// Protocol is empty for floor control.
type decodedMessage struct {
	decodedAt
	Type        string         `json:"type"`
	Protocol    string         `json:"protocol,omitempty"`
	Subtype     *uint8         `json:"subtype,omitempty"`
	AckRequired bool           `json:"ack_required"`
	SSRC        *uint32        `json:"ssrc,omitempty"`
	Fields      []decodedField `json:"fields"`
	Faults      []decodedFault `json:"faults,omitempty"`
}

type decodedField struct {
	ID    uint8  `json:"id"`
	Name  string `json:"name"`
	Value string `json:"value"`
	Hex   string `json:"hex"`
	// Parts spells out a Track Info, whose Value is its octets.
	Parts string `json:"parts,omitempty"`
}

type decodedFault struct {
	Offset int    `json:"offset"`
	Kind   string `json:"kind"`
	Reason string `json:"reason"`
}

// decodePrinter writes messages; out keeps the first error for Flush.
type decodePrinter struct {
	out                  *bufio.Writer
	asJSON               bool
	messages, unreadable int
}

func floorMessage(at decodedAt, m codec.Message) decodedMessage {
	d := decodedMessage{decodedAt: at, Type: m.Type.String(), Subtype: new(uint8(m.Type)), AckRequired: m.AckRequired, SSRC: &m.SSRC, Fields: []decodedField{}}
	for i, f := range m.Fields {
		field := decodedField{ID: uint8(f.ID), Name: f.ID.String(), Value: f.ValueString(), Hex: hex.EncodeToString(f.Value)}
		if track, ok := (codec.Message{Fields: m.Fields[i : i+1]}).Track(); ok {
			field.Parts = track.String()
		}
		d.Fields = append(d.Fields, field)
	}
	return d
}

func otherMessage(at decodedAt, m mediaplane.Message) decodedMessage {
	d := decodedMessage{decodedAt: at, Type: m.Type, Protocol: m.Protocol, Subtype: &m.Subtype, AckRequired: m.AckRequired, SSRC: &m.SSRC, Fields: []decodedField{}}
	for _, f := range m.Fields {
		d.Fields = append(d.Fields, decodedField{ID: f.ID, Name: f.Name, Value: f.Text, Hex: hex.EncodeToString(f.Value)})
	}
	return d
}

func (p *decodePrinter) datagram(at decodedAt, payload []byte) {
	messages, faults := codec.Decoder{Release: registry.LatestRelease}.Decode(payload)
	others, otherFaults := mediaplane.Decode(payload)
	faults = append(faults, otherFaults...)
	var decoded []decodedMessage
	for _, m := range messages {
		decoded = append(decoded, floorMessage(at, m))
	}
	for _, m := range others {
		decoded = append(decoded, otherMessage(at, m))
	}
	if p.messages += len(decoded); len(decoded) == 0 {
		other := decodedMessage{decodedAt: at, Type: "not a floor message", Fields: []decodedField{}}
		media, err := codec.DecodeRTP(payload)
		switch kind := datagram.Classify(payload, at.Cut); {
		case kind == datagram.Media && err == nil:
			other.Type, other.SSRC, faults = "RTP", &media.SSRC, nil
		case kind == datagram.Encrypted:
			other.Type, faults = "encrypted (SRTCP)", nil
		case len(faults) > 0:
			other.Type = "unreadable"
			p.unreadable++
		}
		decoded = append(decoded, other)
	}
	// A fault's offset is in the datagram, so all go with its last message.
	last := &decoded[len(decoded)-1]
	for _, f := range faults {
		last.Faults = append(last.Faults, decodedFault{f.Offset, f.Kind.String(), f.Reason})
	}
	for i := range decoded {
		if p.asJSON {
			_ = json.NewEncoder(p.out).Encode(&decoded[i])
		} else {
			p.text(&decoded[i])
		}
	}
}

func (p *decodePrinter) text(m *decodedMessage) {
	line := func(format, first, second string) {
		_, _ = p.out.WriteString(textfile.Printable(fmt.Sprintf(format, first, second)) + "\n")
	}
	where, what := fmt.Sprint("line ", m.Line), m.Type
	if m.AtMS != nil {
		where = fmt.Sprintf("frame %d, %.6f s, %s → %s", m.Frame, *m.AtMS/1000, m.From, m.To)
	}
	if m.File != "" {
		where = m.File + ", " + where
	}
	if m.Protocol != "" {
		what = m.Protocol + " " + what
	}
	if m.AckRequired {
		what += " (ack required)"
	}
	if m.SSRC != nil {
		what += fmt.Sprintf(" from 0x%08x", *m.SSRC)
	}
	if m.Cut {
		what += ", cut by the snap length"
	}
	line("%s: %s", where, what)
	for _, f := range m.Fields {
		line("  %-26s %s", f.Name, f.Value)
		if f.Parts != "" {
			line("  %-26s %s", "", f.Parts)
		}
	}
	for _, f := range m.Faults {
		line("  ! %s: %s", fmt.Sprint("octet ", f.Offset), f.Reason)
	}
}

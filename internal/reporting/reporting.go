// Package reporting puts requirements, datagrams and times as a report holds them, for a run and for a capture alike.
package reporting

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// Milliseconds keeps whole microseconds.
func Milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

// Requirement is an entry of the catalogue, not yet judged.
func Requirement(cat *spec.Catalogue, r *spec.Requirement) reports.Requirement {
	return reports.Requirement{
		ID: r.ID, Clause: r.Clause, Title: cat.Title(r.Clause), Section: cat.Section(r.Clause), Step: r.Step, Level: string(r.Level),
		Source: r.Source, Ruling: r.Ruling, Since: string(r.Since), Text: r.Text,
	}
}

// Entry is a line of a trace. A datagram that comes without a label is decoded, for its label and fields.
func Entry(decoder codec.Decoder, kind reports.EntryKind, at time.Duration, from, label string, datagram []byte) reports.Entry {
	e := reports.Entry{AtMS: Milliseconds(at), Kind: kind, From: from, Label: label, Hex: hex.EncodeToString(datagram)}
	switch {
	case datagram != nil && label != "":
	case kind == reports.FloorEntry:
		e.Label, e.Fields = describeFloor(decoder, datagram)
	case kind == reports.SIPEntry:
		e.Label, e.Fields = describeSIP(string(datagram))
	case kind == reports.MediaEntry:
		e.Label = "RTP"
		if packet, err := codec.DecodeRTP(datagram); err == nil {
			e.Fields = []string{fmt.Sprintf("SSRC: 0x%08X", packet.SSRC), fmt.Sprintf("Sequence: %d", packet.Sequence)}
		}
	}
	return e
}

// Fields lists a message's fields, each as "Name: value" in the decoder's release.
func Fields(decoder codec.Decoder, m codec.Message) (fields []string) {
	for _, f := range m.Fields {
		fields = append(fields, decoder.Show(f))
	}
	return fields
}

func describeFloor(decoder codec.Decoder, datagram []byte) (label string, fields []string) {
	messages, faults := decoder.Decode(datagram)
	var names []string
	for _, m := range messages {
		names = append(names, m.Type.String()+wording.Either(m.AckRequired, " (ack asked)", ""))
		fields = append(append(fields, fmt.Sprintf("Sender: 0x%08X", m.SSRC)), Fields(decoder, m)...)
	}
	for _, fault := range faults {
		fields = append(fields, "Fault: "+fault.Error())
	}
	return cmp.Or(strings.Join(names, " + "), "unreadable message"), fields
}

// describeSIP names a message by its method or status, and lists the lines that bear on floor control.
func describeSIP(text string) (label string, fields []string) {
	first, rest, _ := strings.Cut(text, "\n")
	status, isResponse := strings.CutPrefix(strings.TrimSpace(first), "SIP/2.0 ")
	if label, _, _ = strings.Cut(status, " "); isResponse {
		label = status
	}
	for line := range strings.Lines(rest) {
		line = strings.TrimSpace(line)
		name, value, _ := strings.Cut(line, ":")
		switch name = strings.ToLower(name); {
		case name == "cseq" && isResponse:
			label += " (" + strings.TrimLeft(value, " \t0123456789") + ")"
		case name == "from", name == "to", name == "warning":
			fields = append(fields, line)
		case strings.HasPrefix(line, "m="), name == "a=fmtp", name == "a=rtpmap":
			fields = append(fields, "SDP: "+line)
		}
	}
	return "SIP " + label, fields
}

package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

// reading is one attempt at a message's fields.
type reading struct {
	Decoder
	fields []Field
	faults []Fault
	// failed: a field runs past the end. misfit: padding or a length suggests another layout.
	failed, misfit bool
}

// readFields reads the fields as clause 8 lays them out, and if that does not
// fit, as devices do that pad only the end of the message.
func (d Decoder) readFields(room []Field, body []byte, base int) reading {
	padded := d.walk(room, body, base, true)
	if padded.failed || padded.misfit {
		if packed := d.walk(nil, body, base, false); !packed.failed && !packed.misfit {
			return packed
		}
	}
	return padded
}

func (d Decoder) walk(room []Field, body []byte, base int, padded bool) reading {
	r := reading{Decoder: d}
	reported := false
	for at := 0; at < len(body); {
		rest := body[at:]
		if len(rest) < 4 && allZero(rest) {
			break
		}
		id := FieldID(rest[0])
		start, end := d.bounds(rest)
		if end > len(rest) {
			r.failed = true
			r.faults = append(r.faults, Fault{base + at + min(1, len(rest)-1), FieldLength, fmt.Sprintf("%s runs past the end of the message", d.name(id)), true})
			break
		}
		if at%4 != 0 && !reported {
			reported = true
			r.note(base+at, FieldPadding, fmt.Sprintf("the field before %s is not padded to a whole word", d.name(id)))
		}
		if r.fields == nil {
			r.fields = room[:0]
		}
		r.add(Field{id, rest[start:end:end]}, base+at)
		next := end
		if padded {
			next = min(appfield.Padded(end), len(rest))
			if !allZero(rest[end:next]) {
				r.misfit = true
				r.note(base+at+end, FieldPadding, fmt.Sprintf("the padding of %s is not zeros", d.name(id)))
			}
		}
		at += next
	}
	return r
}

func (r *reading) note(offset int, kind FaultKind, reason string) {
	r.faults = append(r.faults, Fault{Offset: offset, Kind: kind, Reason: reason})
}

// add keeps a field, mended where its slip is a known one.
func (r *reading) add(f Field, at int) {
	if id, early := currentID(f.ID); early {
		r.note(at, EarlyFieldID, fmt.Sprintf("%s has the early ID %d, not %d", id, uint8(f.ID), uint8(id)))
		f.ID = id
	}
	switch want, n := f.ID.fixedLength(), len(f.Value); {
	case !r.has(f.ID):
	case want != 0 && n != want:
		r.note(at+1, FieldLength, fmt.Sprintf("%s has length %d, not %d", f.ID, n, want))
		r.misfit = r.misfit || f.ID != SSRC || n != 4
	case f.ID == RejectCause && n < 2:
		r.note(at+1, FieldLength, fmt.Sprintf("%s has length %d, too short for a cause", f.ID, n))
		r.misfit = true
	case f.ID == RejectCause:
		f.Value = r.trimPadding(f, 2, at)
	case f.ID == TrackInfo && n == 0:
		r.note(at+1, EmptyTrackInfo, "Track Info is empty")
	case f.ID.holdsIdentity():
		if f.Value = r.trimPadding(f, 0, at); !isURI(f.Value) {
			r.note(at+2, NotURI, fmt.Sprintf(`%s "%s" is not a URI`, f.ID, appfield.Escape(f.Value)))
		}
	case r.later():
		f = r.judgeLater(f, at)
	}
	r.fields = append(r.fields, f)
}

// judgeLater notes what only the releases after 13 find wrong in a field, and takes off padding that its length counts.
func (r *reading) judgeLater(f Field, at int) Field {
	value, kind, reason := r.content(f)
	switch {
	case reason != "" && (f.ID != SSRCs || r.Release >= exactLengths):
		r.note(at+2, kind, f.ID.String()+" "+reason)
	case reason != "":
	case len(value) < len(f.Value) && r.Release >= exactLengths:
		r.note(at+1, FieldLength, fmt.Sprintf("the length of %s counts its padding", f.ID))
	case f.ID == TrackInfo && !allZero(typePadding(value)):
		r.note(at+2, FieldPadding, "the padding of the participant type is not zeros")
	case hasSpareBits(f):
		r.note(at+2, SpareBits, fmt.Sprintf("%s 0x%x has spare bits set", f.ID, value))
	}
	return Field{f.ID, value}
}

// trimPadding takes the zeros off a text that starts at octet from of the value.
func (r *reading) trimPadding(f Field, from, at int) []byte {
	end := from + len(bytes.TrimRight(f.Value[from:], "\x00"))
	if end < len(f.Value) {
		r.note(at+1, FieldLength, fmt.Sprintf("the length of %s counts its padding", f.ID))
	}
	return f.Value[:end:end]
}

// currentID maps the IDs of the first Release 13 versions to today's.
func currentID(id FieldID) (FieldID, bool) {
	switch {
	case id >= 102 && id <= 106:
		return id - 102, true
	case id >= 108 && id <= 116:
		return id - 103, true
	}
	return id, false
}

func allZero(octets []byte) bool {
	for _, b := range octets {
		if b != 0 {
			return false
		}
	}
	return true
}

// isURI asks for a scheme, a colon and more, in UTF-8 with no space or control character.
func isURI(text []byte) bool {
	colon := 0
	for ; colon < len(text) && text[colon] != ':'; colon++ {
		b := text[colon]
		if letter := (b|0x20)-'a' < 26; !letter && (colon == 0 || b-'0' >= 10 && b != '+' && b != '-' && b != '.') {
			return false
		}
	}
	if colon == 0 || colon >= len(text)-1 {
		return false
	}
	return visibleASCII(text) ||
		utf8.Valid(text) && !bytes.ContainsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
}

// visibleASCII tests eight octets at a time; it says no to a text shorter than that.
func visibleASCII(text []byte) bool {
	const ones = 0x0101010101010101
	if len(text) < 8 {
		return false
	}
	// An octet below '!' borrows, and one above '~' carries, into its top bit.
	outside := func(word uint64) uint64 { return word | (word - '!'*ones) | (word + ones) }
	bad := outside(binary.LittleEndian.Uint64(text[len(text)-8:]))
	for ; len(text) > 8; text = text[8:] {
		bad |= outside(binary.LittleEndian.Uint64(text))
	}
	return bad&(0x80*ones) == 0
}

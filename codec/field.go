package codec

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// FieldID says what a field holds.
type FieldID uint8

// The fields of Release 13.
const (
	FloorPriority FieldID = iota
	Duration
	RejectCause
	QueueInfo
	GrantedPartysIdentity
	PermissionToRequest
	UserID
	QueueSize
	SequenceNumber
	QueuedUserID
	Source
	TrackInfo
	MessageType
	FloorIndicator
	SSRC
)

// firstLongID is the first ID whose length takes two octets.
const firstLongID FieldID = 192

// The bits A to F of the Floor Indicator.
const (
	NormalCall        uint16 = 0x8000
	BroadcastCall     uint16 = 0x4000
	SystemCall        uint16 = 0x2000
	EmergencyCall     uint16 = 0x1000
	ImminentPerilCall uint16 = 0x0800
	QueueingSupported uint16 = 0x0400

	// CallTypeBits are B to E, none of which is set in a normal call.
	CallTypeBits = BroadcastCall | SystemCall | EmergencyCall | ImminentPerilCall
)

// Positions in Queue Info that are not places in the queue.
const (
	NotQueued           uint8 = 254
	PositionUndisclosed uint8 = 255
)

// String is the field's name in the specification.
func (id FieldID) String() string {
	if id > SSRC {
		return "Field " + strconv.Itoa(int(id))
	}
	return [...]string{
		"Floor Priority", "Duration", "Reject Cause", "Queue Info", "Granted Party's Identity",
		"Permission to Request the Floor", "User ID", "Queue Size", "Message Sequence Number",
		"Queued User ID", "Source", "Track Info", "Message Type", "Floor Indicator", "SSRC",
	}[id]
}

func (id FieldID) holdsIdentity() bool {
	return id == UserID || id == QueuedUserID || id == GrantedPartysIdentity
}

// fixedLength is the length of the field's value, or 0 where that varies.
func (id FieldID) fixedLength() int {
	const lengths = "\x02\x02\x00\x02\x00\x02\x00\x02\x02\x00\x02\x00\x02\x02\x06"
	if id > SSRC {
		return 0
	}
	return int(lengths[id])
}

// Field is one field of a message, without its length and padding.
type Field struct {
	ID    FieldID
	Value []byte
}

// Uint16Field makes a field that holds one number.
func Uint16Field(id FieldID, value uint16) Field {
	return Field{id, []byte{byte(value >> 8), byte(value)}}
}

// OctetsField makes a field of two octets: Floor Priority, Queue Info or Message Type.
func OctetsField(id FieldID, first, second uint8) Field { return Field{id, []byte{first, second}} }

// TextField makes a field that holds an MCPTT ID.
func TextField(id FieldID, text string) Field { return Field{id, []byte(text)} }

// SSRCField makes field 14, with its two spare octets.
func SSRCField(ssrc uint32) Field {
	value := make([]byte, 6)
	binary.BigEndian.PutUint32(value, ssrc)
	return Field{SSRC, value}
}

// CauseField makes a Reject Cause; the phrase may be empty.
func CauseField(cause uint16, phrase string) Field {
	return Field{RejectCause, append([]byte{byte(cause >> 8), byte(cause)}, phrase...)}
}

// String is the field's name and value, safe to print whatever the device sent.
func (f Field) String() string { return f.ID.String() + ": " + f.ValueString() }

// ValueString is the value alone, as String shows it.
func (f Field) ValueString() string {
	v := f.Value
	switch {
	case f.ID.holdsIdentity():
		return escape(v)
	case f.ID == SSRC && len(v) >= 4:
		return fmt.Sprintf("0x%08x", binary.BigEndian.Uint32(v))
	case f.ID == RejectCause && len(v) > 2:
		return fmt.Sprintf("%d (%s)", binary.BigEndian.Uint16(v), escape(v[2:]))
	case len(v) == 0:
		return "(empty)"
	case len(v) != 2 || f.ID >= SSRC || f.ID == TrackInfo:
		return fmt.Sprintf("0x%x", v)
	case f.ID == FloorPriority:
		return strconv.Itoa(int(v[0]))
	case f.ID == QueueInfo:
		return fmt.Sprintf("position %d, priority %d", v[0], v[1])
	case f.ID == MessageType:
		return fmt.Sprintf("%d (%s)", v[0], Type(v[0]))
	case f.ID == FloorIndicator:
		return indicatorString(binary.BigEndian.Uint16(v))
	case f.ID == Duration:
		return fmt.Sprintf("%d s", binary.BigEndian.Uint16(v))
	}
	return strconv.Itoa(int(binary.BigEndian.Uint16(v)))
}

func indicatorString(bits uint16) string {
	var names []string
	for i, name := range [...]string{
		"normal", "broadcast", "system", "emergency", "imminent peril",
		"queueing", "dual floor", "temporary group", "multi-talker",
	} {
		if bits&(NormalCall>>i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return fmt.Sprintf("0x%04x", bits)
	}
	return fmt.Sprintf("0x%04x (%s)", bits, strings.Join(names, ", "))
}

// escape keeps a device's text from steering a terminal or spoiling a report.
func escape(text []byte) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case r == '\\' || !strconv.IsPrint(r):
			quoted := strconv.QuoteRune(r)
			out.WriteString(quoted[1 : len(quoted)-1])
		default:
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

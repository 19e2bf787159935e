package codec

import (
	"encoding/binary"
	"strconv"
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

// The fields of later releases.
const (
	GrantedUsers FieldID = SSRC + 1 + iota
	SSRCs
	FunctionalAlias
	FunctionalAliases
	Location
	Locations
	QueuedPurpose
	QueuedUsers
	QueuedResult
	FlowControl
)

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

// The bits G to I of the Floor Indicator.
const (
	DualFloor      uint16 = 0x0200
	TemporaryGroup uint16 = 0x0100
	MultiTalker    uint16 = 0x0080
)

// Positions in Queue Info that are not places in the queue.
const (
	NotQueued           uint8 = 254
	PositionUndisclosed uint8 = 255
)

// The values of QueuedPurpose.
const (
	CancelRequest uint16 = iota
	CancelResult
	CancelNotification
)

// ResumeMedia is the first octet of a FlowControl that resumes unicast media; 0 stops it.
const ResumeMedia uint8 = 0x80

// String is the field's name in the specification.
func (id FieldID) String() string {
	if id > FlowControl {
		return id.number()
	}
	return [...]string{
		"Floor Priority", "Duration", "Reject Cause", "Queue Info", "Granted Party's Identity",
		"Permission to Request the Floor", "User ID", "Queue Size", "Message Sequence Number",
		"Queued User ID", "Source", "Track Info", "Message Type", "Floor Indicator", "SSRC",
		"List of Granted Users", "List of SSRCs", "Functional Alias", "List of Functional Aliases",
		"Location", "List of Locations", "Queued Floor Requests Purpose", "List of Queued Users",
		"Queued Floor Requests Result", "Media Flow Control Indicator",
	}[id]
}

func (id FieldID) number() string { return "Field " + strconv.Itoa(int(id)) }

// has reports whether the release defines the field.
func (d Decoder) has(id FieldID) bool {
	return id <= SSRC || id <= Locations && d.Release >= 15 || id <= FlowControl && d.Release >= 17
}

// name is what the release calls the field.
func (d Decoder) name(id FieldID) string {
	if d.has(id) {
		return id.String()
	}
	return id.number()
}

func (id FieldID) holdsIdentity() bool {
	return id == UserID || id == QueuedUserID || id == GrantedPartysIdentity
}

// fixedLength is the length of the field's value, or 0 where that varies.
func (id FieldID) fixedLength() int {
	if id == QueuedPurpose || id == QueuedResult || id == FlowControl {
		return 2
	}
	return id.fixedLengthIn13()
}

func (id FieldID) fixedLengthIn13() int {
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

// OctetsField makes a field of two octets: Floor Priority, Queue Info, Message Type or FlowControl.
func OctetsField(id FieldID, first, second uint8) Field { return Field{id, []byte{first, second}} }

// TextField makes a field that holds an MCPTT ID or a functional alias.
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

package fsm

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// Items is a set of the things that a message can say; the constants are the sets of one.
type Items uint32

// The items, as the lettered steps of the text ask for them.
const (
	UserID Items = 1 << iota
	Priority
	Indicator
	SSRC
	Duration
	Cause
	Phrase
	QueuedUserID
	QueuedSSRC
	QueuedPosition
	QueuedPriority
	MessageType
	Source
	GrantedParty
	TrackInfo
	Permission
	// Location is a Location field, or a List of Locations with coordinates and altitude (ruling R33).
	Location
	// DualFloor is the G bit. In Has it also says that the Floor Indicator is needed, whatever the bit.
	DualFloor
	Purpose
	// Users is the List of Granted Users of a Floor Taken, or else the List of Queued Users.
	Users
	Flow
	// Header is the sender's SSRC. Where it is asked for, it cannot stand for the SSRC field.
	Header

	// QueueItems describe the queued users.
	QueueItems = QueuedUserID | QueuedSSRC | QueuedPosition | QueuedPriority
)

// String is the slug of the first item in the set.
func (i Items) String() string {
	return [...]string{
		"user-id", "priority", "indicator", "ssrc", "duration", "cause", "phrase", "queued-user-id", "queued-ssrc",
		"queue-position", "queue-priority", "message-type", "source", "granted-party", "track-info", "permission",
		"location", "dual-floor", "purpose", "users", "flow", "header", 32: "",
	}[bits.TrailingZeros32(uint32(i))]
}

// Message is a floor message by what it says, not how it is laid out. It is comparable.
// A value whose item is not in Has is zero.
type Message struct {
	UserID, GrantedParty, Phrase string
	// TrackInfo is the field's octets, which no participant looks into.
	TrackInfo string
	// Users is MCPTT IDs between spaces.
	Users string
	// Queue is the users listed; Position is that of the first, and the others follow it.
	Queue Queue

	// Sender is the header's SSRC, and SSRC the field that is no queued user's.
	Sender, SSRC                       uint32
	Has                                Items
	Indicator, Duration, Cause, Source uint16
	Permission, Purpose                uint16
	Type, MessageType                  codec.Type
	Priority, Position, Flow           uint8
	AckRequired                        bool
	// placeless means that a fault has left the Location with a type and no value.
	placeless bool
}

// Grantee is the SSRC field, or else the header's (ruling F1).
func (m *Message) Grantee() uint32 {
	if m.Has&SSRC != 0 {
		return m.SSRC
	}
	return m.Sender
}

// Request reads a Floor Request; without Floor Priority its priority is 0 (ruling F4).
func (m *Message) Request() Request {
	return Request{UserID: m.UserID, SSRC: m.Sender, Priority: m.Priority}
}

// FromWire reads a decoded message.
func FromWire(w codec.Message) Message {
	m := Message{Type: w.Type, AckRequired: w.AckRequired, Sender: w.SSRC}
	has := func(item Items, ok bool) {
		if ok {
			m.Has |= item
		}
	}
	// One pass spares a search for each field that is not there.
	var present uint32
	for i := range w.Fields {
		present |= 1 << w.Fields[i].ID
	}
	there := func(id codec.FieldID) bool { return present>>id&1 != 0 }
	var ok bool
	if there(codec.UserID) {
		m.UserID, ok = w.Text(codec.UserID)
		has(UserID, ok)
	}
	if there(codec.GrantedPartysIdentity) {
		m.GrantedParty, ok = w.Text(codec.GrantedPartysIdentity)
		has(GrantedParty, ok)
	}
	m.Priority, _, ok = w.Octets(codec.FloorPriority)
	has(Priority, ok)
	m.Indicator, ok = w.Uint16(codec.FloorIndicator)
	has(Indicator, ok)
	if there(codec.SSRC) {
		m.SSRC, ok = w.GranteeField()
		has(SSRC, ok)
	}
	if there(codec.Duration) {
		m.Duration, ok = w.Uint16(codec.Duration)
		has(Duration, ok)
	}
	if there(codec.TrackInfo) {
		m.TrackInfo, ok = w.Text(codec.TrackInfo)
		has(TrackInfo, ok)
	}
	if there(codec.PermissionToRequest) {
		m.Permission, ok = w.Uint16(codec.PermissionToRequest)
		has(Permission, ok)
	}
	if there(codec.RejectCause) {
		m.Cause, ok = w.Uint16(codec.RejectCause)
		has(Cause, ok)
		m.Phrase, _ = w.Text(codec.RejectCause)
		has(Phrase, m.Phrase != "")
	}
	if there(codec.Source) || there(codec.MessageType) {
		m.Source, ok = w.Uint16(codec.Source)
		has(Source, ok)
		acknowledged, _, ok := w.Octets(codec.MessageType)
		m.MessageType = codec.Type(acknowledged)
		has(MessageType, ok)
	}
	if present>>codec.GrantedUsers != 0 {
		m.readLater(w)
	}
	if !there(codec.SSRC) && !there(codec.QueuedUserID) && !there(codec.QueueInfo) {
		return m
	}

	listed := w.Queue()
	if len(listed) == 0 {
		return m
	}
	slices.SortStableFunc(listed, func(a, b codec.Queued) int { return cmp.Compare(a.Position, b.Position) })
	requests := make([]Request, len(listed))
	for i, q := range listed {
		requests[i] = Request{UserID: q.UserID, SSRC: q.SSRC, Priority: q.Priority}
		has(QueuedUserID, q.HasUserID)
		has(QueuedSSRC, q.HasSSRC)
		has(QueuedPosition|QueuedPriority, q.HasInfo)
	}
	m.Queue, m.Position = QueueOf(requests...), listed[0].Position
	return m
}

// Wire lays the message out in the order of clause 8.
func (m *Message) Wire() codec.Message {
	fields := make([]codec.Field, 0, bits.OnesCount32(uint32(m.Has)))
	if m.Has&Duration != 0 {
		fields = append(fields, codec.Uint16Field(codec.Duration, m.Duration))
	}
	if m.Has&SSRC != 0 {
		fields = append(fields, codec.SSRCField(m.SSRC))
	}
	if m.Has&Priority != 0 {
		fields = append(fields, codec.OctetsField(codec.FloorPriority, m.Priority, 0))
	}
	if m.Has&Cause != 0 {
		fields = append(fields, codec.CauseField(m.Cause, m.Phrase))
	}
	if m.Has&GrantedParty != 0 {
		fields = append(fields, codec.TextField(codec.GrantedPartysIdentity, m.GrantedParty))
	}
	if m.Has&Permission != 0 {
		fields = append(fields, codec.Uint16Field(codec.PermissionToRequest, m.Permission))
	}
	if m.Has&UserID != 0 {
		fields = append(fields, codec.TextField(codec.UserID, m.UserID))
	}
	fields = m.appendQueue(fields)
	if m.Has&Source != 0 {
		fields = append(fields, codec.Uint16Field(codec.Source, m.Source))
	}
	if m.Has&MessageType != 0 {
		fields = append(fields, codec.OctetsField(codec.MessageType, uint8(m.MessageType), 0))
	}
	if m.Has&TrackInfo != 0 {
		fields = append(fields, codec.TextField(codec.TrackInfo, m.TrackInfo))
	}
	if m.Has&Indicator != 0 {
		fields = append(fields, codec.Uint16Field(codec.FloorIndicator, m.Indicator))
	}
	return codec.Message{Type: m.Type, AckRequired: m.AckRequired, SSRC: m.Sender, Fields: m.appendLater(fields)}
}

func (m *Message) appendQueue(fields []codec.Field) []codec.Field {
	if m.Has&QueueItems == 0 {
		return fields
	}
	if m.Type == codec.FloorGranted {
		fields = append(fields, codec.Uint16Field(codec.QueueSize, uint16(m.Queue.Len())))
	}
	for i, r := range m.Queue.All() {
		if m.Has&QueuedSSRC != 0 {
			fields = append(fields, codec.SSRCField(r.SSRC))
		}
		if m.Has&QueuedUserID != 0 {
			fields = append(fields, codec.TextField(codec.QueuedUserID, r.UserID))
		}
		// One field holds both, so it is there only with both.
		if both := QueuedPosition | QueuedPriority; m.Has&both == both {
			fields = append(fields, codec.OctetsField(codec.QueueInfo, m.Position+uint8(i), r.Priority))
		}
	}
	return fields
}

// Differs returns those of the given items in which two messages say different things.
// Forms that the rulings hold equal are equal: F1's two places for the SSRC, and
// indicators that agree in the bits B to E.
func (m *Message) Differs(other *Message, in Items) Items {
	differs := (m.Has ^ other.Has) &^ (DualFloor | Header)
	if in&Header == 0 {
		differs &^= SSRC
	}
	mark := func(item Items, unequal bool) {
		if unequal {
			differs |= item
		}
	}
	mark(UserID, m.UserID != other.UserID)
	mark(Priority, m.Priority != other.Priority)
	mark(Indicator, (m.Indicator^other.Indicator)&codec.CallTypeBits != 0)
	mark(SSRC, m.Grantee() != other.Grantee())
	mark(Duration, m.Duration != other.Duration)
	mark(Cause, m.Cause != other.Cause)
	mark(Phrase, m.Phrase != other.Phrase)
	mark(QueuedPosition, m.Position != other.Position)
	mark(MessageType, m.MessageType != other.MessageType)
	mark(Source, m.Source != other.Source)
	mark(GrantedParty, m.GrantedParty != other.GrantedParty)
	mark(TrackInfo, m.TrackInfo != other.TrackInfo)
	mark(Permission, m.Permission != other.Permission)
	mark(DualFloor, (m.Indicator^other.Indicator)&codec.DualFloor != 0 || (m.Has|other.Has)&DualFloor != 0 && (m.Has^other.Has)&Indicator != 0)
	mark(Location, m.placeless != other.placeless)
	mark(Purpose, m.Purpose != other.Purpose)
	mark(Users, m.Users != other.Users && !slices.Equal(m.sortedUsers(), other.sortedUsers()))
	mark(Flow, m.Flow != other.Flow)
	mark(Header, m.Sender != other.Sender)
	for mine, theirs := m.Queue, other.Queue; mine != theirs; {
		mark(QueueItems, mine == "" || theirs == "")
		var a, b Request
		a, mine = mine.Pop()
		b, theirs = theirs.Pop()
		mark(QueuedUserID, a.UserID != b.UserID)
		mark(QueuedSSRC, a.SSRC != b.SSRC)
		mark(QueuedPriority, a.Priority != b.Priority)
	}
	return differs & in
}

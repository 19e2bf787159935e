package reference

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Layout changes the fields of each message, as ruling G9 allows.
type Layout func(codec.Message, *fsm.Config) []codec.Field

// WithLongPhrase gives each reject cause a long phrase that is not ASCII.
func WithLongPhrase(m codec.Message, _ *fsm.Config) []codec.Field {
	for i, f := range m.Fields {
		if cause, ok := m.Uint16(codec.RejectCause); ok && f.ID == codec.RejectCause {
			m.Fields[i] = codec.CauseField(cause, "Sprechrecht nicht verfügbar — bitte später <erneut> versuchen")
		}
	}
	return m.Fields
}

// WithExtraFields adds known fields that the text does not ask for.
func WithExtraFields(m codec.Message, c *fsm.Config) []codec.Field {
	user, named := m.Text(codec.UserID)
	if !named {
		user = c.UserID
		m.Fields = append(m.Fields, codec.TextField(codec.UserID, user))
	}
	switch m.Type {
	case codec.FloorTaken:
		return append(m.Fields, codec.TextField(codec.GrantedPartysIdentity, user),
			codec.Uint16Field(codec.PermissionToRequest, 1), codec.Uint16Field(codec.SequenceNumber, 1))
	case codec.FloorQueuePositionRequest:
		return append(m.Fields, codec.SSRCField(c.SSRC))
	case codec.FloorAck:
		return m.Fields
	default:
		return append(m.Fields, codec.Uint16Field(codec.Source, 0))
	}
}

// WithUnknownFields adds two fields of unknown IDs, one with a long length.
func WithUnknownFields(m codec.Message, _ *fsm.Config) []codec.Field {
	return slices.Concat([]codec.Field{{ID: 99, Value: []byte{1, 2, 3}}}, m.Fields, []codec.Field{{ID: 200, Value: []byte("long")}})
}

// InOtherOrder reverses the fields. The list of queued users moves as one, with each user's ID first.
func InOtherOrder(m codec.Message, _ *fsm.Config) []codec.Field {
	from := slices.IndexFunc(m.Fields, func(f codec.Field) bool { return f.ID == codec.QueueSize }) + 1
	to := from
	for from > 0 && to < len(m.Fields) && slices.Contains([]codec.FieldID{codec.SSRC, codec.QueuedUserID, codec.QueueInfo}, m.Fields[to].ID) {
		to++
	}
	for group := range slices.Chunk(m.Fields[from:to], 3) {
		slices.Reverse(group[:min(2, len(group))])
	}
	slices.Reverse(m.Fields[max(from-1, 0):to])
	slices.Reverse(m.Fields)
	return m.Fields
}

// WithEmptyQueueSize says in a grant that lists nobody that the queue is empty.
func WithEmptyQueueSize(m codec.Message, _ *fsm.Config) []codec.Field {
	if _, listed := m.Field(codec.QueueSize); m.Type == codec.FloorGranted && !listed {
		return append(m.Fields, codec.Uint16Field(codec.QueueSize, 0))
	}
	return m.Fields
}

// NamingCanceller adds a functional alias and the user's identity to a request to cancel.
func NamingCanceller(m codec.Message, c *fsm.Config) []codec.Field {
	if m.Type != codec.QueuedFloorRequests {
		return m.Fields
	}
	return append(m.Fields, codec.TextField(codec.FunctionalAlias, "sip:dispatcher@example.org"), codec.TextField(codec.UserID, c.UserID))
}

// LocatedAt gives one place as a Location, or several as a List of Locations, wherever a message has a Location.
func LocatedAt(places ...codec.Place) Layout {
	field := codec.LocationField(places[0])
	if len(places) > 1 {
		field = codec.LocationsField(places...)
	}
	return func(m codec.Message, _ *fsm.Config) []codec.Field {
		if at := slices.IndexFunc(m.Fields, func(f codec.Field) bool { return f.ID == codec.Location }); at >= 0 {
			m.Fields[at] = field
		}
		return m.Fields
	}
}

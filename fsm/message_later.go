package fsm

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// Lists reports whether a user is one of the message's Users.
func (m *Message) Lists(userID string) bool {
	for listed := range strings.FieldsSeq(m.Users) {
		if listed == userID {
			return true
		}
	}
	return false
}

func (m *Message) sortedUsers() []string { return slices.Sorted(strings.FieldsSeq(m.Users)) }

func (m *Message) usersField() codec.FieldID {
	if m.Type == codec.FloorTaken {
		return codec.GrantedUsers
	}
	return codec.QueuedUsers
}

// readLater reads the fields that came after Release 13.
func (m *Message) readLater(w codec.Message) {
	var ok bool
	if m.Purpose, ok = w.Uint16(codec.QueuedPurpose); ok {
		m.Has |= Purpose
	}
	if m.Flow, _, ok = w.Octets(codec.FlowControl); ok {
		m.Has |= Flow
	}
	if users, ok := w.List(m.usersField()); ok {
		m.Users, m.Has = strings.Join(users, " "), m.Has|Users
	}
	if locates(w) {
		m.Has |= Location
	}
}

// locates reports whether a message gives its sender's location in a form that ruling R33 allows.
func locates(w codec.Message) bool {
	if _, ok := w.Places(codec.Location); ok {
		return true
	}
	places, _ := w.Places(codec.Locations)
	lists := func(t codec.LocationType) bool {
		return slices.ContainsFunc(places, func(p codec.Place) bool { return p.Type == t })
	}
	return lists(codec.Coordinates) && lists(codec.Altitude)
}

// appendLater lays out the fields that came after Release 13. A location says that there is none to give.
func (m *Message) appendLater(fields []codec.Field) []codec.Field {
	if m.Has&Users != 0 {
		fields = append(fields, codec.ListField(m.usersField(), strings.Fields(m.Users)...))
	}
	if m.Has&Location != 0 {
		place := codec.Place{Type: codec.NotProvided}
		if m.placeless {
			place.Type = codec.Coordinates
		}
		fields = append(fields, codec.LocationField(place))
	}
	if m.Has&Purpose != 0 {
		fields = append(fields, codec.Uint16Field(codec.QueuedPurpose, m.Purpose))
	}
	if m.Has&Flow != 0 {
		fields = append(fields, codec.OctetsField(codec.FlowControl, m.Flow, 0))
	}
	return fields
}

package codec

import (
	"encoding/binary"
	"slices"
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

// The bits G to I of the Floor Indicator.
const (
	DualFloor      uint16 = 0x0200
	TemporaryGroup uint16 = 0x0100
	MultiTalker    uint16 = 0x0080
)

// The values of QueuedPurpose.
const (
	CancelRequest uint16 = iota
	CancelResult
	CancelNotification
)

// ResumeMedia is the first octet of a FlowControl that resumes unicast media; 0 stops it.
const ResumeMedia uint8 = 0x80

// LocationType says how a place is given (8.2.3.21).
type LocationType uint8

// The location types.
const (
	NotProvided LocationType = iota
	ECGI
	TrackingArea
	PLMNID
	MBMSServiceArea
	MBSFNAreaID
	Coordinates
	Altitude
)

// Place is one location.
type Place struct {
	Type  LocationType
	Value []byte
}

// ListField makes a list of MCPTT IDs or functional aliases.
func ListField(id FieldID, items ...string) Field {
	value := []byte{byte(len(items))}
	for _, item := range items {
		value = append(append(value, byte(len(item))), item...)
	}
	return Field{id, value}
}

// SSRCsField makes a List of SSRCs.
func SSRCsField(ssrcs ...uint32) Field {
	value := []byte{byte(len(ssrcs)), 0}
	for _, ssrc := range ssrcs {
		value = binary.BigEndian.AppendUint32(value, ssrc)
	}
	return Field{SSRCs, value}
}

// LocationField makes a Location.
func LocationField(p Place) Field { return Field{Location, append([]byte{byte(p.Type)}, p.Value...)} }

// LocationsField makes a List of Locations.
func LocationsField(places ...Place) Field {
	value := []byte{byte(len(places))}
	for _, p := range places {
		value = append(value, LocationField(p).Value...)
	}
	return Field{Locations, value}
}

// List reads the first such field as a list of MCPTT IDs or functional aliases; false if there is none that can be read.
func (m Message) List(id FieldID) ([]string, bool) {
	f, _ := m.Field(id)
	if len(f.Value) == 0 {
		return nil, false
	}
	var items []string
	for rest := f.Value[1:]; len(rest) > 0; rest = rest[1+int(rest[0]):] {
		if int(rest[0]) >= len(rest) {
			return nil, false
		}
		items = append(items, string(rest[1:1+int(rest[0])]))
	}
	return items, len(items) == int(f.Value[0])
}

// Places reads the first Location or List of Locations, whichever id names; false if there is none that can be read.
func (m Message) Places(id FieldID) ([]Place, bool) {
	f, _ := m.Field(id)
	rest, count := f.Value, 1
	if id == Locations && len(rest) > 0 {
		rest, count = rest[1:], int(rest[0])
	}
	var places []Place
	for lengths := [...]int{0, 7, 5, 3, 2, 1, 6, 2}; len(rest) > 0; {
		if int(rest[0]) >= len(lengths) || lengths[rest[0]] >= len(rest) {
			return nil, false
		}
		end := 1 + lengths[rest[0]]
		places, rest = append(places, Place{LocationType(rest[0]), rest[1:end:end]}), rest[end:]
	}
	return places, len(places) == count
}

// Accept reads a datagram as 8.1.4 has a receiver do: a message with a bad header or an unknown subtype
// is left out, and so is one that a field overruns. A field that is wrong in itself is left out of its message.
func (d Decoder) Accept(datagram []byte) []Message {
	messages, _ := d.Decode(datagram)
	for i := range messages {
		messages[i].Fields = slices.DeleteFunc(messages[i].Fields, func(f Field) bool {
			return f.ID.fixedLength() != 0 && len(f.Value) != f.ID.fixedLength()
		})
	}
	return messages
}

package codec

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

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

// length is that of the type's value, or -1 for a type that the text does not define.
func (t LocationType) length() int {
	if t > Altitude {
		return -1
	}
	return [...]int{0, 7, 5, 3, 2, 1, 6, 2}[t]
}

// Place is one location.
type Place struct {
	Type  LocationType
	Value []byte
}

// TS 23.032 codes latitude and altitude as a sign and a magnitude, but longitude in two's complement.
const (
	south         = 1 << 23
	depth         = 1 << 15
	latitudeStep  = 90.0 / (1 << 23)
	longitudeStep = 360.0 / (1 << 24)
)

// CoordinatesPlace makes a place from degrees north and east.
func CoordinatesPlace(latitude, longitude float64) Place {
	north, east := uint32(min(math.Abs(latitude)/latitudeStep, south-1)), int32(math.Floor(longitude/longitudeStep))
	if latitude < 0 {
		north |= south
	}
	return Place{Coordinates, []byte{byte(north >> 16), byte(north >> 8), byte(north), byte(east >> 16), byte(east >> 8), byte(east)}}
}

// AltitudePlace makes a place from a height in metres; a depth is negative.
func AltitudePlace(metres int) Place {
	coded := uint16(min(max(metres, -metres), depth-1))
	if metres < 0 {
		coded |= depth
	}
	return Place{Altitude, binary.BigEndian.AppendUint16(nil, coded)}
}

func (p Place) is(t LocationType) bool { return p.Type == t && len(p.Value) == t.length() }

// Coordinates reads degrees north and east; false for a place of another type.
func (p Place) Coordinates() (latitude, longitude float64, ok bool) {
	if !p.is(Coordinates) {
		return 0, 0, false
	}
	north, east := binary.BigEndian.Uint32(p.Value)>>8, int32(binary.BigEndian.Uint32(p.Value[2:])<<8)>>8
	if latitude = float64(north&^south) * latitudeStep; north&south != 0 {
		latitude = -latitude
	}
	return latitude, float64(east) * longitudeStep, true
}

// Altitude reads the height in metres, negative for a depth; false for a place of another type.
func (p Place) Altitude() (metres int, ok bool) {
	if !p.is(Altitude) {
		return 0, false
	}
	coded := int(binary.BigEndian.Uint16(p.Value))
	if coded&depth != 0 {
		return depth - coded, true
	}
	return coded, true
}

// String is the place's type and value.
func (p Place) String() string {
	const eciBits = 1<<28 - 1
	switch v := p.Value; {
	case p.is(NotProvided):
		return "not provided"
	case p.is(ECGI):
		return fmt.Sprintf("ECGI %s cell %d", appfield.PLMN(v), binary.BigEndian.Uint32(v[3:])&eciBits)
	case p.is(TrackingArea):
		return fmt.Sprintf("tracking area %s code %d", appfield.PLMN(v), binary.BigEndian.Uint16(v[3:]))
	case p.is(PLMNID):
		return "PLMN " + appfield.PLMN(v)
	case p.is(MBMSServiceArea):
		return fmt.Sprintf("MBMS service area %d", binary.BigEndian.Uint16(v))
	case p.is(MBSFNAreaID):
		return fmt.Sprintf("MBSFN area %d", v[0])
	case p.is(Coordinates):
		latitude, longitude, _ := p.Coordinates()
		return fmt.Sprintf("latitude %.5f longitude %.5f", latitude, longitude)
	case p.is(Altitude):
		metres, _ := p.Altitude()
		return fmt.Sprintf("altitude %d m", metres)
	}
	return fmt.Sprintf("type %d 0x%x", p.Type, p.Value)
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

// Places reads the first Location or List of Locations, whichever id names; false if there is none that can be read.
func (m Message) Places(id FieldID) ([]Place, bool) {
	f, _ := m.Field(id)
	var places []Place
	if rest, _, reason := eachPlace(f, func(p Place) { places = append(places, p) }); reason != "" || len(rest) > 0 {
		return nil, false
	}
	return places, true
}

// eachPlace visits as many places as the field should hold, and returns what follows them or what is wrong.
func eachPlace(f Field, visit func(Place)) (rest []byte, kind FaultKind, reason string) {
	if len(f.Value) == 0 {
		return nil, BadLocation, "is empty"
	}
	rest, count := f.Value, 1
	if f.ID == Locations {
		rest, count = rest[1:], int(rest[0])
	}
	for range count {
		if len(rest) == 0 {
			return nil, BadList, fewerThanCounted
		}
		t := LocationType(rest[0])
		end := 1 + t.length()
		switch {
		case t > Altitude:
			return nil, BadLocation, fmt.Sprintf("has the unknown type %d", t)
		case end > len(rest):
			return nil, BadLocation, fmt.Sprintf("has %d octets for type %d, not %d", len(rest)-1, t, end-1)
		}
		visit(Place{t, rest[1:end:end]})
		rest = rest[end:]
	}
	return rest, 0, ""
}

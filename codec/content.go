package codec

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

const fewerThanCounted = "holds fewer items than its count says"

// bounds is appfield.Bounds, but for two lengths that a sender who follows the text may give otherwise.
func (d Decoder) bounds(rest []byte) (start, end int) {
	start, end = appfield.Bounds(rest)
	switch id := FieldID(rest[0]); {
	case len(rest) < 4 || !d.later():
	case id == TrackInfo && end-4-int(rest[3]) >= 4 && (end-int(rest[3]))%4 == 0:
		// 8.2.3.13 does not say that the padding of the participant type counts. Without it, the last reference ends the word.
		end = appfield.Padded(end)
	case id == SSRCs && d.has(id) && d.Release < exactLengths && rest[2] == 0 && rest[3] == 0 && rest[1] > 0 && 4+4*int(rest[1]) <= len(rest):
		// Two spare octets and no length: the count stands in its place.
		return 1, 4 + 4*int(rest[1])
	}
	return start, end
}

// content judges what a field with parts holds. It returns the value, less any padding that the
// length counted, and a reason that follows the field's name if it is wrong in itself.
func (d Decoder) content(f Field) (value []byte, kind FaultKind, reason string) {
	var rest []byte
	switch f.ID {
	case TrackInfo:
		return f.Value, BadTrackInfo, trackFlaw(f.Value)
	case FunctionalAlias:
		// 8.2.15 wants the field even of a user who has no alias.
		if value = bytes.TrimRight(f.Value, "\x00"); len(value) > 0 && !isURI(value) {
			reason = fmt.Sprintf(`"%s" is not a URI`, appfield.Escape(value))
		}
		return value, NotURI, reason
	case SSRCs:
		if spare, ok := ssrcsSpare(f.Value); !ok || spare != 1 && d.Release >= exactLengths {
			reason = fmt.Sprintf("has length %d, which does not fit its count", len(f.Value))
		}
	case GrantedUsers, FunctionalAliases, QueuedUsers:
		rest, reason = cutList(f)
	case Location, Locations:
		if rest, kind, reason = eachPlace(f, func(Place) {}); reason != "" {
			return f.Value, kind, reason
		}
	default:
		return f.Value, 0, ""
	}
	padding := len(rest) < 4 && allZero(rest) && (2+len(f.Value))%4 == 0
	switch {
	case reason != "":
	case len(rest) > 0 && !padding && f.ID == Location:
		return f.Value, BadLocation, fmt.Sprintf("has %d octets for type %d, not %d", len(f.Value)-1, f.Value[0], len(f.Value)-1-len(rest))
	case len(rest) > 0 && !padding:
		reason = "holds more than its count says"
	case f.ID != Location && f.Value[0] == 0 && d.Release >= exactLengths:
		reason = "holds no item"
	default:
		end := len(f.Value) - len(rest)
		return f.Value[:end:end], 0, ""
	}
	return f.Value, BadList, reason
}

// hasSpareBits reports whether a field that is otherwise right sets a bit that the text has at zero.
func hasSpareBits(f Field) bool {
	switch v := f.Value; f.ID {
	case FloorPriority:
		return v[1] != 0
	case MessageType:
		return v[0] >= 2*ackBit || v[1] != 0
	case FloorIndicator:
		return binary.BigEndian.Uint16(v)&(MultiTalker-1) != 0
	case SSRC:
		return !allZero(v[4:])
	case SSRCs:
		return v[1] != 0
	case FlowControl:
		// The text calls resuming "1", and some senders take that for the octet's value (ruling R52).
		return v[0]&^ResumeMedia != 0 && v[0] != 1 || v[1] != 0
	}
	return false
}

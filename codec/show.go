package codec

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

// String is the field's name and value, safe to print whatever the device sent.
func (f Field) String() string { return f.ID.String() + ": " + f.ValueString() }

// Show is Field.String, but a field that the release does not define goes by its number and its octets.
func (d Decoder) Show(f Field) string {
	if d.has(f.ID) {
		return f.String()
	}
	return f.ID.number() + ": " + Field{math.MaxUint8, f.Value}.ValueString()
}

// ValueString is the value alone, as String shows it. What cannot be read is shown in hex, and so is Track Info.
func (f Field) ValueString() string {
	if items := f.itemStrings(); len(items) > 0 {
		return strings.Join(items, ", ")
	}
	v := f.Value
	switch {
	case f.ID.holdsIdentity(), f.ID == FunctionalAlias && len(v) > 0:
		return appfield.Escape(v)
	case f.ID == SSRC && len(v) >= 4:
		return ssrcString(binary.BigEndian.Uint32(v))
	case f.ID == RejectCause && len(v) > 2:
		return fmt.Sprintf("%d (%s)", binary.BigEndian.Uint16(v), appfield.Escape(v[2:]))
	case len(v) == 0:
		return "(empty)"
	case len(v) != 2 || f.ID.fixedLength() != 2 && f.ID != RejectCause:
		return fmt.Sprintf("0x%x", v)
	}
	return f.ID.numberString(binary.BigEndian.Uint16(v))
}

// itemStrings shows each item of a list, or a location; nothing of any other field.
func (f Field) itemStrings() []string {
	var shown []string
	switch m := (Message{Fields: []Field{f}}); f.ID {
	case GrantedUsers, FunctionalAliases, QueuedUsers:
		items, _ := m.List(f.ID)
		for _, item := range items {
			shown = append(shown, cmp.Or(appfield.Escape([]byte(item)), "(none)"))
		}
	case SSRCs:
		ssrcs, _ := m.SSRCs()
		for _, ssrc := range ssrcs {
			shown = append(shown, ssrcString(ssrc))
		}
	case Location, Locations:
		places, _ := m.Places(f.ID)
		for _, p := range places {
			shown = append(shown, p.String())
		}
	}
	return shown
}

func (id FieldID) numberString(n uint16) string {
	first := uint8(n >> 8)
	switch id {
	case FloorPriority:
		return strconv.Itoa(int(first))
	case QueueInfo:
		return fmt.Sprintf("position %d, priority %d", first, uint8(n))
	case MessageType:
		return fmt.Sprintf("%d (%s)", first, Type(first))
	case FloorIndicator:
		return indicatorString(n)
	case Duration:
		return fmt.Sprintf("%d s", n)
	case QueuedPurpose:
		return appfield.Named(n, map[uint16]string{CancelRequest: "cancel request", CancelResult: "cancel result", CancelNotification: "cancel notification"})
	case QueuedResult:
		return appfield.Named(n, map[uint16]string{
			0: "removed", 1: "not authorized", 2: "the queue is empty", 3: "none of them is queued",
			4: "some could not be removed", 5: "some are not queued", 255: "unknown reason",
		})
	case FlowControl:
		if first&ResumeMedia != 0 {
			return fmt.Sprintf("0x%02x (resume)", first)
		}
		return fmt.Sprintf("0x%02x (stop)", first)
	}
	return strconv.Itoa(int(n))
}

func ssrcString(ssrc uint32) string { return fmt.Sprintf("0x%08x", ssrc) }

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

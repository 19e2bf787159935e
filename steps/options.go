package steps

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
)

// option is something that may follow "with" in a peer's message.
type option struct {
	words string
	style bench.Style
	bits  uint16
}

func fixedOptions() []option {
	return []option{
		{"no priority", bench.NoPriority, 0}, {"no F bit", bench.NoFBit, 0}, {"no Floor Indicator", bench.NoIndicator, 0},
		{"no SSRC field", bench.NoSSRCField, 0}, {"its fields reversed", bench.Reversed, 0}, {"unknown fields", bench.UnknownFields, 0},
		{"a reject phrase", bench.RejectPhrase, 0}, {"another message before it", bench.SharedDatagram, 0},
		{"the A bit", 0, codec.NormalCall}, {"the B bit", 0, codec.BroadcastCall}, {"the C bit", 0, codec.SystemCall},
		{"the D bit", 0, codec.EmergencyCall}, {"the E bit", 0, codec.ImminentPerilCall},
		{"no acknowledgement asked", 0, 0},
	}
}

// laterOption is one that Release 13 has no rule for. types, if any, are the messages that can have it.
type laterOption struct {
	words string
	types []codec.Type
	set   func(*bench.Message)
}

func laterOptions() []laterOption {
	styled := func(style bench.Style) func(*bench.Message) { return func(m *bench.Message) { m.Style |= style } }
	purpose := func(value uint16) func(*bench.Message) { return func(m *bench.Message) { m.Purpose = value } }
	taken, queued := []codec.Type{codec.FloorTaken}, []codec.Type{codec.QueuedFloorRequests}
	return []laterOption{
		{"the G bit", nil, func(m *bench.Message) { m.Talkers |= codec.DualFloor }},
		{"the I bit", nil, func(m *bench.Message) { m.Talkers |= codec.MultiTalker }},
		{"the device among the talkers", taken, func(m *bench.Message) { m.Talkers, m.Listed = m.Talkers|codec.MultiTalker, true }},
		{"no Granted Party's Identity", taken, styled(bench.NoIdentity)},
		{"no User ID", []codec.Type{codec.FloorRequest, codec.FloorDeny}, styled(bench.NoIdentity)},
		{"the position for a user who is not queued", []codec.Type{codec.FloorQueuePositionInfo}, func(m *bench.Message) { m.Position = codec.NotQueued }},
		{"its own User ID", []codec.Type{codec.FloorQueuePositionInfo}, func(m *bench.Message) { m.OwnUserID = true }},
		{"a cancel request", queued, purpose(codec.CancelRequest)}, {"a cancel result", queued, purpose(codec.CancelResult)},
		{"a cancel notification", queued, purpose(codec.CancelNotification)},
		{"a field of the wrong size", nil, styled(bench.FaultyField)}, {"a field that overruns it", nil, styled(bench.Overrun)},
		{"ones in its padding", nil, styled(bench.DirtyPadding)},
	}
}

// Options lists what may follow "with" in a peer's message, joined by "and".
func Options() []string {
	list := []string{"priority {n}", "the queue {peers}", "acknowledgement asked"}
	for _, o := range fixedOptions() {
		list = append(list, o.words)
	}
	for _, o := range laterOptions() {
		list = append(list, o.words)
	}
	return list
}

var (
	optionSeparator = regexp.MustCompile(`(?i) and |, `)
	valuedOption    = regexp.MustCompile(`^(?i:priority (\d{1,9})|the queue ((?:` + peerPattern + `)(?: then (?:` + peerPattern + `))*))$`)
)

func (a *args) options(m *bench.Message) {
	text, fixed, later := a.next(), fixedOptions(), laterOptions()
	if text == "" {
		return
	}
	for _, words := range optionSeparator.Split(text, -1) {
		at := slices.IndexFunc(fixed, func(o option) bool { return strings.EqualFold(o.words, words) })
		laterAt := slices.IndexFunc(later, func(o laterOption) bool { return strings.EqualFold(o.words, words) })
		switch valued := valuedOption.FindStringSubmatch(words); {
		case at >= 0:
			m.Style, m.CallType = m.Style|fixed[at].style, m.CallType|fixed[at].bits
		case laterAt >= 0:
			a.needsLaterRelease(strconv.Quote(words))
			if later[laterAt].set(m); later[laterAt].types != nil && !slices.Contains(later[laterAt].types, m.Type) {
				a.refuse(fmt.Sprintf("%v cannot be sent with %q", m.Type, words))
			}
		case strings.EqualFold(words, "acknowledgement asked"):
			if m.AckRequired = true; !m.Type.MayRequireAck() {
				a.refuse(m.Type.String() + " cannot ask for an acknowledgement")
			}
		case valued == nil:
			a.refuse(fmt.Sprintf("a message cannot be sent with %q; it can with: %s", words, strings.Join(Options(), "; ")))
		case valued[1] != "":
			m.Priority = uint8(a.parse(valued[1], math.MaxUint8))
		default:
			m.Queue = peersIn(valued[2])
		}
	}
}

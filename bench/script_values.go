package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// nothing is a script's word for a value that is not there.
const nothing = "none"

// Quote writes text for a script. Any octet that could end a value, a step or a line becomes %XX.
func Quote(text string) string {
	out := []byte{'"'}
	for _, c := range []byte(text) {
		if 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(":@._+-/;=", c) >= 0 {
			out = append(out, c)
		} else {
			out = fmt.Appendf(out, "%%%02X", c)
		}
	}
	return string(out) + `"`
}

// Hex writes an SSRC for a script.
func Hex(ssrc uint32) string { return fmt.Sprintf("0x%08X", ssrc) }

func ifThere(value string, there bool) string {
	if !there {
		return nothing
	}
	return value
}

// ItemOf is what a message says of one item, whatever its layout. It reports whether there is such an item.
func ItemOf(m codec.Message, item string) (string, bool) {
	listed := func(part func(codec.Queued) string) (string, bool) {
		var values []string
		queue := m.Queue()
		slices.SortStableFunc(queue, func(a, b codec.Queued) int { return cmp.Compare(a.Position, b.Position) })
		for _, q := range queue {
			values = append(values, part(q))
		}
		return cmp.Or(strings.Join(values, " "), nothing), true
	}
	item = strings.ToLower(item)
	if id, ok := map[string]codec.FieldID{"user-id": codec.UserID, "granted-party": codec.GrantedPartysIdentity}[item]; ok {
		value, there := m.Text(id)
		return ifThere(Quote(value), there), true
	}
	if id, ok := map[string]codec.FieldID{"priority": codec.FloorPriority, "message-type": codec.MessageType, "flow": codec.FlowControl}[item]; ok {
		value, _, there := m.Octets(id)
		return ifThere(strconv.Itoa(int(value)), there), true
	}
	if id, ok := map[string]codec.FieldID{"duration": codec.Duration, "cause": codec.RejectCause, "source": codec.Source, "purpose": codec.QueuedPurpose}[item]; ok {
		value, there := m.Uint16(id)
		return ifThere(strconv.Itoa(int(value)), there), true
	}
	switch item {
	case "header":
		return Hex(m.SSRC), true
	case "ssrc":
		return Hex(m.Grantee()), true
	case "indicator":
		bits, ok := m.Uint16(codec.FloorIndicator)
		return ifThere(fmt.Sprintf("0x%04X", bits&codec.CallTypeBits), ok), true
	case "dual-floor":
		bits, _ := m.Uint16(codec.FloorIndicator)
		return strconv.Itoa(int(bits & codec.DualFloor / codec.DualFloor)), true
	case "location":
		return ifThere("yes", hasLocation(m)), true
	case "users":
		users, _ := m.List(codec.QueuedUsers)
		for i, user := range users {
			users[i] = Quote(user)
		}
		return cmp.Or(strings.Join(slices.Sorted(slices.Values(users)), " "), nothing), true
	case "queued-user-id":
		return listed(func(q codec.Queued) string { return ifThere(Quote(q.UserID), q.HasUserID) })
	case "queued-ssrc":
		return listed(func(q codec.Queued) string { return ifThere(Hex(q.SSRC), q.HasSSRC) })
	case "queue-position":
		return listed(func(q codec.Queued) string { return ifThere(strconv.Itoa(int(q.Position)), q.HasInfo) })
	case "queue-priority":
		return listed(func(q codec.Queued) string { return ifThere(strconv.Itoa(int(q.Priority)), q.HasInfo) })
	}
	return "", false
}

// PartOf is one part of a reported state: "state", "arbitrator", "candidate", "queue", or a timer
// or counter by name. It reports whether the device gave that part.
func PartOf(state device.State, part string) (string, bool) {
	stored := func(ssrc *uint32) string {
		if ssrc == nil {
			return nothing
		}
		return Hex(*ssrc)
	}
	switch name := strings.ToUpper(part); {
	case name == "STATE":
		return "'" + state.Name + "'", state.Name != ""
	case name == "ARBITRATOR":
		return stored(state.Current), state.HasCurrent
	case name == "CANDIDATE":
		return stored(state.Candidate), state.HasCandidate
	case name == "QUEUE":
		users := make([]string, len(state.Queue))
		for i, user := range state.Queue {
			users[i] = Quote(user)
		}
		return cmp.Or(strings.Join(users, " "), nothing), state.Queue != nil
	case !strings.HasPrefix(name, "T"):
		value, ok := state.Counters[name]
		return strconv.Itoa(value), ok
	case slices.ContainsFunc(state.Timers, func(t string) bool { return strings.EqualFold(t, name) }):
		return "running", true
	}
	return "stopped", state.Timers != nil
}

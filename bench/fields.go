package bench

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
)

// What a field's right value may depend on: nothing, or what the device has stored.
const (
	ownField    variables = 0
	storedField           = tester.Fields | queueVariable | arbitratorVariable
)

// field judges the message that the device was last said to send. expected is
// worked out only on failure.
func (p *Play) field(relies variables, holds func(m codec.Message) bool, expected func() string) {
	if !p.judging() {
		return
	}
	switch m := p.subject; {
	case m == nil:
		p.x.NotReached("the message did not come", p.took.Hi)
	case holds(m.Message):
		p.x.Note(Pass, ByWire, "")
	default:
		p.x.Refute(tester.Deviation{Evidence: ByWire, Variable: tester.Fields, Relies: relies, Expected: m.Name + " with " + expected(), Got: m.String(), At: m.At})
	}
}

// reliesOn says what it takes to name someone rightly. The device and the sender of the When need nothing stored.
func (p *Play) reliesOn(who Party) variables {
	if who == Device || who == p.input.From {
		return ownField
	}
	return storedField
}

func words(text string) func() string { return func() string { return text } }

// HasUser judges a field that holds an MCPTT ID.
func (p *Play) HasUser(id codec.FieldID, who Party) {
	who = p.substitute(who)
	p.field(p.reliesOn(who), func(m codec.Message) bool {
		text, ok := m.Text(id)
		return ok && text == p.b.userIDOf(who)
	}, func() string { return codec.TextField(id, p.b.userIDOf(who)).String() })
}

// SSRCPlace says where a message may carry an SSRC.
type SSRCPlace int

// The places.
const (
	AsGrantee       SSRCPlace = iota // the SSRC field or, without one, the header (ruling F1)
	InField                          // the SSRC field
	InHeader                         // the header
	InFieldOrHeader                  // either (ruling F2)
)

// HasSSRC judges that the message carries someone's SSRC.
func (p *Play) HasSSRC(who Party, place SSRCPlace) {
	who = p.substitute(who)
	p.field(p.reliesOn(who), func(m codec.Message) bool {
		want := p.b.ssrcOf(who)
		switch place {
		case InField:
			f, ok := m.Field(codec.SSRC)
			return ok && len(f.Value) >= 4 && slices.Equal(f.Value[:4], codec.SSRCField(want).Value[:4])
		case InHeader:
			return m.SSRC == want
		case InFieldOrHeader:
			return m.SSRC == want || m.Grantee() == want
		default:
			return m.Grantee() == want
		}
	}, func() string { return fmt.Sprintf("the SSRC of %v, 0x%08X", who, p.b.ssrcOf(who)) })
}

// HasNumber judges a field whose value starts with a number.
func (p *Play) HasNumber(id codec.FieldID, want int) {
	relies := ownField
	if id == codec.RejectCause {
		relies = storedField
	}
	p.field(relies, func(m codec.Message) bool {
		if id == codec.FloorPriority || id == codec.MessageType {
			first, _, ok := m.Octets(id)
			// A request without the field has priority 0 (ruling F4).
			return int(first) == want && (ok || m.Type == codec.FloorRequest)
		}
		value, ok := m.Uint16(id)
		return ok && int(value) == want
	}, func() string { return id.String() + " " + strconv.Itoa(want) })
}

// HasField judges that the message has a field, whatever its value.
func (p *Play) HasField(id codec.FieldID) {
	p.field(ownField, func(m codec.Message) bool { _, ok := m.Field(id); return ok }, func() string { return "a " + id.String() + " field" })
}

// HasDuration judges the Duration field against the device's configuration.
func (p *Play) HasDuration() { p.HasNumber(codec.Duration, int(p.config.MaxDuration/time.Second)) }

// HasAllowedPriority judges that a request asks for no more than the user is allowed.
func (p *Play) HasAllowedPriority() {
	p.field(ownField, func(m codec.Message) bool {
		priority, _, _ := m.Octets(codec.FloorPriority)
		return priority <= p.config.MaxPriority
	}, func() string { return fmt.Sprintf("a Floor Priority of at most %d", p.config.MaxPriority) })
}

// HasRejectPhrase judges that the reject cause is followed by a phrase.
func (p *Play) HasRejectPhrase() {
	p.field(ownField, func(m codec.Message) bool { text, _ := m.Text(codec.RejectCause); return text != "" }, words("a reject phrase"))
}

// IndicatesCall judges that the Floor Indicator shows the call's type. A normal call needs none.
func (p *Play) IndicatesCall() {
	want := callBits(p.model.call) & codec.CallTypeBits
	if p.judging() && want == 0 && p.subject != nil {
		if bits, _ := p.subject.Message.Uint16(codec.FloorIndicator); bits&codec.CallTypeBits == 0 {
			p.x.Note(NotApplicable, "", "a normal call needs no Floor Indicator")
			return
		}
	}
	p.field(callVariable, func(m codec.Message) bool { return indicates(m, p.model.call) }, func() string { return fmt.Sprintf("a Floor Indicator whose bits B to E are 0x%04X", want) })
}

// IndicatesNormalCall judges a Floor Release's indicator (ruling F3).
func (p *Play) IndicatesNormalCall() {
	if p.judging() && callBits(p.model.call) != codec.NormalCall {
		p.x.Note(NotApplicable, "", "the Floor Indicator is laid down here for a normal call only")
		return
	}
	p.field(ownField, func(m codec.Message) bool {
		bits, ok := m.Uint16(codec.FloorIndicator)
		return ok && bits&codec.CallTypeBits == 0
	}, words("a Floor Indicator with none of the bits B to E"))
}

// isPlace reports whether a position can mean the nth place. Where counting starts is only advice (ruling A5).
func isPlace(position uint8, n int, fromOne bool) bool {
	return int(position) == n || !fromOne && int(position) == n-1 || position == codec.PositionUndisclosed
}

// HasPosition judges the position in a message's one Queue Info.
func (p *Play) HasPosition(n int, fromOne bool) {
	if len(p.substituted.peers()) > 1 {
		return
	}
	p.field(storedField, func(m codec.Message) bool {
		position, _, ok := m.Octets(codec.QueueInfo)
		return ok && isPlace(position, n, fromOne)
	}, func() string { return fmt.Sprintf("queue position %d", n) })
}

// HasQueuePriority judges the priority in a message's one Queue Info.
func (p *Play) HasQueuePriority(want int) {
	if !p.queueAsWritten() {
		return
	}
	p.field(storedField, func(m codec.Message) bool {
		_, priority, ok := m.Octets(codec.QueueInfo)
		return ok && int(priority) == want
	}, func() string { return fmt.Sprintf("priority %d in Queue Info", want) })
}

// Listed is one of the things that a Floor Granted says of each waiting user.
type Listed string

// What a grant lists, in the words of the step phrase.
const (
	ListedUserIDs          Listed = "Queued User IDs"
	ListedSSRCs            Listed = "SSRCs"
	ListedPositions        Listed = "queue positions"
	ListedPositionsFromOne Listed = "queue positions from 1"
	ListedPriorities       Listed = "queue priorities"
)

// Lists judges what a Floor Granted says of the waiting users, who are given in their order.
func (p *Play) Lists(what Listed, users []Party) {
	if users = p.substituteAll(users); len(p.substituted.peers()) > 1 {
		return
	}
	p.field(storedField, func(m codec.Message) bool {
		listed := m.Queue()
		for i, who := range users {
			entry, ok := p.entryOf(listed, who, i)
			var priority uint8
			if at := p.model.place(who); at >= 0 {
				priority = p.model.queue[at].priority
			}
			switch what {
			case ListedUserIDs:
				ok = ok && entry.UserID == p.b.userIDOf(who)
			case ListedSSRCs:
				ok = ok && entry.HasSSRC && entry.SSRC == p.b.ssrcOf(who)
			case ListedPriorities:
				ok = ok && entry.HasInfo && entry.Priority == priority
			default:
				ok = ok && entry.HasInfo && isPlace(entry.Position, i+1, what == ListedPositionsFromOne) && !sharesPlace(listed, entry)
			}
			if !ok {
				return false
			}
		}
		return true
	}, func() string { return fmt.Sprintf("the %s of %s", what, listOf(users)) })
}

func sharesPlace(listed []codec.Queued, entry codec.Queued) bool {
	return entry.Position != codec.PositionUndisclosed &&
		slices.ContainsFunc(listed, func(other codec.Queued) bool {
			return other != entry && other.HasInfo && other.Position == entry.Position
		})
}

// entryOf finds a user in a list by whatever is right about its entry, so that one wrong field fails only its own check.
func (p *Play) entryOf(listed []codec.Queued, who Party, place int) (codec.Queued, bool) {
	for _, entry := range listed {
		if entry.UserID == p.b.userIDOf(who) || entry.HasSSRC && entry.SSRC == p.b.ssrcOf(who) {
			return entry, true
		}
	}
	if place < len(listed) {
		return listed[place], true
	}
	return codec.Queued{}, false
}

// showsQueue reports whether a grant goes to the model's grantee and lists the model's queue.
// It forgives a field that is missing, which is for the grant's own scenario to judge.
func (p *Play) showsQueue(m codec.Message) bool {
	is := func(who Party, id string, ssrc uint32) bool {
		return id == p.b.userIDOf(who) || ssrc == p.b.ssrcOf(who)
	}
	listed := m.Queue()
	slices.SortStableFunc(listed, func(a, b codec.Queued) int { return cmp.Compare(a.Position, b.Position) })
	id, _ := m.Text(codec.UserID)
	return is(p.model.grantee, id, m.Grantee()) && slices.EqualFunc(listed, p.model.queue, func(entry codec.Queued, w waiter) bool {
		return is(w.who, entry.UserID, entry.SSRC)
	})
}

func listOf(users []Party) string {
	names := make([]string, len(users))
	for i, who := range users {
		names[i] = who.String()
	}
	return cmp.Or(strings.Join(names, " then "), "nobody")
}

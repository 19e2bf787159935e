package serverbench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// field is something that the catalogue can ask of a message's fields.
type field struct {
	// judge says what a message should have had, if it has not; "" if it is right.
	judge func(p *Play, m *packet, c *content) (expected string)
	// idle says why there is nothing to judge; "" if there is.
	idle func(p *Play, m *packet, c *content) string
	// relies is what its value may come of. That it is missing, or has nobody's value, comes of nothing before.
	relies tester.Variables
	id     codec.FieldID
	hasID  bool
	// bits are those of the Floor Indicator that it demands.
	bits uint16
}

func hex(ssrc uint32) string { return fmt.Sprintf("0x%08x", ssrc) }

func unless(right bool, format string, values ...fmt.Stringer) string {
	for i := 0; !right && i < len(values); i++ {
		format = strings.Replace(format, "%", values[i].String(), 1)
	}
	return wording.Either(right, "", format)
}

// number words a value for unless.
type number int

func (n number) String() string { return fmt.Sprint(int(n)) }

func numberField(id codec.FieldID, relies tester.Variables, values ...uint16) *field {
	return &field{relies: relies, judge: func(_ *Play, m *packet, _ *content) string {
		if got, ok := m.Uint16(id); ok && slices.Contains(values, got) {
			return ""
		}
		return id.String() + " " + strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", " or ")
	}}
}

func bitField(bit uint16, name string, floor sharing) *field {
	return &field{
		bits: bit, relies: whoTalks,
		idle: func(p *Play, _ *packet, _ *content) string {
			return unless(p.state.call.floor == floor, "the group has no use for the "+name+" bit")
		},
		judge: func(_ *Play, m *packet, _ *content) string {
			bits, _ := m.Uint16(codec.FloorIndicator)
			return unless(bits&bit != 0, "a Floor Indicator with the "+name+" bit")
		},
	}
}

func fields() map[string]*field {
	cause := func(values ...uint16) *field { return numberField(codec.RejectCause, tester.State, values...) }
	normal := func(p *Play, _ *packet, _ *content) string {
		return unless(p.state.call.bits != 0, "the call is a normal one")
	}
	all := map[string]*field{
		"duration":      {judge: func(_ *Play, m *packet, c *content) string { return judgeDuration(m, c.least, c.most) }},
		"duration-left": {judge: func(_ *Play, m *packet, c *content) string { return judgeDuration(m, c.left, c.most) }},
		"priority":      {judge: judgePriority, relies: priorityVariable | whoTalks},
		"priority-value": {judge: judgePriorityValue, relies: priorityVariable | whoTalks, idle: func(_ *Play, m *packet, c *content) string {
			_, has := m.Field(codec.FloorPriority)
			return unless(has && !c.implicit, "the request's priority is the server's choice, or the message has none")
		}},
		"track-info": {judge: judgeTrack, relies: trackVariable, idle: func(_ *Play, _ *packet, c *content) string { return unless(c.track != 0, "there was no Track Info") }},
		"indicator":  {relies: callVariable, idle: normal, judge: func(p *Play, m *packet, _ *content) string { return judgeIndicator(m, p.state.call.bits) }},
		"same-indicator": {judge: judgeFirstIndicator,
			idle: func(p *Play, _ *packet, c *content) string {
				return unless(c.firstBits&codec.CallTypeBits == p.state.call.bits && p.state.call.bits != 0, "the call is a normal one, or has been upgraded")
			}},
		"old-indicator": {judge: judgeFirstIndicator,
			idle: func(p *Play, _ *packet, c *content) string {
				return unless(c.firstBits&codec.CallTypeBits != p.state.call.bits, "the call has not been upgraded")
			}},
		"no-other-indicator": {judge: judgeAnyIndicator, relies: callVariable},
		"g-bit":              bitField(codec.DualFloor, "G", dualFloor), "i-bit": bitField(codec.MultiTalker, "I", multiTalker),

		"audio-ssrc": {judge: judgeAudioSSRC, relies: whoTalks},
		"same-audio-ssrc": {relies: whoTalks, judge: func(p *Play, m *packet, c *content) string {
			if _, has := m.GranteeField(); !has {
				return ""
			}
			return judgeAudioSSRC(p, m, c)
		}},
		"party": {judge: judgeParty, relies: whoTalks}, "location": {judge: judgeLocation, relies: whoTalks},
		"sequence-number": {judge: func(_ *Play, m *packet, _ *content) string {
			got, ok := m.Uint16(codec.SequenceNumber)
			return unless(ok && (!m.numbered || int16(got-m.previous) > 0), "a Message Sequence Number"+unless(!m.numbered, " after %", number(m.previous)))
		}},
		"permission": {relies: callVariable, judge: func(p *Play, m *packet, _ *content) string {
			got, has := m.Uint16(codec.PermissionToRequest)
			if p.state.call.broadcast() {
				return unless(has && got == 0, "Permission to Request the Floor 0")
			}
			return unless(!has || got == 1 || p.state.peers[m.to].receiveOnly, "no Permission to Request the Floor, or 1")
		}},
		"users": {judge: judgeUsers, relies: whoTalks}, "ssrcs": {judge: judgeSSRCs, relies: whoTalks},
		"locations": {judge: judgeLocations, relies: whoTalks},
		"ssrc": {relies: whoTalks | tester.Timers, judge: func(p *Play, m *packet, c *content) string {
			got, has := m.GranteeField()
			return unless(has && (got == c.talker.ssrc() || p.audio[c.talker].fits(got)), "an SSRC of %", c.talker)
		}},
		"user-id": {relies: whoTalks | tester.Timers, judge: func(p *Play, m *packet, c *content) string {
			got, _ := m.Text(codec.UserID)
			return unless(got == p.userID(c.talker), "the User ID of %", c.talker)
		}},

		"cause":   {relies: whyRevoked, judge: func(p *Play, m *packet, c *content) string { return p.judgeCause(m, uint16(c.cause)) }},
		"cause-1": cause(1), "cause-2": cause(2), "cause-7": cause(7), "cause-1-or-5": cause(1, 5),
		"cause-3": {relies: tester.State, judge: func(p *Play, m *packet, c *content) string {
			// The only participant of a call, if it may only listen, fits two paragraphs.
			if m.kind != floorRevoke && p.state.peers[m.to].receiveOnly {
				return cause(3, 5).judge(p, m, c)
			}
			return cause(3).judge(p, m, c)
		}},
		"cause-5": {relies: tester.State, judge: func(p *Play, m *packet, c *content) string {
			// A broadcast's listener with neither queueing nor a priority fits two paragraphs (S30).
			if t := p.state.peers[m.to].terms; p.state.call.broadcast() && p.state.general != floorIdle && t.noQueueing && t.noPriority {
				return cause(1, 5).judge(p, m, c)
			}
			return cause(5).judge(p, m, c)
		}},
		"message-type": {judge: func(_ *Play, m *packet, c *content) string {
			got, _, ok := m.Octets(codec.MessageType)
			return unless(ok && got == uint8(c.acks), "Message Type %", number(c.acks))
		}},
		"source":   numberField(codec.Source, 0, 2),
		"position": {judge: judgePosition, relies: queueVariable},
		"head-is-1": {relies: queueVariable, judge: func(p *Play, _ *packet, _ *content) string { return unless(p.head == 1, "positions that count from 1") },
			idle: func(p *Play, _ *packet, _ *content) string {
				return unless(p.knowsHead, "the server gives no position")
			}},
		"purpose-1": numberField(codec.QueuedPurpose, 0, codec.CancelResult), "purpose-2": numberField(codec.QueuedPurpose, 0, codec.CancelNotification),
		"code": {relies: queueVariable, judge: func(p *Play, m *packet, c *content) string {
			return numberField(codec.QueuedResult, 0, uint16(c.result)).judge(p, m, c)
		}},
	}
	for id, names := range map[codec.FieldID]string{
		codec.FloorPriority: "priority", codec.GrantedPartysIdentity: "party", codec.Location: "location", codec.UserID: "user-id",
		codec.RejectCause: "cause cause-1 cause-2 cause-3 cause-5 cause-7 cause-1-or-5", codec.QueueInfo: "position", codec.QueuedResult: "code",
		codec.SSRC: "audio-ssrc same-audio-ssrc ssrc", codec.TrackInfo: "track-info",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name].id, all[name].hasID = id, true
		}
	}
	return all
}

// learn keeps what later messages must agree with.
func (p *Play) learn(m *packet) {
	o := m.owed
	ssrc, has := m.GranteeField()
	position, _, hasPosition := m.Octets(codec.QueueInfo)
	switch {
	case m.kind == floorRevoke && (p.last.kind != expiry || p.last.timer != t8):
		p.revokes[m.to] = m
	case !p.event.granting && m.kind != positionInfo:
	case m.kind == floorGranted && (has || !p.last.granted):
		p.audio[m.to].granted = audioSSRC{ssrc, has}
	case m.kind == floorTakenKind && o.talker != Nobody:
		p.audio[o.talker].announced = audioSSRC{ssrc, has}
	case hasPosition && !p.knowsHead && o.position == 1 && position <= 1:
		p.head, p.knowsHead = position, true
	}
}

// inspect judges the fields of all that has come of the last reaction, whatever the scenario is about.
func (p *Play) inspect() {
	for _, m := range p.came {
		if m == nil || m.Message == nil || m.Message.kind == media {
			continue
		}
		o, listed := m.Message.owed, false
		for _, st := range o.step.fields {
			if !p.isLike(o, m.Message) && st.field != p.b.edition.fields["party"] && st.field != p.b.edition.fields["user-id"] && st.field.relies != 0 {
				// It is about another user.
				continue
			}
			listed = listed || strings.HasSuffix(st.ID, "indicator")
			if expected := p.judgeField(st.field, m.Message); expected != "" && (o.weight != tester.Open || st.weight == tester.Binding) {
				// Its own scenario will show it if it is always wrong. Here it may come of anything on the way.
				p.inPassing(st.Requirement, p.wrongField(m, expected, tester.Fields, wording.Either(p.reliesFor(st.field, m.Message) == 0, 0, allVariables)))
			}
		}
		stale := o.kind == floorRevoke && o.firstBits&codec.CallTypeBits != p.state.call.bits
		if expected := judgeAnyIndicator(p, m.Message, nil); expected != "" && !stale && !p.repeats(m.Message, codec.FloorIndicator) && (!listed || p.state.call.bits == 0) {
			blamed := p.b.edition.cat.Requirement("8.2.3.15/kind-of-call")
			if at := slices.IndexFunc(o.step.fields, func(st *step) bool { return strings.HasSuffix(st.ID, "indicator") }); at >= 0 {
				blamed = o.step.fields[at].Requirement
			}
			p.inPassing(blamed, p.wrongField(m, expected, tester.Fields, p.reliesFor(p.b.edition.fields["indicator"], m.Message)))
		}
	}
}

func (p *Play) judgeField(f *field, m *packet) string {
	if f.idle != nil && f.idle(p, m, &m.owed.content) != "" {
		return ""
	}
	return f.judge(p, m, &m.owed.content)
}

func (p *Play) wrongField(m *received, expected string, variable, relies tester.Variables) tester.Deviation {
	return tester.Deviation{Evidence: tester.ByWire, Variable: variable, Relies: p.relevant(relies), Expected: expected, Got: addressed(m), At: m.At}
}

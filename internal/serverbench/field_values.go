package serverbench

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
)

// repeats reports whether a Floor Revoke is a repeat that has a field as the first had it. If that is wrong, the first is at fault.
func (p *Play) repeats(m *packet, id codec.FieldID) bool {
	first := p.revokes[m.to]
	if first == nil || first == m || m.kind != floorRevoke {
		return false
	}
	own, _ := m.Field(id)
	firsts, _ := first.Field(id)
	return sameField(own, firsts)
}

func (p *Play) judgeCause(m *packet, values ...uint16) string {
	if p.repeats(m, codec.RejectCause) {
		return ""
	}
	return numberField(codec.RejectCause, 0, values...).judge(p, m, nil)
}

func judgeFirstIndicator(p *Play, m *packet, c *content) string {
	if p.repeats(m, codec.FloorIndicator) {
		return ""
	}
	return judgeIndicator(m, c.firstBits&codec.CallTypeBits)
}

// judgeDuration allows for rounding either way (S25).
func judgeDuration(m *packet, least, most timeSpan) string {
	low, high := number(max(least, 0)/time.Second), number((most+time.Second-1)/time.Second)
	got, ok := m.Uint16(codec.Duration)
	if low == high {
		return unless(ok && number(got) == low, "a Duration of % s", low)
	}
	return unless(ok && low <= number(got) && number(got) <= high, "a Duration of % to % s", low, high)
}

func judgePriority(p *Play, m *packet, c *content) string {
	if m.kind != positionInfo {
		got, _, ok := m.Octets(codec.FloorPriority)
		// Nothing limits the priority of a user who has negotiated none, or of one who cuts in (S17, S45).
		free := p.state.call.floor == cutIn || p.state.peers[m.to].noPriority
		return unless(ok && (got <= c.highest || free), "a Floor Priority of at most %", number(c.highest))
	}
	position, got, ok := m.Octets(codec.QueueInfo)
	return unless(ok && (got == c.priority || c.implicit || c.position == 0 || position == codec.NotQueued), "Queue Info with priority %", number(c.priority))
}

func judgePriorityValue(_ *Play, m *packet, c *content) string {
	got, _, _ := m.Octets(codec.FloorPriority)
	return unless(got == c.priority, "Floor Priority %", number(c.priority))
}

func judgeTrack(_ *Play, m *packet, c *content) string {
	sent := codec.Message{Fields: []codec.Field{trackField(c.track)}}
	want, _ := sent.Track()
	got, ok := m.Track()
	return unless(ok && got.Queueing == want.Queueing && got.ParticipantType == want.ParticipantType && slices.Equal(got.References, want.References), "Track Info %", want)
}

func judgeIndicator(m *packet, want uint16) string {
	got, _ := m.Uint16(codec.FloorIndicator)
	if got&codec.CallTypeBits == want {
		return ""
	}
	return "a Floor Indicator for a call that is " + strings.Join(callWords(want), " and ") + unless(want != 0, "normal")
}

// judgeAnyIndicator is for where the Floor Indicator need not be there (S57).
func judgeAnyIndicator(p *Play, m *packet, _ *content) string {
	bits, has := m.Uint16(codec.FloorIndicator)
	if p.state.call.floor == singleFloor && bits&(codec.DualFloor|codec.MultiTalker) != 0 {
		return "no G or I bit"
	} else if !has {
		return ""
	}
	return judgeIndicator(m, p.state.call.bits)
}

// fits reports whether an SSRC is one that the talker is known by, or nothing is known.
func (a audioSSRCs) fits(ssrc uint32) bool {
	return !a.granted.known && !a.announced.known || a.granted == audioSSRC{ssrc, true} || a.announced == audioSSRC{ssrc, true}
}

func judgeAudioSSRC(p *Play, m *packet, c *content) string {
	got, has := m.GranteeField()
	whose := c.talkers
	if c.talker != Nobody {
		whose = SetOf(c.talker)
	}
	switch granted := p.audio[c.talker].granted; {
	case !has && m.kind == floorTakenKind && p.state.talkers().count() > 1:
		// S78
		return judgeSSRCs(p, m, c)
	case !has:
		return "the talker's audio SSRC"
	case m.kind == floorGranted && p.event.granting:
		for other := range (p.state.permittedOnes() &^ whose).each() {
			if p.audio[other].granted == (audioSSRC{got, true}) {
				return "an audio SSRC that " + other.String() + " does not have"
			}
		}
		return ""
	case p.event.granting && granted.known && c.talker != Nobody:
		return unless(got == granted.ssrc, "the audio SSRC of the grant, "+hex(granted.ssrc))
	}
	return unless(slices.ContainsFunc(slices.Collect(whose.each()), func(who Peer) bool { return p.audio[who].fits(got) }), "the audio SSRC that % was granted", whose)
}

func judgeParty(p *Play, m *packet, c *content) string {
	got, _ := m.Text(codec.GrantedPartysIdentity)
	whose := c.talkers
	if c.talker != Nobody {
		whose = SetOf(c.talker)
	}
	listed, _ := m.List(codec.GrantedUsers)
	return unless(slices.ContainsFunc(slices.Collect(whose.each()), func(who Peer) bool {
		return got == p.userID(who) || c.talker == Nobody && whose.count() > 1 && slices.Contains(listed, p.userID(who))
	}), "% as the granted party", whose)
}

func judgeLocation(_ *Play, m *packet, c *content) string {
	places, _ := m.Places(codec.Location)
	return unless(len(places) == 1 && isPlace(places[0], c.place), "a Location: the request's, or one that is not provided")
}

func isPlace(got codec.Place, n uint8) bool {
	want := placeOf(n)
	return got.Type == codec.NotProvided || got.Type == want.Type && bytes.Equal(got.Value, want.Value)
}

func judgeLocations(p *Play, m *packet, c *content) string {
	places, _ := m.Places(codec.Locations)
	right := len(places) == c.talkers.count()
	for _, place := range places {
		right = right && slices.ContainsFunc(slices.Collect(c.talkers.each()), func(who Peer) bool { return isPlace(place, p.state.peers[who].place) })
	}
	return unless(right, "a List of Locations with one for each of %: the request's, or one that is not provided", c.talkers)
}

func judgeUsers(p *Play, m *packet, c *content) string {
	got, _ := m.List(codec.GrantedUsers)
	right := len(got) == c.talkers.count()
	for who := range c.talkers.each() {
		right = right && slices.Contains(got, p.userID(who))
	}
	return unless(right, "a List of Granted Users with %", c.talkers)
}

func judgeSSRCs(p *Play, m *packet, c *content) string {
	got, _ := m.SSRCs()
	right := len(got) == c.talkers.count()
	for who := range c.talkers.each() {
		if granted := p.audio[who].granted; who == c.talker && granted.known {
			right = right && slices.Contains(got, granted.ssrc)
		}
		right = right && slices.ContainsFunc(got, p.audio[who].fits)
	}
	return unless(right, "a List of SSRCs with the audio SSRCs of %", c.talkers)
}

// judgePosition allows for a server that counts from 0, or withholds the position (S39).
func judgePosition(p *Play, m *packet, c *content) string {
	got, _, ok := m.Octets(codec.QueueInfo)
	if c.position == 0 {
		return unless(ok && got == codec.NotQueued, "Queue Info with position 254")
	}
	right := got == codec.PositionUndisclosed || p.knowsHead && got == c.position-1+p.head || !p.knowsHead && (got == c.position || got == c.position-1)
	return unless(ok && right, "Queue Info with position %", number(c.position))
}

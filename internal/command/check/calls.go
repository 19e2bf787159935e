package check

import (
	"cmp"
	"encoding/binary"
	"net/netip"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

const (
	// Past these limits, further participants are counted and not judged.
	maxParticipants, maxPerChannel = 2000, 200
	// maxProvisional is for how many datagrams a unicast call may still turn out to be on-network.
	maxProvisional = 6
	// laterFeatures are the bits of dual floor and multi-talker, which Release 13 does not have.
	laterFeatures = codec.DualFloor | codec.MultiTalker
)

// call is one off-network channel, or the participants that one server speaks to under one SSRC.
type call struct {
	*rules
	// address is the group's or the server's.
	address      netip.AddrPort
	participants []*participant
	feed         feed
	talk         talk
	first, last  place
	// mediaTo is where a participant's media was seen to go.
	mediaTo netip.AddrPort
	// provisional holds a unicast call's first datagrams, while it may be on-network after all.
	provisional []*floorDatagram
	previous    *floorDatagram
	// announced is zero unless call control was seen.
	announced announcement
	// badIDs means that a user gave a bad MCPTT ID or none, which others are right to repeat.
	badIDs bool
}

type serverKey struct {
	host  netip.Addr
	ssrc  uint32
	known bool
}

func isGroup(a netip.Addr) bool { return a.IsMulticast() || a.Is4() && a.As4()[3] == 255 }

// floor sorts a datagram of floor messages into its call.
func (c *checker) floor(d *floorDatagram) {
	if d.decode(c.decoder); d.cut {
		c.counts.cut++
	}
	if slices.ContainsFunc(d.faults, func(f codec.Fault) bool { return f.Kind == codec.UnknownSubtype }) {
		c.counts.laterRelease++
	}
	known, group := c.channels[d.dst], isGroup(d.dst.Addr())
	if known == nil && !group {
		known = c.channels[d.src]
	}
	marked := c.Mode != device.OffNetwork && slices.ContainsFunc(d.messages, isOnNetwork)
	_, announced := c.announced[d.dst]
	switch {
	case announced && c.Mode != device.OnNetwork:
		c.offNetwork(known, d)
	case c.links[[2]netip.AddrPort{d.src, d.dst}] != nil, c.links[[2]netip.AddrPort{d.dst, d.src}] != nil:
		c.onNetwork(d)
	case group && (c.Mode == device.OnNetwork || known == nil && c.Mode == "" && slices.ContainsFunc(d.messages, hasSequenceNumber)):
		c.counts.broadcast++
	case known != nil && known.provisional != nil && marked:
		c.dissolve(known)
		for _, earlier := range append(known.provisional, d) {
			c.onNetwork(earlier)
		}
	case known == nil && !group && (marked || c.Mode == device.OnNetwork):
		c.onNetwork(d)
	default:
		c.offNetwork(known, d)
	}
}

func hasSequenceNumber(m codec.Message) bool {
	_, ok := m.Field(codec.SequenceNumber)
	return ok
}

// isOnNetwork reports whether a message has what only on-network ones have, or lacks the
// User ID that every off-network one has.
func isOnNetwork(m codec.Message) bool {
	_, named := m.Field(codec.UserID)
	_, party := m.Field(codec.GrantedPartysIdentity)
	return m.AckRequired || party || !named || hasSequenceNumber(m) ||
		m.Type == codec.FloorIdle || m.Type == codec.FloorRevoke || m.Type >= codec.FloorAck
}

func (c *checker) newCall(mode device.Mode, address netip.AddrPort, at place) *call {
	k := &call{rules: c.rulesOf(mode), address: address, first: at, last: at}
	c.calls = append(c.calls, k)
	return k
}

func (c *checker) dissolve(k *call) {
	c.calls = slices.DeleteFunc(c.calls, func(other *call) bool { return other == k })
	for _, d := range k.provisional {
		delete(c.channels, d.src)
		delete(c.channels, d.dst)
	}
	for _, p := range k.participants {
		c.hosts[p.address.Addr()] = slices.DeleteFunc(c.hosts[p.address.Addr()], func(other *participant) bool { return other == p })
	}
	c.forgetStreams()
}

func (c *checker) newParticipant(k *call, address netip.AddrPort, ssrc uint32) *participant {
	p := &participant{
		settings: settings{rules: k.rules, tolerance: c.Tolerance, delay: c.Delay, ssrc: ssrc},
		shared:   &c.shared, call: k, address: address,
		findings: map[findingKind]*tally{}, passes: map[passKey]*tally{},
	}
	p.monitor.participant = p
	p.adopt(c.Stated)
	c.participants++
	k.participants, c.hosts[address.Addr()] = append(k.participants, p), append(c.hosts[address.Addr()], p)
	c.forgetStreams()
	return p
}

// events makes one event of each message, and an opaque one of whatever could not be read.
func (d *floorDatagram) events(from *participant) []*event {
	var events []*event
	codingError := slices.ContainsFunc(d.faults, func(f codec.Fault) bool { return f.Kind != codec.UnknownSubtype })
	for _, m := range d.messages {
		listed := m.Queue()
		size, _ := m.Uint16(codec.QueueSize)
		events = append(events, &event{
			place: d.place, from: from, input: fsm.Receive(read(m)), octets: d.octets, until: d.at, count: 1,
			codingError: codingError, sharedPlace: sharesPlace(listed), missized: m.Type == codec.FloorGranted && int(size) != len(listed),
		})
	}
	if d.cut || slices.ContainsFunc(d.faults, func(f codec.Fault) bool { return f.Fatal }) || events == nil {
		header := d.header()
		events = append(events, &event{place: d.place, from: from, input: fsm.Receive(header), octets: d.octets, until: d.at, count: 1, opaque: true})
	}
	return events
}

func sharesPlace(listed []codec.Queued) bool {
	var taken [codec.NotQueued]bool
	for _, q := range listed {
		if q.HasInfo && q.Position < codec.NotQueued {
			if taken[q.Position] {
				return true
			}
			taken[q.Position] = true
		}
	}
	return false
}

// read is what a message says. A grant that names its user in Queued User ID, ahead of the
// queue as later releases may, still lacks User ID, but that user is not taken to be queued.
func read(m codec.Message) fsm.Message {
	at := func(id codec.FieldID) int {
		return slices.IndexFunc(m.Fields, func(f codec.Field) bool { return f.ID == id })
	}
	name := at(codec.QueuedUserID)
	if m.Type != codec.FloorGranted || at(codec.UserID) >= 0 || name < 0 || name > at(codec.QueueSize) {
		return fsm.FromWire(m)
	}
	m.Fields = slices.Clone(m.Fields)
	m.Fields[name].ID = codec.UserID
	said := fsm.FromWire(m)
	said.Has &^= fsm.UserID
	return said
}

// header is the type and sender of the datagram's first message, even if no more can be read.
func (d *floorDatagram) header() fsm.Message {
	if len(d.messages) > 0 {
		return read(d.messages[0])
	}
	const subtype = 0x0f
	return fsm.Message{Type: min(codec.Type(d.octets[0]&subtype), codec.FloorAck), Sender: binary.BigEndian.Uint32(d.octets[4:])}
}

func (c *checker) offNetwork(k *call, d *floorDatagram) {
	if c.participants >= maxParticipants && k == nil {
		c.counts.overLimit++
		return
	}
	if k == nil {
		if k = c.newCall(device.OffNetwork, d.dst, d.place); c.err != nil {
			return
		}
		if !isGroup(d.dst.Addr()) && c.Mode == "" {
			k.provisional = []*floorDatagram{}
		}
	}
	d.decode(k.decoder)
	if a, ok := c.announced[d.dst]; ok && k.announced.callType == 0 {
		c.announce(k, a)
	}
	if c.channels[d.dst] = k; !isGroup(d.dst.Addr()) {
		c.channels[d.src] = k
		// Without multicast, a sender gives each of the others a copy.
		if was := k.previous; was != nil && was.src == d.src && was.dst != d.dst && d.at-was.at < 5*time.Millisecond && slices.Equal(was.octets, d.octets) {
			return
		}
	}
	if k.previous, k.last = d, d.place; k.provisional != nil && len(k.provisional) < maxProvisional {
		k.provisional = append(k.provisional, d)
	} else {
		k.provisional = nil
	}
	p := c.senderIn(k, d)
	if p == nil {
		return
	}
	events, faults := d.events(p), d.faults
	isBadID := func(f codec.Fault) bool { return f.Kind == codec.NotURI }
	if m := &events[0].input.Message; p.isSubjectOf(m) {
		k.badIDs = k.badIDs || m.Has&fsm.UserID == 0 || slices.ContainsFunc(faults, isBadID)
	} else if k.badIDs {
		faults = slices.DeleteFunc(slices.Clone(faults), isBadID)
	}
	if !d.cut {
		p.judgeCoding(d.messages, faults, events[0])
	}
	for _, e := range events {
		p.messages++
		if !e.opaque {
			c.noteOffNetwork(p, e)
		}
		k.feed.message(e)
	}
}

// senderIn finds or adds the participant that sent a datagram.
func (c *checker) senderIn(k *call, d *floorDatagram) *participant {
	m := d.header()
	var atPort *participant
	elsewhere := false
	for _, p := range k.participants {
		if p.ssrc == m.Sender && p.address.Addr() == d.src.Addr() {
			p.address = d.src
			return p
		}
		if elsewhere = elsewhere || p.ssrc == m.Sender; p.address == d.src {
			atPort = p
		}
	}
	// A grant may have the requester's SSRC in its header (ruling F2).
	elsewhere = elsewhere || atPort != nil && atPort.userID != "" && atPort.userID != m.UserID
	if elsewhere && m.Type == codec.FloorGranted && m.Has&fsm.SSRC == 0 {
		if atPort != nil {
			return atPort
		}
		m.Sender = 0
	}
	if atPort != nil && atPort.ssrc == 0 {
		atPort.ssrc = m.Sender
		atPort.adopt(c.Stated)
		return atPort
	}
	return c.joinChannel(k, d.src, m.Sender, d.at-cmp.Or(c.Delay, longestDelay)-c.Tolerance)
}

// joinChannel adds a participant that may have heard what was sent since a time.
func (c *checker) joinChannel(k *call, address netip.AddrPort, ssrc uint32, since time.Duration) *participant {
	if c.participants >= maxParticipants || len(k.participants) >= maxPerChannel {
		c.counts.overLimit++
		return nil
	}
	p := c.newParticipant(k, address, ssrc)
	p.bits, p.knowsBits = k.participants[0].bits, k.participants[0].knowsBits
	// One radio that changes its SSRC is not three.
	group := slices.ContainsFunc(k.participants, func(other *participant) bool {
		return other.address.Addr() != address.Addr() && other.address.Addr() != k.participants[0].address.Addr() &&
			address.Addr() != k.participants[0].address.Addr()
	})
	for _, other := range k.participants {
		other.group = other.group || group
	}
	k.announced.inform(p)
	k.feed.join(p, since)
	return p
}

// isSubjectOf reports whether the user that its message names is the participant's own.
func (p *participant) isSubjectOf(m *fsm.Message) bool {
	return m.Type == codec.FloorRequest || m.Type == codec.FloorRelease || m.Type == codec.FloorQueuePositionRequest ||
		m.Type == codec.FloorTaken || m.Type == codec.FloorGranted && m.Grantee() == p.ssrc && (m.Has&fsm.SSRC != 0 || p.ssrc == m.Sender)
}

// noteOffNetwork learns what a message says of its sender and of the call.
func (c *checker) noteOffNetwork(p *participant, e *event) {
	m, k := &e.input.Message, p.call
	aboutItself := p.isSubjectOf(m)
	if aboutItself && p.userID == "" && m.UserID != "" {
		p.userID = m.UserID
		p.adopt(c.Stated)
	}
	k.talk.sent(p, m, e.place)
	for _, other := range k.participants {
		if m.Type == codec.FloorRequest || m.Type == codec.FloorTaken || m.Type == codec.FloorGranted {
			other.bits, other.knowsBits = m.Indicator&codec.CallTypeBits, true
		}
		if !aboutItself && other != p && (other.userID != "" && k.addressee(m) == other.userID || m.Has&fsm.SSRC != 0 && m.SSRC == other.ssrc) {
			k.talk.told(other, m)
		}
	}
}

func (c *checker) finishCalls() {
	for _, k := range c.calls {
		k.feed.flush()
		k.feed.recent = nil
		for _, p := range k.participants {
			if p.link != nil {
				p.link.flush()
			}
			p.monitor.finish()
			k.talk.endBurst(p)
			// A request at the very end may have been answered after it.
			if c.now-p.talker.askedLast > maxRepeatGap {
				k.talk.endRequest(p)
			}
		}
	}
}

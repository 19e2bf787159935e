package check

import (
	"net/netip"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

// fromServer reports whether only a floor control server sends such a message.
func fromServer(m *fsm.Message) bool {
	switch m.Type {
	case codec.FloorRequest, codec.FloorRelease, codec.FloorQueuePositionRequest, codec.UnicastMediaFlowControl:
		return false
	case codec.QueuedFloorRequests:
		return m.Purpose != codec.CancelRequest
	case codec.FloorAck:
		return m.MessageType == codec.FloorRelease && m.Has&fsm.MessageType != 0 || m.MessageType > codec.FloorAck && m.MessageType < askedForAck && m.Source != 0
	default:
		return true
	}
}

// onNetwork takes a datagram between a server and one participant. The server is not judged.
func (c *checker) onNetwork(d *floorDatagram) {
	header := d.header()
	if p := c.links[[2]netip.AddrPort{d.src, d.dst}]; p != nil {
		c.uplink(p, d)
		return
	}
	if p := c.links[[2]netip.AddrPort{d.dst, d.src}]; p != nil {
		c.downlink(p, d, header.Sender)
		return
	}
	if c.participants >= maxParticipants {
		c.counts.overLimit++
		return
	}
	client, server, key := d.src, d.dst, serverKey{host: d.dst.Addr()}
	if fromServer(&header) {
		client, server, key = d.dst, d.src, serverKey{d.src.Addr(), header.Sender, true}
	}
	k := c.serverCall(key, server, d.place)
	if c.err != nil {
		return
	}
	p := c.newParticipant(k, client, 0)
	p.link, c.links[[2]netip.AddrPort{client, server}] = &feed{}, p
	p.link.join(p, 0)
	c.onNetwork(d)
}

func (c *checker) serverCall(key serverKey, server netip.AddrPort, at place) *call {
	if c.servers[key] == nil {
		c.servers[key] = c.newCall(device.OnNetwork, server, at)
	}
	return c.servers[key]
}

func (c *checker) uplink(p *participant, d *floorDatagram) {
	d.decode(p.decoder)
	events := d.events(p)
	if !d.cut {
		p.judgeCoding(d.messages, d.faults, events[0])
	}
	for _, e := range events {
		m := &e.input.Message
		if p.messages == 0 || p.userID == "" && m.UserID != "" {
			p.ssrc, p.userID = m.Sender, m.UserID
			p.adopt(c.Stated)
			c.forgetStreams()
		}
		p.messages, p.call.last = p.messages+1, d.place
		p.call.talk.sent(p, m, d.place)
		e.opaque = e.opaque || p.inDualFloor
		if p.later() {
			p.judgeFloorSSRC(e)
		}
		p.link.message(e)
	}
}

func (c *checker) downlink(p *participant, d *floorDatagram, ssrc uint32) {
	// A participant that spoke first joins its call once the server shows which that is.
	if waiting := p.call; waiting == c.servers[serverKey{host: d.src.Addr()}] {
		waiting.talk.endBurst(p)
		waiting.participants = slices.DeleteFunc(waiting.participants, func(other *participant) bool { return other == p })
		p.call = c.serverCall(serverKey{d.src.Addr(), ssrc, true}, d.src, waiting.first)
		p.call.participants = append(p.call.participants, p)
		if p.talker.asking {
			waiting.talk.requests--
			p.call.talk.requests++
		}
	}
	p.call.last = d.place
	d.decode(p.decoder)
	for _, e := range d.events(nil) {
		m := &e.input.Message
		if m.Has&fsm.Indicator != 0 {
			p.bits, p.inDualFloor = m.Indicator&codec.CallTypeBits, m.Indicator&laterFeatures != 0 && !p.later()
		}
		if m.Type == codec.FloorGranted && m.Has&fsm.SSRC != 0 && m.SSRC != p.grantedSSRC {
			p.grantedSSRC = m.SSRC
			c.forgetStreams()
		}
		if p.inDualFloor && !e.opaque {
			e.opaque = true
			c.counts.laterRelease++
		}
		p.call.talk.told(p, m)
		p.audio.told(e)
		p.link.message(e)
	}
}

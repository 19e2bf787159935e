package check

import (
	"encoding/binary"
	"net/netip"

	"github.com/floorcheck/floorcheck/internal/wire/capture"
)

const (
	maxStreams = 1 << 14
	// Media and floor control ports are taken to belong together when they are this near.
	nearPorts = 2
	// Below firstUserPort are DNS and its like, whose first octets may look like RTP.
	firstUserPort = 1024
)

type streamKey struct {
	src, dst netip.AddrPort
	ssrc     uint32
}

// streamOwner is whose media a stream is. With no feed it belongs to no call, and with no participant it is a server's.
type streamOwner struct {
	key  streamKey
	feed *feed
	from *participant
}

func (c *checker) forgetStreams() {
	clear(c.streams)
	c.lastStream = nil
}

// media takes what may be RTP. Only its header is read, so it may be SRTP or cut short.
func (c *checker) media(d *capture.Datagram) {
	key := streamKey{d.Src, d.Dst, binary.BigEndian.Uint32(d.Payload[8:])}
	r := c.lastStream
	if r == nil || r.key != key {
		if r = c.streams[key]; r == nil {
			if r = c.ownerOf(key); len(c.streams) >= maxStreams {
				c.forgetStreams()
			}
			c.streams[key] = r
		}
		c.lastStream = r
	}
	if r.feed == nil {
		return
	}
	at := c.placeOf(d)
	if p := r.from; p != nil {
		if p.call.last = at; !p.call.talk.media(p, at, binary.BigEndian.Uint16(d.Payload[2:])) || p.inDualFloor {
			return
		}
		p.judgeAudioSSRC(key.ssrc, at, d.Payload)
	}
	r.feed.media(r.from, key.ssrc, at, d.Payload)
}

func portDistance(a, b netip.AddrPort) int {
	return max(int(a.Port())-int(b.Port()), int(b.Port())-int(a.Port()))
}

func (c *checker) ownerOf(key streamKey) *streamOwner {
	r := &streamOwner{key: key}
	if min(key.src.Port(), key.dst.Port()) < firstUserPort {
		return r
	}
	if p := c.talkerOf(key); p != nil {
		if r.from, r.feed = p, p.link; p.link == nil {
			r.feed, p.call.mediaTo = &p.call.feed, key.dst
		} else if p.ssrc == 0 {
			p.ssrc = key.ssrc
			p.adopt(c.Stated)
		}
		return r
	}
	var listener *participant
	for _, p := range c.hosts[key.dst.Addr()] {
		if p.link != nil && p.call.address.Addr() == key.src.Addr() &&
			(listener == nil || portDistance(p.address, key.dst) < portDistance(listener.address, key.dst)) {
			listener = p
		}
	}
	if listener != nil {
		r.feed = listener.link
		return r
	}
	// A talker whose floor messages came before the capture began, or that sends none.
	for _, k := range c.calls {
		if !k.onNetwork && (k.mediaTo == key.dst || !k.mediaTo.IsValid() && k.address.Addr() == key.dst.Addr() && portDistance(k.address, key.dst) <= nearPorts) {
			if r.from = c.joinChannel(k, key.src, key.ssrc, 0); r.from != nil {
				r.feed = &k.feed
			}
			break
		}
	}
	return r
}

// talkerOf finds the participant at a stream's source: by its SSRC, or else by its ports.
func (c *checker) talkerOf(key streamKey) *participant {
	var best *participant
	bestScore := 0
	for _, p := range c.hosts[key.src.Addr()] {
		k, score := p.call, 0
		toCall := k.address.Addr() == key.dst.Addr() || !k.onNetwork && !isGroup(k.address.Addr()) && !isGroup(key.dst.Addr())
		switch {
		case key.ssrc == p.ssrc || key.ssrc == p.grantedSSRC && key.ssrc != 0:
			// A server on the same host sends the participant's media on under the same SSRC.
			if toCall || k.mediaTo == key.dst || !k.onNetwork && !k.mediaTo.IsValid() {
				score = 3 << 16
			}
			if toCall {
				score += 2 << 16
			}
		case k.onNetwork && toCall && key.src.Addr() != key.dst.Addr() && (p.ssrc == 0 || portDistance(p.address, key.src) <= nearPorts):
			score = 1 << 16
		}
		if score > 0 {
			score -= portDistance(k.address, key.dst)
		}
		if score > bestScore {
			best, bestScore = p, score
		}
	}
	return best
}

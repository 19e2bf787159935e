package capture

import (
	"bytes"
	"net/netip"
	"slices"
	"time"
)

const (
	// A mirror port repeats a frame at once; another interface or machine sees it a journey later.
	mirrorTime, journeyTime = time.Millisecond, 250 * time.Millisecond
	maxRemembered           = 256
)

// vantage is where on its way a packet was seen.
type vantage struct {
	file, port     int
	link, tunnelID uint32
	vlan           uint16
	hops, tunnels  uint8
}

type sighting struct {
	src, dst netip.AddrPort
	payload  []byte
	ipID     uint16
	at       time.Duration
	seenAt   []vantage
}

// Copies tells a datagram that was captured twice from one that was sent twice, which
// may hold the very same octets: each place sees each sending once.
type Copies struct{ recent []sighting }

// Seen reports whether d is a copy of an earlier datagram, and remembers it if not.
func (c *Copies) Seen(d *Datagram) bool {
	for len(c.recent) > 0 && (len(c.recent) > maxRemembered || (d.At-c.recent[0].at).Abs() > journeyTime) {
		c.recent = c.recent[1:]
	}
	for i := range c.recent {
		s := &c.recent[i]
		if s.src != d.Src || s.dst != d.Dst || s.ipID != d.ipID || !bytes.Equal(s.payload, d.Payload) {
			continue
		}
		if !slices.Contains(s.seenAt, d.seenAt) {
			s.seenAt = append(s.seenAt, d.seenAt)
			return true
		}
		if (d.At - s.at).Abs() < mirrorTime {
			return true
		}
	}
	c.recent = append(c.recent, sighting{d.Src, d.Dst, slices.Clone(d.Payload), d.ipID, d.At, []vantage{d.seenAt}})
	return false
}

package capture

import (
	"cmp"
	"net/netip"
	"slices"
	"time"
)

// The bounds keep memory small whatever a capture holds, which gopacket's defragmenters do not.
const (
	maxUnfinished = 256
	maxPieces     = 128
	maxIPPayload  = 1 << 16
	fragmentLife  = 30 * time.Second
)

type fragment struct {
	id        uint32
	offset    int
	more, cut bool
}

type packetKey struct {
	src, dst netip.Addr
	id       uint32
	seenAt   vantage
}

type piece struct {
	fragment
	data []byte
}

type unfinished struct {
	key    packetKey
	since  time.Time
	pieces []piece
	size   int
}

// reassembler puts IPv4 and IPv6 fragments together, in whatever order they come.
type reassembler struct{ packets []*unfinished }

func (r *reassembler) add(p ipPacket, f fragment, d *stamped) (ipPacket, bool) {
	if f.cut {
		// The whole is lost, but its start still says who sent what.
		return p, f.offset == 0
	}
	key := packetKey{p.src, p.dst, f.id, d.seenAt}
	for len(r.packets) > 0 && (len(r.packets) > maxUnfinished || d.time.Sub(r.packets[0].since) > fragmentLife) {
		r.packets = slices.Delete(r.packets, 0, 1)
	}
	i := slices.IndexFunc(r.packets, func(u *unfinished) bool { return u.key == key })
	if i < 0 {
		i, r.packets = len(r.packets), append(r.packets, &unfinished{key: key, since: d.time})
	}
	u := r.packets[i]
	at, repeated := slices.BinarySearchFunc(u.pieces, f.offset, func(p piece, offset int) int { return cmp.Compare(p.offset, offset) })
	if repeated || len(u.pieces) == maxPieces || u.size+len(p.payload) > maxIPPayload {
		return p, false
	}
	u.pieces, u.size = slices.Insert(u.pieces, at, piece{f, slices.Clone(p.payload)}), u.size+len(p.payload)
	if p.payload = u.whole(); p.payload == nil {
		return p, false
	}
	r.packets = slices.Delete(r.packets, i, i+1)
	return p, true
}

// whole is the payload, or nil while a piece is missing.
func (u *unfinished) whole() []byte {
	if u.pieces[len(u.pieces)-1].more {
		return nil
	}
	var data []byte
	for _, p := range u.pieces {
		if p.offset > len(data) {
			return nil
		}
		data = append(data, p.data[min(len(p.data), len(data)-p.offset):]...)
	}
	return data
}

package load

import (
	"bytes"
	"encoding/binary"
)

// origin is who sent a media packet. It travels in the payload, since a server may rewrite the header.
type origin struct {
	call, user int
	// turn is how many requests the user had made.
	turn      uint32
	permitted bool
}

const (
	markSize = 8
	// stampSize is all the speech of the codec's frame but its last four bits, which are padding.
	stampSize = markSize + 7
)

// stamp writes the run's mark and o over the speech of a packet.
func (o origin) stamp(packet []byte, mark uint64) []byte {
	stamp := packet[len(packet)-stampSize-1:]
	binary.BigEndian.PutUint64(stamp, mark)
	binary.BigEndian.PutUint16(stamp[markSize:], uint16(o.call))
	binary.BigEndian.PutUint32(stamp[markSize+2:], o.turn)
	if stamp[markSize+6] = byte(o.user << 1); o.permitted {
		stamp[markSize+6] |= 1
	}
	return packet
}

// originOf is false for a packet that holds no media of this run, such as a keep-alive.
func originOf(packet []byte, mark uint64) (origin, bool) {
	var sought [markSize]byte
	binary.BigEndian.PutUint64(sought[:], mark)
	_, rest, found := bytes.Cut(packet, sought[:])
	if !found || len(rest) < stampSize-markSize {
		return origin{}, false
	}
	return origin{
		call: int(binary.BigEndian.Uint16(rest)), turn: binary.BigEndian.Uint32(rest[2:]),
		user: int(rest[6] >> 1), permitted: rest[6]&1 != 0,
	}, true
}

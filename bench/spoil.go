package bench

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/floorcheck/floorcheck/codec"
)

// spoilMessage breaks a message in ways that no receiver can read past. The
// slips of real devices are left out, since a lenient receiver may well take them.
func spoilMessage(good []byte) []datagram {
	long := bytes.Clone(good)
	binary.BigEndian.PutUint16(long[2:], uint16(len(good)/4+8))
	return []datagram{
		{edited(good, 0, good[0]&0x3F|0x40), "RTCP of version 1"},
		{good[:10], "cut short in its header"},
		{long, "a length beyond the datagram"},
		{edited(good, 11, 'X'), "named MCPX"},
		{edited(good, 0, good[0]&0xE0|13), "subtype 13"},
		overrun(good),
	}
}

func edited(data []byte, at int, to byte) []byte {
	data = bytes.Clone(data)
	data[at] = to
	return data
}

// spoilHeader is spoilMessage for 8.1.4, under which a bad field need not cost the message (ruling R54).
func spoilHeader(good []byte, t codec.Type) []datagram {
	spoilt := spoilMessage(good)
	if spoilt = spoilt[:len(spoilt)-1]; !t.MayRequireAck() {
		spoilt = append(spoilt, datagram{edited(good, 0, good[0]|0x10), fmt.Sprintf("subtype %d", t|0x10)})
	}
	return spoilt
}

// overrun has a message's first field run past its end, which leaves nothing to read.
func overrun(good []byte) datagram {
	return datagram{edited(good, 13, 250), "a first field that runs past the message"}
}

// dirtyPadding fills the padding of a message's fields with ones.
func dirtyPadding(data []byte) {
	const header, firstLongID = 12, 192
	for at := header; at < len(data); {
		if data[at] >= firstLongID {
			at += 3 + int(binary.BigEndian.Uint16(data[at+1:]))
		} else {
			at += 2 + int(data[at+1])
		}
		for ; at%4 != 0; at++ {
			data[at] = 0xFF
		}
	}
}

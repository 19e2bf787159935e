package standin

import (
	"bytes"
	"encoding/binary"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
)

// headedBy puts an mc_floor_ssrc in the place of a machine's own SSRC, in each message of a datagram (4.3.3.1).
// Any other stays, so that a seeded fault in the header shows.
func headedBy(datagram []byte, own uint32, negotiated sdp.Number) []byte {
	const header = 8
	datagram = bytes.Clone(datagram)
	for at := 0; negotiated.Set && at+header <= len(datagram); at += 4 * (int(binary.BigEndian.Uint16(datagram[at+2:])) + 1) {
		if binary.BigEndian.Uint32(datagram[at+4:]) == own {
			binary.BigEndian.PutUint32(datagram[at+4:], negotiated.Value)
		}
	}
	return datagram
}

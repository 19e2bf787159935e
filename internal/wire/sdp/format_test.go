package sdp

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOctetAligned(t *testing.T) {
	// No mode request, and a good comfort-noise frame whose 40 bits are 01 02 03 04 05.
	efficient, aligned := []byte{0xF4, 0xC0, 0x40, 0x80, 0xC1, 0x01, 0x40}, []byte{0xF0, 0x4C, 1, 2, 3, 4, 5}
	header := func(payloadType byte) []byte { return []byte{0x80, 0x80 | payloadType, 0, 1, 0, 0, 0, 0, 0, 0, 0, 7} }
	assert.Equal(t, slices.Concat(header(99), aligned), Format{PayloadType: 99, OctetAligned: true}.Pack(slices.Concat(header(96), efficient)))
	assert.Equal(t, efficient, Unpack(aligned))
}

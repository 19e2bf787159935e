package radio

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOctetAligned(t *testing.T) {
	// No mode request, and a good comfort-noise frame whose 40 bits are 01 02 03 04 05.
	efficient := []byte{0xF4, 0xC0, 0x40, 0x80, 0xC1, 0x01, 0x40}
	assert.Equal(t, []byte{0xF0, 0x4C, 1, 2, 3, 4, 5}, octetAligned(efficient))
}

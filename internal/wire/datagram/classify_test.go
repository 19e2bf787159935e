package datagram

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKindsOnAnyPortAndOnTheCallsOwn(t *testing.T) {
	const ssrc, rtp = "\x00\x00\x00\x01", "\x60\x00\x01\x00\x00\x00\x00\x00\x00\x00\x01"
	for name, c := range map[string]struct {
		payload            string
		classify, byHeader Kind
	}{
		"a floor message":     {"\x80\xcc\x00\x03" + ssrc + "MCPT\x0d\x02\x80\x00", Floor, Floor},
		"another application": {"\x82\xcc\x00\x03" + ssrc + "MCPC\x06\x02\x00\x00", Other, Floor},
		"SRTCP":               {"\x80\xcc\x00\x02" + ssrc + strings.Repeat("\xff", 18), Encrypted, Floor},
		"a sender report":     {"\x80\xc8\x00\x06" + ssrc + strings.Repeat("\x00", 20), Other, Other},
		"RTP":                 {"\x80" + rtp + "voice", Media, Media},
		"RTP of version 1":    {"\x40" + rtp + "voice", Other, Media},
		"RTP with no payload": {"\x80" + rtp, Other, Other},
		"nothing":             {"", Other, Other},
	} {
		assert.Equal(t, c.classify, Classify([]byte(c.payload), false), name)
		assert.Equal(t, c.byHeader, ByHeader([]byte(c.payload)), name)
	}
}

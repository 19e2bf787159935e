package sdp

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSDP(t *testing.T) {
	at := netip.MustParseAddrPort
	group := Session{Media: at("239.1.2.3:5000"), Floor: at("239.1.2.3:5001"), Format: Format{PayloadType: 97}, Parameters: Parameters{Queueing: true}, TTL: 2}
	text, err := group.Marshal(netip.MustParseAddr("192.0.2.1"))
	require.NoError(t, err)
	assert.Equal(t, "v=0 / o=- 1 1 IN IP4 192.0.2.1 / s=- / c=IN IP4 239.1.2.3/2 / t=0 0 / m=audio 5000 RTP/AVP 97 / i=speech / a=rtpmap:97 AMR-WB/16000 / "+
		"m=application 5001 udp MCPTT / a=fmtp:MCPTT mc_queueing / ", strings.ReplaceAll(text, "\r\n", " / "))

	for _, s := range []Session{group, {Media: at("[ff15::1]:6000"), Floor: at("[ff15::2]:6002"), Format: Format{PayloadType: 96, OctetAligned: true}, Secure: true}} {
		text, err := s.Marshal(s.Media.Addr())
		require.NoError(t, err)
		for _, form := range []string{text, strings.TrimSpace(strings.ReplaceAll(text, "\r", ""))} {
			again, err := Parse(form)
			require.NoError(t, err)
			s.Revision = 1
			assert.EqualExportedValues(t, s, again)
			assert.Equal(t, [2]netip.AddrPort{s.Media, s.Floor}, [2]netip.AddrPort{again.Media, again.Floor})
		}
	}
	audioOnly, _, _ := strings.Cut(text, "m=application")
	_, err = Parse(audioOnly)
	assert.ErrorContains(t, err, "m=application")
}

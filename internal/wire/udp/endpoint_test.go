package udp_test

import (
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

func TestDatagramsArriveWholeWithTheirPortSourceAndTime(t *testing.T) {
	for _, host := range []string{"127.0.0.1:0", "[::1]:0"} {
		t.Run(host, func(t *testing.T) {
			address, wake := netip.MustParseAddrPort(host), make(chan struct{}, 1)
			e, err := udp.Listen(udp.Addresses{address, address}, wake)
			if err != nil && address.Addr().Is6() {
				t.Skip("no IPv6 loopback:", err)
			}
			require.NoError(t, err)
			defer e.Close()

			for i, data := range [][]byte{{1, 2, 3}, {}, make([]byte, 8000)} {
				port := udp.Port(i % 2)
				require.NoError(t, e.Send(udp.Floor, e.Local()[port], data))
				var got []udp.Datagram
				for len(got) == 0 {
					<-wake
					got, err = e.Collect()
					require.NoError(t, err)
				}
				require.Len(t, got, 1)
				assert.False(t, got[0].At.IsZero() || got[0].At.After(time.Now()))
				assert.Equal(t, udp.Datagram{At: got[0].At, Port: port, From: e.Local()[udp.Floor], Data: data}, got[0])
			}
		})
	}
}

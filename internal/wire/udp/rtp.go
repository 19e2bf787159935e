package udp

import (
	"errors"
	"net"
	"net/netip"
)

// ListenRTP is Listen on free ports for an SDP. Media has an even one, and floor control not the next, which is that of the media's RTCP.
func ListenRTP(host netip.Addr, wake chan<- struct{}) (*Endpoint, error) {
	free, conns := netip.AddrPortFrom(host, 0), [2]*net.UDPConn{}
	for range 100 {
		conn, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(free))
		if err != nil {
			break
		}
		switch even := portOf(conn)%2 == 0; {
		case even && conns[Media] == nil:
			conns[Media] = conn
		case conns[Media] != nil && portOf(conn) != portOf(conns[Media])+1:
			conns[Floor] = conn
			return Bind([]uint16{uint16(Floor), uint16(Media)}, wake, func(port uint16) (*net.UDPConn, error) { return conns[port], nil })
		default:
			_ = conn.Close() // nothing was sent on it
		}
	}
	if conns[Media] != nil {
		_ = conns[Media].Close() // likewise
	}
	return nil, errors.New("no free port could be opened at " + host.String())
}

func portOf(conn *net.UDPConn) uint16 { return conn.LocalAddr().(*net.UDPAddr).AddrPort().Port() }

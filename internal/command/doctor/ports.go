package doctor

import (
	"encoding/binary"
	"errors"
	"net"
	"net/netip"
	"slices"
	"syscall"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wording"
)

const refusalWait = 300 * time.Millisecond

// watchPorts notes, until stop, the ports to which the device sends floor control, media or MONP that the
// profile does not name. It needs a raw socket, and finds none where the user may not have one.
func watchPorts(plan link.Plan) (stop func() []uint16) {
	network := wording.Either(plan.Local.Is4(), "ip4:udp", "ip6:udp")
	at := plan.Reversed().Host(false)
	conn, err := net.ListenIP(network, &net.IPAddr{IP: at.AsSlice(), Zone: plan.Scoped(at).Zone()})
	if err != nil {
		return func() []uint16 { return nil }
	}
	found := make(chan []uint16, 1)
	go func() { found <- strayPorts(conn, plan) }()
	return func() []uint16 {
		_ = conn.Close() // it was only read
		return <-found
	}
}

func strayPorts(conn *net.IPConn, plan link.Plan) (ports []uint16) {
	const udpHeader, rtpVersion, enough = 8, 2, 8
	for buffer := make([]byte, 1<<16); len(ports) < enough; {
		n, from, err := conn.ReadFromIP(buffer)
		if err != nil {
			break
		}
		if source, _ := netip.AddrFromSlice(from.IP); source.Unmap() != plan.Remote || n <= udpHeader {
			continue
		}
		port, data := binary.BigEndian.Uint16(buffer[2:]), buffer[udpHeader:n]
		_, notMONP := monp.Unmarshal(data)
		stray := data[0]>>6 == rtpVersion && !slices.Contains(plan.Ports[:], port) || notMONP == nil && plan.Calls != nil && port != plan.Calls.Port
		if stray && !slices.Contains(ports, port) {
			ports = append(ports, port)
		}
	}
	slices.Sort(ports)
	return ports
}

// closedPorts sends an empty keep-alive to the profile's ports on the device, and returns those that ICMP refuses.
func closedPorts(plan link.Plan) (closed []uint16) {
	ports := plan.RemotePorts[:]
	if plan.Calls != nil {
		// The others need be open only in a call.
		ports = []uint16{plan.Calls.Port}
	}
	for _, port := range ports {
		conn, err := net.DialUDP("udp", nil, net.UDPAddrFromAddrPort(netip.AddrPortFrom(plan.Scoped(plan.Remote), port)))
		if err != nil {
			continue
		}
		if _, err = conn.Write(nil); err == nil && conn.SetReadDeadline(time.Now().Add(refusalWait)) == nil {
			_, err = conn.Read(make([]byte, 1))
		}
		if errors.Is(err, syscall.ECONNREFUSED) {
			closed = append(closed, port)
		}
		_ = conn.Close() // nothing is buffered
	}
	return closed
}

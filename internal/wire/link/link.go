package link

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"slices"

	"golang.org/x/net/ipv4"
	"golang.org/x/net/ipv6"

	"github.com/floorcheck/floorcheck/internal/wire/datagram"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// maxEchoes bounds how many sent datagrams are remembered until they loop back.
const maxEchoes = 256

// Link is one party's sockets. One goroutine uses it at a time.
type Link struct {
	// Plan has the interface and address in use, and the ports now listened on.
	Plan
	// Leg is the present call's. Only Use may change its keys.
	Leg                 Leg
	wake                chan<- struct{}
	session, signalling *udp.Endpoint
	seal, open          [2]*srtp.Context
	// echoes are kept where both parties have one address, so that only the octets tell whose a packet is.
	echoes []string
}

// Packet is a datagram that came from anyone but this party, opened if it is the other party's.
type Packet struct {
	udp.Datagram
	Foreign bool
	// Err is why it did not open.
	Err error
}

// Open binds the plan's sockets. Each arrival is told on wake.
func Open(plan Plan, wake chan<- struct{}) (*Link, error) {
	plan, err := plan.Resolve()
	if err != nil {
		return nil, err
	}
	l := &Link{Plan: plan, wake: wake}
	if plan.Ports == (Ports{}) {
		if l.session, err = udp.ListenRTP(plan.Local, wake); err == nil {
			l.Ports = Ports{Floor: l.session.Local()[Floor].Port(), Media: l.session.Local()[Media].Port()}
		}
	} else if l.session, err = l.bind(plan.Ports[:]...); err == nil && plan.Calls != nil {
		l.signalling, err = l.bind(plan.Calls.Port)
	}
	if err = cmp.Or(err, l.Use(plan.PlannedLeg(false))); err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

// Move listens for floor control and media on other ports of the group.
func (l *Link) Move(ports Ports) error {
	if ports == l.Ports {
		return nil
	}
	session, err := l.bind(ports[:]...)
	if err != nil {
		return err
	}
	l.session.Close()
	l.session, l.Ports, l.RemotePorts = session, ports, ports
	return nil
}

func (l *Link) bind(ports ...uint16) (*udp.Endpoint, error) {
	return udp.Bind(ports, l.wake, func(port uint16) (*net.UDPConn, error) {
		conn, err := l.listen(port)
		if err != nil {
			return nil, fmt.Errorf("listening on port %d: %w", port, err)
		}
		return conn, nil
	})
}

// listen makes a socket that takes the group's packets, and a private call's on the same port.
func (l *Link) listen(port uint16) (*net.UDPConn, error) {
	if !l.Group.IsValid() {
		return net.ListenUDP("udp", net.UDPAddrFromAddrPort(netip.AddrPortFrom(l.Scoped(l.Local), port)))
	}
	through, err := net.InterfaceByName(l.Interface)
	if err != nil {
		return nil, err
	}
	network := wording.Either(l.Group.Is4(), "udp4", "udp6")
	conn, err := net.ListenMulticastUDP(network, through, net.UDPAddrFromAddrPort(netip.AddrPortFrom(l.Group, port)))
	if err != nil {
		return nil, err
	}
	if l.Group.Is4() {
		options := ipv4.NewPacketConn(conn)
		err = cmp.Or(options.SetMulticastTTL(l.TTL), options.SetMulticastLoopback(l.sharesHost()))
	} else {
		options := ipv6.NewPacketConn(conn)
		err = cmp.Or(options.SetMulticastHopLimit(l.TTL), options.SetMulticastLoopback(l.sharesHost()))
	}
	if err != nil {
		_ = conn.Close() // nothing was sent on it
		return nil, err
	}
	return conn, nil
}

func (l *Link) sharesHost() bool { return l.Local == l.Remote }

// Send protects a datagram, if its port has a key, and sends it.
func (l *Link) Send(port udp.Port, to netip.AddrPort, data []byte) error {
	endpoint, socket, sealed, err := l.session, port, data, error(nil)
	switch port {
	case Call:
		endpoint, socket = l.signalling, 0
	case Floor:
		sealed, err = l.seal[Floor].ProtectFloor(data)
	default:
		sealed, err = l.seal[Media].ProtectMedia(data)
	}
	if err != nil {
		// It was broken on purpose, too badly to protect, and is no less broken as it is.
		sealed = data
	}
	if l.sharesHost() && to.Addr().IsMulticast() {
		l.echoes = append(l.echoes[max(0, len(l.echoes)-maxEchoes):], string(sealed))
	}
	return endpoint.Send(socket, netip.AddrPortFrom(l.Scoped(to.Addr()), to.Port()), sealed)
}

// Collect returns what has arrived, oldest first.
func (l *Link) Collect() ([]Packet, error) {
	datagrams, err := l.session.Collect()
	signalling, failed := l.signalling.Collect()
	for _, d := range signalling {
		d.Port = Call
		datagrams = append(datagrams, d)
	}
	slices.SortStableFunc(datagrams, func(a, b udp.Datagram) int { return a.At.Compare(b.At) })
	var packets []Packet
	for _, d := range datagrams {
		from := d.From.Addr().Unmap().WithZone("")
		switch echo := slices.Index(l.echoes, string(d.Data)); {
		case from == l.Local && echo >= 0:
			l.echoes = slices.Delete(l.echoes, echo, echo+1)
		case from == l.Remote:
			packets = append(packets, l.opened(d))
		case from != l.Local:
			packets = append(packets, Packet{Datagram: d, Foreign: true})
		}
	}
	return packets, cmp.Or(err, failed)
}

func (l *Link) opened(d udp.Datagram) Packet {
	p := Packet{Datagram: d}
	switch {
	case d.Port == Call || !Carries(d.Port, d.Data):
	case d.Port == Floor:
		p.Data, p.Err = l.open[Floor].OpenFloor(d.Data)
	default:
		p.Data, p.Err = l.open[Media].OpenMedia(d.Data)
	}
	return p
}

// Carries tells floor control and media, by the header that SRTP leaves in the clear, from keep-alives and ordinary RTCP.
func Carries(port udp.Port, data []byte) bool {
	if port == Floor {
		return datagram.ByHeader(data) == datagram.Floor
	}
	return datagram.ByHeader(data) == datagram.Media
}

// Close closes the sockets.
func (l *Link) Close() {
	l.session.Close()
	l.signalling.Close()
}

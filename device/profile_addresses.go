package device

import (
	"net/netip"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// addresses is where the packets of a UDP device travel.
type addresses struct {
	// local is where the harness listens; port 0 is a fresh one for each play.
	local udp.Addresses
	// device, where it is valid, outweighs what the adapter answers.
	device udp.Addresses
}

func loopbackAddresses() addresses {
	loopback := netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), 0)
	return addresses{local: udp.Addresses{loopback, loopback}}
}

func (a addresses) fixedPorts() bool { return a.local[udp.Floor].Port() != 0 }

// SingleDevice reports whether the profile fixes ports, which leaves room for one job only.
func (p *Profile) SingleDevice() bool {
	a := p.addresses
	return p.radio != nil || a.fixedPorts() || a.device[udp.Floor].IsValid() || a.device[udp.Media].IsValid()
}

func (p *Profile) readAddresses(n textfile.Node) error {
	if n.IsNull() {
		return nil
	}
	a := &p.addresses
	host := a.local[udp.Floor].Addr()
	var ports [2]uint16
	err := n.Decode(textfile.Fields{
		"listen":       func(n textfile.Node) (err error) { host, err = readListen(n); return err },
		"floor_port":   readPort(&ports[udp.Floor]),
		"media_port":   readPort(&ports[udp.Media]),
		"device_floor": func(n textfile.Node) (err error) { a.device[udp.Floor], err = readAddrPort(n); return err },
		"device_media": func(n textfile.Node) (err error) { a.device[udp.Media], err = readAddrPort(n); return err },
	})
	if err != nil {
		return err
	}
	for port, number := range ports {
		a.local[port] = netip.AddrPortFrom(host, number)
		if to := a.device[port]; to.IsValid() {
			if err := reachable(host, to); err != nil {
				return n.Errorf("%w", err)
			}
		}
	}
	switch {
	case p.Transport != protocol.UDP:
		return n.Errorf(`lockstep uses no sockets; remove "addresses" or use "transport: udp"`)
	case (ports[udp.Floor] == 0) != (ports[udp.Media] == 0):
		return n.Errorf(`give both "floor_port" and "media_port", or neither`)
	case a.fixedPorts() && ports[udp.Floor] == ports[udp.Media]:
		return n.Errorf(`"floor_port" and "media_port" must differ`)
	case p.SingleDevice() && p.Jobs > 1:
		return n.Errorf(`fixed ports leave room for one device, but "jobs" is %d`, p.Jobs)
	}
	return nil
}

func parseHost(text string) (netip.Addr, error) {
	if strings.EqualFold(text, "localhost") {
		text = "127.0.0.1"
	}
	return netip.ParseAddr(strings.Trim(text, "[]"))
}

func readListen(n textfile.Node) (netip.Addr, error) {
	text, err := n.Text()
	if err != nil {
		return netip.Addr{}, err
	}
	host, err := parseHost(text)
	if err != nil {
		return host, n.Errorf(`expected an IP address without a port, such as 127.0.0.1 or "::1", found %q`, textfile.Clip(text, 60))
	}
	if host.IsUnspecified() || host.IsMulticast() {
		return host, n.Errorf("the device is told to send to this address, so it must be one of this machine's, not %v", host)
	}
	return host.Unmap(), nil
}

func readAddrPort(n textfile.Node) (netip.AddrPort, error) {
	text, err := n.Text()
	if err != nil {
		return netip.AddrPort{}, err
	}
	address, err := netip.ParseAddrPort(text)
	if err != nil || address.Port() == 0 || address.Addr().IsUnspecified() {
		return address, n.Errorf(`expected IP:PORT, such as 127.0.0.1:5003 or "[::1]:5003", found %q`, textfile.Clip(text, 60))
	}
	return netip.AddrPortFrom(address.Addr().Unmap(), address.Port()), nil
}

package device

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// network carries the peers' datagrams to a real-time device, and the device's back.
type network struct {
	addresses addresses
	wake      chan<- struct{}

	sockets *udp.Endpoint
	// retired holds the last play's ports for one play more, so that no other
	// job is given them while the device may still be sending there.
	retired *udp.Endpoint
	device  udp.Addresses
}

// renew opens the sockets of the next play, which no packet of the last can reach.
func (n *network) renew() (udp.Addresses, error) {
	if n.addresses.fixedPorts() {
		n.close()
	}
	n.retire()
	if err := n.listen(); err != nil {
		return udp.Addresses{}, err
	}
	return n.sockets.Local(), nil
}

// retire ends a play, and leaves no sockets in use.
func (n *network) retire() {
	n.retired.Close()
	n.sockets, n.retired, n.device = nil, n.sockets, udp.Addresses{}
}

func (n *network) listen() (err error) {
	if n.sockets, err = udp.Listen(n.addresses.local, n.wake); err != nil {
		return fmt.Errorf("opening the harness's sockets: %w", err)
	}
	return nil
}

// connect takes the addresses that the device's control gave, and drops what came before the play.
func (n *network) connect(given [2]string) error {
	if err := n.aim(given, `in the adapter's answer to "reset"`); err != nil {
		return err
	}
	_, err := n.sockets.Collect()
	return err
}

// aim takes the device's addresses, unless the profile has its own. An error says where they stood.
func (n *network) aim(given [2]string, where string) error {
	device := n.addresses.device
	for port, text := range given {
		if device[port].IsValid() {
			continue
		}
		var err error
		if device[port], err = deviceAddress(n.addresses.local[port].Addr(), text); err != nil {
			return fmt.Errorf("%q %s: %w", udp.Port(port), where, err)
		}
	}
	n.device = device
	return nil
}

// deviceAddress reads IP:PORT. A device that listens on every address is taken to be on this machine.
func deviceAddress(local netip.Addr, text string) (netip.AddrPort, error) {
	hostText, portText, splitErr := net.SplitHostPort(text)
	port, portErr := strconv.ParseUint(portText, 10, 16)
	host, hostErr := netip.ParseAddr(hostText)
	if hostText == "" || hostText == "localhost" || host.IsUnspecified() {
		host, hostErr = local, nil
	}
	if splitErr != nil || portErr != nil || hostErr != nil || port == 0 {
		return netip.AddrPort{}, fmt.Errorf("expected the IP:PORT on which the device listens, found %q", textfile.Clip(text, 60))
	}
	address := netip.AddrPortFrom(host.Unmap(), uint16(port))
	return address, reachable(local, address)
}

// reachable keeps traffic on loopback unless the profile has said otherwise.
func reachable(local netip.Addr, device netip.AddrPort) error {
	const fix = `set "listen" under "addresses" in the profile to an address of this machine that reaches it`
	switch {
	case local.Is4() != device.Addr().Is4():
		return fmt.Errorf("the device is at %v and the harness at %v, in another IP version; %s", device, local, fix)
	case local.IsLoopback() && !device.Addr().IsLoopback():
		return fmt.Errorf("the device is at %v and the harness on loopback; %s", device, fix)
	}
	return nil
}

func (n *network) send(socket udp.Port, data []byte) error {
	if !n.device[socket].IsValid() {
		return errors.New("the device's address is not known")
	}
	return n.sockets.Send(socket, n.device[socket], data)
}

func (n *network) close() {
	n.sockets.Close()
	n.retired.Close()
	n.sockets, n.retired, n.device = nil, nil, udp.Addresses{}
}

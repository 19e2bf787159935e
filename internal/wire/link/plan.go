// Package link is the network that floorcheck shares with a radio: multicast or
// unicast sockets, SRTP, and telling the other party's packets from the rest.
package link

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/srtp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// The ways in which contact with a radio fails, for a diagnosis to tell apart.
var (
	ErrControl    = errors.New("the device's control failed")
	ErrSilent     = errors.New("nothing came from the device")
	ErrUnreadable = errors.New("the device's packets are not floor messages")
	ErrDeaf       = errors.New("the device does not react to floorcheck's packets")
	ErrSetUp      = errors.New("call set-up failed")
)

// The ports of a Link.
const (
	Floor = udp.Floor
	Media = udp.Media
	Call  = Media + 1
)

// Ports holds a number for Floor and for Media.
type Ports [2]uint16

// Plan is one party's view of the network.
type Plan struct {
	Local, Remote netip.Addr
	// Group is invalid for unicast. Interface is empty where Local names it, and Local invalid where it names Local.
	Group     netip.Addr
	Interface string
	TTL       int
	// On a group, Ports and RemotePorts are the same. Where SDP names them, they may be 0.
	Ports, RemotePorts Ports
	// Keys are those of a call that brings none.
	Keys srtp.Keys
	// Calls is nil where the radio's user sets calls up.
	Calls *Calls
}

// Calls is how calls are signalled.
type Calls struct {
	GroupID  string
	Port     uint16
	HexFlags bool
	// Timeout is how long an answer may take.
	Timeout time.Duration
	// RejoinAfter is how long a radio ignores a group whose call its user has left.
	RejoinAfter time.Duration
}

// Reversed is the other party's view.
func (p Plan) Reversed() Plan {
	p.Local, p.Remote, p.Ports, p.RemotePorts, p.Interface = p.Remote, p.Local, p.RemotePorts, p.Ports, ""
	return p
}

// Host is where a call's packets go.
func (p Plan) Host(private bool) netip.Addr {
	if private {
		return p.Remote
	}
	return cmp.Or(p.Group, p.Remote)
}

// At puts ports on an address.
func (p Ports) At(host netip.Addr) udp.Addresses {
	return udp.Addresses{netip.AddrPortFrom(host, p[Floor]), netip.AddrPortFrom(host, p[Media])}
}

// Resolve fills in the interface from the local address, or the address from the interface.
func (p Plan) Resolve() (Plan, error) {
	if p.Local.IsLoopback() && !p.Group.IsValid() {
		return p, nil
	}
	interfaces, err := net.Interfaces()
	if err != nil {
		return p, fmt.Errorf("listing the network interfaces: %w", err)
	}
	for _, each := range interfaces {
		if p.Interface != "" && each.Name != p.Interface {
			continue
		}
		addresses, _ := each.Addrs() // one that can't be read has none to offer
		for _, address := range addresses {
			prefix, _ := netip.ParsePrefix(address.String())
			host := prefix.Addr()
			fits := host.Is4() == p.Remote.Is4() && host.IsLinkLocalUnicast() == p.Remote.IsLinkLocalUnicast()
			if host == p.Local || !p.Local.IsValid() && fits {
				p.Local, p.Interface = host, each.Name
				return p, nil
			}
		}
	}
	switch {
	case p.Interface == "":
		return p, fmt.Errorf("no interface of this machine has the address %v", p.Local)
	case p.Local.IsValid():
		return p, fmt.Errorf("this machine has no interface %q with the address %v", p.Interface, p.Local)
	}
	return p, fmt.Errorf("this machine has no interface %q with an address that reaches %v", p.Interface, p.Remote)
}

// Scoped adds the interface to an IPv6 address that means nothing without one.
func (p Plan) Scoped(host netip.Addr) netip.Addr {
	if host.Is6() && (host.IsLinkLocalUnicast() || host.IsMulticast()) {
		return host.WithZone(p.Interface)
	}
	return host
}

// Package udp is one party's floor and media sockets, read in order of arrival
// and with the kernel's receive times where the system offers them.
package udp

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"sync"
	"time"
)

// Port picks one of an Endpoint's sockets.
type Port int

// The ports.
const (
	Floor Port = iota
	Media
)

// String is the name of Floor or Media in the adapter protocol.
func (p Port) String() string {
	switch p {
	case Floor:
		return "floor"
	case Media:
		return "media"
	}
	return ""
}

// PortNamed is the inverse of String; any other name is Floor.
func PortNamed[Name ~string](name Name) Port {
	if name == "media" {
		return Media
	}
	return Floor
}

// Addresses holds an address for each Port.
type Addresses [2]netip.AddrPort

// Datagram is one that arrived.
type Datagram struct {
	At   time.Time
	Port Port
	From netip.AddrPort
	Data []byte
}

const (
	maxDatagram = 65535
	// The limits on what waits unread, so that a flood can't take the memory.
	maxWaiting      = 50_000
	maxWaitingBytes = 32 << 20
)

// ErrFlood is returned by Collect once datagrams have come faster than they were collected.
var ErrFlood = errors.New("a flood of datagrams")

// Endpoint is a set of sockets. A nil one has nothing to collect or close.
type Endpoint struct {
	conns []*net.UDPConn
	// handles has the system's for each socket, where CatchUp needs them.
	handles []int32
	wake    chan<- struct{}
	readers sync.WaitGroup

	mu      sync.Mutex
	waiting []Datagram
	bytes   int
	err     error
}

// Listen binds both sockets; port 0 takes a free one. Each arrival is told on
// wake, which needs room for one, without blocking.
func Listen(local Addresses, wake chan<- struct{}) (*Endpoint, error) {
	return Bind(local[:], wake, func(address netip.AddrPort) (*net.UDPConn, error) {
		return net.ListenUDP("udp", net.UDPAddrFromAddrPort(address))
	})
}

// Bind is Listen for sockets that the caller makes, one for each of places. A socket's index is its Port.
func Bind[Place netip.AddrPort | uint16](places []Place, wake chan<- struct{}, listen func(Place) (*net.UDPConn, error)) (*Endpoint, error) {
	e := &Endpoint{wake: wake}
	for _, place := range places {
		conn, err := listen(place)
		if err != nil {
			e.Close()
			return nil, err
		}
		e.conns = append(e.conns, conn)
	}
	for port, conn := range e.conns {
		e.prepare(conn)
		e.readers.Go(func() { e.read(Port(port)) })
	}
	return e, nil
}

// Local returns the addresses that Listen bound.
func (e *Endpoint) Local() (local Addresses) {
	for port, conn := range e.conns {
		if address, ok := conn.LocalAddr().(*net.UDPAddr); ok {
			local[port] = netip.AddrPortFrom(address.AddrPort().Addr().Unmap(), address.AddrPort().Port())
		}
	}
	return local
}

// Send sends one datagram from port.
func (e *Endpoint) Send(port Port, to netip.AddrPort, data []byte) error {
	if _, err := e.conns[port].WriteToUDPAddrPort(data, to); err != nil {
		return fmt.Errorf("sending a datagram: %w", err)
	}
	return nil
}

// Collect returns what has arrived, oldest first. On Unix that includes what
// the readers have not got round to, so a busy process misses nothing.
func (e *Endpoint) Collect() ([]Datagram, error) {
	CatchUp(e)
	return e.Take()
}

// Take is Collect for an endpoint that has just been through CatchUp.
func (e *Endpoint) Take() ([]Datagram, error) {
	if e == nil {
		return nil, nil
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	got := e.waiting
	e.waiting, e.bytes = nil, 0
	slices.SortStableFunc(got, func(a, b Datagram) int { return a.At.Compare(b.At) })
	return got, e.err
}

// Close closes the sockets and waits for their readers.
func (e *Endpoint) Close() {
	if e == nil {
		return
	}
	for _, conn := range e.conns {
		_ = conn.Close() // nothing is buffered, so nothing can be lost
	}
	e.readers.Wait()
}

// keep copies d's data. The caller holds mu.
func (e *Endpoint) keep(d Datagram) {
	if e.bytes += len(d.Data); len(e.waiting) >= maxWaiting || e.bytes > maxWaitingBytes {
		e.err = ErrFlood
	} else {
		d.Data = slices.Clone(d.Data)
		e.waiting = append(e.waiting, d)
	}
	Wake(e.wake)
}

// Wake tells a channel that has room for one, without blocking.
func Wake(wake chan<- struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}

package serve

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// wire is the sockets and the clock of one play on UDP.
type wire struct {
	sockets *udp.Endpoint
	harness udp.Addresses
	start   time.Time
	wake    chan struct{}
	closed  chan struct{}
	// late is the longest that anything was sent after it was due.
	late time.Duration
}

func (s *session) openWire(req *protocol.Request) (*protocol.Addresses, error) {
	w := &wire{wake: make(chan struct{}, 1), closed: make(chan struct{})}
	var local udp.Addresses
	keys := [2]string{udp.Floor: "floor_to", udp.Media: "media_to"}
	for port, text := range [2]string{udp.Floor: req.FloorTo, udp.Media: req.MediaTo} {
		to, err := netip.ParseAddrPort(text)
		if err != nil || to.Port() == 0 || to.Addr().IsUnspecified() {
			return nil, fmt.Errorf("%q must be IP:PORT", keys[port])
		}
		to = netip.AddrPortFrom(to.Addr().Unmap(), to.Port())
		if !s.allowed(to.Addr()) {
			return nil, fmt.Errorf("%q must be the address that this connection comes from", keys[port])
		}
		host, err := sourceFor(to)
		if err != nil {
			return nil, fmt.Errorf("%q: %w", keys[port], err)
		}
		w.harness[port], local[port] = to, netip.AddrPortFrom(host, 0)
	}
	var err error
	if w.sockets, err = udp.Listen(local, w.wake); err != nil {
		return nil, err
	}
	w.start, s.wire = time.Now(), w
	go s.keepTime(w)
	local = w.sockets.Local()
	return &protocol.Addresses{Floor: local[udp.Floor].String(), Media: local[udp.Media].String()}, nil
}

// sourceFor is the one address of this machine to listen on. Dialling UDP only asks the routing table.
func sourceFor(to netip.AddrPort) (netip.Addr, error) {
	if to.Addr().IsLoopback() {
		return to.Addr(), nil
	}
	conn, err := net.DialUDP("udp", nil, net.UDPAddrFromAddrPort(to))
	if err != nil {
		return netip.Addr{}, err
	}
	defer func() { _ = conn.Close() }()
	local, err := netip.ParseAddrPort(conn.LocalAddr().String())
	return local.Addr(), err
}

// keepTime keeps the device's clock up with the real one, until the play ends.
func (s *session) keepTime(w *wire) {
	alarm := time.NewTimer(0)
	defer alarm.Stop()
	for {
		select {
		case <-w.closed:
			return
		case <-w.wake:
		case <-alarm.C:
		}
		s.mu.Lock()
		if s.wire == w {
			// Any error but death comes again at the next request, which can report it.
			if err := s.catchUp(); errors.Is(err, device.ErrKilled) {
				_ = s.out.Flush() // the conversation is over, whatever it says
				udp.Wake(s.died)
			} else if err == nil && s.out.Flush() == nil {
				if due, ok := s.device.NextDue(); ok {
					alarm.Reset(time.Until(w.start.Add(due)))
				}
			}
		}
		s.mu.Unlock()
	}
}

// catchUp gives the device each datagram at the time it arrived, so a process
// that was held up is late but still takes things in their true order.
func (s *session) catchUp() error {
	now := time.Since(s.wire.start)
	datagrams, err := s.wire.sockets.Collect()
	if err != nil {
		return err
	}
	for _, d := range datagrams {
		if err := s.passTime(d.At.Sub(s.wire.start)); err != nil {
			return err
		}
		if err := s.device.Deliver(device.Port(d.Port.String()), d.Data); err != nil {
			return err
		}
	}
	return s.passTime(now)
}

func (w *wire) close() {
	close(w.closed)
	w.sockets.Close()
}

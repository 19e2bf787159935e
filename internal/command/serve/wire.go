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
	// peers has where each of a server's participants is, or else the harness, with no name.
	peers  map[device.PeerID]udp.Addresses
	start  time.Time
	wake   chan struct{}
	closed chan struct{}
	// late is the longest that anything was sent after it was due.
	late time.Duration
}

// openWire starts a play on UDP. A server has no sockets until it has a participant.
func (s *session) openWire(req *protocol.Request) (*protocol.Addresses, error) {
	w := &wire{peers: map[device.PeerID]udp.Addresses{}, wake: make(chan struct{}, 1), closed: make(chan struct{})}
	var answer *protocol.Addresses
	if _, isServer := s.device.(device.FloorServer); !isServer {
		harness, err := s.readAddresses(req.FloorTo, req.MediaTo)
		if err != nil {
			return nil, err
		}
		if err := w.listenFor(harness); err != nil {
			return nil, err
		}
		w.peers[""], answer = harness, w.local()
	}
	w.start, s.wire = time.Now(), w
	go s.keepTime(w)
	return answer, nil
}

func addressKey(port int) string { return udp.Port(port).String() + "_to" }

// readAddresses reads where packets are to go.
func (s *session) readAddresses(floorTo, mediaTo string) (addresses udp.Addresses, err error) {
	for port, text := range [2]string{udp.Floor: floorTo, udp.Media: mediaTo} {
		to, err := netip.ParseAddrPort(text)
		if err != nil || to.Port() == 0 || to.Addr().IsUnspecified() {
			return addresses, fmt.Errorf("%q must be IP:PORT", addressKey(port))
		}
		addresses[port] = netip.AddrPortFrom(to.Addr().Unmap(), to.Port())
		if !s.allowed(addresses[port].Addr()) {
			return addresses, fmt.Errorf("%q must be the address that this connection comes from", addressKey(port))
		}
	}
	return addresses, nil
}

// listenFor opens the sockets that reach peer. All of a server's participants share those of the first.
func (w *wire) listenFor(peer udp.Addresses) (err error) {
	var local udp.Addresses
	for port, to := range peer {
		host, err := sourceFor(to)
		if err != nil {
			return fmt.Errorf("%q: %w", addressKey(port), err)
		}
		local[port] = netip.AddrPortFrom(host, 0)
		if w.sockets == nil {
			continue
		}
		if own := w.sockets.Local()[port].Addr(); own != host && (!own.IsLoopback() || !host.IsLoopback() || own.Is4() != host.Is4()) {
			return fmt.Errorf("%q cannot be reached from %v, as the first participant is", addressKey(port), own)
		}
	}
	if w.sockets == nil {
		w.sockets, err = udp.Listen(local, w.wake)
	}
	return err
}

func (w *wire) local() *protocol.Addresses {
	local := w.sockets.Local()
	return &protocol.Addresses{Floor: local[udp.Floor].String(), Media: local[udp.Media].String()}
}

// send loses what can't be sent, as a radio does.
func (w *wire) send(e device.Event) {
	if to, known := w.peers[e.To]; known {
		port := udp.PortNamed(e.Port)
		_ = w.sockets.Send(port, to[port], e.Data)
	}
}

// receive hands a datagram to the device. A server knows a participant by where it sends from, and drops a stranger's.
func (s *session) receive(d udp.Datagram) error {
	port := device.Port(d.Port.String())
	server, isServer := s.device.(device.FloorServer)
	if !isServer {
		return s.device.Deliver(port, d.Data)
	}
	for id, at := range s.wire.peers {
		if at[d.Port].Port() == d.From.Port() && at[d.Port].Addr().WithZone("") == d.From.Addr().Unmap().WithZone("") {
			return server.DeliverFrom(id, port, d.Data)
		}
	}
	return nil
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
		if err := s.receive(d); err != nil {
			return err
		}
	}
	return s.passTime(now)
}

func (w *wire) close() {
	close(w.closed)
	w.sockets.Close()
}

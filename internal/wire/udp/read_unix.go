//go:build unix

package udp

import (
	"encoding/binary"
	"errors"
	"net"
	"net/netip"
	"time"

	"golang.org/x/sys/unix"
)

// stampArrivals asks for receive times. Where that is refused, the time of reading stands in.
func stampArrivals(conn *net.UDPConn) {
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _ = unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_TIMESTAMP, 1) })
	}
}

// read drains the socket each time it is readable, until it is closed or has failed.
func (e *Endpoint) read(port Port) {
	if raw, err := e.conns[port].SyscallConn(); err == nil {
		_ = raw.Read(func(fd uintptr) bool { return !e.drain(port, int(fd)) })
	}
}

func (e *Endpoint) catchUp(port Port) {
	if raw, err := e.conns[port].SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { e.drain(port, int(fd)) })
	}
}

// drain reads until the socket is empty, and reports whether it is still of use.
func (e *Endpoint) drain(port Port, fd int) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	var control [64]byte
	for e.err == nil {
		n, controlLen, _, from, err := unix.Recvmsg(fd, e.buffer, control[:], 0)
		switch {
		case err == nil:
			e.keep(Datagram{At: arrival(control[:controlLen]), Port: port, From: address(from), Data: e.buffer[:n]})
		case errors.Is(err, unix.EAGAIN):
			return true
		case !errors.Is(err, unix.EINTR):
			e.err = err
		}
	}
	return false
}

// arrival goes back from now by the datagram's age, which keeps the monotonic clock.
func arrival(control []byte) time.Time {
	now := time.Now()
	messages, _ := unix.ParseSocketControlMessage(control)
	for _, m := range messages {
		if m.Header.Level != unix.SOL_SOCKET || m.Header.Type != unix.SCM_TIMESTAMP {
			continue
		}
		var stamp unix.Timeval
		if _, err := binary.Decode(m.Data, binary.NativeEndian, &stamp); err == nil {
			return now.Add(-max(0, now.Sub(time.Unix(stamp.Unix()))))
		}
	}
	return now
}

func address(from unix.Sockaddr) netip.AddrPort {
	switch a := from.(type) {
	case *unix.SockaddrInet4:
		return netip.AddrPortFrom(netip.AddrFrom4(a.Addr), uint16(a.Port))
	case *unix.SockaddrInet6:
		return netip.AddrPortFrom(netip.AddrFrom16(a.Addr).Unmap(), uint16(a.Port))
	}
	return netip.AddrPort{}
}

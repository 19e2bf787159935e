//go:build unix

package udp

import (
	"errors"
	"net"
	"net/netip"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// space is what one read needs. The thousands of sockets of a load share a few.
type space struct {
	data    [maxDatagram]byte
	control [64]byte
}

var spaces = sync.Pool{New: func() any { return new(space) }}

// prepare asks for receive times. Where that is refused, the time of reading stands in.
func (e *Endpoint) prepare(conn *net.UDPConn) {
	handle := int32(-1)
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) {
			handle, _ = int32(fd), unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_TIMESTAMP, 1)
		})
	}
	e.handles = append(e.handles, handle)
}

// CatchUp reads what the readers have not got round to. It asks the system once which sockets have anything.
func CatchUp(endpoints ...*Endpoint) {
	const usual = 16
	polled := make([]unix.PollFd, 0, usual)
	for _, e := range endpoints {
		if e != nil {
			for _, handle := range e.handles {
				polled = append(polled, unix.PollFd{Fd: handle, Events: unix.POLLIN})
			}
		}
	}
	ready, err := unix.Poll(polled, 0)
	if ready == 0 && err == nil {
		return
	}
	for _, e := range endpoints {
		for port := 0; e != nil && port < len(e.handles); port, polled = port+1, polled[1:] {
			if err != nil || polled[0].Revents != 0 {
				e.catchUp(Port(port))
			}
		}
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
	s, _ := spaces.Get().(*space)
	defer spaces.Put(s)
	for e.err == nil {
		// unix.Recvmsg makes a second system call for each datagram, to name its sender.
		n, controlLen, _, from, err := syscall.Recvmsg(fd, s.data[:], s.control[:], 0)
		switch {
		case err == nil:
			e.keep(Datagram{At: arrival(s.control[:controlLen]), Port: port, From: address(from), Data: s.data[:n]})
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
	for len(control) > 0 {
		header, data, rest, err := unix.ParseOneSocketControlMessage(control)
		if err != nil {
			break
		}
		var stamp unix.Timeval
		if octets := unsafe.Slice((*byte)(unsafe.Pointer(&stamp)), unsafe.Sizeof(stamp)); header.Level == unix.SOL_SOCKET &&
			header.Type == unix.SCM_TIMESTAMP && copy(octets, data) == len(octets) {
			return now.Add(-max(0, now.Sub(time.Unix(stamp.Unix()))))
		}
		control = rest
	}
	return now
}

func address(from syscall.Sockaddr) netip.AddrPort {
	switch a := from.(type) {
	case *syscall.SockaddrInet4:
		return netip.AddrPortFrom(netip.AddrFrom4(a.Addr), uint16(a.Port))
	case *syscall.SockaddrInet6:
		return netip.AddrPortFrom(netip.AddrFrom16(a.Addr).Unmap(), uint16(a.Port))
	}
	return netip.AddrPort{}
}

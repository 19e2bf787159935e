//go:build !unix

package udp

import (
	"errors"
	"net"
	"time"
)

// prepare has no receive times to ask for here: the time of reading stands in.
func (e *Endpoint) prepare(*net.UDPConn) { e.handles = append(e.handles, -1) }

// CatchUp can't read beside a reader that is blocked in the system.
func CatchUp(...*Endpoint) {}

func (e *Endpoint) read(port Port) {
	buffer := make([]byte, maxDatagram)
	for {
		n, from, err := e.conns[port].ReadFromUDPAddrPort(buffer)
		if errors.Is(err, net.ErrClosed) {
			return
		}
		// Windows reports here that an earlier datagram found no listener.
		if err == nil {
			at := time.Now()
			e.mu.Lock()
			e.keep(Datagram{At: at, Port: port, From: from, Data: buffer[:n]})
			e.mu.Unlock()
		}
	}
}

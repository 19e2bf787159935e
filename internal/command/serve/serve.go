// Package serve puts a device with a virtual clock, the reference, behind the
// adapter protocol: in lockstep, or on UDP sockets in real time.
package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// maxConnections is more than the jobs of a run, and than the calls of a load.
const maxConnections = 4096

// Device runs on a virtual clock. One of the mode Server is also a device.FloorServer.
type Device interface {
	device.Device
	// NextDue is when, on that clock, the device next acts by itself.
	NextDue() (time.Duration, bool)
}

// NewDevice makes the device for the mode and edition that a "reset" asks for.
// Both are empty for the one that answers "hello".
type NewDevice func(mode device.Mode, edition string) (Device, error)

// Stdio serves one harness until in or ctx ends, or the device dies, which is an error. The
// harness started this process, so it may have packets sent to any address.
func Stdio(ctx context.Context, in io.Reader, out io.Writer, newDevice NewDevice) error {
	return converse(ctx, in, out, newDevice, func(netip.Addr) bool { return true })
}

// Listen serves a device of its own to each TCP connection, until ctx ends. An
// address without a host is on loopback. It calls ready once it is listening.
func Listen(ctx context.Context, address string, newDevice NewDevice, ready func(net.Addr)) error {
	if !strings.Contains(address, ":") {
		address = ":" + address
	}
	if strings.HasPrefix(address, ":") {
		address = "127.0.0.1" + address
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return err
	}
	var sessions sync.WaitGroup
	defer sessions.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	ready(listener.Addr())

	for places := make(chan struct{}, maxConnections); ; {
		places <- struct{}{}
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return nil
		} else if err != nil {
			return fmt.Errorf("accepting a connection: %w", err)
		}
		sessions.Go(func() {
			serveConn(ctx, conn, newDevice)
			<-places
		})
	}
}

// serveConn sends packets only to loopback or to whoever connected, so that
// nobody can aim its media at a third party. One connection's error is its own,
// and so is its device's death.
func serveConn(ctx context.Context, conn net.Conn, newDevice NewDevice) {
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	peer, _ := netip.ParseAddrPort(conn.RemoteAddr().String())
	allowed := func(to netip.Addr) bool {
		return to == peer.Addr().Unmap() || to.IsLoopback() && peer.Addr().IsLoopback()
	}
	// Closing the connection ends the conversation, so it need not watch ctx.
	_ = converse(context.WithoutCancel(ctx), conn, conn, newDevice, allowed)
}

// Package adapter is the harness's end of the adapter protocol: it reaches an
// adapter, holds it to the protocol, and starts it again when it is lost.
package adapter

import (
	"context"
	"fmt"
	"io"
	"net"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/child"
)

// Target says how to reach an adapter: by Command, started in Dir, or else at the address TCP.
type Target struct {
	Command []string
	Dir     string
	TCP     string
	// Timeout is how long an answer may take, and StartTimeout that to "hello".
	Timeout, StartTimeout time.Duration
	// ErrGaveUp is wrapped by Reset once the adapter will not be started again.
	ErrGaveUp error
}

// link carries the lines. End is as child.Process has it.
type link interface {
	io.ReadWriter
	End(grace time.Duration) (status string, stderr []string)
}

func (t Target) connect(ctx context.Context) (link, error) {
	if len(t.Command) > 0 {
		process, err := child.Start(t.Dir, t.Command)
		if err != nil {
			return nil, fmt.Errorf("the adapter could not be started: %w", err)
		}
		return process, nil
	}
	dialer := net.Dialer{Timeout: t.StartTimeout}
	conn, err := dialer.DialContext(ctx, "tcp", t.TCP)
	if err != nil {
		return nil, fmt.Errorf("the adapter could not be reached: %w", err)
	}
	return tcpLink{conn}, nil
}

type tcpLink struct{ net.Conn }

func (l tcpLink) End(time.Duration) (string, []string) {
	_ = l.Close() // every request was answered or given up
	return "", nil
}

package standin

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

const pushTimeout = 10 * time.Second

type push struct {
	action device.Action
	done   chan struct{}
}

// Push works the buttons of the radio at a Unix socket, and returns once it has taken the words.
func Push(ctx context.Context, socket string, words []string) error {
	if _, err := parsePush(words); err != nil {
		return err
	}
	conn, err := new(net.Dialer).DialContext(ctx, "unix", socket)
	if err != nil {
		return fmt.Errorf("reaching the stand-in: %w", err)
	}
	defer func() { _ = conn.Close() }()
	var taken bool
	if err := errors.Join(conn.SetDeadline(time.Now().Add(pushTimeout)), json.NewEncoder(conn).Encode(words), json.NewDecoder(conn).Decode(&taken)); err != nil {
		return fmt.Errorf("the stand-in did not answer: %w", err)
	}
	return nil
}

func takePushes(ctx context.Context, buttons net.Listener, pushes chan<- *push) {
	for {
		conn, err := buttons.Accept()
		if err != nil {
			return
		}
		takePush(ctx, conn, pushes)
		_ = conn.Close() // whoever pushed sees any failure as a missing answer
	}
}

func takePush(ctx context.Context, conn net.Conn, pushes chan<- *push) {
	var words []string
	if conn.SetDeadline(time.Now().Add(pushTimeout)) != nil || json.NewDecoder(io.LimitReader(conn, 1<<10)).Decode(&words) != nil {
		return
	}
	action, err := parsePush(words)
	if err != nil {
		return
	}
	p := &push{action, make(chan struct{})}
	select {
	case pushes <- p:
		<-p.done
		_ = json.NewEncoder(conn).Encode(true)
	case <-ctx.Done():
	}
}

func parsePush(words []string) (device.Action, error) {
	op, rest := "", words
	if len(words) > 0 {
		op, rest = strings.ToLower(words[0]), words[1:]
	}
	a := device.Action{Op: device.Op(op)}
	switch a.Op {
	case device.Release, device.Hangup, device.Cancel, device.QueuePosition:
	case device.Press:
		if len(rest) > 0 {
			if priority, err := strconv.ParseUint(rest[0], 10, 8); err == nil {
				a.Priority, a.HasPriority, rest = uint8(priority), true, rest[1:]
			}
		}
	case device.Call, "join":
		a = device.Action{Op: device.Call, Type: device.Group, Originating: a.Op == device.Call}
		if len(rest) > 0 && slices.Contains([]device.CallType{device.Group, device.Private, device.Broadcast}, device.CallType(rest[0])) {
			a.Type, rest = device.CallType(rest[0]), rest[1:]
		}
		if len(rest) > 0 && slices.Contains([]device.Indicator{"normal", device.Emergency, device.ImminentPeril, device.System}, device.Indicator(rest[0])) {
			a.Indicator, rest = device.Indicator(strings.TrimPrefix(rest[0], "normal")), rest[1:]
		}
		if len(rest) > 0 && (rest[0] == "true" || rest[0] == "false") {
			a.ImplicitRequest, rest = rest[0] == "true", rest[1:]
		}
	case device.Upgrade:
		if a.Indicator = device.Emergency; len(rest) > 0 && (rest[0] == string(device.Emergency) || rest[0] == string(device.ImminentPeril)) {
			a.Indicator, rest = device.Indicator(rest[0]), rest[1:]
		}
	default:
		return a, fmt.Errorf("there is no button %q: use press, release, call, join, upgrade, hangup, cancel or queue_position", op)
	}
	if len(rest) > 0 {
		return a, fmt.Errorf("%s does not take %q", op, rest[0])
	}
	return a, nil
}

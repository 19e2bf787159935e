package adapter

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// exitGrace is how long an adapter has to end by itself once its input is closed.
const exitGrace = time.Second

var (
	// ErrRefused is wrapped when the answer is "ok": false. The adapter is still there.
	ErrRefused = errors.New("the adapter refused")
	// ErrTimeout is wrapped when it hangs.
	ErrTimeout = errors.New("the adapter did not answer")
	// ErrGone is wrapped when it ends.
	ErrGone = errors.New("the adapter went away")

	errClosed = errors.New("the adapter has been closed")
)

// Handler takes each event. An error from it is a breach of the protocol.
type Handler func(*protocol.Event) error

// client is one run of an adapter: from its start to the first thing that goes wrong.
type client struct {
	link    link
	lines   protocol.Lines
	out     *json.Encoder
	onEvent Handler
	detach  func() bool

	lastID  int64
	awaited atomic.Int64 // the request not yet answered, or 0
	// answers is set once a goroutine reads the lines. Until then call does,
	// which halves the cost of a request in lockstep.
	answers chan answer

	ending sync.Once
	lost   chan struct{}
	err    error
}

type answer struct {
	protocol.Answer
	line []byte
}

func newClient(ctx context.Context, l link, onEvent Handler) *client {
	c := &client{link: l, lines: protocol.NewLines(l), out: json.NewEncoder(l), onEvent: onEvent, lost: make(chan struct{})}
	c.detach = context.AfterFunc(ctx, func() { _ = c.end(ctx.Err(), exitGrace/4) })
	return c
}

// stream reads in the background from now on, for events that come between requests.
func (c *client) stream() {
	c.answers = make(chan answer, 1)
	go func() {
		for {
			a, err := c.nextAnswer()
			if err != nil {
				return
			}
			a.line = append([]byte(nil), a.line...)
			c.answers <- a
		}
	}()
}

// call sends req and returns its answer's line, which is valid until the next call.
func (c *client) call(req protocol.Request, timeout time.Duration) ([]byte, error) {
	if err := c.failure(); err != nil {
		return nil, err
	}
	// Ending the link frees a blocked read or write, also where pipes have no deadlines.
	op := req.Op
	watchdog := time.AfterFunc(timeout, func() {
		_ = c.end(fmt.Errorf("%w %q within %v (does it flush each line?)", ErrTimeout, op, timeout), 0)
	})
	defer watchdog.Stop()

	c.lastID++
	req.ID = c.lastID
	c.awaited.Store(req.ID)
	// When the write fails, the read says more: the adapter's last output, or its exit.
	_ = c.out.Encode(&req)

	a, err := c.await()
	if err != nil {
		return nil, err
	}
	if !*a.OK {
		reason := "it gave no reason"
		if a.Error != "" {
			reason = textfile.Printable(textfile.Clip(a.Error, 300))
		}
		return nil, fmt.Errorf("%w %q: %s", ErrRefused, op, reason)
	}
	return a.line, nil
}

func (c *client) await() (answer, error) {
	if c.answers == nil {
		return c.nextAnswer()
	}
	select {
	case a := <-c.answers:
		return a, nil
	case <-c.lost:
		return answer{}, c.err
	}
}

// nextAnswer hands on events until the awaited answer comes. An error has ended the client.
func (c *client) nextAnswer() (answer, error) {
	for {
		line, err := c.lines.Next()
		if errors.Is(err, protocol.ErrLongLine) {
			return answer{}, c.end(fmt.Errorf("the adapter wrote %w", err), 0)
		} else if err != nil {
			return answer{}, c.end(ErrGone, exitGrace)
		}
		m, err := parse(line)
		switch {
		case err != nil:
		case m.Event.Event != "":
			if err = c.onEvent(&m.Event); err == nil {
				continue
			}
		default:
			if err = checkAnswer(m.Answer, c.awaited.Swap(0)); err == nil {
				return answer{m.Answer, line}, nil
			}
		}
		return answer{}, c.breach(err, line)
	}
}

// breach leaves the adapter a moment, in which one that is crashing says why.
func (c *client) breach(cause error, line []byte) error {
	shown := textfile.Printable(textfile.Clip(string(line), 200))
	return c.end(fmt.Errorf("the adapter broke the protocol: %w\n  stdout: %s", cause, shown), exitGrace/10)
}

// end stops the adapter and returns the first cause that was given.
func (c *client) end(cause error, grace time.Duration) error {
	c.ending.Do(func() {
		status, stderr := c.link.End(grace)
		if errors.Is(cause, ErrGone) && status != "" {
			cause = fmt.Errorf("%w (%s)", cause, status)
		}
		if len(stderr) > 0 {
			cause = fmt.Errorf("%w\n  stderr: %s", cause, strings.Join(stderr, "\n  stderr: "))
		}
		c.err = cause
		close(c.lost)
	})
	return c.err
}

// failure is why the client ended, or nil while it lives.
func (c *client) failure() error {
	select {
	case <-c.lost:
		return c.err
	default:
		return nil
	}
}

func (c *client) close() {
	c.detach()
	_ = c.end(errClosed, exitGrace)
}

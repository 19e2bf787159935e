package adapter

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// When to give up. An adapter that crashes on one message is cheap to start
// again and may pass the rest, so it gets more tries than one that hangs.
const (
	maxFailedStarts   = 3   // in a row
	maxTimeoutsInARow = 6   // with no play completed between them
	maxLossesInARow   = 100 // likewise
	maxTimeouts       = 40  // in all
)

// Session is an adapter over all its restarts. One goroutine uses it at a time.
type Session struct {
	ctx      context.Context
	target   Target
	onEvent  Handler
	realTime bool

	client *client
	// playing is set between a reset that was answered and the next.
	playing bool
	final   error

	failedStarts, lossesInARow, timeoutsInARow, timeouts int
}

// Open starts the adapter and greets it. The adapter ends with ctx. In real
// time onEvent is called from another goroutine, and otherwise during requests.
func Open(ctx context.Context, target Target, realTime bool, onEvent Handler) (*Session, protocol.Hello, error) {
	s := &Session{ctx: ctx, target: target, onEvent: onEvent, realTime: realTime}
	hello, err := s.start()
	return s, hello, err
}

func (s *Session) start() (hello protocol.Hello, err error) {
	if err := s.ctx.Err(); err != nil {
		return hello, err
	}
	l, err := s.target.connect(s.ctx)
	if err != nil {
		return hello, err
	}
	c := newClient(s.ctx, l, s.onEvent)
	line, err := c.call(protocol.Request{Op: protocol.OpHello, Protocol: protocol.Version}, s.target.StartTimeout)
	if err == nil {
		hello, err = decode[protocol.Hello](c, line)
	}
	if err == nil && hello.Protocol != 0 && hello.Protocol != protocol.Version {
		err = fmt.Errorf("the adapter speaks protocol %d, and this floorcheck speaks %d", hello.Protocol, protocol.Version)
	}
	if err != nil {
		c.detach()
		return hello, c.end(err, exitGrace)
	}
	if s.realTime {
		c.stream()
	}
	s.client = c
	return hello, nil
}

func decode[T protocol.Hello | protocol.Addresses | protocol.State | protocol.Lateness | protocol.Legs](c *client, line []byte) (body T, err error) {
	if err := json.Unmarshal(line, &body); err != nil {
		return body, c.breach(protocol.Explain(err), line)
	}
	return body, nil
}

// Reset sends req, a "reset", after starting the adapter again if it was lost.
func (s *Session) Reset(req protocol.Request) (protocol.Addresses, error) {
	if err := s.restartIfLost(); err != nil {
		return protocol.Addresses{}, err
	}
	line, err := s.client.call(req, s.target.Timeout)
	if err != nil {
		return protocol.Addresses{}, err
	}
	s.playing, s.failedStarts = true, 0
	if !s.realTime {
		return protocol.Addresses{}, nil
	}
	return decode[protocol.Addresses](s.client, line)
}

func (s *Session) restartIfLost() error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if s.final != nil {
		return s.final
	}
	played := s.playing
	s.playing = false
	if s.client != nil {
		cause := s.client.failure()
		if cause == nil {
			if played {
				s.lossesInARow, s.timeoutsInARow = 0, 0
			}
			return nil
		}
		s.client.close()
		s.client = nil
		if s.count(cause, played); s.final != nil {
			return s.final
		}
	}
	_, err := s.start()
	if err != nil {
		s.count(err, false)
	}
	return cmp.Or(s.final, err)
}

// count records a loss, and gives up if it was one too many.
func (s *Session) count(cause error, played bool) {
	s.lossesInARow++
	if !played {
		s.failedStarts++
	}
	if errors.Is(cause, ErrTimeout) {
		s.timeouts++
		s.timeoutsInARow++
	}
	switch {
	case s.failedStarts >= maxFailedStarts:
		s.final = fmt.Errorf("%w after %d failed starts: %w", s.target.ErrGaveUp, s.failedStarts, cause)
	case s.timeoutsInARow >= maxTimeoutsInARow || s.timeouts >= maxTimeouts:
		s.final = fmt.Errorf("%w after it hung %d times: %w", s.target.ErrGaveUp, s.timeouts, cause)
	case s.lossesInARow >= maxLossesInARow:
		s.final = fmt.Errorf("%w after losing it %d times in a row: %w", s.target.ErrGaveUp, s.lossesInARow, cause)
	}
}

// Err is why no request can be made before the next Reset, or nil.
func (s *Session) Err() error {
	if s.client != nil {
		if err := s.client.failure(); err != nil {
			return err
		}
	}
	if !s.playing {
		return errors.New("the adapter has not been reset")
	}
	return nil
}

// Lost is closed when the adapter is lost. It is nil while there is no adapter.
func (s *Session) Lost() <-chan struct{} {
	if s.client == nil {
		return nil
	}
	return s.client.lost
}

// Do sends a request whose answer holds nothing more.
func (s *Session) Do(req protocol.Request) error {
	if err := s.Err(); err != nil {
		return err
	}
	_, err := s.client.call(req, s.target.Timeout)
	return err
}

// Ask sends a request, and reads its answer.
func Ask[T protocol.State | protocol.Lateness | protocol.Legs](s *Session, req protocol.Request) (body T, err error) {
	if err := s.Err(); err != nil {
		return body, err
	}
	line, err := s.client.call(req, s.target.Timeout)
	if err != nil {
		return body, err
	}
	return decode[T](s.client, line)
}

// Drop ends the adapter for a cause found elsewhere, and returns it with the last lines of stderr.
func (s *Session) Drop(cause error) error {
	if s.client == nil {
		return cause
	}
	return s.client.end(cause, 0)
}

// Close ends the adapter for good.
func (s *Session) Close() {
	s.final = errClosed
	if s.client != nil {
		s.client.close()
	}
}

package serve

import (
	"bufio"
	"context"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// session is one harness's conversation with one device.
type session struct {
	newDevice NewDevice
	allowed   func(netip.Addr) bool

	// mu is held for each request, and by the clock of a play on UDP.
	mu     sync.Mutex
	out    *bufio.Writer
	json   *json.Encoder
	device Device
	// mode and edition are what device was asked to be.
	mode    device.Mode
	edition string
	// playing is set once a "reset" has worked; wire is set too if it was for UDP.
	playing bool
	wire    *wire
	// members is used by a server alone.
	members members
	// died is told when a datagram has killed the device between requests.
	died chan struct{}
}

// reply is an answer with whichever body it has.
type reply struct {
	protocol.Answer
	*protocol.Hello
	*protocol.Addresses
	*protocol.State
	*protocol.Lateness
	*protocol.Legs
}

// converse answers requests until they or ctx end, or the device dies. A read can't be
// interrupted, so it may be left behind until the caller closes in.
func converse(ctx context.Context, in io.Reader, out io.Writer, newDevice NewDevice, allowed func(netip.Addr) bool) error {
	d, err := newDevice("", "")
	if err != nil {
		return err
	}
	s := &session{newDevice: newDevice, allowed: allowed, device: d, out: bufio.NewWriterSize(out, 64<<10), died: make(chan struct{}, 1)}
	s.json = json.NewEncoder(s.out)
	done := make(chan error, 1)
	go func() { done <- s.run(in) }()
	select {
	case err := <-done:
		return err
	case <-s.died:
		return device.ErrKilled
	case <-ctx.Done():
		return nil
	}
}

func (s *session) run(in io.Reader) error {
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.wire != nil {
			s.wire.close()
			s.wire = nil
		}
		_ = s.device.Close() // the conversation is over, whatever it says
	}()
	for lines := protocol.NewLines(in); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("reading a request: %w", err)
		}
		if err := s.answer(line); errors.Is(err, device.ErrKilled) {
			return device.ErrKilled
		} else if err != nil {
			return fmt.Errorf("writing an answer: %w", err)
		}
	}
}

func (s *session) answer(line []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	var req struct {
		protocol.Request
		ID *int64 `json:"id"`
	}
	var r reply
	err := protocol.Explain(json.Unmarshal(line, &req))
	switch {
	case line[0] != '{' || err != nil && !json.Valid(line):
		err = errors.New("the line is not a JSON object")
	case err == nil && req.ID == nil:
		err = errors.New(`the request has no "id"`)
	case err == nil:
		r, err = s.handle(&req.Request)
	}
	if errors.Is(err, device.ErrKilled) {
		// A process that has died gives no answer.
		_ = s.out.Flush()
		return err
	} else if err != nil {
		r = reply{Answer: protocol.Answer{Error: err.Error()}}
	}
	r.ID, r.OK = req.ID, new(err == nil)
	if err := s.json.Encode(&r); err != nil {
		return err
	}
	return s.out.Flush()
}

// passTime moves the device's clock to until, and sends what it did on the way.
func (s *session) passTime(until time.Duration) error {
	events, err := s.device.Wait(until)
	for _, e := range events {
		line := protocol.Event{Event: string(e.Kind), What: e.What}
		switch {
		case e.Kind == device.Packet && s.wire != nil:
			s.wire.send(e)
			continue
		case e.Kind == device.Packet:
			line.Participant, line.Port, line.Hex = string(e.To), string(e.Port), new(hex.EncodeToString(e.Data))
		case e.Kind == device.Render:
			line.On = &e.On
		}
		if s.wire == nil {
			line.AtMS = new(float64(e.At) / float64(time.Millisecond))
		}
		if err := s.json.Encode(&line); err != nil {
			return err
		}
	}
	if s.wire != nil && len(events) > 0 {
		s.wire.late = max(s.wire.late, time.Since(s.wire.start)-events[0].At)
	}
	return err
}

package device

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// requests words a Device's calls in the adapter protocol, for both transports.
type requests struct {
	session *adapter.Session
	info    Info
}

// open starts the profile's adapter, whose events go to receive.
func (r *requests) open(ctx context.Context, p *Profile, receive adapter.Handler) (hello protocol.Hello, err error) {
	if r.session, hello, err = adapter.Open(ctx, p.adapter, p.Transport == protocol.UDP, receive); err != nil {
		return hello, err
	}
	if r.info, err = p.info(hello); err != nil {
		r.session.Close()
	}
	return hello, err
}

// Info implements Device.
func (r *requests) Info() Info { return r.info }

func (r *requests) reset(config Config, req protocol.Request) (protocol.Addresses, error) {
	req.Op, req.Transport = protocol.OpReset, r.info.Transport
	if r.info.Can.Configure {
		var err error
		if req.Config, err = config.MarshalJSON(); err != nil {
			return protocol.Addresses{}, err
		}
	}
	return r.session.Reset(req)
}

// Act implements Device.
func (r *requests) Act(a Action) error {
	req := protocol.Request{Op: string(a.Op), Users: strings.Fields(a.Users)}
	switch a.Op {
	case Call, Invite:
		req.Type, req.Role, req.Granted, req.AudioSSRC = string(a.Type), protocol.Terminating, a.Granted, a.AudioSSRC
		req.Indicator, req.ImplicitRequest = string(a.Indicator), a.ImplicitRequest
		if a.Originating {
			req.Role = protocol.Originating
		}
	case Upgrade:
		req.Indicator = string(a.Indicator)
	case FlowControl:
		req.On = &a.On
	}
	if a.HasPriority {
		req.Priority = &a.Priority
	}
	return r.session.Do(req)
}

// State implements Device.
func (r *requests) State() (State, error) {
	if !r.info.Can.State {
		return State{}, fmt.Errorf("state: %w", ErrUnsupported)
	}
	s, err := adapter.Ask[protocol.State](r.session, protocol.Request{Op: protocol.OpState})
	if err != nil {
		return State{}, err
	}
	state := State{
		Name: textfile.Clip(s.State, 200), Timers: s.Timers, Queue: s.Queue,
		Current: s.Current.SSRC, HasCurrent: s.Current.Reported,
		Candidate: s.Candidate.SSRC, HasCandidate: s.Candidate.Reported,
	}
	for i, name := range state.Timers {
		state.Timers[i] = strings.ToUpper(name)
	}
	if s.Counters != nil {
		state.Counters = make(map[string]int, len(s.Counters))
		for name, n := range s.Counters {
			state.Counters[strings.ToUpper(name)] = n
		}
	}
	return state, nil
}

// readEvent returns e without its time, or false for one that is unknown or left unused.
func readEvent(e *protocol.Event, can Capabilities) (Event, bool, error) {
	event := Event{Kind: EventKind(e.Event)}
	switch {
	case event.Kind == Packet:
		if event.Port = Port(e.Port); event.Port != Floor && event.Port != Media {
			return event, false, errors.New(`a packet's "port" must be "floor" or "media"`)
		}
		if e.Hex == nil {
			return event, false, errors.New(`a packet has no "hex"`)
		}
		var err error
		if event.Data, err = hex.DecodeString(*e.Hex); err != nil || len(event.Data) > maxDatagram {
			return event, false, fmt.Errorf(`a packet's "hex" must be pairs of hexadecimal digits, for at most %d octets`, maxDatagram)
		}
	case event.Kind == Notify && can.Notifications:
		if event.What = textfile.Clip(e.What, 80); event.What == "" {
			return event, false, errors.New(`a notification has no "what"`)
		}
	case event.Kind == Render && can.Notifications:
		if e.On == nil {
			return event, false, errors.New(`a render event has no "on"`)
		}
		event.On = *e.On
	default:
		return event, false, nil
	}
	return event, true, nil
}

// A device that talks sends 50 packets a second, so these leave it plenty.
const (
	maxDatagram    = 65535
	floodBurst     = 10_000
	floodPerSecond = 1_000
	floodBytes     = 64 << 20
)

// floodGate counts a device's events since Reset.
type floodGate struct {
	events, bytes int
	// peers is how many participants a server has had. It may send each as much as another device sends in all.
	peers int
}

// pass refuses an event that is one too many for the time that has passed.
func (g *floodGate) pass(size int, elapsed time.Duration) error {
	g.events++
	g.bytes += size
	if shares := max(g.peers, 1); g.events/shares > floodBurst+int(elapsed.Seconds()*floodPerSecond) || g.bytes/shares > floodBytes {
		return fmt.Errorf("a flood: %d events and packets, of %d octets, in %v", g.events, g.bytes, elapsed.Round(time.Millisecond))
	}
	return nil
}

package serve

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// maxAdvance is the longest that a timer may be.
const maxAdvance = 24 * time.Hour

// handle does a request. An error is the reason for refusing it.
func (s *session) handle(req *protocol.Request) (reply, error) {
	switch req.Op {
	case protocol.OpHello:
		return s.hello(req)
	case protocol.OpReset:
		return s.reset(req)
	case protocol.OpState:
		return s.inPlay(s.state)
	case protocol.OpLateness:
		return s.inPlay(s.lateness)
	case protocol.OpDeliver:
		return s.inPlay(func() (reply, error) { return reply{}, s.deliver(req) })
	case protocol.OpAdvance:
		return s.inPlay(func() (reply, error) { return reply{}, s.advance(req) })
	}
	if server, ok := s.device.(device.FloorServer); ok {
		return s.signal(server, req)
	}
	action, err := readAction(req)
	if err != nil {
		return reply{}, err
	}
	return s.inPlay(func() (reply, error) { return reply{}, s.device.Act(action) })
}

// inPlay does op after all that came before it, and sends what op caused before the answer.
func (s *session) inPlay(op func() (reply, error)) (reply, error) {
	if !s.playing {
		return reply{}, errors.New(`"reset" must come first`)
	}
	if s.wire != nil {
		if err := s.catchUp(); err != nil {
			return reply{}, err
		}
		// What is due may have changed.
		defer udp.Wake(s.wire.wake)
	}
	r, err := op()
	return r, errors.Join(err, s.passTime(s.device.Now()))
}

func (s *session) hello(req *protocol.Request) (reply, error) {
	if req.Protocol != 0 && req.Protocol != protocol.Version {
		return reply{}, fmt.Errorf("protocol %d is not spoken here, only %d", req.Protocol, protocol.Version)
	}
	info := s.device.Info()
	info.Can.Lockstep = true
	hello := &protocol.Hello{Protocol: protocol.Version, Name: info.Name, Can: append(info.Can.Names(), protocol.OpLateness)}
	for _, option := range info.Lacks {
		hello.Lacks = append(hello.Lacks, string(option))
	}
	var err error
	if !info.Can.Configure {
		hello.Config, err = json.Marshal(info.Config)
	}
	return reply{Hello: hello}, err
}

func (s *session) reset(req *protocol.Request) (reply, error) {
	// The old sockets outlive the opening of the new, which thus get other ports.
	if old := s.wire; old != nil {
		defer old.close()
	}
	s.playing, s.wire, s.members = false, nil, members{present: map[device.PeerID]bool{}}

	if req.Transport != protocol.Lockstep && req.Transport != protocol.UDP {
		return reply{}, errors.New(`"transport" must be "lockstep" or "udp"`)
	}
	config, err := s.configure(req.Config)
	if err != nil {
		return reply{}, fmt.Errorf("config: %w", err)
	}
	if err := s.device.Reset(config); err != nil {
		return reply{}, err
	}
	var r reply
	if req.Transport == protocol.UDP {
		if r.Addresses, err = s.openWire(req); err != nil {
			return reply{}, err
		}
	}
	s.playing = true
	return r, nil
}

// configure lays text over the device's own values, first making another device if text asks for one.
func (s *session) configure(text json.RawMessage) (device.Config, error) {
	info := s.device.Info()
	config := info.Config
	if text == nil || !info.Can.Configure {
		return config, nil
	}
	if err := config.UnmarshalJSON(text); err != nil {
		return config, err
	}
	if config.Mode != s.mode || config.Edition != s.edition {
		d, err := s.newDevice(config.Mode, config.Edition)
		if err != nil {
			return config, err
		}
		_ = s.device.Close() // it is being replaced
		s.device, s.mode, s.edition = d, config.Mode, config.Edition
		info = d.Info()
		config = info.Config
		if err := config.UnmarshalJSON(text); err != nil {
			return config, err
		}
	}
	// A device that was told its edition keeps it, whatever it is tested against.
	config.Mode, config.Edition = info.Config.Mode, info.Config.Edition
	return config, nil
}

func (s *session) state() (reply, error) {
	if !s.device.Info().Can.State {
		return reply{}, errors.New("this device does not report its state")
	}
	state, err := s.device.State()
	return reply{State: &protocol.State{
		State: state.Name, Timers: state.Timers, Counters: state.Counters, Queue: state.Queue,
		Current:   protocol.StoredSSRC{Reported: state.HasCurrent, SSRC: state.Current},
		Candidate: protocol.StoredSSRC{Reported: state.HasCandidate, SSRC: state.Candidate},
	}}, err
}

func (s *session) lateness() (reply, error) {
	late := &protocol.Lateness{}
	if s.wire != nil {
		late.MS = float64(s.wire.late) / float64(time.Millisecond)
	}
	return reply{Lateness: late}, nil
}

func (s *session) deliver(req *protocol.Request) error {
	port := device.Port(req.Port)
	switch {
	case s.wire != nil:
		return errors.New(`"deliver" is for lockstep; on UDP, send the datagram`)
	case port != device.Floor && port != device.Media:
		return errors.New(`"port" must be "floor" or "media"`)
	case req.Hex == nil:
		return errors.New(`"hex" is missing`)
	}
	data, err := hex.DecodeString(*req.Hex)
	if err != nil {
		return errors.New(`"hex" must be pairs of hexadecimal digits`)
	}
	if server, ok := s.device.(device.FloorServer); ok {
		from, err := s.named(req)
		if err != nil {
			return err
		}
		return server.DeliverFrom(from, port, data)
	}
	return s.device.Deliver(port, data)
}

func (s *session) advance(req *protocol.Request) error {
	switch {
	case s.wire != nil:
		return errors.New(`"advance" is for lockstep; on UDP, time passes by itself`)
	case req.MS == nil || *req.MS < 0 || *req.MS > maxAdvance.Milliseconds():
		return fmt.Errorf(`"ms" must be a whole number from 0 to %d`, maxAdvance.Milliseconds())
	}
	return s.passTime(s.device.Now() + time.Duration(*req.MS)*time.Millisecond)
}

func readAction(req *protocol.Request) (device.Action, error) {
	a := device.Action{Op: device.Op(req.Op)}
	if a.Op == device.Join || a.Op == device.Leave || a.Op == device.Call && req.Participants != nil {
		return a, errors.New(`this request is for a server, and the device is a participant; give "serve" the flag --mode server`)
	}
	switch a.Op {
	case device.Hangup, device.Release, device.Cancel, device.QueuePosition:
	case device.Press:
		if req.Priority != nil {
			a.Priority, a.HasPriority = *req.Priority, true
		}
	case device.CancelOthers:
		if slices.ContainsFunc(req.Users, func(id string) bool { return id == "" || strings.ContainsFunc(id, unicode.IsSpace) }) {
			return a, errors.New(`each of "users" must be an MCPTT ID, which has no space`)
		}
		a.Users = strings.Join(req.Users, " ")
	case device.FlowControl:
		if req.On == nil {
			return a, errors.New(`"on" must be true, to resume, or false`)
		}
		a.On = *req.On
	case device.Upgrade:
		a.Indicator = device.Indicator(req.Indicator)
		return a, checkUpgrade(a.Indicator)
	case device.Call, device.Invite:
		a.Granted, a.AudioSSRC = req.Granted, req.AudioSSRC
		a.Type, a.Indicator = device.CallType(req.Type), device.Indicator(req.Indicator)
		a.Originating, a.ImplicitRequest = req.Role == protocol.Originating, req.ImplicitRequest
		switch err := checkCall(a.Type, a.Indicator); {
		case err != nil:
			return a, err
		case !a.Originating && req.Role != protocol.Terminating:
			return a, errors.New(`"role" must be "originating" or "terminating"`)
		case a.Op == device.Invite && !a.Originating:
			return a, errors.New(`the "role" of "invite" must be "originating"`)
		case a.Granted && (!a.Originating || !a.ImplicitRequest):
			return a, errors.New(`"granted" needs the role "originating" and "implicit_request"`)
		case a.AudioSSRC != 0 && !a.Granted:
			return a, errors.New(`"audio_ssrc" needs "granted"`)
		}
	default:
		return a, fmt.Errorf("unknown op %q", textfile.Clip(req.Op, 60))
	}
	return a, nil
}

func checkCall(kind device.CallType, indicator device.Indicator) error {
	switch {
	case !slices.Contains([]device.CallType{device.Group, device.Private, device.Broadcast}, kind):
		return errors.New(`"type" must be "group", "private" or "broadcast"`)
	case !slices.Contains([]device.Indicator{"", device.Emergency, device.ImminentPeril, device.System}, indicator):
		return errors.New(`"indicator" must be "emergency", "imminent_peril" or "system"`)
	}
	return nil
}

func checkUpgrade(indicator device.Indicator) error {
	if indicator != device.Emergency && indicator != device.ImminentPeril {
		return errors.New(`"indicator" must be "emergency" or "imminent_peril"`)
	}
	return nil
}

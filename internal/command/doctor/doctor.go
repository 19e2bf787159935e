// Package doctor goes step by step from a profile to a working device, and says what to change.
package doctor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
)

// Outcome is what Run found.
type Outcome int

// The outcomes.
const (
	Passed Outcome = iota
	Failed
	// Unknown means that the device's control is too little to tell, or that Run was interrupted.
	Unknown
)

// step is one of the things that must work, in order.
type step int

const (
	controlAnswers step = iota
	packetsArrive
	packetsDecode
	deviceHears
	timersFit
)

func (s step) String() string {
	return [...]string{"control answers", "packets arrive", "they decode", "the device hears floorcheck", "timers and counters are the profile's"}[s]
}

type session struct {
	ctx context.Context
	// plan is nil for a device with an adapter.
	plan    *link.Plan
	maxWait time.Duration
	out     io.Writer
	*driver
	// What the device's packets showed of its values. The talk limit is under talkLimit.
	timers   map[string]time.Duration
	counters map[string]int
	// roundTrip is from a peer's request to the device's answer.
	roundTrip time.Duration
}

// Run writes a line for each step to out, and stops at the first that fails.
func Run(ctx context.Context, profile *device.Profile, maxWait time.Duration, out io.Writer) Outcome {
	s := &session{ctx: ctx, maxWait: maxWait, out: out}
	dev, err := device.Open(ctx, profile)
	if s.diagnoseSIP(err, profile.Mode == device.Server) {
		return Failed
	} else if err != nil {
		return s.fail(controlAnswers, "the device cannot be opened", err.Error())
	}
	defer func() { _ = dev.Close() }() // all has been said by then
	s.driver = &driver{dev: dev, info: dev.Info(), userID: dev.Info().Config.UserID}

	if server, ok := dev.(device.FloorServer); ok {
		return s.examineServer(server)
	}

	var elsewhere []uint16
	if s.info.OverSIP {
		// Open has made contact in a first call.
		s.say("ok", "the client is reached by SIP, and a call is set up")
		err = dev.Reset(s.info.Config)
	} else if plan, radio := profile.Air(); radio {
		plan, _ = plan.Resolve() // Open has done it without error
		s.plan = &plan
		stop := watchPorts(plan)
		// A radio's first Reset makes contact in both directions.
		err = dev.Reset(s.info.Config)
		elsewhere = stop()
	} else if err = dev.Reset(s.info.Config); err == nil {
		err = s.contact()
	}
	if err != nil {
		return s.diagnose(err, elsewhere)
	}
	s.pass(timersFit)
	return s.measure()
}

func (s *session) say(mark, text string) {
	_, _ = fmt.Fprintf(s.out, "%-6s%s\n", mark, textfile.Printable(text)) // there is no other place to say so
}

// pass says that the steps before one worked.
func (s *session) pass(before step) {
	for done := range before {
		s.say("ok", done.String())
	}
}

func (s *session) fail(at step, diagnosis string, details ...string) Outcome {
	s.pass(at)
	return s.explain(at.String(), diagnosis, details)
}

func (s *session) explain(step, diagnosis string, details []string) Outcome {
	s.say("FAIL", step+": "+diagnosis)
	for _, line := range details {
		s.say("", line)
	}
	return Failed
}

func (s *session) diagnose(err error, elsewhere []uint16) Outcome {
	switch seen := err.Error(); {
	case s.ctx.Err() != nil:
		return Unknown
	case errors.Is(err, device.ErrUnsupported):
		s.say("?", "this control cannot make the device send anything: "+seen)
		return Unknown
	case errors.Is(err, srtp.ErrNotAuthentic):
		return s.fail(packetsDecode, "wrong key", seen,
			`Check that port's key, salt, mki and cipher under "srtp". If the device does not encrypt, remove them.`)
	case errors.Is(err, link.ErrUnreadable):
		return s.fail(packetsDecode, "not floor messages", seen,
			`If the device encrypts, give its keys under "srtp". Check too that "floor_port" and "media_port" are not swapped.`)
	case errors.Is(err, link.ErrSilent):
		return s.diagnoseSilence(seen, elsewhere)
	case errors.Is(err, link.ErrDeaf):
		return s.fail(deviceHears, "one-way traffic", seen,
			`Check the ports on which the device listens, "ttl", and any firewall or access point that drops multicast.`,
			`On a slow network, raise "tolerance" above the round trip.`)
	case errors.Is(err, link.ErrSetUp):
		return s.fail(packetsDecode, "the call is not the profile's", seen, `Check "group" and "device" under "addresses", and that the device is in no other call.`)
	default:
		return s.fail(controlAnswers, "control fails", seen, `Run the command by hand in the profile's folder, or raise "timeout" under "control".`)
	}
}

func (s *session) diagnoseSilence(seen string, elsewhere []uint16) Outcome {
	const ports = `Set "floor_port" and "media_port" under "addresses", and "port" under "call_control", to the device's.`
	if s.plan == nil {
		return s.fail(packetsArrive, "silent device", seen, `Check that the adapter has the device send to "floor_to" of the last "reset".`)
	}
	if len(elsewhere) > 0 {
		return s.fail(packetsArrive, "wrong port", seen, fmt.Sprintf("%v sends to other ports than the profile's: %v.", s.plan.Remote, elsewhere), ports)
	}
	if closed := closedPorts(*s.plan); len(closed) > 0 {
		return s.fail(packetsArrive, "wrong port", seen, fmt.Sprintf("%v is there, but answers that nothing listens on %v.", s.plan.Remote, closed),
			ports, "If they are right, the device's MCPTT client is not running.")
	}
	return s.fail(packetsArrive, "silent device", seen,
		fmt.Sprintf("Check that the radio is on, in off-network mode and on this group, and that its address is %v.", s.plan.Remote),
		`Check that no firewall drops its packets. With MONP, check "group_id" and "flags", and wait out "rejoin_after" if it has just left a call.`)
}

// contact has a device with an adapter speak, and answer.
func (s *session) contact() error {
	if err := s.press(); err != nil {
		return err
	}
	requests, err := s.expect(codec.FloorRequest, 1, time.Second)
	switch {
	case err != nil:
		return err
	case len(requests) == 0 && s.unread != "":
		return fmt.Errorf("%w: %s", link.ErrUnreadable, s.unread)
	case len(requests) == 0:
		return fmt.Errorf("%w: no Floor Request after PTT was pressed", link.ErrSilent)
	}
	if err := s.send(codec.FloorDeny, alice, codec.CauseField(1, ""), codec.TextField(codec.UserID, s.userID)); err != nil {
		return err
	}
	timers := s.info.Config.Timers
	if requests, err = s.expect(codec.FloorRequest, 2, 2*max(timers["T201"], timers["T101"])+s.info.Tolerance); len(requests) == 2 {
		return fmt.Errorf("%w: it went on asking for the floor after Floor Deny", link.ErrDeaf)
	}
	return err
}

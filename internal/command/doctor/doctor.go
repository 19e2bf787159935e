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

// Outcome is what an examination found.
type Outcome int

// The outcomes.
const (
	Well Outcome = iota
	Ill
	// Unknown means that the device's control is too little to tell, or that the examination was interrupted.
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

type examination struct {
	ctx     context.Context
	profile *device.Profile
	maxWait time.Duration
	out     io.Writer
	*patient
}

// Examine writes a line for each step to out, and stops at the first that fails.
func Examine(ctx context.Context, profile *device.Profile, maxWait time.Duration, out io.Writer) Outcome {
	e := &examination{ctx: ctx, profile: profile, maxWait: maxWait, out: out}
	dev, err := device.Open(ctx, profile)
	if err != nil {
		return e.fail(controlAnswers, "the device cannot be opened", err.Error())
	}
	defer func() { _ = dev.Close() }() // all has been said by then
	e.patient = &patient{dev: dev, info: dev.Info(), userID: dev.Info().Config.UserID}

	plan, radio := profile.Air()
	var strays *strayPorts
	if radio {
		strays = watchPorts(plan)
	}
	// A radio's first Reset makes contact in both directions.
	if err = dev.Reset(e.info.Config); err == nil && !radio {
		err = e.contact()
	}
	elsewhere := strays.stop()
	if err != nil {
		return e.diagnose(err, elsewhere)
	}
	e.pass(timersFit)
	return e.measure()
}

func (e *examination) say(mark, text string) {
	_, _ = fmt.Fprintf(e.out, "%-6s%s\n", mark, textfile.Printable(text)) // there is no other place to say so
}

// pass says that the steps before one worked.
func (e *examination) pass(before step) {
	for s := range before {
		e.say("ok", s.String())
	}
}

func (e *examination) fail(s step, diagnosis string, details ...string) Outcome {
	e.pass(s)
	e.say("FAIL", s.String()+": "+diagnosis)
	for _, line := range details {
		e.say("", line)
	}
	return Ill
}

func (e *examination) diagnose(err error, elsewhere []uint16) Outcome {
	switch seen := err.Error(); {
	case e.ctx.Err() != nil:
		return Unknown
	case errors.Is(err, device.ErrUnsupported):
		e.say("?", "this control cannot make the device send anything: "+seen)
		return Unknown
	case errors.Is(err, srtp.ErrNotAuthentic):
		return e.fail(packetsDecode, "wrong key", seen,
			`Check that port's key, salt, mki and cipher under "srtp". If the device does not encrypt, remove them.`)
	case errors.Is(err, link.ErrUnreadable):
		return e.fail(packetsDecode, "not floor messages", seen,
			`If the device encrypts, give its keys under "srtp". Check too that "floor_port" and "media_port" are not swapped.`)
	case errors.Is(err, link.ErrSilent):
		return e.diagnoseSilence(seen, elsewhere)
	case errors.Is(err, link.ErrDeaf):
		return e.fail(deviceHears, "one-way traffic", seen,
			`Check the ports on which the device listens, "ttl", and any firewall or access point that drops multicast.`,
			`On a slow network, raise "tolerance" above the round trip.`)
	case errors.Is(err, link.ErrSetUp):
		return e.fail(packetsDecode, "the call is not the profile's", seen, `Check "group" and "device" under "addresses", and that the device is in no other call.`)
	default:
		return e.fail(controlAnswers, "control fails", seen, `Run the command by hand in the profile's folder, or raise "timeout" under "control".`)
	}
}

func (e *examination) diagnoseSilence(seen string, elsewhere []uint16) Outcome {
	const ports = `Set "floor_port" and "media_port" under "addresses", and "port" under "call_control", to the device's.`
	plan, radio := e.profile.Air()
	if !radio {
		return e.fail(packetsArrive, "silent device", seen, `Check that the adapter has the device send to "floor_to" of the last "reset".`)
	}
	if len(elsewhere) > 0 {
		return e.fail(packetsArrive, "wrong port", seen, fmt.Sprintf("%v sends to other ports than the profile's: %v.", plan.Remote, elsewhere), ports)
	}
	if closed := closedPorts(plan); len(closed) > 0 {
		return e.fail(packetsArrive, "wrong port", seen, fmt.Sprintf("%v is there, but answers that nothing listens on %v.", plan.Remote, closed),
			ports, "If they are right, the device's MCPTT client is not running.")
	}
	return e.fail(packetsArrive, "silent device", seen,
		fmt.Sprintf("Check that the radio is on, in off-network mode and on this group, and that its address is %v.", plan.Remote),
		`Check that no firewall drops its packets. With MONP, check "group_id" and "flags", and wait out "rejoin_after" if it has just left a call.`)
}

// contact has a device with an adapter speak, and answer.
func (e *examination) contact() error {
	if err := e.join(device.Group); err != nil {
		return err
	}
	if err := e.act(device.Press); err != nil {
		return err
	}
	requests, err := e.expect(codec.FloorRequest, 1, time.Second)
	switch {
	case err != nil:
		return err
	case len(requests) == 0 && e.unread != "":
		return fmt.Errorf("%w: %s", link.ErrUnreadable, e.unread)
	case len(requests) == 0:
		return fmt.Errorf("%w: no Floor Request after PTT was pressed", link.ErrSilent)
	}
	if err := e.tell(codec.FloorDeny, alice, codec.CauseField(1, ""), codec.TextField(codec.UserID, e.userID)); err != nil {
		return err
	}
	timers := e.info.Config.Timers
	if requests, err = e.expect(codec.FloorRequest, 2, 2*max(timers["T201"], timers["T101"])+e.info.Tolerance); len(requests) == 2 {
		return fmt.Errorf("%w: it went on asking for the floor after Floor Deny", link.ErrDeaf)
	}
	return err
}

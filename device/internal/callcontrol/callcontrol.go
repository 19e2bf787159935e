// Package callcontrol sets up and ends a radio's calls: by MONP, by SIP, or by leaving it to the radio's user.
// All of it runs in the radio's goroutine.
package callcontrol

import (
	"context"
	"errors"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
)

// What a Control may return through no fault of the radio.
var (
	ErrEnded    = errors.New("the device ended the call by itself")
	ErrNoUserID = errors.New("a private call needs the device's user ID: give user_id in the profile")
)

// Control is floorcheck's side of call control.
type Control interface {
	// Procedure says how a call is set up and ended.
	Procedure(Call) Procedure
	// Discover enters a call that the radio is in already. It returns false if it cannot tell.
	Discover() (bool, error)
	// Establish enters a call, once the user's operation is under way; it is not for one that is Awaited.
	Establish(c Call, userID string) error
	// Release does floorcheck's part in ending the call, and Drop forgets one that has ended.
	Release() error
	Drop()
	// Receive takes a packet of the signalling port; expected is the Awaited call, if there is one.
	Receive(p link.Packet, expected *Call) error
	// Waiting reports whether something has come by another way than the link. Receive then takes that, with no packet.
	Waiting() bool
	// Refresh sends what is due, and says when more is; zero for never.
	Refresh(now time.Time) (time.Time, error)
	Close()
}

// Radio is what a Control needs of the radio.
type Radio interface {
	// Enter says that the radio is in a call, and its user ID if that was learnt. Leave says that it is in none.
	Enter(c Call, leg link.Leg, userID string) error
	Leave()
	// Await passes packets to Receive until done holds, for at most limit, and reports whether it does.
	Await(limit time.Duration, done func() bool) (bool, error)
	// SetUpFailed is the error for a message that did not come.
	SetUpFailed(missing string) error
	Remark(at time.Time, text string)
}

// Call is a kind of call, as the job that a user would be given for it, and the radio's part in it.
type Call struct {
	buttons.Job
	Originating bool
	// Granted has the answer grant the implicit request, with AudioSSRC unless that is 0.
	Granted   bool
	AudioSSRC uint32
}

// Plain reports whether it is a group call with no indicator.
func (c Call) Plain() bool { return c.Type == buttons.Group && c.Indicator == "" }

// Procedure is what one kind of call takes.
type Procedure struct {
	// Refusal says why it cannot be had, if so.
	Refusal string
	// Op is what the radio's user must do, if anything.
	Op string
	// Awaited is set where the call is up only once the radio has signalled it, within Timeout. It words the failure.
	Awaited string
	Timeout time.Duration
	// HoldOff is how long to wait after the user has left a group call.
	HoldOff time.Duration
	// Releases is set where Release ends the call without the user.
	Releases bool
	// Negotiates is set where SDP can carry an implicit request.
	Negotiates bool
}

// Options are the radio's values. Lag is how long it may take to act.
type Options struct {
	Queueing       bool
	Lag, Tolerance time.Duration
	// SIP is nil for a radio that does not use it.
	SIP *SIPOptions
}

// New returns the Control that the options or the link's plan ask for. It tells wake when something is Waiting.
func New(ctx context.Context, radio Radio, l *link.Link, o Options, wake chan<- struct{}) (Control, error) {
	switch {
	case o.SIP != nil:
		return newOverSIP(ctx, radio, l, o, wake)
	case l.Calls != nil:
		return &overMONP{radio: radio, options: o, Endpoint: monp.Endpoint{Calls: l.Calls, Link: l, UserID: buttons.Peer, Queueing: o.Queueing}}, nil
	}
	return byUser{radio: radio, link: l}, nil
}

// onLink is for a Control that has no sockets of its own.
type onLink struct{}

func (onLink) Waiting() bool { return false }
func (onLink) Close()        {}

// byUser leaves calls to commands or an operator, and takes their word for it.
type byUser struct {
	onLink
	radio Radio
	link  *link.Link
}

func (byUser) Procedure(c Call) Procedure {
	if c.Originating {
		return Procedure{Op: buttons.Call}
	}
	return Procedure{Op: buttons.Join}
}

func (u byUser) Establish(c Call, _ string) error {
	return u.radio.Enter(c, u.link.PlannedLeg(c.Type == buttons.Private), "")
}

func (byUser) Discover() (bool, error)              { return false, nil }
func (byUser) Release() error                       { return nil }
func (byUser) Drop()                                {}
func (byUser) Receive(link.Packet, *Call) error     { return nil }
func (byUser) Refresh(time.Time) (time.Time, error) { return time.Time{}, nil }

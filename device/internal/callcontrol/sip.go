package callcontrol

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/netip"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// SIPOptions are what it takes to be a client's server.
type SIPOptions struct {
	Plan *sip.Plan
	// MaxPriority is the user's, and FloorSSRC what the client is asked to put in its floor messages.
	MaxPriority uint8
	FloorSSRC   uint32
	// Judge knows what the profile says that the client supports.
	Judge sdp.Judge
	// Message and Finding take what is seen, in any goroutine.
	Message func(sip.Message)
	Finding func(sdp.Finding)
}

// Mismatch is why a call that the client has set up is not the one that a play needs, through no fault of the client.
type Mismatch string

func (m Mismatch) Error() string { return string(m) }

// overSIP is on-network call control, with floorcheck as the server (TS 24.379 clauses 7, 9, 10 and 11).
type overSIP struct {
	SIPOptions
	options Options
	ctx     context.Context
	radio   Radio
	link    *link.Link
	service *sip.Service
	wake    chan<- struct{}
	// arrivals has what sipgo's goroutines leave for the radio's.
	arrivals chan func(expected *Call) error

	dialog *sip.Dialog
}

func newOverSIP(ctx context.Context, radio Radio, l *link.Link, o Options, wake chan<- struct{}) (Control, error) {
	const waiting = 64
	c := &overSIP{SIPOptions: *o.SIP, options: o, ctx: ctx, radio: radio, link: l, wake: wake, arrivals: make(chan func(*Call) error, waiting)}
	var err error
	c.service, err = sip.OpenService(sip.ServiceOptions{
		Plan: c.Plan, Listen: c.Plan.Listen, Trace: c.Message, Registered: func() { udp.Wake(wake) },
		Hears:   func(from netip.Addr) bool { return from == l.Remote },
		Account: func(id string) (sip.Account, bool) { return sip.Account{UserID: id, Password: c.Plan.Password}, true },
		Called: func(i *sip.Invite) {
			if !c.post(func(expected *Call) error { return c.answer(i, expected) }) {
				i.Refuse(503, "")
			}
		},
	})
	return c, err
}

func (c *overSIP) post(arrival func(*Call) error) bool {
	defer udp.Wake(c.wake)
	select {
	case c.arrivals <- arrival:
		return true
	default:
		return false
	}
}

func (c *overSIP) Procedure(call Call) Procedure {
	p := Procedure{Timeout: c.Plan.Timeout, Releases: true, Negotiates: true}
	if call.Indicator == "system" {
		p.Refusal = "nothing in SIP makes a call a system call"
	}
	if call.Originating {
		p.Op, p.Awaited = buttons.Call, fmt.Sprintf(`no INVITE within %v of "call", at %v`, c.Plan.Timeout, c.Plan.Listen)
	}
	return p
}

// Discover knows that a client is in no call of a server that has only just begun.
func (c *overSIP) Discover() (bool, error) { return true, nil }

// binding waits for the client's REGISTER, unless the profile says where it is.
func (c *overSIP) binding(userID string) (sip.Binding, error) {
	if at := c.Plan.Contact; at.IsValid() {
		return sip.BindingAt(cmp.Or(userID, "sip:client@"+at.String()), at, c.Plan.Transport), nil
	}
	registered, err := c.radio.Await(c.Plan.RegisterWait, func() bool { return len(c.service.Bindings()) > 0 })
	if list := c.service.Bindings(); registered && len(list) > 0 {
		return list[len(list)-1], err
	}
	missing := &sip.Failure{Step: sip.Registration, User: cmp.Or(userID, "the client"), Err: fmt.Errorf("none came to %v within %v", c.Plan.Listen, c.Plan.RegisterWait)}
	return sip.Binding{}, cmp.Or(err, fmt.Errorf("%w: %w", link.ErrSetUp, missing))
}

func (c *overSIP) describe(parameters sdp.Parameters) sdp.Session {
	at := c.link.Ports.At(c.link.Local)
	parameters.FloorSSRC = sdp.Is(c.FloorSSRC)
	return sdp.Session{Floor: at[link.Floor], Media: at[link.Media], Format: sdp.Offered(), Parameters: parameters}
}

func (c *overSIP) Establish(call Call, userID string) error {
	b, err := c.binding(userID)
	if err != nil {
		return err
	}
	info := sip.InfoFor(call.Type, call.Indicator, false)
	if info.RequestURI, info.CallingUser = cmp.Or(userID, b.UserID), buttons.Peer; call.Type != buttons.Private {
		info.CallingGroup = c.Plan.Groups[0].ID
	}
	offer := c.describe(sdp.Parameters{Queueing: c.options.Queueing, Priority: sdp.Number{Value: uint32(c.MaxPriority), Set: c.MaxPriority > 0}})
	dialog, body, err := c.service.Invite(c.ctx, b, sip.Outgoing{Body: sip.Body{SDP: offer.Text(), Info: info}, CallID: sip.NewCallID(), OnOffer: c.answerAgain})
	if err != nil {
		return fmt.Errorf("%w: %w", link.ErrSetUp, err)
	}
	answer, err := c.read(body.SDP, b.UserID, sdp.Exchange{Offer: &offer})
	if err != nil {
		dialog.Bye()
		return err
	}
	learnt := b.UserID
	if c.Plan.Contact.IsValid() {
		learnt = body.CalledParty
	}
	return c.enter(dialog, call, answer, offer, sdp.Agreed(offer.Parameters, answer.Parameters), learnt)
}

// read judges a description of the client's, and fails if no call can be had with it.
func (c *overSIP) read(description, user string, x sdp.Exchange) (sdp.Session, error) {
	s, err := sdp.Parse(description)
	if x.Session = s; err == nil || errors.Is(err, sdp.ErrNoControlChannel) {
		for _, f := range c.Judge.Judge(x) {
			c.Finding(f)
		}
	}
	if err = cmp.Or(err, s.CheckCodec()); err == nil && (s.Media.Addr() != c.link.Remote || s.Floor.Addr() != c.link.Remote) {
		err = fmt.Errorf("it names the address %v, and the profile %v", s.Floor.Addr(), c.link.Remote)
	}
	if err != nil {
		return s, fmt.Errorf("%w: %w", link.ErrSetUp, &sip.Failure{Step: sip.Negotiation, User: user, Err: err})
	}
	return s, nil
}

func (c *overSIP) enter(dialog *sip.Dialog, call Call, theirs, ours sdp.Session, agreed sdp.Parameters, userID string) error {
	c.dialog = dialog
	go func() {
		<-dialog.Ended
		c.post(func(*Call) error {
			if c.dialog != dialog {
				return nil
			}
			return ErrEnded
		})
	}()
	leg := link.Leg{To: udp.Addresses{link.Floor: theirs.Floor, link.Media: theirs.Media}, Format: &theirs.Format, Keys: c.link.Keys, Agreed: &agreed}
	if theirs.FloorSSRC.Set && ours.FloorSSRC.Set {
		leg.SendsWith, leg.ReceivesWith = theirs.FloorSSRC, ours.FloorSSRC
	}
	return c.radio.Enter(call, leg, userID)
}

// answerTo is the server's answer by 14.3. It takes an implicit request, and grants it only if the play says so.
func (c *overSIP) answerTo(offer sdp.Session, call Call) sdp.Session {
	answer := c.describe(sdp.Parameters{Queueing: c.options.Queueing, Priority: sdp.Is(c.MaxPriority), ImplicitRequest: true, Granted: call.Granted})
	if offer.ImplicitRequest {
		if answer.AudioSSRC = offer.SSRC; call.AudioSSRC != 0 {
			answer.AudioSSRC = sdp.Is(call.AudioSSRC)
		}
	}
	answer.Parameters = sdp.Agreed(offer.Parameters, answer.Parameters)
	return answer.Answering(offer)
}

// answerAgain takes an upgrade or a refresh, in a goroutine of sipgo's.
func (c *overSIP) answerAgain(b sip.Body) string {
	offer, err := sdp.Parse(b.SDP)
	if err != nil {
		return ""
	}
	c.post(func(*Call) error {
		_, _ = c.read(b.SDP, "", sdp.Exchange{Subsequent: true}) // it is only judged
		return nil
	})
	answer := c.answerTo(offer, Call{})
	answer.Revision = uint64(time.Now().Unix())
	return answer.Text()
}

// answer accepts the call that the client was told to make, and declines any other.
func (c *overSIP) answer(i *sip.Invite, expected *Call) error {
	if expected == nil {
		c.radio.Remark(time.Now(), "left out: an INVITE that no play has asked for")
		i.Refuse(486, "")
		return nil
	}
	offer, err := c.read(i.SDP, i.From, sdp.Exchange{})
	if err != nil {
		i.Refuse(488, "")
		return err
	}
	answer := c.answerTo(offer, *expected)
	dialog, err := i.Accept(sip.Body{SDP: answer.Text()}, c.answerAgain)
	if err != nil {
		return fmt.Errorf("%w: %w", link.ErrSetUp, err)
	}
	select {
	case <-dialog.Confirmed:
	case <-dialog.Ended:
	case <-time.After(c.Plan.Timeout):
	}
	// Even a wrong one is entered, so that it is ended later.
	return cmp.Or(c.enter(dialog, *expected, offer, answer, answer.Parameters, i.From), c.compare(i, offer, *expected))
}

func (c *overSIP) compare(i *sip.Invite, offer sdp.Session, wanted Call) error {
	switch {
	case i.Kind() != wanted.Type || i.Indicator() != wanted.Indicator:
		return Mismatch(fmt.Sprintf("it needs a %s call, and the client's INVITE is for a %s call", wanted.Words(), buttons.Job{Type: i.Kind(), Indicator: i.Indicator()}.Words()))
	case offer.ImplicitRequest && !wanted.ImplicitRequest:
		return Mismatch("it needs a call with no implicit request, and the client's offer has mc_implicit_request")
	case !offer.ImplicitRequest && wanted.ImplicitRequest:
		return Mismatch("it needs an implicit request, and the client's offer has no mc_implicit_request")
	case wanted.Granted && !offer.Granted:
		return Mismatch("it needs a grant in the answer, and the client's offer has no mc_granted")
	case c.options.Queueing && c.Judge.Queues && !offer.Queueing:
		return Mismatch("it needs queueing, and the client's offer has no mc_queueing")
	}
	return nil
}

func (c *overSIP) Release() error {
	c.Drop()
	return nil
}

// Drop also ends a leg that the client has only forgotten.
func (c *overSIP) Drop() {
	dialog := c.dialog
	c.dialog = nil
	dialog.Bye()
}

func (c *overSIP) Waiting() bool { return len(c.arrivals) > 0 }

func (c *overSIP) Receive(_ link.Packet, expected *Call) error { return (<-c.arrivals)(expected) }

func (c *overSIP) Refresh(time.Time) (time.Time, error) { return time.Time{}, nil }

func (c *overSIP) Close() {
	for c.Waiting() {
		_ = c.Receive(link.Packet{}, nil) // it only declines
	}
	c.service.Close()
}

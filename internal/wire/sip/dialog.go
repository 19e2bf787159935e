package sip

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/emiago/sipgo"
	message "github.com/emiago/sipgo/sip"
)

// sessionLength is what floorcheck asks for as a session's interval (RFC 4028).
const sessionLength = 30 * time.Minute

// session is either side of a dialog in sipgo.
type session interface {
	Do(context.Context, *message.Request) (*message.Response, error)
	WriteRequest(*message.Request) error
	ReadBye(*message.Request, message.ServerTransaction) error
}

// OnOffer answers a subsequent offer with SDP. Without one, or for "", the last description is repeated.
type OnOffer func(Body) string

// Dialog is one leg of a call. Any goroutine may use it.
type Dialog struct {
	CallID string
	// Confirmed is closed once the 200 has been acknowledged, and Ended when the leg is gone.
	Confirmed, Ended chan struct{}

	agent   *Agent
	session session
	// uas is set on the side that was invited.
	uas     *sipgo.DialogServerSession
	next    target
	remote  message.Uri
	contact message.ContactHeader
	onOffer OnOffer
	confirm func()
	end     func()
	// requests lets one go at a time.
	requests sync.Mutex

	mu sync.Mutex
	// description is the SDP with which the session is refreshed.
	description string
	refresh     *time.Timer
	length      time.Duration
	byUpdate    bool
}

func (a *Agent) newDialog(callID string, s session, next target, remote message.Uri, description string, onOffer OnOffer) *Dialog {
	d := &Dialog{
		CallID: callID, Confirmed: make(chan struct{}), Ended: make(chan struct{}),
		agent: a, session: s, next: next, remote: remote, description: description, onOffer: onOffer,
	}
	d.confirm = sync.OnceFunc(func() { close(d.Confirmed) })
	d.end = sync.OnceFunc(func() {
		close(d.Ended)
		d.refreshAfter(0, false)
		a.mu.Lock()
		defer a.mu.Unlock()
		delete(a.dialogs, callID)
	})
	return d
}

// IsUp reports whether neither side has ended it.
func (d *Dialog) IsUp() bool {
	select {
	case <-d.Ended:
		return false
	default:
		return true
	}
}

// Outgoing is an initial INVITE.
type Outgoing struct {
	Body
	// CallID is that of its messages; NewCallID makes one.
	CallID  string
	OnOffer OnOffer
}

// NewCallID makes one that is unique.
func NewCallID() string { return message.GenerateTagN(20) }

// invite sets up a dialog. build makes the INVITE, which is sent again if the other side wants a longer session.
func (a *Agent) invite(ctx context.Context, to target, account Account, o Outgoing, build func() *message.Request) (*Dialog, Body, error) {
	ctx, cancel := context.WithTimeout(ctx, a.plan.Timeout)
	defer cancel()
	for length, sequence := sessionLength, uint32(1); ; sequence += 10 {
		req := build()
		req.AppendHeader(new(message.CallIDHeader(o.CallID)))
		req.AppendHeader(&message.CSeqHeader{SeqNo: sequence, MethodName: message.INVITE})
		add(req, "Session-Expires", inSeconds(length))
		addInvitation(req, o.Info)
		setBody(req, o.Body)
		d, res, err := a.attempt(ctx, to, account, o, req)
		switch {
		case d != nil:
			answer, err := bodyOf(res)
			if err != nil {
				d.Bye()
				return nil, answer, a.failure(Negotiation, account.UserID, nil, err)
			}
			return d, answer, nil
		case res == nil || res.StatusCode != 422 || seconds(header(res, "Min-SE")) <= length:
			return nil, Body{}, a.failure(Invitation, account.UserID, res, a.unanswered(to, err))
		}
		length = seconds(header(res, "Min-SE"))
	}
}

// attempt returns when ctx ends, and leaves the cancelling to a goroutine.
func (a *Agent) attempt(ctx context.Context, to target, account Account, o Outgoing, req *message.Request) (*Dialog, *message.Response, error) {
	ua := &sipgo.DialogUA{Client: a.clientTo(to), ContactHDR: *req.Contact()}
	s, err := ua.WriteInvite(ctx, req)
	if err != nil {
		return nil, nil, err
	}
	type outcome struct {
		d   *Dialog
		res *message.Response
		err error
	}
	done := make(chan outcome)
	a.unsettled.Go(func() {
		var got outcome
		got.err = s.WaitAnswer(ctx, sipgo.AnswerOptions{Username: account.username(), Password: account.Password.text()})
		if res := s.InviteResponse; res != nil && !res.IsProvisional() {
			if got.res = res; res.IsSuccess() {
				got.d, got.err = a.establish(s, to, o)
			}
		}
		select {
		case done <- got:
		case <-ctx.Done():
			got.d.Bye()
		}
	})
	select {
	case got := <-done:
		return got.d, got.res, got.err
	case <-ctx.Done():
		return nil, nil, ctx.Err()
	}
}

func (a *Agent) establish(s *sipgo.DialogClientSession, to target, o Outgoing) (*Dialog, error) {
	remote := s.InviteRequest.Recipient
	if c := s.InviteResponse.Contact(); c != nil {
		remote = c.Address
	}
	d := a.newDialog(o.CallID, s, to, remote, o.SDP, o.OnOffer)
	d.contact = s.UA.ContactHDR
	a.keep(d)
	d.followRefresh(s.InviteResponse)
	d.confirm()
	if err := s.Ack(context.Background()); err != nil {
		d.end()
		return nil, err
	}
	return d, nil
}

// Describe sets the SDP with which the session is refreshed, which must not ask for the floor again (TS 24.380 14.5).
func (d *Dialog) Describe(description string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.description = description
}

func (d *Dialog) described() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.description
}

// do sends a request within the dialog. It is not cut short by an interrupt, so that no leg is left in doubt.
func (d *Dialog) do(method message.RequestMethod, b Body, pairs ...string) (*message.Response, error) {
	d.requests.Lock()
	defer d.requests.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), d.agent.plan.Timeout)
	defer cancel()
	select {
	case <-d.Ended:
		return nil, errors.New("the call has ended")
	case <-d.Confirmed:
	case <-ctx.Done():
	}
	req := message.NewRequest(method, d.remote)
	add(req, pairs...)
	setBody(req, b)
	res, err := d.session.Do(ctx, req)
	if err == nil && req.IsInvite() && res.IsSuccess() {
		err = d.session.WriteRequest(message.NewRequest(message.ACK, d.remote))
	}
	return res, d.agent.unanswered(d.next, err)
}

// Offer sends a re-INVITE, and returns the answer.
func (d *Dialog) Offer(user string, b Body) (Body, error) {
	d.mu.Lock()
	length := cmp.Or(d.length, sessionLength)
	d.mu.Unlock()
	res, err := d.do(message.INVITE, b, "Supported", "timer", "Session-Expires", inSeconds(length)+";refresher=uac", "Resource-Priority", resourcePriority(b.Info))
	if err != nil || !res.IsSuccess() {
		return Body{}, d.agent.failure(Invitation, user, res, err)
	}
	d.followRefresh(res)
	return bodyOf(res)
}

// Bye ends the leg, unless it is nil or has ended. Whatever the answer, it is over (RFC 3261 15.1.1).
func (d *Dialog) Bye() {
	if d != nil {
		_, _ = d.do(message.BYE, Body{})
		d.end()
	}
}

func (d *Dialog) acknowledged(in *incoming) {
	// One for a re-INVITE is no news.
	if d.uas != nil && d.uas.ReadAck(in.req, in) == nil {
		d.confirm()
	}
}

func (d *Dialog) receive(in *incoming) {
	switch in.req.Method {
	case message.BYE:
		// Whoever waits must know before the other side goes on.
		if d.end(); d.session.ReadBye(in.req, in) != nil {
			in.answer(200)
		}
	case message.INVITE, message.UPDATE:
		var answer Body
		if in.body.SDP != "" && d.onOffer != nil {
			answer.SDP = d.onOffer(in.body)
		}
		if in.body.SDP != "" || in.req.IsInvite() {
			answer.SDP = cmp.Or(answer.SDP, d.described())
		}
		res := in.response(200)
		res.AppendHeader(d.contact.Clone())
		setBody(res, answer)
		d.agreeOnRefresh(in.req, res, true)
		_ = in.Respond(res) // the other side asks again
	default:
		in.answer(200)
	}
}

// agreeOnRefresh answers a request's session timer. The sender refreshes if it can and, unless it says, if preferSender.
func (d *Dialog) agreeOnRefresh(req *message.Request, res *message.Response, preferSender bool) {
	asked := strings.ToLower(header(req, "Session-Expires"))
	length, can := seconds(asked), has(req, "Supported", "timer")
	if length == 0 {
		return
	}
	theirs := can && (strings.Contains(asked, "uac") || preferSender && !strings.Contains(asked, "uas"))
	if can {
		add(res, "Require", "timer")
	}
	if theirs {
		add(res, "Session-Expires", inSeconds(length)+";refresher=uac")
		length = 0
	} else {
		add(res, "Session-Expires", inSeconds(length)+";refresher=uas")
	}
	d.refreshAfter(length, has(req, "Allow", "UPDATE"))
}

// followRefresh takes the session timer of a response.
func (d *Dialog) followRefresh(res *message.Response) {
	length := seconds(header(res, "Session-Expires"))
	if has(res, "Session-Expires", "uas") {
		length = 0
	}
	d.refreshAfter(length, has(res, "Allow", "UPDATE"))
}

// refreshAfter has the session refreshed half-way through a length; with 0, not by this side.
func (d *Dialog) refreshAfter(length time.Duration, byUpdate bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.refresh != nil {
		d.refresh.Stop()
	}
	if d.length, d.byUpdate = length, d.byUpdate || byUpdate; length == 0 || !d.IsUp() {
		return
	}
	method, b := message.INVITE, Body{SDP: d.description}
	if d.byUpdate {
		method, b = message.UPDATE, Body{}
	}
	d.refresh = time.AfterFunc(length/2, func() {
		if b.SDP != "" {
			b.SDP = d.described()
		}
		if res, err := d.do(method, b, "Supported", "timer", "Session-Expires", inSeconds(length)+";refresher=uac"); err == nil && res.IsSuccess() {
			d.followRefresh(res)
		} else {
			d.Bye()
		}
	})
}

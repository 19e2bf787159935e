package sip

import (
	"errors"
	"fmt"
	"net/netip"
	"strings"

	"github.com/emiago/sipgo"
	message "github.com/emiago/sipgo/sip"
)

// incoming is a request that has come, with its transaction.
type incoming struct {
	*message.ServerTx
	agent *Agent
	req   *message.Request
	body  Body
}

// Respond also traces what sipgo's dialogs answer.
func (in *incoming) Respond(res *message.Response) error {
	in.agent.note(res, true)
	return in.ServerTx.Respond(res)
}

func (in *incoming) response(status int, pairs ...string) *message.Response {
	res := message.NewResponseFromRequest(in.req, status, reasonOf(status), nil)
	add(res, pairs...)
	return res
}

// answer loses a response that cannot be sent, as the network may.
func (in *incoming) answer(status int, pairs ...string) {
	_ = in.Respond(in.response(status, pairs...))
}

func (in *incoming) refuse(status int, warning string) {
	if warning != "" {
		warning = fmt.Sprintf("399 floorcheck %q", warning)
	}
	in.answer(status, "Warning", warning)
	if in.req.IsInvite() {
		// The transaction holds its ACK until that is taken.
		select {
		case <-in.Acks():
		case <-in.Done():
		}
	}
}

func reasonOf(status int) string {
	return map[int]string{
		200: "OK", 400: "Bad Request", 401: "Unauthorized", 403: "Forbidden", 404: "Not Found", 405: "Method Not Allowed", 480: "Temporarily Unavailable",
		481: "Call/Transaction Does Not Exist", 486: "Busy Here", 488: "Not Acceptable Here", 500: "Server Internal Error", 503: "Service Unavailable",
	}[status]
}

// source is where the sender takes requests: on its connection, or at the port of its Contact if that is on its own host.
func (in *incoming) source() target {
	address, _ := netip.ParseAddrPort(in.req.Source())
	t := target{netip.AddrPortFrom(address.Addr().Unmap(), address.Port()), strings.ToLower(in.req.Transport())}
	if c := in.req.Contact(); c != nil && t.transport == UDP && strings.Trim(c.Address.Host, "[]") == t.address.Addr().String() {
		port := message.DefaultUdpPort
		if c.Address.Port > 0 {
			port = c.Address.Port
		}
		t.address = netip.AddrPortFrom(t.address.Addr(), uint16(port))
	}
	return t
}

func (a *Agent) receive(req *message.Request, tx *message.ServerTx) {
	defer tx.TerminateGracefully()
	in := &incoming{ServerTx: tx, agent: a, req: req}
	var d *Dialog
	var err error
	if req.From() == nil || req.To() == nil || req.CallID() == nil || req.CSeq() == nil {
		err = errors.New("a request needs From, To, Call-ID and CSeq")
	} else if in.body, err = bodyOf(req); req.To().Params.Has("tag") {
		d = a.dialog(req.CallID().Value())
	}
	if req.IsAck() {
		if d != nil {
			d.acknowledged(in)
		}
		return
	}
	select {
	case a.busy <- struct{}{}:
		defer func() { <-a.busy }()
	default:
		in.answer(503)
		return
	}
	switch {
	case err != nil:
		in.refuse(400, err.Error())
	case d != nil:
		d.receive(in)
	case req.Method == message.BYE, req.Method == message.UPDATE, req.IsCancel(), req.IsInvite() && req.To().Params.Has("tag"):
		in.refuse(481, "")
	case a.serve(a, in):
	case req.Method == message.OPTIONS, req.Method == message.NOTIFY, req.Method == message.MESSAGE:
		in.answer(200, "Allow", allowed)
	default:
		in.answer(405, "Allow", allowed)
	}
}

func (a *Agent) dialog(callID string) *Dialog {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.dialogs[callID]
}

// keep reports whether there is room for a dialog.
func (a *Agent) keep(d *Dialog) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	if len(a.dialogs) < maxDialogs {
		a.dialogs[d.CallID] = d
	}
	return a.dialogs[d.CallID] == d
}

// Invite is an initial INVITE that has come. It must be accepted or refused.
type Invite struct {
	Body
	// CallID is that of its messages, and From its sender's ID.
	CallID, From string

	in      *incoming
	back    target
	contact message.ContactHeader
	// asServer has the other side refresh the session.
	asServer bool
	decided  chan func()
}

// await hands the INVITE on, and answers it in the goroutine of its transaction.
func (in *incoming) await(back target, contact message.ContactHeader, asServer bool, take func(*Invite)) {
	i := &Invite{Body: in.body, CallID: in.req.CallID().Value(), From: in.req.From().Address.String(), in: in, back: back, contact: contact, asServer: asServer, decided: make(chan func(), 1)}
	go take(i)
	select {
	case answer := <-i.decided:
		answer()
	case <-in.Done():
	}
}

// Refuse answers with a status, and a warning's text unless that is empty.
func (i *Invite) Refuse(status int, warning string) {
	i.decided <- func() { i.in.refuse(status, warning) }
}

// Accept answers with 200. The dialog's Confirmed is closed once the ACK has come.
func (i *Invite) Accept(b Body, onOffer OnOffer) (*Dialog, error) {
	a := i.in.agent
	ua := &sipgo.DialogUA{Client: a.clientTo(i.back), ContactHDR: i.contact}
	session, err := ua.ReadInvite(i.in.req, i.in)
	if err != nil {
		i.Refuse(400, "an INVITE needs a Contact")
		return nil, err
	}
	d := a.newDialog(i.CallID, session, i.back, i.in.req.Contact().Address, b.SDP, onOffer)
	if d.contact, d.uas = i.contact, session; !a.keep(d) {
		i.Refuse(503, "")
		return nil, fmt.Errorf("more than %d calls are up", maxDialogs)
	}
	res := message.NewResponseFromRequest(session.InviteRequest, 200, reasonOf(200), nil)
	add(res, "Allow", allowed)
	setBody(res, b)
	d.agreeOnRefresh(i.in.req, res, i.asServer)
	i.decided <- func() {
		if session.WriteResponse(res) != nil {
			d.end()
		}
	}
	return d, nil
}

package standin

import (
	"cmp"
	"context"
	"net/netip"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// signOnPeriod is short, so that a server which has only just begun soon knows the client.
const signOnPeriod = time.Second

// client is the SIP side of an on-network radio.
type client struct {
	ctx         context.Context
	clients     *sip.Clients
	user        *sip.User
	invitations chan *sip.Invite
	wake        chan struct{}
	// own is its description in the present call.
	own sdp.Session
}

func openClient(ctx context.Context, o Options, wake chan struct{}) (*client, error) {
	plan := *o.SIP
	account := sip.Account{UserID: o.Reference.Info().Config.UserID, Password: plan.Password, Address: cmp.Or(plan.Contact, netip.AddrPortFrom(o.Plan.Local, 0))}
	plan.Server, plan.Groups = plan.Listen.String(), []sip.Group{{ID: plan.Groups[0].ID, Chat: plan.Groups[0].Chat, Users: []sip.Account{account}}}
	c := &client{ctx: ctx, invitations: make(chan *sip.Invite), wake: wake}
	var err error
	c.clients, err = sip.OpenClients(ctx, &plan, func(sip.Message) {}, func(_ *sip.User, i *sip.Invite) {
		select {
		case c.invitations <- i:
		case <-ctx.Done():
			i.Refuse(480, "")
		}
	})
	if err != nil {
		return nil, err
	}
	if c.user = c.clients.User(account.UserID); !plan.Contact.IsValid() {
		go c.keepSigningOn()
	}
	return c, nil
}

func (c *client) keepSigningOn() {
	for c.ctx.Err() == nil {
		ctx, cancel := context.WithTimeout(c.ctx, signOnPeriod)
		_ = c.user.SignOnAgain(ctx) // there may be no server yet
		<-ctx.Done()
		cancel()
	}
}

func (r *radio) describe() sdp.Session {
	config, at := r.Reference.Info().Config, r.link.Ports.At(r.link.Local)
	return sdp.Session{Floor: at[link.Floor], Media: at[link.Media], Format: sdp.Offered(), SSRC: sdp.Is(config.SSRC), Parameters: sdp.Parameters{
		Queueing: config.Queueing, Priority: sdp.Number{Value: uint32(config.MaxPriority), Set: config.MaxPriority > 0},
		FloorSSRC: sdp.Number{Value: config.SSRC, Set: r.Multiplexes},
	}}
}

// dial sets up a call. One that fails leaves the radio in none.
func (r *radio) dial(a device.Action) {
	c, group := r.client, r.SIP.Groups[0]
	c.own = r.describe()
	c.own.ImplicitRequest, c.own.Granted = a.ImplicitRequest, a.ImplicitRequest
	body := sip.Body{SDP: c.own.Text(), Info: sip.InfoFor(string(a.Type), string(a.Indicator), group.Chat)}
	if body.RequestURI = group.ID; a.Type == device.Private {
		body.RequestURI, body.Recipients = "", []string{callee}
	}
	dialog, body, err := c.user.Call(c.ctx, sip.Outgoing{Body: body, CallID: sip.NewCallID()})
	if err != nil {
		return
	}
	answer, err := sdp.Parse(body.SDP)
	if cmp.Or(err, answer.CheckReach(r.link.Local)) != nil {
		dialog.Bye()
		return
	}
	dialog.Describe(c.own.Subsequent().Text())
	agreed := sdp.Agreed(c.own.Parameters, answer.Parameters)
	if a.ImplicitRequest, a.Granted = agreed.ImplicitRequest, agreed.Granted; a.Granted {
		a.AudioSSRC = agreed.AudioSSRC.Value
	}
	r.enter(a, dialog, answer)
}

func (r *radio) answer(i *sip.Invite) {
	offer, err := sdp.Parse(i.SDP)
	switch {
	case r.call != nil:
		i.Refuse(486, "")
	case cmp.Or(err, offer.CheckCodec(), offer.CheckReach(r.link.Local)) != nil:
		i.Refuse(488, "")
	default:
		r.client.own = r.describe().AnsweringAsClient(offer)
		if dialog, err := i.Accept(sip.Body{SDP: r.client.own.Text()}, nil); err == nil {
			r.held = false
			r.enter(device.Action{Op: device.Call, Type: device.CallType(i.Kind()), Indicator: device.Indicator(i.Indicator())}, dialog, offer)
		}
	}
}

func (r *radio) enter(a device.Action, dialog *sip.Dialog, theirs sdp.Session) {
	leg := link.Leg{To: udp.Addresses{link.Floor: theirs.Floor, link.Media: theirs.Media}, Keys: r.link.Keys}
	if r.client.own.FloorSSRC.Set {
		leg.SendsWith = theirs.FloorSSRC
	}
	r.advance(time.Now())
	r.establish(&call{Action: a, dialog: dialog}, leg)
	go func() {
		<-dialog.Ended
		udp.Wake(r.client.wake)
	}()
}

// upgrade tells floor control only of what the server has accepted.
func (r *radio) upgrade(a device.Action) {
	c, info := r.client, sip.InfoFor(string(r.call.Type), string(a.Indicator), r.SIP.Groups[0].Chat)
	c.own, info.RequestURI = c.own.Subsequent(), r.SIP.Groups[0].ID
	if _, err := r.call.dialog.Offer(c.user.UserID, sip.Body{SDP: c.own.Text(), Info: info}); err == nil {
		r.act(a)
	}
}

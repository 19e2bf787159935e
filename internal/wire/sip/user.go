package sip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/emiago/sipgo"
	message "github.com/emiago/sipgo/sip"
	"github.com/google/uuid"
)

// What TS 24.229 5.1.1.2 and TS 24.379 7.2.2 have a client ask for.
const (
	registrationLength = 600_000 * time.Second
	publicationLength  = math.MaxUint32 * time.Second
)

// User is one MCPTT client.
type User struct {
	Account
	agent   *Agent
	next    target
	contact message.ContactHeader

	mu sync.Mutex
	// done is the number of steps that the server may have taken in, and signedOn says that all have worked.
	done     Step
	signedOn bool
	renewal  *time.Timer
	// registration is the Call-ID of all REGISTERs, and tags has the entity tag of each publication.
	registration string
	sequence     uint32
	tags         map[string]string
	routes       string
}

func newUser(a *Agent, account Account, next target) *User {
	// The same user has the same client in each run.
	account.ClientID = cmp.Or(account.ClientID, uuid.NewSHA1(uuid.NameSpaceURL, []byte(account.UserID)).URN())
	return &User{Account: account, agent: a, next: next, contact: a.contact(uriOf(account.UserID).User, next.transport), registration: NewCallID(), tags: map[string]string{}}
}

// MediaAddress is where the user's packets leave from.
func (u *User) MediaAddress() netip.Addr { return u.Address.Addr() }

func (a Account) username() string {
	_, name, _ := strings.Cut(a.UserID, ":")
	return cmp.Or(a.Username, name)
}

// request begins one to the server, as its client or as the core that vouches for that.
func (u *User) request(method message.RequestMethod, to string) *message.Request {
	plan := u.agent.plan
	req := newRequest(method, plan.Service, u.UserID, to)
	u.addRoute(req, u.routes)
	if plan.Core {
		add(req, "P-Asserted-Identity", named(u.UserID), "P-Asserted-Service", icsi)
	} else {
		add(req, "P-Preferred-Identity", named(u.UserID), "P-Preferred-Service", icsi)
	}
	return req
}

// addRoute names the proxy, and then the registrar's route or else the server.
func (u *User) addRoute(req *message.Request, further string) {
	if plan := u.agent.plan; plan.Proxy != "" {
		hop := func(address string) string { return fmt.Sprintf("<sip:%s;transport=%s;lr>", address, plan.Transport) }
		add(req, "Route", hop(plan.Proxy), "Route", cmp.Or(further, hop(plan.Server)))
	}
}

// do sends a request, and answers a challenge. It returns a *Failure unless that ends in success.
func (u *User) do(ctx context.Context, step Step, req *message.Request) (*message.Response, error) {
	ctx, cancel := context.WithTimeout(ctx, u.agent.plan.Timeout)
	defer cancel()
	client := u.agent.clientTo(u.next)
	res, err := client.Do(ctx, req)
	// A proxy and a registrar may each ask.
	for try := 0; try < 2 && err == nil && u.Password != nil && (res.StatusCode == 401 || res.StatusCode == 407); try++ {
		challenge := res
		if res, err = client.DoDigestAuth(ctx, req, res, sipgo.DigestAuth{Username: u.username(), Password: u.Password.text()}); err != nil && ctx.Err() == nil {
			return nil, u.agent.failure(step, u.UserID, challenge, nil)
		}
	}
	if err != nil || !res.IsSuccess() {
		return res, u.agent.failure(step, u.UserID, res, u.agent.unanswered(u.next, err))
	}
	return res, nil
}

func (u *User) register(ctx context.Context, length time.Duration) (time.Duration, error) {
	own := uriOf(u.UserID)
	req := newRequest(message.REGISTER, "sip:"+own.Host, u.UserID, u.UserID)
	u.addRoute(req, "")
	u.number(req)
	req.AppendHeader(u.contact.Clone())
	add(req, "Expires", inSeconds(length), "Supported", "path", "Allow", allowed)
	if u.Password != nil {
		add(req, "Authorization", fmt.Sprintf(`Digest username=%q, realm=%q, uri="sip:%s", nonce="", response=""`, u.username(), own.Host, own.Host))
	}
	if u.Token != nil && length > 0 {
		setBody(req, Body{Info: Info{Token: u.Token, ClientID: u.ClientID}})
	}
	if u.agent.plan.Core {
		req = u.thirdParty(req, length)
	}
	res, err := u.do(ctx, Registration, req)
	if u.sequence = req.CSeq().SeqNo; err != nil {
		return 0, err
	}
	u.routes = header(res, "Service-Route")
	for _, h := range res.GetHeaders("Contact") {
		if c, ok := h.(*message.ContactHeader); ok && c.Address.Port == u.contact.Address.Port && c.Params.Has("expires") {
			return seconds(c.Params.GetOr("expires", "")), nil
		}
	}
	return seconds(header(res, "Expires")), nil
}

func (u *User) number(req *message.Request) {
	req.AppendHeader(new(message.CallIDHeader(u.registration)))
	req.AppendHeader(&message.CSeqHeader{SeqNo: u.sequence + 1, MethodName: message.REGISTER})
}

// thirdParty is the core's REGISTER, which holds the client's (TS 24.229 5.4.1.7).
func (u *User) thirdParty(own *message.Request, length time.Duration) *message.Request {
	_ = sipgo.ClientRequestBuild(u.agent.clientTo(u.next), own) // it has all that could fail to be made
	req := newRequest(message.REGISTER, u.agent.plan.Service, "sip:"+u.agent.Local.String(), u.UserID)
	u.addRoute(req, "")
	u.number(req)
	req.AppendHeader(u.contact.Clone())
	add(req, "Expires", inSeconds(length), "P-Asserted-Identity", named(u.UserID))
	setBody(req, Body{more: []part{{"message/sip", own.String()}}})
	return req
}

// publish sends the user's settings or its affiliation; with no length, it takes them back.
func (u *User) publish(ctx context.Context, step Step, length time.Duration) (time.Duration, error) {
	event, b := "poc-settings", Body{Info: Info{Token: u.Token, RequestURI: u.UserID, ClientID: u.ClientID}, more: []part{{settingsType, settingsDocument(u.ClientID)}}}
	if step == Affiliation {
		var groups []string
		if length > 0 {
			groups = u.agent.plan.GroupsOf(u.UserID)
		}
		event, b = "presence", Body{Info: Info{RequestURI: u.UserID}, more: []part{{presenceType, presenceDocument(u.UserID, u.ClientID, "", groups)}}}
	}
	req := u.request(message.PUBLISH, u.UserID)
	if add(req, "Event", event, "Expires", inSeconds(length)); length == 0 {
		add(req, "SIP-If-Match", u.tags[event])
	}
	setBody(req, b)
	res, err := u.do(ctx, step, req)
	switch {
	case res != nil && step == Authorisation && (res.StatusCode == 489 || res.StatusCode == 405 || res.StatusCode == 501):
		// This server takes the REGISTER for it.
		return 0, nil
	case err != nil:
		return 0, err
	}
	u.tags[event] = header(res, "SIP-ETag")
	return seconds(header(res, "Expires")), nil
}

func (u *User) take(ctx context.Context, step Step, on bool) (time.Duration, error) {
	switch {
	case step == Registration && on:
		return u.register(ctx, registrationLength)
	case step == Registration:
		return u.register(ctx, 0)
	case on:
		return u.publish(ctx, step, publicationLength)
	}
	return u.publish(ctx, step, 0)
}

// signOn is done again half-way to the first expiry.
func (u *User) signOn(ctx context.Context) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.signedOn {
		return nil
	}
	shortest := registrationLength
	for step := Registration; step <= Affiliation; step++ {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		length, err := u.take(ctx, step, true)
		// One that was cut short may have arrived.
		if err == nil || errors.Is(err, context.Canceled) {
			u.done = max(u.done, step+1)
		}
		if err != nil {
			return err
		}
		shortest = min(shortest, cmp.Or(length, shortest))
	}
	u.signedOn, u.renewal = true, time.AfterFunc(shortest/2, u.renew)
	return nil
}

func (u *User) renew() {
	u.mu.Lock()
	wanted := u.signedOn
	u.signedOn = false
	u.mu.Unlock()
	if wanted {
		_ = u.signOn(context.Background()) // the next play tries again, and says what is wrong
	}
}

// signOff fails only if the server does not answer.
func (u *User) signOff(ctx context.Context) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.signedOn = false; u.renewal != nil {
		u.renewal.Stop()
	}
	for ; u.done > Registration; u.done-- {
		_, err := u.take(ctx, u.done-1, false)
		if f, ok := errors.AsType[*Failure](err); ok && f.Status == 0 {
			return err
		}
	}
	return nil
}

// Call sends the INVITE of a group call, or with recipients of a private one, and returns the answer.
func (u *User) Call(ctx context.Context, o Outgoing) (*Dialog, Body, error) {
	o.ClientID = u.ClientID
	return u.agent.invite(ctx, u.next, u.Account, o, func() *message.Request {
		u.mu.Lock()
		defer u.mu.Unlock()
		req := u.request(message.INVITE, u.agent.plan.Service)
		if req.AppendHeader(u.contact.Clone()); o.Recipients != nil {
			add(req, "Answer-Mode", "Auto")
		}
		return req
	})
}

// SignOnAgain registers and publishes anew, for a server that may have forgotten the user.
func (u *User) SignOnAgain(ctx context.Context) error {
	u.mu.Lock()
	if u.signedOn = false; u.renewal != nil {
		u.renewal.Stop()
	}
	u.mu.Unlock()
	return u.signOn(ctx)
}

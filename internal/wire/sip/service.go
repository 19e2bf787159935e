package sip

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"net/netip"
	"slices"
	"sync"
	"time"

	message "github.com/emiago/sipgo/sip"
	"github.com/icholy/digest"
)

// grantedLength is the most that the service grants. One known client repeats its PUBLISH without end if it gets all that it asks for.
const grantedLength = time.Hour

// maxBindings bounds how many users the service remembers.
const maxBindings = 4096

// ServiceOptions say whom a Service serves.
type ServiceOptions struct {
	Plan   *Plan
	Listen netip.AddrPort
	// Hears reports whether SIP is taken from a host.
	Hears func(netip.Addr) bool
	// Account gives a user's secrets, which are then asked for; false if there is no such user.
	Account func(userID string) (Account, bool)
	Trace   func(Message)
	// Called takes each initial INVITE, in a goroutine of its own. Registered, if set, hears of each new binding.
	Called     func(*Invite)
	Registered func()
}

// Service is the SIP side of an MCPTT server: a registrar that takes publications and subscriptions, and calls in both directions.
type Service struct {
	*Agent
	ServiceOptions
	nonce string

	mu       sync.Mutex
	bindings []*Binding
}

// Binding is where a user is reached, and what it has published.
type Binding struct {
	UserID string
	Groups []string

	clientID, uri string
	to            target
}

// BindingAt is that of a client which does not register.
func BindingAt(userID string, address netip.AddrPort, transport string) Binding {
	return Binding{UserID: userID, uri: "sip:" + uriOf(userID).User + "@" + address.String(), to: target{address, transport}}
}

// OpenService listens.
func OpenService(o ServiceOptions) (s *Service, err error) {
	if o.Plan.Transport == TLS && (o.Plan.TLS == nil || len(o.Plan.TLS.Certificates) == 0) {
		return nil, errors.New(`to be the server over TLS, floorcheck needs "certificate" and "key" under "tls"`)
	}
	s = &Service{ServiceOptions: o, nonce: NewCallID()}
	secrets := []Secret{o.Plan.Password}
	for _, a := range o.Plan.Accounts() {
		secrets = append(secrets, a.Token, a.Password)
	}
	s.Agent, err = openAgent(agentOptions{plan: o.Plan, listen: o.Listen, hears: o.Hears, tls: o.Plan.TLS, secrets: secrets, trace: o.Trace, serve: s.serve})
	return s, err
}

// Bindings lists the users who are registered, the latest last.
func (s *Service) Bindings() (list []Binding) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, b := range s.bindings {
		if b.uri != "" {
			list = append(list, *b)
		}
	}
	return list
}

// change edits what is known of a user, and returns it.
func (s *Service) change(userID string, edit func(*Binding)) Binding {
	s.mu.Lock()
	defer s.mu.Unlock()
	b := &Binding{UserID: userID}
	if at := slices.IndexFunc(s.bindings, func(b *Binding) bool { return SameUser(b.UserID, userID) }); at >= 0 {
		b = s.bindings[at]
		s.bindings = slices.Delete(s.bindings, at, at+1)
	}
	edit(b)
	s.bindings = append(s.bindings[max(0, len(s.bindings)-maxBindings):], b)
	return *b
}

func (s *Service) serve(a *Agent, in *incoming) bool {
	method, user := in.req.Method, in.req.From().Address.String()
	if method == message.REGISTER {
		user = in.req.To().Address.String()
	}
	account, known := s.Account(user)
	switch {
	case !slices.Contains([]message.RequestMethod{message.REGISTER, message.PUBLISH, message.SUBSCRIBE, message.INVITE}, method):
		return false
	case !known:
		in.refuse(404, "141 user unknown to the participating function")
	case method == message.REGISTER:
		s.register(in, user, account)
	case method == message.PUBLISH:
		s.publish(in, user, account)
	case method == message.SUBSCRIBE:
		s.subscribe(a, in, user)
	default:
		back := in.source()
		in.await(back, a.contact("session-"+message.GenerateTagN(8), back.transport, "isfocus"), true, s.Called)
	}
	return true
}

// lengthOf is how long a request's binding, publication or subscription is granted.
func lengthOf(req *message.Request) time.Duration {
	asked := header(req, "Expires")
	if c := req.Contact(); c != nil && req.Method == message.REGISTER {
		asked = c.Params.GetOr("expires", asked)
	}
	return min(seconds(cmp.Or(asked, inSeconds(grantedLength))), grantedLength)
}

func (s *Service) register(in *incoming, user string, account Account) {
	challenge := &digest.Challenge{Realm: in.req.To().Address.Host, Nonce: s.nonce, Algorithm: "MD5", QOP: []string{"auth"}}
	given, err := digest.ParseCredentials(header(in.req, "Authorization"))
	if account.Password != nil && (err != nil || given.Nonce != s.nonce) {
		in.answer(401, "WWW-Authenticate", challenge.String())
		return
	} else if account.Password != nil {
		right, err := digest.Digest(challenge, digest.Options{
			Method: "REGISTER", URI: given.URI, Username: given.Username, Password: account.Password.text(), Cnonce: given.Cnonce, Count: given.Nc,
		})
		if err != nil || !isSame(right.Response, given.Response) {
			in.refuse(403, "the password is wrong")
			return
		}
	}
	res, length, contact := in.response(200, "P-Associated-URI", named(user)), lengthOf(in.req), in.req.Contact()
	if contact != nil {
		s.change(user, func(b *Binding) {
			if b.uri = ""; length > 0 {
				b.uri, b.to = contact.Address.String(), in.source()
			}
		})
	}
	if contact != nil && length > 0 {
		granted := contact.Clone()
		granted.Params.Add("expires", inSeconds(length))
		res.AppendHeader(granted)
	}
	// One that is lost is asked for again.
	if _ = in.Respond(res); s.Registered != nil {
		s.Registered()
	}
}

func isSame(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }

func (s *Service) publish(in *incoming, user string, account Account) {
	length := lengthOf(in.req)
	switch {
	case has(in.req, "Event", "poc-settings") && length > 0 && account.Token != nil && !isSame(account.Token.text(), in.body.Token.text()):
		in.refuse(403, "101 service authorisation failed")
		return
	case has(in.req, "Event", "presence") && (length == 0 || len(in.req.Body()) > 0):
		s.change(user, func(b *Binding) {
			if b.Groups = nil; length > 0 {
				b.Groups = in.body.Affiliations
			}
		})
	case in.body.ClientID != "":
		s.change(user, func(b *Binding) { b.clientID = in.body.ClientID })
	}
	in.answer(200, "Expires", inSeconds(length), "SIP-ETag", message.GenerateTagN(12))
}

// subscribe sends the first NOTIFY: for presence, that the user is affiliated as it has asked, or else to the plan's first group.
func (s *Service) subscribe(a *Agent, in *incoming, user string) {
	back, length := in.source(), lengthOf(in.req)
	contact := a.contact("notifier", back.transport)
	res := in.response(200, "Expires", inSeconds(length))
	res.AppendHeader(contact.Clone())
	if in.Respond(res) != nil || in.req.Contact() == nil {
		return
	}
	notify, state := message.NewRequest(message.NOTIFY, in.req.Contact().Address), "active;expires="+inSeconds(length)
	if length == 0 {
		state = "terminated;reason=timeout"
	}
	for _, h := range []message.Header{new(res.To().AsFrom()), new(res.From().AsTo()), new(*in.req.CallID()), &contact,
		&message.CSeqHeader{SeqNo: in.req.CSeq().SeqNo, MethodName: message.NOTIFY}} {
		notify.AppendHeader(h)
	}
	if add(notify, "Event", header(in.req, "Event"), "Subscription-State", state); has(in.req, "Event", "presence") {
		b := s.change(user, func(*Binding) {})
		if len(b.Groups) == 0 {
			b.Groups = []string{s.Plan.Groups[0].ID}
		}
		setBody(notify, Body{more: []part{{presenceType, presenceDocument(user, cmp.Or(b.clientID, "client"), "affiliated", b.Groups)}}})
	}
	ctx, cancel := context.WithTimeout(context.Background(), s.Plan.Timeout)
	defer cancel()
	_, _ = a.clientTo(back).Do(ctx, notify) // a client that does not take it is none the worse
}

// Invite calls a user, who is to answer at once.
func (s *Service) Invite(ctx context.Context, b Binding, o Outgoing) (*Dialog, Body, error) {
	return s.invite(ctx, b.to, Account{UserID: b.UserID}, o, func() *message.Request {
		req := newRequest(message.INVITE, b.uri, s.Plan.Service, b.UserID)
		req.AppendHeader(new(s.contact("session-"+message.GenerateTagN(8), b.to.transport, "isfocus")))
		add(req, "P-Asserted-Identity", named(s.Plan.Service), "P-Asserted-Service", icsi, "Answer-Mode", "Auto")
		return req
	})
}

package standin

import (
	"cmp"
	"context"
	"net/netip"
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// ServerOptions say which server to be.
type ServerOptions struct {
	// Plan has its address, groups and users.
	Plan *sip.Plan
	// NewReference makes the floor control of one call.
	NewReference func() (*device.ReferenceServer, error)
	Lacks        []device.Option
	// Ready is called once it listens.
	Ready func(netip.AddrPort)
}

type server struct {
	ServerOptions
	ctx      context.Context
	service  *sip.Service
	accounts []sip.Account
	// listening is closed once service is set.
	listening chan struct{}

	mu sync.Mutex
	// calls has each group's.
	calls map[string]*serverCall
}

// RunServer is an MCPTT server with the reference floor control, until ctx ends.
func RunServer(ctx context.Context, o ServerOptions) error {
	direct := *o.Plan
	direct.Proxy = ""
	at, _, err := direct.NextHop(ctx)
	if err != nil {
		return err
	}
	accounts := o.Plan.Accounts()
	s := &server{ServerOptions: o, ctx: ctx, accounts: accounts, calls: map[string]*serverCall{}, listening: make(chan struct{})}
	s.service, err = sip.OpenService(sip.ServiceOptions{
		Plan: o.Plan, Listen: at, Trace: func(sip.Message) {}, Called: s.called,
		Hears: func(from netip.Addr) bool {
			return from.IsLoopback() || from == o.Plan.Listen.Addr() || slices.ContainsFunc(accounts, func(a sip.Account) bool { return a.Address.Addr() == from })
		},
		Account: func(id string) (sip.Account, bool) { return accountOf(accounts, id) },
	})
	if err != nil {
		return err
	}
	defer s.service.Close()
	close(s.listening)
	o.Ready(at)
	<-ctx.Done()
	return nil
}

func accountOf(accounts []sip.Account, id string) (sip.Account, bool) {
	if at := slices.IndexFunc(accounts, func(a sip.Account) bool { return sip.SameUser(a.UserID, id) }); at >= 0 {
		return accounts[at], true
	}
	return sip.Account{}, false
}

// groupOf is whom an INVITE calls. A private call has a group of its own, with no ID.
func (s *server) groupOf(i *sip.Invite) (sip.Group, bool) {
	if len(i.Recipients) > 0 {
		private := sip.Group{Floor: string(device.SingleFloor)}
		for _, id := range []string{i.From, i.Recipients[0]} {
			if account, known := accountOf(s.accounts, id); known {
				account.ReceiveOnly = false
				private.Users = append(private.Users, account)
			}
		}
		return private, len(private.Users) == 2
	}
	if at := slices.IndexFunc(s.Plan.Groups, func(g sip.Group) bool { return sip.SameUser(g.ID, i.RequestURI) }); at >= 0 {
		return s.Plan.Groups[at], true
	}
	return sip.Group{}, false
}

func (s *server) called(i *sip.Invite) {
	<-s.listening
	group, exists := s.groupOf(i)
	account, belongs := accountOf(group.Users, i.From)
	offer, err := sdp.Parse(i.SDP)
	switch {
	case !exists:
		i.Refuse(404, "113 group document does not exist")
	case !belongs:
		i.Refuse(403, "116 user is not part of the MCPTT group")
	case cmp.Or(err, offer.CheckCodec(), offer.CheckReach(s.service.Local.Addr())) != nil:
		i.Refuse(488, "")
	default:
		c, err := s.enter(group)
		if err == nil {
			defer c.mu.Unlock()
			err = c.admit(i, account, offer)
		}
		if err != nil {
			i.Refuse(500, "")
		}
	}
}

// enter returns the group's call, or a new one, with its lock held.
func (s *server) enter(group sip.Group) (*serverCall, error) {
	s.mu.Lock()
	c := s.calls[group.ID]
	s.mu.Unlock()
	if c != nil {
		c.mu.Lock()
		if c.dropEnded(); len(c.legs) > 0 {
			return c, nil
		}
		c.mu.Unlock()
	}
	reference, err := s.NewReference()
	if err != nil {
		return nil, err
	}
	c = &serverCall{server: s, group: group, reference: reference, wake: make(chan struct{}, 1)}
	c.mu.Lock()
	s.mu.Lock()
	defer s.mu.Unlock()
	if group.ID != "" {
		s.calls[group.ID] = c
	}
	go c.keepTime()
	return c, nil
}

package sip

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"sync"
)

// Clients are the plan's users, each an MCPTT client of one server. Those with one address share an agent.
type Clients struct {
	plan   *Plan
	agents []*Agent
	users  []*User
	// Invited takes each invitation, in a goroutine of its own.
	invited func(*User, *Invite)
}

// OpenClients binds the users' addresses, and sends nothing yet.
func OpenClients(ctx context.Context, plan *Plan, trace func(Message), invited func(*User, *Invite)) (*Clients, error) {
	next, name, err := plan.NextHop(ctx)
	if err != nil {
		return nil, err
	}
	c, accounts := &Clients{plan: plan, invited: invited}, plan.Accounts()
	o := agentOptions{plan: plan, hears: func(from netip.Addr) bool { return from == next.Addr() }, tls: cmp.Or(plan.TLS, &tls.Config{}).Clone(), trace: trace, serve: c.serve}
	o.tls.ServerName = cmp.Or(o.tls.ServerName, name)
	for _, a := range accounts {
		o.secrets = append(o.secrets, a.Token, a.Password)
	}
	for _, account := range accounts {
		if !account.Address.IsValid() {
			account.Address = netip.AddrPortFrom(cmp.Or(plan.Listen.Addr(), loopbackFor(next.Addr())), 0)
		}
		if o.listen = account.Address; plan.Core {
			o.listen = cmp.Or(plan.Listen, netip.AddrPortFrom(loopbackFor(next.Addr()), 0))
		}
		if o.listen.Addr().IsLoopback() && !next.Addr().IsLoopback() {
			c.Close()
			return nil, fmt.Errorf(`the server is at %v and %s on loopback; give the user an "address" of this machine that reaches it`, next.Addr(), account.UserID)
		}
		at := slices.IndexFunc(c.agents, func(a *Agent) bool { return a.listen == o.listen })
		if at < 0 {
			a, err := openAgent(o)
			if err != nil {
				c.Close()
				return nil, fmt.Errorf("%s: %w", account.UserID, err)
			}
			at, c.agents = len(c.agents), append(c.agents, a)
		}
		c.users = append(c.users, newUser(c.agents[at], account, target{next, plan.Transport}))
	}
	return c, nil
}

func loopbackFor(other netip.Addr) netip.Addr {
	if other.Is4() {
		return netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	return netip.IPv6Loopback()
}

// User finds one of the plan's.
func (c *Clients) User(id string) *User {
	return c.users[slices.IndexFunc(c.users, func(u *User) bool { return u.UserID == id })]
}

func (c *Clients) serve(a *Agent, in *incoming) bool {
	if !in.req.IsInvite() {
		return false
	}
	mine := slices.DeleteFunc(slices.Clone(c.users), func(u *User) bool { return u.agent != a })
	// Servers name the member in different places.
	for _, is := range []func(*User) bool{
		func(*User) bool { return len(mine) == 1 },
		func(u *User) bool {
			return SameUser(u.UserID, in.req.Recipient.String()) || in.req.Recipient.User == u.contact.Address.User
		},
		func(u *User) bool { return SameUser(u.UserID, in.req.To().Address.String()) },
		func(u *User) bool { return SameUser(u.UserID, in.body.RequestURI) },
	} {
		if at := slices.IndexFunc(mine, is); at >= 0 {
			u := mine[at]
			in.await(u.next, u.contact, false, func(i *Invite) { c.invited(u, i) })
			return true
		}
	}
	in.refuse(404, "")
	return true
}

// maxAtOnce bounds how many users sign on or off at a time.
const maxAtOnce = 8

func (c *Clients) each(do func(*User) error) error {
	errs, places := make([]error, len(c.users)), make(chan struct{}, maxAtOnce)
	var all sync.WaitGroup
	for i, u := range c.users {
		places <- struct{}{}
		all.Go(func() { errs[i] = do(u); <-places })
	}
	all.Wait()
	return cmp.Or(errs...)
}

// SignOn registers, authorises and affiliates each user who is not yet. Its error is that of the first who fails.
func (c *Clients) SignOn(ctx context.Context) error {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	err := c.each(func(u *User) error {
		err := u.signOn(ctx)
		if err != nil {
			giveUp(err)
		}
		return err
	})
	if errors.Is(err, context.Canceled) {
		return context.Cause(ctx)
	}
	return err
}

// Close ends every call, takes back all that the users have published and registered, and closes the sockets.
func (c *Clients) Close() {
	var all sync.WaitGroup
	for _, a := range c.agents {
		all.Go(a.hangUp)
	}
	all.Wait()
	// A server that has stopped answering is not asked again for each user.
	ctx, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	_ = c.each(func(u *User) error {
		if u.signOff(ctx) != nil {
			giveUp()
		}
		return nil
	})
	for _, a := range c.agents {
		a.Close()
	}
}

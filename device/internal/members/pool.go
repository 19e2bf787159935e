// Package members plays the members of a server's groups over SIP: it signs them on, and sets up and ends their calls.
package members

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// maxUnclaimed bounds the messages that are kept until it is known whose they are.
const maxUnclaimed = 4096

// Pool is the users and groups that a profile's jobs share. The zero value is closed.
type Pool struct {
	// opening is held while clients are opened, signed on or closed.
	opening sync.Mutex
	plan    *sip.Plan
	clients *sip.Clients
	// private lets one private call be set up at a time, since its invitation names no group.
	private sync.Mutex

	mu     sync.Mutex
	calls  []*Call
	groups []*group
	// freed is closed, and replaced, when a group becomes free.
	freed     chan struct{}
	routes    map[string]route
	unclaimed []sip.Message
}

// group is one of the plan's, with what the server has shown of it.
type group struct {
	sip.Group
	taken bool
	// judges are for its group calls and for private ones.
	judges [2]sdp.Judge
}

// route says to whose trace a dialog's messages go.
type route struct {
	call *Call
	name string
}

func (p *Pool) enter(ctx context.Context, plan *sip.Plan, c *Call) (err error) {
	p.opening.Lock()
	defer p.opening.Unlock()
	if p.clients == nil {
		p.mu.Lock()
		p.plan, p.groups, p.freed, p.routes = plan, nil, make(chan struct{}), map[string]route{}
		for _, g := range plan.Groups {
			p.groups = append(p.groups, &group{Group: g, judges: [2]sdp.Judge{{Server: true}, {Server: true}}})
		}
		p.mu.Unlock()
		if p.clients, err = sip.OpenClients(ctx, plan, p.trace, p.invited); err != nil {
			return err
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.calls = append(p.calls, c)
	return nil
}

// exit signs the users off once the last job has gone.
func (p *Pool) exit(c *Call) {
	p.opening.Lock()
	defer p.opening.Unlock()
	p.mu.Lock()
	p.calls = slices.DeleteFunc(p.calls, func(other *Call) bool { return other == c })
	last := len(p.calls) == 0
	if p.mu.Unlock(); last && p.clients != nil {
		p.clients.Close()
		p.clients = nil
	}
}

// signOn gives a job what it takes of the first group's users, and anything that goes wrong.
func (p *Pool) signOn(ctx context.Context, c *Call) error {
	p.opening.Lock()
	defer p.opening.Unlock()
	err := p.clients.SignOn(ctx)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unclaimed = slices.DeleteFunc(p.unclaimed, func(m sip.Message) bool {
		at := slices.IndexFunc(p.groups[0].Users, func(a sip.Account) bool { return sip.SameUser(a.UserID, m.Users[1]) })
		if m.SignsOn && (at >= 0 || err != nil) {
			c.observer.Message(c.nameAt(at), m)
		}
		return m.SignsOn
	})
	return err
}

func (p *Pool) trace(m sip.Message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if r, known := p.routes[m.CallID]; known {
		r.call.observer.Message(r.name, m)
	} else if m.Text != "" {
		p.unclaimed = append(p.unclaimed[max(0, len(p.unclaimed)-maxUnclaimed):], m)
	} else if len(p.calls) > 0 {
		p.calls[0].observer.Message("", m)
	}
}

// claim has a dialog's messages go to a call's trace, those that have come included.
func (p *Pool) claim(callID string, c *Call, name string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.routes[callID] = route{c, name}
	p.unclaimed = slices.DeleteFunc(p.unclaimed, func(m sip.Message) bool {
		if m.CallID == callID {
			c.observer.Message(name, m)
		}
		return m.CallID == callID
	})
}

// release ends a play's hold on its group and its dialogs.
func (p *Pool) release(c *Call, g *group) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for id, r := range p.routes {
		if r.call == c {
			delete(p.routes, id)
		}
	}
	if g != nil {
		g.taken = false
		close(p.freed)
		p.freed = make(chan struct{})
	}
}

// take waits for a free group that fits, a pre-arranged one if there is any.
func (p *Pool) take(ctx context.Context, fits func(*sip.Group) bool) (*group, error) {
	for {
		p.mu.Lock()
		var found *group
		exists, freed := false, p.freed
		for _, g := range p.groups {
			if exists = exists || fits(&g.Group); fits(&g.Group) && !g.taken && (found == nil || found.Chat && !g.Chat) {
				found = g
			}
		}
		if found != nil {
			found.taken = true
		}
		if p.mu.Unlock(); found != nil || !exists {
			return found, nil
		}
		select {
		case <-freed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// invited hands an invitation to the call that waits for it, and declines any other.
func (p *Pool) invited(u *sip.User, i *sip.Invite) {
	p.mu.Lock()
	calls, named := slices.Clone(p.calls), ""
	for _, g := range p.groups {
		if slices.ContainsFunc([]string{i.CallingGroup, i.RequestURI, i.From}, func(id string) bool { return sip.SameUser(g.ID, id) }) {
			named = cmp.Or(named, g.ID)
		}
	}
	p.mu.Unlock()
	for _, c := range calls {
		if m := c.awaiting(u, named, i.SessionType == sip.Private); m != nil {
			p.claim(i.CallID, c, m.Name)
			m.invitation <- c.accept(m, i)
			return
		}
	}
	i.Refuse(486, "")
}

// Unavailable is why a scenario cannot be set up with this profile or on this server, through no fault of either.
type Unavailable string

func (u Unavailable) Error() string { return string(u) }

func unavailable[V string | int](format string, value V) error {
	return Unavailable(fmt.Sprintf(format, value))
}

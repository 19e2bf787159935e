package members

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Observer takes what a call's signalling shows. Any goroutine may call it.
type Observer interface {
	Message(name string, m sip.Message)
	Finding(sdp.Finding)
	// Paused says that a play has had to wait for a group.
	Paused(time.Duration)
}

// Options are a job's.
type Options struct {
	Plan      *sip.Plan
	Tolerance time.Duration
	// Names are those of a group's users, in order, for what they send before any call.
	Names []string
	// Wake is told of each packet, and when the server ends a leg.
	Wake chan struct{}
}

// Kind is what a call is set up as, in the words of the adapter protocol.
type Kind struct {
	Type, Indicator, Floor string
	MaxTalkers             int
}

func (k Kind) isPrivate() bool { return k.Type == "private" }

// Call is one job's part in the server's calls, one play at a time.
type Call struct {
	Options
	ctx      context.Context
	pool     *Pool
	observer Observer

	// Members have all who have been in a call of this play, and retired those of the last, whose ports stay taken.
	Members []*Member
	retired []*Member

	mu    sync.Mutex
	group *group
	kind  Kind
	// expected are those whose invitation is awaited, and exchanges the server's descriptions that have not been judged.
	expected  []*Member
	exchanges []sdp.Exchange
}

// Open joins the pool. Nothing is sent before Reset.
func Open(ctx context.Context, pool *Pool, o Options, observer Observer) (*Call, error) {
	c := &Call{Options: o, ctx: ctx, pool: pool, observer: observer}
	return c, pool.enter(ctx, o.Plan, c)
}

func (c *Call) nameAt(place int) string {
	if place < 0 || place >= len(c.Names) {
		return "others"
	}
	return c.Names[place]
}

// End releases the call, and frees its group and users for the next play.
func (c *Call) End() {
	c.HangUp()
	for _, m := range c.retired {
		m.Sockets.Close()
	}
	c.retired, c.Members = c.Members, nil
	c.leaveGroup()
}

func (c *Call) leaveGroup() {
	c.mu.Lock()
	g := c.group
	c.group = nil
	c.mu.Unlock()
	c.pool.release(c, g)
}

// SignOn sees to it that every user is registered and affiliated.
func (c *Call) SignOn() error { return c.pool.signOn(c.ctx, c) }

// Close leaves no call up and, with the last job, nobody registered.
func (c *Call) Close() {
	c.End()
	c.End()
	c.pool.exit(c)
}

// SetUp has the first of some participants call the others.
func (c *Call) SetUp(kind Kind, wanted []Wanted) error {
	if err := c.takeGroup(kind, wanted); err != nil {
		return err
	}
	members := make([]*Member, len(wanted))
	for i, w := range wanted {
		var err error
		if members[i], err = c.member(w); err != nil {
			return err
		}
	}
	defer c.judge()
	if c.group.Chat && !kind.isPrivate() {
		for _, m := range members {
			if err := c.dial(m, true, nil); err != nil {
				return err
			}
		}
		return nil
	}
	if err := c.invite(members[0], members[1:]); err != nil || len(members) < 3 {
		return err
	}
	return c.renegotiate(members[0], members[1:])
}

func (c *Call) takeGroup(kind Kind, wanted []Wanted) error {
	isOfKind := func(g *sip.Group) bool {
		return g.Floor == kind.Floor && g.MaxTalkers == kind.MaxTalkers && (kind.Type != "broadcast" || !g.Chat)
	}
	g := c.group
	if g == nil {
		began := time.Now()
		var err error
		if g, err = c.pool.take(c.ctx, isOfKind); err != nil {
			return err
		}
		c.observer.Paused(time.Since(began))
	}
	if g == nil || !isOfKind(&g.Group) {
		what := wording.Either(kind.Floor == "single", "is pre-arranged", "has the floor "+kind.Floor)
		if kind.MaxTalkers > 0 {
			what += fmt.Sprintf(" for %d", kind.MaxTalkers)
		}
		return unavailable("it needs a group that %s, and the profile has none", what)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.group, c.kind = g, kind; len(wanted) > len(g.Users) {
		return unavailable("it needs %d users, and the profile has fewer", len(wanted))
	}
	return nil
}

// invite has one call, and answers the others' invitations meanwhile, since a server may wait for those.
func (c *Call) invite(caller *Member, others []*Member) error {
	var recipients []string
	if c.kind.isPrivate() {
		if len(others) == 0 {
			return Unavailable("a private call needs somebody to call")
		}
		recipients = []string{others[0].user.UserID}
		c.pool.private.Lock()
		defer c.pool.private.Unlock()
	}
	c.expect(others)
	err := c.dial(caller, false, recipients)
	deadline := time.After(c.Plan.Timeout)
	for _, m := range others {
		if err != nil {
			break
		}
		select {
		case err = <-m.invitation:
			m.invitation = nil
		case <-deadline:
			err = &sip.Failure{Step: sip.MemberInvitation, User: m.user.UserID, Err: fmt.Errorf("none came within %v", c.Plan.Timeout)}
		case <-c.ctx.Done():
			err = c.ctx.Err()
		}
	}
	// One that is being answered just now must end before the members are looked at.
	uninvited := c.expect(nil)
	for _, m := range others {
		if m.invitation != nil && !slices.Contains(uninvited, m) {
			err = cmp.Or(err, <-m.invitation)
		}
	}
	return err
}

// expect sets whose invitations are awaited, and returns those that were.
func (c *Call) expect(members []*Member) (was []*Member) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, m := range members {
		m.invitation = make(chan error, 1)
	}
	was, c.expected = c.expected, slices.Clone(members)
	return was
}

// awaiting takes the member whom an invitation is for off the list; nil if this call does not wait for it.
func (c *Call) awaiting(u *sip.User, groupID string, private bool) *Member {
	c.mu.Lock()
	defer c.mu.Unlock()
	at := slices.IndexFunc(c.expected, func(m *Member) bool { return m.user == u })
	if at < 0 || private && !c.kind.isPrivate() || groupID != "" && (groupID != c.group.ID || c.kind.isPrivate()) {
		return nil
	}
	m := c.expected[at]
	c.expected = slices.Delete(c.expected, at, at+1)
	return m
}

// renegotiate has each member leave and call in whose invitation has not allowed what it wants, since only an offerer can ask.
// What the server sends it meanwhile is left out.
func (c *Call) renegotiate(caller *Member, invited []*Member) error {
	waited := false
	for _, m := range invited {
		if c.kind.Floor == "audio_cut_in" || !m.fallsShort(caller.Agreed) {
			continue
		}
		if !waited {
			time.Sleep(c.Tolerance)
		}
		waited, m.Deaf[0], m.Rejoined = true, time.Now(), true
		m.leave()
		err := c.dial(m, true, nil)
		if m.Deaf[1] = time.Now().Add(c.Tolerance); err != nil {
			return err
		}
	}
	if waited {
		time.Sleep(c.Tolerance)
	}
	return nil
}

// Join has one more call in.
func (c *Call) Join(w Wanted) error {
	if c.group == nil {
		return Unavailable("there is no call to join")
	}
	m, err := c.member(w)
	if err != nil {
		return err
	}
	defer c.judge()
	return c.dial(m, true, nil)
}

// Named finds a member; nil if it has not been in a call of this play.
func (c *Call) Named(name string) *Member {
	if at := slices.IndexFunc(c.Members, func(m *Member) bool { return m.Name == name }); at >= 0 {
		return c.Members[at]
	}
	return nil
}

// Leave ends one leg.
func (c *Call) Leave(name string) {
	if m := c.Named(name); m != nil {
		m.leave()
	}
}

// Upgrade has a member make the call one of another kind.
func (c *Call) Upgrade(name, indicator string, implicitRequest bool) error {
	m := c.Named(name)
	if m == nil || m.dialog == nil {
		return Unavailable("that user is not in the call")
	}
	defer c.judge()
	info := c.info()
	info.Indicate(c.kind.Indicator, false)
	info.Indicate(indicator, true)
	err := c.offerAgain(m, info, implicitRequest)
	if err == nil {
		c.kind.Indicator = indicator
	}
	return err
}

func (c *Call) info() sip.Info {
	info := sip.InfoFor(c.kind.Type, "", c.group.Chat)
	if !c.kind.isPrivate() {
		info.RequestURI = c.group.ID
	}
	return info
}

// HangUp ends every leg. It first cancels an emergency or an imminent peril, which would outlast the call in its group.
func (c *Call) HangUp() {
	up := slices.DeleteFunc(slices.Clone(c.Members), func(m *Member) bool { return m.dialog == nil })
	if c.kind.Indicator != "" && len(up) > 0 {
		info := c.info()
		info.Indicate(c.kind.Indicator, false)
		// Not everybody may be allowed to.
		_ = slices.ContainsFunc(up, func(m *Member) bool { return c.offerAgain(m, info, false) == nil })
	}
	var byes sync.WaitGroup
	for _, m := range up {
		byes.Go(m.leave)
	}
	byes.Wait()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.kind.Indicator, c.exchanges = "", nil
}

// Cut says whose leg the server has ended; nil if it has ended none.
func (c *Call) Cut() error {
	for _, m := range c.Members {
		if m.dialog != nil && !m.dialog.IsUp() {
			return unavailable("the server has ended the call of %s, as it may", m.Name)
		}
	}
	return nil
}

// note keeps a description of the server's, to be judged when all of a signal's are in.
func (c *Call) note(m *Member, x sdp.Exchange) {
	c.mu.Lock()
	defer c.mu.Unlock()
	x.PreArranged, x.CutIn, x.ReceiveOnly = !c.group.Chat && !c.kind.isPrivate(), c.kind.Floor == "audio_cut_in", m.user.ReceiveOnly && !c.kind.isPrivate()
	c.exchanges = append(c.exchanges, x)
}

func (c *Call) judge() {
	c.mu.Lock()
	defer c.mu.Unlock()
	judge := &c.group.judges[0]
	if c.kind.isPrivate() {
		judge = &c.group.judges[1]
	}
	for _, x := range c.exchanges {
		judge.Learn(x.Session)
	}
	for _, x := range c.exchanges {
		// Of the legs that are up with this value, one is the description's own.
		same := slices.DeleteFunc(slices.Clone(c.Members), func(m *Member) bool {
			return m.dialog == nil || m.Server.Floor != x.Floor || m.Server.FloorSSRC != x.FloorSSRC
		})
		if len(same) > 1 {
			x.InUse = []uint32{x.FloorSSRC.Value}
		}
		for _, f := range judge.Judge(x) {
			c.observer.Finding(f)
		}
	}
	c.exchanges = nil
}

// IsOutage reports whether an error of a signal is the server's not answering at all.
func IsOutage(err error) bool {
	f, ok := errors.AsType[*sip.Failure](err)
	return ok && f.Status == 0 && f.Step != sip.Negotiation
}

package members

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// Wanted is a participant as a scenario would have it.
type Wanted struct {
	Name string
	// Asks has what it would offer, and SSRC is that of its media.
	Asks                         sdp.Parameters
	SSRC                         uint32
	ReceiveOnly, MayCancelOthers bool
}

// Member is a user who plays a participant. It keeps its sockets when it leaves.
type Member struct {
	Wanted
	Sockets *udp.Endpoint
	// Own and Server are the two descriptions of its leg, and Agreed what they come to.
	Own, Server sdp.Session
	Agreed      sdp.Parameters
	// Rejoined is set where it has left and called in during the set-up. Deaf is from when to when its packets are no part of the play.
	Rejoined bool
	Deaf     [2]time.Time

	// floorSSRC stays the same from leg to leg, so that a packet of the last is not misjudged.
	floorSSRC  sdp.Number
	user       *sip.User
	dialog     *sip.Dialog
	invitation chan error
}

// UserID is that of the user.
func (m *Member) UserID() string { return m.user.UserID }

// member gives a participant the user that it has had in this play, or else the first that is free and fits.
func (c *Call) member(w Wanted) (*Member, error) {
	fits := func(a sip.Account) bool {
		return (a.ReceiveOnly == w.ReceiveOnly || c.kind.isPrivate() && !w.ReceiveOnly) && a.MayCancelOthers == w.MayCancelOthers
	}
	if w.ReceiveOnly && c.kind.isPrivate() {
		return nil, Unavailable("only a group can have a user who may only listen")
	}
	m := c.Named(w.Name)
	if m == nil {
		at := slices.IndexFunc(c.group.Users, func(a sip.Account) bool {
			return fits(a) && !slices.ContainsFunc(c.Members, func(other *Member) bool { return other.UserID() == a.UserID })
		})
		if at < 0 {
			what := map[[2]bool]string{{true, false}: " with receive_only", {false, true}: " with may_cancel_others", {true, true}: " with receive_only and may_cancel_others"}
			return nil, unavailable("it needs one more user%s than the profile's group has", what[[2]bool{w.ReceiveOnly, w.MayCancelOthers}])
		}
		m = &Member{user: c.pool.clients.User(c.group.Users[at].UserID), floorSSRC: sdp.Is(rand.Uint32N(1<<31) + 1)}
		var err error
		if m.Sockets, err = udp.ListenRTP(m.user.MediaAddress(), c.Wake); err != nil {
			return nil, fmt.Errorf("opening the sockets of %s: %w", m.UserID(), err)
		}
		c.Members = append(c.Members, m)
	}
	m.Wanted, m.Rejoined = w, false
	return m, nil
}

func (m *Member) describe(parameters sdp.Parameters) sdp.Session {
	local := m.Sockets.Local()
	return sdp.Session{Floor: local[udp.Floor], Media: local[udp.Media], Format: sdp.Offered(), Parameters: parameters, SSRC: sdp.Is(m.SSRC)}
}

// dial sends a member's INVITE. joining is set where the server need not take it for a request for the floor.
func (c *Call) dial(m *Member, joining bool, recipients []string) error {
	asks := m.Asks
	asks.FloorSSRC = m.floorSSRC
	m.Own = m.describe(asks)
	info := c.info()
	info.Indicate(c.kind.Indicator, true)
	o := sip.Outgoing{Body: sip.Body{SDP: m.Own.Text(), Info: info, Recipients: recipients}, CallID: sip.NewCallID(), OnOffer: answerAgain(m.Own)}
	c.pool.claim(o.CallID, c, m.Name)
	dialog, body, err := m.user.Call(c.ctx, o)
	if err != nil {
		return err
	}
	c.watch(m, dialog)
	dialog.Describe(m.Own.Subsequent().Text())
	m.Server, err = c.read(m, body.SDP, sdp.Exchange{Offer: new(m.Own), Joining: joining})
	m.Agreed = sdp.Agreed(m.Own.Parameters, m.Server.Parameters)
	return err
}

// read takes a description of the server's, and fails if no call can be had with it.
func (c *Call) read(m *Member, description string, x sdp.Exchange) (sdp.Session, error) {
	s, err := sdp.Parse(description)
	if x.Session = s; err == nil || errors.Is(err, sdp.ErrNoControlChannel) {
		c.note(m, x)
	}
	if err = cmp.Or(err, s.CheckCodec(), s.CheckReach(m.user.MediaAddress())); err != nil {
		return s, &sip.Failure{Step: sip.Negotiation, User: m.UserID(), Err: err}
	}
	return s, nil
}

func (c *Call) watch(m *Member, dialog *sip.Dialog) {
	m.dialog = dialog
	go func() {
		<-dialog.Ended
		udp.Wake(c.Wake)
	}()
}

// accept answers an invitation as 14.3 has a client do, and waits for the ACK.
func (c *Call) accept(m *Member, i *sip.Invite) (err error) {
	if m.Server, err = c.read(m, i.SDP, sdp.Exchange{}); err != nil {
		i.Refuse(488, "")
		return err
	}
	own := m.describe(sdp.Parameters{Queueing: m.Asks.Queueing, FloorSSRC: m.floorSSRC})
	m.Own = own.AnsweringAsClient(m.Server)
	m.Agreed = m.Own.Parameters
	dialog, err := i.Accept(sip.Body{SDP: m.Own.Text()}, answerAgain(m.Own))
	if err == nil {
		c.watch(m, dialog)
		select {
		case <-dialog.Confirmed:
		case <-dialog.Ended:
		case <-time.After(c.Plan.Timeout):
			err = errors.New("no ACK came for the answer")
		}
	}
	if err != nil {
		return &sip.Failure{Step: sip.MemberInvitation, User: m.UserID(), Err: err}
	}
	return nil
}

// answerAgain keeps a leg as it is when the server offers anew.
func answerAgain(own sdp.Session) sip.OnOffer {
	return func(b sip.Body) string {
		offer, err := sdp.Parse(b.SDP)
		if err != nil {
			return ""
		}
		return own.Subsequent().AnsweringAsClient(offer).Text()
	}
}

func (c *Call) offerAgain(m *Member, info sip.Info, implicitRequest bool) error {
	m.Own = m.Own.Subsequent()
	m.Own.ImplicitRequest, info.ClientID = implicitRequest, m.user.ClientID
	answer, err := m.dialog.Offer(m.UserID(), sip.Body{SDP: m.Own.Text(), Info: info})
	if err != nil {
		return err
	}
	m.dialog.Describe(m.Own.Subsequent().Text())
	m.Server, err = c.read(m, answer.SDP, sdp.Exchange{Offer: new(m.Own), Subsequent: true})
	m.Agreed = sdp.Agreed(m.Own.Parameters, m.Server.Parameters)
	return err
}

// fallsShort reports whether an offer of its own would get a member nearer to what it wants, given what the caller's has got.
func (m *Member) fallsShort(callers sdp.Parameters) bool {
	wants, has := m.Asks.Priority, m.Agreed.Priority
	return m.Asks.Queueing && !m.Agreed.Queueing && callers.Queueing ||
		!m.ReceiveOnly && (has.Set && (!wants.Set || wants.Value < min(has.Value, sdp.HighestPriority)) || wants.Set && !has.Set && callers.Priority.Set)
}

func (m *Member) leave() {
	dialog := m.dialog
	m.dialog = nil
	dialog.Bye()
}

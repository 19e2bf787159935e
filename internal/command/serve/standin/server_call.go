package standin

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// serverCall is one call of the stand-in server. Its methods need the lock.
type serverCall struct {
	*server
	group sip.Group
	wake  chan struct{}

	mu        sync.Mutex
	reference *device.ReferenceServer
	// start is zero until floor control has begun.
	start time.Time
	legs  []*serverLeg
}

type serverLeg struct {
	sip.Account
	sockets     *udp.Endpoint
	own, theirs sdp.Session
	dialog      *sip.Dialog
}

func (l *serverLeg) id() device.PeerID { return device.PeerID(l.UserID) }

// participant is the leg as floor control is told of it.
func (l *serverLeg) participant(agreed sdp.Parameters) device.Participant {
	return device.Participant{
		ID: l.id(), UserID: l.UserID, SSRC: cmp.Or(l.theirs.SSRC.Value, l.own.FloorSSRC.Value), ReceiveOnly: l.ReceiveOnly, MayCancelOthers: l.MayCancelOthers,
		Queueing: agreed.Queueing, ImplicitRequest: agreed.ImplicitRequest, AcceptsGranted: agreed.Granted,
		HasMaxPriority: agreed.Priority.Set, MaxPriority: uint8(agreed.Priority.Value),
	}
}

// newLeg describes all that the server would give a user.
func (c *serverCall) newLeg(account sip.Account) (*serverLeg, error) {
	sockets, err := udp.ListenRTP(c.service.Local.Addr(), c.wake)
	if err != nil {
		return nil, err
	}
	cutIn, at := c.group.Floor == string(device.AudioCutInFloor), sockets.Local()
	return &serverLeg{Account: account, sockets: sockets, own: sdp.Session{Floor: at[udp.Floor], Media: at[udp.Media], Format: sdp.Offered(), Parameters: sdp.Parameters{
		Queueing:  !cutIn && !slices.Contains(c.Lacks, device.Queueing),
		Priority:  sdp.Number{Value: math.MaxUint8, Set: !cutIn && !account.ReceiveOnly},
		FloorSSRC: sdp.Is(rand.Uint32N(1<<31) + 1),
	}}}, nil
}

// admit answers a user who calls. The first has the other members invited, and waits for them.
func (c *serverCall) admit(i *sip.Invite, account sip.Account, offer sdp.Session) error {
	l, err := c.newLeg(account)
	if err != nil {
		return err
	}
	l.theirs, l.own.Granted, l.own.ImplicitRequest = offer, true, !slices.Contains(c.Lacks, device.ImplicitRequest)
	l.own.Parameters = sdp.Agreed(offer.Parameters, l.own.Parameters)
	signal := device.Signal{Op: device.Join, Participants: []device.Participant{l.participant(l.own.Parameters)}}
	if c.start.IsZero() {
		signal.Op, signal.Type, signal.Indicator = device.Call, device.CallType(i.Kind()), device.Indicator(i.Indicator())
		signal.Floor, signal.MaxTalkers = device.FloorKind(c.group.Floor), c.group.MaxTalkers
		c.inviteMembers(i)
		for _, member := range c.legs {
			signal.Participants = append(signal.Participants, member.participant(sdp.Agreed(member.own.Parameters, member.theirs.Parameters)))
		}
		c.start = time.Now()
	}
	c.catchUp()
	answers, err := c.reference.Signal(signal)
	if err == nil {
		l.dialog, err = i.Accept(sip.Body{SDP: l.answer(offer, answers[l.id()])}, c.onOffer(l))
	}
	if err != nil {
		l.sockets.Close()
		return err
	}
	c.add(l)
	c.catchUp()
	return nil
}

func (l *serverLeg) answer(offer sdp.Session, floor device.Answer) string {
	answer := l.own
	if answer.Granted = floor.Granted; answer.ImplicitRequest {
		answer.AudioSSRC = sdp.Is(cmp.Or(floor.AudioSSRC, offer.SSRC.Value, l.own.FloorSSRC.Value))
	}
	return answer.Answering(offer).Text()
}

func (c *serverCall) add(l *serverLeg) {
	c.legs = append(c.legs, l)
	udp.Wake(c.wake)
	go func() {
		<-l.dialog.Ended
		udp.Wake(c.wake)
	}()
}

func (c *serverCall) inviteMembers(i *sip.Invite) {
	info := sip.InfoFor(i.Kind(), i.Indicator(), false)
	info.CallingUser, info.CallingGroup = i.From, c.group.ID
	bindings := slices.DeleteFunc(c.service.Bindings(), func(b sip.Binding) bool { return c.group.ID != "" && !slices.Contains(b.Groups, c.group.ID) })
	invited := make([]*serverLeg, len(c.group.Users))
	var all sync.WaitGroup
	for n, account := range c.group.Users {
		at := slices.IndexFunc(bindings, func(b sip.Binding) bool { return sip.SameUser(b.UserID, account.UserID) })
		if at >= 0 && !c.group.Chat && !sip.SameUser(account.UserID, i.From) {
			all.Go(func() { invited[n] = c.invite(account, bindings[at], info) })
		}
	}
	all.Wait()
	for _, l := range invited {
		if l != nil {
			c.add(l)
		}
	}
}

// invite returns nil for a member who does not come.
func (c *serverCall) invite(account sip.Account, b sip.Binding, info sip.Info) *serverLeg {
	l, err := c.newLeg(account)
	if err != nil {
		return nil
	}
	info.RequestURI = account.UserID
	dialog, body, err := c.service.Invite(c.ctx, b, sip.Outgoing{Body: sip.Body{SDP: l.own.Text(), Info: info}, CallID: sip.NewCallID(), OnOffer: c.onOffer(l)})
	if l.dialog = dialog; err == nil {
		l.theirs, err = sdp.Parse(body.SDP)
	}
	if cmp.Or(err, l.theirs.CheckReach(c.service.Local.Addr())) != nil {
		dialog.Bye()
		l.sockets.Close()
		return nil
	}
	return l
}

// onOffer takes an upgrade. Anything else leaves the call as it is.
func (c *serverCall) onOffer(l *serverLeg) sip.OnOffer {
	return func(b sip.Body) string {
		offer, err := sdp.Parse(b.SDP)
		if err != nil {
			return ""
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		l.own = l.own.Subsequent()
		l.own.ImplicitRequest = offer.ImplicitRequest && b.Indicator() != ""
		l.own.Parameters = sdp.Agreed(offer.Parameters, l.own.Parameters)
		if c.catchUp(); b.Indicator() != "" {
			c.signal(device.Signal{Op: device.Upgrade, Participant: l.id(), Indicator: device.Indicator(b.Indicator()), ImplicitRequest: offer.ImplicitRequest})
		}
		udp.Wake(c.wake)
		return l.answer(offer, device.Answer{})
	}
}

// signal passes over a refusal, which leaves floor control as it was.
func (c *serverCall) signal(s device.Signal) {
	_, _ = c.reference.Signal(s)
	c.advance(time.Now())
}

func (c *serverCall) dropEnded() {
	for _, l := range slices.Clone(c.legs) {
		if !l.dialog.IsUp() {
			c.catchUp()
			c.legs = slices.DeleteFunc(c.legs, func(other *serverLeg) bool { return other == l })
			l.sockets.Close()
			c.signal(device.Signal{Op: device.Leave, Participant: l.id()})
		}
	}
}

// keepTime runs floor control until the last leg has ended.
func (c *serverCall) keepTime() {
	alarm := time.NewTimer(0)
	defer alarm.Stop()
	for over := false; !over; {
		select {
		case <-c.wake:
		case <-alarm.C:
		}
		c.mu.Lock()
		c.dropEnded()
		c.catchUp()
		if due, ok := c.reference.NextDue(); ok {
			alarm.Reset(time.Until(c.start.Add(due)))
		}
		over = len(c.legs) == 0
		c.mu.Unlock()
	}
}

// catchUp gives floor control each datagram at the time that it arrived.
func (c *serverCall) catchUp() {
	type arrival struct {
		udp.Datagram
		leg *serverLeg
	}
	var arrivals []arrival
	now := time.Now()
	for _, l := range c.legs {
		datagrams, _ := l.sockets.Collect() // what cannot be read is lost
		for _, d := range datagrams {
			if from := d.From.Addr().Unmap(); from == l.theirs.Floor.Addr() || from == l.theirs.Media.Addr() {
				arrivals = append(arrivals, arrival{d, l})
			}
		}
	}
	slices.SortStableFunc(arrivals, func(a, b arrival) int { return a.At.Compare(b.At) })
	for _, a := range arrivals {
		c.advance(a.At)
		_ = c.reference.DeliverFrom(a.leg.id(), device.Port(a.Port.String()), a.Data) // it takes any datagram
	}
	c.advance(now)
}

// advance moves the clock on, and sends what floor control has to send. What cannot be sent is lost.
func (c *serverCall) advance(to time.Time) {
	events, _ := c.reference.Wait(max(to.Sub(c.start), c.reference.Now())) // a virtual clock cannot fail
	for _, e := range events {
		at := slices.IndexFunc(c.legs, func(l *serverLeg) bool { return l.id() == e.To })
		if e.Kind != device.Packet || at < 0 {
			continue
		}
		if l := c.legs[at]; e.Port == device.Media {
			_ = l.sockets.Send(udp.Media, l.theirs.Media, e.Data)
		} else {
			_ = l.sockets.Send(udp.Floor, l.theirs.Floor, headedBy(e.Data, c.reference.Info().Config.SSRC, l.theirs.FloorSSRC))
		}
	}
}

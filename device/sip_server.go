package device

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/members"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// maxSetUpFailures is how many plays in a row may get no answer before a server is given up.
const maxSetUpFailures = 5

// sipServer puts a server that is reached by SIP, with no adapter, into the words of FloorServer.
type sipServer struct {
	*timeline
	ctx   context.Context
	info  Info
	call  *members.Call
	alarm *time.Timer

	failures int
	gaveUp   error
	// signOn has how the users signed on. It begins the next play too, since the first only measures the server and is in no report.
	signOn []Event
}

func openSIPServer(ctx context.Context, p *Profile) (Device, error) {
	info, err := p.info(protocol.Hello{Name: "server", Can: append([]string{"media"}, p.can...), Lacks: []string{string(SystemCall)}})
	if err != nil {
		return nil, err
	}
	info.OverSIP = true
	d := &sipServer{timeline: newTimeline(p), ctx: ctx, info: info, alarm: time.NewTimer(0)}
	options := members.Options{
		Plan: p.sip, Tolerance: info.Tolerance, Wake: make(chan struct{}, 1), Names: []string{"Alice", "Bob", "Carol", "Dave", "Erin", "Frank", "Grace", "Heidi"},
	}
	if d.call, err = members.Open(ctx, p.members, options, d); err != nil {
		d.gauge.Close()
		return nil, err
	}
	return d, nil
}

// Info implements Device.
func (d *sipServer) Info() Info { return d.info }

// Reset implements Device. The last play's call is released, which is the only sure way back.
func (d *sipServer) Reset(Config) error {
	d.call.End()
	if d.restart(); d.gaveUp != nil {
		return d.gaveUp
	}
	began := time.Now()
	for _, e := range d.signOn {
		d.put(began, e)
	}
	again := d.signOn != nil
	err := d.call.SignOn()
	if d.signOn = nil; !again && err == nil {
		d.signOn = d.unread()
	}
	if d.Paused(time.Since(began)); err != nil {
		// Nothing can be had without it, whatever the answer was.
		d.failures += maxSetUpFailures / 2
	}
	return d.outcome(err)
}

// outcome words an error of signalling for the engine.
func (d *sipServer) outcome(err error) error {
	if why, ok := errors.AsType[members.Unavailable](err); ok {
		return unavailable(why)
	}
	if err == nil || d.ctx.Err() != nil {
		return cmp.Or(d.ctx.Err(), err)
	}
	if err = fmt.Errorf("%w: %w", link.ErrSetUp, err); members.IsOutage(err) {
		d.failures++
	}
	if d.failures >= maxSetUpFailures {
		d.gaveUp = fmt.Errorf("%w: %w", ErrGaveUp, err)
	}
	return err
}

// unavailable is ErrUnsupported in words of its own.
type unavailable string

func (u unavailable) Error() string   { return string(u) }
func (unavailable) Is(err error) bool { return err == ErrUnsupported }

// Signal implements FloorServer.
func (d *sipServer) Signal(s Signal) (map[PeerID]Answer, error) {
	wanted, known := make([]members.Wanted, len(s.Participants)), len(d.call.Members)
	for i, p := range s.Participants {
		wanted[i] = d.wanted(p)
	}
	err := d.call.Cut()
	switch {
	case err != nil:
	case s.Op == Call:
		kind := members.Kind{Type: string(cmp.Or(s.Type, Group)), Indicator: string(s.Indicator), Floor: string(cmp.Or(s.Floor, SingleFloor)), MaxTalkers: s.MaxTalkers}
		if err = d.call.SetUp(kind, wanted); err == nil {
			d.failures = 0
		}
	case s.Op == Join && s.Invited:
		err = members.Unavailable("nothing in SIP has a server invite a user into a call that is on")
	case s.Op == Join:
		err = d.call.Join(wanted[0])
	case s.Op == Leave:
		d.call.Leave(string(s.Participant))
	case s.Op == Upgrade:
		err = d.call.Upgrade(string(s.Participant), string(s.Indicator), s.ImplicitRequest)
	default:
		d.hangUp()
	}
	for range len(d.call.Members) - known {
		d.addPeer()
	}
	if err != nil {
		return nil, d.outcome(err)
	}
	answers := map[PeerID]Answer{}
	for _, p := range s.Participants {
		answers[p.ID] = answerOf(d.call.Named(string(p.ID)))
	}
	if s.Op == Upgrade {
		answers[s.Participant] = answerOf(d.call.Named(string(s.Participant)))
	}
	return answers, nil
}

func (d *sipServer) wanted(p Participant) members.Wanted {
	w := members.Wanted{Name: string(p.ID), SSRC: p.SSRC, ReceiveOnly: p.ReceiveOnly, MayCancelOthers: p.MayCancelOthers && d.info.Can.CancelOthers}
	w.Asks = sdp.Parameters{Queueing: p.Queueing, ImplicitRequest: p.ImplicitRequest, Granted: p.AcceptsGranted}
	// Three digits are sent only where two could not pre-empt.
	highest := max(sdp.HighestPriority, d.info.Config.PreemptivePriority)
	if p.HasMaxPriority {
		w.Asks.Priority = sdp.Is(max(min(p.MaxPriority, highest), 1))
	} else if p.ReceiveOnly {
		w.Asks.Priority = sdp.Is(highest)
	}
	return w
}

func answerOf(m *members.Member) Answer {
	agreed := m.Agreed
	terms := &Terms{
		UserID: m.UserID(), Queueing: agreed.Queueing, ImplicitRequest: agreed.ImplicitRequest, Rejoined: m.Rejoined,
		HasMaxPriority: agreed.Priority.Set, MaxPriority: uint8(agreed.Priority.Value),
	}
	if terms.Multiplexed = m.Own.FloorSSRC.Set && m.Server.FloorSSRC.Set; terms.Multiplexed {
		terms.SendsWith, terms.ReceivesWith = m.Server.FloorSSRC.Value, m.Own.FloorSSRC.Value
	}
	return Answer{Granted: agreed.Granted, AudioSSRC: agreed.AudioSSRC.Value, Terms: terms}
}

// hangUp leaves out what the server sends while the legs end one by one.
func (d *sipServer) hangUp() {
	began := time.Now()
	d.call.HangUp()
	for _, m := range d.call.Members {
		m.Deaf = [2]time.Time{began, time.Now().Add(d.info.Tolerance / 2)}
	}
}

// DeliverFrom implements Multipoint.
func (d *sipServer) DeliverFrom(from PeerID, port Port, data []byte) error {
	switch m := d.call.Named(string(from)); {
	case m == nil || !m.Server.Floor.IsValid():
		return nil
	case port == Media:
		return m.Sockets.Send(udp.Media, m.Server.Media, m.Server.Pack(data))
	default:
		return m.Sockets.Send(udp.Floor, m.Server.Floor, data)
	}
}

// Wait implements Device.
func (d *sipServer) Wait(until time.Duration) ([]Event, error) {
	return d.await(until, d.call.Wake, d.ctx.Done(), d.alarm, d.collect)
}

func (d *sipServer) collect(now time.Duration) ([]Event, error) {
	for _, m := range d.call.Members {
		packets, err := m.Sockets.Collect()
		for _, p := range packets {
			if err = cmp.Or(err, d.Count(len(p.Data))); p.At.Before(m.Deaf[0]) || p.At.After(m.Deaf[1]) {
				d.put(p.At, Event{Kind: Packet, Port: Port(p.Port.String()), To: PeerID(m.Name), Data: p.Data})
			} else {
				d.put(p.At, Event{Kind: Remark, What: "left out: a packet to " + m.Name + ", while its leg was ending or being set up again"})
			}
		}
		if err != nil {
			return nil, fmt.Errorf("reading the device's packets: %w", err)
		}
	}
	return d.take(now), d.outcome(d.call.Cut())
}

// Message implements members.Observer.
func (d *sipServer) Message(name string, m sip.Message) { d.putSIP(PeerID(name), m) }

// Paused implements members.Observer.
func (d *sipServer) Paused(length time.Duration) { d.postpone(length) }

// Lateness implements Device.
func (d *sipServer) Lateness() time.Duration { return d.gauge.Longest() }

// Act implements Device.
func (*sipServer) Act(Action) error { return errNotForServer }

// Deliver implements Device.
func (*sipServer) Deliver(Port, []byte) error { return errNotForServer }

// State implements Device.
func (*sipServer) State() (State, error) { return State{}, fmt.Errorf("state: %w", ErrUnsupported) }

// Close implements Device.
func (d *sipServer) Close() error {
	d.call.Close()
	d.gauge.Close()
	return nil
}

// sipCapabilities are those that a profile may list under "can".
func sipCapabilities(mode Mode) []string {
	both := []string{"dual_floor", "multi_talker", "upgrade", "granted_in_answer"}
	if mode == Server {
		return slices.Concat(both, []string{"audio_cut_in", "cancel_others", "flow_control", "media"})
	}
	return append(both, "media")
}

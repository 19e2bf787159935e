package doctor

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
)

const frameTime = 20 * time.Millisecond

// participant is one of the users whom doctor plays before a server.
type participant struct {
	device.Participant
	// got has the floor messages that it was sent, and heard whether it was sent anyone's media.
	got   []received
	heard bool

	talking   bool
	rtp       codec.RTP
	nextFrame time.Duration
}

func (p *participant) has(t codec.Type) bool {
	return slices.ContainsFunc(p.got, func(m received) bool { return m.Type == t })
}

// group is a call on a server. The driver's inbox has the messages to the one who is watched.
type group struct {
	server            device.FloorServer
	alice, bob, carol *participant
	watched           *participant
	// inactive has the times at which the server told of inactivity.
	inactive []time.Duration
}

func (g *group) all() []*participant { return []*participant{g.alice, g.bob, g.carol} }

// speech is what doctor's media is known by, since a server may rewrite the header.
const speech = "doctor's voice"

// callGroup starts afresh, with three in a call where nobody talks.
func (d *driver) callGroup() error {
	queues := !slices.Contains(d.info.Lacks, device.Queueing)
	signal := device.Signal{Op: device.Call, Type: device.Group}
	add := func(id device.PeerID, user string, ssrc uint32) *participant {
		p := device.Participant{
			ID: id, UserID: "sip:" + user + "@example.org", SSRC: ssrc,
			Queueing: queues, HasMaxPriority: queues, MaxPriority: max(d.info.Config.DefaultPriority, 1),
		}
		signal.Participants = append(signal.Participants, p)
		return &participant{Participant: p, rtp: codec.RTP{SSRC: ssrc}}
	}
	g := &group{server: d.group.server, alice: add("Alice", "alice", alice), bob: add("Bob", "bob", bob), carol: add("Carol", "carol", carol)}
	d.group, d.inbox, d.unread = g, nil, ""
	if err := g.server.Reset(d.info.Config); err != nil {
		return err
	}
	answers, err := g.server.Signal(signal)
	if err != nil {
		return err
	}
	for _, p := range g.all() {
		if terms := answers[p.ID].Terms; terms != nil && terms.Multiplexed {
			p.SSRC = terms.SendsWith
		}
	}
	return d.pause(d.info.Tolerance)
}

// watch empties the inbox, which from now on takes the messages to p.
func (d *driver) watch(p *participant) { d.group.watched, d.inbox = p, nil }

// hear takes an event of a server, and acknowledges what asks for it.
func (d *driver) hear(e device.Event) (err error) {
	g := d.group
	if e.Kind == device.Notify && e.What == "inactivity" {
		g.inactive = append(g.inactive, e.At)
	}
	at := slices.IndexFunc(g.all(), func(p *participant) bool { return p.ID == e.To })
	if e.Kind != device.Packet || at < 0 {
		return nil
	}
	p := g.all()[at]
	if e.Port == device.Media {
		p.heard = p.heard || bytes.Contains(e.Data, []byte(speech))
		return nil
	}
	decoder := codec.Decoder{Release: registry.LatestRelease}
	messages := decoder.Accept(e.Data)
	if _, faults := decoder.Decode(e.Data); len(messages) == 0 && len(faults) > 0 {
		d.unread = cmp.Or(d.unread, faults[0].Error())
	}
	for _, m := range messages {
		if p.got = append(p.got, received{m, e.At}); p == g.watched {
			d.inbox = append(d.inbox, received{m, e.At})
		}
		if ssrc, ok := m.GranteeField(); ok && m.Type == codec.FloorGranted {
			p.rtp.SSRC = ssrc
		}
		if m.AckRequired {
			const fromParticipant = 0
			err = cmp.Or(err, g.send(p, codec.FloorAck, codec.Uint16Field(codec.Source, fromParticipant), codec.OctetsField(codec.MessageType, uint8(m.Type), 0)))
		}
	}
	return err
}

func (g *group) send(from *participant, t codec.Type, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: from.SSRC, Fields: fields}.Marshal()
	if err != nil {
		return err
	}
	return g.server.DeliverFrom(from.ID, device.Floor, data)
}

// speak sends one frame of media, and returns when.
func (g *group) speak(p *participant) (time.Duration, error) {
	const samples = 320
	now := g.server.Now()
	p.rtp.Sequence, p.rtp.Timestamp, p.nextFrame = p.rtp.Sequence+1, p.rtp.Timestamp+samples, now+frameTime
	packet := p.rtp.Marshal()
	copy(packet[len(packet)-len(speech)-1:], speech)
	return now, g.server.DeliverFrom(p.ID, device.Media, packet)
}

// goOnTalking sends the frames that are due.
func (g *group) goOnTalking() error {
	for _, p := range g.all() {
		if p.talking && g.server.Now() >= p.nextFrame {
			if _, err := g.speak(p); err != nil {
				return err
			}
		}
	}
	return nil
}

// await listens until done or for limit, and reports which.
func (d *driver) await(limit time.Duration, done func() bool) (ok bool, err error) {
	for until := d.dev.Now() + limit; err == nil && !done() && d.dev.Now() < until; {
		err = d.listen(until)
	}
	return done(), err
}

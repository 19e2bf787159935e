package serverbench

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// packet is a floor message or a media packet that a participant has got.
type packet struct {
	codec.Message
	kind kind
	to   Peer
	// speaker is whose payload a media packet has.
	speaker Peer
	// previous is the Message Sequence Number that the participant had had before, if numbered.
	previous uint16
	numbered bool
	// named is set once a Then has accounted for it, and owed says what it is to the model.
	named bool
	// allowed is set where a right server may have sent it.
	allowed bool
	owed    *owed
}

func (m *packet) String() string {
	if m.kind == media {
		return "RTP of " + m.speaker.String()
	}
	return m.Message.String()
}

type received = tester.Received[*packet]

// addressed words a packet with its receiver, and then its fields.
func addressed(m *received) string {
	head, fields, has := strings.Cut(m.String(), "; ")
	return head + " to " + string(m.To) + wording.Either(has, "; "+fields, "")
}

type audioSSRC struct {
	ssrc  uint32
	known bool
}

// audioSSRCs are a talker's, as it was told and as the listeners were.
type audioSSRCs struct{ granted, announced audioSSRC }

// observed is what the participants remember of the server's messages.
type observed struct {
	sequence [numPeers]struct {
		last  uint16
		known bool
	}
	audio [numPeers]audioSSRCs
	// untold has, for each user, the branch that has failed to tell it of a change.
	untold [numPeers]*tester.Transition
	// revokes has the Floor Revoke that each user's T8 repeats.
	revokes [numPeers]*packet
	// unacknowledged are the messages that have asked for a Floor Ack and not yet had it.
	unacknowledged []*packet
	// head is the number that the server gives the first in the queue, once it has shown that.
	head      uint8
	knowsHead bool
	// kindsSeen are the kinds of message that have come.
	kindsSeen []kind
	// believers are those who have been granted the floor, and have neither given it up nor lost it by the text.
	believers Peers
	// answered is set where the last SDP answer has granted the floor.
	answered bool
}

func (o *observed) forget(who Peer) { o.sequence[who].known, o.audio[who] = false, audioSSRCs{} }

func (p player) Receive(e *device.Event) {
	to := PeerNamed(string(e.To))
	if e.Port == device.Media {
		if _, err := codec.DecodeRTP(e.Data); err == nil {
			p.x.RecordPacket(e, "")
			p.add(e, &packet{kind: media, to: to, speaker: speakerOf(e.Data)})
		} else if messages, _ := p.b.edition.decoder.Decode(e.Data); len(messages) > 0 {
			p.misplaced(e, messages[0].Type.String()+" on the media port")
		} else if !errors.Is(err, codec.ErrNotMedia) {
			p.misplaced(e, "an unreadable packet on the media port")
		}
		return
	}
	messages, faults := p.b.edition.decoder.Decode(e.Data)
	if len(messages)+len(faults) > 0 {
		p.x.RecordPacket(e, "")
	}
	for _, fault := range faults {
		p.x.Miscoded(tester.CodingError{Requirement: cmp.Or(fault.Kind.Requirement(), "8/subtype"), Reason: fault.Error(), Fatal: fault.Fatal, At: e.At})
		if fault.Fatal {
			p.inbox.AddJunk(e, "an unreadable message ("+fault.Reason+")")
		}
	}
	for _, m := range messages {
		p.receiveMessage(e, &packet{Message: m, kind: kind(m.Type), to: to})
	}
}

func (p *Play) misplaced(e *device.Event, what string) {
	p.x.RecordPacket(e, what)
	p.x.Miscoded(tester.CodingError{Requirement: "8/ports", Reason: what, Fatal: true, At: e.At})
	p.inbox.AddJunk(e, what)
}

func (p *Play) add(e *device.Event, m *packet) {
	p.noteHeard(m, e.At)
	p.inbox.Add(&received{Message: m, Name: m.kind.String(), At: e.At, To: m.to.id()})
}

func (p *Play) receiveMessage(e *device.Event, m *packet) {
	if m.AckRequired {
		// A server may send a message again until it is acknowledged (S64).
		if slices.ContainsFunc(p.unacknowledged, func(first *packet) bool {
			return first.to == m.to && first.kind == m.kind && slices.EqualFunc(first.Fields, m.Fields, sameField)
		}) {
			return
		}
		p.unacknowledged = append(p.unacknowledged, m)
	}
	// The numbers of a leg that was set up again may skip, or begin anew.
	if number, ok := m.Uint16(codec.SequenceNumber); ok && (!p.legs[m.to].Rejoined || e.At > p.legs[m.to].since) {
		s := &p.sequence[m.to]
		m.previous, m.numbered, s.last, s.known = s.last, s.known, number, true
	}
	own := p.setting.config.SSRC
	if leg := &p.legs[m.to]; leg.Multiplexed {
		found := sdp.JudgeHeader(m.kind.String(), m.SSRC, leg.ReceivesWith)
		p.x.Found(found.Requirement, found.Fault, e.At)
		own = 0
	}
	if own != 0 && m.SSRC != own || own == 0 && p.isParticipants(m.SSRC) {
		p.x.Miscoded(tester.CodingError{Requirement: headerClause(m.kind) + "/server-ssrc", Reason: m.kind.String() + " with the SSRC " + hex(m.SSRC), At: e.At})
	}
	if m.kind == floorGranted {
		p.believers |= SetOf(m.to)
	}
	if !slices.Contains(p.kindsSeen, m.kind) {
		p.kindsSeen = append(p.kindsSeen, m.kind)
	}
	p.add(e, m)
}

func sameField(a, b codec.Field) bool { return a.ID == b.ID && bytes.Equal(a.Value, b.Value) }

func (p *Play) isParticipants(ssrc uint32) bool {
	for who := Alice; who < numPeers; who++ {
		if audio := p.audio[who].granted; ssrc == who.ssrc() || audio.known && ssrc == audio.ssrc {
			return true
		}
	}
	return false
}

// headerClause is the subclause that lays a message out.
func headerClause(k kind) string {
	return map[kind]string{
		floorGranted: "8.2.5", kind(codec.FloorDeny): "8.2.6", floorIdleKind: "8.2.8", floorTakenKind: "8.2.9", floorRevoke: "8.2.10",
		positionInfo: "8.2.12", floorAck: "8.2.13", talkerReleased: "8.2.14", queuedRequests: "8.2.15",
	}[k]
}

// acknowledge answers each message that has asked for it, as a client does.
func (p *Play) acknowledge() {
	x, list := &p.x, p.unacknowledged
	phase := x.Phase
	p.unacknowledged, x.Phase = nil, tester.Preamble
	for _, m := range list {
		if data, err := ackOf(p.floorSSRC(m.to), m.Type).Marshal(); x.Abort == nil && x.OK(err) {
			x.Deliver(x.Now(), m.to.id(), device.Floor, data, "")
		}
	}
	x.Phase = phase
}

// CheckLiveness has a server that has sent nothing grant the floor in a new call.
func (p player) CheckLiveness() {
	x := &p.x
	before, rests := len(x.Path), x.Rests
	x.Phase, x.Abort, p.unjudged = tester.Preamble, nil, false
	x.Record(tester.Record{At: x.Now(), Kind: tester.NoteRecord, Label: "the server must show that it is there"}, nil)
	if p.state.general != startStop {
		p.move(Input{kind: hangup})
	}
	p.setup = setup{set: p.setup.set, size: 2}
	p.move(Input{kind: call, From: Alice})
	if p.move(Input{From: Alice, Type: codec.FloorRequest}); x.Alive {
		x.Path, x.Rests, x.Abort = x.Path[:before], rests, nil
	} else if x.Abort != nil && x.Abort.Cause == tester.Blocked {
		x.Abort.Expected = "a sign of life, " + x.Abort.Expected
	}
}

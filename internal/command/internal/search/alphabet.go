package search

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Peer is a simulated participant, or on-network the server.
type Peer struct {
	Name, UserID string
	SSRC         uint32
}

const numPeers = 4

// Peers are enough to fill a queue of three and be refused. Their SSRCs lie on both sides of 2^31.
func Peers() [numPeers]Peer {
	return [numPeers]Peer{
		{"Alice", "sip:alice@example.org", 0x0a11ce00},
		{"Bob", "sip:bob@example.org", 0xb0b00000},
		{"Carol", "sip:carol@example.org", 0x0ca40100},
		{"Dave", "sip:dave@example.org", 0xda7e0000},
	}
}

// NameOf is the name of the peer that has an SSRC, or empty.
func NameOf(ssrc uint32) string {
	for _, p := range Peers() {
		if p.SSRC == ssrc {
			return p.Name
		}
	}
	return ""
}

func nameOrSSRC(ssrc uint32) string { return cmp.Or(NameOf(ssrc), fmt.Sprintf("0x%08x", ssrc)) }

// margin is how long "just before" a timer is: well above the tolerance of a virtual clock.
const margin = 15 * time.Millisecond

// Alphabet lists what a fair tester may do next. Peers that no run knows are alike, so one
// stands for them all. It does not know which inputs lead to open ground: Seen.Ground tells.
type Alphabet struct {
	config    *fsm.Config
	onNetwork bool
	// later is set after Release 13; messages are those of the table's release.
	later    bool
	messages []codec.Type
	peers    [numPeers]Peer
	// lists[i] holds queues of one and two peers other than peer i.
	lists [numPeers][2]fsm.Queue
	// others and talkerAndOwn are lists of two users.
	others, talkerAndOwn string
	// kinds are the calls that may be set up, each as terminating user.
	kinds []fsm.Call
	// pressesLowest adds a press with priority 0.
	pressesLowest bool
	inputs        []Input
	// senders index peers. The call's bits go in every message.
	senders []int
	// twoParties is a private call; private also covers a listener to a broadcast.
	twoParties, private bool
	bits                uint16
}

// NewAlphabet makes the alphabet for a machine's mode and configuration.
func NewAlphabet(m *fsm.Machine) *Alphabet {
	a := &Alphabet{config: m.Config(), onNetwork: device.Mode(m.Table().Mode) == device.OnNetwork, peers: Peers()}
	a.later, a.messages = m.Table().Release != 0, m.Table().Messages()
	a.others, a.talkerAndOwn = a.peers[2].UserID+" "+a.peers[3].UserID, a.peers[1].UserID+" "+a.config.UserID
	a.kinds = []fsm.Call{
		{}, {Private: true}, {Bits: codec.BroadcastCall},
		{Bits: codec.EmergencyCall}, {Bits: codec.ImminentPerilCall}, {Bits: codec.SystemCall},
	}
	for i := range a.lists {
		next, after := a.peers[(i+1)%numPeers], a.peers[(i+2)%numPeers]
		a.lists[i][0] = fsm.QueueOf(fsm.Request{UserID: next.UserID, SSRC: next.SSRC, Priority: a.config.Priority / 2})
		a.lists[i][1] = a.lists[i][0] + fsm.QueueOf(fsm.Request{UserID: after.UserID, SSRC: after.SSRC, Priority: a.config.Priority / 2})
	}
	return a
}

// Inputs lists the inputs for a true run and one beside it, which may be the same. It leaves out
// triggers that wanted refuses; a wait counts as the expiry that it leads up to.
// The slice is valid until the next call.
func (a *Alphabet) Inputs(truth, other *timed.Run, wanted func(fsm.Trigger) bool) []Input {
	a.inputs = a.inputs[:0]
	s := &truth.State
	// A listener to a broadcast hears the originator alone, as in a private call.
	a.private, a.bits = s.Call.Private || s.Call.Bits&codec.BroadcastCall != 0 && !s.Call.Originating, s.Call.Bits
	a.twoParties = s.Call.Private
	a.waits(truth, other, wanted)
	if s.Phase == fsm.StartStop && (s.Status == fsm.NoCall || s.Status == fsm.Released) {
		if wanted(fsm.Established) {
			a.calls()
		}
	} else if s.Status != fsm.NoCall && wanted(fsm.Hangup) {
		a.add(fsm.Event{Trigger: fsm.Hangup})
	}
	for _, act := range [...]fsm.Trigger{fsm.Press, fsm.Release, fsm.Cancel, fsm.QueuePosition} {
		if !wanted(act) {
			continue
		}
		if act == fsm.Press {
			a.add(fsm.Event{Trigger: act, Priority: a.config.Priority, HasPriority: true})
		}
		if act == fsm.Press && a.pressesLowest {
			a.add(fsm.Event{Trigger: act, HasPriority: true})
		}
		a.add(fsm.Event{Trigger: act})
	}
	if a.later && a.onNetwork {
		a.laterActs(wanted)
	}
	a.chooseSenders(s, &other.State)
	for on := range fsm.NumTriggers {
		switch message, floor := on.Message(); {
		case !on.IsPacket(), floor && !slices.Contains(a.messages, message), !wanted(on):
		case a.onNetwork:
			a.fromServer(on)
		default:
			a.fromPeers(on)
		}
	}
	return a.inputs
}

func (a *Alphabet) add(e fsm.Event) { a.inputs = append(a.inputs, Input{Event: e}) }

func (a *Alphabet) waits(truth, other *timed.Run, wanted func(fsm.Trigger) bool) {
	timer, left, ok := truth.NextExpiry()
	if t, l, running := other.NextExpiry(); running && (!ok || l < left) {
		timer, left, ok = t, l, true
	}
	if !ok || !wanted(fsm.Expired(timer)) {
		return
	}
	a.inputs = append(a.inputs, Input{Wait: left})
	if left >= 2*margin {
		a.inputs = append(a.inputs, Input{Wait: (left / 2).Truncate(time.Millisecond)}, Input{Wait: left - margin})
	}
}

func (a *Alphabet) calls() {
	for _, call := range a.kinds {
		a.add(fsm.Event{Trigger: fsm.Established, Call: call})
		call.Originating = true
		a.add(fsm.Event{Trigger: fsm.Established, Call: call})
		if call.ImplicitRequest = true; a.onNetwork {
			a.add(fsm.Event{Trigger: fsm.Established, Call: call})
		}
		if call.Granted = true; a.onNetwork && a.later {
			a.add(fsm.Event{Trigger: fsm.Established, Call: call})
			a.add(fsm.Event{Trigger: fsm.Established, Call: call, Message: fsm.Message{Has: fsm.SSRC, SSRC: audioSSRC}})
		}
	}
}

// chooseSenders takes each peer that either state knows, and one stranger.
func (a *Alphabet) chooseSenders(states ...*fsm.State) {
	a.senders = a.senders[:0]
	if a.private {
		a.senders = append(a.senders, 0)
		return
	}
	stranger := false
	for i, p := range a.peers {
		known := slices.ContainsFunc(states, func(s *fsm.State) bool {
			_, at := s.Queue.Find(p.UserID)
			return at >= 0 || s.Current.Is(p.SSRC) || s.Candidate.Is(p.SSRC) || s.LastMedia.Is(p.SSRC) ||
				s.Unsettled.Current.Is(p.SSRC) || s.Unsettled.Candidate.Is(p.SSRC)
		})
		if known || !stranger {
			a.senders = append(a.senders, i)
		}
		stranger = stranger || !known
	}
}

// message starts a message from a peer, marked with the type of call.
func (a *Alphabet) message(on fsm.Trigger, from Peer) fsm.Message {
	message, _ := on.Message()
	if message == codec.QueuedFloorRequests || message == codec.UnicastMediaFlowControl {
		return fsm.Message{Type: message, Sender: from.SSRC}
	}
	m := fsm.Message{Type: message, Sender: from.SSRC, Has: fsm.Indicator, Indicator: a.bits}
	if a.bits == 0 {
		m.Indicator = codec.NormalCall
	}
	return m
}

// withAndWithoutB adds a message, and outside a broadcast call also its form with the B bit.
func (a *Alphabet) withAndWithoutB(m fsm.Message) {
	a.add(fsm.Receive(m))
	if a.bits == 0 && !a.private {
		m.Indicator = codec.BroadcastCall
		a.add(fsm.Receive(m))
	}
}

func (a *Alphabet) fromServer(on fsm.Trigger) {
	server, talker := a.peers[0], a.peers[1]
	if on == fsm.RTP {
		a.add(fsm.ReceiveRTP(talker.SSRC))
		return
	}
	m := a.message(on, server)
	switch m.Type {
	case codec.FloorGranted:
		m.Has, m.SSRC, m.Duration = m.Has|fsm.SSRC|fsm.Duration, a.config.SSRC, a.config.MaxDuration
	case codec.FloorDeny, codec.FloorRevoke:
		m.Has, m.Cause = m.Has|fsm.Cause, 1
	case codec.FloorQueuePositionInfo:
		m.Has, m.Queue, m.Position = m.Has|fsm.QueuedPosition|fsm.QueuedPriority, fsm.QueueOf(fsm.Request{}), 1
	}
	for _, ack := range [...]bool{false, true} {
		if m.AckRequired = ack; ack && !m.Type.MayRequireAck() {
			return
		}
		switch {
		case a.later:
			a.laterForms(m)
		case m.Type == codec.FloorTaken:
			m.Has |= fsm.GrantedParty
			for _, m.GrantedParty = range [...]string{talker.UserID, a.config.UserID} {
				a.withAndWithoutB(m)
			}
		default:
			a.add(fsm.Receive(m))
		}
	}
}

package bench

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// observations is what has come from the device's two ports.
type observations struct {
	inbox    tester.Inbox[codec.Message]
	messages int
	// frames counts RTP packets; the last came at lastFrame, from frameSSRC.
	frames    int
	lastFrame time.Duration
	frameSSRC uint32
	// awaitsAck is set where its last Floor Release has asked for a Floor Ack.
	awaitsAck bool
}

func owed(t codec.Type) tester.Owed { return tester.Owed{Name: t.String()} }

func (p player) Receive(e *device.Event) {
	if e.Port != device.Media {
		p.receiveFloor(e)
	} else if packet, err := codec.DecodeRTP(e.Data); err != nil {
		p.receiveMisplaced(e, err)
	} else {
		p.x.Alive, p.frames, p.lastFrame, p.frameSSRC = true, p.frames+1, e.At, packet.SSRC
		p.x.RecordBurst(e)
	}
}

// receiveMisplaced counts as output whatever is on the media port and is neither RTP, ordinary RTCP nor a keep-alive.
func (p *Play) receiveMisplaced(e *device.Event, notRTP error) {
	messages, faults := p.b.edition.decoder.Decode(e.Data)
	what := "an unreadable packet on the media port"
	if len(messages) > 0 {
		what = messages[0].Type.String() + " on the media port"
	} else if errors.Is(notRTP, codec.ErrNotMedia) && !slices.ContainsFunc(faults, func(f codec.Fault) bool { return f.Kind == codec.UnknownSubtype }) {
		return
	}
	p.x.RecordPacket(e, what)
	p.x.Miscoded(tester.CodingError{Requirement: "8/ports", Reason: what, Fatal: true, At: e.At})
	p.inbox.AddJunk(e, what)
}

func (p *Play) receiveFloor(e *device.Event) {
	messages, faults := p.b.edition.decoder.Decode(e.Data)
	if p.isShortAnswer(e) {
		p.x.RecordPacket(e, "")
		p.inbox.AddJunk(e, fmt.Sprintf("%d unreadable octets", len(e.Data)))
	}
	if len(messages)+len(faults) > 0 {
		p.x.RecordPacket(e, "")
	}
	for _, fault := range faults {
		// The codec gives an unknown subtype no requirement, since a capture may be of a later release.
		p.x.Miscoded(tester.CodingError{Requirement: cmp.Or(fault.Kind.Requirement(), "8/subtype"), Reason: fault.Error(), Fatal: fault.Fatal, At: e.At})
		if fault.Fatal {
			p.inbox.AddJunk(e, "an unreadable message ("+fault.Reason+")")
		}
	}
	for _, m := range messages {
		p.messages++
		p.inbox.Add(&received{Message: m, Name: m.Type.String(), At: e.At})
		if p.learnIdentity(m); m.Type == codec.FloorRelease {
			p.awaitsAck = m.AckRequired
		}
	}
}

// isShortAnswer tells junk from a keep-alive of a few octets. On a virtual clock a keep-alive has no business
// coming at the very moment of an input; in real time it may, by chance.
func (p *Play) isShortAnswer(e *device.Event) bool {
	const longestKeepAlive = 4
	return len(e.Data) <= longestKeepAlive && len(bytes.Trim(e.Data, "\x00\r\n")) > 0 && !p.b.info.RealTime() && p.lastPort != "" && e.At <= p.x.BusyUntil
}

// learnIdentity fills in what the profile left out. A device may choose a new SSRC for each call.
func (p *Play) learnIdentity(m codec.Message) {
	aboutItself := m.Type == codec.FloorRequest || m.Type == codec.FloorTaken || m.Type == codec.FloorRelease ||
		m.Type == codec.FloorGranted && p.model.state == startStop
	if !aboutItself {
		return
	}
	if p.config.SSRC == 0 && (!p.model.audio || m.SSRC != p.b.audioSSRC(p.model.bursts)) {
		p.b.ssrc = m.SSRC
	}
	if p.b.userID == "" {
		p.b.userID, _ = m.Text(codec.UserID)
	}
}

// mayBeDue ends the play if a message too many could be that of a timer which is too short to stay out of the way.
func (p *Play) mayBeDue(m *received) bool {
	t, w, found := p.nextTimer(&p.model, maxTimers)
	if due := found && m.At >= w.Lo && !m.Junk && p.b.edition.sending[m.Message.Type]&t.Variable() != 0; !due {
		return false
	}
	p.tooShort(t)
	return true
}

// drain clears what has come so far. A message too many refutes a probe; on the
// way to a test it is left to the scenario whose business it is.
func (p *Play) drain() {
	if m := p.inbox.Unmatched(); m != nil && p.x.Phase == tester.Probing && !p.mayBeDue(m) {
		p.inbox.Refuse(m, p.reliesOnAbsence(m))
	}
	if at := slices.IndexFunc(p.x.Indications, func(e device.Event) bool { return e.What == p.untold }); at >= 0 && p.untold != "" {
		p.x.Deviates("no notification "+p.untold, p.x.IndicatedSoFar(), p.x.Indications[at].At)
	}
	p.inbox.Clear()
	p.wasRendering = p.x.Renders
}

// settle lets the device finish with the last input, and drains.
func (p *Play) settle() {
	p.x.Settle()
	p.drain()
}

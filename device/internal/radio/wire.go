package radio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

const (
	maxRemarks   = 20
	rtpHeader    = 12
	frameTime    = 20 * time.Millisecond
	quietTimeout = 3 * time.Second
)

// wireState is what has passed between the radio and its peers.
type wireState struct {
	// messages counts the device's floor messages, received the same by type, frames its media, and unread what was neither.
	received                 [codec.FloorAck + 1]int
	messages, frames, unread int
	lastReceived             time.Time
	// peers holds each SSRC that the device may have stored.
	peers   []uint32
	streams map[uint32]*stream
	// queued is set once a queue was in use, whose timers a right device may leave running.
	queued bool

	// These last for one play. Disturbed is set by another call's packets on the group.
	remarks   []string
	Disturbed bool
}

// stream numbers one peer's RTP, which both the bench and the postamble send.
type stream struct {
	sequence  uint16
	timestamp uint32
	sent      time.Time
}

func (r *Radio) receive(p link.Packet) error {
	if p.Foreign {
		r.Disturbed = r.Disturbed || r.link.Group.IsValid() && p.Port != link.Call && link.Carries(p.Port, p.Data)
		r.Remark(p.At, fmt.Sprintf("left out: traffic from %v, which is not the device", p.From.Addr()))
		return nil
	}
	if err := r.observer.Count(len(p.Data)); err != nil {
		return fmt.Errorf("reading the device's packets: %w", err)
	}
	if p.Port == link.Call {
		return r.receiveSignalling(p)
	}
	if p.Err != nil {
		return fmt.Errorf(`a packet on the %[1]v port, with the key under "srtp: %[1]v": %[2]w`, p.Port, p.Err)
	}
	if p.Port == link.Floor {
		r.receiveFloor(p)
	} else if _, err := codec.DecodeRTP(p.Data); err == nil {
		r.frames, r.lastReceived = r.frames+1, p.At
	} else if link.Carries(link.Floor, p.Data) {
		r.unread++
	}
	// What SRTP protects but floorcheck has no use for, such as a receiver report, was not opened.
	if link.Carries(p.Port, p.Data) || p.Port == link.Floor && (r.link.Leg.Keys.Floor == nil || len(p.Data) == rtpHeader) {
		r.observer.Packet(p.At, p.Port, p.Data)
	}
	return nil
}

func (r *Radio) receiveFloor(p link.Packet) {
	messages, _ := codec.Decode(p.Data)
	if len(messages) == 0 && (link.Carries(link.Floor, p.Data) || link.Carries(link.Media, p.Data)) {
		r.unread++
	}
	for _, m := range messages {
		r.received[m.Type]++
		r.messages, r.lastReceived = r.messages+1, p.At
		r.noteMessage(m)
		r.judgeHeader(m)
		if r.UserID == "" && (m.Type == codec.FloorRequest || m.Type == codec.FloorRelease || m.Type == codec.FloorTaken) {
			r.UserID, _ = m.Text(codec.UserID)
		}
		if r.job != nil && r.job.Shows {
			r.job.markSeen()
		}
	}
}

func (r *Radio) judgeHeader(m codec.Message) {
	if wanted := r.link.Leg.ReceivesWith; wanted.Set && r.call != nil {
		r.observer.Finding(sdp.JudgeHeader(m.Type.String(), m.SSRC, wanted.Value))
	}
}

// Remark implements callcontrol.Radio.
func (r *Radio) Remark(at time.Time, text string) {
	if len(r.remarks) < maxRemarks && !slices.Contains(r.remarks, text) {
		r.remarks = append(r.remarks, text)
		r.observer.Remark(at, text)
	}
}

// silence is the error for something that did not come, with what came in its place.
func (r *Radio) silence(missing string) error {
	if r.unread > 0 {
		return fmt.Errorf("%w: %s", link.ErrUnreadable, missing)
	}
	return fmt.Errorf("%w: %s", link.ErrSilent, strings.Join(append([]string{missing}, r.remarks...), "; "))
}

func (r *Radio) noteMessage(m codec.Message) {
	r.queued = r.queued || m.Type == codec.FloorQueuePositionInfo || len(m.Queue()) > 0
	if grantee, ok := m.GranteeField(); ok {
		r.notePeer(grantee)
	}
}

func (r *Radio) notePeer(ssrc uint32) {
	if !slices.Contains(r.peers, ssrc) {
		r.peers = append(r.peers, ssrc)
	}
}

// Deliver sends the device a peer's datagram.
func (r *Radio) Deliver(port udp.Port, data []byte) error {
	// A radio's first floor message may overtake the end of its call set-up.
	if err := r.awaitOwnCall(); err != nil {
		return err
	}
	if port == link.Media {
		return r.sendMedia(data)
	}
	return r.sendFloor(data)
}

func (r *Radio) sendFloor(data []byte) error {
	messages, _ := codec.Decode(data)
	for _, m := range messages {
		r.notePeer(m.SSRC)
		r.noteMessage(m)
	}
	return r.link.Send(link.Floor, r.link.Leg.To[link.Floor], data)
}

// sendMedia fits a peer's packet to its stream and to the call's SDP.
func (r *Radio) sendMedia(data []byte) error {
	if packet, err := codec.DecodeRTP(data); err == nil {
		const samplesPerFrame = 320
		r.notePeer(packet.SSRC)
		s := r.streams[packet.SSRC]
		if s == nil {
			s = &stream{sent: time.Now()}
			r.streams[packet.SSRC] = s
		}
		s.sequence++
		s.timestamp += uint32(max(1, time.Since(s.sent)/frameTime)) * samplesPerFrame
		s.sent = time.Now()
		data = bytes.Clone(data)
		binary.BigEndian.PutUint16(data[2:], s.sequence)
		binary.BigEndian.PutUint32(data[4:], s.timestamp)
		if format := r.link.Leg.Format; format != nil {
			data = format.Pack(data)
		}
	}
	return r.link.Send(link.Media, r.link.Leg.To[link.Media], data)
}

// awaitQuiet waits until the device has sent nothing for longer than media pauses.
func (r *Radio) awaitQuiet(when string) error {
	for deadline := time.Now().Add(quietTimeout); time.Now().Before(deadline); {
		if err := r.pause(r.Tolerance + 2*frameTime); err != nil {
			return err
		}
		if time.Since(r.lastReceived) > 2*frameTime+r.Tolerance/2 {
			return nil
		}
	}
	return fmt.Errorf("the device goes on sending %s", when)
}

// rises returns a test of whether any of the counts has risen since now.
func rises(counts ...*int) func() bool {
	before := make([]int, len(counts))
	for i, n := range counts {
		before[i] = *n
	}
	return func() bool { return !slices.EqualFunc(counts, before, func(n *int, was int) bool { return *n == was }) }
}

package device

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/link"
)

const (
	maxRemarks = 20
	rtpHeader  = 12
)

// handsetWire is what has passed between the radio and its peers.
type handsetWire struct {
	userID string
	// heard counts the device's floor messages by type, frames its media, and unread what was neither.
	heard          [codec.FloorAck + 1]int
	frames, unread int
	lastHeard      time.Time
	// peers holds each SSRC that the device may have stored.
	peers   []uint32
	streams map[uint32]*stream
	// queued is set once a queue was in use, whose timers a right device may leave running.
	queued bool

	// These last for one play.
	remarks   []string
	disturbed bool
	flood     floodGate
}

// stream numbers one peer's RTP, which both the bench and the way back to silence send.
type stream struct {
	sequence  uint16
	timestamp uint32
	sent      time.Time
}

func (w *handsetWire) forgetPlay() { w.remarks, w.disturbed, w.flood = nil, false, floodGate{} }

func (w *handsetWire) messages() (n int) {
	for _, count := range w.heard {
		n += count
	}
	return n
}

func (h *handset) take(p link.Packet) error {
	if p.Foreign {
		h.disturbed = h.disturbed || h.link.Group.IsValid() && p.Port != link.Call && link.Carries(p.Port, p.Data)
		h.remark(p.At, fmt.Sprintf("left out: traffic from %v, which is not the device", p.From.Addr()))
		return nil
	}
	if err := h.flood.pass(len(p.Data), h.Now()); err != nil {
		return fmt.Errorf("reading the device's packets: %w", err)
	}
	if p.Port == link.Call {
		return h.takeSignal(p)
	}
	port := portNames()[p.Port]
	if p.Err != nil {
		return fmt.Errorf(`a packet on the %s port, with the key under "srtp: %s": %w`, port, port, p.Err)
	}
	if port == Floor {
		h.takeFloor(p)
	} else if _, err := codec.DecodeRTP(p.Data); err == nil {
		h.frames, h.lastHeard = h.frames+1, p.At
	} else if link.Carries(link.Floor, p.Data) {
		h.unread++
	}
	// What SRTP protects but floorcheck has no use for, such as a receiver report, was not opened.
	if link.Carries(p.Port, p.Data) || port == Floor && h.link.Keys.Floor == nil || port == Floor && len(p.Data) == rtpHeader {
		h.emit(p.At, Event{Kind: Packet, Port: port, Data: p.Data})
	}
	return nil
}

func (h *handset) takeFloor(p link.Packet) {
	messages, _ := codec.Decode(p.Data)
	if len(messages) == 0 && (link.Carries(link.Floor, p.Data) || link.Carries(link.Media, p.Data)) {
		h.unread++
	}
	for _, m := range messages {
		h.heard[m.Type]++
		h.lastHeard = p.At
		h.notePeers(m, false)
		if h.userID == "" && (m.Type == codec.FloorRequest || m.Type == codec.FloorRelease || m.Type == codec.FloorTaken) {
			h.userID, _ = m.Text(codec.UserID)
		}
		if h.job != nil && h.job.Shows {
			h.job.markSeen()
		}
	}
}

func (h *handset) remark(at time.Time, text string) {
	if len(h.remarks) < maxRemarks && !slices.Contains(h.remarks, text) {
		h.remarks = append(h.remarks, text)
		h.emit(at, Event{Kind: Remark, What: text})
	}
}

// silence is the error for something that did not come, with what came in its place.
func (h *handset) silence(missing string) error {
	if h.unread > 0 {
		return fmt.Errorf("%w: %s", link.ErrUnreadable, missing)
	}
	return fmt.Errorf("%w: %s", link.ErrSilent, strings.Join(append([]string{missing}, h.remarks...), "; "))
}

func (h *handset) notePeers(m codec.Message, fromPeer bool) {
	h.queued = h.queued || m.Type == codec.FloorQueuePositionInfo || len(m.Queue()) > 0
	if fromPeer {
		h.notePeer(m.SSRC)
	}
	if grantee, ok := m.GranteeField(); ok {
		h.notePeer(grantee)
	}
}

func (h *handset) notePeer(ssrc uint32) {
	if !slices.Contains(h.peers, ssrc) {
		h.peers = append(h.peers, ssrc)
	}
}

func (h *handset) sendFloor(data []byte) error {
	messages, _ := codec.Decode(data)
	for _, m := range messages {
		h.notePeers(m, true)
	}
	return h.link.Send(link.Floor, h.destination()[link.Floor], data)
}

// sendMedia fits a peer's packet to its stream and to the call's SDP.
func (h *handset) sendMedia(data []byte) error {
	if packet, err := codec.DecodeRTP(data); err == nil {
		const samplesPerFrame = 320
		h.notePeer(packet.SSRC)
		s := h.streams[packet.SSRC]
		if s == nil {
			s = &stream{sent: time.Now()}
			h.streams[packet.SSRC] = s
		}
		s.sequence++
		s.timestamp += uint32(max(1, time.Since(s.sent)/frameTime)) * samplesPerFrame
		s.sent = time.Now()
		data = bytes.Clone(data)
		binary.BigEndian.PutUint16(data[2:], s.sequence)
		binary.BigEndian.PutUint32(data[4:], s.timestamp)
		if session := h.call.session; session.Media.IsValid() {
			if data[1] = data[1]&0x80 | session.PayloadType; session.OctetAligned {
				data = append(data[:rtpHeader:rtpHeader], octetAligned(data[rtpHeader:])...)
			}
		}
	}
	return h.link.Send(link.Media, h.destination()[link.Media], data)
}

// octetAligned repacks one AMR-WB frame from the bandwidth-efficient form (RFC 4867, 4.3 and 4.4).
func octetAligned(payload []byte) []byte {
	bits := [16]int{132, 177, 253, 285, 317, 365, 397, 461, 477, 40}
	if len(payload) < 2 {
		return payload
	}
	entry := payload[0]<<4 | payload[1]>>4&0x0C
	packed, padded := []byte{payload[0] & 0xF0, entry}, append(bytes.Clone(payload), 0)
	for i := 1; i <= (bits[entry>>3&0x0F]+7)/8 && i < len(payload); i++ {
		packed = append(packed, padded[i]<<2|padded[i+1]>>6)
	}
	return packed
}

package codec

import (
	"errors"
	"fmt"

	"github.com/pion/rtp"
)

// ErrNotMedia is DecodeRTP's answer to a keep-alive or RTCP, which are no fault on the media port.
var ErrNotMedia = errors.New("a keep-alive or RTCP, not media")

const (
	payloadType   = 96
	rtpHeaderSize = 12
	// A bandwidth-efficient AMR-WB payload (RFC 4867) of one 6.60 kbit/s frame:
	// 4 bits of mode request, 6 of table of contents and 132 of speech.
	amrFrameSize = 18
)

// RTP is what floor control needs of a media packet.
type RTP struct {
	SSRC      uint32
	Sequence  uint16
	Timestamp uint32
	Marker    bool
}

// Marshal encodes the packet with one AMR-WB frame as its payload.
func (p RTP) Marshal() []byte {
	header := rtp.Header{
		Version: 2, Marker: p.Marker, PayloadType: payloadType,
		SequenceNumber: p.Sequence, Timestamp: p.Timestamp, SSRC: p.SSRC,
	}
	packet := make([]byte, rtpHeaderSize+amrFrameSize)
	_, _ = header.MarshalTo(packet) // fails only on a short buffer
	// No mode is requested (15); the last frame, of type 0, undamaged.
	packet[rtpHeaderSize], packet[rtpHeaderSize+1] = 0xf0, 0x40
	return packet
}

// DecodeRTP reads a media packet, with any padding, extension or CSRCs.
func DecodeRTP(datagram []byte) (RTP, error) {
	if IsKeepAlive(datagram) {
		return RTP{}, ErrNotMedia
	}
	// pion does not look at the version.
	if version := datagram[0] >> 6; version != 2 {
		return RTP{}, fmt.Errorf("decoding RTP: the version is %d, not 2", version)
	}
	if isRTCP(datagram[1]) {
		return RTP{}, ErrNotMedia
	}
	var packet rtp.Packet
	if err := packet.Unmarshal(datagram); err != nil {
		return RTP{}, fmt.Errorf("decoding RTP: %w", err)
	}
	if len(packet.Payload) == 0 {
		return RTP{}, ErrNotMedia
	}
	return RTP{SSRC: packet.SSRC, Sequence: packet.SequenceNumber, Timestamp: packet.Timestamp, Marker: packet.Marker}, nil
}

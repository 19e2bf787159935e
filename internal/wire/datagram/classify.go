// Package datagram tells floor control, media and other traffic apart by their octets.
package datagram

import (
	"encoding/binary"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// Kind is what a datagram holds, as far as its own octets tell.
type Kind uint8

// The kinds of datagram.
const (
	Other     Kind = iota
	Floor          // an RTCP packet in it has the name MCPT
	Media          // it may be RTP; only its SSRC and addresses can tell
	Encrypted      // an APP packet under SRTCP, whose name can't be read
)

// HeaderSize is that of RTP, and of an APP packet up to the end of its name.
const HeaderSize = 12

const version2, app = 2, 204

// isRTCPType tells RTCP from RTP by the second octet (RFC 5761).
func isRTCPType(octet byte) bool { return octet >= 192 && octet <= 223 }

// IsRTCP reports whether a datagram starts with an RTCP packet, which may be under SRTCP.
func IsRTCP(payload []byte) bool {
	return len(payload) >= HeaderSize && payload[0]>>6 == version2 && isRTCPType(payload[1])
}

// ByHeader is Floor, Media or Other by the packet type, which SRTP leaves in the clear. Unlike Classify, it reads
// no name and no version: on a port that is known to be the call's, what is badly coded must still be judged.
func ByHeader(payload []byte) Kind {
	switch {
	case codec.IsKeepAlive(payload) || len(payload) <= HeaderSize:
		return Other
	case payload[1] == app:
		return Floor
	case isRTCPType(payload[1]):
		return Other
	}
	return Media
}

// Classify tells a datagram's kind on any port. Cut says that its end was not captured.
func Classify(payload []byte, cut bool) Kind {
	const leastTrailer = 8
	switch {
	case len(payload) < HeaderSize:
		return Other
	case string(payload[8:HeaderSize]) == "MCPT" && (payload[1] == app || payload[0]>>6 == version2 && RTCPSize(payload) == len(payload)):
		return Floor
	case payload[0]>>6 != version2:
		return Other
	case !isRTCPType(payload[1]):
		// RTP with no payload is a keep-alive.
		if len(payload) == HeaderSize && !cut {
			return Other
		}
		return Media
	}
	for rest := payload; len(rest) >= HeaderSize && rest[0]>>6 == version2; rest = rest[min(RTCPSize(rest), len(rest)):] {
		if rest[1] == app && string(rest[8:HeaderSize]) == "MCPT" {
			return Floor
		}
	}
	if payload[1] == app && len(payload) >= RTCPSize(payload)+leastTrailer && !isName(payload[8:HeaderSize]) {
		return Encrypted
	}
	return Other
}

// FloorOctets is a floor datagram without the index and tag of SRTCP that signs but does not encrypt.
func FloorOctets(payload []byte) []byte {
	const trailer = 4 + 10
	if size := RTCPSize(payload); len(payload) == size+trailer && payload[size]&0x80 == 0 {
		return payload[:size]
	}
	return payload
}

// RTCPSize is the length that a packet's header gives, in octets.
func RTCPSize(packet []byte) int { return 4 * (1 + int(binary.BigEndian.Uint16(packet[2:]))) }

func isName(octets []byte) bool {
	return !slices.ContainsFunc(octets, func(b byte) bool { return b < '0' || b > 'z' })
}

package check

import "encoding/binary"

// Kind is what a datagram holds, as far as its own octets tell.
type Kind uint8

// The kinds of datagram.
const (
	Other     Kind = iota
	Floor          // an RTCP packet in it has the name MCPT
	Media          // it may be RTP; only its SSRC and addresses can tell
	Encrypted      // an APP packet under SRTCP, whose name can't be read
)

// appHeaderSize covers an APP packet up to its name.
const appHeaderSize = 12

// Classify tells a datagram's kind on any port. Cut says that its end was not captured.
func Classify(payload []byte, cut bool) Kind {
	const version2, app, firstRTCP, lastRTCP, leastTrailer = 2, 204, 192, 223, 8
	switch {
	case len(payload) < appHeaderSize:
		return Other
	case string(payload[8:appHeaderSize]) == "MCPT" && (payload[1] == app || payload[0]>>6 == version2 && rtcpSize(payload) == len(payload)):
		return Floor
	case payload[0]>>6 != version2:
		return Other
	case payload[1] < firstRTCP || payload[1] > lastRTCP:
		// RTP with no payload is a keep-alive.
		if len(payload) == rtpHeaderSize && !cut {
			return Other
		}
		return Media
	}
	for rest := payload; len(rest) >= appHeaderSize && rest[0]>>6 == version2; rest = rest[min(rtcpSize(rest), len(rest)):] {
		if rest[1] == app && string(rest[8:appHeaderSize]) == "MCPT" {
			return Floor
		}
	}
	if payload[1] == app && len(payload) >= rtcpSize(payload)+leastTrailer && !isName(payload[8:appHeaderSize]) {
		return Encrypted
	}
	return Other
}

// FloorOctets is a floor datagram without the index and tag of SRTCP that signs but does not encrypt.
func FloorOctets(payload []byte) []byte {
	const trailer = 4 + 10
	if size := rtcpSize(payload); len(payload) == size+trailer && payload[size]&0x80 == 0 {
		return payload[:size]
	}
	return payload
}

func rtcpSize(packet []byte) int { return 4 * (1 + int(binary.BigEndian.Uint16(packet[2:]))) }

func isName(octets []byte) bool {
	for _, b := range octets {
		if b < '0' || b > 'z' {
			return false
		}
	}
	return true
}

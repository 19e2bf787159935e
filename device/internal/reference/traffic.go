package reference

import "encoding/binary"

// KeepAlive is the nth of the things that radios send beside floor control and media.
func KeepAlive(n int, ssrc uint32) []byte {
	switch n % 4 {
	case 0: // an RTCP receiver report with no blocks
		return binary.BigEndian.AppendUint32([]byte{0x80, 201, 0, 1}, ssrc)
	case 1: // a STUN binding indication
		return append([]byte{0, 0x11, 0, 0, 0x21, 0x12, 0xa4, 0x42}, "floorcheck.."...)
	case 2:
		return []byte{0}
	}
	return []byte{}
}

// CallControl is an acknowledgement of MCPC, the other protocol on the floor control port.
func CallControl(ssrc uint32) []byte {
	return append(binary.BigEndian.AppendUint32([]byte{0x82, 204, 0, 3}, ssrc), "MCPC\x06\x02\x00\x00"...)
}

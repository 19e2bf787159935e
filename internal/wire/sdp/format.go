package sdp

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pion/sdp/v3"
)

// Format is the payload type of AMR-WB, and its packing.
type Format struct {
	PayloadType  uint8
	OctetAligned bool
	// ModeSet is the offer's, which an answer repeats.
	ModeSet string
}

// Offered is the format of floorcheck's own offers.
func Offered() Format { return Format{PayloadType: firstDynamic} }

const firstDynamic, rtpHeader = 96, 12

func (f Format) parameters() string {
	var list []string
	if f.OctetAligned {
		list = append(list, "octet-align=1")
	}
	if f.ModeSet != "" {
		list = append(list, "mode-set="+f.ModeSet)
	}
	return strings.Join(list, ";")
}

// readCodec takes the first format that floorcheck can send. A dynamic type that is not named is taken for AMR-WB, which all of MCPTT has.
func (s *Session) readCodec(audio *sdp.MediaDescription, formats []string) {
	var others []string
	for _, unnamed := range []bool{false, true} {
		for _, format := range formats {
			n, err := strconv.ParseUint(format, 10, 7)
			name := strings.ToUpper(attribute(audio, "rtpmap", format))
			if err != nil || unnamed != (name == "") {
				continue
			}
			f, plain := readFormat(uint8(n), attribute(audio, "fmtp", format))
			if plain && (name == "AMR-WB/16000" || name == "AMR-WB/16000/1" || unnamed && n >= firstDynamic) {
				s.Format = f
				return
			}
			others = append(others, strings.TrimSpace(cmp.Or(name, "type "+format)+" "+attribute(audio, "fmtp", format)))
		}
	}
	s.codecs = cmp.Or(strings.Join(others, ", "), "none")
}

// readFormat reports whether the frames are sent plainly: with no checksum, sorting or interleaving.
func readFormat(payloadType uint8, parameters string) (f Format, plain bool) {
	f, plain = Format{PayloadType: payloadType}, true
	for _, word := range strings.FieldsFunc(strings.ToLower(parameters), func(r rune) bool { return r == ' ' || r == ';' }) {
		switch name, value, _ := strings.Cut(word, "="); name {
		case "octet-align":
			f.OctetAligned = value != "0"
		case "mode-set":
			if strings.Trim(value, "012345678,") == "" {
				f.ModeSet = value
			}
		case "crc", "robust-sorting", "interleaving":
			plain = plain && value == "0" && name != "interleaving"
		}
	}
	return f, plain
}

// CheckCodec fails if floorcheck has none of the session's codecs.
func (s Session) CheckCodec() error {
	if s.codecs != "" {
		return fmt.Errorf("the SDP has no codec that floorcheck has, which is plain AMR-WB on one channel; it has: %.200s", s.codecs)
	}
	return nil
}

// frameBits is the size of a speech frame, by its type.
func frameBits(frameType byte) int {
	return [16]int{132, 177, 253, 285, 317, 365, 397, 461, 477, 40}[frameType&0x0F]
}

// Pack puts an RTP packet with one bandwidth-efficient frame into the format (RFC 4867, 4.3 and 4.4).
func (f Format) Pack(packet []byte) []byte {
	if len(packet) < rtpHeader {
		return packet
	}
	packed, payload := bytes.Clone(packet), packet[rtpHeader:]
	if packed[1] = packed[1]&0x80 | f.PayloadType; !f.OctetAligned || len(payload) < 2 {
		return packed
	}
	entry, padded := payload[0]<<4|payload[1]>>4&0x0C, append(bytes.Clone(payload), 0)
	packed = append(packed[:rtpHeader], payload[0]&0xF0, entry)
	for i := 1; i <= (frameBits(entry>>3)+7)/8 && i < len(payload); i++ {
		packed = append(packed, padded[i]<<2|padded[i+1]>>6)
	}
	return packed
}

// Unpack is the inverse of Pack for a payload. It leaves one alone that is not a single octet-aligned frame.
func Unpack(payload []byte) []byte {
	if len(payload) < 3 || payload[0]&0x0F != 0 || len(payload) != 2+(frameBits(payload[1]>>3)+7)/8 {
		return payload
	}
	entry, speech := payload[1], slices.Concat(payload[2:], []byte{0})
	packed := []byte{payload[0] | entry>>4, entry<<4&0xC0 | speech[0]>>2}
	for i := 1; len(packed) < (10+frameBits(entry>>3)+7)/8; i++ {
		packed = append(packed, speech[i-1]<<6|speech[i]>>2)
	}
	return packed
}

package capture

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/gopacket/gopacket/layers"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Pasted is one datagram of a hex text.
type Pasted struct {
	// Line is where it starts, from 1.
	Line    int
	Payload []byte
}

// hexReader gathers lines into datagrams.
type hexReader struct {
	offset, comment *regexp.Regexp
	pasted          []Pasted
	// open means that the next line may continue the last datagram; dump, that it has offsets.
	open, dump bool
}

// ParseHex reads octets as people paste them: bare, with spaces, colons, commas, 0x or \x, or as
// a dump of Wireshark, tcpdump, xxd or hexdump -C. A line starts a new datagram unless the
// last is an RTCP packet or a frame that is still short. Of a whole frame, the UDP payload is kept.
func ParseHex(name, text string) ([]Pasted, error) {
	r := hexReader{
		offset:  regexp.MustCompile(`^(?:0[xX])?([0-9a-fA-F]{4,8})(?::\s+|\s+|:?$)`),
		comment: regexp.MustCompile(`/\*.*?\*/|(#|//).*`),
	}
	for i, line := range strings.Split(text, "\n") {
		if err := r.line(i+1, strings.TrimSpace(strings.ReplaceAll(line, "\u00a0", " "))); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
	}
	if len(r.pasted) == 0 {
		return nil, fmt.Errorf("%s: there is no hex in it", name)
	}
	for i := range r.pasted {
		if d, ok := inFrame(r.pasted[i].Payload); ok {
			r.pasted[i].Payload = d.Payload
		}
	}
	return r.pasted, nil
}

func (r *hexReader) line(number int, line string) error {
	if m := r.offset.FindStringSubmatch(line); m != nil {
		offset, _ := strconv.ParseInt(m[1], 16, 64) // the pattern allows only hex digits
		switch rest := line[len(m[0]):]; {
		case offset == 0 && rest != "" && (!r.open || r.dump || !r.short()):
			r.pasted, r.open, r.dump = append(r.pasted, Pasted{number, dumpOctets(rest)}), true, true
			return nil
		case r.open && r.dump:
			last := &r.pasted[len(r.pasted)-1]
			if int(offset) > len(last.Payload) {
				return fmt.Errorf("the offset is %#x, but %#x octets come before it", offset, len(last.Payload))
			}
			last.Payload = append(last.Payload[:offset], dumpOctets(rest)...)
			return nil
		}
	}
	octets, err := plainOctets(r.comment.ReplaceAllString(line, ""))
	switch {
	case err != nil:
		return err
	case len(octets) == 0:
		r.open = r.open && line != "" && !r.dump
	case r.open && !r.dump && r.short() && !startsAPP(octets):
		last := &r.pasted[len(r.pasted)-1]
		last.Payload = append(last.Payload, octets...)
	default:
		r.pasted, r.open, r.dump = append(r.pasted, Pasted{number, octets}), true, false
	}
	return nil
}

func startsAPP(octets []byte) bool { return len(octets) >= 12 && octets[1] == 204 && octets[8] == 'M' }

// short reports whether the last datagram's own lengths ask for more octets.
func (r *hexReader) short() bool {
	data := r.pasted[len(r.pasted)-1].Payload
	if d, ok := inFrame(data); ok {
		return d.Cut
	}
	if data[0]>>6 != 2 {
		const frameHeaders = 62
		return len(data) < frameHeaders
	}
	for len(data) >= 4 && data[1] >= 192 && data[1] <= 223 {
		size := 4 * (1 + int(binary.BigEndian.Uint16(data[2:])))
		if size > len(data) {
			return true
		}
		data = data[size:]
	}
	return len(data) > 0 && len(data) < 4
}

// dumpOctets reads a dump's line up to its column of text, which may look like hex too.
func dumpOctets(line string) []byte {
	const perLine = 16
	var octets []byte
	for width := 0; len(octets) < perLine; {
		word, rest, _ := strings.Cut(line, " ")
		value, err := hex.DecodeString(word)
		if err != nil || word == "" || width > 0 && len(word) > width {
			break
		}
		octets, width, line = append(octets, value...), len(word), strings.TrimLeft(rest, " ")
		// Two spaces part the halves of a line; any other gap ends the hex.
		if gap := 1 + len(rest) - len(line); gap > 2 || gap == 2 && (len(octets) != perLine/2 || width != 2) {
			break
		}
	}
	if octets == nil {
		octets, _ = plainOctets(line) // zeros at the start of plain hex were no offset; else nothing
	}
	return octets
}

func plainOctets(line string) ([]byte, error) {
	var octets []byte
	line = strings.NewReplacer(`\x`, " 0x", "0X", "0x").Replace(line)
	for _, word := range strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`:,;-"'{}[]\`, r) }) {
		digits, marked := strings.CutPrefix(word, "0x")
		if marked && len(digits) == 1 {
			digits = "0" + digits
		}
		value, err := hex.DecodeString(strings.ReplaceAll(digits, "0x", ""))
		if err != nil {
			odd := strings.Trim(digits, "0123456789abcdefABCDEF") == ""
			why := wording.Either(odd, "has an odd number of hex digits", "is not hex")
			return nil, fmt.Errorf("%q %s", textfile.Clip(word, 40), why)
		}
		octets = append(octets, value...)
	}
	return octets, nil
}

// inFrame finds the datagram in octets that are a whole frame.
func inFrame(octets []byte) (Datagram, bool) {
	for _, link := range []layers.LinkType{
		layers.LinkTypeEthernet, layers.LinkTypeRaw, layers.LinkTypeLinuxSLL, layers.LinkTypeLinuxSLL2, layers.LinkTypeNull,
	} {
		var d stamped
		if !startsAPP(octets) && new(unwrapper).frame(link, octets, &d) {
			return d.Datagram, true
		}
	}
	return Datagram{}, false
}

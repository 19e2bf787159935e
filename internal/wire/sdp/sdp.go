// Package sdp writes, reads and judges the session description of an MCPTT call, on pion/sdp.
package sdp

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/pion/sdp/v3"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// Session is what a call's SDP says of its media and floor control.
type Session struct {
	Media, Floor netip.AddrPort
	Format
	Parameters
	// SSRC is the one that the sender's media will have, if it says.
	SSRC Number
	// Secure says that the media is SRTP.
	Secure bool
	// TTL goes with an IPv4 multicast address.
	TTL int
	// Revision counts the changes since the party's first description.
	Revision uint64

	// lines are the media lines of an offer that has been read, which its answer must repeat.
	lines []line
	// codecs are those of the audio line, if none is one that floorcheck has.
	codecs string
	// odd is the first word of the fmtp attribute that is no parameter, and miscoded says what else is wrong with its line.
	odd, miscoded string
}

// line is a media line, with the session's name for its port if it is one of the two.
type line struct {
	sdp.MediaName
	use string
}

const audioLine, floorLine = "audio", "floor"

// Answering gives a description the offer's media lines, payload type and packing (RFC 3264 6, RFC 4867 8.3.1).
func (s Session) Answering(offer Session) Session {
	s.lines, s.Format, s.Secure = offer.lines, offer.Format, offer.Secure
	return s
}

// Marshal describes the session. origin is the address of whoever sends the description.
func (s Session) Marshal(origin netip.Addr) (string, error) {
	description := sdp.SessionDescription{
		Origin: sdp.Origin{
			Username: "-", SessionID: 1, SessionVersion: 1 + s.Revision, NetworkType: "IN", AddressType: addressType(origin), UnicastAddress: origin.WithZone("").String(),
		},
		SessionName: "-", ConnectionInformation: s.connection(s.Media.Addr()), TimeDescriptions: []sdp.TimeDescription{{}},
	}
	lines := s.lines
	if lines == nil {
		lines = []line{{use: audioLine}, {use: floorLine}}
	}
	for _, l := range lines {
		m := &sdp.MediaDescription{MediaName: sdp.MediaName{Media: l.Media, Protos: l.Protos, Formats: l.Formats}}
		switch l.use {
		case audioLine:
			m = s.audio()
		case floorLine:
			m = s.controlChannel()
		}
		description.MediaDescriptions = append(description.MediaDescriptions, m)
	}
	text, err := description.Marshal()
	return string(text), err
}

// Text is Marshal for a description that has been made here for a unicast call, which always can be written.
func (s Session) Text() string {
	written, _ := s.Marshal(s.Media.Addr())
	return written
}

func (s Session) connection(a netip.Addr) *sdp.ConnectionInformation {
	c := &sdp.ConnectionInformation{NetworkType: "IN", AddressType: addressType(a), Address: &sdp.Address{Address: a.WithZone("").String()}}
	if ttl := cmp.Or(s.TTL, 1); a.Is4() && a.IsMulticast() {
		c.Address.TTL = &ttl
	}
	return c
}

func (s Session) audio() *sdp.MediaDescription {
	format := strconv.Itoa(int(s.PayloadType))
	m := (&sdp.MediaDescription{MediaTitle: new(sdp.Information("speech")), MediaName: sdp.MediaName{
		Media: "audio", Port: sdp.RangedPort{Value: int(s.Media.Port())}, Protos: []string{"RTP", wording.Either(s.Secure, "SAVP", "AVP")}, Formats: []string{format},
	}}).WithValueAttribute("rtpmap", format+" AMR-WB/16000")
	if parameters := s.parameters(); parameters != "" {
		m.WithValueAttribute("fmtp", format+" "+parameters)
	}
	if s.SSRC.Set {
		m.WithValueAttribute("ssrc", fmt.Sprintf("%d cname:%08x", s.SSRC.Value, s.SSRC.Value))
	}
	return m
}

func (s Session) controlChannel() *sdp.MediaDescription {
	m := &sdp.MediaDescription{MediaName: sdp.MediaName{
		Media: "application", Port: sdp.RangedPort{Value: int(s.Floor.Port())}, Protos: []string{"udp"}, Formats: []string{"MCPTT"},
	}}
	if parameters := s.String(); parameters != "" {
		m.WithValueAttribute("fmtp", "MCPTT "+parameters)
	}
	if s.Floor.Addr() != s.Media.Addr() {
		m.ConnectionInformation = s.connection(s.Floor.Addr())
	}
	return m
}

func addressType(a netip.Addr) string { return wording.Either(a.Is4(), "IP4", "IP6") }

// ErrNoControlChannel is the error of an SDP that can be read, and has no floor control.
var ErrNoControlChannel = errors.New(`the SDP has no "m=application PORT udp MCPTT" line`)

// Parse reads a call's SDP. Its error says what is missing.
func Parse(text string) (Session, error) {
	description, names, err := unmarshal(text)
	if err != nil {
		return Session{}, fmt.Errorf("the SDP cannot be read: %w", err)
	}
	s := Session{Revision: description.Origin.SessionVersion}
	for i, m := range description.MediaDescriptions {
		l := line{MediaName: names[i]}
		isFloor := slices.ContainsFunc(l.Formats, func(f string) bool { return strings.EqualFold(f, "MCPTT") })
		if m.MediaName.Port.Value != 0 && (isFloor && !s.Floor.IsValid() || l.Media == "audio" && !s.Media.IsValid()) {
			l.use = wording.Either(isFloor, floorLine, audioLine)
			if err := s.readLine(l, m, cmp.Or(m.ConnectionInformation, description.ConnectionInformation)); err != nil {
				return s, err
			}
		}
		s.lines = append(s.lines, l)
	}
	switch {
	case !s.Media.IsValid():
		return s, errors.New(`the SDP has no "m=audio" line`)
	case !s.Floor.IsValid():
		return s, ErrNoControlChannel
	}
	return s, nil
}

// unmarshal gives pion/sdp only what is read here, in its order and with a transport that it knows. names are the media lines as they were.
func unmarshal(text string) (description sdp.SessionDescription, names []sdp.MediaName, err error) {
	sections := [][]string{nil}
	for _, l := range strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' || r == 0 }) {
		l = strings.TrimSpace(l)
		if words := strings.Fields(strings.TrimPrefix(l, "m=")); strings.HasPrefix(l, "m=") && len(words) > 2 {
			names = append(names, sdp.MediaName{Media: words[0], Protos: strings.Split(words[2], "/"), Formats: words[3:]})
			sections, l = append(sections, nil), "m=audio "+words[1]+" UDP 0"
		}
		if last := len(sections) - 1; len(l) > 2 && l[1] == '=' && strings.IndexByte(wording.Either(last == 0, "voc", "mca"), l[0]) >= 0 {
			sections[last] = append(sections[last], l)
		}
	}
	sections[0] = append(sections[0], "s=-", "t=0 0")
	for _, section := range sections {
		slices.SortStableFunc(section, func(a, b string) int { return strings.IndexByte("vosmcta", a[0]) - strings.IndexByte("vosmcta", b[0]) })
	}
	if err = description.UnmarshalString(strings.Join(slices.Concat(sections...), "\r\n") + "\r\n"); err == nil && len(names) != len(description.MediaDescriptions) {
		err = errors.New("a media line is cut short")
	}
	return description, names, err
}

func (s *Session) readLine(l line, m *sdp.MediaDescription, c *sdp.ConnectionInformation) error {
	if c == nil || c.Address == nil {
		return errors.New(`the SDP has no "c=" line`)
	}
	host, ttl, _ := strings.Cut(c.Address.Address, "/")
	address, err := netip.ParseAddr(host)
	if err != nil {
		return fmt.Errorf("the SDP's address %q is not an IP address", host)
	}
	at := netip.AddrPortFrom(address.Unmap(), uint16(m.MediaName.Port.Value))
	if l.use == floorLine {
		s.Floor, s.odd = at, s.read(attribute(m, "fmtp", "MCPTT"))
		if !strings.EqualFold(l.Media, "application") || !strings.EqualFold(strings.Join(l.Protos, "/"), "udp") {
			s.miscoded = fmt.Sprintf("the control channel is %.20q over %.20q", l.Media, strings.Join(l.Protos, "/"))
		}
		return nil
	}
	if s.Media, s.Secure = at, slices.Contains(l.Protos, "SAVP"); address.Is4() {
		s.TTL, _ = strconv.Atoi(ttl)
	}
	if value, ok := m.Attribute("ssrc"); ok {
		number, _, _ := strings.Cut(value, " ")
		if n, err := strconv.ParseUint(number, 10, 32); err == nil {
			s.SSRC = Is(uint32(n))
		}
	}
	s.readCodec(m, l.Formats)
	return nil
}

// attribute is what follows the format in the attributes of a name that are for it.
func attribute(m *sdp.MediaDescription, name, format string) string {
	var values []string
	for _, a := range m.Attributes {
		if own, rest, _ := strings.Cut(strings.TrimSpace(a.Value), " "); strings.EqualFold(a.Key, name) && strings.EqualFold(own, format) {
			values = append(values, strings.TrimSpace(rest))
		}
	}
	return strings.Join(values, ";")
}

// Subsequent is the description for a later offer in the same session, which neither asks for the floor nor accepts it (14.5).
func (s Session) Subsequent() Session {
	s.Granted, s.ImplicitRequest, s.AudioSSRC = false, false, Number{}
	s.Revision++
	return s
}

// AnsweringAsClient is Answering with the parameters of 14.3: those of its own that were offered, and the offer's priority.
func (s Session) AnsweringAsClient(offer Session) Session {
	s.Priority = offer.Priority
	s.Parameters = Agreed(offer.Parameters, s.Parameters)
	return s.Answering(offer)
}

// CheckReach fails if packets from a local address cannot or may not go where the session says, or would have to be encrypted.
func (s Session) CheckReach(local netip.Addr) error {
	for _, to := range []netip.Addr{s.Media.Addr(), s.Floor.Addr()} {
		if to.Is4() != local.Is4() || local.IsLoopback() && !to.IsLoopback() || to.IsUnspecified() || to.IsMulticast() {
			return fmt.Errorf("it names the address %v, to which floorcheck does not send from %v", to, local)
		}
	}
	if s.Secure {
		return errors.New("it asks for SRTP, and floorcheck agrees on no keys over SIP")
	}
	return nil
}

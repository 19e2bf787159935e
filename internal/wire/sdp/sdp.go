// Package sdp writes and reads the session description of an MCPTT call, on pion/sdp.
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
	Queueing bool
	// Secure says that the media is SRTP.
	Secure bool
	// TTL goes with an IPv4 multicast address.
	TTL int
}

// Format is the payload type of AMR-WB, and its packing.
type Format struct {
	PayloadType  uint8
	OctetAligned bool
}

// Marshal describes the session. origin is the address of whoever sends the description.
func (s Session) Marshal(origin netip.Addr) (string, error) {
	connection := func(a netip.Addr) *sdp.ConnectionInformation {
		c := &sdp.ConnectionInformation{NetworkType: "IN", AddressType: addressType(a), Address: &sdp.Address{Address: a.WithZone("").String()}}
		if ttl := cmp.Or(s.TTL, 1); a.Is4() && a.IsMulticast() {
			c.Address.TTL = &ttl
		}
		return c
	}
	format, profile := strconv.Itoa(int(s.PayloadType)), wording.Either(s.Secure, "SAVP", "AVP")
	audio := (&sdp.MediaDescription{MediaName: sdp.MediaName{
		Media: "audio", Port: sdp.RangedPort{Value: int(s.Media.Port())}, Protos: []string{"RTP", profile}, Formats: []string{format},
	}}).WithValueAttribute("rtpmap", format+" AMR-WB/16000")
	if s.OctetAligned {
		audio.WithValueAttribute("fmtp", format+" octet-align=1")
	}
	floor := &sdp.MediaDescription{MediaName: sdp.MediaName{
		Media: "application", Port: sdp.RangedPort{Value: int(s.Floor.Port())}, Protos: []string{"udp"}, Formats: []string{"MCPTT"},
	}}
	if s.Queueing {
		floor.WithValueAttribute("fmtp", "MCPTT mc_queueing")
	}
	if s.Floor.Addr() != s.Media.Addr() {
		floor.ConnectionInformation = connection(s.Floor.Addr())
	}
	text, err := (&sdp.SessionDescription{
		Origin: sdp.Origin{
			Username: "-", SessionID: 1, SessionVersion: 1, NetworkType: "IN", AddressType: addressType(origin), UnicastAddress: origin.WithZone("").String(),
		},
		SessionName: "-", ConnectionInformation: connection(s.Media.Addr()), TimeDescriptions: []sdp.TimeDescription{{}},
		MediaDescriptions: []*sdp.MediaDescription{audio, floor},
	}).Marshal()
	return string(text), err
}

func addressType(a netip.Addr) string { return wording.Either(a.Is4(), "IP4", "IP6") }

// Parse reads a call's SDP. Its error says what is missing.
func Parse(text string) (Session, error) {
	// pion/sdp takes only the transports that WebRTC has, which it spells in capitals, and wants the last line ended.
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' || r == 0 })
	for i, line := range lines {
		if words := strings.Fields(line); strings.HasPrefix(line, "m=") && len(words) > 2 {
			words[2] = strings.ToUpper(words[2])
			lines[i] = strings.Join(words, " ")
		}
	}
	var description sdp.SessionDescription
	if err := description.UnmarshalString(strings.Join(lines, "\r\n") + "\r\n"); err != nil {
		return Session{}, fmt.Errorf("the SDP cannot be read: %w", err)
	}
	var s Session
	for _, m := range description.MediaDescriptions {
		isFloor := slices.ContainsFunc(m.MediaName.Formats, func(f string) bool { return strings.EqualFold(f, "MCPTT") })
		if !isFloor && m.MediaName.Media != "audio" || m.MediaName.Port.Value == 0 {
			continue
		}
		c := cmp.Or(m.ConnectionInformation, description.ConnectionInformation)
		if c == nil || c.Address == nil {
			return s, errors.New(`the SDP has no "c=" line`)
		}
		host, ttl, _ := strings.Cut(c.Address.Address, "/")
		address, err := netip.ParseAddr(host)
		if err != nil {
			return s, fmt.Errorf("the SDP's address %q is not an IP address", host)
		}
		at := netip.AddrPortFrom(address, uint16(m.MediaName.Port.Value))
		if isFloor {
			s.Floor, s.Queueing = at, hasParameter(m, "MCPTT", "mc_queueing")
			continue
		}
		if s.Media, s.Secure = at, slices.Contains(m.MediaName.Protos, "SAVP"); address.Is4() {
			s.TTL, _ = strconv.Atoi(ttl)
		}
		s.readCodec(m)
	}
	switch {
	case !s.Media.IsValid():
		return s, errors.New(`the SDP has no "m=audio" line`)
	case !s.Floor.IsValid():
		return s, errors.New(`the SDP has no "m=application PORT udp MCPTT" line`)
	}
	return s, nil
}

func (s *Session) readCodec(audio *sdp.MediaDescription) {
	for _, a := range audio.Attributes {
		format, codec, _ := strings.Cut(a.Value, " ")
		if n, err := strconv.ParseUint(format, 10, 7); err == nil && a.Key == "rtpmap" && strings.HasPrefix(strings.ToUpper(codec), "AMR-WB/") {
			s.PayloadType, s.OctetAligned = uint8(n), hasParameter(audio, format, "octet-align=1")
			return
		}
	}
}

func hasParameter(m *sdp.MediaDescription, format, parameter string) bool {
	return slices.ContainsFunc(m.Attributes, func(a sdp.Attribute) bool {
		words := strings.FieldsFunc(strings.ToLower(a.Value), func(r rune) bool { return r == ' ' || r == ';' })
		return a.Key == "fmtp" && len(words) > 0 && strings.EqualFold(words[0], format) && slices.Contains(words[1:], parameter)
	})
}

package mediaplane

import (
	"encoding/binary"
	"fmt"
	"net/netip"

	"github.com/pion/rtcp"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
)

type protocol struct {
	// messages are by subtype; the first ackable of them may ask for an acknowledgment.
	messages []string
	ackable  uint8
	fields   map[uint8]fieldKind
}

// shower shows a value; false if its length does not fit the field.
type shower func(value []byte) (string, bool)

type fieldKind struct {
	name string
	show shower
}

type names = map[uint16]string

func protocolOf(packet []byte) (protocol, bool) {
	if len(packet) < datagram.HeaderSize || rtcp.PacketType(packet[1]) != rtcp.TypeApplicationDefined {
		return protocol{}, false
	}
	switch string(packet[8:datagram.HeaderSize]) {
	case "MCPC":
		return preEstablished(), true
	case "MCMC":
		return protocol{
			messages: []string{"Map Group To Bearer", "Unmap Group To Bearer", "Application Paging", "Bearer Announcement"},
			fields:   subchannelFields(fieldKind{"MBMS Subchannel", subchannel(false)}, "TMGI"),
		}, true
	case "MCNC":
		return notifications(), true
	case "MCSC":
		// The TMGIs of a Session Announcement have the ID and the coding of an MBS Session ID.
		return protocol{
			messages: []string{"MapGroupToSessionStream", "UnMapGroupFromSessionStream", "MBS Application Paging", "Session Announcement"},
			fields:   subchannelFields(fieldKind{"MBS Subchannel", subchannel(true)}, "MBS Session ID"),
		}, true
	}
	return protocol{}, false
}

func preEstablished() protocol {
	return protocol{[]string{"Connect", "Disconnect", "Acknowledge"}, 2, map[uint8]fieldKind{
		0: {"Media Streams", mediaStreams},
		1: {"MCPTT Session Identity", sessionIdentity},
		2: {"Warning Text", text},
		3: {"MCPTT Group Identity", text},
		4: {"Answer State", number(2, names{0: "unconfirmed", 1: "confirmed"})},
		5: {"Inviting MCPTT User Identity", text},
		6: {"Reason Code", number(2, names{
			0: "accepted", 1: "busy", 2: "not accepted", 3: "I_MESSAGE not authentic", 4: "integrity check failed", 5: "XML not decrypted",
		})},
		7: {"Reason Cause", number(2, names{
			0: "busy", 1: "I_MESSAGE not authentic", 2: "integrity check failed", 3: "XML not decrypted", 4: "inactivity",
			5: "one participant or none", 6: "too few affiliated members", 7: "group call timer expired", 8: "private call too long",
			9: "no media bearer, call ended", 10: "no media bearer, call goes on",
		})},
		192: {"PCK I_MESSAGE", octets},
	}}
}

// notifications lacks the MCPTT Group ID of 8.5.4, to which the text gives no ID.
func notifications() protocol {
	return protocol{messages: []string{"Group Dynamic Data Notify"}, fields: map[uint8]fieldKind{
		0: {"Status", status},
		1: {"Status changing MCPTT User Identity", text},
		2: {"Group call ongoing", number(1, names{0: "no", 1: "yes"})},
		3: {"Group broadcast alias", text},
		4: {"Group regroup alias", text},
	}}
}

func subchannelFields(channel fieldKind, session string) map[uint8]fieldKind {
	return map[uint8]fieldKind{
		0: channel,
		1: {session, tmgi},
		2: {"MCPTT Group ID", text},
		3: {"Monitoring State", number(1, names{0: "inactive", 1: "active"})},
	}
}

func octets(v []byte) (string, bool) {
	if len(v) == 0 {
		return "(empty)", true
	}
	return fmt.Sprintf("0x%x", v), true
}

func text(v []byte) (string, bool) { return appfield.Escape(v), true }

func number(length int, named names) shower {
	return func(v []byte) (string, bool) {
		if len(v) != length {
			return "", false
		}
		var n uint16
		for _, b := range v {
			n = n<<8 | uint16(b)
		}
		return appfield.Named(n, named), true
	}
}

func mediaStreams(v []byte) (string, bool) {
	switch {
	case len(v) == 1, len(v) == 2 && v[1] == 0:
		return fmt.Sprintf("audio m-line %d, no floor control", v[0]), true
	case len(v) == 2:
		return fmt.Sprintf("audio m-line %d, floor m-line %d", v[0], v[1]), true
	}
	return "", false
}

func sessionIdentity(v []byte) (string, bool) {
	if len(v) == 0 {
		return "", false
	}
	return appfield.Escape(v[1:]) + ", type " + appfield.Named(uint16(v[0]), names{0: "none", 1: "private", 3: "prearranged", 4: "chat"}), true
}

// status takes a user's ID after the number: 8.5.3.2 draws one, though the length that it gives leaves no room.
func status(v []byte) (string, bool) {
	shown, ok := number(2, names{0: "emergency", 1: "in peril"})(v[:min(2, len(v))])
	if len(v) > 2 {
		shown += ", by " + appfield.Escape(v[2:])
	}
	return shown, ok
}

func tmgi(v []byte) (string, bool) {
	const service, withPLMN = 3, 6
	switch len(v) {
	case service:
		return fmt.Sprintf("service 0x%x", v), true
	case withPLMN:
		return fmt.Sprintf("service 0x%x, PLMN %s", v[:service], appfield.PLMN(v[service:])), true
	}
	return "", false
}

// subchannel shows 8.4.3.3 or, with the SSRC of floor control, 8.6.3.3.
func subchannel(withSSRC bool) shower {
	return func(v []byte) (string, bool) {
		if len(v) < 2 {
			return "", false
		}
		floorLine, ipVersion, rest := v[0]&15, v[1]>>4, v[2:]
		shown := fmt.Sprintf("audio m-line %d, floor m-line %d", v[0]>>4, floorLine)
		for _, word := range []struct {
			format  string
			present bool
		}{{", floor port %d", floorLine > 0}, {", floor SSRC 0x%08x", withSSRC}, {", media port %d", true}} {
			if word.present && len(rest) >= 4 {
				shown, rest = shown+fmt.Sprintf(word.format, binary.BigEndian.Uint32(rest)), rest[4:]
			}
		}
		address, ok := netip.AddrFromSlice(rest)
		return shown + ", address " + address.String(), ok && (ipVersion == 0) == address.Is4()
	}
}

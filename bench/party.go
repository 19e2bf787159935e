package bench

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/device"
)

// Party is someone in the call.
type Party uint8

// The parties that a scenario can name. Alice's SSRC is very low and Bob's very
// high. Erin's ID starts with the device's, Grace's is the start of the device's,
// and Frank's starts with Bob's. In a private call there is only Alice.
const (
	Nobody Party = iota
	Device
	Alice
	Bob
	Carol
	Dave
	Erin
	Frank
	Grace
	Server
	// Probes speak through two strangers of their own.
	yan
	zoe
	// Unnamed users fill a queue.
	firstFiller
)

func (who Party) String() string {
	if who >= firstFiller {
		return fmt.Sprintf("user %d", who-firstFiller+1)
	}
	return [...]string{"nobody", "the device", "Alice", "Bob", "Carol", "Dave", "Erin", "Frank", "Grace", "the server", "Yan", "Zoe"}[who]
}

// asSender is the party's name in a trace.
func (who Party) asSender() device.PeerID {
	if who == Device {
		return "loopback"
	}
	return device.PeerID(who.String())
}

// PartyNamed is the inverse of String for those that a scenario can name.
func PartyNamed(name string) Party {
	for who := Device; who <= Server; who++ {
		if strings.EqualFold(name, who.String()) {
			return who
		}
	}
	return Nobody
}

// parties is a set of named parties.
type parties uint16

func (s parties) with(who Party) parties    { return s | 1<<who }
func (s parties) without(who Party) parties { return s &^ (1 << who) }

// peers lists the set, less the device.
func (s parties) peers() []Party {
	var list []Party
	for who := Alice; who < firstFiller; who++ {
		if s&(1<<who) != 0 {
			list = append(list, who)
		}
	}
	return list
}

func (b *Bench) ssrcOf(who Party) uint32 {
	if who == Device {
		return b.ssrc
	}
	ssrc := 0x00F10000 + uint32(who)
	if who < firstFiller {
		ssrc = [...]uint32{
			Alice: 0x0000A11C, Bob: 0xFFFFB0B0, Carol: 0x00CA2010, Dave: 0xDA7E0001, Erin: 0x000E2140, Frank: 0xF2A40001,
			Grace: 0x0062ACE0, Server: 0x5E27E200, yan: 0x00000A40, zoe: 0x0000020E,
		}[who]
	}
	if ssrc == b.ssrc {
		return ssrc ^ 0x1000
	}
	return ssrc
}

func (b *Bench) userIDOf(who Party) string {
	var id string
	switch {
	case who == Device:
		return b.userID
	case who == Erin && b.userID != "":
		return b.userID + ".uk"
	case who == Grace && b.userID != "":
		runes := []rune(b.userID)
		return string(runes[:len(runes)-1])
	case who == Frank:
		id = b.userIDOf(Bob) + ".uk"
	case who >= firstFiller:
		id = fmt.Sprintf("sip:user%d@example.org", who-firstFiller+1)
	default:
		id = [...]string{
			Alice: "sip:alice@example.org", Bob: "sip:bob@example.org", Carol: "sip:carol@example.org", Dave: "sip:dave@example.org",
			Erin: "sip:erin@example.org", Grace: "sip:grace@example.org", Server: "sip:server@example.org",
			yan: "sip:yan@example.org", zoe: "sip:zoe@example.org",
		}[who]
	}
	if id == b.userID {
		return "sip:other-" + id[len("sip:"):]
	}
	return id
}

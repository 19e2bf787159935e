package check

import (
	"fmt"
	"net/netip"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
)

const maxAnnouncements = 1 << 12

// announcement is what off-network call control has said of the call at a floor control address.
type announcement struct {
	callType monp.CallType
	media    netip.AddrPort
}

// signalling learns a call's type and ports from a MONP message.
func (c *checker) signalling(d *capture.Datagram) {
	m, err := monp.Unmarshal(d.Payload)
	if err != nil || m.SDP == "" {
		return
	}
	session, err := sdp.Parse(m.SDP)
	if err != nil {
		c.counts.badSDP++
		return
	}
	// An accept has no call type, and answers only a private call.
	a := announcement{max(m.CallType, monp.BasicGroupCall), session.Media}
	if m.Type == monp.PrivateCallAccept {
		a.callType = monp.PrivateCall
	}
	if _, known := c.announced[session.Floor]; !known && len(c.announced) >= maxAnnouncements {
		c.counts.overLimit++
		return
	}
	c.announced[session.Floor] = a
	if k := c.channels[session.Floor]; k != nil {
		c.announce(k, a)
	}
}

// announce applies an announcement to a call, whose floor messages may have come first.
func (c *checker) announce(k *call, a announcement) {
	if k.announced == a {
		return
	}
	k.announced, k.provisional = a, nil
	if isGroup(a.media.Addr()) {
		k.mediaTo = a.media
		c.forgetStreams()
	}
	for _, p := range k.participants {
		a.inform(p)
	}
}

func (a announcement) private() bool { return a.callType >= monp.PrivateCall }

// inform tells a participant's settings what is known before it has sent anything.
func (a announcement) inform(p *participant) {
	if a.callType == 0 {
		return
	}
	p.group = !a.private()
	if !p.knowsBits && !a.private() {
		p.knowsBits, p.bits = true, map[monp.CallType]uint16{
			monp.BroadcastGroupCall: codec.BroadcastCall, monp.EmergencyGroupCall: codec.EmergencyCall, monp.ImminentPerilGroupCall: codec.ImminentPerilCall,
		}[a.callType]
	}
}

// announcementNotes say what call control taught.
func (c *checker) announcementNotes() []string {
	var notes []string
	for _, k := range c.calls {
		kind, known := map[monp.CallType]string{
			monp.BasicGroupCall: "a group", monp.BroadcastGroupCall: "a broadcast", monp.EmergencyGroupCall: "an emergency group",
			monp.ImminentPerilGroupCall: "an imminent-peril group", monp.PrivateCall: "a private", monp.EmergencyPrivateCall: "an emergency private",
		}[k.announced.callType]
		if known {
			notes = append(notes, fmt.Sprintf("Call control announced the call at %v as %s call, with media at %v.", k.address, kind, k.announced.media))
		}
	}
	return notes
}

package bench

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// NamesEither judges that the User ID or the Queued User ID is someone's (ruling R1).
func (p *Play) NamesEither(who Party) {
	who = p.substitute(who)
	p.field(p.reliesOn(who), func(m codec.Message) bool {
		user, _ := m.Text(codec.UserID)
		waiting, _ := m.Text(codec.QueuedUserID)
		return user == p.b.userIDOf(who) || waiting == p.b.userIDOf(who)
	}, func() string { return fmt.Sprintf("%q as User ID or Queued User ID", p.b.userIDOf(who)) })
}

// HasConfiguredPriority judges a request's priority against the device's configuration.
func (p *Play) HasConfiguredPriority() { p.HasNumber(codec.FloorPriority, int(p.config.Priority)) }

// HasQueueSize judges that Queue Size counts the users that a grant lists. With none it may be left out (ruling R5).
func (p *Play) HasQueueSize() {
	p.field(ownField, func(m codec.Message) bool {
		size, _ := m.Uint16(codec.QueueSize)
		return int(size) == len(m.Queue())
	}, words("a Queue Size that counts the users listed"))
}

// HasLocation judges that a request says where its user is, or that this is not provided (ruling R33).
func (p *Play) HasLocation() {
	p.field(ownField, hasLocation, words("a Location, or a List of Locations with coordinates and altitude"))
}

func hasLocation(m codec.Message) bool {
	if _, ok := m.Field(codec.Location); ok {
		return true
	}
	places, _ := m.Places(codec.Locations)
	has := func(t codec.LocationType) bool {
		return slices.ContainsFunc(places, func(place codec.Place) bool { return place.Type == t })
	}
	return has(codec.Coordinates) && has(codec.Altitude)
}

// HasGBit judges the bit for dual floor. A message that must not have it needs no Floor Indicator.
func (p *Play) HasGBit(expected bool) {
	// It repeats that of the message that it answers, or else of the grant.
	relies := ownField
	if p.input.kind != messageInput {
		relies = storedField | overridingVariable
	}
	p.field(relies, func(m codec.Message) bool {
		bits, _ := m.Uint16(codec.FloorIndicator)
		return bits&codec.DualFloor != 0 == expected
	}, words(map[bool]string{true: "the G bit", false: "no G bit"}[expected]))
}

// ListsUsers judges the List of Queued Users, whose order is free. For nobody there must be none.
func (p *Play) ListsUsers(users []Party) {
	p.field(ownField, func(m codec.Message) bool {
		listed, _ := m.List(codec.QueuedUsers)
		_, present := m.Field(codec.QueuedUsers)
		return present == (len(users) > 0) && slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(p.userIDsOf(users))))
	}, func() string {
		if len(users) == 0 {
			return "no List of Queued Users"
		}
		return "a List of Queued Users of " + listOf(users)
	})
}

// AsksForMedia judges whether a Media Flow Control Indicator resumes media or stops it. The text has two bits for that (ruling R52).
func (p *Play) AsksForMedia(resume bool) {
	p.field(ownField, func(m codec.Message) bool {
		first, _, ok := m.Octets(codec.FlowControl)
		return ok && first&(codec.ResumeMedia|1) != 0 == resume
	}, words("a Media Flow Control Indicator that "+map[bool]string{true: "resumes", false: "stops"}[resume]+" the media"))
}

// HasResumeBit judges that it is the indicator's first bit that resumes media.
func (p *Play) HasResumeBit() {
	p.field(ownField, func(m codec.Message) bool {
		first, _, _ := m.Octets(codec.FlowControl)
		return first == codec.ResumeMedia
	}, words("a Media Flow Control Indicator of 0x80"))
}

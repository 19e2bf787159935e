package device

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
)

// laterVariations are those outside the table that only the releases after 13 have.
func laterVariations(mode Mode) []variation {
	if mode == OffNetwork {
		return []variation{layoutVariation("empty-queue-size", "R5: gives Queue Size 0 in a grant that lists nobody", reference.WithEmptyQueueSize)}
	}
	return slices.Concat(locationVariations(), capabilityVariations(), []variation{
		layoutVariation("names-the-canceller", "R57: gives a functional alias and its identity when it asks to cancel", reference.NamingCanceller),
	})
}

// locationVariations have each form of location but the reference's own, which is "not provided".
func locationVariations() []variation {
	const plmn, sinceAltitude = "\x00\xf1\x10", 17
	place := func(t codec.LocationType, value string) codec.Place {
		return codec.Place{Type: t, Value: []byte(value)}
	}
	located := func(name, description string, places ...codec.Place) variation {
		return variation{Variation{"location-" + name, "R33: gives its location as " + description}, func(r *Reference) {
			if r.table.Release >= sinceAltitude || places[len(places)-1].Type != codec.Altitude {
				r.habits.Layouts = append(r.habits.Layouts, reference.LocatedAt(places...))
			}
		}}
	}
	coordinates, altitude := place(codec.Coordinates, "\x3e\x0b\x61\x05\x03\x9d"), place(codec.Altitude, "\x00\x8c")
	return []variation{
		located("ecgi", "an ECGI", place(codec.ECGI, plmn+"\x00\x1a\x2d\x01")),
		located("tracking-area", "a tracking area", place(codec.TrackingArea, plmn+"\x00\x07")),
		located("plmn-id", "a PLMN ID", place(codec.PLMNID, plmn)),
		located("mbms-service-area", "an MBMS service area", place(codec.MBMSServiceArea, "\x01\x02")),
		located("mbsfn-area", "an MBSFN area", place(codec.MBSFNAreaID, "\x09")),
		located("coordinates", "geographic coordinates", coordinates),
		located("altitude", "an altitude alone", altitude),
		located("list", "a List of Locations with coordinates and altitude", coordinates, altitude),
	}
}

// capabilityVariations each lack one capability.
func capabilityVariations() []variation {
	return []variation{
		{Variation{"no-dual-floor", "lacks dual_floor, and ignores the G bit"}, func(r *Reference) {
			r.info.Can.DualFloor, r.habits.UnknownBits = false, r.habits.UnknownBits|codec.DualFloor
		}},
		{Variation{"no-multi-talker", "lacks multi_talker, and ignores the I bit and Floor Release Multi Talker"}, func(r *Reference) {
			r.info.Can.MultiTalker, r.habits.UnknownBits = false, r.habits.UnknownBits|codec.MultiTalker
			r.table = r.table.Admitting(fsm.When("not-multi-talker", func(c *fsm.Context) bool {
				return c.Event.Trigger != fsm.Received(codec.FloorReleaseMultiTalker)
			}))
		}},
		{Variation{"no-cancel-others", "lacks cancel_others"}, func(r *Reference) { r.info.Can.CancelOthers = false }},
		{Variation{"no-flow-control", "lacks flow_control"}, func(r *Reference) { r.info.Can.FlowControl = false }},
		{Variation{"no-upgrade", "lacks upgrade"}, func(r *Reference) { r.info.Can.Upgrade = false }},
		{Variation{"no-granted-in-answer", "lacks granted_in_answer"}, func(r *Reference) { r.info.Can.GrantedInAnswer = false }},
		{Variation{"no-early-messages", "lacks early_messages"}, func(r *Reference) { r.info.Can.EarlyMessages = false }},
	}
}

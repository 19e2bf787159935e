package device

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/internal/registry"
)

// serverHabits is the variations that no table shows.
type serverHabits struct {
	layouts []reference.Layout
	// delay holds back each answer, and skew is added to each timer.
	delay, skew                            time.Duration
	reversed, sharesDatagrams, rewritesRTP bool
}

type serverVariation struct {
	Variation
	// apart keeps it out of AllVariations, with one of which it conflicts, or most of which it would leave untried.
	apart bool
	apply func(*ReferenceServer)
}

func listServerVariations(edition string) []Variation {
	if edition != "" && edition != registry.Latest {
		return nil
	}
	var list []Variation
	for _, v := range serverVariations() {
		list = append(list, v.Variation)
	}
	return list
}

func (r *ReferenceServer) vary(names []string) error {
	if len(names) == 0 {
		return nil
	}
	known := []string{AllVariations}
	for _, v := range serverVariations() {
		known = append(known, v.Name)
		if slices.Contains(names, v.Name) || slices.Contains(names, AllVariations) && !v.apart {
			v.apply(r)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return &fsm.UnknownError{What: "variation", Name: name, Known: known}
		}
	}
	return nil
}

func serverVariations() []serverVariation {
	var list []serverVariation
	add := func(apart bool, name, description string, apply func(*ReferenceServer)) {
		list = append(list, serverVariation{Variation{name, description}, apart, apply})
	}
	const together, apart = false, true
	for _, v := range server.Variations() {
		add(v.Apart, v.Name, v.Description, func(r *ReferenceServer) { r.table = v.Apply(r.table) })
	}
	half := func(r *ReferenceServer) time.Duration { return (r.info.Tolerance / 2).Truncate(time.Millisecond) }

	add(together, "unknown-fields", "adds fields of unknown IDs, one with a long length", func(r *ReferenceServer) {
		r.habits.layouts = append(r.habits.layouts, reference.WithUnknownFields)
	})
	add(together, "field-order", "sends its fields in the other order", func(r *ReferenceServer) {
		r.habits.layouts = append(r.habits.layouts, func(m codec.Message, _ *fsm.Config) []codec.Field {
			slices.Reverse(m.Fields)
			return m.Fields
		})
	})
	add(together, "reversed-order", "S65: serves the receivers of one input in another order", func(r *ReferenceServer) { r.habits.reversed = true })
	add(together, "shared-datagrams", "S65: packs what one input brings a participant into one datagram", func(r *ReferenceServer) { r.habits.sharesDatagrams = true })
	add(together, "rewritten-rtp", "S55: forwards RTP with an SSRC, sequence numbers and timestamps of its own", func(r *ReferenceServer) { r.habits.rewritesRTP = true })
	add(together, "delayed-answers", "answers late by half the tolerance", func(r *ReferenceServer) { r.habits.delay = half(r) })
	add(apart, "fast-timers", "has timers that are short by half the tolerance", func(r *ReferenceServer) { r.habits.skew = -half(r) })
	add(apart, "slow-timers", "has timers that are long by half the tolerance", func(r *ReferenceServer) { r.habits.skew = half(r) })
	add(apart, "no-capabilities", "has none of the optional capabilities but configure and lockstep", func(r *ReferenceServer) {
		r.table, r.info.Can = r.table.WithoutOptions(), Capabilities{Configure: r.info.Can.Configure, Lockstep: true}
	})
	add(apart, "no-queueing", "lacks queueing", func(r *ReferenceServer) {
		r.table, r.info.Lacks, r.info.Config.Queueing = r.table.WithoutQueueing(), append(r.info.Lacks, Queueing), false
	})
	add(apart, "no-preemption", "lacks pre-emption by priority", func(r *ReferenceServer) {
		r.table, r.info.Lacks = r.table.WithoutPreemption(), append(r.info.Lacks, Preemption)
	})
	add(apart, "no-configure", "has the default timers and counters, and takes no configuration", func(r *ReferenceServer) {
		r.info.Can.Configure, r.info.Given = false, r.info.Config.names()
	})
	return list
}

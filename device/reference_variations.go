package device

import (
	"maps"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Variation is a way in which a device may differ from the reference and still conform.
type Variation struct{ Name, Description string }

// AllVariations names them all at once. Where two contradict each other, the later in the list holds.
const AllVariations = "all"

type variation struct {
	Variation
	apply func(*Reference)
}

// Variations lists the legal variations of a mode's reference, in its default edition.
func Variations(mode Mode) []Variation { return VariationsOf(mode, "") }

// VariationsOf lists those of one edition; none, if there is no such edition. All editions of Release 13 have the same.
func VariationsOf(mode Mode, edition string) []Variation {
	if mode == Server {
		return listServerVariations(edition)
	}
	table, err := ReferenceTable(mode, edition)
	if err == nil {
		table, err = namingTable(table)
	}
	if err != nil {
		return nil
	}
	var list []Variation
	for _, v := range variationsOf(table) {
		list = append(list, v.Variation)
	}
	return list
}

// namingTable is the table that variations are named from, so that no edit, fault or earlier release changes the list.
func namingTable(table *fsm.Table) (*fsm.Table, error) {
	return ReferenceTable(Mode(table.Mode), wording.Either(table.Release != 0, registry.Latest, ""))
}

func (r *Reference) vary(names []string) error {
	if len(names) == 0 {
		return nil
	}
	table, err := namingTable(r.table)
	if err != nil {
		return err
	}
	known := []string{AllVariations}
	for _, v := range variationsOf(table) {
		known = append(known, v.Name)
		if slices.Contains(names, v.Name) || slices.Contains(names, AllVariations) {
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

func variationsOf(table *fsm.Table) []variation {
	choices, list := offnet.ChoicesFor(table), []variation{}
	if Mode(table.Mode) == OnNetwork {
		choices = onnet.ChoicesFor(table)
	} else {
		list = append(list, layoutVariation("reject-phrases", "gives long reject phrases that are not ASCII", reference.WithLongPhrase))
	}
	for _, choice := range append(fsm.Choices(table), choices...) {
		list = append(list, variation{Variation{choice.Name, choice.Description}, func(r *Reference) { r.table = choice.Apply(r.table) }})
	}
	if table.Release != 0 {
		list = append(list, laterVariations(Mode(table.Mode))...)
	}
	return append(list,
		layoutVariation("extra-fields", "adds known fields that the text does not ask for", reference.WithExtraFields),
		layoutVariation("unknown-fields", "adds fields of unknown IDs, one with a long length", reference.WithUnknownFields),
		layoutVariation("field-order", "sends its fields in another order, inside a queued user's group too", reference.InOtherOrder),
		variation{Variation{"shared-datagrams", "packs messages that are due together, and a packet of another protocol, into one datagram"},
			func(r *Reference) { r.habits.SharesDatagrams = true }},
		variation{Variation{"keep-alives", "sends keep-alives and ordinary RTCP on both ports"},
			func(r *Reference) { r.habits.KeepsAlive = true }},
		variation{Variation{"reversed-order", "G10: does things that are due together, and a procedure's steps, in the other order"},
			func(r *Reference) { r.habits.Reversed = true }},
		variation{Variation{"own-identity", "has its own SSRC and user ID, and takes no configuration"}, (*Reference).takeOwnIdentity},
		variation{Variation{"unannounced-identity", "as own-identity, but they must be learnt from its packets"}, func(r *Reference) {
			r.takeOwnIdentity()
			r.habits.HidesIdentity = true
		}},
		variation{Variation{"no-configure", "has odd timer and counter values of its own"}, (*Reference).takeOwnValues},
		variation{Variation{"no-queueing", "lacks queueing"}, func(r *Reference) {
			r.info.Lacks, r.info.Config.Queueing = append(r.info.Lacks, Queueing), false
		}},
		variation{Variation{"no-start-stop", "takes no PTT or packets in 'Start-stop'"}, func(r *Reference) {
			r.info.Can.StartStop = false
			r.table = r.table.Admitting(fsm.When("in-a-call", func(c *fsm.Context) bool {
				return c.State.Phase != fsm.StartStop || c.Event.Trigger == fsm.Established
			}))
		}},
		variation{Variation{"no-media", "sends no RTP"}, func(r *Reference) { r.info.Can.Media = false }},
		variation{Variation{"delayed-answers", "answers late by half the tolerance"}, func(r *Reference) { r.habits.Delay = r.halfTolerance() }},
		variation{Variation{"fast-timers", "has timers that are short by half the tolerance"}, func(r *Reference) { r.habits.Skew = -r.halfTolerance() }},
		variation{Variation{"slow-timers", "has timers that are long by half the tolerance"}, func(r *Reference) { r.habits.Skew = r.halfTolerance() }},
	)
}

func layoutVariation(name, description string, layout reference.Layout) variation {
	return variation{Variation{name, description}, func(r *Reference) { r.habits.Layouts = append(r.habits.Layouts, layout) }}
}

// halfTolerance is in whole milliseconds, as lockstep's clock is.
func (r *Reference) halfTolerance() time.Duration {
	return (r.info.Tolerance / 2).Truncate(time.Millisecond)
}

func (r *Reference) takeOwnIdentity() {
	r.info.Can.Configure = false
	r.info.Config.SSRC, r.info.Config.UserID = 0x5eed1e55, "sip:unit-7@radios.example.net"
}

// takeOwnValues keeps the timers in their usual order.
func (r *Reference) takeOwnValues() {
	c := &r.info.Config
	r.info.Can.Configure = false
	c.Timers, c.Counters = maps.Clone(c.Timers), maps.Clone(c.Counters)
	for name, length := range c.Timers {
		c.Timers[name] = (length*13/10 + 3*time.Millisecond).Truncate(time.Millisecond)
	}
	for name := range c.Counters {
		c.Counters[name]++
	}
	r.info.Given = c.names()
	c.MaxDuration += 9 * time.Second
}

package serverbench

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// variant is a scenario in another kind of call, or with the message of its When in another form.
type variant struct {
	private bool
	bits    uint16
	form    Form
}

func (v variant) IsForm() bool { return v.form != 0 }

func (v variant) String() string {
	if v.IsForm() {
		return map[Form]string{Bare: "with no optional field", Full: "with every optional field", WithTrack: "with Track Info"}[v.form]
	}
	return "in a call that is " + strings.Join(v.in(callKind{}).only(), " and ")
}

func (v variant) IsIn(only []string) bool {
	return !v.IsForm() && !slices.ContainsFunc(v.in(callKind{}).only(), func(word string) bool { return !slices.Contains(only, word) })
}

// in is a scenario's call as the variant has it.
func (v variant) in(c callKind) callKind {
	if v.bits != 0 || v.private {
		c.private, c.bits = v.private, v.bits|c.bits&codec.BroadcastCall
	}
	return c
}

// variantsOf lists those in which a scenario's When reaches the same procedure on this server.
func (b *Bench) variantsOf(steps []tester.Step, wanted Variants) []tester.Variant {
	var all []variant
	if wanted.EveryCall {
		all = []variant{
			{bits: codec.EmergencyCall}, {bits: codec.ImminentPerilCall}, {bits: codec.SystemCall}, {bits: codec.BroadcastCall},
			{private: true}, {private: true, bits: codec.EmergencyCall}, {bits: codec.BroadcastCall | codec.EmergencyCall},
		}
	}
	if wanted.EveryForm {
		all = append(all, variant{form: Bare}, variant{form: Full}, variant{form: WithTrack})
	}
	var list []tester.Variant
	for _, v := range all {
		if b.simulation().tester.Replay(steps, 0, &tester.Course{Variant: v}).Abort == nil {
			list = append(list, v)
		}
	}
	return list
}

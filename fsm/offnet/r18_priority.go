package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

const priorityClause = "7.2.1.2"

// rankedBits are those of the Floor Indicator that give a call a rank.
const rankedBits = codec.EmergencyCall | codec.ImminentPerilCall

// preEmpts18 is 7.2.1.2: the type of call decides, and between equal types the priority, except in an
// emergency (ruling R11). No peer's priority is capped, as their UserPriority and NumLevelHierarchy are 255.
func preEmpts18() fsm.Cond {
	byType, byPriority := higherCallType().Weighing(fsm.Binding), higherPriority()
	byType.Clause = priorityClause
	higher, notLower := byPriority.Test, byPriority.OffByOne
	byPriority.Test = func(c *fsm.Context) bool { return higher(c) && !bothEmergencies(c) }
	byPriority.OffByOne = func(c *fsm.Context) bool { return notLower(c) && !bothEmergencies(c) }

	cond := fsm.Any("pre-empts", byType, byPriority)
	cond.Clause = priorityClause
	cond.Misreadings = []fsm.Cond{
		fsm.When("emergency-pre-empts-emergency", func(c *fsm.Context) bool { return rankAbove(c) > 0 || higher(c) }),
		fsm.When("priority-outranks-call-type", func(c *fsm.Context) bool {
			return rankAbove(c) > 0 || c.Event.Message.Priority > c.State.Priority && !bothEmergencies(c)
		}),
		fsm.When("imminent-peril-never-pre-empts-its-like", func(c *fsm.Context) bool {
			return rankAbove(c) > 0 || higher(c) && rank(c.State.Call.Bits) == 0
		}),
		misranking("imminent-peril-ranks-as-normal", [3]int{0, 0, 2}),
		misranking("imminent-peril-ranks-as-emergency", [3]int{0, 2, 2}),
		misranking("imminent-peril-outranks-emergency", [3]int{0, 3, 2}),
		fsm.When("system-call-outranks-normal", func(c *fsm.Context) bool {
			system := c.Event.Message.Indicator&^c.State.Call.Bits&codec.SystemCall != 0
			return rankAbove(c) > 0 || rankAbove(c) == 0 && system || byPriority.Test(c)
		}),
	}
	return cond
}

// misranking gives a normal call, an imminent peril and an emergency other ranks.
func misranking(name string, ranks [3]int) fsm.Cond {
	return fsm.When(name, func(c *fsm.Context) bool {
		above := ranks[rank(c.Event.Message.Indicator)] - ranks[rank(c.State.Call.Bits)]
		return above > 0 || above == 0 && c.Event.Message.Priority > c.State.Priority && !bothEmergencies(c)
	})
}

package onnet

import "github.com/floorcheck/floorcheck/fsm"

// Choices lists what a device may do otherwise in 6.2.4, beyond fsm.Choices.
func Choices() []fsm.Choice {
	return []fsm.Choice{{
		Name: "stops-queue-timers", Description: "stops T104 and T132 on leaving 'U: queued'",
		Apply: func(t *fsm.Table) *fsm.Table {
			return t.MapRows(func(r *fsm.Row) {
				if r.In == Queued && r.Enter != Queued {
					r.Do = append(r.Do, fsm.Stop(fsm.T104).Weighing(fsm.Free), fsm.Stop(fsm.T132).Weighing(fsm.Free))
				}
			})
		},
	}}
}

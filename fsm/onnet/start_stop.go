package onnet

import "github.com/floorcheck/floorcheck/fsm"

// startStop is 6.2.4.2.
func startStop() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.2.2", Branch: "implicit-request",
			In: StartStop, On: fsm.Established, If: fsm.All(fsm.Originating(), implicitRequest()),
			Do: fsm.Steps(
				fsm.CreateInstance(), fsm.Start(fsm.T101).Weighing(fsm.Advisory),
				fsm.Reset(fsm.C101).Weighing(fsm.Advisory),
			),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.2.2", Branch: "no-implicit-request",
			In: StartStop, On: fsm.Established, If: fsm.All(fsm.Originating(), fsm.Not("no-implicit-request", implicitRequest())),
			Do:    fsm.Steps(fsm.CreateInstance()),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.2.3",
			In:     StartStop, On: fsm.Established, If: fsm.All(fsm.Terminating()),
			Do:    fsm.Steps(fsm.CreateInstance()),
			Enter: HasNoPermission,
		},
	}
}

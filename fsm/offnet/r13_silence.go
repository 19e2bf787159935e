package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// duringSilence is r13-silence: T230 runs on through a call and media restarts it,
// and nothing limits the talk time.
func duringSilence(t *fsm.Table) *fsm.Table {
	d := t.Definition
	d.Edition = R13Silence
	d.Timers = slices.DeleteFunc(slices.Clone(d.Timers), func(t fsm.Timer) bool { return t == fsm.T206 || t == fsm.T207 })
	return fsm.NewTable(d).Without("7.2.3.5.9", "7.2.3.5.10", "7.2.3.5.11").MapRows(func(r *fsm.Row) {
		for _, name := range []string{"start-t206", "stop-t206", "stop-t207", "stop-t230"} {
			r.Remove(name)
		}
		switch r.Clause {
		case "7.2.3.2.4", "7.2.3.2.5", "7.2.3.2.6", "7.2.3.2.7", "7.2.3.2.8", "7.2.3.2.9",
			"7.2.3.3.3", "7.2.3.4.6", "7.2.3.5.6", "7.2.3.5.7", "7.2.3.6.2", "7.2.3.7.2", "7.2.3.8.2":
			r.Do = append(r.Do, fsm.Start(fsm.T230))
		case "7.2.3.6.6":
			r.Do = append(r.Do, fsm.Stop(fsm.T230))
		case "7.2.3.7.5", "7.2.3.8.13":
			r.Remove("start-t230")
		}
	}).With(fsm.Row{
		Clause: "7.2.3.8.6", Branch: "arbitrator",
		In: Queued, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromArbitrator()),
		Do: fsm.Steps(
			fsm.StopRendering(), fsm.Start(fsm.T233), fsm.MayNotify(fsm.FloorGranted), fsm.NotifyIfBroadcast(),
			takeOverQueue(),
		),
		Enter: Queued,
	})
}

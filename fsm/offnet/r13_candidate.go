package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// withCandidate is r13-candidate: the change request that brings the candidate
// arbitrator, with rulings C1 to C4 for the parts of it that we do not hold.
func withCandidate(t *fsm.Table) *fsm.Table {
	t = t.Named(R13Candidate).With(changedForCandidate()...).MapRows(func(r *fsm.Row) {
		switch r.ID() {
		case "7.2.3.4.5", "7.2.3.6.8/arbitrator", "7.2.3.8.9": // C1
			r.Do[slices.IndexFunc(r.Do, func(s fsm.Step) bool { return s.Name == "store-arbitrator" })] = storeCandidate()
		case "7.2.3.4.3": // C4
			r.Do = append(r.Do, clearCandidate().Weighing(fsm.Advisory))
		case "7.2.3.4.4", "7.2.3.6.5", "7.2.3.6.6", "7.2.3.6.7/arbitrator", "7.2.3.6.11",
			"7.2.3.8.7", "7.2.3.8.8", "7.2.3.8.10", "7.2.3.8.13": // C4
			r.Do = append(r.Do, mayClearCandidate())
		}
	})
	var promoting []fsm.Row
	for _, r := range t.Rows {
		switch r.ID() {
		case "7.2.3.4.6/arbitrator", "7.2.3.6.2/arbitrator", "7.2.3.8.2": // C2
			promoting = append(promoting, candidateBranch(r, fsm.Binding, promoteCandidate()))
		case "7.2.3.6.3/arbitrator", "7.2.3.6.4/arbitrator", "7.2.3.8.3", "7.2.3.8.4": // C3
			promoting = append(promoting, candidateBranch(r, fsm.Advisory, promoteCandidate()))
		case "7.2.3.6.8/arbitrator", "7.2.3.8.9": // C3
			promoting = append(promoting, candidateBranch(r, fsm.Advisory, mayPromoteCandidate()))
		case "7.2.3.4.5": // C3
			promoting = append(promoting, candidateBranch(r, fsm.Free, mayPromoteCandidate()))
		}
	}
	return t.With(promoting...)
}

// candidateBranch is a row for the current arbitrator, made to take the candidate as that first.
func candidateBranch(r fsm.Row, weight fsm.Weight, promote fsm.Step) fsm.Row {
	r.Branch, r.Weight = "candidate", weight
	r.If = append(slices.Clone(r.If[:len(r.If)-1]), fromCandidate())
	r.Do = append(fsm.Steps(promote), r.Do...)
	return r
}

// changedForCandidate is what the change request itself says.
func changedForCandidate() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.6.7", Branch: "arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromArbitrator()),
			Do: fsm.Steps(
				fsm.StopRendering(), storeArbitrator(own), fsm.Stop(fsm.T203), fsm.Stop(fsm.T201),
				fsm.MayNotify(fsm.FloorGranted), fsm.NotifyIfBroadcast(), takeOverQueue(),
			),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.6.7", Branch: "candidate",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromCandidate()),
			Do: fsm.Steps(
				storeArbitrator(own), fsm.Stop(fsm.T203), fsm.Stop(fsm.T201), fsm.MayNotify(fsm.FloorGranted),
				clearCandidate(), fsm.NotifyIfBroadcast(), takeOverQueue(),
			),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.8.6", Branch: "candidate",
			In: Queued, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromCandidate()),
			Do: fsm.Steps(
				fsm.StopRendering(), fsm.Start(fsm.T233).Only(fsm.NotRunning(fsm.T233)),
				fsm.Notify(fsm.FloorGranted), storeArbitrator(own), clearCandidate(), fsm.NotifyIfBroadcast(),
				takeOverQueue(),
			),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.8",
			In:     Queued, On: fsm.Press, If: fsm.All(fsm.Running(fsm.T233)),
			Do:    fsm.Steps(fsm.Stop(fsm.T233), storeArbitrator(own)),
			Enter: HasPermission,
		},
	}
}

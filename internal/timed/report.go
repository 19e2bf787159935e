package timed

import "github.com/floorcheck/floorcheck/fsm"

// Report is a state by its names. It converts to device.State, which a package below the reference device cannot name.
type Report struct {
	Name                     string
	Timers                   []string
	Counters                 map[string]int
	Queue                    []string
	Current, Candidate       *uint32
	HasCurrent, HasCandidate bool
}

// Report gives every part of the state.
func (r *Run) Report(table *fsm.Table) Report {
	s := &r.State
	report := Report{
		Name: table.Phases[s.Phase].Name, Timers: []string{}, Counters: make(map[string]int, len(table.Counters)), Queue: UserIDs(s.Queue),
		Current: reported(s.Current), Candidate: reported(s.Candidate), HasCurrent: true, HasCandidate: true,
	}
	for timer := range s.Running.All() {
		report.Timers = append(report.Timers, timer.String())
	}
	for _, counter := range table.Counters {
		report.Counters[counter.String()] = int(s.Counters[counter])
	}
	return report
}

func reported(stored fsm.Stored) *uint32 {
	if !stored.Set {
		return nil
	}
	return &stored.SSRC
}

// UserIDs lists the queued users. It is never nil, which in a report would mean "not reported".
func UserIDs(q fsm.Queue) []string {
	ids := []string{}
	for _, request := range q.All() {
		ids = append(ids, request.UserID)
	}
	return ids
}

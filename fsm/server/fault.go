package server

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
)

// The kinds of fault that a participant does not have.
const (
	WrongReceivers  fsm.FaultKind = "wrong-receivers"
	OutlivesBurst   fsm.FaultKind = "outlives-burst"
	OutlivesLeaving fsm.FaultKind = "outlives-leaving"
	Deviation       fsm.FaultKind = "deviation"
)

// Fault is one thing that makes a table wrong.
type Fault struct {
	// ID is the row's ID and what was done to it: 6.3.4.4.6/single/drop-stop-t2.
	ID             string
	Clause, Branch string
	Kind           fsm.FaultKind
	// Weight is that of the part that was edited. Faults lists none that is Free.
	Weight      fsm.Weight
	Description string
	// State and Trigger name the one Cell in which the fault changes anything; they are empty if there are several.
	State, Trigger string
	// Through is the other subclauses that it breaks just as well, as seen from outside: those that compose or take a message
	// which the faulty step only passes on, those whose input a faulty condition takes, and those that repeat its rule on release.
	Through []string

	table *Table
	apply func(*Table) *Table
	// unlisted keeps the fault out of Faults: it is one of very many.
	unlisted bool
}

// Apply returns the table that the fault was derived from, with the fault in it.
func (f Fault) Apply() *Table { return f.apply(f.table) }

// ApplyTo returns t with the fault in it. Faults add up, even in one row, as far as what they edit is still there.
func (f Fault) ApplyTo(t *Table) *Table { return f.apply(t) }

// Faults derives the faults of a table. What is free is left alone: doing it otherwise is no fault.
// Of those that differ little from each other it lists a share, and FaultByID finds the rest.
func Faults(t *Table) []Fault {
	return slices.DeleteFunc(derive(t), func(f Fault) bool { return f.Weight == fsm.Free || f.unlisted })
}

func derive(t *Table) []Fault {
	s := seeder{table: t}
	for _, s.row = range t.rows {
		first := len(s.faults)
		s.seedRow()
		s.seedKindsOfCall()
		s.seedForms()
		if through, only := s.onlyPasses(); only {
			for i := range s.faults[first:] {
				f := &s.faults[first+i]
				f.Through = slices.Compact(slices.Sorted(slices.Values(slices.Concat(f.Through, through))))
			}
		}
	}
	s.seedDiscards()
	s.seedQueue()
	s.seedPriority()
	s.seedLeftovers()
	for i := range s.faults {
		f := &s.faults[i]
		f.Weight = max(f.Weight, ruledWeight(f.ID))
		if f.Kind == fsm.OutlivesCall || f.Kind == OutlivesLeaving || strings.HasPrefix(f.ID, "6.3.5.1/start-stop/") {
			f.Through = append(f.Through, "6.3.3")
		}
		if f.Clause == "6.3.5.8.2" {
			// A release has each user leave.
			f.Through = append(f.Through, "6.3.4.6.2")
		}
	}
	return s.faults
}

// FaultByID finds one fault of a table, listed or not, or one of Deviations. Its error is an *fsm.UnknownError.
func FaultByID(t *Table, id string) (Fault, error) {
	return find(slices.Concat(derive(t), Deviations(t)), id)
}

func find(faults []Fault, id string) (Fault, error) {
	var known []string
	for _, f := range faults {
		if f.ID == id {
			return f, nil
		}
		known = append(known, f.ID)
	}
	return Fault{}, &fsm.UnknownError{What: "fault", Name: id, Known: known}
}

// WithFaults seeds the faults whose IDs stand between commas. Its error is an *fsm.UnknownError.
func (t *Table) WithFaults(ids string) (*Table, error) {
	faulty, faults := t, slices.Concat(derive(t), Deviations(t))
	for id := range strings.SplitSeq(ids, ",") {
		f, err := find(faults, strings.TrimSpace(id))
		if err != nil {
			return nil, err
		}
		faulty = f.ApplyTo(faulty)
	}
	return faulty, nil
}

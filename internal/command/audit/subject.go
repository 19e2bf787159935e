package audit

import (
	"path"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/command/internal/serversearch"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/spec"
)

// Fault is a seeded fault of any mode's reference.
type Fault struct {
	ID, Clause, Description string
	Kind                    fsm.FaultKind

	weight fsm.Weight
	// cell is the only one in which it changes anything; zero if there are several.
	cell cell
	// through are the subclauses that cannot be told from Clause, since it only passes a message on between them.
	through     []string
	participant fsm.Fault
	server      server.Fault
}

// isOf reports whether a clause is the one to blame for the fault.
func (f *Fault) isOf(clause string) bool {
	return clause == f.Clause || slices.Contains(f.through, clause)
}

// Faults derives those of an edition's reference.
func Faults(e edition.Edition) (list []Fault) {
	if e.Server != nil {
		for _, f := range server.Faults(e.Server) {
			list = append(list, Fault{f.ID, f.Clause, f.Description, f.Kind, f.Weight, cell{f.State, f.Trigger}, f.Through, fsm.Fault{}, f})
		}
		return list
	}
	for _, f := range fsm.Faults(e.Table) {
		list = append(list, Fault{f.ID, f.Clause, f.Description, f.Kind, f.Weight, cell{f.State, f.Trigger}, nil, f, server.Fault{}})
	}
	return list
}

// difference is what a search has found.
type difference interface {
	Equivalent() bool
	Lines() []string
}

// subject is an edition's reference, into which faults are seeded.
type subject interface {
	// options make a reference with some faults.
	options(faults ...Fault) device.ReferenceOptions
	// distinguish searches for inputs that tell a fault from the true machine, on the wire or with the extras too.
	distinguish(f Fault, extras bool) difference
	bound() string
	// second searches for inputs that show the second of two faults on a device that has the first.
	second(first, second Fault) (difference, error)
	// isBehind reports whether nothing shows it to a tester who keeps off the first's branch and rests on no advice.
	isBehind(first, second Fault) (bool, error)
}

func subjectOf(e edition.Edition) (subject, error) {
	if e.Server != nil {
		wire := serversearch.New(e.Server).WithNotifications(false)
		return serverSubject{e.Server, wire, wire.WithNotifications(true)}, nil
	}
	wire, err := search.New(e.Table, nil)
	if err != nil {
		return nil, err
	}
	return participantSubject{e.Table, wire, wire.WithExtras(true)}, nil
}

type participantSubject struct {
	truth        *fsm.Table
	wire, extras *search.Search
}

func (s participantSubject) options(faults ...Fault) device.ReferenceOptions {
	table := s.truth
	for _, f := range faults {
		table = f.participant.ApplyTo(table)
	}
	return device.ReferenceOptions{Table: table}
}

func (s participantSubject) distinguish(f Fault, extras bool) difference {
	if extras {
		return s.extras.Distinguish(f.participant.Apply())
	}
	return s.wire.Distinguish(f.participant.Apply())
}

func (s participantSubject) bound() string { return s.wire.Bound() }

func (s participantSubject) second(first, second Fault) (difference, error) {
	return search.Distinguish(s.options(first).Table, s.options(first, second).Table, nil)
}

func (s participantSubject) isBehind(first, second Fault) (bool, error) {
	table, broken := s.truth, first.participant.Apply()
	// A branch that is wrong only in one kind of call, or for one form of a message, is a way in the others.
	if strings.Contains(first.ID, "@") || broken.Flawed(first.participant.In, first.participant.On) {
		return false, nil
	}
	edited := map[string]bool{rowOf(second.participant): true}
	for _, f := range fsm.Faults(s.truth) {
		row := rowOf(f)
		if f.Weight != fsm.Binding && strings.HasPrefix(f.ID, row+"/drop-start-t") && !strings.Contains(f.ID, "@") && !edited[row] {
			table, edited[row] = f.ApplyTo(table), true
		}
	}
	round, err := search.Distinguish(table, second.participant.ApplyTo(table), &search.Avoid{Row: rowOf(first.participant), Broken: broken})
	return err == nil && round.Equivalent(), err
}

// rowOf is the ID of the row that a fault edits, which need not be under the clause that it breaks.
func rowOf(f fsm.Fault) string { return path.Join(spec.ClauseOf(f.ID), f.Branch) }

type serverSubject struct {
	truth        *server.Table
	wire, extras *serversearch.Search
}

func (s serverSubject) options(faults ...Fault) device.ReferenceOptions {
	table := s.truth
	for _, f := range faults {
		table = f.server.ApplyTo(table)
	}
	return device.ReferenceOptions{ServerTable: table}
}

func (s serverSubject) distinguish(f Fault, extras bool) difference {
	if extras {
		return s.extras.Distinguish(f.server.Apply())
	}
	return s.wire.Distinguish(f.server.Apply())
}

func (s serverSubject) bound() string { return s.wire.Bound() }

func (s serverSubject) second(first, second Fault) (difference, error) {
	return s.wire.Between(s.options(first).ServerTable, s.options(first, second).ServerTable, ""), nil
}

func (s serverSubject) isBehind(first, second Fault) (bool, error) {
	if strings.Contains(first.ID, "@") {
		return false, nil
	}
	row := path.Join(spec.ClauseOf(first.ID), first.server.Branch)
	return s.wire.Between(s.truth, second.server.Apply(), row).Equivalent(), nil
}

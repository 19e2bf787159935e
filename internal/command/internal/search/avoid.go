package search

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Avoid keeps a search off advisory rows, and off a broken one. Such a search serves one goroutine only.
type Avoid struct {
	// Row is the broken row's ID, and Broken the table in which it is so. There it may take inputs that are not its own.
	Row    string
	Broken *fsm.Table
}

type avoider struct {
	row    string
	broken *Runner
}

func (a *Avoid) on(config fsm.Config) *avoider {
	if a == nil {
		return nil
	}
	return &avoider{a.Row, NewRunner(fsm.NewMachine(a.Broken, config))}
}

// forbids reports whether an input, which made the true machine do as seen, is to be avoided.
func (a *avoider) forbids(before *timed.Run, in *Input, did *Seen) bool {
	if a == nil {
		return false
	}
	run := *before
	return slices.ContainsFunc(did.Rows, func(r *fsm.Row) bool { return r.ID() == a.row || r.Weight == fsm.Advisory }) ||
		slices.ContainsFunc(a.broken.Apply(&run, in).Rows, func(r *fsm.Row) bool { return r.ID() == a.row })
}

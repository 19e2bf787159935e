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

// forbids reports whether an input, which made the true machine do as seen, is to be avoided.
type forbids func(before *timed.Run, in *Input, did *Seen) bool

func (a *Avoid) on(config fsm.Config) forbids {
	if a == nil {
		return func(*timed.Run, *Input, *Seen) bool { return false }
	}
	broken := NewRunner(fsm.NewMachine(a.Broken, config))
	return func(before *timed.Run, in *Input, did *Seen) bool {
		run := *before
		return slices.ContainsFunc(did.Rows, func(r *fsm.Row) bool { return r.ID() == a.Row || r.Weight == fsm.Advisory }) ||
			slices.ContainsFunc(broken.Apply(&run, in).Rows, func(r *fsm.Row) bool { return r.ID() == a.Row })
	}
}

// Package offnet is the off-network floor participant of TS 24.380 clause 7.2.3, as a
// table for package fsm. The rows are those of r13-inactivity, a file for each state;
// the other editions replace some of them.
package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The states of 7.2.3.
const (
	StartStop fsm.Phase = iota
	Silence
	HasNoPermission
	HasPermission
	PendingRequest
	PendingGranted
	Queued
)

// The editions.
const (
	R13Silence    = "r13-silence"
	R13Inactivity = "r13-inactivity"
	R13Candidate  = "r13-candidate"
	R18           = "r18"
)

// Editions lists the editions of Release 13, oldest first. It leaves out R18, which Table
// also builds, because programs take the last of the list for the default.
func Editions() []string { return []string{R13Silence, R13Inactivity, R13Candidate} }

// Table builds an edition's table; the empty name is the default. Its error is an *fsm.UnknownError.
func Table(edition string) (*fsm.Table, error) {
	switch edition {
	case R13Silence:
		return duringSilence(inactivity()), nil
	case R13Inactivity:
		return inactivity(), nil
	case R13Candidate, "":
		return withCandidate(inactivity()), nil
	case R18:
		return release18(), nil
	}
	return nil, &fsm.UnknownError{What: "edition", Name: edition, Known: append(Editions(), R18)}
}

func phases() []fsm.PhaseName {
	return []fsm.PhaseName{
		StartStop:       {Name: "Start-stop", Slug: "start-stop"},
		Silence:         {Name: "O: silence", Slug: "silence"},
		HasNoPermission: {Name: "O: has no permission", Slug: "has-no-permission"},
		HasPermission:   {Name: "O: has permission", Slug: "has-permission"},
		PendingRequest:  {Name: "O: pending request", Slug: "pending-request"},
		PendingGranted:  {Name: "O: pending granted", Slug: "pending-granted"},
		Queued:          {Name: "O: queued", Slug: "queued"},
	}
}

func inactivity() *fsm.Table {
	return fsm.NewTable(fsm.Definition{
		Mode: "off-network", Edition: R13Inactivity, General: "7.2.3.1",
		Phases:   phases(),
		Timers:   []fsm.Timer{fsm.T201, fsm.T203, fsm.T204, fsm.T205, fsm.T206, fsm.T207, fsm.T230, fsm.T233},
		Counters: []fsm.Counter{fsm.C201, fsm.C204, fsm.C205},
		Admit:    fsm.All(notLoopedBack()),
		Rows: slices.Concat(
			shared.CallRelease("7.2.2", phases(), HasPermission), // with ruling G4
			startStop(), silence(), hasNoPermission(),
			hasPermission(), pendingRequest(), pendingGranted(), queued(),
		),
		Note: note, Ground: ground, Unsettled: unsettled,
	})
}

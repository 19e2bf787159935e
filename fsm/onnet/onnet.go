// Package onnet is the on-network floor participant of TS 24.380 clause 6.2.4, as a table
// for package fsm. In Release 13, only 6.2.4.1 and 6.2.4.4.3 follow the text; the other rows are
// reconstructed from two implementations, and advisory where they rest on one. All of r18 follows the text.
package onnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The states of 6.2.4.
const (
	StartStop fsm.Phase = iota
	HasNoPermission
	PendingRequest
	HasPermission
	PendingRelease
	Queued
	Releasing
)

// The editions.
const (
	R13Void  = "r13-void"
	R13Taken = "r13-taken"
	R18      = "r18"
)

// Editions lists the editions of Release 13, oldest first. It leaves out R18, which Table
// also builds, because programs take the last of the list for the default.
func Editions() []string { return []string{R13Void, R13Taken} }

// Table builds an edition's table; the empty name is the default. Its error is an *fsm.UnknownError.
func Table(edition string) (*fsm.Table, error) {
	switch edition {
	case R13Void:
		return taken().Without("6.2.4.4.3").Named(R13Void), nil
	case R13Taken, "":
		return taken(), nil
	case R18:
		return release18(), nil
	}
	return nil, &fsm.UnknownError{What: "edition", Name: edition, Known: append(Editions(), R18)}
}

func phases() []fsm.PhaseName {
	return []fsm.PhaseName{
		StartStop:       {Name: "Start-stop", Slug: "start-stop"},
		HasNoPermission: {Name: "U: has no permission", Slug: "has-no-permission"},
		PendingRequest:  {Name: "U: pending Request", Slug: "pending-request"},
		HasPermission:   {Name: "U: has permission", Slug: "has-permission"},
		PendingRelease:  {Name: "U: pending Release", Slug: "pending-release"},
		Queued:          {Name: "U: queued", Slug: "queued"},
		Releasing:       {Name: "Releasing", Slug: "releasing"},
	}
}

func taken() *fsm.Table {
	return fsm.NewTable(fsm.Definition{
		Mode: "on-network", Edition: R13Taken, General: "6.2.4.1",
		Phases:   phases(),
		Timers:   []fsm.Timer{fsm.T100, fsm.T101, fsm.T103, fsm.T104, fsm.T132},
		Counters: []fsm.Counter{fsm.C100, fsm.C101, fsm.C104},
		Rows: slices.Concat(
			startStop(), hasNoPermission(), pendingRequest(), hasPermission(), pendingRelease(),
			// This is 6.2.4.8.2 too: call control releases in one act.
			shared.CallRelease("6.2.4.7.2", phases(), HasPermission), queued(),
		),
		Note: note, Ground: ground, Unsettled: unsettled,
	})
}

// unsettled: our sources do not say whether leaving 'U: queued' stops its timers.
func unsettled(in fsm.Phase) fsm.TimerSet {
	if in == Queued {
		return 0
	}
	return 1<<fsm.T104 | 1<<fsm.T132
}

// note marks the timers that a device may have started afresh in 6.2.4.9.3 and 6.2.4.9.4.
func note(c *fsm.Context) {
	switch on := c.Event.Trigger; {
	case c.Before.Phase != Queued:
	case on == fsm.Received(codec.FloorTaken):
		c.State.Unsettled.Timers |= 1 << fsm.T103
	case on == fsm.Received(codec.FloorGranted) && c.Before.Running.Has(fsm.T132):
		c.State.Unsettled.Timers |= 1 << fsm.T132
	}
}

func ground(c *fsm.Context, row *fsm.Row) fsm.Ground {
	s := c.State
	open := ""
	switch {
	case c.Event.Trigger == fsm.Received(codec.FloorRevoke) && (s.Phase == PendingRequest || s.Phase == Queued):
		open = "Floor Revoke before a grant"
	case s.Phase == Queued && c.Event.Trigger == fsm.Release:
		open = "PTT released while queued"
	case s.Phase == Queued && c.Event.Trigger == fsm.QueuePosition && s.Running.Has(fsm.T132):
		open = "queue position asked after a grant"
	case c.Event.Trigger == fsm.Expired(fsm.T132) && s.Unsettled.Timers.Has(fsm.T132):
		open = "T132 after a repeated grant"
	case s.Phase == HasNoPermission && c.Event.Trigger == fsm.Press && listensToBroadcast(c):
		open = "PTT pressed by a listener to a broadcast call"
	case row == nil:
	case row.Weight == fsm.Free:
		open = "RTP in 'U: pending Release'"
	case s.Running&unsettled(s.Phase)&^unsettled(row.Enter) != 0:
		open = "timers left by 'U: queued'"
	case row.Enter == Queued && !c.Config.Queueing:
		open = "queued without queueing"
	}
	if open == "" {
		return fsm.Ground{}
	}
	return fsm.Ground{Ruling: open, Weight: fsm.Free}
}

package bench

import (
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/reports"
)

// What a scenario showed, as the engine gives it for any role.
type (
	// Result is what one scenario showed: its Checks, its Plays, and why the device was Lost, if it was.
	Result = tester.Result
	// Played is the record of one play.
	Played = tester.Played
	// Check is one observation about one requirement. Its fields are those of reports.Check.
	Check = tester.Check
	// Verdict is the outcome of a check.
	Verdict = reports.Verdict
	// Evidence is how a check saw what it saw.
	Evidence = tester.Evidence
	// Record is one line of a trace.
	Record = tester.Record
	// RecordKind says what a line of a trace is.
	RecordKind = tester.RecordKind
)

// The verdicts.
const (
	Pass          = reports.Pass
	Fail          = reports.Fail
	Warn          = reports.Warn
	Inconclusive  = reports.Inconclusive
	NotObservable = reports.NotObservable
	NotApplicable = reports.NotApplicable
)

// The kinds of evidence.
const (
	ByWire         = tester.ByWire
	ByProbe        = tester.ByProbe
	ByNotification = tester.ByNotification
	ByState        = tester.ByState
)

// The kinds of record.
const (
	FloorRecord   = RecordKind(device.Floor)
	MediaRecord   = RecordKind(device.Media)
	UserRecord    = tester.UserRecord
	NotifyRecord  = tester.NotifyRecord
	TimerRecord   = tester.TimerRecord
	MissingRecord = tester.MissingRecord
	NoteRecord    = tester.NoteRecord
)

// Package reports holds the one model of a result, and a file for each form it is written in.
package reports

import (
	"fmt"
	"iter"
	"slices"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

// Format is the version of report.json that this release writes.
const Format = 1

// Verdict is the outcome of a check, a scenario or a requirement.
type Verdict string

// The verdicts.
const (
	Pass          Verdict = "pass"
	Fail          Verdict = "fail"
	Warn          Verdict = "warn"
	Inconclusive  Verdict = "inconclusive"
	NotObservable Verdict = "not_observable"
	NotApplicable Verdict = "not_applicable"
)

func (v Verdict) gravity() int {
	return slices.Index([]Verdict{NotApplicable, NotObservable, Pass, Inconclusive, Warn, Fail}, v)
}

// With is the verdict that stands where two checks of one thing differ.
func (v Verdict) With(other Verdict) Verdict {
	if other.gravity() > v.gravity() {
		return other
	}
	return v
}

// Report is the result of one run.
type Report struct {
	Format int `json:"format"`
	// Tool is the version of floorcheck that made the report.
	Tool    string `json:"tool"`
	Mode    string `json:"mode"`
	Edition string `json:"edition"`
	// Release, unless it is 0, is the device's: what came later is not applicable.
	Release int    `json:"release,omitempty"`
	Device  Device `json:"device"`
	// Rerun is the command that runs the same suite on the same device; add --only to it.
	Rerun string `json:"rerun,omitempty"`
	// Selection is the --only, --tags and --features of the run; empty for the whole suite.
	Selection   string `json:"selection,omitempty"`
	Shard       *Shard `json:"shard,omitempty"`
	Interrupted bool   `json:"interrupted,omitempty"`
	// Notes are for the reader of the whole run, such as why the adapter was given up.
	Notes []string `json:"notes,omitempty"`

	Summary Summary `json:"summary"`
	// Gate is what Gate.Apply made of the verdicts, if it was asked for anything.
	Gate *GateOutcome `json:"gate,omitempty"`
	// Capture is set where the report is of a recorded capture. Each scenario is then a finding.
	Capture *Capture `json:"capture,omitempty"`
	// Causes are the clauses that were broken, in the order in which to mend them.
	Causes       []Cause       `json:"causes"`
	Requirements []Requirement `json:"requirements"`
	Scenarios    []Scenario    `json:"scenarios"`
}

// HeldTo names the edition, with the device's release if one was given.
func (r *Report) HeldTo() string {
	if r.Release == 0 {
		return r.Edition
	}
	return fmt.Sprintf("%s as of Release %d", r.Edition, r.Release)
}

// checks yields every check of the run, with its scenario.
func (r *Report) checks() iter.Seq2[*Scenario, *Check] {
	return func(yield func(*Scenario, *Check) bool) {
		for i := range r.Scenarios {
			s := &r.Scenarios[i]
			for j := range s.Checks {
				if !yield(s, &s.Checks[j]) {
					return
				}
			}
		}
	}
}

// Device says what was tested.
type Device struct {
	Name        string   `json:"name"`
	Transport   string   `json:"transport,omitempty"`
	UserID      string   `json:"user_id,omitempty"`
	Can         []string `json:"can,omitempty"`
	ToleranceMS float64  `json:"tolerance_ms,omitempty"`
}

// Shard is the part of a run that a report holds: number Index of Of, from 1.
// A shard lists every selected requirement, and its own scenarios only.
type Shard struct {
	Index int `json:"index"`
	Of    int `json:"of"`
}

// Summary counts requirements by verdict.
type Summary struct {
	Pass          int `json:"pass"`
	Fail          int `json:"fail"`
	Warn          int `json:"warn"`
	Inconclusive  int `json:"inconclusive"`
	NotObservable int `json:"not_observable"`
	NotApplicable int `json:"not_applicable"`
}

// Count adds one requirement.
func (s *Summary) Count(v Verdict) {
	*[...]*int{&s.NotApplicable, &s.NotObservable, &s.Pass, &s.Inconclusive, &s.Warn, &s.Fail}[v.gravity()]++
}

// Cause is a clause that the device broke.
type Cause struct {
	Clause string `json:"clause"`
	Title  string `json:"title"`
	// Requirements are those of the clause that fail or warn.
	Requirements []string `json:"requirements"`
	// Consequences are the requirements that could not be judged because of it.
	Consequences []string `json:"consequences,omitempty"`
}

// Requirement is one entry of the catalogue with its verdict.
type Requirement struct {
	ID string `json:"id"`
	// FormerID is the ID that version 1 gave it, if that was another. Known failures and baselines may use it.
	FormerID string `json:"former_id,omitempty"`
	Clause   string `json:"clause"`
	// Title is the clause's, and Section the heading above it: a state, or a general part.
	Title   string `json:"title"`
	Section string `json:"section"`
	Step    string `json:"step"`
	// Level is "shall", "should" or "may"; an advisory ruling is a "should".
	Level string `json:"level"`
	// Source is "text", "ruling" or "reconstructed".
	Source string `json:"source"`
	Ruling string `json:"ruling,omitempty"`
	// Since is the version of the text that brought it, where the change history names one after Release 13.
	Since string `json:"since,omitempty"`
	Text  string `json:"text"`
	// State and Trigger place a row of Table C.2.1-1 in its grid.
	State   string `json:"state,omitempty"`
	Trigger string `json:"trigger,omitempty"`

	Verdict Verdict `json:"verdict"`
	// Evidence is "wire", "probe", "notification" or "state", for what was seen.
	Evidence string `json:"evidence,omitempty"`
	// Message says why the verdict is not a pass.
	Message string `json:"message,omitempty"`
	// BlockedBy is the broken clause that made the requirement inconclusive.
	BlockedBy string `json:"blocked_by,omitempty"`
	// Unstable marks a device that failed one try and passed another.
	Unstable  bool     `json:"unstable,omitempty"`
	Scenarios []string `json:"scenarios"`
}

// Scenario is one Gherkin scenario, or one example of an outline, as it was run.
// Its ID is accepted by --only.
type Scenario struct {
	ID      string  `json:"id"`
	Name    string  `json:"name"`
	Clause  string  `json:"clause"`
	Verdict Verdict `json:"verdict"`
	Message string  `json:"message"`
	// Order is the scenario's place in the whole run, which merge restores.
	Order int    `json:"order"`
	File  string `json:"file,omitempty"`
	Line  int    `json:"line,omitempty"`
	// Gherkin is the steps with their keywords, background first.
	Gherkin []string `json:"gherkin,omitempty"`
	Checks  []Check  `json:"checks,omitempty"`
	// Spoilt are the checks that a fault elsewhere accounts for, and that a replay round it has taken the place of.
	Spoilt []Check `json:"spoilt,omitempty"`
	// Trace is the scenario as written.
	Trace []Entry `json:"trace"`
	// Leans are the branches that the scenario as written passes through.
	Leans []string `json:"leans,omitempty"`
	// Probes are the further plays: the same steps again, and then one probe.
	Probes []Probe `json:"probes,omitempty"`
}

// Probe is one further play of a scenario.
type Probe struct {
	Name  string  `json:"name"`
	Trace []Entry `json:"trace"`
	// From is the index in Trace where the replayed steps end and the probe starts.
	From  int      `json:"from"`
	Leans []string `json:"leans,omitempty"`
}

// plays has the scenario as written and then its probes, so that Check.Play is an index into it.
func (s *Scenario) plays() []Probe {
	return append([]Probe{{Trace: s.Trace, Leans: s.Leans}}, s.Probes...)
}

// Check is one observation about one requirement.
type Check struct {
	Requirement string `json:"requirement"`
	// Verdict is what counts, after diagnosis; Seen is what the play itself showed.
	Verdict  Verdict `json:"verdict"`
	Seen     Verdict `json:"seen"`
	Evidence string  `json:"evidence,omitempty"`
	// Step is the index in the scenario's Gherkin.
	Step int `json:"step"`
	// Play is 0 for the scenario's own trace, and n for Probes[n-1].
	Play int `json:"play"`
	// Expected, Got and AtMS describe a failure; Got alone gives the reason for any other non-pass.
	Expected string  `json:"expected,omitempty"`
	Got      string  `json:"got,omitempty"`
	AtMS     float64 `json:"at_ms,omitempty"`
	// Inference says in a sentence why what a probe saw refutes the requirement.
	Inference string `json:"inference,omitempty"`
	// Leans are the branches passed through on the way to a failure, or to a pass that is in doubt, in order.
	Leans []string `json:"leans,omitempty"`
	// Rivals are further branches that could have taken one of its inputs.
	Rivals []string `json:"rivals,omitempty"`
	// Local marks a fault that leaves the device's later behaviour as it was, such as a wrong field.
	Local bool `json:"local,omitempty"`
	// SecondRoute marks a failure that did not come back when the scenario took another way there, or a probe's that the reported state is against.
	SecondRoute bool   `json:"second_route,omitempty"`
	Unstable    bool   `json:"unstable,omitempty"`
	BlockedBy   string `json:"blocked_by,omitempty"`
	// Contradicted marks a reported state that the wire showed to be untrue.
	Contradicted bool `json:"contradicted,omitempty"`
	diagnosis.Clues
}

// EntryKind says what a line of a trace is.
type EntryKind string

// The kinds of entry.
const (
	FloorEntry   EntryKind = "floor"   // a datagram on the floor port
	MediaEntry   EntryKind = "media"   // a datagram, or a burst, on the media port
	SIPEntry     EntryKind = "sip"     // a SIP message, with its secrets hidden
	UserEntry    EntryKind = "user"    // an act of the user or call control
	NotifyEntry  EntryKind = "notify"  // the device tells its user something, or starts or stops rendering
	TimerEntry   EntryKind = "timer"   // a timer of the device is due
	MissingEntry EntryKind = "missing" // an expected message did not come
	NoteEntry    EntryKind = "note"
)

// Entry is one line of a trace.
type Entry struct {
	AtMS float64   `json:"at_ms"`
	Kind EntryKind `json:"kind"`
	// From is "device", "user", or a peer's name. What the device sends goes to the peer To, or without one to all.
	From  string `json:"from,omitempty"`
	To    string `json:"to,omitempty"`
	Label string `json:"label"`
	// Fields are the decoded fields, each as "Name: value".
	Fields []string `json:"fields,omitempty"`
	Hex    string   `json:"hex,omitempty"`
	// Trigger marks the input of a When.
	Trigger bool `json:"trigger,omitempty"`
	// Bad marks a packet that the harness made wrong on purpose.
	Bad bool `json:"bad,omitempty"`
	// A burst of media is one entry: Hex is its first packet and LastHex its last.
	Count   int     `json:"count,omitempty"`
	UntilMS float64 `json:"until_ms,omitempty"`
	LastHex string  `json:"last_hex,omitempty"`
}

package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

const (
	exitPassed    = 0
	exitFailed    = 1
	exitUndecided = 3
)

// Gate is what a CI job asks of a run, beyond the verdicts. It changes no verdict.
type Gate struct {
	// Strict makes a warning fail the run.
	Strict bool
	// Known lists the failures that don't fail the run.
	Known *KnownFailures
	// Baseline is an earlier run; only what is worse than in it fails this one.
	Baseline *Report
}

// GateOutcome is what a Gate made of a report.
type GateOutcome struct {
	Strict bool `json:"strict,omitempty"`
	// KnownFailures is the name of the file.
	KnownFailures string `json:"known_failures,omitempty"`
	Baseline      bool   `json:"baseline,omitempty"`
	// Objections fail the run. A requirement among them may be missing from the report.
	Objections []GateEntry `json:"objections,omitempty"`
	// Excused did not pass, and yet don't count against the run.
	Excused []GateEntry `json:"excused,omitempty"`
	Notes   []string    `json:"notes,omitempty"`
}

// GateEntry is the gate's word on one requirement.
type GateEntry struct {
	Requirement string `json:"requirement"`
	Reason      string `json:"reason"`
}

// Apply records the gate's outcome in r, in place of any earlier one. It comes after Judge.
func (g Gate) Apply(r *Report) {
	if r.Gate = nil; g == (Gate{}) {
		return
	}
	k := gateRun{Gate: g, report: r, out: &GateOutcome{Strict: g.Strict, Baseline: g.Baseline != nil}, failed: r.seenFailing()}
	if g.Known != nil {
		k.Known = g.Known.withIDsOf(r)
		k.out.KnownFailures, k.entries, k.indirect = k.Known.path, k.Known.entries, k.Known.indirectExcuses(r)
		k.weighPassing()
		k.knownClauses = k.Known.brokenClauses(r)
	}
	if g.Baseline != nil {
		k.Baseline = g.Baseline.withIDsOf(r)
		k.before, k.failedBefore = k.Baseline.verdictsByID(), k.Baseline.seenFailing()
		k.sameChecks = g.Baseline.Tool == r.Tool && g.Baseline.hasClues() == r.hasClues()
		if g.Baseline.HeldTo() != r.HeldTo() {
			k.note("The baseline is of edition %s, and this run of %s.", g.Baseline.HeldTo(), r.HeldTo())
		}
	}
	for i := range r.Requirements {
		if q := &r.Requirements[i]; !r.inOtherShards(q) {
			k.weigh(q)
		}
	}
	if g.Baseline != nil {
		k.weighMissing()
	}
	k.countSeenWrong()
	r.Gate = k.out
}

// gateRun is one application of a Gate.
type gateRun struct {
	Gate
	report       *Report
	entries      map[string]knownFailure
	knownClauses map[string]bool
	before       map[string]Verdict
	// sameChecks is set where the baseline is of the same release, so that the same device would have given the same checks.
	sameChecks bool
	// failed and failedBefore count, by requirement, the checks that were seen to fail in the run and in the baseline.
	failed, failedBefore map[string]int
	indirect             map[string]string
	out                  *GateOutcome
}

func (k *gateRun) weigh(q *Requirement) {
	object := func(reason string) { k.out.Objections = append(k.out.Objections, GateEntry{q.ID, reason}) }
	excuse := func(reason string) { k.out.Excused = append(k.out.Excused, GateEntry{q.ID, reason}) }
	entry, listed := k.entries[q.ID]
	was := k.before[q.ID]
	worse := k.Baseline != nil && gotWorse(was, q.Verdict, q.Level)

	switch {
	case listed && q.Verdict == Pass:
		// weighPassing speaks once for the whole line.
	case listed && (q.broken() || q.Verdict == Inconclusive && q.Unstable):
		excuse("known failure: " + entry.reason)
	case k.hidesNewFailure(q, was):
		object("worse than the baseline: behind " + q.BlockedBy + ", a check fails that did not")
	case q.Verdict == Inconclusive && k.knownClauses[q.BlockedBy]:
		excuse("follows from the known failure of " + q.BlockedBy)
	case k.indirect[q.ID] != "":
		excuse(k.indirect[q.ID])
	case q.Verdict == Warn && !k.Strict:
		if worse {
			k.note("%s is a new warning, which fails only under --strict.", q.ID)
		}
	case worse && q.Verdict == Inconclusive && k.Baseline.hasCause(q.BlockedBy) && !k.sameChecks:
		excuse("follows from " + q.BlockedBy + ", which the baseline fails too; this release of floorcheck looks further")
	case worse && (was == Pass || q.broken()):
		// A shard may hold only those of the scenarios that show nothing.
		if q.broken() || q.Verdict == Inconclusive || k.report.Shard == nil {
			object("worse than the baseline: " + transition(was, q.Verdict))
		}
	case k.Baseline != nil && !worse && (q.broken() || q.Verdict == Inconclusive):
		excuse("no worse than the baseline: " + transition(was, q.Verdict))
	case q.Verdict == Warn:
		object("a warning fails under --strict")
	}
}

// hidesNewFailure reports whether a requirement is as undecided as in the baseline, and yet a second fault has shown in it.
func (k *gateRun) hidesNewFailure(q *Requirement, was Verdict) bool {
	return k.sameChecks && q.Verdict == Inconclusive && was == Inconclusive && q.BlockedBy != "" && k.failed[q.ID] > 0 && k.failedBefore[q.ID] == 0
}

// countSeenWrong says how much the gate has let through that was seen to fail, apart from what it was told of.
func (k *gateRun) countSeenWrong() {
	verdicts, checks, requirements := k.report.verdictsByID(), 0, 0
	for _, e := range k.out.Excused {
		if n := k.failed[e.Requirement]; n > 0 && verdicts[e.Requirement] == Inconclusive {
			checks, requirements = checks+n, requirements+1
		}
	}
	if checks == 0 {
		return
	}
	advice := wording.Either(k.Baseline == nil, " A --baseline beside the list would show it.", "")
	k.note("Excused checks that were seen to go wrong: %d, of %d requirements. A known failure accounts for each, and no way round it was found, so a second fault could hide there.%s",
		checks, requirements, advice)
}

// seenFailing counts the checks that were seen to fail, by requirement.
func (r *Report) seenFailing() map[string]int {
	counts := map[string]int{}
	for _, c := range r.checks() {
		if c.Seen == Fail {
			counts[c.Requirement]++
		}
	}
	return counts
}

// hasClues tells the first release's reports from later ones, whose version may be as vague as "devel".
func (r *Report) hasClues() bool {
	return slices.ContainsFunc(r.Scenarios, func(s Scenario) bool {
		return slices.ContainsFunc(s.Checks, func(c Check) bool { return c.Variable != "" })
	})
}

func (r *Report) hasCause(clause string) bool {
	return slices.ContainsFunc(r.Causes, func(c Cause) bool { return c.Clause == clause })
}

// weighPassing objects to the lines of the list that are no longer needed.
func (k *gateRun) weighPassing() {
	for _, p := range k.Known.passing(k.report) {
		reason := fmt.Sprintf("passes now: remove it from %s (line %d)", k.Known.path, p.line)
		if p.group {
			reason = p.id + " " + reason
		}
		if p.proven {
			k.out.Objections = append(k.out.Objections, GateEntry{p.requirement, reason + `, or put "intermittent" before it`})
		} else {
			k.note("%s is a known failure and passed here, but not all its scenarios were run.", p.id)
		}
	}
}

// weighMissing objects also where the run was narrowed, or narrowing would be a way round the gate.
func (k *gateRun) weighMissing() {
	now, objections := k.report.verdictsByID(), len(k.out.Objections)
	for _, q := range k.Baseline.Requirements {
		if _, there := now[q.ID]; !there && q.Verdict == Pass {
			k.out.Objections = append(k.out.Objections, GateEntry{q.ID, "worse than the baseline: " + transition(Pass, "")})
		}
	}
	if len(k.out.Objections) > objections && k.report.Selection != k.Baseline.Selection {
		k.note("The baseline was run with another selection. To gate part of the suite, make a baseline of that part.")
	}
}

func (k *gateRun) note(format string, args ...any) {
	k.out.Notes = append(k.out.Notes, fmt.Sprintf(format, args...))
}

// ranEveryScenario reports whether each requirement in r had all its scenarios.
// Clauses and requirement IDs select them all; tags, features and scenario IDs may not.
func (r *Report) ranEveryScenario() bool {
	if r.Shard != nil || r.Interrupted {
		return false
	}
	requirements := r.verdictsByID()
	return !slices.ContainsFunc(r.selectionWords(), func(word string) bool {
		_, isRequirement := requirements[word]
		isScenario := slices.ContainsFunc(r.Scenarios, func(s Scenario) bool { return strings.EqualFold(s.ID, word) })
		return word == "--tags" || word == "--features" || isScenario && !isRequirement
	})
}

func (r *Report) selectionWords() []string {
	return strings.FieldsFunc(r.Selection, func(c rune) bool { return strings.ContainsRune(` ,='"`, c) })
}

func (r *Report) verdictsByID() map[string]Verdict {
	verdicts := make(map[string]Verdict, len(r.Requirements))
	for _, q := range r.Requirements {
		verdicts[q.ID] = q.Verdict
	}
	return verdicts
}

// reasons returns the entries by requirement. There are none without a gate.
func (o *GateOutcome) reasons() (excused, objected map[string]string) {
	if o == nil {
		return nil, nil
	}
	byID := func(entries []GateEntry) map[string]string {
		reasons := make(map[string]string, len(entries))
		for _, e := range entries {
			reasons[e.Requirement] = e.Reason
		}
		return reasons
	}
	return byID(o.Excused), byID(o.Objections)
}

// ExitCode is 1 if a requirement failed or the gate objects; else 3 if one was
// inconclusive, none was judged or the run was interrupted; else 0. What the
// gate excused does not count.
func (r *Report) ExitCode() int {
	excused, objected := r.Gate.reasons()
	if len(objected) > 0 {
		return exitFailed
	}
	judged, undecided := false, r.Interrupted
	for i := range r.Requirements {
		q := &r.Requirements[i]
		judged = judged || q.Verdict == Pass || q.broken()
		if _, ok := excused[q.ID]; ok || r.inOtherShards(q) {
			continue
		}
		if q.Verdict == Fail {
			return exitFailed
		}
		undecided = undecided || q.Verdict == Inconclusive
	}
	if undecided || !judged {
		return exitUndecided
	}
	return exitPassed
}

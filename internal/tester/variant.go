package tester

import (
	"slices"

	"github.com/floorcheck/floorcheck/reports"
)

// progress is how far a variant has been executed.
type progress uint8

const (
	screened progress = iota + 1
	inFull
)

// Vary executes a verified scenario's variants, and returns all that it has shown.
func (r *Run) Vary(variants []Variant) Result {
	r.result.history.variants, r.result.history.varied, r.result.history.read = variants, map[Variant]progress{}, map[Variant]Path{}
	// After a failure the variants wait until it is known what to go round.
	if !slices.ContainsFunc(r.result.Checks, Check.mayMislead) {
		for turn, v := range variants {
			r.screen(&Course{Variant: v}, turn)
		}
	}
	return r.result
}

// screen gives a variant one execution, and all of them only if that goes wrong.
func (r *Run) screen(c *Course, turn int) {
	if r.result.Lost != nil {
		return
	}
	r.result.history.varied[c.Variant] = screened
	set := r.t.role.ReadyScreen(r.steps, c)
	run := r.t.start(r.steps, c, set)
	run.screening, run.turn, run.main.Untraced = true, turn, true
	x := run.complete()
	shows := func(x *Execution) bool {
		r.result.Further = append(r.result.Further, x.played(c.Variant.String()))
		return x.wentWrong() || x.abortedBy(Lost) || len(x.incidental) > 0 || slices.ContainsFunc(x.codingErrors, r.isNew)
	}
	var further []Probe
	if len(run.verifications) > 0 && x.Abort == nil && !x.wentWrong() {
		v := &run.verifications[0]
		x.Try(&v.Assertion, &v.Probes[0])
		further = v.Probes[1:]
	}
	if delete(r.result.history.read, c.Variant); c.Variant.IsForm() && c.Hazards == nil && x.Probe.at > 0 {
		r.result.history.read[c.Variant] = x.Path.from(x.Probe.at)
	}
	if shows(x) || slices.ContainsFunc(further, func(probe Probe) bool {
		probe.Set = set
		return shows(run.replay(&run.verifications[0], &probe))
	}) {
		r.varyInFull(c)
	}
}

// varyInFull executes a variant with all its probes, and keeps it if anything went wrong.
func (r *Run) varyInFull(c *Course) {
	r.result.history.varied[c.Variant] = inFull
	run := r.t.start(r.steps, c, 0)
	run.Verify()
	if run.result.Lost == nil && !slices.ContainsFunc(run.result.Checks, Check.wrong) && len(run.result.history.incidental) == 0 {
		for _, played := range run.result.Plays {
			r.result.Further = append(r.result.Further, played.summary())
		}
		return
	}
	r.absorb(run, c.Variant.String(), func(c *Check) bool { return c.Verdict != reports.NotObservable && c.Verdict != reports.NotApplicable })
}

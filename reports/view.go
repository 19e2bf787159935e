package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// view is a report arranged as every output tells it, so that they all agree.
type view struct {
	*Report
	sections        []*sectionGroup
	requirements    map[string]*Requirement
	counterexamples map[string]counterexample
	// excused and objected hold the gate's reasons, by requirement.
	excused, objected map[string]string
	total             verdictCounts
}

type sectionGroup struct {
	Name    string
	Clauses []*clauseGroup
	Counts  verdictCounts
}

type clauseGroup struct {
	Number, Title string
	Requirements  []*Requirement
	Counts        verdictCounts
}

func newView(r *Report) *view {
	v := &view{
		Report: r, requirements: map[string]*Requirement{}, counterexamples: map[string]counterexample{},
		total: verdictCounts{},
	}
	v.excused, v.objected = r.Gate.reasons()
	sections, clauses := map[string]*sectionGroup{}, map[string]*clauseGroup{}
	for i := range r.Requirements {
		q := &r.Requirements[i]
		if r.inOtherShards(q) {
			continue
		}
		v.requirements[q.ID] = q
		section := sections[q.Section]
		if section == nil {
			section = &sectionGroup{Name: cmp.Or(q.Section, "Requirements"), Counts: verdictCounts{}}
			sections[q.Section], v.sections = section, append(v.sections, section)
		}
		key := q.Section + "\n" + q.Clause
		clause := clauses[key]
		if clause == nil {
			clause = &clauseGroup{Number: q.Clause, Title: q.Title, Counts: verdictCounts{}}
			clauses[key], section.Clauses = clause, append(section.Clauses, clause)
		}
		clause.Requirements = append(clause.Requirements, q)
		clause.Counts[q.Verdict]++
		section.Counts[q.Verdict]++
		v.total[q.Verdict]++
	}
	v.findCounterexamples()
	return v
}

// inOtherShards reports whether q is only listed here, and judged elsewhere.
func (r *Report) inOtherShards(q *Requirement) bool {
	return r.Shard != nil && len(q.Scenarios) == 0 && q.Verdict != Pass && !q.broken()
}

func (q *Requirement) broken() bool { return q.Verdict == Fail || q.Verdict == Warn }

// headline is the run's result in a word and a sentence, and the verdict whose look it takes.
type headline struct {
	Look           Verdict
	Word, Sentence string
}

func (v *view) headline() headline {
	counting := verdictCounts{}
	for id, q := range v.requirements {
		if _, excused := v.excused[id]; !excused {
			counting[q.Verdict]++
		}
	}
	blocking, undecided := counting[Fail], counting[Inconclusive]
	switch code := v.ExitCode(); {
	case code == exitFailed && blocking > 0:
		return headline{Fail, "FAIL", wording.Count(blocking, "requirement") + " failed"}
	case code == exitFailed:
		return headline{Fail, "FAIL", "the gate objects to " + wording.Count(len(v.objected), "requirement")}
	case code == exitUndecided && v.Interrupted:
		return headline{Inconclusive, "INCONCLUSIVE", "the run was interrupted"}
	case code == exitUndecided && v.total[Pass]+v.total[Fail]+v.total[Warn] == 0:
		return headline{Inconclusive, "INCONCLUSIVE", "nothing could be judged"}
	case code == exitUndecided:
		return headline{Inconclusive, "INCONCLUSIVE", wording.Count(undecided, "requirement") + " could not be judged"}
	}
	sentence := wording.Count(v.total[Pass], "requirement") + " seen to hold"
	if n := v.total[Warn]; n > 0 {
		sentence += ", " + wording.Count(n, "warning")
	}
	if v.total[Fail]+v.total[Inconclusive] > 0 {
		// The gate is open, but the device does not conform, so this is not called a pass.
		return headline{Warn, "ACCEPTED", fmt.Sprintf("%s; the gate excuses %d failed and %d inconclusive", sentence, v.total[Fail], v.total[Inconclusive])}
	}
	return headline{Pass, "PASS", sentence}
}

// scope says in what ways the report is less than a whole run.
func (v *view) scope() []string {
	var notes []string
	if v.Selection != "" {
		notes = append(notes, "Part of the suite: "+v.Selection)
	}
	if s := v.Shard; s != nil {
		notes = append(notes, fmt.Sprintf("Shard %d of %d, which reaches %d of %d requirements. Merge the shards for the verdicts.",
			s.Index, s.Of, len(v.requirements), len(v.Requirements)))
	}
	if v.Interrupted {
		notes = append(notes, "The run was interrupted.")
	}
	notes = append(notes, v.Notes...)
	if v.Gate != nil {
		notes = append(notes, v.Gate.Notes...)
	}
	return notes
}

// causeGroup is a Cause with its requirements looked up.
type causeGroup struct {
	Cause
	// Number is its place in the order of mending, from 1.
	Number int
	Broken []*Requirement
	Look   Verdict
	// Excused is set when the gate lets all of it through.
	Excused bool
}

// causes lists the report's causes, and then any broken requirement that they leave out.
func (v *view) causes() []*causeGroup {
	var groups []*causeGroup
	byClause, placed := map[string]*causeGroup{}, map[string]bool{}
	open := func(c Cause) *causeGroup {
		g := &causeGroup{Cause: c, Look: Warn, Excused: true}
		groups, byClause[c.Clause] = append(groups, g), g
		return g
	}
	place := func(g *causeGroup, q *Requirement) {
		_, excused := v.excused[q.ID]
		g.Broken, g.Excused, placed[q.ID] = append(g.Broken, q), g.Excused && excused, true
		if q.Verdict == Fail {
			g.Look = Fail
		}
	}
	for _, c := range v.Causes {
		g := open(c)
		for _, id := range c.Requirements {
			if q := v.requirements[id]; q != nil {
				place(g, q)
			}
		}
		if len(g.Broken) == 0 {
			g.Look, g.Excused = Inconclusive, false
		}
	}
	for i := range v.Requirements {
		if q := &v.Requirements[i]; q.broken() && !placed[q.ID] {
			g := byClause[q.Clause]
			if g == nil {
				g = open(Cause{Clause: q.Clause, Title: q.Title})
			}
			place(g, q)
		}
	}
	for i, g := range groups {
		g.Number = i + 1
		v.orderByCounterexample(g.Broken)
	}
	return groups
}

// mendingAdvice goes above the causes of a run, where there are several.
func (v *view) mendingAdvice(causes []*causeGroup) string {
	if len(causes) < 2 || v.Capture != nil {
		return ""
	}
	return wording.Count(len(causes), "cause") + ". Mend them in this order: an earlier one can hide what lies behind it."
}

// undecidedGroup is one reason for which requirements are inconclusive.
type undecidedGroup struct {
	Message string
	IDs     []string
}

// undecided groups the inconclusive requirements that no cause explains, the largest group first.
func (v *view) undecided() []*undecidedGroup {
	explained := map[string]bool{}
	for _, c := range v.Causes {
		for _, id := range c.Consequences {
			explained[id] = true
		}
	}
	var undecided []*undecidedGroup
	byMessage := map[string]*undecidedGroup{}
	for _, q := range v.Requirements {
		if q.Verdict != Inconclusive || explained[q.ID] || v.requirements[q.ID] == nil {
			continue
		}
		d := byMessage[q.Message]
		if d == nil {
			d = &undecidedGroup{Message: cmp.Or(q.Message, "no reason was recorded")}
			byMessage[q.Message], undecided = d, append(undecided, d)
		}
		d.IDs = append(d.IDs, q.ID)
	}
	slices.SortStableFunc(undecided, func(a, b *undecidedGroup) int { return len(b.IDs) - len(a.IDs) })
	return undecided
}

// rerun is the command that judges some requirements or scenarios again.
func (v *view) rerun(id string) string {
	if v.Capture != nil {
		return ""
	}
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789./-_:+@,"
	if strings.Trim(id, safe) != "" {
		id = "'" + strings.ReplaceAll(id, "'", `'\''`) + "'"
	}
	return cmp.Or(v.Rerun, "floorcheck run") + " --only " + id
}

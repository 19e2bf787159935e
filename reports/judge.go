package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
	"github.com/floorcheck/floorcheck/spec"
)

// Judge works out every verdict, the causes and the summary from what the checks saw.
func (r *Report) Judge() {
	for i := range r.Scenarios {
		if s := &r.Scenarios[i]; len(s.Spoilt) > 0 {
			s.Checks, s.Spoilt = slices.Concat(s.Checks, s.Spoilt), nil
		}
	}
	for _, c := range r.checks() {
		c.Verdict, c.BlockedBy = c.Seen, ""
	}
	r.weighEvidence()
	r.Causes = diagnose(r.Scenarios)
	r.sumUp()
}

// Keep leaves out of a judged report the scenarios that were played only to tell faults from their consequences.
// What they have shown about the others stays.
func (r *Report) Keep(keep func(*Scenario) bool) {
	r.Scenarios = slices.DeleteFunc(r.Scenarios, func(s Scenario) bool { return !keep(&s) })
	r.sumUp()
}

// outweighs reports whether a check says more about its requirement than another.
func (c *Check) outweighs(other *Check) bool {
	if other == nil {
		return true
	}
	directness := func(evidence string) int {
		return slices.Index([]string{"state", "notification", "probe", "wire"}, evidence)
	}
	return cmp.Or(
		cmp.Compare(c.Verdict.gravity(), other.Verdict.gravity()),
		cmp.Compare(directness(c.Evidence), directness(other.Evidence)),
		cmp.Compare(len(c.BlockedBy), len(other.BlockedBy)),
	) > 0
}

// reason says why a check is not a pass.
func (c *Check) reason() string {
	switch seen := cmp.Or(c.Inference, expectedAndGot(c.Expected, c.Got)); {
	case c.Verdict == Pass:
		return ""
	case c.Verdict == NotObservable && c.BlockedBy != "":
		return "it rests on advice in " + c.BlockedBy + ", which the device does not follow"
	case c.Verdict == NotObservable && c.Seen != NotObservable && c.Evidence == "state":
		return "only the reported state shows it, and that is not to be trusted"
	case c.Verdict == NotObservable && c.Seen != NotObservable:
		return "the device reports no rendering"
	case c.Seen == Pass:
		return c.BlockedBy + " stood in the way: the check held, but that fault could have hidden a failure"
	case c.BlockedBy != "":
		return c.BlockedBy + " stood in the way: " + seen
	default:
		return seen
	}
}

func (r *Report) sumUp() {
	// A requirement that waits for several causes is listed under the last to be mended.
	turn := func(c *Check) int {
		return slices.IndexFunc(r.Causes, func(f Cause) bool { return f.Clause == c.BlockedBy })
	}
	decides := func(c, other *Check) bool {
		if other != nil && c.Verdict == Inconclusive && other.Verdict == Inconclusive && turn(c) != turn(other) {
			return turn(c) > turn(other)
		}
		return c.outweighs(other)
	}
	index := make(map[string]int, len(r.Requirements))
	for i := range r.Requirements {
		index[r.Requirements[i].ID] = i
		r.Requirements[i].Scenarios, r.Requirements[i].Unstable = []string{}, false
	}
	deciding := make([]*Check, len(r.Requirements))
	for i := range r.Scenarios {
		s := &r.Scenarios[i]
		var worst *Check
		for j := range s.Checks {
			c := &s.Checks[j]
			if c.outweighs(worst) {
				worst = c
			}
			at, listed := index[c.Requirement]
			if !listed {
				continue
			}
			q := &r.Requirements[at]
			if n := len(q.Scenarios); n == 0 || q.Scenarios[n-1] != s.ID {
				q.Scenarios = append(q.Scenarios, s.ID)
			}
			if q.Unstable = q.Unstable || c.Unstable; decides(c, deciding[at]) {
				deciding[at] = c
			}
		}
		s.Verdict, s.Message = NotObservable, ""
		if worst != nil {
			s.Verdict, s.Message = worst.Verdict, worst.reason()
		}
	}

	r.Summary = Summary{}
	for i, c := range deciding {
		q := &r.Requirements[i]
		q.Verdict, q.Evidence, q.Message, q.BlockedBy = NotObservable, "", "no scenario of this run judges it", ""
		if r.Release != 0 && spec.Version(q.Since).Release() > r.Release {
			q.Verdict, q.Message = NotApplicable, fmt.Sprintf("by the change history it came with version %s, after Release %d", q.Since, r.Release)
		} else if c != nil {
			if q.Verdict, q.Message = c.Verdict, c.reason(); c.Verdict == Inconclusive {
				q.BlockedBy = c.BlockedBy
			}
			if c.Verdict == Pass || c.Verdict == Fail || c.Verdict == Warn {
				q.Evidence = cmp.Or(c.Evidence, "probe")
			}
		}
		r.Summary.Count(q.Verdict)
	}
	r.listCauses(r.Causes)
}

func (r *Report) listCauses(found []Cause) {
	r.Causes = []Cause{}
	for _, f := range found {
		c := Cause{Clause: f.Clause}
		for i := range r.Requirements {
			switch q := &r.Requirements[i]; {
			case q.broken() && slices.Contains(f.Requirements, q.ID):
				c.Requirements = append(c.Requirements, q.ID)
				if q.Clause == f.Clause {
					c.Title = q.Title
				}
			case q.BlockedBy == f.Clause:
				c.Consequences = append(c.Consequences, q.ID)
			}
		}
		// A message that did not come, or a wrong state, says most about the fault.
		headline := func(id string) bool { return strings.Contains(id, "/send-") || strings.Contains(id, "/enter-") }
		slices.SortStableFunc(c.Requirements, func(a, b string) int { return diagnosis.CompareFlags(headline(b), headline(a)) })
		if len(c.Requirements) > 0 {
			r.Causes = append(r.Causes, c)
		}
	}
}

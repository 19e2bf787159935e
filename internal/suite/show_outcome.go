package suite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
)

// outcome is what a formatter shows of a step or a scenario. Its text is printable, line by line.
type outcome struct {
	status godog.StepResultStatus
	why    string
}

// weight orders what a check can make of its step.
type weight uint8

const (
	unjudged weight = iota
	held
	// waived did not hold, and does not count against the run.
	waived
	undecided
	failed
)

func (w weight) status() godog.StepResultStatus {
	return [...]godog.StepResultStatus{godog.StepSkipped, godog.StepPassed, godog.StepSkipped, godog.StepPending, godog.StepFailed}[w]
}

// standing is what a gated report makes of each requirement, by ID.
type standing struct {
	verdicts          map[string]reports.Verdict
	excused, objected map[string]string
}

func standingIn(report *reports.Report) standing {
	s := standing{map[string]reports.Verdict{}, map[string]string{}, map[string]string{}}
	for _, q := range report.Requirements {
		s.verdicts[q.ID] = q.Verdict
	}
	if report.Gate != nil {
		for _, e := range report.Gate.Excused {
			s.excused[e.Requirement] = e.Reason
		}
		for _, e := range report.Gate.Objections {
			s.objected[e.Requirement] = e.Reason
		}
	}
	return s
}

// weigh makes of a check what junit.xml makes of its requirement, if the check is what decided that.
func (s standing) weigh(scenario *reports.Scenario, c *reports.Check) (w weight, why string) {
	verdict, selected := s.verdicts[c.Requirement]
	decided := c.Verdict == verdict
	excuse, excused := s.excused[c.Requirement]
	objection, objected := s.objected[c.Requirement]
	switch {
	case objected && decided && c.Verdict != reports.Fail:
		return failed, "the gate objects: " + objection
	case c.Verdict == reports.Pass:
		return held, ""
	case c.Verdict == reports.NotObservable || c.Verdict == reports.NotApplicable:
		return unjudged, ""
	case excused:
		return waived, "excused: " + excuse
	case c.Verdict == reports.Warn:
		return held, "warning: " + scenario.Explain(c)
	case !selected:
		return waived, "not selected: " + scenario.Explain(c)
	case !decided:
		return waived, scenario.Explain(c)
	case c.Verdict == reports.Fail:
		return failed, scenario.Explain(c)
	}
	return undecided, scenario.Explain(c)
}

// weighedStep is a written step with the weight of its gravest check, and what the checks of that weight say.
type weighedStep struct {
	weight weight
	judges bool
	// lines has one explanation for each of requirements.
	requirements, lines []string
}

func (s *weighedStep) add(requirement string, w weight, why string) {
	if !s.judges || w > s.weight {
		*s = weighedStep{weight: w, judges: true}
	}
	if w == s.weight && why != "" && !slices.Contains(s.requirements, requirement) {
		s.requirements, s.lines = append(s.requirements, requirement), append(s.lines, textfile.Printable(requirement+": "+why))
	}
}

// outcomes says what came of a scenario, and of each step. written has, for each line of its Gherkin, which step that is shown as.
func (s standing) outcomes(scenario *reports.Scenario, written []int) (whole outcome, steps []outcome) {
	weighed := make([]weighedStep, written[len(written)-1]+1)
	for i := range scenario.Checks {
		c := &scenario.Checks[i]
		w, why := s.weigh(scenario, c)
		weighed[written[min(max(c.Step, 0), len(written)-1)]].add(c.Requirement, w, why)
	}
	gravest := slices.MaxFunc(weighed, func(a, b weighedStep) int { return cmp.Compare(a.weight, b.weight) }).weight
	var lines []string
	for _, step := range weighed {
		if step.weight == gravest {
			lines = append(lines, step.lines...)
		}
	}
	whole = outcome{gravest.status(), strings.Join(lines, "\n")}

	// The formatters count on Cucumber's rule: one step ends a scenario, and those after it are skipped.
	ended := false
	for _, step := range weighed {
		o := outcome{step.weight.status(), strings.Join(step.lines, "\n")}
		switch {
		case ended && step.weight < gravest:
			o = outcome{status: godog.StepSkipped}
		case ended || step.weight == undecided && gravest == failed:
			o.status = godog.StepSkipped
		case step.weight >= undecided:
			ended = true
		case !step.judges && gravest != unjudged:
			o.status = godog.StepPassed
		}
		steps = append(steps, o)
	}
	return whole, steps
}

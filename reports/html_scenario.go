package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/registry"
)

type htmlScenario struct {
	*Scenario
	Number int
	Open   bool
	Rerun  string
	Steps  []htmlStep
	Plays  []htmlPlay
	// Replaced has one of the spoilt checks for each requirement.
	Replaced []*Check
}

// htmlStep is a line of Gherkin with the checks that it made.
type htmlStep struct {
	Keyword, Text string
	Verdict       Verdict
	Checks        []*Check
}

type htmlPlay struct {
	// Name is empty for the scenario as written.
	Name, Kind string
	// SpoiltBy is the clause whose fault made the play worthless.
	SpoiltBy string
	Verdict  Verdict
	Open     bool
	Diagram  *htmlDiagram
}

func drawScenarios(v *view, told []counterexample, detail htmlDetail) ([]htmlScenario, []htmlPacket) {
	shownPlays := map[*Scenario][]int{}
	for _, w := range told {
		shownPlays[w.Scenario] = append(shownPlays[w.Scenario], w.Check.Play)
	}
	drawer := &diagramDrawer{server: v.Mode == registry.Server, numbers: map[string]int{}}
	scenarios := make([]htmlScenario, len(v.Scenarios))
	for i := range v.Scenarios {
		s := &v.Scenarios[i]
		h := htmlScenario{Scenario: s, Number: i + 1, Open: shownPlays[s] != nil, Rerun: v.rerun(s.ID), Steps: htmlSteps(s, detail)}
		for n, p := range s.plays() {
			counts, broken := playChecks(s, n)
			play := htmlPlay{Open: len(broken) > 0}
			if len(counts) > 0 {
				play.Verdict = counts.Worst()
			}
			if at := slices.IndexFunc(s.Spoilt, func(c Check) bool { return c.Play == n }); at >= 0 {
				play.SpoiltBy = s.Spoilt[at].BlockedBy
			}
			if n > 0 {
				play.Name = cmp.Or(p.Name, fmt.Sprint("probe ", n))
				play.Kind = playKind(play.Name)
			}
			switch {
			case detail == drawAll,
				detail == drawMainPlays && n == 0,
				detail <= drawTroubledOnly && counts.Troubled(),
				detail <= drawCounterexamples && slices.Contains(shownPlays[s], n):
				play.Diagram = drawer.draw(p.Trace, min(max(p.From, 0), len(p.Trace)), broken)
				h.Plays = append(h.Plays, play)
			}
		}
		if detail <= drawMainPlays {
			h.Replaced = replacedChecks(s)
		}
		scenarios[i] = h
	}
	return scenarios, drawer.packets
}

func replacedChecks(s *Scenario) (checks []*Check) {
	for i := range s.Spoilt {
		if c := &s.Spoilt[i]; !slices.ContainsFunc(checks, func(other *Check) bool { return other.Requirement == c.Requirement }) {
			checks = append(checks, c)
		}
	}
	return checks
}

// playChecks counts the checks of one play, and returns those that saw something wrong.
func playChecks(s *Scenario, play int) (counts verdictCounts, broken []*Check) {
	counts = verdictCounts{}
	for i := range s.Checks {
		if c := &s.Checks[i]; c.Play == play {
			counts[c.Verdict]++
			if c.Seen == Fail || c.Seen == Warn {
				broken = append(broken, c)
			}
		}
	}
	return counts, broken
}

// htmlSteps shows under each step the worst check of each requirement.
func htmlSteps(s *Scenario, detail htmlDetail) []htmlStep {
	steps := make([]htmlStep, len(s.Gherkin))
	for i, line := range s.Gherkin {
		steps[i].Keyword, steps[i].Text, _ = strings.Cut(strings.TrimSpace(line), " ")
	}
	worse := func(a, b Verdict) bool {
		return b == "" || slices.Index(verdictsWorstFirst(), a) < slices.Index(verdictsWorstFirst(), b)
	}
	for i := range s.Checks {
		c := &s.Checks[i]
		if c.Step < 0 || c.Step >= len(steps) {
			continue
		}
		step := &steps[c.Step]
		if worse(c.Verdict, step.Verdict) {
			step.Verdict = c.Verdict
		}
		if detail == drawNothing || detail >= drawTroubledOnly && c.Verdict != Fail && c.Verdict != Warn {
			continue
		}
		same := slices.IndexFunc(step.Checks, func(other *Check) bool { return other.Requirement == c.Requirement })
		if same < 0 {
			step.Checks = append(step.Checks, c)
		} else if worse(c.Verdict, step.Checks[same].Verdict) {
			step.Checks[same] = c
		}
	}
	return steps
}

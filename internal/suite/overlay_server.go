package suite

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/serverbench"
	"github.com/floorcheck/floorcheck/spec"
)

// claimsNextState finds who is said to be in the branch's old next state.
var claimsNextState = regexp.MustCompile(`^\w+ (.* is in )'.*\[(?:remain|enter-[a-z-]+)\]$`)

// addServerSteps gives a scenario of a server's branch a Then for each step that is new in an overlay. rest is its "nothing else".
func (b *binder) addServerSteps(s *Scenario, branch *spec.Branch, rest *spec.Requirement) {
	judging := func(r *spec.Requirement) int {
		return slices.IndexFunc(s.Steps, func(step Step) bool { return slices.Contains(step.Requirements, r) })
	}
	for _, step := range branch.Steps {
		added := b.Catalogue.Requirement(branch.ID + "/" + step.Name)
		if added.Source != "overlay" {
			continue
		}
		// A step with only another level has its scenarios.
		if old, err := b.isBuiltIn(added.ID); old || err != nil {
			continue
		}
		phrase, at := serverPhraseFor(step), judging(rest)
		if step.Verb == "enter" || step.Name == "remain" {
			if at = slices.IndexFunc(s.Gherkin, claimsNextState.MatchString); at >= 0 {
				phrase = claimsNextState.FindStringSubmatch(s.Gherkin[at])[1] + "'" + b.Catalogue.StateName(branch.Enter) + "'"
			}
		}
		do := b.bind(phrase).do
		if sender := spec.SenderOf(step.Name); sender != "" {
			// Not every field has a phrase that leaves its value to the model.
			phrase, do.server = "it has what the overlay asks for", func(p *serverbench.Play) { p.Has(step.Object) }
			if at = judging(b.Catalogue.Requirement(branch.ID + "/" + sender)); at >= 0 {
				at++
			}
		}
		if at >= 0 && do.exists() {
			s.Steps = slices.Insert(s.Steps, at, Step{Keyword: bench.Then, do: do, Requirements: []*spec.Requirement{added}, Branch: branch})
			s.Gherkin = slices.Insert(s.Gherkin, at, fmt.Sprintf("And %s [%s]", phrase, step.Name))
		}
	}
}

// serverPhraseFor words the Then for a timer, a counter or a message; "" for another step.
func serverPhraseFor(step spec.Step) string {
	name := strings.ToUpper(step.Object)
	return map[string]string{
		"start": name + " starts", "stop": name + " is not running", "reset": name + " is 1", "count": name + " goes up by 1",
		// That is each one to whom the model owes it.
		"send": "everyone gets " + strings.ReplaceAll(step.Object, "-", " "),
	}[step.Verb]
}

// isDraftField reports whether a requirement is a field that a server's overlay asks for.
func (s *Suite) isDraftField(r *spec.Requirement) bool {
	return s.Catalogue.Mode == registry.Server && r.Source == "overlay" && spec.SenderOf(path.Base(r.ID)) != ""
}

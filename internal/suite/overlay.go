package suite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/spec"
)

// addOverlaySteps gives the scenario that judges a whole branch a Then for each step that an overlay added to it.
func (b *binder) addOverlaySteps(s *Scenario, id string) {
	branch, rest := b.Catalogue.Branch(id), b.Catalogue.Requirement(id+"/nothing-else")
	closing := slices.IndexFunc(s.Steps, func(step Step) bool { return slices.Contains(step.Requirements, rest) })
	if branch == nil || b.user {
		return
	}
	if b.Catalogue.Mode == registry.Server {
		b.addServerSteps(s, branch, rest)
		return
	}
	if closing < 0 {
		return
	}
	first := closing
	for first > 0 && s.Steps[first-1].Keyword == bench.Then {
		first--
	}
	for _, step := range branch.Steps {
		added := b.Catalogue.Requirement(id + "/" + step.Name)
		if added.Source != "overlay" {
			continue
		}
		judged := []*spec.Requirement{added}
		if step.Verb == "enter" || step.Name == "remain" {
			// The old next state is claimed for the table's row alone by now.
			row := b.Catalogue.Requirement(b.Catalogue.TableRow(branch))
			for i, old := range s.Steps {
				if i >= first && strings.Contains(s.Gherkin[i], "the device is in '") && old.do.exists() {
					judged, s.Steps[i] = slices.Concat(judged, old.Requirements), Step{Keyword: bench.Then}
				}
			}
			if row != nil && !slices.Contains(judged, row) {
				judged = append(judged, row)
			}
		}
		phrase := b.phraseFor(step, branch)
		if found := b.bind(phrase); found.err == nil {
			s.Steps = slices.Insert(s.Steps, closing, Step{Keyword: bench.Then, do: found.do, Requirements: judged, Branch: branch})
			s.Gherkin = slices.Insert(s.Gherkin, closing, fmt.Sprintf("And %s [%s]", phrase, step.Name))
			closing++
		} else {
			// Its effect is in the model, so "nothing else" probes it.
			s.Steps[closing].Requirements = slices.Concat(s.Steps[closing].Requirements, judged)
		}
	}
}

// phraseFor words the Then that judges a step; "" where that depends on the scenario.
func (b *binder) phraseFor(step spec.Step, branch *spec.Branch) string {
	words := strings.ReplaceAll(step.Object, "-", " ")
	fixed := map[string]string{
		"start-rendering": "the device renders media", "stop-rendering": "the device renders no media",
		"stop-rtp": "the device sends no RTP", "stop-timers": "no timer is running",
		"clear-arbitrator": "there is no current arbitrator", "clear-candidate": "there is no candidate arbitrator",
		"forget-queue": "the queue is empty", "update-queue-status": "the device notes its place in the queue",
		"notify-broadcast": `the user is not told "broadcast"`,
	}
	if phrase, ok := fixed[step.Name]; ok {
		return phrase
	}
	return map[string]string{
		"start": strings.ToUpper(words) + " starts", "stop": strings.ToUpper(words) + " is not running", "reset": strings.ToUpper(words) + " is 1",
		"send": "the device sends " + words, "notify": `the user is told "` + words + `"`,
		"enter": "the device is in '" + b.Catalogue.StateName(branch.Enter) + "'", "remain": "the device is in '" + b.Catalogue.StateName(branch.Enter) + "'",
	}[step.Verb]
}

// DropOutdated leaves out the scenarios that an overlay's own reference does not pass: they were written for text that
// the overlay has changed. It returns a check that a server's reference fails even so, as the two read the overlay differently; or nil.
func (s *Suite) DropOutdated(reference device.Device) *bench.Check {
	b := s.role.on(reference, bench.Options{NoTrace: true})
	var dropped, unfollowed []string
	outdating := func(result bench.Result) *bench.Check {
		for i, c := range result.Checks {
			switch {
			case c.Leans == nil && !c.Contradicted:
			case !s.isDraftField(c.Requirement):
				return &result.Checks[i]
			case !slices.Contains(unfollowed, c.Requirement.ID):
				unfollowed = append(unfollowed, c.Requirement.ID)
			}
		}
		return nil
	}
	var results []bench.Result
	s.Scenarios = slices.DeleteFunc(s.Scenarios, func(scenario *Scenario) bool {
		result := b.Start(scenario).Finish()
		if outdating(result) != nil {
			dropped = append(dropped, scenario.ID)
			return true
		}
		results = append(results, result)
		return false
	})
	if s.Catalogue.Mode == registry.Server {
		// What was seen in passing becomes a check only now.
		b.Engine().Settle(results)
		for _, result := range results {
			if c := outdating(result); c != nil {
				return c
			}
		}
	}
	if len(dropped) > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("The overlay outdates %d scenarios, which were left out: %s.", len(dropped), strings.Join(dropped, ", ")))
	}
	if len(unfollowed) > 0 {
		s.Notes = append(s.Notes, "An overlay adds no field to the reference's messages, so the reference breaks "+strings.Join(unfollowed, ", ")+".")
	}
	if unjudged := s.unjudgedDrafts(); len(unjudged) > 0 {
		s.Notes = append(s.Notes, "No built-in scenario judges "+strings.Join(unjudged, ", ")+": that takes a feature of your own.")
	}
	return nil
}

// unjudgedDrafts lists the overlay's requirements that no scenario has.
func (s *Suite) unjudgedDrafts() (ids []string) {
	for _, r := range s.Catalogue.Requirements {
		if r.Source == "overlay" && !slices.ContainsFunc(s.Scenarios, func(each *Scenario) bool { return slices.Contains(each.Requirements, r) }) {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

package suite

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/floorcheck/floorcheck/reports"
)

// shownFeature is a feature file with only the scenarios of a report, each still on its own line.
type shownFeature struct {
	source
	name      string
	scenarios []shownScenario
}

type shownScenario struct {
	record *reports.Scenario
	key    string
	whole  outcome
	steps  []outcome
}

func (s *Suite) shownFeatures(report *reports.Report) ([]shownFeature, error) {
	byID, standing := map[string]*reports.Scenario{}, standingIn(report)
	for i := range report.Scenarios {
		byID[report.Scenarios[i].ID] = &report.Scenarios[i]
	}
	// Scenarios that are written alike share a key, and come in the order of their file.
	records := map[string][]*reports.Scenario{}
	for _, scenario := range s.Scenarios {
		records[scenario.key] = append(records[scenario.key], byID[scenario.ID])
	}
	var features []shownFeature
	for _, src := range s.sources {
		ids := &messages.Incrementing{}
		doc, err := gherkin.ParseGherkinDocument(bytes.NewReader(src.text), ids.NewId)
		if err != nil {
			return nil, fmt.Errorf("reading %s again: %w", src.path, err)
		}
		f, kept := shownFeature{name: doc.Feature.Name}, map[string]bool{}
		for _, pickle := range gherkin.Pickles(*doc, src.path, ids.NewId) {
			shown := shownScenario{key: keyOf(pickle)}
			if queue := records[shown.key]; len(queue) > 0 {
				shown.record, records[shown.key] = queue[0], queue[1:]
			}
			if shown.record == nil {
				continue
			}
			shown.whole, shown.steps = standing.outcomes(shown.record, writtenSteps(shown.record.Gherkin, pickle.Steps))
			f.scenarios = append(f.scenarios, shown)
			for _, id := range pickle.AstNodeIds {
				kept[id] = true
			}
		}
		if f.scenarios != nil {
			f.source = source{src.path, withOnly(kept, doc.Feature, src.text)}
			features = append(features, f)
		}
	}
	return features, nil
}

// writtenSteps finds each line among the steps of the file. One that an overlay has added goes with the next.
func writtenSteps(lines []string, steps []*messages.PickleStep) []int {
	written, next := make([]int, len(lines)), 0
	for i, line := range lines {
		if written[i] = next; next < len(steps)-1 && strings.HasSuffix(line, strings.Join(strings.Fields(steps[next].Text), " ")) {
			next++
		}
	}
	return written
}

// withOnly blanks the lines of the scenarios and examples that are not kept, since godog selects by no finer means than tags.
func withOnly(kept map[string]bool, feature *messages.Feature, text []byte) []byte {
	// keepFrom says, at each line that starts a part, whether the lines up to the next part stay.
	keepFrom := map[int64]bool{}
	start := func(at *messages.Location, tags []*messages.Tag, keep bool) {
		if len(tags) > 0 {
			at = tags[0].Location
		}
		keepFrom[at.Line] = keep
	}
	for _, part := range partsOf(feature) {
		switch {
		case part.Rule != nil:
			start(part.Rule.Location, part.Rule.Tags, true)
		case part.Background != nil:
			start(part.Background.Location, nil, true)
		default:
			start(part.Scenario.Location, part.Scenario.Tags, kept[part.Scenario.Id])
			for _, table := range part.Scenario.Examples {
				start(table.Location, table.Tags, slices.ContainsFunc(table.TableBody, func(row *messages.TableRow) bool { return kept[row.Id] }))
				for _, row := range table.TableBody {
					start(row.Location, nil, kept[row.Id])
				}
			}
		}
	}
	lines, keeping := bytes.Split(text, []byte("\n")), true
	for i := range lines {
		if keep, starts := keepFrom[int64(i+1)]; starts {
			keeping = keep
		}
		if !keeping {
			lines[i] = nil
		}
	}
	return bytes.Join(lines, []byte("\n"))
}

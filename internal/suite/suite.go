// Package suite reads features into scenarios for an edition, and runs them on devices with godog.
package suite

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/spec"
)

// Suite is the scenarios of one edition.
type Suite struct {
	Catalogue *spec.Catalogue
	Scenarios []*Scenario
	// Notes say what was left out, and why.
	Notes []string

	registered registry.Edition
	role       role
	// own are the requirements of a user's scenarios that name none from the catalogue.
	own     []*spec.Requirement
	user    bool
	sources []source
	// formerIDs is by present ID.
	formerIDs map[string]string
	// tags are all that the features have, whichever edition a scenario is for.
	tags map[string]bool
}

// Scenario is a Gherkin scenario, or one example of an outline, bound to the bench.
type Scenario struct {
	ID, Name, Clause string
	File             string
	Line, Order      int
	Gherkin          []string
	Tags             []string
	Steps            []Step
	Requirements     []*spec.Requirement

	// key finds the scenario again among godog's, which has written steps of it.
	key     string
	written int
	decoder codec.Decoder
	// everyCall and everyForm ask for the scenario's variants.
	everyCall, everyForm bool
}

// Load reads the user's own features in dirs or, if all are empty strings, the built-in ones.
func Load(cat *spec.Catalogue, dirs ...string) (*Suite, error) {
	dirs = slices.DeleteFunc(slices.Clone(dirs), func(dir string) bool { return dir == "" })
	s := &Suite{Catalogue: cat, user: len(dirs) > 0, formerIDs: map[string]string{}, tags: map[string]bool{}}
	s.registered = registry.ModeNamed(cat.Mode).Edition(cat.Base)
	var err error
	if s.role, err = roleOf(cat); err != nil {
		return nil, err
	}
	if s.user {
		s.sources, s.Notes, err = userSources(dirs)
	} else {
		s.sources, err = s.builtInSources()
	}
	if err != nil {
		return nil, err
	}
	b := &binder{Suite: s, ids: map[string]int{}, bound: map[string]bound{}}
	for _, src := range s.sources {
		if err := b.read(src); err != nil {
			return nil, err
		}
	}
	return s, nil
}

var parserPosition = regexp.MustCompile(`\((\d+):\d+\): (.*)`)

// read adds the scenarios of one file.
func (b *binder) read(src source) error {
	ids := &messages.Incrementing{}
	doc, err := gherkin.ParseGherkinDocument(bytes.NewReader(src.text), ids.NewId)
	if err != nil {
		if at := parserPosition.FindStringSubmatch(err.Error()); at != nil {
			return fmt.Errorf("%s:%s: not Gherkin: %s", src.path, at[1], at[2])
		}
		return fmt.Errorf("%s: not Gherkin: %w", src.path, err)
	}
	if doc.Feature == nil {
		return fmt.Errorf("%s:1: the file has no \"Feature:\"", src.path)
	}
	b.file, b.nodes = src.path, map[string]node{}
	if err := b.index(doc.Feature); err != nil {
		return err
	}
	pickles := gherkin.Pickles(*doc, src.path, ids.NewId)
	if len(pickles) == 0 {
		return b.errorf(int(doc.Feature.Location.Line), "the feature has no scenario")
	}
	for _, pickle := range pickles {
		if err := b.add(pickle); err != nil {
			return err
		}
	}
	return nil
}

// node is where a scenario or step stands in its file, which a pickle has lost.
type node struct {
	line    int
	keyword string
}

func (b *binder) index(feature *messages.Feature) error {
	if err := b.checkHeading(feature.Location, feature.Description); err != nil {
		return err
	}
	var scenarios []*messages.Scenario
	for _, part := range partsOf(feature) {
		var err error
		switch {
		case part.Rule != nil:
			err = b.checkHeading(part.Rule.Location, part.Rule.Description)
		case part.Background != nil:
			err = b.indexSteps(part.Background.Location, part.Background.Description, part.Background.Steps)
		default:
			scenarios = append(scenarios, part.Scenario)
		}
		if err != nil {
			return err
		}
	}
	examples := 0
	for _, scenario := range scenarios {
		b.nodes[scenario.Id] = node{line: int(scenario.Location.Line)}
		for _, table := range scenario.Examples {
			if examples += len(table.TableBody); len(table.TableBody) == 0 {
				return b.errorf(int(table.Location.Line), "the examples have no rows")
			}
		}
		if len(b.Scenarios)+len(scenarios)+examples > maxScenarios {
			return b.errorf(int(scenario.Location.Line), fmt.Sprintf("more than %d scenarios", maxScenarios))
		}
		if err := b.indexSteps(scenario.Location, scenario.Description, scenario.Steps); err != nil {
			return err
		}
	}
	return nil
}

// partsOf lists a feature's backgrounds, scenarios and rules, each rule followed by its own.
func partsOf(feature *messages.Feature) []*messages.FeatureChild {
	var parts []*messages.FeatureChild
	for _, child := range feature.Children {
		if parts = append(parts, child); child.Rule != nil {
			for _, inner := range child.Rule.Children {
				parts = append(parts, &messages.FeatureChild{Background: inner.Background, Scenario: inner.Scenario})
			}
		}
	}
	return parts
}

// checkHeading refuses steps in a description, which is where Gherkin puts all that follows a mistyped heading.
func (b *binder) checkHeading(at *messages.Location, description string) error {
	for line := range strings.Lines(description) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		if keyword.MatchString(line) && b.bind(rest).do.exists() {
			return b.errorf(int(at.Line), fmt.Sprintf("the step %q below stands under no \"Scenario:\" or \"Background:\"", strings.TrimSpace(line)))
		}
	}
	return nil
}

func (b *binder) indexSteps(at *messages.Location, description string, written []*messages.Step) error {
	// Gherkin takes a first step with a mistyped keyword for a description.
	for i, line := range strings.Split(description, "\n") {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		if rest != "" && b.bind(rest).do.exists() {
			return b.errorf(int(at.Line)+1+i, fmt.Sprintf("%q is not Given, When, Then, And or But", word))
		}
	}
	for _, step := range written {
		if step.DocString != nil || step.DataTable != nil {
			return b.errorf(int(step.Location.Line), "no phrase takes a table or a doc string")
		}
		b.nodes[step.Id] = node{int(step.Location.Line), step.Keyword}
	}
	return nil
}

func keyOf(pickle *messages.Pickle) string {
	var key strings.Builder
	key.WriteString(pickle.Uri + "\n" + pickle.Name)
	for _, tag := range pickle.Tags {
		key.WriteString(" " + tag.Name)
	}
	for _, step := range pickle.Steps {
		key.WriteString("\n" + step.Text)
	}
	return key.String()
}

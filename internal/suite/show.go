package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/reports"
)

// CheckFormat refuses what --format does not take: godog's formatters, each perhaps with ":FILE", between commas.
func CheckFormat(format string) error {
	known := godog.AvailableFormatters()
	delete(known, amenderName)
	for part := range strings.SplitSeq(format, ",") {
		if name, _, _ := strings.Cut(part, ":"); format != "" && known[name] == "" {
			return fmt.Errorf("--format: no formatter %q; there are %s", name, strings.Join(slices.Sorted(maps.Keys(known)), ", "))
		}
	}
	return nil
}

// PrepareFormat empties the files of a format, so that one which cannot be written is noticed before the run.
func PrepareFormat(format string) error {
	for part := range strings.SplitSeq(format, ",") {
		if _, path, toFile := strings.Cut(part, ":"); toFile {
			if err := os.WriteFile(path, nil, 0o666); err != nil {
				return fmt.Errorf("--format: %w", err)
			}
		}
	}
	return nil
}

// Show tells a judged and gated report of the suite in a format that CheckFormat has taken. No device is touched.
func (s *Suite) Show(report *reports.Report, format string, w io.Writer, color bool) error {
	if format == "" {
		return nil
	}
	features, err := s.shownFeatures(report)
	if err != nil {
		return fmt.Errorf("--format: %w", err)
	}
	var errs []error
	var others []string
	for part := range strings.SplitSeq(format, ",") {
		switch name, path, toFile := strings.Cut(part, ":"); {
		case name != "junit":
			others = append(others, part)
		case toFile:
			errs = append(errs, os.WriteFile(path, junitOf(features), 0o666))
		default:
			_, err := w.Write(junitOf(features))
			errs = append(errs, err)
		}
	}
	if others != nil {
		errs = append(errs, s.recite(features, &godog.Options{
			Format: amenderFormat() + "," + strings.Join(others, ","), Output: w, NoColors: !color,
		}))
	}
	if err := errors.Join(errs...); err != nil {
		return fmt.Errorf("--format: %w", err)
	}
	return nil
}

// recite has godog go through the features, with steps that only say what came of them.
func (s *Suite) recite(features []shownFeature, options *godog.Options) error {
	waiting := map[string][]shownScenario{}
	for _, f := range features {
		options.FeatureContents = append(options.FeatureContents, godog.Feature{Name: f.path, Contents: f.text})
		for _, scenario := range f.scenarios {
			waiting[scenario.key] = append(waiting[scenario.key], scenario)
		}
	}
	if features == nil {
		// Given no feature, godog would look for some in the working directory.
		options.FeatureContents = []godog.Feature{{Name: "none", Contents: []byte("Feature: none")}}
	}
	initialize := func(sc *godog.ScenarioContext) {
		var steps []outcome
		sc.Before(func(ctx context.Context, pickle *godog.Scenario) (context.Context, error) {
			key := keyOf(pickle)
			steps, waiting[key] = waiting[key][0].steps, waiting[key][1:]
			return ctx, nil
		})
		s.role.register(sc, func(context.Context) error { return nil })
		sc.StepContext().Before(func(ctx context.Context, _ *godog.Step) (context.Context, error) {
			ctx, steps = steps[0].attachTo(ctx), steps[1:]
			return ctx, nil
		})
	}
	if (godog.TestSuite{Name: "floorcheck", Options: options, ScenarioInitializer: initialize}).Run() == godogOptionError {
		return errGodog
	}
	return nil
}

package cli

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
)

const maxJobs = 512

// selectionFlags narrow a suite.
type selectionFlags struct {
	only, features []string
	tags           string
}

func (f *selectionFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.only, "only", nil, "take only these `CLAUSES`, requirement IDs or scenario IDs, between commas")
	flags.StringVar(&f.tags, "tags", "", "take only the scenarios whose tags fit `EXPR`")
	flags.StringArrayVar(&f.features, "features", nil, "take your own features from `DIR`, not the built-in ones (repeatable)")
}

func (f *selectionFlags) plan(e edition.Edition, shard *reports.Shard) (*suite.Suite, *suite.Plan, error) {
	s, err := loadSuite(e, f.features...)
	if err != nil {
		return nil, nil, err
	}
	for i, name := range f.only {
		f.only[i] = strings.TrimSpace(name)
	}
	plan, err := s.Select(suite.Selection{Only: f.only, Tags: f.tags, Shard: shard})
	return s, plan, err
}

func (f *selectionFlags) words() string {
	words := flagWords("--only", strings.Join(f.only, ",")) + flagWords("--tags", f.tags) + flagWords("--features", f.features...)
	return strings.TrimPrefix(words, " ")
}

type runFlags struct {
	target
	selection     selectionFlags
	output        outputFlags
	jobs          int
	shard, format string
	maxWait       time.Duration
	resume        bool
	// anyEdition lets a known failure name a requirement of another edition.
	anyEdition bool
}

func newRunCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run the suite on a device, or on the built-in reference",
		Long: `Run the suite and give a verdict for each requirement. With --edition auto it
runs each edition of the mode, says which the device fits, and reports on the best.
Where r18 fails, it also tries the release from 14 to 17 that would fit best.`,
		Example: `  floorcheck run
  floorcheck run --device my-stack.yaml --only 7.2.3.6,C.2.1-1
  floorcheck run --fault 7.2.3.6.7/candidate/drop-row`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.addTo(cmd)
	f.selection.addTo(cmd)
	f.output.addTo(cmd)
	flags := cmd.Flags()
	flags.IntVar(&f.jobs, "jobs", 0, "run `N` scenarios at once, each on an adapter of its own (default: the profile's)")
	flags.StringVar(&f.shard, "shard", "", "run part `I/N` of the suite, for merge to join")
	flags.StringVar(&f.format, "format", "", "also show the verdicts with godog's formatter `NAME[:FILE]`, such as pretty or cucumber")
	flags.DurationVar(&f.maxWait, "max-wait", 0, "leave out, as not judged, whatever waits longer than `TIME` for a timer")
	flags.BoolVar(&f.resume, "resume", false, "go on with the interrupted run whose reports are in --out")
	return cmd
}

func (f *runFlags) run(cmd *cobra.Command) error {
	if cmd.Flags().Changed("jobs") && (f.jobs < 1 || f.jobs > maxJobs) {
		return fmt.Errorf("--jobs is from 1 to %d, not %d", maxJobs, f.jobs)
	}
	if f.maxWait < 0 {
		return fmt.Errorf("--max-wait cannot be %v", f.maxWait)
	}
	if f.shard != "" && f.output.toWrite.path != "" {
		return errors.New("--write-known-failures needs the whole run: give it to merge, not to a shard")
	}
	if err := cmp.Or(suite.CheckFormat(f.format), f.readProfile()); err != nil {
		return err
	}
	// Thousands of short plays leave much garbage and little that lives.
	defer debug.SetGCPercent(debug.SetGCPercent(250))
	printUEValues(cmd.ErrOrStderr(), f.profile)
	judge := f.judge
	if strings.EqualFold(f.edition, "auto") {
		judge = f.judgeEachEdition
	}
	result, err := judge(cmd)
	if err != nil {
		return err
	}
	shown := result.suite.Show(result.Report, f.format, cmd.OutOrStdout(), inColor(cmd.OutOrStdout()))
	// A formatter for machines has standard output to itself.
	summary := cmd.OutOrStdout()
	for part := range strings.SplitSeq(f.format, ",") {
		if part == "cucumber" || part == "junit" || part == "events" {
			summary = cmd.ErrOrStderr()
		}
	}
	if err := f.output.deliver(summary, result.Report); shown == nil {
		return err
	}
	return lateError{shown}
}

// judgement is a gated report, and the suite that it is of.
type judgement struct {
	*reports.Report
	suite *suite.Suite
}

// judge runs the suite of one edition. Whatever can be wrong with the call is found before the device is touched.
func (f *runFlags) judge(cmd *cobra.Command) (*judgement, error) {
	shard, err := parseShard(f.shard)
	if err != nil {
		return nil, err
	}
	e, err := f.load()
	if err != nil {
		return nil, err
	}
	s, plan, err := f.selection.plan(e, shard)
	if err != nil {
		return nil, selectionError{err}
	}
	ids, err := s.IDs(f.anyEdition)
	if err != nil {
		return nil, err
	}
	gate, err := f.output.gate(ids)
	if err != nil {
		return nil, err
	}
	options := suite.Options{Bench: bench.Options{MaxWait: f.maxWait}}
	if options.Open, options.Jobs, err = f.opener(e, f.jobs); err != nil {
		return nil, err
	}
	if options.Earlier, err = f.earlier(e); err != nil {
		return nil, err
	}
	var inputs []string
	if f.resume {
		inputs = []string{latestReport(f.output.out.path)}
	}
	if err := f.output.prepare(inputs...); err != nil {
		return nil, err
	}
	if err := suite.PrepareFormat(f.format); err != nil {
		return nil, err
	}
	line := newProgress(cmd.ErrOrStderr())
	options.Progress = func(p suite.Progress) { line.show(p.String()) }
	options.Started = func(info device.Info) {
		if info.RealTime() {
			cmd.PrintErrln(forecast(e, plan, info, options))
		}
	}
	report, err := plan.Run(cmd.Context(), options)
	line.clear()
	if err != nil {
		return nil, err
	}
	if report.Device.Name == "" && f.profile != nil {
		report.Device = reports.Device{Name: cmp.Or(f.profile.Name, f.path), Transport: f.profile.Transport}
	}
	report.Tool, report.Selection = version(), f.selection.words()
	report.Rerun = "floorcheck run" + f.words() + flagWords("--features", f.selection.features...)
	for i, q := range report.Requirements {
		report.Requirements[i].FormerID = s.FormerID(q.ID)
	}
	gate.Apply(report)
	return &judgement{report, s}, nil
}

// earlier reads what the run that is resumed has finished.
func (f *runFlags) earlier(e edition.Edition) ([]reports.Scenario, error) {
	if !f.resume {
		return nil, nil
	}
	old, err := reports.Read(latestReport(f.output.out.path))
	if err != nil {
		return nil, fmt.Errorf("--resume: %w", err)
	}
	if rerun := "floorcheck run" + f.words(); old.Edition != e.Catalogue.Edition || old.Release != e.Catalogue.Release || old.Selection != f.selection.words() ||
		old.Tool != version() || !strings.HasPrefix(old.Rerun+" ", rerun+" ") || f.path == "" && strings.Contains(old.Rerun, " --device ") {
		return nil, fmt.Errorf("--resume: the report in %s is of another run: %s %s", f.output.out.path, old.Rerun, old.Selection)
	}
	return old.Scenarios, nil
}

func parseShard(text string) (*reports.Shard, error) {
	if text == "" {
		return nil, nil
	}
	first, second, _ := strings.Cut(text, "/")
	index, err1 := strconv.Atoi(first)
	of, err2 := strconv.Atoi(second)
	if err1 != nil || err2 != nil || index < 1 || index > of || of > 10_000 {
		return nil, fmt.Errorf("--shard is I/N with I from 1 to N and N up to 10000, such as 2/4, not %q", text)
	}
	return &reports.Shard{Index: index, Of: of}, nil
}

// forecast says how long a run in real time will take, by playing it on a virtual clock with the device's values.
func forecast(e edition.Edition, plan *suite.Plan, info device.Info, options suite.Options) string {
	reference, err := e.Device(device.ReferenceOptions{})
	if err != nil {
		return "How long the run will take is not known: " + err.Error()
	}
	wall, longest := plan.Duration(reference, info, options)
	text := fmt.Sprintf("%d scenarios in real time will take about %v", len(plan.Scenarios), max(wall.Round(time.Second), time.Second))
	if info.ActDelay > 0 {
		text += ", and the time that control takes"
	}
	text += ".\nA device with faults can take many times as long: each fault is traced by further plays."
	if longest > 5*time.Minute {
		text += "\n--max-wait leaves out the longest waits."
	}
	return text
}

package cli

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
)

// outputFlags say where a report goes and what the gate makes of it.
type outputFlags struct {
	out                     outDir
	knownFailures, baseline string
	toWrite                 knownList
	strict, verbose         bool
	// ownBaseline is the baseline, if it is the report.json in --out.
	ownBaseline *reports.Report
}

func (f *outputFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.out.path, "out", "floorcheck-out", "write the reports to `DIR`")
	flags.StringVar(&f.knownFailures, "known-failures", "", "let the failures listed in `FILE` through")
	flags.StringVar(&f.toWrite.path, "write-known-failures", "", "list what failed in `FILE`, keeping its reasons and comments")
	flags.StringVar(&f.baseline, "baseline", "", "fail only on what is worse than in `REPORT`")
	flags.BoolVar(&f.strict, "strict", false, "fail on a warning")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show every requirement")
}

// gate reads the gate's files; ids are the requirements that a known failure may name.
func (f *outputFlags) gate(ids []string) (gate reports.Gate, err error) {
	gate.Strict = f.strict
	if f.baseline != "" {
		if f.out.holds(newReportJSON, f.baseline) {
			return gate, fmt.Errorf("--baseline: this run would replace %s; to accept it, move it to %s", f.baseline, filepath.Join(f.out.path, reportJSON))
		}
		if gate.Baseline, err = reports.Read(f.baseline); err != nil {
			return gate, err
		}
		if f.out.holds(reportJSON, f.baseline) {
			f.ownBaseline = gate.Baseline
		}
	}
	if f.knownFailures != "" {
		if gate.Known, err = reports.ReadKnownFailures(f.knownFailures, ids); err != nil {
			return gate, err
		}
	}
	return gate, f.toWrite.read(gate, ids)
}

// prepare readies --out before anything is judged, and so a run that is killed leaves no earlier one's reports.
func (f *outputFlags) prepare(inputs ...string) error {
	if err := checkWritable(f.out.path, reports.Files()...); err != nil {
		return fmt.Errorf("--out: %w", err)
	}
	f.out.inputs = slices.Concat(inputs, []string{f.baseline})
	return f.out.removeReports()
}

// deliver shows a report and writes it, and ends the command with its exit code. It comes after prepare.
func (f *outputFlags) deliver(w io.Writer, report *reports.Report) error {
	jsonName := reportJSON
	if f.ownBaseline != nil && !mayReplace(report, f.ownBaseline) {
		jsonName = newReportJSON
		report.Gate.Notes = append(report.Gate.Notes, fmt.Sprintf("%s is the baseline, and stays as it was. This run is in %s.", reportJSON, newReportJSON))
	}
	// The terminal comes first, so that a full disk does not lose the verdicts.
	shown := reports.Terminal(w, report, reports.TerminalOptions{Color: inColor(w), Verbose: f.verbose})
	if err := f.out.write(report, jsonName); err != nil {
		return lateError{fmt.Errorf("--out: %w", err)}
	}
	_, _ = fmt.Fprintf(w, "Reports are in %s\n", textfile.Printable(f.out.path))
	if err := cmp.Or(f.toWrite.write(w, report, f.strict), shown); err != nil {
		return lateError{err}
	}
	if code := report.ExitCode(); code != 0 {
		return exitCode(code)
	}
	return nil
}

// mayReplace reports whether a run passed, and has each verdict of the baseline or a better one.
func mayReplace(report, baseline *reports.Report) bool {
	c := reports.Compare(baseline, report)
	return report.ExitCode() == 0 && len(c.Worse) == 0 && !slices.ContainsFunc(c.Other, func(change reports.Change) bool { return change.Old != "" })
}

package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/floorcheck/floorcheck/reports"
)

const (
	reportJSON = "report.json"
	// newReportJSON is the run's own report.json, where that name is taken by a baseline which stays.
	newReportJSON = "report.new.json"
)

// outDir is the folder of --out.
type outDir struct {
	path string
	// inputs are the files that the command reads, or folders with a report.json. None is ever removed.
	inputs []string
}

// reportIn is the file that reports.Read takes for path.
func reportIn(path string) string {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.Join(path, reportJSON)
	}
	return path
}

// latestReport is reportIn, but passes over a baseline that the last run left in place.
func latestReport(path string) string {
	path = reportIn(path)
	newer := filepath.Join(filepath.Dir(path), newReportJSON)
	if _, err := os.Stat(newer); err == nil && filepath.Base(path) == reportJSON {
		return newer
	}
	return path
}

func latestReports(paths []string) []string {
	latest := make([]string, len(paths))
	for i, path := range paths {
		latest[i] = latestReport(path)
	}
	return latest
}

// holds reports whether the folder's file of that name is one of paths, however they are spelt or linked.
func (d outDir) holds(name string, paths ...string) bool {
	own, err := os.Stat(filepath.Join(d.path, name))
	return err == nil && slices.ContainsFunc(paths, func(path string) bool {
		other, err := os.Stat(reportIn(path))
		return err == nil && os.SameFile(own, other)
	})
}

// removeReports removes what an earlier run wrote.
func (d outDir) removeReports() error {
	if d.holds(newReportJSON, d.inputs...) {
		// The report.json beside it is a baseline.
		d.inputs = append(slices.Clip(d.inputs), d.path)
	}
	var errs []error
	for _, name := range append([]string{newReportJSON}, reports.Files()...) {
		path := filepath.Join(d.path, name)
		if info, err := os.Lstat(path); err == nil && !info.IsDir() && !d.holds(name, d.inputs...) {
			errs = append(errs, os.Remove(path))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return fmt.Errorf("--out: an earlier run's reports are still there: %w", err)
	}
	return nil
}

// checkWritable makes dir, and tries whether files of those names could be put there.
func checkWritable(dir string, names ...string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, name := range names {
		if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder", filepath.Join(dir, name))
		}
	}
	trial, err := os.CreateTemp(dir, ".floorcheck")
	if err == nil {
		// An empty file fits on a full disk.
		_, err = trial.WriteString("trial")
		err = errors.Join(err, trial.Close(), os.Remove(trial.Name()))
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write in %s: %w", dir, cause.Err)
	}
	return err
}

// write puts the reports in the folder, with report.json under jsonName. It leaves out any other that is an input.
func (d outDir) write(report *reports.Report, jsonName string) error {
	drafts, err := os.MkdirTemp(d.path, ".floorcheck")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(drafts) }()
	if err := reports.Write(drafts, report); err != nil {
		return err
	}
	for _, name := range reports.Files() {
		to := name
		if name == reportJSON {
			to = jsonName
		} else if d.holds(name, d.inputs...) {
			continue
		}
		if err := os.Rename(filepath.Join(drafts, name), filepath.Join(d.path, to)); err != nil {
			return err
		}
	}
	if jsonName == reportJSON && d.holds(newReportJSON, d.inputs...) {
		// It was resumed or merged, and would pass for the later of the two.
		return os.Remove(filepath.Join(d.path, newReportJSON))
	}
	return nil
}

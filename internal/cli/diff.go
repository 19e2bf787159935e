package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/diff"
	"github.com/floorcheck/floorcheck/internal/command/explore/callsearch"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

func newDiffCommand() *cobra.Command {
	var verbose bool
	var mode string
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two editions, or between two reports",
		Long: `For two editions or overlay files: the requirements added, removed and changed, and
the scenarios of NEW that a device of OLD fails, each with its shortest trace; and,
off-network, which findings of "explore --protocol" the change mends and which it brings.
For two reports (a report.json or its folder): the verdicts that differ.
A difference is no error: to fail on one, give run a --baseline.`,
		Example: `  floorcheck diff r13-inactivity r13-candidate
  floorcheck diff r13-taken r18
  floorcheck diff r13-candidate my-change.yaml
  floorcheck diff last-week/report.json floorcheck-out`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if isReport(args[0]) || isReport(args[1]) {
				return diffReports(cmd, args, verbose)
			}
			return diffEditions(cmd, args[0], args[1], mode)
		},
	}
	cmd.Flags().BoolVarP(&verbose, "verbose", "v", false, "cut no list short")
	cmd.Flags().StringVar(&mode, "mode", "", "compare the editions of `MODE`, where neither name tells it")
	return cmd
}

func isReport(name string) bool {
	if _, isEdition := textfile.Match(name, spec.Editions("")); isEdition {
		return false
	}
	info, err := os.Stat(name)
	return err == nil && info.IsDir() || strings.EqualFold(filepath.Ext(name), ".json")
}

func diffReports(cmd *cobra.Command, paths []string, verbose bool) error {
	var both [2]*reports.Report
	for i, path := range paths {
		var err error
		if reportIn(path) != path {
			path = latestReport(path)
		}
		if both[i], err = reports.Read(path); err != nil {
			return err
		}
	}
	out := cmd.OutOrStdout()
	return reports.Compare(both[0], both[1]).Terminal(out, reports.TerminalOptions{Color: inColor(out), Verbose: verbose})
}

// loadPair reads two editions of one mode. One that every mode has follows the other.
func loadPair(oldName, newName string, mode device.Mode) (older, newer edition.Edition, err error) {
	if older, err = edition.Load(oldName, mode); err == nil {
		newer, err = edition.Load(newName, mode)
	}
	if err != nil || older.Mode() == newer.Mode() {
		return older, newer, err
	}
	if fitting, err := edition.Load(oldName, newer.Mode()); err == nil {
		return fitting, newer, nil
	}
	if fitting, err := edition.Load(newName, older.Mode()); err == nil {
		return older, fitting, nil
	}
	return older, newer, fmt.Errorf("%s is %s and %s is %s: they share no procedure", oldName, older.Mode(), newName, newer.Mode())
}

func diffEditions(cmd *cobra.Command, oldName, newName, modeName string) error {
	mode, err := parseMode(modeName)
	if err != nil {
		return err
	}
	older, newer, err := loadPair(oldName, newName, mode)
	if err != nil {
		return err
	}
	s, err := loadSuite(newer, "")
	if err != nil {
		return err
	}
	c, err := diff.Between(cmd.Context(), older, newer, s)
	if err != nil {
		return err
	}
	if err := c.Print(cmd.OutOrStdout()); err != nil || newer.Mode() != device.OffNetwork {
		return err
	}
	calls, err := callsearch.Between(cmd.Context(), older.Table, newer.Table)
	if err != nil {
		return cutShort(cmd, err)
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), "\n", calls)
	return err
}

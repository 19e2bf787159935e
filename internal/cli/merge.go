package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

func newMergeCommand() *cobra.Command {
	var f outputFlags
	cmd := &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Join the reports of a run's shards",
		Long: `Join the reports of all the shards of one run into those that the whole run
would have written, and exit as it would have. A REPORT is a report.json or its
folder. A cause and its consequences may lie in different shards, so the gate
belongs here and not on the shards.`,
		Example: "  floorcheck merge shards/* --out floorcheck-out --known-failures known-failures.txt",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(cmd *cobra.Command, paths []string) error { return merge(cmd.OutOrStdout(), paths, &f) },
	}
	f.addTo(cmd)
	return cmd
}

func merge(out io.Writer, paths []string, f *outputFlags) error {
	paths = latestReports(paths)
	shards := make([]*reports.Report, len(paths))
	for i, path := range paths {
		var err error
		if shards[i], err = reports.Read(path); err != nil {
			return err
		}
		if shards[i].Shard == nil {
			return fmt.Errorf("%s: not a shard: it was run without --shard", path)
		}
	}
	whole, err := reports.Merge(shards)
	if err != nil {
		return err
	}
	var ids []string
	for _, q := range whole.Requirements {
		if ids = append(ids, q.ID); q.FormerID != "" {
			ids = append(ids, q.FormerID)
		}
	}
	// A known failure may name what this run did not select. An overlay's edition can't be loaded here.
	if slices.Contains(spec.Editions(""), whole.Edition) {
		all, err := suite.IDsIn(whole.Mode, whole.Edition)
		if err != nil {
			return err
		}
		ids = append(ids, all...)
	}
	gate, err := f.gate(ids)
	if err != nil {
		return err
	}
	if err := f.prepare(paths...); err != nil {
		return err
	}
	gate.Apply(whole)
	return f.deliver(out, whole)
}

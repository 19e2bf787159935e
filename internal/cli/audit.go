package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/command/audit"
)

const (
	defaultDevices = 50
	maxSample      = 100_000
)

type auditFlags struct {
	editions        editionFlags
	selection       selectionFlags
	faults, sample  int
	seed            uint64
	verbose, asJSON bool
}

// auditResult is either kind of audit.
type auditResult interface {
	Print(w io.Writer, verbose bool) error
}

func newAuditCommand() *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Seed faults into the reference and show which the suite catches",
		Long: `Derive every fault from the reference's table, and run the suite on each, wire-only
and with state and notifications. For a fault that survives, search for inputs that
tell it from the true machine: if there are any the suite has a hole, which is
printed, and the exit code is 1.

With --faults N, seed N faults of different clauses at once, wire-only, and count how
many are named and how many right clauses fail. With 2, also try whether the second
gets past a gate that knows the first. The exit code is 1 if a figure falls short.`,
		Example: `  floorcheck audit --only 7.2.3.6.7 --verbose
  floorcheck audit --faults 6 --sample 20 --seed 7`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.editions.addTo(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.selection.only, "only", nil, "seed only the faults of these `CLAUSES` or IDs, between commas")
	flags.StringArrayVar(&f.selection.features, "features", nil, "audit your own features in `DIR`, not the built-in ones (repeatable)")
	flags.IntVar(&f.faults, "faults", 1, "seed `N` faults at once")
	flags.IntVar(&f.sample, "sample", 0, fmt.Sprintf("try `N` devices, drawn at random (default: every single fault, or %d with --faults)", defaultDevices))
	flags.Uint64Var(&f.seed, "seed", 1, "draw the sample from seed `N`")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show what became of every fault")
	flags.BoolVar(&f.asJSON, "json", false, "print the result as JSON")
	return cmd
}

func (f *auditFlags) run(cmd *cobra.Command) error {
	if f.faults < 1 {
		return fmt.Errorf("--faults is 1 or more, not %d", f.faults)
	}
	if cmd.Flags().Changed("sample") && (f.sample < 1 || f.sample > maxSample) {
		return fmt.Errorf("--sample is from 1 to %d, not %d", maxSample, f.sample)
	}
	// Millions of short plays leave much garbage and little that lives.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	line := newProgress(cmd.ErrOrStderr())
	result, short, err := f.audit(cmd, line)
	line.clear()
	if cmd.Context().Err() != nil {
		cmd.PrintErrln("The audit was interrupted.")
		return exitCode(exitNotJudged)
	}
	switch {
	case err != nil:
	case f.asJSON:
		err = json.NewEncoder(cmd.OutOrStdout()).Encode(result)
	default:
		err = result.Print(cmd.OutOrStdout(), f.verbose)
	}
	if err == nil && short {
		return exitCode(exitFailed)
	}
	return err
}

// audit also reports whether the suite falls short.
func (f *auditFlags) audit(cmd *cobra.Command, line *progress) (auditResult, bool, error) {
	e, err := f.editions.load()
	if err != nil {
		return nil, false, err
	}
	s, err := loadSuite(e, f.selection.features...)
	if err != nil {
		return nil, false, err
	}
	faults := slices.DeleteFunc(audit.Faults(e), func(fault audit.Fault) bool { return !f.selection.names(fault.ID) })
	if len(faults) == 0 {
		return nil, false, errors.New("the selection is empty: --only names no fault (floorcheck list faults shows them)")
	}
	if f.faults > 1 {
		sample := audit.Sample{Faults: f.faults, Devices: cmp.Or(f.sample, defaultDevices), Seed: f.seed}
		result, err := audit.RunMany(cmd.Context(), e, s, faults, sample, line.count("devices"))
		return result, err == nil && len(result.Shortfalls()) > 0, err
	}
	if f.sample > 0 && f.sample < len(faults) {
		rand.New(rand.NewPCG(f.seed, 0)).Shuffle(len(faults), func(i, j int) { faults[i], faults[j] = faults[j], faults[i] })
		faults = faults[:f.sample]
	}
	result, err := audit.Run(cmd.Context(), e, s, faults, line.count("faults"))
	if err != nil {
		return nil, false, err
	}
	wire, extras := result.Tallies()
	return result, wire.Holes+extras.Holes > 0, nil
}

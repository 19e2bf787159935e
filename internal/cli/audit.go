package cli

import (
	"encoding/json"
	"errors"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/audit"
)

func newAuditCommand() *cobra.Command {
	var editions editionFlags
	var selection selectionFlags
	var verbose, asJSON bool
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Seed faults into the reference and show which the suite catches",
		Long: `Derive every fault from the reference's table, and run the suite on each, wire-only
and with state and notifications. For a fault that survives, search for inputs that
tell it from the true machine: if there are any the suite has a hole, which is
printed, and the exit code is 1.`,
		Example: "  floorcheck audit --only 7.2.3.6.7 --verbose",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			e, err := editions.load()
			if err != nil {
				return err
			}
			s, err := loadSuite(e, selection.features...)
			if err != nil {
				return err
			}
			faults := slices.DeleteFunc(fsm.Faults(e.Table), func(f fsm.Fault) bool { return !selection.names(f.ID) })
			if len(faults) == 0 {
				return errors.New("the selection is empty: --only names no fault (floorcheck list faults shows them)")
			}
			// Millions of short plays leave much garbage and little that lives.
			defer debug.SetGCPercent(debug.SetGCPercent(400))
			line := newProgress(cmd.ErrOrStderr())
			result, err := audit.Run(cmd.Context(), e, s, faults, line.count("faults"))
			line.clear()
			if cmd.Context().Err() != nil {
				cmd.PrintErrln("The audit was interrupted.")
				return exitCode(exitNotJudged)
			}
			switch {
			case err != nil:
			case asJSON:
				err = json.NewEncoder(cmd.OutOrStdout()).Encode(result)
			default:
				err = result.Print(cmd.OutOrStdout(), verbose)
			}
			if err != nil {
				return err
			}
			if wire, extras := result.Tallies(); wire.Holes+extras.Holes > 0 {
				return exitCode(exitFailed)
			}
			return nil
		},
	}
	editions.addTo(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&selection.only, "only", nil, "seed only the faults of these `CLAUSES` or IDs, between commas")
	flags.StringArrayVar(&selection.features, "features", nil, "audit your own features in `DIR`, not the built-in ones (repeatable)")
	flags.BoolVarP(&verbose, "verbose", "v", false, "show what became of every fault")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	return cmd
}

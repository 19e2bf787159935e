package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// givenFlags returns every value of each flag, in order. cobra keeps only the last, and stops at a wrong one.
func givenFlags(cmd *cobra.Command, args []string) map[string][]string {
	flags := pflag.NewFlagSet(cmd.Name(), pflag.ContinueOnError)
	flags.AddFlagSet(cmd.Flags())
	flags.SetOutput(io.Discard)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	given := map[string][]string{}
	// What is wrong here is cobra's to report.
	_ = flags.ParseAll(args, func(flag *pflag.Flag, value string) error {
		given[flag.Name] = append(given[flag.Name], value)
		return nil
	})
	return given
}

// refuseDroppedFlags refuses different values for a flag that holds only one.
func refuseDroppedFlags(cmd *cobra.Command, args []string) (err error) {
	given := givenFlags(cmd, args)
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		_, repeatable := flag.Value.(pflag.SliceValue)
		if values := slices.Compact(given[flag.Name]); !repeatable && len(values) > 1 {
			err = fmt.Errorf("--%s takes one value, but is given both %q and %q", flag.Name, values[0], values[1])
		}
	})
	return err
}

package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/doctor"
)

func newDoctorCommand() *cobra.Command {
	var path string
	var maxWait time.Duration
	cmd := &cobra.Command{
		Use:   "doctor --device FILE",
		Short: "Find out why a device cannot be reached, and measure its timers",
		Long: `Go step by step: control answers, packets arrive, they decode, the device hears
floorcheck, and its timers are the profile's. The first step that fails says
what to change, and the exit code is then 1.

For a server the steps are: control answers, a call is set up, a request is
granted, packets reach each participant, media is forwarded, and the timers.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if maxWait <= 0 {
				return fmt.Errorf("--max-wait cannot be %v", maxWait)
			}
			profile, err := device.LoadProfile(path)
			if err != nil {
				return err
			}
			printUEValues(cmd.OutOrStdout(), profile)
			switch doctor.Run(cmd.Context(), profile, maxWait, cmd.OutOrStdout()) {
			case doctor.Failed:
				return exitCode(exitFailed)
			case doctor.Unknown:
				return exitCode(exitNotJudged)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&path, "device", "", "examine the device of profile `FILE`")
	cmd.Flags().DurationVar(&maxWait, "max-wait", 10*time.Second, "measure no timer that is longer than `TIME`")
	_ = cmd.MarkFlagRequired("device") // the flag is there
	return cmd
}

package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/load"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/reports"
)

func newLoadCommand() *cobra.Command {
	var path string
	var asJSON bool
	var options load.Options
	cmd := &cobra.Command{
		Use:   "load --device FILE",
		Short: "Run many calls at once on a floor control server",
		Long: `Run many calls at once on a server that is reached over UDP, each through an
adapter process or connection of its own. Users ask for the floor, talk, release,
queue and withdraw at random. In every call, one user must talk at a time, each
request be answered, the queue be served in order, and nobody be heard without
permission. The time from request to grant is given as percentiles.

If floorcheck itself cannot keep up, the run is inconclusive.`,
		Example: "  floorcheck load --device my-server.yaml --calls 100 --users 4 --duration 1m",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			profile, err := device.LoadProfile(path)
			if err != nil {
				return err
			}
			if profile.Mode != device.Server || profile.Transport != protocol.UDP {
				return fmt.Errorf(`%s: a load needs "mode: server" and "transport: udp", not %s and %s`, path, profile.Mode, profile.Transport)
			}
			if _, overSIP := profile.SIP(); overSIP {
				return fmt.Errorf("%s: a load makes up its users and groups, so it needs an adapter and cannot go over SIP", path)
			}
			progress := newProgress(cmd.ErrOrStderr())
			options.Progress = progress.show
			options.Open = func(ctx context.Context) (device.Device, error) { return device.Open(ctx, profile) }
			report, err := load.Run(cmd.Context(), options)
			if progress.clear(); err != nil {
				return err
			}
			if asJSON {
				out := json.NewEncoder(cmd.OutOrStdout())
				out.SetIndent("", "  ")
				err = out.Encode(report)
			} else {
				err = report.Print(cmd.OutOrStdout())
			}
			switch {
			case err != nil || report.Verdict == reports.Pass:
				return err
			case report.Verdict == reports.Fail:
				return exitCode(exitFailed)
			}
			return exitCode(exitNotJudged)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&path, "device", "", "load the server of profile `FILE`")
	flags.IntVar(&options.Calls, "calls", 10, fmt.Sprintf("run `N` calls at once, up to %d", load.MaxCalls))
	flags.IntVar(&options.Users, "users", 4, fmt.Sprintf("have `N` users in each call, from 2 to %d", load.MaxUsers))
	flags.DurationVar(&options.Duration, "duration", 30*time.Second, fmt.Sprintf("go on for `TIME` once all calls are up, from 1s to %.0fh", load.MaxDuration.Hours()))
	flags.Uint64Var(&options.Seed, "seed", 1, "make the random choices from `N`")
	flags.BoolVar(&asJSON, "json", false, "print the result as JSON")
	_ = cmd.MarkFlagRequired("device") // the flag is there
	return cmd
}

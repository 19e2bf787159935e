package cli

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/check"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/spec"
)

const longestCheckDelay = 5 * time.Second

var errCaptureOfServer = errors.New(`check judges participants, not a server; a capture of a server's call is "--mode on-network"`)

type checkFlags struct {
	outputFlags
	profile, edition, mode string
	delay                  time.Duration
	lossless               bool
}

func newCheckCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check CAPTURE...",
		Short: "Judge the participants in a recorded capture",
		Long: `Find the calls in a capture, on any port, and judge each floor participant by
what it sent. A CAPTURE is pcap or pcapng, gzipped or not, or - for standard
input; several are merged by time. What a lost packet would explain is a
warning, and what the capture does not show is never a pass.`,
		Example: `  floorcheck check field-test.pcapng
  floorcheck check --lossless --device radio.yaml bench-a.pcap bench-b.pcap.gz`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.check,
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.profile, "device", "", "take timers, counters, tolerance and keys from the profile `FILE`")
	flags.StringVar(&f.edition, "edition", "", "judge by edition `NAME`, or by an overlay file")
	flags.StringVar(&f.mode, "mode", "", "take every call to be `MODE`, off-network or on-network")
	flags.DurationVar(&f.delay, "delay", 0, "the longest `TIME` from a packet to its answer, as captured (default 400ms)")
	flags.BoolVar(&f.lossless, "lossless", false, "no packet was lost, on the way or by the capture: fail what loss would explain")
	return cmd
}

func (f *checkFlags) check(cmd *cobra.Command, paths []string) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	var ids []string
	if f.knownFailures != "" || f.toWrite.path != "" {
		// Which mode a capture holds is not known until it is read.
		for _, mode := range registry.ParticipantModes() {
			more, err := suite.IDsIn(mode, spec.Editions(mode)...)
			if ids = append(ids, more...); err != nil {
				return err
			}
		}
	}
	gate, err := f.gate(ids)
	if err != nil {
		return err
	}
	from, err := capture.Open(paths, cmd.InOrStdin())
	if err != nil {
		return err
	}
	defer from.Close()
	if err := f.prepare(paths...); err != nil {
		return err
	}
	report, err := check.Run(cmd.Context(), from, options)
	if err != nil {
		return err
	}
	report.Tool = version()
	gate.Apply(report)
	return f.deliver(cmd.OutOrStdout(), report)
}

func (f *checkFlags) options() (o check.Options, err error) {
	if f.delay < 0 || f.delay > longestCheckDelay {
		return o, fmt.Errorf("--delay is from 0 to %s, not %s", longestCheckDelay, f.delay)
	}
	o = check.Options{Delay: f.delay, Lossless: f.lossless}
	if o.Mode, err = parseMode(f.mode); err != nil {
		return o, err
	}
	if o.Mode == device.Server {
		return o, fmt.Errorf("--mode: %w", errCaptureOfServer)
	}
	name, named := f.edition, "--edition"
	if f.profile != "" {
		profile, err := device.LoadProfile(f.profile)
		if err != nil {
			return o, err
		}
		if profile.Mode == device.Server {
			return o, fmt.Errorf("%s is a server's profile: %w", f.profile, errCaptureOfServer)
		}
		if name == "" {
			name, named = editionOf(profile), profile.EditionAt
		}
		stated := profile.Stated()
		o.Stated, o.Tolerance, o.Keys, o.Release = &stated, profile.Tolerance, profile.Keys(), profile.Release
	}
	if name != "" {
		if o.Editions, err = editionsNamed(name, o.Mode); err != nil {
			return o, fmt.Errorf("%s: %w", named, err)
		}
	}
	return o, nil
}

// editionsNamed is the edition of that name and, unless the mode is given, any other mode's of the same name.
func editionsNamed(name string, mode device.Mode) ([]edition.Edition, error) {
	first, err := edition.Load(name, mode)
	if err != nil {
		return nil, err
	}
	if first.Server != nil {
		return nil, fmt.Errorf("%s is a server's overlay: %w", name, errCaptureOfServer)
	}
	editions := []edition.Edition{first}
	if other := device.OnNetwork; mode == "" && first.Mode() != other && slices.Contains(spec.Editions(string(other)), first.Catalogue.Edition) {
		second, err := edition.Load(name, other)
		if err != nil {
			return nil, err
		}
		editions = append(editions, second)
	}
	return editions, nil
}

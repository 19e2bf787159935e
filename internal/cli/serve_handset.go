package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve/standin"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// handsetFlags make "serve" a radio with no adapter.
type handsetFlags struct {
	on, mute         bool
	profile, buttons string
	delay            time.Duration
}

func (f *handsetFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.on, "handset", false, "be a radio with no adapter: the one that --device describes")
	flags.StringVar(&f.profile, "device", "", "with --handset, take the radio's addresses, timers and keys from the profile `FILE`")
	flags.StringVar(&f.buttons, "buttons", "", "with --handset, take \"floorcheck button\" at the Unix socket `PATH`")
	flags.DurationVar(&f.delay, "delay", 0, "with --handset, hold back each packet for `TIME`, in both directions")
	flags.BoolVar(&f.mute, "mute", false, "with --handset, send nothing")
	cmd.MarkFlagsRequiredTogether("handset", "device")
	cmd.MarkFlagsMutuallyExclusive("handset", "listen")
	cmd.MarkFlagsMutuallyExclusive("handset", "mode")
}

func (f *handsetFlags) serve(cmd *cobra.Command, reference device.ReferenceOptions) error {
	switch {
	case !f.on:
		return errors.New("--device, --buttons, --delay and --mute go with --handset")
	case f.delay < 0:
		return fmt.Errorf("--delay cannot be %v", f.delay)
	}
	profile, err := device.LoadProfile(f.profile)
	if err != nil {
		return err
	}
	if profile.Mode == device.Server {
		return fmt.Errorf(`%s is a server's profile, and --handset is a radio: the reference server is "floorcheck serve --mode server"`, f.profile)
	}
	plan, _ := profile.Air()
	if !plan.Remote.IsValid() || !plan.Local.IsValid() {
		return fmt.Errorf(`%s: the stand-in needs the profile of a radio, with "device" and "listen" under "addresses"`, f.profile)
	}
	name := cmp.Or(reference.Edition, profile.Edition, wording.Either(reference.Release != 0, registry.Latest, ""))
	e, err := loadForRelease(name, profile.Mode, reference.Release)
	if err != nil {
		return err
	}
	config, defaults := profile.Values(), device.DefaultConfig(profile.Mode)
	config.SSRC, config.UserID = cmp.Or(config.SSRC, defaults.SSRC), cmp.Or(config.UserID, defaults.UserID)
	reference.Config, reference.WireOnly, reference.Release = &config, true, cmp.Or(reference.Release, profile.Release)
	options := standin.Options{Plan: plan.Reversed(), Delay: f.delay, Mute: f.mute, Ready: func() { cmd.PrintErrln("the radio is on at", plan.Remote) }}
	if options.Reference, err = e.Reference(reference); err != nil {
		return err
	}
	if f.buttons != "" {
		if options.Buttons, err = listenForButtons(f.buttons); err != nil {
			return fmt.Errorf("--buttons: %w", err)
		}
		defer func() { _ = options.Buttons.Close() }()
	}
	return standin.Run(cmd.Context(), options)
}

// listenForButtons replaces the socket that a stand-in which was killed has left.
func listenForButtons(path string) (net.Listener, error) {
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSocket != 0 {
		if conn, err := net.Dial("unix", path); err == nil {
			_ = conn.Close()
		} else if errors.Is(err, syscall.ECONNREFUSED) {
			_ = os.Remove(path) // if it stays, Listen says so
		}
	}
	return net.Listen("unix", path)
}

func newButtonCommand() *cobra.Command {
	var slow time.Duration
	cmd := &cobra.Command{
		Use:   "button SOCKET OPERATION [VALUE...]",
		Short: `Work a button of the stand-in radio of "serve --handset"`,
		Long: `Work a button of the stand-in radio, as slowly as adb or a serial tool would.
The operations are press [PRIORITY], release, call [TYPE [INDICATOR]],
join [TYPE [INDICATOR]], hangup, cancel and queue_position.`,
		Example: "  floorcheck button radio.sock press",
		Args:    cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			time.Sleep(slow / 2)
			defer time.Sleep(slow / 2)
			return standin.Push(cmd.Context(), args[0], args[1:])
		},
	}
	cmd.Flags().DurationVar(&slow, "slow", 200*time.Millisecond, "take `TIME`: half of it before the button moves, and half after")
	return cmd
}

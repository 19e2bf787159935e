package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/netip"
	"os"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve/standin"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// handsetFlags make "serve" a radio with no adapter.
type handsetFlags struct {
	on, sip, mute    bool
	profile, buttons string
	delay            time.Duration
}

func (f *handsetFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.on, "handset", false, "be a radio with no adapter: the one that --device describes")
	flags.BoolVar(&f.sip, "sip", false, "be the SIP server or client that --device describes")
	flags.StringVar(&f.profile, "device", "", "with --handset or --sip, take addresses, timers and keys from the profile `FILE`")
	flags.StringVar(&f.buttons, "buttons", "", "with --handset, take \"floorcheck button\" at the Unix socket `PATH`")
	flags.DurationVar(&f.delay, "delay", 0, "with --handset, hold back each packet for `TIME`, in both directions")
	flags.BoolVar(&f.mute, "mute", false, "with --handset, send nothing")
	for _, kind := range []string{"handset", "sip"} {
		cmd.MarkFlagsMutuallyExclusive(kind, "listen")
		cmd.MarkFlagsMutuallyExclusive(kind, "mode")
	}
}

func (f *handsetFlags) serve(cmd *cobra.Command, reference device.ReferenceOptions) error {
	switch {
	case !f.on && !f.sip:
		return errors.New("--device, --buttons, --delay and --mute go with --handset or --sip")
	case f.profile == "":
		return errors.New("--handset and --sip need --device, with the profile of the device to be")
	case f.delay < 0:
		return fmt.Errorf("--delay cannot be %v", f.delay)
	}
	profile, err := device.LoadProfile(f.profile)
	if err != nil {
		return err
	}
	signalling, overSIP := profile.SIP()
	switch {
	case f.sip && !overSIP:
		return fmt.Errorf(`%s has no "protocol: sip" under "call_control"; "floorcheck init --mode server --sip" writes a profile that has`, f.profile)
	case f.sip && profile.Mode == device.Server:
		return f.serveServer(cmd, profile, reference)
	case profile.Mode == device.Server:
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
	if overSIP {
		options.SIP, options.Multiplexes = &signalling, e.Catalogue.Base == registry.Latest && cmp.Or(reference.Release, registry.LatestRelease) == registry.LatestRelease
	}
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

func (f *handsetFlags) serveServer(cmd *cobra.Command, profile *device.Profile, reference device.ReferenceOptions) error {
	switch {
	case *f != handsetFlags{sip: true, profile: f.profile}:
		return errors.New("--handset, --buttons, --delay and --mute are for a radio, and the profile is a server's")
	case reference.Release != 0:
		return errReleaseOfServer
	}
	e, err := edition.Load(cmp.Or(reference.Edition, profile.Edition), device.Server)
	if err != nil {
		return err
	}
	config := profile.Values()
	config.SSRC = cmp.Or(config.SSRC, device.DefaultConfig(device.Server).SSRC)
	reference.Config, reference.WireOnly, reference.Edition, reference.ServerTable = &config, true, e.Catalogue.Base, e.Server
	plan, _ := profile.SIP()
	options := standin.ServerOptions{
		Plan: &plan, Lacks: profile.Lacks, NewReference: func() (*device.ReferenceServer, error) { return device.NewReferenceServer(reference) },
		Ready: func(at netip.AddrPort) { cmd.PrintErrln("the server is on at", at) },
	}
	// A wrong flag is told now, and not to each caller.
	if _, err := options.NewReference(); err != nil {
		return err
	}
	return standin.RunServer(cmd.Context(), options)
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
The operations are press [PRIORITY], release, call [TYPE [INDICATOR [IMPLICIT]]],
join [TYPE [INDICATOR]], upgrade [INDICATOR], hangup, cancel and queue_position.
IMPLICIT is true for a call over SIP that asks for the floor.`,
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

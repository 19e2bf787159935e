package cli

import (
	"cmp"
	"errors"
	"fmt"
	"net"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
)

func newServeCommand() *cobra.Command {
	var listen, mode string
	var reference device.ReferenceOptions
	var handset handsetFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Be the reference device, behind the adapter protocol",
		Long: `Be the reference device, behind the adapter protocol: on stdin and stdout, or
with --listen on TCP, where each connection has a device of its own. It runs in
lockstep or on UDP, as each "reset" asks. With --mode server, or when a "reset"
configures that mode, it is the reference floor control server.

With --handset it is a stand-in for a radio, with no adapter: fixed timers, call
set-up, and PTT through "floorcheck button". With --sip it is a stand-in for the
SIP server or the SIP client that the profile describes.`,
		Example: `  floorcheck serve --listen 127.0.0.1:7000
  floorcheck serve --mode server --listen 7000
  floorcheck serve --handset --device radio.yaml --buttons radio.sock
  floorcheck serve --sip --device server.yaml
  echo '{"id":1,"op":"hello","protocol":1}' | floorcheck serve`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if handset != (handsetFlags{}) {
				return handset.serve(cmd, reference)
			}
			var err error
			if reference.Mode, err = parseMode(mode); err != nil {
				return err
			}
			if reference.Release != 0 {
				if reference.Mode == device.Server {
					return errReleaseOfServer
				}
				reference.Edition = cmp.Or(reference.Edition, registry.Latest)
			}
			if reference.Edition != "" {
				e, err := loadForRelease(reference.Edition, reference.Mode, reference.Release)
				if err != nil {
					return err
				}
				// Every mode has the latest edition, so that one leaves the mode open.
				if reference.Edition = e.Catalogue.Base; e.Catalogue.Edition != registry.Latest {
					reference.Mode, reference.Table, reference.ServerTable = e.Mode(), e.Table, e.Server
				}
			}
			newDevice := referenceMaker(reference)
			if listen == "" {
				return serve.Stdio(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), newDevice)
			}
			// A wrong flag is told now, and not to each connection.
			if _, err := newDevice("", ""); err != nil {
				return err
			}
			return serve.Listen(cmd.Context(), listen, newDevice, func(address net.Addr) {
				cmd.PrintErrln("listening on", address)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&listen, "listen", "", "listen on TCP at `HOST:PORT`; a port alone is on loopback")
	flags.StringVar(&mode, "mode", "", "be `MODE`, off-network, on-network or server, whatever the harness configures")
	flags.StringVar(&reference.Edition, "edition", "", "follow edition `NAME` or an overlay file, whatever the harness configures")
	flags.IntVar(&reference.Release, "release", 0, "be a device of release `N`, from 14 to 18, under the edition r18")
	flags.StringVar(&reference.Fault, "fault", "", "have the seeded fault `ID`, or several between commas")
	flags.StringArrayVar(&reference.Variations, "variation", nil, "behave in the legal variation `NAME` (repeatable)")
	flags.BoolVar(&reference.WireOnly, "wire-only", false, "offer neither state nor notifications")
	handset.addTo(cmd)
	return cmd
}

// loadForRelease refuses an edition that knows nothing of the release, if one is given.
func loadForRelease(name string, mode device.Mode, release int) (edition.Edition, error) {
	e, err := edition.Load(name, mode)
	if err == nil && release != 0 && e.Table.Release == 0 {
		err = fmt.Errorf("--release goes with the edition %s, not %s", registry.Latest, name)
	}
	return e, err
}

// referenceMaker takes from the harness the mode and edition that the flags leave open.
func referenceMaker(flags device.ReferenceOptions) serve.NewDevice {
	return func(mode device.Mode, configured string) (serve.Device, error) {
		if mode == "" && configured == "" {
			return greeter(flags)
		}
		options := flags
		options.Mode = cmp.Or(flags.Mode, mode, device.OffNetwork)
		if options.Mode == mode {
			options.Edition = cmp.Or(flags.Edition, configured)
		}
		return newServed(options)
	}
}

var errReleaseOfServer = errors.New("--release is for a participant; the server is of Release 18")

// newServed makes the reference participant or server.
func newServed(options device.ReferenceOptions) (serve.Device, error) {
	switch {
	case options.Mode != device.Server:
		return asServed(device.NewReference(options))
	case options.Release != 0:
		return nil, errReleaseOfServer
	}
	return asServed(device.NewReferenceServer(options))
}

// asServed keeps a nil pointer out of the interface.
func asServed[D serve.Device](d D, err error) (serve.Device, error) {
	if err != nil {
		return nil, err
	}
	return d, nil
}

// greeter is the device that answers "hello": the first that the flags fit, of those they leave open.
// It also offers what it will be able to do if the harness then asks for the latest on-network edition, or for a server.
func greeter(flags device.ReferenceOptions) (serve.Device, error) {
	if flags.Mode == device.Server {
		return newServed(flags)
	}
	participant, err := participantGreeter(flags)
	if flags.Mode != "" {
		return participant, err
	}
	flags.Mode = device.Server
	switch server, serverErr := newServed(flags); {
	case serverErr != nil:
		return participant, err
	case err != nil:
		return server, nil
	case participant.Info().Can.Configure:
		can := participant.Info().Can
		can.AudioCutIn = server.Info().Can.AudioCutIn
		return offering{participant, can}, nil
	}
	return participant, nil
}

func participantGreeter(flags device.ReferenceOptions) (serve.Device, error) {
	latest := flags
	latest.Edition = cmp.Or(flags.Edition, registry.Latest)
	onNetwork := latest
	onNetwork.Mode = cmp.Or(flags.Mode, device.OnNetwork)
	ablest, ablestErr := device.NewReference(onNetwork)

	first, err := device.NewReference(flags)
	if err != nil {
		// A fault or variation may be one that only the latest edition has.
		if other, otherErr := device.NewReference(latest); otherErr == nil {
			first = other
		} else if first = ablest; ablestErr != nil || flags.Edition != registry.Latest {
			return nil, err
		}
	}
	if ablestErr != nil || !first.Info().Can.Configure {
		return first, nil
	}
	return offering{first, ablest.Info().Can}, nil
}

// offering is a device that announces other capabilities than its own.
type offering struct {
	serve.Device
	can device.Capabilities
}

func (o offering) Info() device.Info {
	info := o.Device.Info()
	info.Can = o.can
	return info
}

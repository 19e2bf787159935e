package cli

import (
	"cmp"
	"net"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/serve"
	"github.com/floorcheck/floorcheck/internal/edition"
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
lockstep or on UDP, as each "reset" asks.

With --handset it is a stand-in for a radio, with no adapter: fixed timers, call
set-up, and PTT through "floorcheck button".`,
		Example: `  floorcheck serve --listen 127.0.0.1:7000
  floorcheck serve --handset --device radio.yaml --buttons radio.sock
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
			if reference.Edition != "" {
				e, err := edition.Load(reference.Edition, reference.Mode)
				if err != nil {
					return err
				}
				reference.Mode, reference.Edition, reference.Table = e.Mode(), e.Catalogue.Base, e.Table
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
	flags.StringVar(&mode, "mode", "", "be `MODE`, off-network or on-network, whatever the harness configures")
	flags.StringVar(&reference.Edition, "edition", "", "follow edition `NAME` or an overlay file, whatever the harness configures")
	flags.StringVar(&reference.Fault, "fault", "", "have the seeded fault `ID`, or several between commas")
	flags.StringArrayVar(&reference.Variations, "variation", nil, "behave in the legal variation `NAME` (repeatable)")
	flags.BoolVar(&reference.WireOnly, "wire-only", false, "offer neither state nor notifications")
	handset.addTo(cmd)
	return cmd
}

// referenceMaker takes from the harness the mode and edition that the flags leave open.
func referenceMaker(flags device.ReferenceOptions) serve.NewDevice {
	return func(mode device.Mode, configured string) (serve.Device, error) {
		options := flags
		options.Mode = cmp.Or(flags.Mode, mode, device.OffNetwork)
		if options.Mode == mode {
			options.Edition = cmp.Or(flags.Edition, configured)
		}
		reference, err := device.NewReference(options)
		if err != nil {
			return nil, err
		}
		return reference, nil
	}
}

package cli

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

//go:embed profiles
var profileParts embed.FS

//go:embed starter/*.yaml starter/*.pcapng starter/python/*.py starter/features
var starterFiles embed.FS

func newInitCommand() *cobra.Command {
	kinds := []string{"adapter", "commands", "operator", "none"}
	var control, mode string
	var starter, overSIP bool
	cmd := &cobra.Command{
		Use:   "init [FILE]",
		Short: "Write a commented device profile",
		Long: `Write a commented device profile to FILE: device.yaml if none is named, and
standard output for -. A file that exists is left alone.

With --starter, FILE is a new folder, "starter" if none is named. It gets
Python adapters for a participant and for a server, each with its profile, a
feature and a sample capture.`,
		Example: "  floorcheck init --control operator radio.yaml\n  floorcheck init --mode server\n  floorcheck init --mode on-network --sip\n  floorcheck init --starter",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if starter {
				return writeStarter(cmd, append(args, "starter")[0])
			}
			kind, ok := textfile.Match(control, kinds)
			if !ok {
				return fmt.Errorf("--control is one of %s, not %q", strings.Join(kinds, ", "), control)
			}
			text, err := profileFor(mode, kind, overSIP)
			if err != nil {
				return err
			}
			path := append(args, "device.yaml")[0]
			if path == "-" {
				_, err = cmd.OutOrStdout().Write(text)
				return err
			}
			if err := writeNew(path, text); err != nil {
				return err
			}
			cmd.PrintErrf("Wrote %s. Edit it, and then: floorcheck doctor --device %s\n", textfile.Printable(path), textfile.Printable(shellWord(path)))
			return nil
		},
	}
	cmd.Flags().StringVar(&control, "control", "adapter", "how PTT is worked: `KIND` is "+strings.Join(kinds, ", "))
	cmd.Flags().BoolVar(&starter, "starter", false, "write a folder of examples that run as they are")
	cmd.Flags().StringVar(&mode, "mode", "", "the device is of `MODE`: off-network (the default), on-network or server")
	cmd.Flags().BoolVar(&overSIP, "sip", false, "the server or on-network client is reached by SIP, with no adapter")
	cmd.MarkFlagsMutuallyExclusive("starter", "control", "sip")
	cmd.MarkFlagsMutuallyExclusive("starter", "mode")
	return cmd
}

// profileFor is the profile of a mode, as --mode spells it, and a kind of control.
func profileFor(modeName, kind string, overSIP bool) ([]byte, error) {
	mode, err := parseMode(modeName)
	switch {
	case err != nil:
		return nil, err
	case overSIP && mode != device.Server && mode != device.OnNetwork:
		return nil, errors.New("--sip goes with --mode server or --mode on-network")
	case overSIP:
		return profileParts.ReadFile("profiles/sip-" + string(mode) + ".yaml")
	case mode == "" || mode == device.OffNetwork:
		return profileText(kind)
	case kind != "adapter":
		return nil, fmt.Errorf("--control %s writes the profile of an off-network radio; --mode %s goes with an adapter", kind, mode)
	}
	return profileParts.ReadFile("profiles/" + string(mode) + ".yaml")
}

func profileText(kind string) ([]byte, error) {
	text, err := profileParts.ReadFile("profiles/" + kind + ".yaml")
	if err != nil || kind == "adapter" {
		return text, err
	}
	radio, err := profileParts.ReadFile("profiles/radio.yaml")
	return append(text, radio...), err
}

func writeNew(path string, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists; name another file, or remove it", path)
	} else if err != nil {
		return err
	}
	_, err = file.Write(text)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// writeStarter makes dir itself, so that nothing is overwritten and all can be taken back.
func writeStarter(cmd *cobra.Command, dir string) error {
	if dir == "-" {
		return errors.New("--starter writes a folder, which cannot go to standard output")
	}
	if err := os.Mkdir(dir, 0o755); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists; name another folder, or remove it", dir)
	} else if err != nil {
		return err
	}
	files, _ := fs.Sub(starterFiles, "starter") // the name is valid
	if err := os.CopyFS(dir, files); err != nil {
		return errors.Join(err, os.RemoveAll(dir))
	}
	cmd.PrintErrf("Wrote %s. Next: floorcheck run --device %s\n", textfile.Printable(dir), textfile.Printable(shellWord(filepath.Join(dir, "python.yaml"))))
	return nil
}

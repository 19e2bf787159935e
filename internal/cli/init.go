package cli

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

//go:embed profiles
var profileParts embed.FS

func newInitCommand() *cobra.Command {
	kinds := []string{"adapter", "commands", "operator", "none"}
	var control string
	cmd := &cobra.Command{
		Use:   "init [FILE]",
		Short: "Write a commented device profile",
		Long: `Write a commented device profile to FILE: device.yaml if none is named, and
standard output for -. A file that exists is left alone.`,
		Example: "  floorcheck init --control operator radio.yaml",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			kind, ok := textfile.Match(control, kinds)
			if !ok {
				return fmt.Errorf("--control is one of %s, not %q", strings.Join(kinds, ", "), control)
			}
			text, err := profileText(kind)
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
	return cmd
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
	return errors.Join(err, file.Close())
}

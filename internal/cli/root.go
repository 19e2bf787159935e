// Package cli is the command line: a file for each command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

// release is set by the linker for an archive's binary.
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); release == "" && ok && info.Main.Version != "" {
		return strings.Trim(info.Main.Version, "()")
	}
	return release
}

// Main runs a command line and returns its exit code.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first Ctrl-C, a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	root := &cobra.Command{
		Use:   "floorcheck",
		Short: "A conformance harness for MCPTT floor control (3GPP TS 24.380)",
		Long: `A conformance harness for MCPTT floor control (3GPP TS 24.380).

Exit codes:
  0  something was judged, and nothing failed or was inconclusive
  1  a requirement failed
  2  the call, the profile or a feature is wrong, or the selection is empty
  3  nothing failed, but something was inconclusive or nothing could be judged`,
		Version: version(), SilenceUsage: true, SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return refuseDroppedFlags(cmd, args) },
	}
	root.AddCommand(
		newRunCommand(),
		newListCommand(),
		newInitCommand(),
		newDoctorCommand(),
		newServeCommand(),
		newButtonCommand(),
		newAuditCommand(),
		newDiffCommand(),
		newMergeCommand(),
		newCheckCommand(),
		newDecodeCommand(),
		newExploreCommand(),
		newLoadCommand(),
	)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	if err == nil {
		return 0
	}
	if !errors.As(err, &lateError{}) {
		err = errors.Join(err, removeReplacedReports(cmd, args))
	}
	prefix := "floorcheck: "
	for line := range strings.Lines(err.Error()) {
		_, _ = fmt.Fprintln(stderr, prefix+textfile.Printable(strings.TrimRight(strings.ReplaceAll(line, "\t", "  "), "\n")))
		prefix = ""
	}
	return exitWrongCall
}

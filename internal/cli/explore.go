package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/command/explore"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

type exploreFlags struct {
	target
	protocolFlags
	out             string
	seed            uint64
	steps           int
	strict, verbose bool
}

func newExploreCommand() *cobra.Command {
	var f exploreFlags
	cmd := &cobra.Command{
		Use:   "explore",
		Short: "Walk a device at random beside the model, or search whole calls for defects of the protocol",
		Long: `Walk a lockstep device at random beside the reference. A difference is shrunk, named by
clause and written as a feature that "run --features" replays. The same seed gives the same walk.
A server is also held to the invariant that no more talk than may.

With --protocol, search whole off-network calls of reference clients for defects of the text itself.

Exits 1 if it finds something, and 3 if it was cut short.`,
		Example: `  floorcheck explore --device my-stack.yaml --seed 7 --steps 500000
  floorcheck explore --fault 7.2.3.7.7/drop-dequeue --wire-only
  floorcheck explore --protocol --edition my-change.yaml
  floorcheck explore --protocol --clients 3 --acts 5 --losses 0`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.target.addTo(cmd)
	f.protocolFlags.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "floorcheck-out", "write what is found under `DIR`")
	flags.Uint64Var(&f.seed, "seed", 1, "make the random choices from `N`")
	flags.IntVar(&f.steps, "steps", 100_000, "take `N` steps; with --protocol, N events of random calls past the bounds")
	flags.BoolVar(&f.strict, "strict", false, "fail on a difference from what is only advised")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "with --protocol, show each finding's trace")
	return cmd
}

func (f *exploreFlags) run(cmd *cobra.Command) error {
	others, reason := []string{"clients", "acts", "losses", "races", "max-states", "replay"}, "needs --protocol"
	if f.protocol {
		others, reason = []string{"device", "fault", "variation", "wire-only", "strict"}, "is for a walk; --protocol runs reference clients"
	}
	for _, name := range others {
		if cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s %s", name, reason)
		}
	}
	if f.steps < 0 || f.steps == 0 && !f.protocol {
		return fmt.Errorf("--steps cannot be %d", f.steps)
	}
	if err := f.readProfile(); err != nil {
		return err
	}
	if f.profile != nil && f.profile.Transport != "lockstep" {
		return fmt.Errorf("a walk needs a device in lockstep, and %s has the transport %s", f.path, f.profile.Transport)
	}
	e, err := f.load()
	if err != nil {
		return err
	}
	if e.Server != nil && (f.protocol || f.strict) {
		return errors.New("a server is walked for what binds, with neither --protocol nor --strict")
	}
	if f.protocol {
		return f.searchCalls(cmd, e)
	}
	return f.walk(cmd, e)
}

func (f *exploreFlags) walk(cmd *cobra.Command, e edition.Edition) error {
	open, _, err := f.opener(e, 1)
	if err != nil {
		return err
	}
	dir, err := freshFolder(f.out, "explore", "walk.feature")
	if err != nil {
		return err
	}
	dev, err := open(cmd.Context())
	if err != nil {
		return cutShort(cmd, err)
	}
	defer func() { _ = dev.Close() }()
	if e.Server != nil {
		return f.walkServer(cmd, e, dev, dir)
	}

	line, began, shown := newProgress(cmd.ErrOrStderr()), time.Now(), time.Now()
	result, err := explore.Walk(cmd.Context(), dev, explore.Options{
		Table: e.Table, Edition: e.Catalogue.Base, Seed: f.seed, Steps: f.steps, Strict: f.strict,
		Progress: func(c explore.Coverage) {
			if time.Since(shown) > 100*time.Millisecond {
				shown = time.Now()
				line.show(fmt.Sprintf("%d of %d steps, %d of %d rows, %d pairs", c.Steps, f.steps, c.Rows, c.AllRows, c.Pairs))
			}
		},
	})
	line.clear()
	if err != nil && cmd.Context().Err() == nil && !errors.Is(err, explore.ErrDeviceLost) {
		return err
	}

	var out strings.Builder
	fmt.Fprintf(&out, "%s (%s, %s), seed %d\n", textfile.Printable(dev.Info().Name), e.Mode(), textfile.Printable(e.Catalogue.Edition), f.seed)
	fmt.Fprintf(&out, "%d steps in %v: %d of %d rows, %d pairs of rows\n",
		result.Steps, time.Since(began).Round(time.Millisecond), result.Rows, result.AllRows, result.Pairs)
	if result.Difference == nil && len(result.Unseen) > 0 {
		out.WriteString("Not reached: " + textfile.Clip(strings.Join(result.Unseen, ", "), 800) + "\n")
	}
	if result.Advice != nil {
		out.WriteString("\nWARN " + describeDifference(result.Advice) + "The rest of the walk kept to what binds; --strict fails on this.\n")
	}
	if result.Difference != nil {
		out.WriteString("\nFAIL " + describeDifference(result.Difference))
	} else if err == nil {
		out.WriteString("No difference in what binds\n")
	}
	if _, err := fmt.Fprint(cmd.OutOrStdout(), out.String()); err != nil {
		return err
	}
	if result.Difference != nil {
		return f.writeFeature(cmd, dir, result.Difference.Feature())
	}
	return cutShort(cmd, err)
}

func describeDifference(d *explore.Difference) string {
	text := textfile.Printable(d.Clause) + fmt.Sprintf(", at step %d", d.Step)
	if len(d.Through) > 0 {
		text += "; reached through " + textfile.Printable(strings.Join(d.Through, ", "))
	}
	text += "\n  " + strings.Join(d.Steps(), "\n  ") + "\n"
	if d.Like != "" {
		text += "The device behaves like the seeded fault " + textfile.Printable(d.Like) + "\n"
	}
	if !d.Repeats {
		text += "The device did otherwise on a second play, so this is not shrunk and may not replay.\n"
	}
	return text
}

func (f *exploreFlags) writeFeature(cmd *cobra.Command, dir, feature string) error {
	path := filepath.Join(dir, "walk.feature")
	if err := os.WriteFile(path, []byte(feature), 0o644); err != nil {
		return fmt.Errorf("--out: %w", err)
	}
	_, _ = fmt.Fprintf(cmd.OutOrStdout(), "\nWritten to %s. To replay it:\n  %s\n",
		textfile.Printable(path), textfile.Printable("floorcheck run"+f.words()+" --features "+shellWord(dir)))
	return exitCode(exitFailed)
}

// freshFolder makes a folder under --out, without the file that an earlier call wrote there.
func freshFolder(out, name, file string) (string, error) {
	dir := filepath.Join(out, name)
	if err := checkWritable(dir); err != nil {
		return "", fmt.Errorf("--out: %w", err)
	}
	if err := os.Remove(filepath.Join(dir, file)); err != nil && !errors.Is(err, os.ErrNotExist) {
		return "", fmt.Errorf("--out: %w", err)
	}
	return dir, nil
}

// cutShort tells why a walk or search did not get to its end, if it did not.
func cutShort(cmd *cobra.Command, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(cmd.Context().Err(), context.Canceled) {
		err = errors.New("interrupted")
	}
	prefix := "INCONCLUSIVE: "
	for line := range strings.Lines(err.Error()) {
		cmd.PrintErrln(prefix + textfile.Printable(strings.TrimSuffix(line, "\n")))
		prefix = "  "
	}
	return exitCode(exitNotJudged)
}

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/explore/callsearch"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

const (
	maxTraceSize = 1 << 20
	mostStates   = 1 << 30
)

// protocolFlags say how far explore --protocol searches.
type protocolFlags struct {
	protocol  bool
	bound     callsearch.Bound
	maxStates int
	replay    string
}

func (f *protocolFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.protocol, "protocol", false, "search whole calls of reference clients")
	flags.IntVar(&f.bound.Clients, "clients", 3, "search only calls of `N` clients, from 2 to 4")
	flags.IntVar(&f.bound.Acts, "acts", 3, "search only calls with up to `N` acts of users")
	flags.IntVar(&f.bound.Losses, "losses", 0, "search only calls with up to `N` lost packets")
	flags.BoolVar(&f.bound.Races, "races", false, "in those calls, let packets arrive in any order")
	flags.IntVar(&f.maxStates, "max-states", callsearch.Usual().MaxStates, "give up on a kind of call at `N` states, of about 150 bytes each")
	flags.StringVar(&f.replay, "replay", "", "play the trace in `FILE`, and say what is wrong at its end")
}

func (f *exploreFlags) searchCalls(cmd *cobra.Command, e edition.Edition) error {
	if e.Mode() != device.OffNetwork {
		return errors.New("--protocol searches off-network calls; an on-network call needs a server, which floorcheck does not model")
	}
	if f.replay != "" {
		return f.replayCall(cmd, e)
	}
	if f.maxStates < 1 || f.maxStates > mostStates {
		return fmt.Errorf("--max-states is from 1 to %d, not %d", mostStates, f.maxStates)
	}
	options := callsearch.Usual()
	options.Seed, options.MaxStates = f.seed, f.maxStates
	if slices.ContainsFunc([]string{"clients", "acts", "losses", "races"}, cmd.Flags().Changed) {
		options.Bounds, options.RandomSteps = []callsearch.Bound{f.bound}, 0
	}
	if cmd.Flags().Changed("steps") {
		options.RandomSteps = f.steps
	}
	dir, err := freshFolder(f.out, "protocol", "findings.md")
	if err != nil {
		return err
	}
	line, done := newProgress(cmd.ErrOrStderr()), 0
	options.Progress = func(callsearch.Extent) {
		done++
		line.count("bounds")(done, len(options.Bounds))
	}
	result, since, err := searchEdition(cmd.Context(), e, options)
	line.clear()
	if cmd.Context().Err() != nil {
		return cutShort(cmd, cmd.Context().Err())
	}
	if err != nil {
		return err
	}
	var out strings.Builder
	for _, finding := range result.Findings {
		out.WriteString(finding.Text(f.verbose) + "\n")
	}
	fmt.Fprintf(&out, "%s%s\n%d findings in %s. Diagrams and traces are in %s\n",
		since, result.Bounds(), len(result.Findings), textfile.Printable(e.Catalogue.Edition), textfile.Printable(dir))
	_, shown := fmt.Fprint(cmd.OutOrStdout(), out.String())
	switch err := cmp.Or(writeFindings(dir, result), shown); {
	case err != nil:
		return err
	case len(result.Findings) > 0:
		return exitCode(exitFailed)
	case !result.Complete():
		return exitCode(exitNotJudged)
	}
	return nil
}

// searchEdition also words, for an edition of a later release, what has become of the findings of Release 13.
func searchEdition(ctx context.Context, e edition.Edition, o callsearch.Options) (result callsearch.Result, since string, err error) {
	if e.Catalogue.Base != registry.Latest {
		result, err = callsearch.Search(ctx, e.Table, o)
		return result, "", err
	}
	r13, err := edition.Load("", e.Mode())
	if err != nil {
		return result, "", err
	}
	change, err := callsearch.Compare(ctx, r13.Table, e.Table, o)
	return change.After, change.Since(r13.Catalogue.Edition) + "\n", err
}

func writeFindings(dir string, result callsearch.Result) error {
	err := os.WriteFile(filepath.Join(dir, "findings.md"), []byte(result.Markdown()), 0o644)
	for _, finding := range result.Findings {
		err = cmp.Or(err, os.WriteFile(filepath.Join(dir, finding.FileName()), []byte(finding.Trace.String()), 0o644))
	}
	if err != nil {
		return fmt.Errorf("--out: %w", err)
	}
	return nil
}

func (f *exploreFlags) replayCall(cmd *cobra.Command, e edition.Edition) error {
	text, err := textfile.Read(f.replay, maxTraceSize)
	if err != nil {
		return err
	}
	findings, err := callsearch.Replay(e.Table, string(text))
	if err != nil {
		return fmt.Errorf("%s: %w", f.replay, err)
	}
	if len(findings) == 0 {
		_, err := fmt.Fprintln(cmd.OutOrStdout(), "The trace plays to its end, and nothing is wrong there that lasts")
		return err
	}
	for i, finding := range findings {
		if _, err := fmt.Fprint(cmd.OutOrStdout(), finding.Text(i == len(findings)-1)); err != nil {
			return err
		}
	}
	return exitCode(exitFailed)
}

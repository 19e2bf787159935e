package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/explore/serverwalk"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

func (f *exploreFlags) walkServer(cmd *cobra.Command, e edition.Edition, dev device.Device, dir string) error {
	line, began, shown := newProgress(cmd.ErrOrStderr()), time.Now(), time.Now()
	result, err := serverwalk.Walk(cmd.Context(), dev, e.Catalogue, f.seed, f.steps, func(steps int) {
		if time.Since(shown) > 100*time.Millisecond {
			shown = time.Now()
			line.show(fmt.Sprintf("%d of %d steps", steps, f.steps))
		}
	})
	if line.clear(); result == nil {
		return err
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s (%s, %s), seed %d\n", textfile.Printable(dev.Info().Name), e.Mode(), textfile.Printable(e.Catalogue.Edition), f.seed)
	fmt.Fprintf(&out, "%d steps in %v: %d of %d branches\n", result.Steps, time.Since(began).Round(time.Millisecond), result.Branches-len(result.Unseen), result.Branches)
	d := result.Difference
	if d != nil {
		fmt.Fprintf(&out, "\nFAIL %s, at step %d\n", d.Clause, d.Step)
		for _, step := range d.Steps() {
			out.WriteString("  " + textfile.Printable(step) + "\n")
		}
	} else if err == nil {
		out.WriteString("Not reached, or only by way of advice: " + textfile.Clip(strings.Join(result.Unseen, ", "), 800) + "\nNo difference in what binds, and no more talked than may\n")
	}
	if _, err := fmt.Fprint(cmd.OutOrStdout(), out.String()); err != nil {
		return err
	}
	if d != nil {
		return f.writeFeature(cmd, dir, d.Feature())
	}
	return cutShort(cmd, err)
}

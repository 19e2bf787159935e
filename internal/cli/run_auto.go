package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// judgeEachEdition is --edition auto. It returns the report of the edition that fits best, the latest of equals.
func (f *runFlags) judgeEachEdition(cmd *cobra.Command) (*judgement, error) {
	if f.shard != "" || f.resume {
		return nil, errors.New("--edition auto goes with neither --shard nor --resume")
	}
	mode, err := parseMode(f.mode)
	if err != nil {
		return nil, err
	}
	editions := spec.Editions(string(cmp.Or(mode, device.OffNetwork)))
	if f.profile == nil {
		// The built-in reference must stay one device, whichever edition it is held to.
		f.edition = editions[0]
		e, err := f.load()
		if err != nil {
			return nil, err
		}
		f.reference.Table = e.Table
	}
	f.anyEdition = true
	var best *judgement
	var notes, fits []string
	for _, f.edition = range editions {
		report, err := f.judge(cmd)
		if err != nil {
			return nil, err
		}
		s := report.Summary
		notes = append(notes, fmt.Sprintf("%s: %d pass, %d fail, %d warn, %d inconclusive.", f.edition, s.Pass, s.Fail, s.Warn, s.Inconclusive))
		if s.Pass > 0 && s.Fail+s.Inconclusive == 0 {
			fits = append(fits, f.edition)
		}
		if best == nil || closer(s, best.Summary) {
			best = report
		}
		if report.Interrupted {
			best.Interrupted = true
			break
		}
	}
	verdict := "The device fits " + strings.Join(fits, " and ")
	if len(fits) == 0 {
		verdict = "The device fits no edition"
	}
	best.Notes = append(best.Notes, verdict+"; this report is on "+best.Edition+".")
	best.Notes = append(best.Notes, notes...)
	return best, nil
}

func closer(a, b reports.Summary) bool {
	return cmp.Or(cmp.Compare(a.Fail+a.Inconclusive, b.Fail+b.Inconclusive), cmp.Compare(a.Warn, b.Warn)) < 0
}

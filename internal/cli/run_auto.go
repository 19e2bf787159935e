package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// selectionError is an edition's refusal of the features or the selection.
type selectionError struct{ error }

// judgeEachEdition is --edition auto. It returns the report of the edition that fits best, the first of equals.
func (f *runFlags) judgeEachEdition(cmd *cobra.Command) (*judgement, error) {
	if f.shard != "" || f.resume {
		return nil, errors.New("--edition auto goes with neither --shard nor --resume")
	}
	mode, err := parseMode(f.mode)
	if err != nil {
		return nil, err
	}
	editions := spec.Editions(string(cmp.Or(mode, device.OffNetwork)))
	if f.release != 0 {
		return nil, errors.New("--edition auto finds the release itself, so it does not go with --release")
	}
	if f.profile == nil {
		// The built-in reference must stay one device, whichever edition it is held to.
		f.edition = editions[0]
		e, err := f.load()
		if err != nil {
			return nil, err
		}
		f.reference.Table, f.reference.ServerTable = e.Table, e.Server
	}
	f.anyEdition = true
	var best *judgement
	var notes, fits []string
	var refusal error
	for i := 0; i < len(editions); i++ {
		f.edition = editions[i]
		report, err := f.judge(cmd)
		if _, unfit := errors.AsType[selectionError](err); unfit {
			// What was selected may be of other editions only.
			refusal, notes = cmp.Or(refusal, err), append(notes, fmt.Sprintf("%s: not tried: %v.", f.edition, err))
			continue
		} else if err != nil {
			return nil, err
		}
		s := report.Summary
		notes = append(notes, fmt.Sprintf("%s: %d pass, %d fail, %d warn, %d inconclusive.", report.HeldTo(), s.Pass, s.Fail, s.Warn, s.Inconclusive))
		if s.Pass > 0 && s.Fail+s.Inconclusive == 0 {
			fits = append(fits, report.HeldTo())
		}
		if best == nil || closer(s, best.Summary) {
			best = report
		}
		if report.Interrupted {
			best.Interrupted = true
			break
		}
		if f.edition == registry.Latest && f.release == 0 && mode != device.Server {
			if f.release = earlierRelease(report.Report); f.release != 0 {
				editions = append(editions, registry.Latest)
			}
		}
	}
	if best == nil {
		return nil, refusal
	}
	verdict := "The device fits " + strings.Join(fits, " and ")
	if len(fits) == 0 {
		verdict = "The device fits no edition"
	}
	best.Notes = append(best.Notes, verdict+"; this report is on "+best.HeldTo()+".")
	best.Notes = append(best.Notes, notes...)
	return best, nil
}

// earlierRelease is the release that best accounts for what a device fails under r18; 0 if no earlier one does.
func earlierRelease(report *reports.Report) int {
	best, most := 0, 0
	for release := cmp.Or(report.Release, registry.LatestRelease) - 1; release >= registry.FirstLaterRelease; release-- {
		// Each clause that the release would excuse speaks for it if it fails, and against it if the wire shows it to be kept.
		clauses := map[string]int{}
		for _, q := range report.Requirements {
			switch key := q.Since + " " + q.Clause; {
			case spec.Version(q.Since).Release() <= release:
			case q.Verdict == reports.Fail:
				clauses[key] = 1
			case q.Verdict == reports.Pass && q.Evidence == "wire" && strings.Contains(q.ID, "/send-") && clauses[key] == 0:
				clauses[key] = -1
			}
		}
		votes := 0
		for _, vote := range clauses {
			votes += vote
		}
		if votes > most {
			best, most = release, votes
		}
	}
	return best
}

// closer goes by the share of what was judged, since editions differ in size.
func closer(a, b reports.Summary) bool {
	share := func(s reports.Summary) float64 {
		return float64(s.Fail+s.Inconclusive) / float64(max(s.Fail+s.Inconclusive+s.Warn+s.Pass, 1))
	}
	return cmp.Or(cmp.Compare(share(a), share(b)), cmp.Compare(a.Warn, b.Warn)) < 0
}

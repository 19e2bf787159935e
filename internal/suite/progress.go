package suite

import (
	"fmt"

	"github.com/floorcheck/floorcheck/bench"
)

// Progress is how far a run has got.
type Progress struct {
	// Done and Total count the scenarios of the first pass.
	Done, Total int
	// Further counts the plays after it, which tell faults from their consequences. How many it will take is not known.
	Further int
}

func (p Progress) String() string {
	text := fmt.Sprintf("%d of %d scenarios", p.Done, p.Total)
	if p.Further > 0 {
		text += fmt.Sprintf("; looking into what went wrong: play %d", p.Further)
	}
	return text
}

func playsIn(result bench.Result) int { return len(result.Plays) + len(result.Further) }

// countScenario is called with the runner locked.
func (r *runner) countScenario(result bench.Result) {
	if r.progress.Done < r.progress.Total {
		r.progress.Done++
	} else {
		r.progress.Further += playsIn(result)
	}
	r.tellProgress()
}

func (r *runner) countReplays(before, after bench.Result) {
	if added := playsIn(after) - playsIn(before); added > 0 {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.progress.Further += added
		r.tellProgress()
	}
}

func (r *runner) tellProgress() {
	if r.Progress != nil {
		r.Progress(r.progress)
	}
}

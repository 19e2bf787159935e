package serversearch

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/fsm/server"
)

// Outcome is the end of a search.
type Outcome struct{ lines []string }

// Equivalent reports whether no difference was found within the bound.
func (o Outcome) Equivalent() bool { return o.lines == nil }

// Lines is the inputs, one on each with its time, and last the difference. The first table is the true one, where there is one.
func (o Outcome) Lines() []string { return slices.Clone(o.lines) }

func (h *hunt) outcome(run *node) Outcome {
	if run == nil {
		return Outcome{}
	}
	h.replay(h.to, &node{setting: run.setting})
	var lines []string
	var last verdict
	for _, move := range run.moves() {
		last = h.play(h.to, move)
		words := move.words
		if move.input.Op == server.Expire {
			words = "nobody has done anything more"
		}
		lines = append(lines, fmt.Sprintf("at %v, %s", h.to.first.Now(), words))
	}
	return Outcome{append(lines, last.difference)}
}

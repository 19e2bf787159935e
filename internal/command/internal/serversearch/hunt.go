package serversearch

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm/server"
)

// hunt first reaches the cells in which two tables differ, and then follows up the runs after which their states do.
type hunt struct {
	duel
	from, to pair
	seen     novelty
	parted   []*node

	ours, theirs []uint64
}

func (h *hunt) reach(runs []*node) *node {
	for _, run := range runs {
		if h.steps > mostStepsToReach {
			break
		}
		played, v := h.replay(h.to, run)
		if v.difference != "" {
			return played
		}
		if v.goesOn && !h.to.first.InStateOf(h.to.second.Machine) && h.isNews(run.setting) {
			h.parted = append(h.parted, run)
		}
	}
	return nil
}

func (h *hunt) follow() *node {
	h.steps = 0
	slices.SortStableFunc(h.parted, func(x, y *node) int { return x.depth - y.depth })
	for i := 0; i < len(h.parted) && h.steps < mostStepsToFollow; i++ {
		run := h.parted[i]
		h.replay(h.from, run)
		for j := range run.setting.moves {
			move := &run.setting.moves[j]
			if !move.probe || !move.fits(h.from.first.Machine) {
				continue
			}
			h.to.copyFrom(h.from)
			if found := h.try(run, move); found != nil {
				return found
			}
		}
	}
	return nil
}

// try makes a move after a run, and a wait again and again while the states differ: a timer that is wrong shows late.
func (h *hunt) try(run *node, v *move) *node {
	const mostWaits = 6
	for range mostWaits {
		run = run.then(v)
		verdict := h.play(h.to, v)
		if verdict.difference != "" {
			return run
		}
		if !verdict.goesOn || h.to.first.InStateOf(h.to.second.Machine) {
			break
		}
		if h.isNews(run.setting) {
			h.parted = append(h.parted, run)
		}
		if v.input.Op != server.Expire {
			break
		}
	}
	return nil
}

// isNews reports whether the two machines' states differ in a way not met before.
func (h *hunt) isNews(s *setting) bool {
	h.ours, h.theirs = h.to.first.AppendTraits(h.ours[:0]), h.to.second.AppendTraits(h.theirs[:0])
	key := mix(uint64(s.call.Floor), uint64(s.config.Lengths[0]), h.ours[0], h.theirs[0])
	for i := 2; i < min(len(h.ours), len(h.theirs)); i++ {
		if h.ours[i] != h.theirs[i] {
			key = mix(key, h.ours[i], h.theirs[i])
		}
	}
	return h.seen.add(key)
}

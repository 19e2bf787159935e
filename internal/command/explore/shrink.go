package explore

import (
	"context"
	"slices"
)

// maxPlays bounds the work of shrinking on a slow device.
const maxPlays = 5000

// shrinker holds the shortest moves so far that end in a mismatch.
type shrinker struct {
	rules
	setup    *setup
	observer *observer
	moves    []*move
	mismatch *mismatch
	plays    int
	err      error
}

// simulate runs moves on the model alone, up to the first that is not fair, and says how many it ran.
func (s *shrinker) simulate(moves []*move, each func(*expectedOutcome) (more bool)) int {
	var outcomes [2]expectedOutcome
	for i, m := range moves {
		o := &outcomes[(i+1)%2]
		if !s.predict(s.setup, &outcomes[i%2].position, m, o) {
			return i
		}
		if !each(o) {
			return i + 1
		}
	}
	return len(moves)
}

// try plays moves on the device, and keeps them, up to the mismatch, if there is one.
func (s *shrinker) try(moves []*move) bool {
	if s.plays++; s.err != nil {
		return false
	}
	if s.err = s.observer.reset(s.setup.config); s.err != nil {
		return false
	}
	var found *mismatch
	n := s.simulate(moves, func(o *expectedOutcome) bool {
		found, s.err = s.step(o, s.observer, true)
		return found == nil && s.err == nil
	})
	if found != nil {
		s.moves, s.mismatch = slices.Clone(moves[:n]), found
	}
	return found != nil
}

// shrink goes on until no stretch of moves can be left out, or put as one move, with the device still differing.
func (s *shrinker) shrink(ctx context.Context) {
	spent := func() bool { return s.plays >= maxPlays || s.err != nil || ctx.Err() != nil }
	for size := len(s.moves) / 2; size > 1; size /= 2 {
		for from := 0; from+size < len(s.moves) && !spent(); {
			if !s.tryInstead(from, from+size) {
				from += (size + 1) / 2
			}
		}
	}
	for !spent() && (s.cut(spent) || s.join(spent)) {
		continue
	}
}

// tryInstead puts other moves in the place of a stretch. The device is spared those that the model would not make.
func (s *shrinker) tryInstead(from, to int, others ...*move) bool {
	moves := slices.Concat(s.moves[:from], others, s.moves[to:])
	return s.simulate(moves, func(*expectedOutcome) bool { return true }) == len(moves) && s.try(moves)
}

// cut leaves out stretches, the longest first.
func (s *shrinker) cut(spent func() bool) bool {
	before := len(s.moves)
	for from := 0; from < len(s.moves); from++ {
		for to := len(s.moves) - 1; to > from && !spent(); to = min(to, len(s.moves)) - 1 {
			s.tryInstead(from, to)
		}
	}
	return len(s.moves) < before
}

// join puts one move for a stretch that ends in the same state.
func (s *shrinker) join(spent func() bool) bool {
	path := []position{{}}
	s.simulate(s.moves, func(o *expectedOutcome) bool {
		path = append(path, o.position)
		return true
	})
	var o expectedOutcome
	for from := range path {
		alphabet := s.setup.alphabet(kindOf(&path[from].run.State), &s.rules)
		for _, m := range slices.Concat(slices.Concat(alphabet.byTrigger[:]...), alphabet.pauses[:1]) {
			if !s.predict(s.setup, &path[from], m, &o) || len(o.rows) == 0 {
				continue
			}
			for to := len(s.moves) - 1; to > from+1 && !spent(); to-- {
				if path[to].run.State.Phase == o.run.State.Phase && s.tryInstead(from, to, m) {
					return true
				}
			}
		}
	}
	return false
}

package explore

import (
	"math/bits"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Where no state is reported, a row that leaves one of its effects undone shows only after a few moves of just
// the right kind. So the walk supposes that fault, looks in the model alone for moves that would expose it on
// the wire, and then plays those. Fault hypotheses only steer: nothing is compared with them.
const (
	// hypothesesTried is how many are tried for an episode.
	hypothesesTried = 4
	// lookahead is how many fair moves are weighed for each one that is taken.
	lookahead = 8
	// maxExposures is how often a hypothesis is played.
	maxExposures = 3
)

// hypothesis is where a device with such a fault stands.
type hypothesis struct{ run timed.Run }

// attempts counts how the searches for a hypothesis ended.
type attempts struct{ exposed, failed uint32 }

// The parts of a state that a row can change, after the timers.
const (
	arbitratorPart = fsm.TimerLimit + iota
	candidatePart
	countersPart
	queuePart
	phasePart
	marksPart
	numParts
)

// exposed is the distance of a hypothesis that shows on the wire.
const exposed = 64

// differingParts has a bit for each part in which two runs differ.
func differingParts(a, b *timed.Run) (parts uint32) {
	for timer := range (a.State.Running | b.State.Running).All() {
		if a.Left[timer] != b.Left[timer] {
			parts |= 1 << timer
		}
	}
	s, t := &a.State, &b.State
	for i, differs := range [...]bool{
		s.Current != t.Current, s.Candidate != t.Candidate, s.Counters != t.Counters, s.Queue != t.Queue, s.Phase != t.Phase,
		(s.Marks^t.Marks)&(fsm.IsOverriding|fsm.IsOverridden) != 0,
	} {
		if differs {
			parts |= 1 << (arbitratorPart + i)
		}
	}
	return parts
}

// tryHypothesis follows an access sequence in the model alone. It reports whether w.moves now expose a fault in its last row.
func (w *walker) tryHypothesis(s *setup) bool {
	w.moves = append(w.moves[:0], w.accessSequences[s].pick(w.random.Uint64())...)
	from, o := &w.outcomes[1], &w.outcomes[0]
	o.position, o.rows = position{}, o.rows[:0]
	for _, m := range w.moves {
		if from, o = o, from; !w.predict(s, &from.position, m, o) {
			return false
		}
	}
	if len(o.rows) == 0 {
		return false
	}
	var h hypothesis
	past := w.hypothesize(&h, &from.position, o)
	for range suffix {
		from = o
		alphabet, distance := s.alphabet(kindOf(&from.run.State), &w.rules), 0
		if past == nil {
			// With no hypothesis left here, it looks for new access sequences.
			if o = w.spare(from, nil); !w.predict(s, &from.position, alphabet.draw(w.random, &from.run.State), o) {
				o = from
				continue
			}
		} else if o, distance = w.bestMove(s, alphabet, from, &h); o == nil {
			break
		}
		w.moves = append(w.moves, o.move)
		w.accessSequences[s].note(w.moves, w.coverage.cell(o), &from.run.State, o)
		if distance >= exposed {
			past.exposed++
			return true
		}
	}
	if past != nil {
		past.failed++
	}
	return false
}

// bestMove draws fair moves, and picks the one that takes the hypothesis furthest from a right device; none if all would mask it.
func (w *walker) bestMove(s *setup, alphabet *alphabet, from *expectedOutcome, h *hypothesis) (best *expectedOutcome, furthest int) {
	initial := *h
	for tries, wanted := 0, lookahead; wanted > 0 && tries < draws && furthest < exposed; tries++ {
		o := w.spare(from, best)
		if !w.predict(s, &from.position, alphabet.draw(w.random, &from.run.State), o) {
			continue
		}
		wanted--
		next := initial
		distance := 2 * next.follow(s, o)
		// Of moves that do as much for it, one that leads elsewhere gives it a new chance.
		if distance > 0 && (o.run.State.Phase != o.phase || o.move.pause != noPause) {
			distance++
		}
		if distance > furthest {
			best, furthest, *h = o, distance, next
		}
	}
	return best, furthest
}

// hypothesize supposes that one of a move's effects was left undone, and returns the attempts at that. It passes
// over what has been exposed enough and, more and more often, what could not be.
func (w *walker) hypothesize(h *hypothesis, from *position, o *expectedOutcome) (least *attempts) {
	before := *from
	before.elapse(o.now - from.now)
	for timer := range before.run.State.Running.All() {
		if before.run.Left[timer] <= 0 {
			before.run.State.Running, before.run.Left[timer] = before.run.State.Running&^(1<<timer), 0
		}
	}
	records, chosen := &w.attempts[w.coverage.cell(o)], 0
	for parts := differingParts(&before.run, &o.run); parts != 0; parts &= parts - 1 {
		part := bits.TrailingZeros32(parts)
		r := &records[part][before.run.State.Running>>part&1]
		if r.exposed < maxExposures && (least == nil || r.failed+r.exposed < least.failed+least.exposed) {
			least, chosen = r, part
		}
	}
	if least == nil || w.random.Uint64()%uint64(least.failed+1) >= 16 {
		return nil
	}
	h.undo(chosen, &before.run, &o.run)
	return least
}

// undo makes the hypothesis a run in which one part is as it was before.
func (h *hypothesis) undo(part int, before, after *timed.Run) {
	h.run = *after
	s, was := &h.run.State, &before.State
	switch part {
	case arbitratorPart:
		s.Current = was.Current
	case candidatePart:
		s.Candidate = was.Candidate
	case countersPart:
		s.Counters = was.Counters
	case queuePart:
		s.Queue = was.Queue
	case phasePart:
		s.Phase = was.Phase
	case marksPart:
		s.Marks ^= (s.Marks ^ was.Marks) & (fsm.IsOverriding | fsm.IsOverridden)
	default:
		s.Running, h.run.Left[part] = s.Running&^(1<<part)|was.Running&(1<<part), before.Left[part]
	}
}

// follow makes a move on the supposed faulty device, and says how far that leaves it from a right one.
func (h *hypothesis) follow(s *setup, o *expectedOutcome) (distance int) {
	sent := 0
	apply := func(in *search.Input) (differs bool) {
		seen := s.runner.Apply(&h.run, in)
		for i := range seen.Sent {
			differs = differs || sent >= len(o.messages) || o.messages[sent].message.Differs(&seen.Sent[i].Message, o.messages[sent].asked) != 0
			sent++
		}
		return differs
	}
	differs := o.move.pause == noPause && o.move.flaw == "" && apply(&o.move.input)
	differs = differs || o.now > o.from && apply(&search.Input{Wait: o.now - o.from})
	if differs || sent != len(o.messages) || h.run.State.Sending != o.run.State.Sending {
		return exposed
	}
	parts := differingParts(&h.run, &o.run)
	if parts == 0 {
		return 0
	}
	// A timer shows only through what its expiry changes, so all of them count as one.
	return 1 + bits.OnesCount32(parts>>arbitratorPart)
}

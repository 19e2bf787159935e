package explore

import (
	"math/bits"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Where no state is reported, a row that leaves one of its effects undone shows only after a few moves of just
// the right kind. So the walk rehearses without the device: it doubts an effect, looks for moves that would bring
// the slip out on the wire, and then plays those. Doubts only steer: nothing is compared with them.
const (
	// rehearsals is how many are tried for an episode.
	rehearsals = 4
	// pursuit is how many fair moves are weighed for each move of a rehearsal.
	pursuit = 8
	// showings is how often a doubt is played.
	showings = 3
)

// doubt is where a device stands that made such a slip.
type doubt struct{ run timed.Run }

// record counts the rehearsals of a doubt.
type record struct{ shown, failed uint32 }

// The parts of a state that a row can change, after the timers.
const (
	arbitratorPart = fsm.NumTimers + iota
	candidatePart
	countersPart
	queuePart
	phasePart
	numParts
)

// shown is the distance of a doubt that the wire has settled.
const shown = 64

// apart has a bit for each part in which two runs differ.
func apart(a, b *timed.Run) (parts uint32) {
	for timer := range (a.State.Running | b.State.Running).All() {
		if a.Left[timer] != b.Left[timer] {
			parts |= 1 << timer
		}
	}
	s, t := &a.State, &b.State
	for i, differs := range [...]bool{s.Current != t.Current, s.Candidate != t.Candidate, s.Counters != t.Counters, s.Queue != t.Queue, s.Phase != t.Phase} {
		if differs {
			parts |= 1 << (arbitratorPart + i)
		}
	}
	return parts
}

// rehearse goes a known way in the model alone. It reports whether w.moves now show a doubt about its last row.
func (w *walker) rehearse(s *setup) bool {
	w.moves = append(w.moves[:0], w.ways[s].pick(w.random.Uint64())...)
	from, o := &w.outlooks[1], &w.outlooks[0]
	o.position, o.rows = position{}, o.rows[:0]
	for _, m := range w.moves {
		if from, o = o, from; !w.foresee(s, &from.position, m, o) {
			return false
		}
	}
	if len(o.rows) == 0 {
		return false
	}
	var d doubt
	past := w.raise(&d, &from.position, o)
	for range sequel {
		from = o
		menu, distance := s.menu(kindOf(&from.run.State), w.lacks), 0
		if past == nil {
			// With nothing left to doubt here, it looks for new ways.
			if o = w.spare(from, nil); !w.foresee(s, &from.position, menu.draw(w.random, &from.run.State), o) {
				o = from
				continue
			}
		} else if o, distance = w.pursue(s, menu, from, &d); o == nil {
			break
		}
		w.moves = append(w.moves, o.move)
		w.ways[s].note(w.moves, w.coverage.cell(o), &from.run.State, o)
		if distance >= shown {
			past.shown++
			return true
		}
	}
	if past != nil {
		past.failed++
	}
	return false
}

// pursue draws fair moves, and takes the one that brings the doubt furthest out; none if all would lose it.
func (w *walker) pursue(s *setup, menu *menu, from *outlook, d *doubt) (best *outlook, furthest int) {
	raised := *d
	for tries, wanted := 0, pursuit; wanted > 0 && tries < draws && furthest < shown; tries++ {
		o := w.spare(from, best)
		if !w.foresee(s, &from.position, menu.draw(w.random, &from.run.State), o) {
			continue
		}
		wanted--
		next := raised
		distance := 2 * next.follow(s, o)
		// Of moves that do as much for it, one that leads elsewhere gives it a new chance.
		if distance > 0 && (o.run.State.Phase != o.phase || o.move.pause != noPause) {
			distance++
		}
		if distance > furthest {
			best, furthest, *d = o, distance, next
		}
	}
	return best, furthest
}

// raise doubts one of the things that a move changed, and returns its record. It passes over what has been
// shown enough and, more and more often, what would not be shown.
func (w *walker) raise(d *doubt, from *position, o *outlook) (least *record) {
	before := *from
	before.elapse(o.now - from.now)
	for timer := range before.run.State.Running.All() {
		if before.run.Left[timer] <= 0 {
			before.run.State.Running, before.run.Left[timer] = before.run.State.Running&^(1<<timer), 0
		}
	}
	records, chosen := &w.doubts[w.coverage.cell(o)], 0
	for parts := apart(&before.run, &o.run); parts != 0; parts &= parts - 1 {
		part := bits.TrailingZeros32(parts)
		r := &records[part][before.run.State.Running>>part&1]
		if r.shown < showings && (least == nil || r.failed+r.shown < least.failed+least.shown) {
			least, chosen = r, part
		}
	}
	if least == nil || w.random.Uint64()%uint64(least.failed+1) >= 16 {
		return nil
	}
	d.undo(chosen, &before.run, &o.run)
	return least
}

// undo makes the doubt a run in which one part is as it was before.
func (d *doubt) undo(part int, before, after *timed.Run) {
	d.run = *after
	s, was := &d.run.State, &before.State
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
	default:
		s.Running, d.run.Left[part] = s.Running&^(1<<part)|was.Running&(1<<part), before.Left[part]
	}
}

// follow makes a move on the doubted device, and says how far that leaves it from a right one.
func (d *doubt) follow(s *setup, o *outlook) (distance int) {
	sent := 0
	apply := func(in *search.Input) (differs bool) {
		seen := s.runner.Apply(&d.run, in)
		for i := range seen.Sent {
			differs = differs || sent >= len(o.messages) || o.messages[sent].message.Differs(&seen.Sent[i].Message, o.messages[sent].asked) != 0
			sent++
		}
		return differs
	}
	differs := o.move.pause == noPause && o.move.flaw == "" && apply(&o.move.input)
	differs = differs || o.now > o.from && apply(&search.Input{Wait: o.now - o.from})
	if differs || sent != len(o.messages) || d.run.State.Sending != o.run.State.Sending {
		return shown
	}
	parts := apart(&d.run, &o.run)
	if parts == 0 {
		return 0
	}
	// A timer shows only through what its expiry changes, so all of them count as one.
	return 1 + bits.OnesCount32(parts>>arbitratorPart)
}

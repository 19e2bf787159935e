// Package explore walks a lockstep device at random beside the reference table. It keeps off
// open ground and out of races with timers, so that any difference is the device's. A difference
// is shrunk, named by clause, and written as a feature that the suite replays.
package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/spec"
)

// Options say how to walk.
type Options struct {
	// Table is the model, and Edition what the device is told that it is tested against.
	// A device that names an earlier release is held to the table as of that release.
	Table   *fsm.Table
	Edition string
	Seed    uint64
	Steps   int
	// Strict ends the walk at a difference from what is only advised, too.
	Strict bool
	// Progress, if set, is called after each episode.
	Progress func(Coverage)
}

// Coverage is how far a walk has come.
type Coverage struct {
	Steps int
	// Rows of the table have fired, of AllRows; Pairs counts those seen one right after another.
	Rows, AllRows, Pairs int
}

// Result is what a walk found.
type Result struct {
	Coverage
	// Unseen lists the rows that never fired.
	Unseen []string
	// Difference ended the walk. Advice is a difference from what is only advised, after which it kept to what binds.
	Difference, Advice *Difference
}

// ErrDeviceLost is wrapped by Walk when the device went away or refused an input.
var ErrDeviceLost = errors.New("lost the device")

const (
	// An episode is the steps from one reset to the next: most take an access sequence to a row and then a
	// short suffix, some are random throughout, and a few are long enough to build up a history.
	suffix, shortEpisode, longEpisode = 8, 60, 500
	// draws is how many moves are tried for a step before the episode ends for want of a fair one.
	draws = 64
	// stateEvery is how often a walk that is in a hurry asks for the reported state.
	stateEvery = 16
	// steered is how long most steps are the best of three moves; later, one in sixteen is, and one in eight is counted.
	steered = 200_000
)

type walker struct {
	rules
	observer observer
	setups   []*setup
	// setup is that of the last episode.
	setup           *setup
	random          *rand.PCG
	coverage        *coverage
	steps           int
	accessSequences map[*setup]*accessSequences
	// moves are the episode so far, which begins with access.
	moves, access []*move
	// thenWaits has the access sequence followed by a pause, to show what its row did to the timers.
	thenWaits bool
	outcomes  [3]expectedOutcome
	// attempts has the hypotheses tried for each row, part and what the row found there.
	attempts [][numParts][2]attempts
}

func newWalker(r rules, dev device.Device, seed uint64) *walker {
	return &walker{
		rules: r, observer: observer{dev: dev, decoder: codec.Decoder{Release: r.table.Release}}, random: rand.NewPCG(seed, 0x24380), coverage: newCoverage(r.table), accessSequences: map[*setup]*accessSequences{},
		attempts: make([][numParts][2]attempts, len(r.table.Rows)),
	}
}

// Walk explores a device until it differs from the table or the steps are spent. The same seed gives
// the same walk. With an error, the result says how far it came.
func Walk(ctx context.Context, dev device.Device, o Options) (Result, error) {
	info := dev.Info()
	if info.RealTime() {
		return Result{}, fmt.Errorf("a walk needs a device in lockstep, and this one's transport is %s", info.Transport)
	}
	o.Table = o.Table.AsOf(info.Config.Release)
	w := newWalker(newRules(o.Table, info), dev, o.Seed)
	var err error
	if w.setups, err = newSetups(dev, o.Table, w.tolerance); err != nil {
		return Result{}, err
	}
	for _, s := range w.setups {
		s.config.Edition = cmp.Or(o.Edition, s.config.Edition)
	}
	var result Result
	for err == nil && result.Difference == nil && w.steps < o.Steps {
		var found *Difference
		switch found, err = w.seek(ctx, o.Steps); {
		case found == nil:
		case found.Advisory && !o.Strict:
			result.Advice, w.bindingOnly = found, true
		default:
			result.Difference = found
		}
		result.Coverage = Coverage{w.steps, w.coverage.rows, w.coverage.allRows, w.coverage.pairs}
		if o.Progress != nil {
			o.Progress(result.Coverage)
		}
	}
	// A fault in a binding step may first show on a path that leads over advice.
	if result.Difference != nil && result.Advice != nil && result.Difference.Clause == result.Advice.Clause {
		result.Advice = nil
	}
	result.Unseen = w.coverage.unseen()
	return result, err
}

// seek walks one episode, and looks into any mismatch.
func (w *walker) seek(ctx context.Context, limit int) (*Difference, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s, d, err := w.episode(limit)
	if d == nil {
		return nil, err
	}
	return w.confirm(ctx, s, d)
}

// episode walks from a reset, up to a mismatch if there is one.
func (w *walker) episode(limit int) (*setup, *mismatch, error) {
	s, length := w.plan()
	if err := w.observer.reset(s.config); err != nil {
		return s, nil, fmt.Errorf("%w: %w", ErrDeviceLost, err)
	}
	w.moves = w.moves[:0]
	w.coverage.restart()
	o := &w.outcomes[0]
	o.position = position{}
	kind := callKind{}
	alphabet := s.alphabet(kind, &w.rules)
	for len(w.moves) < length && w.steps < limit {
		if now := kindOf(&o.run.State); now != kind {
			kind, alphabet = now, s.alphabet(now, &w.rules)
		}
		from, cell := o, 0
		if o, cell = w.choose(s, alphabet, from); o == nil {
			break
		}
		w.steps++
		w.moves = append(w.moves, o.move)
		if len(w.moves) > len(w.access) && (w.steps < steered || w.steps&7 == 1) {
			w.coverage.tally(cell, &from.position, o)
			w.accessSequences[s].note(w.moves, cell, &from.run.State, o)
		}
		w.coverage.visit(cell, o)
		d, err := w.step(o, &w.observer, w.patient || w.steps%stateEvery == 0 || w.steps < steered && len(w.moves) == len(w.access))
		if err != nil {
			return s, nil, fmt.Errorf("%w at step %d: %w", ErrDeviceLost, w.steps, err)
		}
		if d != nil {
			return s, d, nil
		}
	}
	return s, nil, nil
}

// plan picks an episode's configuration and access sequence, and says how long it is.
func (w *walker) plan() (*setup, int) {
	bits, s := w.random.Uint64(), w.setups[0]
	// The device's own values come seldom, since their talk bursts are long.
	if others := uint64(len(w.setups) - 1); others > 0 && bits&63 != 0 {
		s = w.setups[1+bits>>48%others]
	}
	// A change of values costs the device more than an episode does, so a long walk makes fewer.
	if w.steps >= steered && w.setup != w.setups[0] && bits>>44&15 != 0 {
		s = w.setup
	}
	if w.setup = s; w.accessSequences[s] == nil {
		w.accessSequences[s] = newAccessSequences(w.table)
	}
	w.access, w.thenWaits = w.access[:0], false
	share := bits >> 8 & 255
	switch {
	case share < 2:
		return s, longEpisode
	case share < 8:
		return s, shortEpisode
	}
	if !w.can.State && share >= 128 && w.steps < steered {
		for range hypothesesTried {
			if w.tryHypothesis(s) {
				repeated := share < 152
				if repeated && w.moves[0].act.Op != device.Call {
					// Only a call can be repeated, and joining one leads much the same way.
					w.moves = slices.Insert(w.moves, 0, s.alphabet(callKind{}, &w.rules).byTrigger[fsm.Established][0])
				}
				w.follow(s, w.moves, repeated, bits>>16)
				return s, len(w.access) + 2
			}
		}
	}
	w.follow(s, w.accessSequences[s].pick(w.random.Uint64()), share < 32, bits>>16)
	w.thenWaits = bits>>41&3 == 0
	return s, len(w.access) + suffix<<(bits>>40&1)
}

// follow sets the episode's access sequence. Some are played in several calls in a row, for faults that need a history.
func (w *walker) follow(s *setup, access []*move, repeated bool, bits uint64) {
	if repeated && len(access) > 0 && access[0].act.Op == device.Call {
		hangup := s.alphabet(callKind{}, &w.rules).byTrigger[fsm.Hangup][0]
		for range 1 + bits&7 {
			w.access = append(append(w.access, access...), hangup)
		}
	}
	w.access = append(w.access, access...)
}

// choose follows the episode's access sequence. Past its end it draws fair moves, and takes the one that is least familiar.
func (w *walker) choose(s *setup, alphabet *alphabet, from *expectedOutcome) (best *expectedOutcome, bestCell int) {
	if at := len(w.moves); at < len(w.access) {
		if o := w.spare(from, nil); w.predict(s, &from.position, w.access[at], o) {
			return o, w.coverage.cell(o)
		}
		w.access = w.access[:at]
	}
	wanted := 1
	if w.steps < steered && (len(w.access) == 0 || w.steps&1 == 0) || w.steps&15 == 0 {
		wanted = 3
	}
	var least uint32
	for tries := 0; wanted > 0 && tries < draws; tries++ {
		o := w.spare(from, best)
		m := alphabet.draw(w.random, &from.run.State)
		if w.thenWaits && len(w.moves) == len(w.access) && tries < len(alphabet.pauses) {
			m = alphabet.pauses[w.random.Uint64()%uint64(len(alphabet.pauses))]
		}
		if !w.predict(s, &from.position, m, o) {
			continue
		}
		wanted--
		cell := w.coverage.cell(o)
		if wanted == 0 && best == nil {
			return o, cell
		}
		if familiarity := w.coverage.familiarity(cell, &from.position, o); best == nil || familiarity < least {
			best, bestCell, least = o, cell, familiarity
		}
	}
	return best, bestCell
}

// spare is an expected outcome that is neither of two that are in use.
func (w *walker) spare(a, b *expectedOutcome) *expectedOutcome {
	o := &w.outcomes[0]
	for i := 1; o == a || o == b; i++ {
		o = &w.outcomes[i]
	}
	return o
}

// step makes a move on the device, and compares.
func (r *rules) step(o *expectedOutcome, v *observer, askState bool) (*mismatch, error) {
	if err := v.play(o); err != nil {
		return nil, err
	}
	if d := r.compare(o, v); d != nil || !askState || !r.can.State {
		return d, nil
	}
	state, err := v.dev.State()
	if err != nil {
		return nil, err
	}
	return r.compareState(o, &state), nil
}

// confirm plays the episode again with patience, and makes a Difference of it if it still is one.
func (w *walker) confirm(ctx context.Context, s *setup, first *mismatch) (*Difference, error) {
	sh := &shrinker{rules: w.rules, setup: s, observer: &w.observer, moves: w.moves, mismatch: first}
	sh.patient = true
	repeats := sh.try(w.moves)
	switch {
	case repeats:
		sh.shrink(ctx)
	case sh.err != nil:
		return nil, fmt.Errorf("%w after step %d: %w", ErrDeviceLost, w.steps, sh.err)
	case !w.patient:
		// The device takes its time to answer, as it may.
		w.patient = true
		return nil, nil
	}
	d := sh.difference()
	if d.Repeats, d.Step = repeats, w.steps; repeats && sh.err == nil {
		d.attribute(w.diagnose(ctx, sh))
	}
	slices.SortFunc(d.Through, spec.CompareClauses)
	d.Through = slices.DeleteFunc(slices.Compact(d.Through), func(c string) bool { return c == d.Clause })
	return d, nil
}

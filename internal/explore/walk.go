// Package explore walks a lockstep device at random beside the reference table. It keeps off
// open ground and out of races with timers, so that any difference is the device's. A difference
// is shrunk, named by clause, and written as a feature that the suite replays.
package explore

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

// Options say how to walk.
type Options struct {
	// Table is the model, and Edition what the device is told that it is tested against.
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
	// An episode is the steps from one reset to the next: mostly short, and some long enough to build up a history.
	shortEpisode, longEpisode = 60, 600
	// draws is how many moves are tried for a step before the episode counts as cornered.
	draws = 64
	// stateEvery is how often a walk that is in a hurry asks for the reported state.
	stateEvery = 8
	// steered is how many steps are each the best of three moves; later, one in four is.
	steered = 200_000
)

type walker struct {
	rules
	observer observer
	setups   []*setup
	random   *rand.PCG
	coverage *coverage
	steps    int
	moves    []*move
	outlooks [3]outlook
}

// Walk explores a device until it differs from the table or the steps are spent. The same seed gives
// the same walk. With an error, the result says how far it came.
func Walk(ctx context.Context, dev device.Device, o Options) (Result, error) {
	info := dev.Info()
	if info.RealTime() {
		return Result{}, fmt.Errorf("a walk needs a device in lockstep, and this one's transport is %s", info.Transport)
	}
	w := &walker{rules: newRules(o.Table, info), observer: observer{dev: dev}, random: rand.NewPCG(o.Seed, 0x24380), coverage: newCoverage(o.Table)}
	var err error
	if w.setups, err = newSetups(dev, o.Table, w.tolerance); err != nil {
		return Result{}, err
	}
	for _, s := range w.setups {
		if o.Edition != "" {
			s.config.Edition = o.Edition
		}
	}
	var result Result
	for err == nil && result.Difference == nil && w.steps < o.Steps {
		var found *Difference
		switch found, err = w.episode(ctx, o.Steps); {
		case found == nil:
		case found.Advisory && !o.Strict:
			result.Advice, w.bindingOnly = found, true
		default:
			result.Difference = found
		}
		result.Coverage = Coverage{w.steps, w.coverage.rows, len(o.Table.Rows), w.coverage.pairs}
		if o.Progress != nil {
			o.Progress(result.Coverage)
		}
	}
	// A fault in a binding step may first show on a way that leads over advice.
	if result.Difference != nil && result.Advice != nil && result.Difference.Clause == result.Advice.Clause {
		result.Advice = nil
	}
	result.Unseen = w.coverage.unseen()
	return result, err
}

func (w *walker) episode(ctx context.Context, limit int) (*Difference, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	bits := w.random.Uint64()
	s, length := w.setups[0], shortEpisode
	// The device's own values come seldom, since their talk bursts are long.
	if others := uint64(len(w.setups) - 1); others > 0 && bits&63 != 0 {
		s = w.setups[1+bits>>16%others]
	}
	if bits>>8&7 == 0 {
		length = longEpisode
	}
	if err := w.observer.reset(s.config); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrDeviceLost, err)
	}
	w.moves = w.moves[:0]
	w.coverage.restart()
	o := &w.outlooks[0]
	o.position = position{}
	kind := callKind{}
	menu := s.menu(kind, w.lacks)
	for len(w.moves) < length && w.steps < limit {
		if now := kindOf(&o.run.State); now != kind {
			kind, menu = now, s.menu(now, w.lacks)
		}
		if o = w.choose(s, menu, o); o == nil {
			break
		}
		w.steps++
		w.moves = append(w.moves, o.move)
		d, err := w.rules.step(o, &w.observer, w.patient || w.steps%stateEvery == 0)
		if err != nil {
			return nil, fmt.Errorf("%w at step %d: %w", ErrDeviceLost, w.steps, err)
		}
		if d != nil {
			return w.settle(ctx, s, d)
		}
	}
	return nil, nil
}

// choose draws fair moves, and takes the one that has least often followed the last.
func (w *walker) choose(s *setup, menu *menu, from *outlook) *outlook {
	wanted := 1
	if w.steps < steered || w.steps&3 == 0 {
		wanted = 3
	}
	var best *outlook
	var bestCell int
	for tries := 0; wanted > 0 && tries < draws; tries++ {
		o := &w.outlooks[0]
		for i := 1; o == from || o == best; i++ {
			o = &w.outlooks[i]
		}
		if !w.foresee(s, &from.position, menu.draw(w.random, &from.run.State), o) {
			continue
		}
		wanted--
		if cell := w.coverage.cell(o); best == nil || w.coverage.staleness(cell) < w.coverage.staleness(bestCell) {
			best, bestCell = o, cell
		}
	}
	if best != nil {
		w.coverage.visit(bestCell, best)
	}
	return best
}

// step makes a move on the device, and compares.
func (r *rules) step(o *outlook, v *observer, askState bool) (*mismatch, error) {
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

// settle plays the episode again with patience, and makes a Difference of it if it still is one.
func (w *walker) settle(ctx context.Context, s *setup, first *mismatch) (*Difference, error) {
	hurried := !w.patient
	sh := &shrinker{rules: w.rules, setup: s, observer: &w.observer, moves: w.moves, mismatch: first}
	sh.patient = true
	repeats := sh.try(w.moves)
	if sh.err == nil && !repeats && hurried {
		// The device takes its time to answer, as it may.
		w.patient = true
		return nil, nil
	}
	if repeats {
		sh.shrink(ctx)
	}
	d := sh.difference()
	d.Repeats, d.Step = repeats, w.steps
	if sh.err != nil && !repeats {
		return nil, fmt.Errorf("%w after step %d: %w", ErrDeviceLost, w.steps, sh.err)
	}
	return d, nil
}

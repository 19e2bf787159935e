// Package serverwalk walks a floor control server at random. After each move it holds the server
// to the catalogue, and to the invariant that no more talk than may.
package serverwalk

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/serverbench"
	"github.com/floorcheck/floorcheck/internal/serversteps"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// The bounds of one play: its moves, and how many are drawn for each.
const (
	movesInPlay = 30
	candidates  = 3
	maxDraws    = 200
)

// The two Thens that follow each move.
const (
	invariant = "no more talk than may"
	byTheText = "the server does as the text says"
)

// Result is what a walk has seen.
type Result struct {
	Steps int
	// Unseen are the catalogue's branches that it has not passed through, of Branches in all.
	Unseen   []string
	Branches int
	// Difference is nil if there was none.
	Difference *Difference
}

// Difference is where the server has done otherwise than a right one, in as few moves as could be found.
type Difference struct {
	// Clause is where it showed, and Step how far the walk had got.
	Clause        string
	Step          int
	Expected, Got string

	given, moves []string
	then         string
}

// Steps words it in Gherkin.
func (d *Difference) Steps() (lines []string) {
	for i, phrase := range slices.Concat(d.given, d.moves[:len(d.moves)-1]) {
		lines = append(lines, [...]string{"Given ", "And "}[min(i, 1)]+phrase)
	}
	return append(lines, "When "+d.moves[len(d.moves)-1], "Then "+d.then, "  # expected: "+d.Expected, "  # got: "+d.Got)
}

// Feature is a file that replays it.
func (d *Difference) Feature() string {
	lines := d.Steps()
	return "Feature: A walk of the server\n\n  Scenario: A difference in " + d.Clause + "\n    " + strings.Join(lines[:len(lines)-2], "\n    ") + "\n"
}

type walker struct {
	cat     *spec.Catalogue
	bench   *serverbench.Bench
	phrases *serversteps.Set
	bound   map[string]func(*serverbench.Play)
	seen    map[string]int
}

func newWalker(dev device.Device, cat *spec.Catalogue) (*walker, error) {
	e, err := serverbench.Resolve(cat)
	if err != nil {
		return nil, err
	}
	return &walker{cat, e.On(dev, tester.Options{NoTrace: true}), serversteps.New(), map[string]func(*serverbench.Play){}, map[string]int{}}, nil
}

// Walk makes so many moves, or fewer if it finds a difference. An error with a result means that the walk was cut short.
func Walk(ctx context.Context, dev device.Device, cat *spec.Catalogue, seed uint64, steps int, progress func(steps int)) (*Result, error) {
	w, err := newWalker(dev, cat)
	if err != nil {
		return nil, err
	}
	result, random := &Result{Branches: len(cat.Branches)}, rand.New(rand.NewPCG(seed, 0))
	for result.Steps < steps && result.Difference == nil && err == nil && ctx.Err() == nil {
		given, moves := w.draw(random, min(movesInPlay, steps-result.Steps))
		if result.Difference, err = w.play(given, moves); result.Difference != nil {
			moves = result.Difference.moves
			result.Difference = w.shrink(ctx, result.Difference)
			result.Difference.Step = result.Steps + len(moves)
		}
		result.Steps += len(moves)
		progress(result.Steps)
	}
	for _, b := range cat.Branches {
		if w.seen[b.ID] == 0 {
			result.Unseen = append(result.Unseen, b.ID)
		}
	}
	if err == nil {
		err = ctx.Err()
	}
	return result, err
}

func (w *walker) bind(phrase string) func(*serverbench.Play) {
	if w.bound[phrase] == nil {
		do, _, err := w.phrases.Bind(phrase, w.cat)
		if err != nil {
			panic(fmt.Sprintf("a walk has drawn a step that is none: %v", err))
		}
		w.bound[phrase] = do
	}
	return w.bound[phrase]
}

// draw makes up a play. Of a few moves on which all right servers agree, it takes the one through the branch that has been seen least.
func (w *walker) draw(random *rand.Rand, n int) (given, moves []string) {
	at := w.bench.Imagine()
	for _, phrase := range setting(random) {
		if next, _, ok := at.After(w.bind(phrase)); ok {
			at, given = next, append(given, phrase)
		}
	}
	for draws := 0; len(moves) < n && draws < maxDraws; {
		var (
			best     serverbench.Imagined
			phrase   string
			branches []string
		)
		for found, least := 0, 0; found < candidates && draws < maxDraws; draws++ {
			drawn := move(random)
			if len(moves) == 0 {
				drawn = setUp(random)
			}
			next, passed, ok := at.After(w.bind(drawn))
			if !ok || len(passed) == 0 && strings.HasSuffix(drawn, "expires") {
				continue
			}
			if seen := w.leastSeen(passed); found == 0 || seen < least {
				best, phrase, branches, least = next, drawn, passed, seen
			}
			found++
		}
		if phrase != "" {
			at, moves, draws = best, append(moves, phrase), 0
		}
		for _, id := range branches {
			w.seen[id]++
		}
	}
	return given, moves
}

func (w *walker) leastSeen(branches []string) int {
	least := math.MaxInt
	for _, id := range branches {
		least = min(least, w.seen[id])
	}
	return least
}

// play gives some moves to the server, and returns the first difference.
func (w *walker) play(given, moves []string) (*Difference, error) {
	var (
		steps []serverbench.Step
		last  *serverbench.Play
	)
	for _, phrase := range given {
		steps = append(steps, serverbench.Step{Keyword: tester.Given, Do: w.bind(phrase)})
	}
	own := []*spec.Requirement{{ID: "custom/walk", Level: spec.Shall}}
	for _, phrase := range moves {
		steps = append(steps,
			serverbench.Step{Keyword: tester.When, Do: func(p *serverbench.Play) { last = p; w.bind(phrase)(p) }},
			serverbench.Step{Keyword: tester.Then, Do: w.bind(invariant), Requirements: own},
			serverbench.Step{Keyword: tester.Then, Do: w.bind(byTheText), Requirements: own})
	}
	if len(moves) == 0 {
		return nil, nil
	}
	result := w.bench.Start(steps, serverbench.Variants{}).Finish()
	for _, c := range result.Checks {
		if c.Requirement != own[0] || c.Leans == nil || c.Verdict != reports.Fail && c.Verdict != reports.Inconclusive {
			continue
		}
		at := c.Step - len(given)
		d := &Difference{
			Clause: spec.ClauseOf(c.Leans[len(c.Leans)-1]), Expected: c.Expected, Got: c.Got,
			given: given, moves: moves[:at/3+1], then: [...]string{1: invariant, 2: byTheText}[at%3],
		}
		if blamed := last.Blamed(); blamed != nil && c.Verdict == reports.Fail {
			d.Clause = blamed.Clause
		}
		if c.Verdict == reports.Inconclusive {
			d.then = byTheText
		}
		return d, nil
	}
	return nil, result.Lost
}

// shrink leaves out each step that the difference does not need.
func (w *walker) shrink(ctx context.Context, d *Difference) *Difference {
	for shrunk := true; shrunk && ctx.Err() == nil; {
		shrunk = false
		for i := len(d.given) + len(d.moves) - 2; i >= 0; i-- {
			given, moves := slices.Clone(d.given), slices.Clone(d.moves)
			if i < len(given) {
				given = slices.Delete(given, i, i+1)
			} else if at := i - len(given); at < len(moves)-1 {
				moves = slices.Delete(moves, at, at+1)
			} else {
				continue
			}
			if !w.isAgreed(slices.Concat(given, moves)) {
				continue
			}
			if other, _ := w.play(given, moves); other != nil && other.then == d.then {
				d, shrunk = other, true
			}
		}
	}
	return d
}

func (w *walker) isAgreed(phrases []string) bool {
	at, ok := w.bench.Imagine(), true
	for i := 0; ok && i < len(phrases); i++ {
		at, _, ok = at.After(w.bind(phrases[i]))
	}
	return ok
}

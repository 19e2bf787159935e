package callsearch

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

// Finding is one way in which a call of right clients goes wrong.
type Finding struct {
	// ID is the kind and Cause, the clause by which the client concerned came into its state.
	ID      string
	Kind    Kind
	Cause   string
	Summary string
	// Clauses are all that the trace goes through.
	Clauses []string
	Needs   Needs
	// Random means that a random call found it, so that the trace need not be a shortest.
	Random bool
	Trace  Trace
}

// Trace is a call from its start.
type Trace struct {
	Setup  Setup
	Events []Event
}

// Event is one line of a trace.
type Event struct {
	// Text says what happens, and Outcome what the client makes of it.
	Text, Outcome string

	kind             moveKind
	who, from, label string
}

func (s Setup) String() string {
	call := wording.Either(s.Private, "private call", fmt.Sprintf("group call of %d", s.Clients))
	return call + wording.Either(s.Queueing, " with queueing", "") + wording.Either(s.Originated, ", originated by Alice", ", silent")
}

// String is the trace as Replay reads it.
func (t Trace) String() string {
	width := 0
	for _, e := range t.Events {
		width = max(width, len(e.Text))
	}
	lines := []string{t.Setup.String()}
	for _, e := range t.Events {
		if e.Outcome == "" {
			lines = append(lines, e.Text)
		} else {
			lines = append(lines, fmt.Sprintf("%-*s  # %s", width, e.Text, e.Outcome))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// event words a move that is about to be made.
func (c *call) event(w *globalState, m move) Event {
	e := Event{kind: m.kind, who: c.peers[m.who].Name}
	switch m.kind {
	case passes:
		e.label = fmt.Sprintf("%d ms pass", c.pass(w.clients).length.Milliseconds())
		e.Text = e.label
	case expires:
		e.label = fsm.Timer(m.what).String() + " expires"
		e.Text = e.label + " at " + e.who
	case acts:
		e.label = act(m.what).String()
		e.Text = e.who + " " + e.label
	case arrives, isLost:
		input := packet(m.what).input()
		e.from, e.label = c.peers[c.sender(input)].Name, c.label(input)
		e.Text = e.who + wording.Either(m.kind == isLost, " misses ", " gets ") + e.from + "'s " + e.label
	}
	return e
}

func (c *call) finding(path []move, violated violation) Finding {
	f := Finding{ID: violated.id(), Kind: violated.kind, Cause: violated.cause.Clause, Trace: Trace{Setup: c.Setup}}
	w := c.start()
	f.Clauses = []string{f.Cause}
	for _, m := range path {
		e, before := c.event(&w, m), c.client(&w, int(m.who)).State.Phase
		switch r, _ := c.make(&w, m); {
		case r == nil:
		case r.row == nil && m.kind == expires:
			e.Outcome = "no procedure"
		case r.row == nil:
			e.Outcome = "discarded"
		default:
			e.Outcome, f.Clauses = r.row.Clause, append(f.Clauses, r.row.Clause)
			if after := c.clients[r.to].State.Phase; after != before {
				e.Outcome += ", '" + c.table.Phases[after].Name + "'"
			}
		}
		f.Trace.Events = append(f.Trace.Events, e)
	}
	slices.SortFunc(f.Clauses, spec.CompareClauses)
	f.Clauses, f.Needs, f.Summary = slices.Compact(f.Clauses), c.needs(&w), c.summary(&w, violated)
	return f
}

// Replay plays a trace, with every RTP packet, and returns the violations that hold at its end and last.
// An error starts with the number of the line.
func Replay(table *fsm.Table, trace string) ([]Finding, error) {
	var c *call
	var w globalState
	var path []move
	for i, line := range strings.Split(trace, "\n") {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.Join(strings.Fields(line), " "); line == "" {
			continue
		}
		var err error
		if c == nil {
			if c, err = callNamed(table, line); err == nil {
				c.everyPacket = true
				w = c.start()
			}
		} else {
			var m move
			m, err = c.makeNamed(&w, line)
			path = append(path, m)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	if c == nil {
		return nil, errors.New("line 1: the trace is empty")
	}
	var findings []Finding
	for _, violated := range c.violations(nil, &w) {
		if c.lasts(w, violated) {
			findings = append(findings, c.finding(path, violated))
		}
	}
	return findings, nil
}

func callNamed(table *fsm.Table, line string) (*call, error) {
	var known []string
	for clients := 2; clients <= maxClients; clients++ {
		for _, setup := range setups(clients) {
			if strings.EqualFold(setup.String(), line) {
				return newCall(table, setup)
			}
			known = append(known, setup.String())
		}
	}
	line = textfile.Clip(line, 80)
	return nil, fmt.Errorf("%q is no call; the nearest is %q", line, textfile.Nearest(line, known))
}

func (c *call) makeNamed(w *globalState, line string) (move, error) {
	unbounded := Bound{Acts: math.MaxUint8, Losses: math.MaxUint8, Races: true}
	var possible []string
	for _, m := range c.moves(nil, w, unbounded) {
		text := c.event(w, m).Text
		if possible = append(possible, text); !strings.EqualFold(text, line) {
			continue
		}
		if _, ok := c.make(w, m); !ok {
			return m, fmt.Errorf("more than %d packets are on their way", maxInFlight)
		}
		return m, nil
	}
	line = textfile.Clip(line, 80)
	return move{}, fmt.Errorf("%q cannot happen here; the nearest that can is %q", line, textfile.Nearest(line, possible))
}

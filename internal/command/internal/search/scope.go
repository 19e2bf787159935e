package search

import (
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// scope is where a state space looks more closely than edits of rows need. The zero value is nowhere.
type scope struct {
	// oneKind keeps the state space to that kind of call, and has it tell as many runs apart as in a normal one.
	oneKind bool
	kind    fsm.Call
	// lowest has the user also ask with priority 0.
	lowest bool
}

func (c scope) holds(s *fsm.State) bool {
	return !c.oneKind || s.Phase == fsm.StartStop || s.Call.Bits == c.kind.Bits && s.Call.Private == c.kind.Private
}

// spacesFor is where the faults of a table can show.
func (s *Search) spacesFor(faulty *fsm.Table) []*stateSpace {
	spaces := s.spaces
	for in := range fsm.Phase(len(faulty.Phases)) {
		// The user's own priority may outlive an instance, or be compared with a request that has none.
		if faulty.Flawed(in, fsm.Hangup) || faulty.Flawed(in, fsm.Expired(fsm.T230)) || faulty.Flawed(in, fsm.Received(codec.FloorRequest)) {
			spaces = s.spacesOf(scope{lowest: true})
		}
	}
	for _, kind := range faulty.FlawedCalls() {
		spaces = slices.Concat(spaces, s.spacesOf(scope{oneKind: true, kind: kind, lowest: true}))
	}
	return spaces
}

// spacesOf explores a scope only once a fault needs it.
func (s *Search) spacesOf(c scope) []*stateSpace {
	explored, _ := s.scoped.LoadOrStore(c, sync.OnceValue(func() (spaces []*stateSpace) {
		for _, plain := range s.spaces {
			w := &stateSpace{config: plain.config, machine: plain.machine, forbids: plain.forbids, scope: c}
			w.reach(s.truth)
			spaces = append(spaces, w)
		}
		return spaces
	}))
	return explored.(func() []*stateSpace)()
}

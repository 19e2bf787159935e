package search

import (
	"slices"
	"sync"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// scope is where a world looks more closely than edits of rows need. The zero value is nowhere.
type scope struct {
	// oneKind keeps the world to that kind of call, and has it tell as many runs apart as in a normal one.
	oneKind bool
	kind    fsm.Call
	// lowest has the user also ask with priority 0.
	lowest bool
}

func (c scope) holds(s *fsm.State) bool {
	return !c.oneKind || s.Phase == fsm.StartStop || s.Call.Bits == c.kind.Bits && s.Call.Private == c.kind.Private
}

// scopedWorlds are explored only once a fault needs them.
type scopedWorlds struct {
	mu     sync.Mutex
	worlds map[scope]func() []*world
}

// worldsFor is where the faults of a table can show.
func (s *Search) worldsFor(faulty *fsm.Table) []*world {
	worlds := s.worlds
	for in := range fsm.Phase(len(faulty.Phases)) {
		// The user's own priority may outlive an instance, or be compared with a request that has none.
		if faulty.Flawed(in, fsm.Hangup) || faulty.Flawed(in, fsm.Expired(fsm.T230)) || faulty.Flawed(in, fsm.Received(codec.FloorRequest)) {
			worlds = s.worldsOf(scope{lowest: true})
		}
	}
	for _, kind := range faulty.FlawedCalls() {
		worlds = slices.Concat(worlds, s.worldsOf(scope{oneKind: true, kind: kind, lowest: true}))
	}
	return worlds
}

func (s *Search) worldsOf(c scope) []*world {
	s.scoped.mu.Lock()
	explored := s.scoped.worlds[c]
	if explored == nil {
		explored = sync.OnceValue(func() (worlds []*world) {
			for _, plain := range s.worlds {
				w := &world{config: plain.config, machine: plain.machine, avoid: plain.avoid, scope: c}
				w.reach(s.truth)
				worlds = append(worlds, w)
			}
			return worlds
		})
		s.scoped.worlds[c] = explored
	}
	s.scoped.mu.Unlock()
	return explored()
}

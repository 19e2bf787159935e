// Package serversearch runs two tables of the floor control server side by side, to find inputs that tell them apart
// on the wire, or to say that there are none within a stated bound. It uses nothing that the text or a ruling leaves open.
package serversearch

import (
	"fmt"
	"sync"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// These bound one search, in inputs to each machine: up to the cells in which the tables differ, and on from there.
const (
	mostStepsToReach  = 12_000
	mostStepsToFollow = 16_000
)

// Search tells tables from a true one, which it explores once, when it is first asked. Any goroutine may use it.
type Search struct {
	truth   *server.Table
	view    view
	atlases *atlases
}

// atlases has an exploration for each row that is avoided.
type atlases struct {
	mu       sync.Mutex
	avoiding map[string]func() *atlas
}

// New makes a search that sees notifications too.
func New(truth *server.Table) *Search {
	return &Search{truth, view{weakest: fsm.Advisory, notifications: true}, &atlases{avoiding: map[string]func() *atlas{}}}
}

// WithNotifications is the search with the notice of inactivity seen, or not. The two share their exploration.
func (s *Search) WithNotifications(seen bool) *Search {
	other := *s
	other.view.notifications = seen
	return &other
}

func (s *Search) atlas(avoidRow string) *atlas {
	s.atlases.mu.Lock()
	get := s.atlases.avoiding[avoidRow]
	if get == nil {
		get = sync.OnceValue(func() *atlas { return explore(s.truth, s.view.weakest, avoidRow, nil) })
		s.atlases.avoiding[avoidRow] = get
	}
	s.atlases.mu.Unlock()
	return get()
}

// Bound says in words how far a search goes.
func (s *Search) Bound() string {
	return fmt.Sprintf("%d classes of states in %d settings of call, floor and timers, with up to %d participants and a queue of %d, reached in up to %d inputs; "+
		"for each fault, %d inputs to reach its row from those and %d more to follow up what it changed",
		s.atlas("").states, len(settings()), mostParticipants, queueSize, mostMoves, mostStepsToReach, mostStepsToFollow)
}

// Distinguish looks for inputs on which a table, made by editing the true one, does what that rules out.
func (s *Search) Distinguish(faulty *server.Table) Outcome { return s.Between(s.truth, faulty, "") }

// Between is the function Distinguish, starting from the true table's states. It explores once for each avoidRow, and not for each pair.
func (s *Search) Between(a, b *server.Table, avoidRow string) Outcome {
	h := hunt{duel: duel{view: s.view, avoidRow: avoidRow}, from: newPair(a, b), to: newPair(a, b), seen: novelty{}}
	h.bothFaulty = a != s.truth || s.view.bothFaulty
	run := h.reach(s.atlas(avoidRow).runsThatDiffer(s.truth, a, b))
	if run == nil {
		run = h.follow()
	}
	return h.outcome(run)
}

// Distinguish looks for inputs that tell two faulty tables apart, of which none fires avoidRow, unless that is empty.
// It explores a first, which takes some seconds.
func Distinguish(a, b *server.Table, avoidRow string) Outcome {
	s := New(a)
	s.view.bothFaulty = true
	return s.Between(a, b, avoidRow)
}

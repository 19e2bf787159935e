package callsearch

import (
	"cmp"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
)

// Kind is a way in which a call goes wrong.
type Kind string

// The kinds.
const (
	TwoTalkers  Kind = "two-talkers"
	EndlessWait Kind = "endless-wait"
	Deaf        Kind = "deaf"
	LostRequest Kind = "lost-request"
)

const (
	// lasting is how long a violation must hold to count. It is longer than T203, by which a call mends most things itself.
	lasting = 5 * time.Second
	// maxFreeRun ends a call that never comes to rest.
	maxFreeRun = 20_000
)

// violation is a property that fails at one moment.
type violation struct {
	kind Kind
	// who suffers it, or is the later of two talkers. other is the talker that it does not hear.
	who, other int
	// cause is the row by which who came into its state.
	cause *fsm.Row
	// stale means that the later talker took a third client for the arbitrator.
	stale bool
}

// id leaves out which client it is.
func (s violation) id() string {
	id := string(s.kind) + "/" + s.cause.Clause
	if s.stale {
		id += "/stale-arbitrator"
	}
	return id
}

// violations appends the violations of a global state. Only a global state with nothing on its way has any.
func (c *call) violations(list []violation, w *globalState) []violation {
	if w.inFlight[0] != 0 {
		return list
	}
	talkers, earlier := 0, int(w.latest)
	for who := range c.Clients {
		if c.client(w, who).State.Sending {
			if talkers++; who != int(w.latest) {
				earlier = who
			}
		}
	}
	if later := c.client(w, int(w.latest)); talkers == 2 && later.State.Sending {
		stored := cmp.Or(later.passedOver, later.State.Current)
		stale := stored.Set && !stored.Is(c.peers[earlier].SSRC) && !stored.Is(c.peers[w.latest].SSRC)
		list = append(list, violation{TwoTalkers, int(w.latest), earlier, later.entered, stale})
	}
	for who := range c.Clients {
		cl := c.client(w, who)
		if s := (violation{kind: Deaf, who: who, other: earlier, cause: cl.entered}); talkers == 1 && c.holds(w, s) {
			list = append(list, s)
		}
		for _, kind := range [...]Kind{EndlessWait, LostRequest} {
			if s := (violation{kind: kind, who: who, cause: cl.entered}); c.holds(w, s) {
				list = append(list, s)
			}
		}
	}
	return list
}

func (c *call) holds(w *globalState, s violation) bool {
	cl := c.client(w, s.who)
	state := &cl.State
	if cl.gone() || cl.entered == nil {
		return false
	}
	switch s.kind {
	case TwoTalkers:
		return state.Sending && c.client(w, s.other).State.Sending
	case Deaf:
		return !state.Sending && c.client(w, s.other).State.Sending && c.react(w.clients[s.who], s.who, c.media[s.other]).row == nil
	case EndlessWait:
		return state.Running == 0 && state.Phase != fsm.StartStop && state.Phase != offnet.Silence && !state.Sending
	default:
		return cl.dropped || state.Phase == offnet.Queued && !state.Running.Has(fsm.T233) && !c.isQueued(w, s.who)
	}
}

func (c *call) isQueued(w *globalState, who int) bool {
	for other := range c.Clients {
		state := &c.client(w, other).State
		if _, at := state.Queue.Find(c.peers[who].UserID); at >= 0 || state.Grant.UserID == c.peers[who].UserID {
			return true
		}
	}
	return false
}

// lasts lets the call go on by itself, with no act, loss or race, and reports whether the violation stays:
// an endless wait until the call is at rest, and any other for the lasting time.
func (c *call) lasts(w globalState, s violation) bool {
	if s.kind == LostRequest && c.client(&w, s.who).dropped {
		return true
	}
	var elapsed time.Duration
	var next []move
	for range maxFreeRun {
		if next = c.moves(next[:0], &w, Bound{}); len(next) == 0 {
			return c.holds(&w, s)
		}
		if next[0].kind == passes {
			if !c.holds(&w, s) {
				return false
			}
			if elapsed += c.pass(w.clients).length; s.kind != EndlessWait && elapsed > lasting {
				return true
			}
		}
		if _, ok := c.make(&w, next[0]); !ok {
			return false
		}
	}
	return false
}

// isSplit reports whether a call has two talkers that stay so. All that goes wrong after that is its consequence.
func (c *call) isSplit(w *globalState, violations []violation) bool {
	return len(violations) > 0 && violations[0].kind == TwoTalkers && c.lasts(*w, violations[0])
}

func (c *call) summary(w *globalState, s violation) string {
	cl, who, other := c.client(w, s.who), c.peers[s.who].Name, c.peers[s.other].Name
	state := "'" + c.table.Phases[cl.State.Phase].Name + "'"
	switch {
	case s.kind == TwoTalkers && s.stale:
		return fmt.Sprintf("%s, with a third client stored as arbitrator, takes the floor by %s while %s has it, and both go on talking", who, s.cause.Clause, other)
	case s.kind == TwoTalkers:
		return fmt.Sprintf("%s takes the floor by %s while %s has it, and both go on talking", who, s.cause.Clause, other)
	case s.kind == Deaf:
		return fmt.Sprintf("%s, in %s by %s, goes on discarding the media of %s, the only talker", who, state, s.cause.Clause, other)
	case s.kind == EndlessWait:
		return fmt.Sprintf("%s, in %s by %s, waits for ever with no timer running", who, state, s.cause.Clause)
	case cl.dropped:
		return fmt.Sprintf("%s gives up a queued request by %s, and the user is not told", who, s.cause.Clause)
	default:
		return fmt.Sprintf("%s, in %s by %s, is in nobody's queue, and the user is not told", who, state, s.cause.Clause)
	}
}

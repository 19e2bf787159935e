package serversearch

import (
	"math"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// tick is what each move but a wait takes, so that a timer that is restarted ends later, by more than any tolerance.
const tick = 50 * time.Millisecond

const never time.Duration = math.MaxInt64

// runner is a machine, with what its participants have heard of its sequence numbers.
type runner struct {
	*server.Machine
	heard [mostParticipants]heard
}

type heard struct {
	last  uint16
	valid bool
}

func newRunner(t *server.Table) *runner {
	r := &runner{Machine: server.NewMachine(t, server.Config{})}
	r.Judging = true
	return r
}

func (r *runner) reset(s *setting) {
	r.Reset(s.config)
	r.heard = [mostParticipants]heard{}
}

func (r *runner) copyFrom(other *runner) {
	r.CopyFrom(other.Machine)
	r.heard = other.heard
}

func (r *runner) due() time.Duration {
	if at, running := r.NextDue(); running {
		return max(at, r.Now())
	}
	return never
}

// placeOf relies on the participants' being named in the order of the alphabet.
func placeOf(name string) int { return int(name[0] - 'A') }

func (r *runner) apply(now time.Duration, in *server.Input) *server.Result {
	for i := range in.Participants {
		r.heard[placeOf(in.Participants[i].Name)] = heard{}
	}
	return r.Apply(now, in)
}

// stale notes the messages' sequence numbers, and has a bit for each that is no later than its receiver's last (S56).
func (r *runner) stale(outputs []server.Output) (bits uint64) {
	for i := range outputs {
		if number, numbered := outputs[i].Message.Uint16(codec.SequenceNumber); numbered {
			h := &r.heard[placeOf(outputs[i].To)]
			if h.valid && int16(number-h.last) <= 0 {
				bits |= 1 << i
			}
			*h = heard{number, true}
		}
	}
	return bits
}

// isFair reports whether the text decides an input, and it keeps clear of the row to avoid.
func isFair(result *server.Result, weakest fsm.Weight, avoidRow string) bool {
	return result.Weight <= weakest && (avoidRow == "" || !slices.ContainsFunc(result.Lookups, func(l server.Lookup) bool { return l.Fired(avoidRow) }))
}

// mostSilentExpiries ends a wait on a faulty timer that restarts itself and sends nothing.
const mostSilentExpiries = 24

// timeOf is when a move is made. Only a wait is possible if a timer is due within a tick.
func timeOf(v *move, now, due time.Duration) (at time.Duration, possible bool) {
	if v.input.Op == server.Expire {
		return due, due != never
	}
	return now + tick, now+tick < due
}

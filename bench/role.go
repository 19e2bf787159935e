package bench

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// The engine's types that the participant's code is written in.
type (
	variables = tester.Variables
	timerID   = tester.TimerID
	weight    = tester.Weight
	window    = tester.Window
	digest    = tester.Digest
	assertion = tester.Assertion
	received  = tester.Received[codec.Message]
)

// role and player are a Bench and a Play as the engine sees them, with methods that are not for a user of this package.
type (
	role   Bench
	player Play
)

func playOf(p tester.Player) *Play { return (*Play)(p.(*player)) }

// onPlay is do as the engine calls it.
func onPlay(do func(*Play)) func(tester.Player) {
	if do == nil {
		return nil
	}
	return func(p tester.Player) { do(playOf(p)) }
}

func (r *role) NewPlayer(set int, c *tester.Course) tester.Player {
	return (*player)((*Bench)(r).newPlay(set, c))
}

func (r *role) Simulation() *tester.Tester { return (*Bench)(r).simulation().tester }

func (r *role) GoRound(steps []tester.Step, c tester.Course) *tester.Course {
	return (*Bench)(r).courseRound(steps, c)
}

func (r *role) ReadyScreen(steps []tester.Step, c *tester.Course) int {
	b := (*Bench)(r)
	if c.Variant.(variant).form == everyForm {
		b.askPriority()
	}
	// On a virtual clock the second set's short timers save the time of a talker's many packets.
	if !b.info.RealTime() && len(b.settings) > tester.SecondSet && b.simulation().tester.Replay(steps, tester.SecondSet, c).Abort == nil {
		return tester.SecondSet
	}
	return 0
}

func (p *player) Execution() *tester.Execution { return &p.x }
func (p *player) Receive(e *device.Event)      { (*Play)(p).receive(e) }
func (p *player) EndReaction() bool            { return (*Play)(p).closeReaction() }
func (p *player) Settle()                      { (*Play)(p).settle() }
func (p *player) CheckLiveness()               { (*Play)(p).checkLiveness() }
func (p *player) LastInput() string            { return (*Play)(p).nameInput(&p.recent[1]) }
func (p *player) Occasion() string             { return (*Play)(p).occasion() }

func (p *player) Complete(assertions []assertion) []assertion { return (*Play)(p).complete(assertions) }

func (p *player) Verifications(assertions []assertion, withProbes bool) []tester.Verification {
	return (*Play)(p).verifications(assertions, withProbes)
}

func (p *player) Screen(assertions []assertion, turn int) []tester.Verification {
	return (*Play)(p).screen(assertions, turn)
}

func (p *player) Distinguish(a assertion, list tester.Hazards) ([]tester.Probe, bool) {
	p.x.Asserted = a.Asserts
	probes, complete := (*Play)(p).distinguish(p.b.edition.model.Vocabulary[a.Variable], a.Variable, list)
	return forEngine(probes), complete
}

func (p *player) Fits(then func(tester.Player)) bool {
	was := p.model
	if then(p); p.model.differences(&was) != 0 {
		p.model = was
		return false
	}
	return true
}

// longestTalk bounds a wait on a virtual clock in which the device sends 50 packets a second.
const longestTalk = 2 * time.Minute

func (p *player) CannotWait(d time.Duration) string {
	if d > longestTalk && p.model.state == hasPermission && p.b.info.Can.Media && !p.b.info.RealTime() {
		return fmt.Sprintf("not judged: the device would have to send RTP for %v, and the limit is %v", d.Round(time.Second), longestTalk)
	}
	return ""
}

package bench

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/codec"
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
	probe     = tester.Probe
	received  = tester.Received[codec.Message]
)

// role and player are a Bench and a Play as the engine sees them, with methods that are not for a user of this package.
type (
	role   struct{ *Bench }
	player struct{ *Play }
)

func playOf(p tester.Player) *Play { return p.(player).Play }

// onPlay is do as the engine calls it.
func onPlay(do func(*Play)) func(tester.Player) {
	if do == nil {
		return nil
	}
	return func(p tester.Player) { do(playOf(p)) }
}

func (b role) NewPlayer(set int, c *tester.Course) tester.Player { return player{b.newPlay(set, c)} }

func (b role) Simulation() *tester.Tester { return b.simulation().tester }

func (b role) ReadyScreen(steps []tester.Step, c *tester.Course) int {
	if c.Variant.(variant).form == everyForm {
		b.askPriority()
	}
	// On a virtual clock the second set's short timers save the time of a talker's many packets.
	if !b.info.RealTime() && len(b.settings) > tester.SecondSet && b.simulation().tester.Replay(steps, tester.SecondSet, c).Abort == nil {
		return tester.SecondSet
	}
	return 0
}

func (p player) Execution() *tester.Execution { return &p.x }
func (p player) EndReaction() bool            { return p.closeReaction() }
func (p player) Settle()                      { p.settle() }
func (p player) CheckLiveness()               { p.checkLiveness() }
func (p player) LastInput() string            { return p.nameInput(&p.recent[1]) }

func (p player) Distinguish(a assertion, list tester.Hazards) ([]probe, bool) {
	p.x.Asserted = a.Asserts
	return p.distinguish(p.b.edition.model.Vocabulary[a.Variable], a.Variable, list)
}

func (p player) Fits(then func(tester.Player)) bool {
	was := p.model
	if then(p); p.model.differences(&was) != 0 {
		p.model = was
		return false
	}
	return true
}

// longestTalk bounds a wait on a virtual clock in which the device sends 50 packets a second.
const longestTalk = 2 * time.Minute

func (p player) CannotWait(d time.Duration) string {
	if d > longestTalk && p.model.state == hasPermission && p.b.info.Can.Media && !p.b.info.RealTime() {
		return fmt.Sprintf("not judged: the device would have to send RTP for %v, and the limit is %v", d.Round(time.Second), longestTalk)
	}
	return ""
}

package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/timed"
)

func searchOf(t testing.TB, mode device.Mode) *Search {
	t.Helper()
	return searchIn(t, mode, "")
}

func searchIn(t testing.TB, mode device.Mode, edition string) *Search {
	t.Helper()
	table, err := device.ReferenceTable(mode, edition)
	require.NoError(t, err)
	s, err := New(table, nil)
	require.NoError(t, err)
	return s
}

func withFault(t *testing.T, s *Search, id string) *fsm.Table {
	t.Helper()
	fault, err := fsm.FaultByID(s.truth, id)
	require.NoError(t, err)
	return fault.Apply()
}

func TestDistinguishOffNetwork(t *testing.T) {
	t.Parallel()
	s := searchOf(t, device.OffNetwork)

	t.Run("a shortest sequence", func(t *testing.T) {
		assert.Equal(t, []string{
			"reset with queueing on", "call: group, originating", "wait 29.914s",
			"expected Floor Release [User ID: sip:dut@example.org; Floor Indicator: 0x8000 (normal)], got nothing",
		}, s.Distinguish(withFault(t, s, "7.2.3.5.9/drop-start-t207")).Lines())
	})

	t.Run("what each view can tell", func(t *testing.T) {
		for id, want := range map[string]struct{ wire, extras bool }{
			"7.2.3.6.7/candidate/drop-row":         {true, true},
			"7.2.3.5.2/start-t206-always":          {true, true},
			"7.2.3.4.3/start-t230-lasts-t233":      {true, true},
			"7.2.3.8.7/drop-forget-queue":          {true, true},
			"7.2.3.6.5/drop-stop-t201":             {false, true},
			"7.2.3.4.4/drop-stop-rendering":        {false, true},
			"7.2.3.8.4/drop-notify-floor-denied":   {false, true},
			"7.2.3.5.4/queue/weaken-not-higher":    {false, false},
			"7.2.3.8.3/drop-update-queue-status":   {false, false},
			"7.2.3.6.9/weaken-c201-below-limit":    {false, false},
			"7.2.3.3.7/drop-terminate-instance":    {false, false},
			"7.2.3.6.6/c201-at-limit-off-by-one":   {true, true},
			"7.2.3.5.7/omit-higher-call-type":      {true, true},
			"7.2.2/has-permission/drop-stop-rtp":   {true, true},
			"7.2.3.7.7/wrong-queue-position":       {true, true},
			"7.2.3.8.6/arbitrator/drop-start-t233": {true, true},
		} {
			faulty := withFault(t, s, id)
			assert.Equal(t, want.wire, !s.Distinguish(faulty).Equivalent(), id)
			assert.Equal(t, want.extras, !s.WithExtras(true).Distinguish(faulty).Equivalent(), id)
		}
	})

	t.Run("faults that no edit of a row makes", func(t *testing.T) {
		for id, want := range map[string]string{
			"7.2.3.3.5/drop-row@private+emergency":              "call: private, terminating, emergency\n",
			"7.2.3.3.2/drop-start-t201@broadcast+system":        "call: broadcast, originating, system\n",
			"7.2.2/has-permission/keeps-queue":                  "hangup\ncall: ",
			"7.2.2/pending-request/keeps-priority":              "press with priority 0\nhangup\n",
			"7.2.3.1/has-permission/floor-granted-plants-queue": "Queued User ID",
			"7.2.3.3.6/plants-sender":                           "Floor Taken",
			"7.2.3.5.8/dropped-with-track-info":                 "Track Info",
			"7.2.3.6.10/dropped-without-priority":               "press with priority 0\n",
			"7.2.3.1/silence/floor-idle-kills":                  "the device dies",
			"7.2.3.5.4/queue/queues-twice-at-other-priority":    "release\n",
			"7.2.3.4.2/priority-not-limited":                    "expected a priority of at most 200",
			"7.2.3.3.5/drop-row@emergency":                      "equivalent",
			"7.2.3.3.4/plants-priority":                         "equivalent",
		} {
			assert.Contains(t, s.Distinguish(withFault(t, s, id)).text(), want, id)
		}
	})

	t.Run("an older edition", func(t *testing.T) {
		old, err := offnet.Table(offnet.R13Inactivity)
		require.NoError(t, err)
		assert.False(t, s.Distinguish(old).Equivalent())
	})
}

// wireOf is what a device put on the wire: every floor message, and when RTP was last sent, with what SSRC.
func wireOf(t *testing.T, o Outcome, table *fsm.Table) []string {
	t.Helper()
	d, err := device.NewReference(device.ReferenceOptions{Table: table, WireOnly: true})
	require.NoError(t, err)
	events, err := o.play(d)
	if errors.Is(err, device.ErrKilled) {
		return []string{"dead"}
	}
	require.NoError(t, err)
	after, err := d.Wait(d.Now() + timed.FrameTime)
	require.NoError(t, err)
	wire := []string{"no RTP"}
	for _, e := range events {
		if e.Port == device.Floor {
			wire = append(wire, fmt.Sprintf("%s %x", e.At, e.Data))
		}
	}
	for _, e := range append(events, after...) {
		if e.Port == device.Media {
			wire[0] = fmt.Sprintf("%s %x", e.At, e.Data[8:12])
		}
	}
	return wire
}

func TestSequencesReplayOnADevice(t *testing.T) {
	t.Parallel()
	for mode, every := range map[device.Mode]int{device.OffNetwork: 7, device.OnNetwork: 1} {
		t.Run(string(mode), func(t *testing.T) {
			t.Parallel()
			s, replayed := searchOf(t, mode), 0
			for i, fault := range fsm.Faults(s.truth) {
				faulty := fault.Apply()
				if i%every != 0 && (!faulty.Flawed(fault.In, fault.On) || fault.Kind == fsm.OneKindOfCall) {
					continue
				}
				if o := s.Distinguish(faulty); !o.Equivalent() {
					require.NotEqual(t, wireOf(t, o, s.truth), wireOf(t, o, faulty), "%s\n%s", fault.ID, o.text())
					replayed++
				}
			}
			assert.Greater(t, replayed, 100)
		})
	}
}

// walk takes random fair inputs, triggers evenly, and calls visit with each that keeps off open ground.
func walk(s *Search, random *rand.Rand, steps int, visit func(in *Input, truth Side) bool) {
	machine := fsm.NewMachine(s.truth, s.spaces[0].machine)
	alphabet, runner := NewAlphabet(machine), NewRunner(machine)
	var run timed.Run
	for range steps {
		chosen := fsm.Trigger(random.IntN(int(fsm.Media) + 4))
		inputs := alphabet.Inputs(&run, &run, func(on fsm.Trigger) bool {
			return min(on, fsm.Media) == min(chosen, fsm.Media) && (on != fsm.Hangup || random.IntN(8) == 0)
		})
		if len(inputs) == 0 {
			continue
		}
		in, next := &inputs[random.IntN(len(inputs))], run
		if seen := runner.Apply(&next, in); !seen.Ground.Open() {
			if run = next; !visit(in, Side{seen, &run.State}) {
				return
			}
		}
	}
}

// If a legal choice could be told from the reference, the search would blame the suite for not failing it.
func TestLegalChoicesCannotBeDistinguished(t *testing.T) {
	t.Parallel()
	for mode, own := range map[device.Mode][]fsm.Choice{device.OffNetwork: offnet.Choices(), device.OnNetwork: onnet.Choices()} {
		s := searchOf(t, mode)
		for _, choice := range append(fsm.Choices(s.truth), own...) {
			runner := NewRunner(fsm.NewMachine(choice.Apply(s.truth), s.spaces[0].machine))
			random := rand.New(rand.NewPCG(3, 8))
			for range 300 {
				var run timed.Run
				var o Outcome
				walk(s, random, 150, func(in *Input, truth Side) bool {
					o.Inputs = append(o.Inputs, *in)
					o.Difference = View{s.truth, false}.Difference(truth, Side{runner.Apply(&run, in), &run.State})
					return o.Equivalent()
				})
				require.True(t, o.Equivalent(), "%s\n%s", choice.Name, o.text())
			}
		}
	}
}

func TestRunnerKeepsTimeAsTheReferenceDoes(t *testing.T) {
	t.Parallel()
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		s, random := searchOf(t, mode), rand.New(rand.NewPCG(5, 1))
		d, err := device.NewReference(device.ReferenceOptions{Table: s.truth})
		require.NoError(t, err)
		for range 100 {
			require.NoError(t, d.Reset(s.spaces[0].config))
			walk(s, random, 150, func(in *Input, truth Side) bool {
				start := d.Now()
				events, err := in.play(d)
				require.NoError(t, err)
				sent := []Sent{}
				for _, e := range events {
					if e.Port == device.Floor {
						var m codec.Message
						require.NoError(t, m.Unmarshal(e.Data))
						sent = append(sent, Sent{After: e.At - start, Message: fsm.FromWire(m)})
					}
				}
				require.Empty(t, messageDifference(truth.Seen.Sent, sent), in.String())
				state, err := d.State()
				require.NoError(t, err)
				require.Equal(t, s.truth.Phases[truth.State.Phase].Name, state.Name)
				return true
			})
		}
	}
}

func TestTheSearchReachesEveryRow(t *testing.T) {
	t.Parallel()
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		s := searchOf(t, mode).WithExtras(true)
		for _, fault := range fsm.Faults(s.truth) {
			if fault.Kind == fsm.WrongState {
				require.False(t, s.Distinguish(fault.Apply()).Equivalent(), fault.ID)
			}
		}
	}
}

func BenchmarkEveryFaultOnTheWire(b *testing.B) {
	for b.Loop() {
		s := searchOf(b, device.OffNetwork)
		for _, fault := range fsm.Faults(s.truth) {
			s.Distinguish(fault.Apply())
		}
	}
}

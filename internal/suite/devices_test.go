package suite

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// odd is a reference with some of its ways changed.
type odd struct {
	device.Device
	info     func(*device.Info)
	reset    func(*device.Config) error
	act      func(device.Action) error
	ignores  func(device.Action) bool
	events   func([]device.Event) []device.Event
	state    func(*device.State)
	lateness time.Duration
}

func (o *odd) Info() device.Info {
	info := o.Device.Info()
	if o.info != nil {
		o.info(&info)
	}
	return info
}

func (o *odd) Reset(config device.Config) error {
	if o.reset != nil {
		if err := o.reset(&config); err != nil {
			return err
		}
	}
	return o.Device.Reset(config)
}

func (o *odd) Act(a device.Action) error {
	if o.act != nil {
		if err := o.act(a); err != nil {
			return err
		}
	}
	if o.ignores != nil && o.ignores(a) {
		return nil
	}
	return o.Device.Act(a)
}

func (o *odd) Wait(until time.Duration) ([]device.Event, error) {
	events, err := o.Device.Wait(until)
	if o.events != nil {
		events = o.events(events)
	}
	return events, err
}

func (o *odd) State() (device.State, error) {
	state, err := o.Device.State()
	if o.state != nil {
		o.state(&state)
	}
	return state, err
}

func (o *odd) Lateness() time.Duration { return o.lateness }

func noPackets(events []device.Event) []device.Event {
	return slices.DeleteFunc(events, func(e device.Event) bool { return e.Kind == device.Packet })
}

func TestADeviceThatSendsNothingPassesNothingWhateverItReports(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		f := open(t, name)
		for _, wireOnly := range []bool{false, true} {
			report := f.judge(t, &odd{Device: f.reference(t, device.ReferenceOptions{WireOnly: wireOnly}), events: noPackets})
			assert.Empty(t, having(report, reports.Pass), name)
			assert.Equal(t, 1, report.ExitCode())
		}
	}
}

func TestAReportedStateNeverOutweighsTheWire(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	liar := &odd{Device: f.reference(t, device.ReferenceOptions{}), state: func(s *device.State) { s.Name, s.Timers = "O: silence", []string{} }}
	report := f.judge(t, liar)
	assert.Empty(t, troubles(report))
	assert.Contains(t, report.Notes, "The wire contradicts what the device reports of its state, so no verdict rests on such a report. "+
		"In 7.2.3.1/has-no-permission:floor-request-with-priority-255-from-bob-in-o-has-no-permission, "+
		"the device reports state 'O: silence', but the wire shows state 'O: has no permission'.")
	assert.True(t, slices.ContainsFunc(report.Scenarios, func(s reports.Scenario) bool {
		return slices.ContainsFunc(s.Checks, func(c reports.Check) bool {
			return c.Evidence == "state" && c.Verdict == reports.Pass && c.Variable == "arbitrator"
		})
	}), "what it says of its arbitrator still counts")

	mute := &odd{Device: f.reference(t, device.ReferenceOptions{}), events: func(events []device.Event) []device.Event {
		return slices.DeleteFunc(events, func(e device.Event) bool {
			return e.Kind == device.Packet && e.Port == device.Floor && e.Data[0]&0x1F == 2
		})
	}}
	assert.Contains(t, having(f.judge(t, mute), reports.Fail), "7.2.3.6.6/send-floor-taken")
}

func TestDefaultsCompiledInAreCaught(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	defaults := device.DefaultConfig(device.OffNetwork)
	for id, reset := range map[string]func(*device.Config){
		"7.2.3.3.2/start-t201": func(c *device.Config) { c.Timers = withValue(c.Timers, "T201", defaults.Timers["T201"]) },
		"7.2.3.4.3/start-t230": func(c *device.Config) { c.Timers = withValue(c.Timers, "T230", defaults.Timers["T230"]) },
		"7.2.3.3.2/reset-c201": func(c *device.Config) { c.Counters = defaults.Counters },
	} {
		dev := &odd{Device: f.reference(t, device.ReferenceOptions{WireOnly: true}), reset: func(c *device.Config) error { reset(c); return nil }}
		report := f.judge(t, dev, spec.ClauseOf(id))
		assert.Contains(t, troubles(report), id)
		assert.Equal(t, 1, report.ExitCode(), id)
	}
}

func withValue(timers map[string]time.Duration, name string, value time.Duration) map[string]time.Duration {
	changed := map[string]time.Duration{name: value}
	for other, length := range timers {
		if other != name {
			changed[other] = length
		}
	}
	return changed
}

func TestASlipInCodingFailsClause8AndHidesNothing(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	// An empty Track Info field is added to each message.
	sloppy := &odd{Device: f.reference(t, device.ReferenceOptions{}), events: func(events []device.Event) []device.Event {
		for i, e := range events {
			if e.Kind == device.Packet && e.Port == device.Floor {
				events[i].Data = append(slices.Clone(e.Data), 11, 0, 0, 0)
				events[i].Data[3]++
			}
		}
		return events
	}}
	assert.Equal(t, []string{"8/track-info"}, troubles(f.judge(t, sloppy)))
}

func TestAnActThatControlLacksIsNotObservable(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	dev := &odd{Device: f.reference(t, device.ReferenceOptions{WireOnly: true}), act: func(a device.Action) error {
		if a.Op == device.Cancel {
			return device.ErrUnsupported
		}
		return nil
	}}
	report := f.judge(t, dev)
	assert.Empty(t, troubles(report))
	assert.Contains(t, having(report, reports.NotObservable), "7.2.3.8.5/send-floor-release")
}

// level is a stack that acts on the button's movement, as a radio does.
type level struct {
	device.Device
	down bool
}

func (l *level) Act(a device.Action) error {
	was := l.down
	l.down = a.Op == device.Press || a.Op == device.Call && a.Originating || was && a.Op != device.Release && a.Op != device.Call
	if (a.Op == device.Press || a.Op == device.Release) && l.down == was {
		return nil
	}
	return l.Device.Act(a)
}

func (l *level) Reset(config device.Config) error {
	l.down = false
	return l.Device.Reset(config)
}

func TestAStackThatKeepsTheButtonsPositionPasses(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-silence", "r13-taken"} {
		f := open(t, name)
		assert.Empty(t, troubles(f.judge(t, &level{Device: f.reference(t, device.ReferenceOptions{})})), name)
	}
}

func TestOddTimersAndCountersFailNothing(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	ms := time.Millisecond
	changes := map[string]func(*device.Config){
		"limits of 1":          func(c *device.Config) { c.Counters = map[string]int{"C201": 1, "C204": 1, "C205": 1} },
		"limits of 2":          func(c *device.Config) { c.Counters = map[string]int{"C201": 2, "C204": 2, "C205": 2} },
		"T201 within jitter":   func(c *device.Config) { c.Timers["T201"] = 5 * ms },
		"T201 barely usable":   func(c *device.Config) { c.Timers["T201"], c.Timers["T204"], c.Timers["T205"] = 11*ms, 9*ms, 7*ms },
		"T233 outlasts T203":   func(c *device.Config) { c.Timers["T233"] = 9 * time.Second },
		"T233 equals T203":     func(c *device.Config) { c.Timers["T233"] = c.Timers["T203"] },
		"T203 before repeats":  func(c *device.Config) { c.Timers["T203"] = 90 * ms },
		"T230 before T203":     func(c *device.Config) { c.Timers["T230"] = time.Second },
		"a short talk time":    func(c *device.Config) { c.Timers["T206"], c.Timers["T207"] = 30*ms, 30*ms },
		"a queue of 1":         func(c *device.Config) { c.QueueSize = 1 },
		"a queue of 20":        func(c *device.Config) { c.QueueSize = 20 },
		"the highest priority": func(c *device.Config) { c.Priority, c.MaxPriority = 255, 255 },
		"the lowest priority":  func(c *device.Config) { c.Priority, c.MaxPriority = 0, 0 },
		"the lowest SSRC":      func(c *device.Config) { c.SSRC = 1 },
		"the highest SSRC":     func(c *device.Config) { c.SSRC = 0xFFFFFFFF },
		"a peer's identity":    func(c *device.Config) { c.SSRC, c.UserID = 0xA11C, "sip:bob@example.org" },
	}
	for i, name := range slices.Sorted(maps.Keys(changes)) {
		config := device.DefaultConfig(device.OffNetwork)
		changes[name](&config)
		for j, variations := range [][]string{nil, {"delayed-answers", "slow-timers"}, {"fast-timers"}} {
			if !sampled(i+j, 3) {
				continue
			}
			report := f.judge(t, f.reference(t, device.ReferenceOptions{Config: &config, Variations: variations}))
			assert.Empty(t, troubles(report), "%s %v", name, variations)
			assert.Empty(t, report.Notes, name)
		}
	}
}

// inRealTime makes the bench retry as it would on UDP. Plays for which deaf holds get no packets.
func inRealTime(reference device.Device, lateness time.Duration, deaf func(play int) bool) *odd {
	play := 0
	return &odd{
		Device: reference, lateness: lateness,
		info:  func(info *device.Info) { info.Transport = "udp" },
		reset: func(*device.Config) error { play++; return nil },
		events: func(events []device.Event) []device.Event {
			if deaf(play) {
				return noPackets(events)
			}
			return events
		},
	}
}

func TestRetriesInRealTime(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	once, always := func(play int) bool { return play == 1 }, func(int) bool { return true }
	for name, c := range map[string]struct {
		lateness time.Duration
		deaf     func(int) bool
		verdict  reports.Verdict
		unstable bool
	}{
		"a late harness tries again":                {time.Second, once, reports.Pass, false},
		"a harness that stays late blames nobody":   {time.Second, always, reports.Inconclusive, false},
		"a device that fails only once is unstable": {0, once, reports.Inconclusive, true},
		"a device that fails each time fails":       {0, always, reports.Fail, false},
	} {
		dev := inRealTime(f.reference(t, device.ReferenceOptions{WireOnly: true}), c.lateness, c.deaf)
		got := f.judge(t, dev, "7.2.3.2.2/send-floor-granted").Requirements[0]
		assert.Equal(t, c.verdict, got.Verdict, name)
		assert.Equal(t, c.unstable, got.Unstable, name)
	}
}

func TestAnInterruptedRunIsResumed(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	plan, err := f.suite.Select(Selection{})
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	resets := 0
	dev := &odd{Device: f.reference(t, device.ReferenceOptions{}), reset: func(*device.Config) error {
		if resets++; resets == 50 {
			cancel()
			return errors.New("gone")
		}
		return nil
	}}
	options := Options{Open: func(context.Context) (device.Device, error) { return dev, nil }}
	first, err := plan.Run(ctx, options)
	require.NoError(t, err)
	assert.True(t, first.Interrupted)
	assert.Positive(t, first.Summary.Pass)
	assert.Positive(t, first.Summary.Inconclusive)
	assert.Equal(t, 3, first.ExitCode())

	options.Earlier = first.Scenarios
	second, err := plan.Run(t.Context(), options)
	require.NoError(t, err)
	resumed := resets - 50
	whole := f.run(t, dev, Selection{})
	assert.Equal(t, whole.Requirements, second.Requirements)
	assert.Less(t, resumed, resets-50-resumed, "what was finished is not run again")
}

func TestMaxWaitLeavesLongWaitsUnjudged(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	config := device.DefaultConfig(device.OffNetwork)
	plan, err := f.suite.Select(Selection{Only: []string{"7.2.3.3.7", "7.2.3.4.4/enter-silence"}})
	require.NoError(t, err)
	dev := f.reference(t, device.ReferenceOptions{Config: &config})
	options := Options{Open: func(context.Context) (device.Device, error) { return dev, nil }, Bench: bench.Options{MaxWait: 10 * time.Second}}
	report, err := plan.Run(t.Context(), options)
	require.NoError(t, err)
	assert.Equal(t, []string{"7.2.3.4.4/enter-silence"}, having(report, reports.Pass))
	assert.Contains(t, report.Requirements[0].Message, "--max-wait")

	_, limited := plan.Duration(dev, dev.Info(), options)
	_, longest := plan.Duration(dev, dev.Info(), Options{})
	assert.Less(t, limited, 2*time.Minute)
	assert.Greater(t, longest, 10*time.Minute)
}

package bench

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

func load(t *testing.T, edition string) *spec.Catalogue {
	t.Helper()
	cat, err := spec.Load(edition)
	require.NoError(t, err)
	return cat
}

func TestWhatTheBenchCouldNotFollowIsRefusedAtLoad(t *testing.T) {
	step := func(verb, object string) func(*spec.Branch) {
		return func(b *spec.Branch) {
			b.Steps = append(b.Steps, spec.Step{Name: verb + "-" + object, Verb: verb, Object: object})
		}
	}
	for want, spoil := range map[string]func(*spec.Branch){
		`no condition "sunny"`:                                   func(b *spec.Branch) { b.If = []string{"not sunny"} },
		`no trigger "t101"`:                                      func(b *spec.Branch) { b.On = "t101" },
		`no trigger "queued-floor-requests"`:                     func(b *spec.Branch) { b.On = "queued-floor-requests" },
		`"mood" is nothing that a branch can leave open`:         func(b *spec.Branch) { b.Open = []string{"mood"} },
		`step "start-t299" changes nothing that the edition has`: step("start", "t299"),
		`step "reset-t203" changes nothing that the edition has`: step("reset", "t203"),
		`step "store-name" changes nothing that the edition has`: step("store", "name"),
		`step "send-floor-hello" sends no message of the`:        step("send", "floor-hello"),
	} {
		cat := load(t, "r13-candidate")
		spoil(cat.Branch("7.2.3.4.3"))
		_, err := Resolve(cat)
		assert.ErrorContains(t, err, "edition r13-candidate: 7.2.3.4.3: "+want)
	}
}

func TestABenchOnARefusedCatalogueJudgesNothing(t *testing.T) {
	cat := load(t, "r13-candidate")
	cat.Branch("7.2.3.4.3").If = []string{"sunny"}
	dev, err := device.NewReference(device.ReferenceOptions{})
	require.NoError(t, err)
	result := New(dev, cat, Options{}).Play([]Step{
		{Keyword: When, Do: (*Play).FloorIsIdle}, {Keyword: Then, Do: (*Play).SendsNothing, Requirements: cat.Requirements[:1]},
	})
	require.ErrorContains(t, result.Lost, `no condition "sunny"`)
	assert.Equal(t, Inconclusive, result.Checks[0].Verdict)
}

func TestAnEditionCanAddTimersOfAnyName(t *testing.T) {
	timers := registry.ModeNamed("off-network").Timers()
	with := func(more ...registry.Timer) (*Edition, error) {
		m := &Edition{states: []string{"start-stop", "silence", "has-no-permission", "has-permission", "pending-request", "pending-granted", "queued"}}
		m.model.Vocabulary = tester.NewVocabulary()
		return m, m.addTimers(append(timers[:len(timers):len(timers)], more...))
	}
	m, err := with(registry.Timer{Name: "T1", Default: time.Second, ShowsIn: []string{"silence if private"}, Counter: registry.Counter{Name: "C20"}})
	require.NoError(t, err)
	timer, _ := m.timerOf("t1")
	counted, _ := m.timerOf("C20")
	assert.Equal(t, []timerID{t230 + 1, t230 + 1}, []timerID{timer, counted})

	_, err = with(registry.Timer{Name: "T1", ShowsIn: []string{"limbo"}})
	require.EqualError(t, err, `T1 cannot show in "limbo"`)
	_, err = with(registry.Timer{Name: "T1"}, registry.Timer{Name: "T2"})
	assert.ErrorContains(t, err, "no room for T2")
}

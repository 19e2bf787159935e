package check

import (
	"bytes"
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

var (
	callCount  = flag.Uint64("calls", 40, "how many seeded calls each simulation test plays")
	faultEvery = flag.Int("fault-every", 15, "seed every nth fault")
)

// latest is the rules of r18 as of a release, for judge.
func latest(t testing.TB, release int) map[device.Mode]*rules {
	t.Helper()
	editions := map[device.Mode]*rules{}
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		e, err := edition.Load(registry.Latest, mode)
		require.NoError(t, err)
		editions[mode], err = newRules(e, release)
		require.NoError(t, err)
	}
	return editions
}

func inBothReleases(t *testing.T, test func(*testing.T, *fsm.Table, map[device.Mode]*rules)) {
	t.Run("r13", func(t *testing.T) { test(t, referenceTable(t), map[device.Mode]*rules{}) })
	t.Run("r18", func(t *testing.T) {
		editions := latest(t, 0)
		test(t, editions[device.OffNetwork].table, editions)
	})
}

// thinning keeps the tests short: the two releases share most of the tracker.
func thinning(table *fsm.Table) uint64 {
	if table.Release == 0 {
		return 1
	}
	return 3
}

func midCall(datagrams []capture.Datagram, seed uint64) []capture.Datagram {
	return datagrams[rand.New(rand.NewPCG(seed, 3)).IntN(len(datagrams)*3/4+1):]
}

func TestRightClientsNeverFailWhateverIsLost(t *testing.T) {
	t.Parallel()
	inBothReleases(t, rightClientsNeverFailWhateverIsLost)
}

func rightClientsNeverFailWhateverIsLost(t *testing.T, table *fsm.Table, editions map[device.Mode]*rules) {
	for seed := range *callCount / thinning(table) {
		s := randomCall(seed, table)
		s.loss = []float64{0.01, 0.05, 0.2}[seed%3]
		if seed%4 == 3 {
			s.captureLoss = s.loss
		}
		o := Options{}
		if seed%2 == 0 {
			o.Stated = s.stated()
		}
		whole := s.run(t)
		assert.Empty(t, findingsWith(judge(t, whole, o, editions), reports.Fail), "seed %d", seed)
		assert.Empty(t, findingsWith(judge(t, midCall(whole, seed), o, editions), reports.Fail), "seed %d, from mid-call", seed)
	}
}

func TestRightClientsHaveNoFindingWithoutLoss(t *testing.T) {
	t.Parallel()
	inBothReleases(t, rightClientsHaveNoFindingWithoutLoss)
}

func rightClientsHaveNoFindingWithoutLoss(t *testing.T, table *fsm.Table, editions map[device.Mode]*rules) {
	passed := map[string]bool{}
	for seed := range *callCount / thinning(table) {
		s := randomCall(seed, table)
		o := Options{Lossless: true}
		if seed%2 == 0 {
			o.Stated = s.stated()
		}
		whole := s.run(t)
		for _, datagrams := range [][]capture.Datagram{whole, midCall(whole, seed)} {
			report := judge(t, datagrams, o, editions)
			assert.Empty(t, findingsWith(report, reports.Fail), "seed %d, from frame %d", seed, datagrams[0].Frame)
			assert.Empty(t, findingsWith(report, reports.Warn), "seed %d, from frame %d", seed, datagrams[0].Frame)
			for _, q := range report.Requirements {
				if q.Verdict == reports.Pass {
					passed[q.ID] = true
				}
			}
		}
	}
	t.Logf("%d requirements were seen to hold", len(passed))
	assert.Greater(t, len(passed), 70)
	for id := range passed {
		assert.NotContains(t, id, "notify", "a capture can't show what the user is told")
	}
}

func TestLegalVariationsHaveNoFinding(t *testing.T) { inBothReleases(t, legalVariationsHaveNoFinding) }

func legalVariationsHaveNoFinding(t *testing.T, table *fsm.Table, editions map[device.Mode]*rules) {
	r13 := device.Variations(device.OffNetwork)
	for i, v := range device.VariationsOf(device.OffNetwork, table.Edition) {
		if strings.Contains(v.Name, "identity") || v.Name == "no-configure" || strings.HasPrefix(v.Name, "no-notify") {
			continue // all clients would have one SSRC, or nothing differs on the wire
		}
		if table.Release != 0 && *callCount < 50 && slices.ContainsFunc(r13, func(old device.Variation) bool { return old.Name == v.Name }) {
			continue
		}
		for seed := range max(*callCount/50, 1) {
			s := randomCall(seed*100+uint64(i), table)
			if s.variations = []string{v.Name}; v.Name == "requester-in-header" {
				s.clients, s.private = 2, true
			}
			report := judge(t, s.run(t), Options{Lossless: true}, editions)
			assert.Empty(t, findingsWith(report, reports.Fail), "%s, seed %d", v.Name, s.seed)
			assert.Empty(t, findingsWith(report, reports.Warn), "%s, seed %d", v.Name, s.seed)
		}
	}
}

// floorOf is the floor messages that the first client sent.
func floorOf(datagrams []capture.Datagram) (messages [][]byte, media int) {
	for _, d := range datagrams {
		if d.Src == clientAddress(0, 5001) {
			messages = append(messages, d.Payload)
		} else if _, err := codec.DecodeRTP(d.Payload); err == nil && d.Src.Addr() == clientAddress(0, 0).Addr() {
			media++
		}
	}
	return messages, media
}

// Each fault is played in up to callsPerFault calls in which it changes what its client sends.
func TestOnlyTheFaultyClientFails(t *testing.T) { inBothReleases(t, onlyTheFaultyClientFails) }

func onlyTheFaultyClientFails(t *testing.T, table *fsm.Table, editions map[device.Mode]*rules) {
	const seeds, callsPerFault = 40, 4
	culprit := clientAddress(0, 0).Addr()
	calls, right := make([]simulation, seeds), make([][]capture.Datagram, seeds)
	for seed := range calls {
		calls[seed] = randomCall(uint64(seed), table)
		calls[seed].clients = min(calls[seed].clients, 4)
		calls[seed].pause, calls[seed].maxDelay = min(calls[seed].pause, 2500*ms), min(calls[seed].maxDelay, 10*ms)
		right[seed] = calls[seed].run(t)
	}
	showing, caught, onClause := map[fsm.FaultKind]int{}, map[fsm.FaultKind]int{}, 0
	for i, fault := range fsm.Faults(table) {
		if i%(*faultEvery*int(thinning(table))) != 0 || fault.Weight != fsm.Binding {
			continue
		}
		faulty, shown, found := fault.Apply(), 0, []string(nil)
		for seed := 0; seed < seeds && shown < callsPerFault && found == nil; seed++ {
			s := calls[seed]
			s.faulty = faulty
			datagrams := s.run(t)
			was, mediaWas := floorOf(right[seed])
			if is, media := floorOf(datagrams); media == mediaWas && slices.EqualFunc(is, was, bytes.Equal) {
				continue
			}
			shown++
			failed := findingsWith(judge(t, datagrams, Options{Lossless: true, Stated: s.stated(), Delay: 15 * ms, Tolerance: 6 * ms}, editions), reports.Fail)
			found = failed[culprit]
			delete(failed, culprit)
			assert.Empty(t, failed, "%s, seed %d", fault.ID, seed)
		}
		showing[fault.Kind] += min(shown, 1)
		if found != nil {
			caught[fault.Kind]++
		} else if shown > 0 {
			t.Logf("missed %s in %d calls", fault.ID, shown)
		}
		if slices.ContainsFunc(found, func(line string) bool { return spec.ClauseOf(line) == fault.Clause }) {
			onClause++
		}
	}
	all, allCaught := 0, 0
	for _, kind := range slices.Sorted(maps.Keys(showing)) {
		t.Logf("%-18s %d of %d", kind, caught[kind], showing[kind])
		all, allCaught = all+showing[kind], allCaught+caught[kind]
	}
	t.Logf("caught %d of the %d faults that changed what was sent; %d on their own clause", allCaught, all, onClause)
	assert.Greater(t, allCaught*100, all*60)
}

func TestNoTwoTimersOfAnEditionShareASlot(t *testing.T) {
	t.Parallel()
	for _, name := range spec.Editions("") {
		e, err := edition.Load(name, "")
		require.NoError(t, err)
		slots := map[int]bool{}
		for _, timer := range e.Table.Timers {
			slots[slot(timer)] = true
		}
		assert.Len(t, slots, len(e.Table.Timers), name)
	}
}

package explore

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/registry"
)

func inEachModeOf18(t *testing.T, test func(*testing.T, device.Mode, *fsm.Table)) {
	t.Helper()
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		table, err := device.ReferenceTable(mode, registry.Latest)
		require.NoError(t, err)
		t.Run(string(mode), func(t *testing.T) { test(t, mode, table) })
	}
}

func assertNoDifference(t *testing.T, result Result, name string) {
	t.Helper()
	if result.Difference != nil {
		t.Errorf("%s:\n%s", name, result.Difference.Feature())
	}
}

func TestEachReleaseNeverDiffersAndItsRowsFire(t *testing.T) {
	inEachModeOf18(t, func(t *testing.T, mode device.Mode, table *fsm.Table) {
		for release := registry.FirstLaterRelease; release <= registry.LatestRelease; release += sized(2, 1) {
			dev := reference(t, device.ReferenceOptions{Mode: mode, Release: release})
			result := walk(t, dev, Options{Table: table, Seed: 1, Steps: sized(100_000, 10_000_000), Strict: true})
			assertNoDifference(t, result, fmt.Sprint("release ", release))
			var open []string
			if mode == device.OnNetwork && release < registry.LatestRelease {
				open = []string{"6.2.4.9.11"}
			}
			assert.Equal(t, open, result.Unseen, release)
		}
	})
}

func TestNoLegalVariationOf18Differs(t *testing.T) {
	inEachModeOf18(t, func(t *testing.T, mode device.Mode, table *fsm.Table) {
		for seed, v := range append(device.VariationsOf(mode, registry.Latest), device.Variation{Name: device.AllVariations}) {
			for _, release := range []int{0, registry.FirstLaterRelease + seed%4}[:sized(1, 2)] {
				dev := reference(t, device.ReferenceOptions{Table: table, Release: release, Variations: []string{v.Name}})
				result := walk(t, dev, Options{Table: table, Seed: uint64(seed), Steps: sized(4_000, 60_000), Strict: true})
				assertNoDifference(t, result, fmt.Sprint(v.Name, " in release ", release))
				assert.Greater(t, result.Rows, result.AllRows/3, v.Name)
			}
		}
	})
}

func TestFindsCatchableFaultsOf18(t *testing.T) {
	inEachModeOf18(t, func(t *testing.T, _ device.Mode, table *fsm.Table) {
		pairs, err := search.New(table, nil)
		require.NoError(t, err)
		faults := slices.DeleteFunc(fsm.Faults(table), func(f fsm.Fault) bool { return f.Apply().Flawed(f.In, f.On) })
		found, missed := 0, []string{}
		for i := 0; i < len(faults); i += sized(263, 3) {
			faulty := faults[i].Apply()
			if pairs.WithExtras(true).Distinguish(faulty).Equivalent() {
				continue
			}
			if walk(t, reference(t, device.ReferenceOptions{Table: faulty}), Options{Table: table, Seed: 1, Steps: 100_000, Strict: true}).Difference != nil {
				found++
			} else {
				missed = append(missed, faults[i].ID)
			}
		}
		t.Logf("found %d of %d; missed %v", found, found+len(missed), missed)
		assert.GreaterOrEqual(t, float64(found), 0.95*float64(found+len(missed)))
	})
}

func TestScriptsSayWhatCameAfterRelease13(t *testing.T) {
	table, err := device.ReferenceTable(device.OnNetwork, registry.Latest)
	require.NoError(t, err)
	for fault, phrases := range map[string][]string{
		"6.2.4.4.2/in-answer/drop-store-audio-ssrc": {"with a grant in the answer of audio SSRC 0x", "the device sends RTP with SSRC 0x"},
		"6.2.4.3.5/ignores-upgrade":                 {"the call is upgraded to ", "whose indicator is "},
		"6.2.4.3.5/drop-location":                   {"pre-emptive priority 151", "T134 ", "whose location is "},
		"6.2.4.3.9/wrong-flow":                      {"the user resumes unicast media", "whose flow is "},
		"6.2.4.7.4/queued/drop-users":               {`the user asks to cancel the queued requests of "sip:carol`, "whose users is "},
		"6.2.4.5.3/drop-dual-floor":                 {"whose dual-floor is "},
		"6.2.4.6.9/own/drop-row":                    {"the server sends the floor port 8fcc"},
	} {
		dev := reference(t, device.ReferenceOptions{Table: table, Fault: fault})
		d := walk(t, dev, Options{Table: table, Seed: 1, Steps: 100_000}).Difference
		require.NotNil(t, d, fault)
		for _, phrase := range phrases {
			assert.Contains(t, d.Feature(), phrase, fault)
		}
	}
}

func TestAdviceOf18OnlyWarns(t *testing.T) {
	t.Parallel()
	for fault, mode := range map[string]device.Mode{
		"7.2.3.5.4/queue/drop-queued-user-id": device.OffNetwork,
		"7.2.3.8.3/candidate/drop-row":        device.OffNetwork,
		"6.2.4.3.3/drop-start-t103":           device.OnNetwork,
	} {
		table, err := device.ReferenceTable(mode, registry.Latest)
		require.NoError(t, err)
		result := walk(t, reference(t, device.ReferenceOptions{Table: table, Fault: fault}), Options{Table: table, Steps: 50_000})
		assertNoDifference(t, result, fault)
		assert.NotNil(t, result.Advice, fault)
	}
}

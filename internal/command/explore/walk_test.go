package explore

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/spec"
)

var full = flag.Bool("full", false, "measure at the documented sizes, which takes minutes")

func sized(usual, documented int) int {
	if *full {
		return documented
	}
	return usual
}

func load(t testing.TB, name string) edition.Edition {
	t.Helper()
	e, err := edition.Load(name, "")
	require.NoError(t, err)
	return e
}

func reference(t testing.TB, o device.ReferenceOptions) *device.Reference {
	t.Helper()
	dev, err := device.NewReference(o)
	require.NoError(t, err)
	return dev
}

func walk(t testing.TB, dev device.Device, o Options) Result {
	t.Helper()
	result, err := Walk(t.Context(), dev, o)
	require.NoError(t, err)
	return result
}

// exitOf runs the features in dir, or the built-in ones, as "floorcheck run" does.
func exitOf(t *testing.T, e edition.Edition, dir string, dev device.Device) int {
	t.Helper()
	s, err := suite.Load(e.Catalogue, dir)
	require.NoError(t, err)
	plan, err := s.Select(suite.Selection{})
	require.NoError(t, err)
	report, err := plan.Run(t.Context(), suite.Options{Jobs: 1, Open: func(context.Context) (device.Device, error) { return dev, nil }})
	require.NoError(t, err)
	return report.ExitCode()
}

func requireReplays(t *testing.T, e edition.Edition, d *Difference, wrong device.Device) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "walk.feature"), []byte(d.Feature()), 0o600))
	require.Equal(t, 1, exitOf(t, e, dir, wrong), "on the wrong device:\n%s", d.Feature())
	require.Equal(t, 0, exitOf(t, e, dir, reference(t, device.ReferenceOptions{Table: e.Table})), "on the reference:\n%s", d.Feature())
}

func TestTheReferenceNeverDiffersAndEveryRowFires(t *testing.T) {
	t.Parallel()
	for _, name := range spec.Editions("") {
		table := load(t, name).Table
		steps := sized(100_000, 10_000_000)
		result := walk(t, reference(t, device.ReferenceOptions{Table: table}), Options{Table: table, Seed: 1, Steps: steps, Strict: true})
		require.Nil(t, result.Difference, name)
		assert.Equal(t, steps, result.Steps, name)
		assert.Empty(t, result.Unseen, name)
	}
}

func TestNoLegalVariationDiffers(t *testing.T) {
	t.Parallel()
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		table, err := device.ReferenceTable(mode, "")
		require.NoError(t, err)
		for seed, v := range append(device.Variations(mode), device.Variation{Name: device.AllVariations}) {
			t.Run(string(mode)+"/"+v.Name, func(t *testing.T) {
				dev := reference(t, device.ReferenceOptions{Table: table, Variations: []string{v.Name}})
				steps := sized(10_000, 500_000)
				if v.Name == device.AllVariations {
					steps = sized(100_000, 10_000_000)
				}
				result := walk(t, dev, Options{Table: table, Seed: uint64(seed), Steps: steps, Strict: true})
				if result.Difference != nil {
					t.Fatal(result.Difference.Feature())
				}
				assert.Greater(t, result.Rows, result.AllRows/2)
			})
		}
	}
}

func TestAWideToleranceMakesNoDifference(t *testing.T) {
	t.Parallel()
	table := load(t, "").Table
	for _, variation := range []string{"fast-timers", "slow-timers", "delayed-answers"} {
		dev := reference(t, device.ReferenceOptions{Tolerance: 10 * time.Millisecond, Variations: []string{variation}})
		assert.Nil(t, walk(t, dev, Options{Table: table, Steps: 20_000, Strict: true}).Difference, variation)
	}
}

// A fault is catchable if the audit's pair search can tell it from the true table.
func TestFindsCatchableFaultsAndEachFeatureReplays(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		t.Run(name, func(t *testing.T) {
			e := load(t, name)
			pairs, err := search.New(e.Table, nil)
			require.NoError(t, err)
			for _, wireOnly := range []bool{false, true} {
				found, named, missed, inputs := 0, 0, []string{}, 0
				// The others need kinds of call and forms that a walk seldom or never has, or end it.
				faults := slices.DeleteFunc(fsm.Faults(e.Table), func(f fsm.Fault) bool { return f.Apply().Flawed(f.In, f.On) })
				for i := 0; i < len(faults); i += sized(41, 1) {
					faulty := faults[i].Apply()
					dev := reference(t, device.ReferenceOptions{Table: faulty, WireOnly: wireOnly})
					d := walk(t, dev, Options{Table: e.Table, Seed: 1, Steps: 100_000, Strict: true}).Difference
					if d == nil {
						if !pairs.WithExtras(!wireOnly).Distinguish(faulty).Equivalent() {
							missed = append(missed, faults[i].ID)
						}
						continue
					}
					requireReplays(t, e, d, dev)
					if found, inputs = found+1, inputs+len(d.Inputs); d.Clause == faults[i].Clause {
						named++
					}
				}
				t.Logf("%s, wire only %v: found %d of %d, %d under the edited clause, in %.1f inputs on average; missed %v",
					name, wireOnly, found, found+len(missed), named, float64(inputs)/float64(found), missed)
				assert.GreaterOrEqual(t, float64(found), 0.95*float64(found+len(missed)))
				assert.GreaterOrEqual(t, float64(named), 0.85*float64(found))
			}
		})
	}
}

// degrading is a reference in which one step goes wrong from its nth use after a reset.
type degrading struct {
	*device.Reference
	uses int
}

func (w *degrading) Reset(c device.Config) error {
	w.uses = 0
	return w.Reference.Reset(c)
}

func newDegrading(t *testing.T, table *fsm.Table, step string, nth int) *degrading {
	w := &degrading{}
	works := fsm.When("not-worn", func(*fsm.Context) bool {
		w.uses++
		return w.uses < nth
	})
	w.Reference = reference(t, device.ReferenceOptions{WireOnly: true, Table: table.MapRows(func(r *fsm.Row) {
		if at := slices.IndexFunc(r.Do, func(s fsm.Step) bool { return s.Name == step }); at >= 0 {
			r.Do[at] = r.Do[at].Only(works)
		}
	})})
	return w
}

func TestFindsFaultsThatNeedAHistory(t *testing.T) {
	t.Parallel()
	e := load(t, "")
	for step, nth := range map[string]int{"take-over-queue": 3, "promote-candidate": 4, "dequeue": 6, "send-floor-taken": 6} {
		dev := newDegrading(t, e.Table, step, nth)
		require.Equal(t, 0, exitOf(t, e, "", dev), "the suite should miss %s", step)
		result := walk(t, dev, Options{Table: e.Table, Steps: 100_000})
		require.NotNil(t, result.Difference, step)
		requireReplays(t, e, result.Difference, dev)
		t.Logf("%s, from use %d: found at step %d, shrunk to %d inputs", step, nth, result.Difference.Step, len(result.Difference.Inputs))
	}
}

func TestADifferenceIsShrunkAndNamed(t *testing.T) {
	table := load(t, "").Table
	options := Options{Table: table, Seed: 5, Steps: 100_000}
	faulty := device.ReferenceOptions{Fault: "7.2.3.6.7/candidate/drop-row"}
	result := walk(t, reference(t, faulty), options)
	require.NotNil(t, result.Difference)
	assert.Equal(t, "7.2.3.6.7", result.Difference.Clause)
	assert.Len(t, result.Difference.Inputs, 4, "a talker, a press, a grant to another, and that one's grant")
	assert.False(t, result.Difference.Advisory)
	assert.Equal(t, result, walk(t, reference(t, faulty), options), "the same seed")
	options.Seed++
	assert.NotEqual(t, result.Coverage, walk(t, reference(t, faulty), options).Coverage)
}

func TestAFaultInAdviceOnlyWarns(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		table := load(t, name).Table
		// A wrong condition on an advisory row makes the device act on what it shall discard, which binds.
		// So does starting T104 while queued, after which it asks for its position unbidden.
		advisory := slices.DeleteFunc(fsm.Faults(table), func(f fsm.Fault) bool {
			return f.Weight != fsm.Advisory || f.Kind == fsm.Weaken || f.Kind == fsm.Invert || f.ID == "6.2.4.9.2/start-t103-as-t104"
		})
		warned := 0
		for i := 0; i < len(advisory); i += sized(7, 1) {
			result := walk(t, reference(t, device.ReferenceOptions{Table: advisory[i].Apply()}), Options{Table: table, Steps: sized(10_000, 100_000)})
			if result.Difference != nil {
				t.Errorf("%s fails:\n%s", advisory[i].ID, result.Difference.Feature())
			}
			if result.Advice != nil {
				warned++
			}
		}
		assert.Positive(t, warned, name)
	}
}

func TestPositionsFromZeroOnlyWarn(t *testing.T) {
	table := load(t, "").Table
	fromZero := table.MapFields(fsm.QueuedPosition, func(_ *fsm.Row, f *fsm.Field) {
		*f = f.Then(func(m *fsm.Message) { m.Position-- })
	})
	result := walk(t, reference(t, device.ReferenceOptions{Table: fromZero}), Options{Table: table, Steps: 30_000})
	assert.Nil(t, result.Difference)
	require.NotNil(t, result.Advice)
	assert.Contains(t, result.Advice.Expected, "queue-position")
}

func TestAnAwkwardUserIDStaysText(t *testing.T) {
	e := load(t, "")
	own := device.DefaultConfig(device.OffNetwork)
	own.UserID = "sip:a,b%22[x]\"#|é@example.org"
	dev := reference(t, device.ReferenceOptions{Config: &own, Fault: "7.2.3.6.4/arbitrator/drop-row"})
	d := walk(t, dev, Options{Table: e.Table, Steps: 100_000}).Difference
	require.NotNil(t, d)
	requireReplays(t, e, d, dev)
}

type vanishing struct{ *device.Reference }

func (vanishing) Deliver(device.Port, []byte) error { return errors.New("the adapter exited") }

func TestALostDeviceIsNoDifference(t *testing.T) {
	result, err := Walk(t.Context(), vanishing{reference(t, device.ReferenceOptions{})}, Options{Table: load(t, "").Table, Steps: 1000})
	require.ErrorIs(t, err, ErrDeviceLost)
	assert.Nil(t, result.Difference)
}

func TestAReportedQueueWithAnEmptyIDIsNotTheEmptyQueue(t *testing.T) {
	assert.True(t, lists("", nil))
	assert.False(t, lists("", []string{""}))
}

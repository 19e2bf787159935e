package reports_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// sampleShard is what a run of that part of the sample would have written.
func sampleShard(t *testing.T, index, of int) *reports.Report {
	t.Helper()
	r := sampleReport(t)
	all := r.Scenarios
	r.Shard, r.Scenarios = &reports.Shard{Index: index, Of: of}, nil
	for i := index - 1; i < len(all); i += of {
		r.Scenarios = append(r.Scenarios, all[i])
	}
	r.Judge()
	r, err := reports.Read(writtenTo(t, r))
	require.NoError(t, err)
	return r
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	whole := sampleReport(t)
	whole.Judge()
	merged, err := reports.Merge([]*reports.Report{sampleShard(t, 2, 2), sampleShard(t, 1, 2)})
	require.NoError(t, err)
	assert.Equal(t, contentOf(t, writtenTo(t, whole), "report.json"), contentOf(t, writtenTo(t, merged), "report.json"))
}

func TestMergeRefusesWhatIsNotOneRun(t *testing.T) {
	for want, spoil := range map[string]func(*reports.Report){
		"shard 1/2 is given twice":   func(r *reports.Report) { r.Shard.Index = 1 },
		"mixed numbers of shards":    func(r *reports.Report) { r.Shard.Of = 3 },
		"mixed editions":             func(r *reports.Report) { r.Edition = "r13-silence" },
		"mixed devices":              func(r *reports.Report) { r.Device.Name = "another" },
		"mixed selections":           func(r *reports.Report) { r.Selection = "--only 7.2" },
		"is not a shard":             func(r *reports.Report) { r.Shard = nil },
		"different requirements":     func(r *reports.Report) { r.Requirements = r.Requirements[1:] },
		`"request" is in two shards`: func(r *reports.Report) { r.Scenarios[0].ID = "request" },
	} {
		second := sampleShard(t, 2, 2)
		spoil(second)
		_, err := reports.Merge([]*reports.Report{sampleShard(t, 1, 2), second})
		assert.ErrorContains(t, err, want)
	}
	_, err := reports.Merge([]*reports.Report{sampleShard(t, 1, 3), sampleShard(t, 3, 3)})
	assert.ErrorContains(t, err, "shard 2/3 is missing")
}

package cli

import (
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

// otherScripts has one scenario that fails, Запрос.
func otherScripts(t *testing.T) string {
	return written(t, "f.feature", "Feature: f\n"+scenario("発言権の要求", "Request")+scenario("Запрос", "Taken")+
		scenario("Priorite\u0301 e\u0301leve\u0301e", "Request")+scenario("अनुरोध A", "Request")+scenario("⚠️ A", "Request"))
}

func TestIDsKeepTheLettersOfAnyScript(t *testing.T) {
	t.Parallel()
	features := otherScripts(t)
	got, report, dir := reported(t, "run", "--features", features, "--features", written(t, "Заявки.feature", "Feature: g\n"+scenario("one", "Request")))
	formerIDs := map[string]string{}
	for _, q := range report.Requirements {
		formerIDs[q.ID] = q.FormerID
	}
	assert.Equal(t, map[string]string{
		"custom/f/発言権の要求": "custom/f/scenario", "custom/f/запрос": "custom/f/2", "custom/f/priorité-élevée": "custom/f/priorite-e-leve-e",
		"custom/f/अनुरोध-a": "custom/f/a", "custom/f/a-2": "", "custom/заявки/one": "custom/scenario/one",
	}, formerIDs)
	assert.Contains(t, got.stdout, "--only 'custom/f/запрос'")
	assert.Contains(t, contentOf(t, dir, "junit.xml"), `<testcase name="custom/f/запрос"`)
	page := contentOf(t, dir, "report.html")
	assert.Contains(t, page, `id="custom/f/запрос"`)
	assert.Contains(t, page, `href="#custom/f/`+url.PathEscape("запрос")+`"`)

	for only, want := range map[string]string{
		"custom/f/2": "custom/f/запрос", "custom:2": "custom/f/запрос", "custom:ЗАПРОС": "custom/f/запрос",
		"custom/f/priorite\u0301-élevée": "custom/f/priorité-élevée", "custom/f/a": "custom/f/अनुरोध-a",
	} {
		_, report, _ := reported(t, "run", "--features", features, "--only", only)
		assert.Equal(t, []string{want}, slices.Collect(maps.Keys(verdictsOf(report))), only)
	}
}

func TestFormerIDsStillMatchInTheGate(t *testing.T) {
	t.Parallel()
	run := []string{"run", "--features", otherScripts(t)}
	_, old, now := reported(t, run...)
	for i, q := range old.Requirements {
		if q.FormerID != "" {
			old.Requirements[i].ID, old.Requirements[i].FormerID = q.FormerID, ""
		}
	}
	baseline := filepath.Join(t.TempDir(), "old")
	require.NoError(t, reports.Write(baseline, old))
	assert.Contains(t, floorcheck("diff", baseline, now).stdout, "0 worse, 0 better, 0 changed otherwise, 5 the same")

	_, _, shard := reported(t, append(run, "--shard", "1/1")...)
	for _, command := range [][]string{run, {"merge", shard}} {
		got, _, _ := reported(t, append(command, "--baseline", baseline)...)
		assert.Zero(t, got.code, got.stdout)
		for list, want := range map[string]int{"custom/f/2: why": 0, "custom/f/Запрос: why": 0, "custom/f/scenario: why": 1} {
			got, _, _ := reported(t, append(command, "--known-failures", written(t, "known.txt", list))...)
			assert.Equal(t, want, got.code, list)
		}
	}
}

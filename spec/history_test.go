package spec

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func onNetwork18(t *testing.T) *Catalogue {
	t.Helper()
	c, err := LoadFor("on-network", "r18")
	require.NoError(t, err)
	return c
}

func TestARequirementKnowsTheVersionThatBroughtIt(t *testing.T) {
	c := onNetwork18(t)
	for id, want := range map[string]Version{
		"6.2.4.3.5/send-floor-request": "", "6.2.4.3.5/location": "15.3.0", "6.2.4.3.7/remain": "15.1.0", "6.2.4.4.11/stop-t101": "16.5.0",
		"6.2.4.4.11/notify-multi-talker": "16.5.0", "6.2.4.9.15/stop-t104": "17.1.0", "6.2.4.1/queued/unicast-media-flow-control": "17.1.0",
		"6.2.4.4.2/store-audio-ssrc": "18.4.0",
	} {
		assert.Equal(t, want, c.Requirement(id).Since, id)
	}
	assert.Equal(t, []bool{false, false, true}, []bool{c.IsLater("18.4.0"), c.AsOf(15).IsLater("15.3.0"), c.AsOf(15).IsLater("16.5.0")})
}

func TestRelease18HasNothingReconstructedAndEachProcedureFromItsText(t *testing.T) {
	for _, c := range []*Catalogue{load(t, "r18"), onNetwork18(t)} {
		for _, branch := range c.Branches {
			assert.True(t, slices.ContainsFunc(c.Requirements, func(r *Requirement) bool { return r.Clause == ClauseOf(branch.ID) && r.Source == "text" }), branch.ID)
		}
		for _, r := range c.Requirements {
			assert.Contains(t, []string{"text", "ruling"}, r.Source, r.ID)
		}
	}
}

func TestEachSubclauseOfTheTextIsJudgedOrLeftOutWithAReason(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("..", "..", "shared", "spec", "text", "r18", "TS-24.380.txt"))
	if len(paths) == 0 {
		t.Skip("the text of V18.4.0 is not here")
	}
	var headings []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(`(?m)^#+ ((?:6\.2|7\.2)(?:\.\d+)+) `).FindAllStringSubmatch(string(text), -1) {
			headings = append(headings, match[1])
		}
	}
	require.Greater(t, len(headings), 130)
	byChapter := map[byte]*Catalogue{'6': onNetwork18(t), '7': load(t, "r18")}
	for _, clause := range headings {
		c := byChapter[clause[0]]
		judged := slices.ContainsFunc(c.Requirements, func(r *Requirement) bool { return Under(r.Clause, clause) })
		assert.True(t, judged || c.LeftOut()[clause] != "", clause)
	}
}

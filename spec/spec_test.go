package spec

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func load(t *testing.T, edition string) *Catalogue {
	t.Helper()
	c, err := Load(edition)
	require.NoError(t, err)
	return c
}

func TestEveryRequirementIsWhole(t *testing.T) {
	all := []*Catalogue{onNetwork18(t)}
	for _, edition := range Editions("") {
		all = append(all, load(t, edition))
	}
	for _, c := range all {
		edition, ids := c.Edition, map[string]bool{}
		for _, r := range c.Requirements {
			assert.False(t, ids[r.ID], "%s has %s twice", edition, r.ID)
			ids[r.ID] = true
			assert.Regexp(t, `^[0-9A-Z][0-9.-]*(/[a-z0-9-]+){1,2}$`, r.ID)
			assert.Regexp(t, `^[A-Z][^*]*\.$`, r.Text)
			assert.NotEmpty(t, c.Title(r.Clause), r.ID)
			assert.NotEmpty(t, c.Section(r.Clause), r.ID)
		}
	}
}

func TestARequirementCarriesItsStepLevelAndSource(t *testing.T) {
	for _, want := range []struct {
		edition, id, step string
		level             Level
		source            string
	}{
		{"r13-candidate", "7.2.3.6.7/candidate/stop-t201", "3", Shall, "text"},
		{"r13-candidate", "7.2.3.6.7/arbitrator/stop-t201", "4", Shall, "text"},
		{"r13-inactivity", "7.2.3.6.7/arbitrator/stop-t201", "3", Shall, "text"},
		{"r13-candidate", "7.2.3.6.7/candidate/clear-candidate", "5", Shall, "text"},
		{"r13-candidate", "7.2.3.6.7/arbitrator/clear-candidate", "", May, "ruling"},
		{"r13-candidate", "7.2.3.4.3/clear-candidate", "", Should, "ruling"},
		{"r13-candidate", "7.2.3.8.6/arbitrator/notify-floor-granted", "3", Shall, "text"},
		{"r13-silence", "7.2.3.8.6/arbitrator/notify-floor-granted", "3", May, "text"},
		{"r13-candidate", "7.2.3.4.5/candidate/nothing-else", "", May, "ruling"},
		{"r13-taken", "6.2.4.4.3/no-queueing/start-t103", "2c.ii", Should, "text"},
		{"r13-taken", "6.2.4.4.2/stop-t101", "", Shall, "reconstructed"},
		{"r13-taken", "6.2.4.9.13/send-floor-release", "", Should, "reconstructed"},
		{"r13-taken", "6.2.4.1/queued/floor-ack", "", Shall, "text"},
	} {
		r := load(t, want.edition).Requirement(want.id)
		require.NotNil(t, r, want.id)
		assert.Equal(t, []string{want.step, string(want.level), want.source}, []string{r.Step, string(r.Level), r.Source}, want.id)
	}
}

func TestTheTransitionTableHasItsRows(t *testing.T) {
	for edition, want := range map[string]int{"r13-candidate": 57, "r13-inactivity": 57, "r13-silence": 55} {
		rows := slices.DeleteFunc(load(t, edition).Requirements, func(r *Requirement) bool { return r.Clause != "C.2.1-1" })
		assert.Len(t, rows, want, edition)
	}
}

func TestPrefixesEndOnABoundary(t *testing.T) {
	assert.True(t, Under("7.2.3.6.10/remain", "7.2.3.6"))
	assert.True(t, Under("C.2.1-1/silence/rtp", "c.2.1-1"))
	assert.False(t, Under("7.2.3.6.10/remain", "7.2.3.6.1"))
	assert.False(t, Under("7.2.3.6.7/candidate/stop-t201", "7.2.3.6.7/candidate/stop"))
	assert.Negative(t, CompareClauses("7.2.3.6.9", "7.2.3.6.10"))
}

func TestAnOverlayLeavesItsBaseAlone(t *testing.T) {
	base := load(t, "r13-candidate")
	draft, err := base.With("draft", []Edit{{Row: "7.2.3.8.5", Remove: []string{"send-floor-release"}, Add: []string{"start-t203"}, Enter: "silence"}})
	require.NoError(t, err)
	assert.Equal(t, "overlay", draft.Requirement("7.2.3.8.5/start-t203").Source)
	assert.Nil(t, draft.Requirement("7.2.3.8.5/user-id"), "a field goes with its message")
	assert.Equal(t, "silence", draft.Branch("7.2.3.8.5").Enter)
	again, err := base.With("none", nil)
	require.NoError(t, err)
	assert.Equal(t, base.Requirements, again.Requirements)
}

func TestAnEditionCanAddStatesAndBranches(t *testing.T) {
	with := func(steps ...string) (*Catalogue, error) {
		base, err := readEdition("r13-taken")
		require.NoError(t, err)
		return build("later", "later", base.changedBy(document{
			States: map[string]string{"dozing": "U: dozing"}, Titles: map[string]string{"6.2.4.3.9": "Dozing off"},
			Branches: []branchEntry{{ID: "6.2.4.3.9", In: "has-no-permission", On: "floor-revoke", When: "it is told to", Steps: steps}},
		}))
	}
	c, err := with("enter-dozing")
	require.NoError(t, err)
	assert.Equal(t, "In 'U: has no permission', when it is told to, the device shall enter 'U: dozing'.", c.Requirement("6.2.4.3.9/enter-dozing").Text)
	assert.Len(t, c.Branches, len(load(t, "r13-taken").Branches)+1)

	_, err = with("enter-limbo")
	require.EqualError(t, err, `later: 6.2.4.3.9: no state "limbo"`)
	_, err = with("sing", "remain")
	assert.EqualError(t, err, `later: 6.2.4.3.9: no wording for step "sing"`)
}

package suite

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnUnknownTagIsNamed(t *testing.T) {
	t.Parallel()
	const steps = "\nGiven the floor is idle\nThen the device sends nothing\n"
	f, err := loadText(t, "Feature: mine\n@Smoke\nScenario: one"+steps+"@edition:r13-silence @old\nScenario: two"+steps)
	require.NoError(t, err)
	for _, tags := range []string{"not @smoek", "@smoke or smoek", "@smoke && ~@smoek"} {
		_, err = f.suite.Select(Selection{Tags: tags})
		assert.EqualError(t, err, `--tags: no scenario has the tag "@smoek"; the nearest is "@Smoke"`)
	}
	plan, err := f.suite.Select(Selection{Tags: "@smoke and @req:custom/mine/one and not (@old or @edition:r13-inactivity)"})
	require.NoError(t, err)
	assert.Len(t, plan.Scenarios, 1)
}

func TestATagOfAnotherEditionIsKnown(t *testing.T) {
	t.Parallel()
	older := open(t, "r13-silence")
	plan, err := older.suite.Select(Selection{Tags: "not @branch:7.2.3.6.7/candidate and not @req:7.2.3.6.7/candidate/stop-t201"})
	require.NoError(t, err)
	assert.Len(t, plan.Scenarios, len(older.suite.Scenarios))
}

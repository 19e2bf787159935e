package steps

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/spec"
)

func TestEachExampleIsOfItsOwnPhraseAndNoEarlierOne(t *testing.T) {
	cat, err := spec.Load("r13-candidate")
	require.NoError(t, err)
	onNetwork, err := spec.LoadFor("on-network", "r18")
	require.NoError(t, err)
	set := New()
	for i, phrase := range set.Phrases() {
		do, judges, err := set.Bind(phrase.Example, cat)
		if err != nil {
			require.ErrorContains(t, err, "it is for r18")
			do, judges, err = set.Bind(phrase.Example, onNetwork)
		}
		require.NoError(t, err, phrase.Example)
		assert.NotNil(t, do, phrase.Example)
		assert.Equal(t, phrase.Judges, judges, phrase.Example)
		assert.Regexp(t, phrase.pattern, phrase.Example)
		for _, earlier := range set.Phrases()[:i] {
			assert.NotRegexp(t, earlier.pattern, phrase.Example)
		}
	}
}

func TestAValueThatTheEditionLacksIsRefused(t *testing.T) {
	cat, err := spec.Load("r13-taken")
	require.NoError(t, err)
	for text, want := range map[string]string{
		"T201 expires":                               "on-network floor control has no T201",
		"T1 expires":                                 "on-network floor control has no T1",
		"C103 is 1":                                  "on-network floor control has no C103",
		"the device is in 'O: silence'":              "on-network floor control has no state 'O: silence'",
		"the server sends Queued Floor Requests":     "edition r13-taken has no message Queued Floor Requests",
		"the user stops unicast media":               "this step is not for edition r13-taken; it is for r18",
		"the server sends Floor Idle with the G bit": `"the G bit" is not for edition r13-taken; it is for r18`,
		"the server sings":                           `unknown phrase "the server sings"`,
	} {
		_, _, err := New().Bind(text, cat)
		assert.EqualError(t, err, want)
	}
}

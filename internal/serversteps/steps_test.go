package serversteps

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/steps"
)

func TestEachExampleIsAStepOfItsOwnKind(t *testing.T) {
	e, err := edition.Load("r18", device.Server)
	require.NoError(t, err)
	set := New()
	for _, phrase := range set.Phrases() {
		_, judges, err := set.Bind(phrase.Example, e.Catalogue)
		assert.NoError(t, err, phrase.Example)
		assert.Equal(t, phrase.Judges, judges, phrase.Example)
	}
}

func TestAStepThatCannotBePlayedSaysWhy(t *testing.T) {
	e, err := edition.Load("r18", device.Server)
	require.NoError(t, err)
	set := New()
	for text, cause := range map[string]string{
		"the call has 9 participants":              "8",
		"T203 expires":                             "T203",
		"Bob upgrades the call to private":         "emergency",
		"Bob sends Floor Request with a big smile": "a big smile",
		"Bob is in 'G: Floor Idle'":                `"U:"`,
	} {
		_, _, err := set.Bind(text, e.Catalogue)
		assert.ErrorContains(t, err, cause, text)
	}
	_, _, err = set.Bind("Bob sends RTP, and Carol gets nothing", e.Catalogue)
	assert.ErrorIs(t, err, steps.ErrUnknown)
	_, judges, err := set.Bind("bob gets floor taken naming alice, and Carol gets nothing", e.Catalogue)
	assert.NoError(t, err)
	assert.True(t, judges)
}

package serversearch

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// explored is one exploration for all tests, with the most participants heard at once in each setting.
var explored = sync.OnceValues(func() (*Search, map[*setting]int) {
	truth, heard := server.New(), map[*setting]int{}
	probe := newRunner(truth)
	a := explore(truth, fsm.Advisory, "", func(s *setting, r *runner) { heard[s] = max(heard[s], heardAtOnce(s, r, probe)) })
	s := New(truth)
	s.atlases.avoiding[""] = func() *atlas { return a }
	return s, heard
})

// heardAtOnce counts those whose RTP would be forwarded to anybody.
func heardAtOnce(s *setting, r, probe *runner) int {
	n := 0
	for _, t := range s.cast {
		probe.copyFrom(r)
		outputs := probe.Apply(r.Now(), &server.Input{Op: server.Media, From: t.Name}).Outputs
		if slices.ContainsFunc(outputs, func(out server.Output) bool { return out.Effect == server.Forward }) {
			n++
		}
	}
	return n
}

func TestNoMoreTalkThanMay(t *testing.T) {
	_, heard := explored()
	require.Len(t, heard, len(settings()))
	for s, most := range heard {
		may := map[server.Floor]int{server.Single: 1, server.AudioCutIn: 1, server.Dual: 2, server.MultiTalker: s.call.MaxTalkers}
		assert.Equal(t, may[s.call.Floor], most, s.name)
	}
}

func seeded(t *testing.T, s *Search, ids string) *server.Table {
	faulty, err := s.truth.WithFaults(ids)
	require.NoError(t, err)
	return faulty
}

func TestFaultsAreToldFromTheTruth(t *testing.T) {
	s, _ := explored()
	for id, difference := range map[string]string{
		"6.3.4.4.6/single/drop-stop-t2":                 "Floor Revoke",
		"6.3.4.5.3/drop-start-t1":                       "from the first, and not from the second",
		"6.3.4.6.2/queue-outlives-call":                 "",
		"6.3.5.3.7/wrong-sequence-number-in-floor-idle": "sequence number",
		"6.3.6.3.3/drop-send-floor-idle":                "Floor Idle",
	} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			lines := s.Distinguish(seeded(t, s, id)).Lines()
			require.NotEmpty(t, lines)
			assert.Contains(t, lines[0], "is established")
			assert.Contains(t, lines[len(lines)-1], difference)
		})
	}
	for _, f := range server.Deviations(s.truth) {
		assert.False(t, s.Distinguish(f.Apply()).Equivalent(), f.ID)
	}
}

func TestWhatChangesNothingIsEquivalent(t *testing.T) {
	s, _ := explored()
	assert.True(t, s.Distinguish(s.truth).Equivalent())
	assert.True(t, s.Distinguish(seeded(t, s, "6.3.5.4.4/neither/drop-row")).Equivalent())
	assert.Contains(t, s.Bound(), "classes of states")
}

func TestInactivityShowsOnlyInNotifications(t *testing.T) {
	s, _ := explored()
	faulty := seeded(t, s, "6.3.4.3.5/drop-notify-inactivity")
	assert.False(t, s.Distinguish(faulty).Equivalent())
	assert.True(t, s.WithNotifications(false).Distinguish(faulty).Equivalent())
}

func TestWhatIsOpenTellsNothing(t *testing.T) {
	s, _ := explored()
	for _, v := range server.Variations() {
		if slices.Contains([]string{
			"idle-at-set-up", "taken-twice-at-set-up", "revokes-lone-talker", "t20-only-with-queueing", "full-queue-refuses-move",
			"gives-up-revokes", "remembers-release", "tells-former-talker", "grants-freed-place",
		}, v.Name) {
			assert.Empty(t, s.Distinguish(v.Apply(s.truth)).Lines(), v.Name)
		}
	}
}

func TestTwoFaultsThatLoseTheSameMessageAreAlike(t *testing.T) {
	s, _ := explored()
	unforwarded, untaken := seeded(t, s, "6.3.5.5.7/drop-row"), seeded(t, s, "6.3.4.4.8/drop-row,6.3.6.3.7/drop-row")
	assert.Empty(t, s.Between(unforwarded, untaken, "").Lines())
	assert.False(t, s.Between(unforwarded, seeded(t, s, "6.3.4.4.8/drop-row"), "").Equivalent())
}

func TestARowCanBeAvoided(t *testing.T) {
	truth := server.New()
	faulty, err := truth.WithFaults("6.3.4.4.8/drop-row")
	require.NoError(t, err)
	// Without the originator's row there is no call.
	assert.True(t, Distinguish(truth, faulty, "6.3.5.2.2/originates").Equivalent())
}

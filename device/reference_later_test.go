package device

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
)

func TestEachOpenPartOfARulingHasAVariation(t *testing.T) {
	// Each ruling is listed once for each thing that it leaves open.
	for mode, open := range map[Mode]string{
		OffNetwork: "G5 G5 G10 R8 R9 R11 R11 R12 R16 R20 R21 R22 R23 R23 R24 R30",
		OnNetwork:  "G5 G10 R30 R34 R35 R36 R37 R38 R41 R41 R42 R42 R43 R43 R44 R45 R47 R50 R53 R57",
	} {
		var covered []string
		for _, v := range VariationsOf(mode, registry.Latest) {
			ruling, _, _ := strings.Cut(v.Description, ":")
			covered = append(covered, ruling)
		}
		for ruling := range strings.FieldsSeq(open) {
			at := slices.Index(covered, ruling)
			require.GreaterOrEqual(t, at, 0, "%s %s", mode, ruling)
			covered = slices.Delete(covered, at, at+1)
		}
	}
	assert.Equal(t, Variations(OffNetwork), VariationsOf(OffNetwork, "r13-silence"))
}

func TestTheReferenceOffersWhatItsReleaseHas(t *testing.T) {
	const usual = 6
	later := func(o ReferenceOptions) []string { return referenceWith(t, o).Info().Can.Names()[usual:] }
	all := later(ReferenceOptions{Mode: OnNetwork, Edition: registry.Latest})
	assert.Equal(t, []string{"dual_floor", "multi_talker", "cancel_others", "flow_control", "upgrade", "granted_in_answer", "early_messages"}, all)
	assert.Equal(t, []string{"dual_floor", "upgrade", "granted_in_answer", "early_messages"}, later(ReferenceOptions{Mode: OnNetwork, Release: 14}))
	assert.Empty(t, later(ReferenceOptions{Mode: OnNetwork}))
	assert.Empty(t, later(ReferenceOptions{Edition: registry.Latest}))
	for i, name := range all {
		lacking := ReferenceOptions{Mode: OnNetwork, Edition: registry.Latest, Variations: []string{"no-" + strings.ReplaceAll(name, "_", "-")}}
		assert.Equal(t, slices.Concat(all[:i], all[i+1:]), later(lacking))
	}

	r := referenceWith(t, ReferenceOptions{Mode: OnNetwork, Release: 16})
	assert.Equal(t, 16, r.Info().Config.Release)
	require.ErrorIs(t, r.Act(Action{Op: FlowControl}), ErrUnsupported)
	_, err := NewReference(ReferenceOptions{Release: 12})
	assert.ErrorContains(t, err, "from 14 to 18")
}

func TestAGrantBeforeTheAnswerWaitsForIt(t *testing.T) {
	// Its Duration is too short, which costs it only that field.
	grant, err := codec.Message{Type: codec.FloorGranted, SSRC: 1, Fields: []codec.Field{{ID: codec.Duration, Value: []byte{1}}, codec.SSRCField(77)}}.Marshal()
	require.NoError(t, err)
	for implicit, want := range map[bool][]uint32{true: {77}, false: nil} {
		r := referenceWith(t, ReferenceOptions{Mode: OnNetwork, Edition: registry.Latest, WireOnly: true})
		require.NoError(t, r.Act(Action{Op: Invite, Originating: true, ImplicitRequest: implicit}))
		require.NoError(t, r.Deliver(Floor, grant))
		assert.Empty(t, referenceLog(t, r, 0))
		require.NoError(t, r.Act(Action{Op: Call, Originating: true, ImplicitRequest: implicit}))
		events, err := r.Wait(0)
		require.NoError(t, err)
		var ssrcs []uint32
		for _, e := range events {
			packet, err := codec.DecodeRTP(e.Data)
			require.NoError(t, err)
			ssrcs = append(ssrcs, packet.SSRC)
		}
		assert.Equal(t, want, ssrcs)
	}
}

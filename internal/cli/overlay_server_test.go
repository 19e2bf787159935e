package cli

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

const serverOverlay = examples + "overlays/repeat-taken-on-query.yaml"

func TestTheReferenceServerFollowsAnOverlayAndAnOldOneFailsIt(t *testing.T) {
	t.Parallel()
	overlay := written(t, "draft.yaml", `rows:
  6.3.5.4.7/queued: {add: [send-floor-taken, taken-party]}
  6.3.4.4.14: {add: stop-t1}
  6.3.4.3.6/alone: {remove: send-floor-deny}
  6.3.4.4.2/first-talker: {remove: taken-location, level: {start-t1: should, granted-priority-value: shall}}
  6.3.5.3.8/otherwise: {enter: "U: not permitted but sends media"}
`)
	got, report, _ := reported(t, "run", "--edition", overlay)
	assert.Equal(t, 0, got.code, got.stdout)
	require.Len(t, report.Notes, 1)
	assert.Contains(t, report.Notes[0], "The overlay outdates 1 scenarios")
	verdicts, diff := verdictsOf(report), floorcheck("diff", "r18", overlay).stdout
	assert.Equal(t, reports.Pass, verdicts["6.3.5.4.7/queued/taken-party"])
	for _, id := range []string{"6.3.5.4.7/queued/send-floor-taken", "6.3.4.4.14/stop-t1", "6.3.5.3.8/otherwise/enter-sends-media"} {
		assert.Equal(t, reports.Pass, verdicts[id], id)
		assert.Contains(t, diff, "+ "+id+"\n")
		assert.Contains(t, diff, "\n  "+id+": ", "an old server fails it")
	}
	for _, want := range []string{
		"- 6.3.4.3.6/alone/deny-cause-3\n", "\n  6.3.4.3.6/alone/nothing-else: ", "- 6.3.4.4.2/first-talker/taken-location\n",
		"now: In 'G: Floor Taken', when the floor is granted, the server should start T1.",
		"now: In 'G: Floor Taken', when the floor is granted, the server shall give in Floor Granted the request's effective priority.",
		"did not come: Floor Taken to ",
	} {
		assert.Contains(t, diff, want)
	}
}

func TestAFieldThatTheReferenceServerLacksIsStillJudged(t *testing.T) {
	t.Parallel()
	const added = "6.3.5.4.7/queued/taken-locations"
	got, report, _ := reported(t, "run", "--only", added, "--edition", written(t, "draft.yaml", "rows:\n  6.3.5.4.7/queued: {add: [send-floor-taken, taken-locations]}"))
	assert.Equal(t, reports.Fail, verdictsOf(report)[added])
	assert.Contains(t, report.Notes, "An overlay adds no field to the reference's messages, so the reference breaks "+added+".", got.stdout)
}

func TestAServersOverlayThatCannotBeFollowedNamesItsLine(t *testing.T) {
	t.Parallel()
	for row, message := range map[string]string{
		"6.3.4.4.99: {add: stop-t1}":                   `no row "6.3.4.4.99" here; the nearest is "6.3.4.4.9"`,
		"6.3.4.4.9/repeat: {add: stop-t1}":             "is part of the row 6.3.4.4.9",
		"6.3.3/after-leaving: {add: stop-t1}":          "has no row in the reference",
		"6.3.4.5.1/room: {add: stop-t1}":               "has no requirement to change",
		"6.3.4.4.4: {add: stop-t99}":                   `no step "stop-t99" here; the nearest is "stop-t`,
		"6.3.4.4.4: {remove: start-t3}":                `no step "start-t3" here`,
		"6.3.4.3.2/queue: {remove: dequeue}":           "dequeue holds the server's machines together",
		"6.3.4.4.4: {add: taken-party}":                "this row has no send-floor-taken",
		"6.3.5.3.3: {add: send-floor-idle}":            "only passes a message on",
		"6.3.4.4.9: {remove: count-c20}":               "the repeats would never end",
		"6.3.4.4.9: {add: reset-c20}":                  "the repeats would never end",
		"6.3.4.3.4/limit: {add: start-t7}":             "the repeats would never end",
		"6.3.5.6.2: {enter: sends-media}":              "a state's own procedure",
		"6.3.4.4.4: {enter: floor-idle}":               "only in a participant's machine",
		"6.3.5.4.6: {enter: floor-idle}":               `no state "floor-idle" here`,
		"6.3.4.4.4: {level: {stop-t1: must}}":          "must",
		"6.3.5.5.7: {add: send-floor-granted}":         "the suite and the reference take this change differently",
		"7.2.3.8.7: {level: {clear-candidate: shall}}": `"level" is for a server's rows`,
	} {
		got := floorcheck("list", "--edition", written(t, "draft.yaml", "rows:\n  "+row))
		assert.Equal(t, 2, got.code, row)
		assert.Contains(t, got.stderr, "draft.yaml:2: ", row)
		assert.Contains(t, got.stderr, message)
	}
}

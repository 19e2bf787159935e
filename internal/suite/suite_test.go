package suite

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

type fixture struct {
	edition.Edition
	suite *Suite
}

// sampled reports whether to take the i-th of a test's cases: one in so many, or with FLOORCHECK_FULL set, all.
func sampled(i, oneIn int) bool { return i%oneIn == 0 || os.Getenv("FLOORCHECK_FULL") != "" }

// everyEdition names each edition with its mode, for open.
func everyEdition() (names []string) {
	for _, mode := range registry.ParticipantModes() {
		for _, name := range spec.Editions(mode) {
			names = append(names, name+" "+mode)
		}
	}
	return names
}

// open takes an edition's name, and perhaps a mode after it.
func open(t testing.TB, name string) fixture {
	t.Helper()
	name, mode, _ := strings.Cut(name, " ")
	e, err := edition.Load(name, device.Mode(mode))
	require.NoError(t, err)
	s, err := Load(e.Catalogue, "")
	require.NoError(t, err)
	return fixture{e, s}
}

func (f fixture) reference(t testing.TB, options device.ReferenceOptions) *device.Reference {
	t.Helper()
	reference, err := f.Reference(options)
	require.NoError(t, err)
	return reference
}

// judge plays a selection without godog, which tests that run many suites have no time for.
func (f fixture) judge(t testing.TB, dev device.Device, only ...string) *reports.Report {
	t.Helper()
	plan, err := f.suite.Select(Selection{Only: only})
	require.NoError(t, err)
	return judgeOn(f.suite.role.on(dev, bench.Options{NoTrace: true}), plan)
}

func judgeOn(b Bench, plan *Plan) *reports.Report {
	var results []bench.Result
	for _, s := range plan.Scenarios {
		results = append(results, b.Start(s).Finish())
	}
	b.Engine().Settle(results)
	return plan.Judge(results)
}

func (f fixture) run(t testing.TB, dev device.Device, selection Selection) *reports.Report {
	t.Helper()
	plan, err := f.suite.Select(selection)
	require.NoError(t, err)
	report, err := plan.Run(t.Context(), Options{Open: func(context.Context) (device.Device, error) { return dev, nil }})
	require.NoError(t, err)
	return report
}

func having(report *reports.Report, verdicts ...reports.Verdict) []string {
	var ids []string
	for _, r := range report.Requirements {
		if slices.Contains(verdicts, r.Verdict) {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

func troubles(report *reports.Report) []string {
	return having(report, reports.Fail, reports.Warn, reports.Inconclusive)
}

func TestEveryRequirementHasAScenario(t *testing.T) {
	t.Parallel()
	for _, name := range append(everyEdition(), serverEdition) {
		f, covered := open(t, name), map[*spec.Requirement]bool{}
		for _, s := range f.suite.Scenarios {
			for _, r := range s.Requirements {
				covered[r] = true
			}
		}
		for _, r := range f.Catalogue.Requirements {
			assert.True(t, covered[r], "%s: %s has no scenario", name, r.ID)
		}
	}
}

func TestEachOutcomeOfATableRowIsRun(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	for _, branch := range f.Catalogue.Branches {
		row := f.Catalogue.Requirement(f.Catalogue.TableRow(branch))
		if f.Catalogue.Requirement(branch.ID+"/nothing-else").Ruling != "G12" {
			continue
		}
		run := slices.ContainsFunc(f.suite.Scenarios, func(s *Scenario) bool {
			return strings.HasPrefix(s.ID, branch.ID+":") && slices.Contains(s.Requirements, row)
		})
		assert.True(t, run || branch.On == "media", "%s is not run for its row", branch.ID)
	}
}

// The catalogue and the table are two readings of one text.
func TestCatalogueAndTableHaveTheSameBranchesAndSteps(t *testing.T) {
	t.Parallel()
	for _, name := range everyEdition() {
		e := open(t, name)
		assert.Len(t, e.Table.Rows, len(e.Catalogue.Branches), name)
		for _, branch := range e.Catalogue.Branches {
			row, ok := e.Table.Row(branch.ID)
			require.True(t, ok, "%s: no row %s", name, branch.ID)
			assert.Equal(t, branch.In+" "+branch.Enter, e.Table.Phases[row.In].Slug+" "+e.Table.Phases[row.Enter].Slug, branch.ID)
			for _, step := range row.Do {
				unseen := step.Weight == fsm.Free || step.Name == "create-instance" || step.Name == "update-queue-status"
				promotes := (step.Name == "store-arbitrator" || step.Name == "clear-candidate") && branch.Has("promote-candidate")
				assert.True(t, unseen || promotes || branch.Has(step.Name), "%s: %s lacks %s", name, branch.ID, step.Name)
			}
		}
	}
}

// ofSDP matches the requirements that only a device which is reached by SIP shows.
const ofSDP = `^(4|12|14)\.`

func TestEachReferencePassesItsSuiteAndTheWireSeesEveryMessageFieldAndState(t *testing.T) {
	t.Parallel()
	for _, name := range everyEdition() {
		f := open(t, name)
		report := f.judge(t, f.reference(t, device.ReferenceOptions{}))
		assert.Empty(t, troubles(report), name)
		for _, id := range having(report, reports.NotObservable, reports.NotApplicable) {
			assert.Regexp(t, "update-queue-status|show-|store-talkers-ssrc|end-transmission|^7.2.3.2.5/indicator|/clear-candidate|"+ofSDP, id, name)
		}
		report = f.judge(t, f.reference(t, device.ReferenceOptions{WireOnly: true}))
		assert.Empty(t, troubles(report), name)
		for _, r := range report.Requirements {
			if r.Verdict == reports.NotApplicable || r.Verdict == reports.NotObservable && r.Level == "may" {
				continue
			}
			if r.Verdict != reports.Pass {
				assert.NotEmpty(t, f.Catalogue.Requirement(r.ID).Unseen, "%s: the catalogue does not say why the wire cannot show %s", name, r.ID)
			} else {
				assert.Contains(t, []string{"wire", "probe"}, r.Evidence, r.ID)
			}
		}
	}
}

// The sample has each variation alone in one of the editions that have it, and all of them together in each.
func TestNoLegalVariationFailsOrWarns(t *testing.T) {
	t.Parallel()
	editionsWith := map[string][]string{}
	for _, name := range everyEdition() {
		edition, mode, _ := strings.Cut(name, " ")
		for _, v := range device.VariationsOf(device.Mode(mode), edition) {
			editionsWith[mode+v.Name] = append(editionsWith[mode+v.Name], name)
		}
	}
	turnOf := map[string]int{}
	for i, key := range slices.Sorted(maps.Keys(editionsWith)) {
		turnOf[key] = i
	}
	for _, name := range everyEdition() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := open(t, name)
			// With state and notifications a device goes through every check that it would without them.
			for _, v := range append(device.VariationsOf(f.Mode(), f.Catalogue.Base), device.Variation{Name: device.AllVariations}) {
				key := string(f.Mode()) + v.Name
				if sharing := editionsWith[key]; sharing != nil && !sampled(turnOf[key]+slices.Index(sharing, name), len(sharing)) {
					continue
				}
				report := f.judge(t, f.reference(t, device.ReferenceOptions{Variations: []string{v.Name}}))
				assert.Empty(t, troubles(report), v.Name)
				assert.Empty(t, report.Notes, v.Name)
				assert.Greater(t, report.Summary.Pass, len(report.Requirements)/3, v.Name)
			}
			assert.Empty(t, troubles(f.judge(t, f.reference(t, device.ReferenceOptions{Variations: []string{device.AllVariations}, WireOnly: true}))))
		})
	}
}

func TestSelection(t *testing.T) {
	t.Parallel()
	f := open(t, "r13-candidate")
	clauses := func(selection Selection) []string {
		plan, err := f.suite.Select(selection)
		require.NoError(t, err)
		var list []string
		for _, s := range plan.Scenarios {
			list = append(list, s.Clause)
		}
		return slices.Compact(list)
	}
	assert.Equal(t, []string{"7.2.3.5.11"}, clauses(Selection{Only: []string{"7.2.3.5.11:the-talker-of-a-group-call-is-cut-off"}}))
	assert.Equal(t, []string{"7.2.3.6.10"}, clauses(Selection{Only: []string{"7.2.3.6.10"}}))
	for _, tags := range []string{
		"@branch:7.2.3.8.12 or @branch:7.2.3.8.11 and not @req:7.2.3.8.11/reset-c204",
		"@branch:7.2.3.8.12,@branch:7.2.3.8.11 && ~@req:7.2.3.8.11/reset-c204",
	} {
		assert.Equal(t, []string{"7.2.3.8.12"}, clauses(Selection{Tags: tags}), tags)
	}
	for message, selection := range map[string]Selection{
		`no clause, requirement or scenario "7.2.3.6.1"`: {Only: []string{"7.2.3.6.7", "7.2.3.6.1"}},
		"the selection is empty":                         {Tags: "@edition:r13-silence and not @edition:r13-silence"},
		"is not a tag expression":                        {Tags: "@a and (@b or"},
	} {
		_, err := f.suite.Select(selection)
		assert.ErrorContains(t, err, message)
	}
}

func loadText(t *testing.T, text string) (fixture, error) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "mine.feature"), []byte(text), 0o644))
	e, err := edition.Load("", "")
	require.NoError(t, err)
	s, err := Load(e.Catalogue, dir)
	return fixture{e, s}, err
}

func TestAWrongFeatureNamesItsLine(t *testing.T) {
	t.Parallel()
	for body, message := range map[string]string{
		"When the user preses PTT\nThen the device sends nothing":                   `:3: unknown phrase "the user preses PTT"; the nearest known one is "the user presses PTT"`,
		"Gven the floor is idle\nThen the device sends nothing":                     `:3: "Gven" is not Given`,
		"Given the floor is idle\nOnce the user presses PTT":                        ":4: not Gherkin",
		"Given the floor is idle":                                                   ":2: the scenario has no Then",
		"Given the floor is idle\nThen T999 starts":                                 ":4: off-network floor control has no T999",
		"Given the floor is idle\nThen the device is in 'O: asleep'":                ":4: off-network floor control has no state",
		"Given the floor is idle\nThen it has Reject Cause 1":                       `:4: "it" needs a step before it`,
		"Given the device sends nothing":                                            ":3: \"the device sends nothing\" judges",
		"When Bob sends Floor Request with priority 300":                            ":3: 300 is more than 255",
		"When Bob sends Floor Request with feeling":                                 `:3: a message cannot be sent with "feeling"`,
		"Given the floor is idle\nThen the device sends nothing [7.2.3.3.2/remian]": `:4: no requirement "7.2.3.3.2/remian"`,
	} {
		_, err := loadText(t, "Feature: mine\nScenario: one\n"+body)
		assert.ErrorContains(t, err, "mine.feature"+message)
	}
	_, err := loadText(t, "Feature: mine\nCase: lost\nGiven the floor is idle\nScenario: one\nThen the device sends nothing")
	assert.ErrorContains(t, err, `mine.feature:1: the step "Given the floor is idle" below stands under no "Scenario:"`)
	_, err = loadText(t, "Feature: mine\n\x1b[1mScenario: one")
	assert.ErrorContains(t, err, "mine.feature:2: a terminal's escape code")
}

func TestAUsersScenarioIsARequirementOfItsOwn(t *testing.T) {
	t.Parallel()
	f, err := loadText(t, "\ufeff"+strings.ReplaceAll(`FEATURE: mine
  scenario: True
    given the floor is idle
    WHEN THE USER PRESSES PTT
    then the device sends floor request
  Scenario: False message
    Given the floor is idle
    When the user presses PTT
    Then the device sends Floor Taken
  Scenario: False state
    Given Alice has the floor
    Then the device is in 'O: pending granted'
  @req:7.2.3.3.2/enter-pending-request
  Scenario: Tagged
    Given the device has asked for the floor
    Then the device is in 'O: pending request'
`, "\n", "\r\n"))
	require.NoError(t, err)
	report := f.run(t, f.reference(t, device.ReferenceOptions{WireOnly: true}), Selection{})
	assert.Equal(t, []string{"7.2.3.3.2/enter-pending-request", "custom/mine/true"}, having(report, reports.Pass))
	assert.Equal(t, []string{"custom/mine/false-message", "custom/mine/false-state"}, having(report, reports.Fail))
}

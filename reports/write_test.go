package reports_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"

	"github.com/floorcheck/floorcheck/reports"
)

const reportSchema = "../schemas/report.schema.json"

func checkSchemas(t *testing.T, dir string) {
	t.Helper()
	t.Run("report.json", func(t *testing.T) {
		schema, err := jsonschema.NewCompiler().Compile(reportSchema)
		require.NoError(t, err)
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(contentOf(t, dir, "report.json")))
		require.NoError(t, err)
		assert.NoError(t, schema.Validate(document))
	})
	t.Run("junit.xml", func(t *testing.T) {
		outputOf(t, "xmllint", "--noout", "--nonet", "--schema", "testdata/junit.xsd", filepath.Join(dir, "junit.xml"))
	})
}

func TestWrittenReportReadsBackAndFitsItsSchemas(t *testing.T) {
	r := sampleReport(t)
	reports.Gate{Strict: true, Baseline: sampleReport(t)}.Apply(r)
	dir := writtenTo(t, r)

	again, err := reports.Read(dir)
	require.NoError(t, err)
	assert.Equal(t, r, again)
	checkSchemas(t, dir)

	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, files, 5, "no draft is left")
}

func TestEmptyReportIsValid(t *testing.T) {
	checkSchemas(t, writtenTo(t, &reports.Report{}))
}

func TestSchemaNamesEveryKeyOfTheModel(t *testing.T) {
	schema := contentOf(t, ".", reportSchema)
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if kind := typ.Kind(); kind == reflect.Slice || kind == reflect.Pointer {
			visit(typ.Elem())
		} else if kind == reflect.Struct {
			for field := range typ.Fields() {
				if field.Anonymous {
					visit(field.Type)
				} else if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" {
					assert.True(t, strings.Contains(schema, `"`+key+`":`), "%s.%s", typ.Name(), field.Name)
					visit(field.Type)
				}
			}
		}
	}
	visit(reflect.TypeFor[reports.Report]())
}

func TestFailedWriteLeavesTheOldReports(t *testing.T) {
	r := sampleReport(t)
	dir := writtenTo(t, r)
	before := contentOf(t, dir, "junit.xml")

	r.Device.Name, r.Scenarios[0].Trace[1].Hex = "another", "not hexadecimal"
	require.ErrorContains(t, reports.Write(dir, r), "trace.pcapng")
	assert.Equal(t, before, contentOf(t, dir, "junit.xml"))
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, files, 5)
}

func TestReadSaysWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "file:1: not a report.json",
		"{\n\"format\": 1,\n}":              "file:3: not a report.json",
		"[]":                                `expected an object with "format": 1`,
		`{"format": 1}`:                     `expected an object with "format": 1 and "requirements"`,
		`{"format": 2, "requirements": 1}`:  "format 2 needs a newer one",
		"{\"format\": 1,\n\"edition\": 13}": `file:2: "edition" cannot be a JSON number`,
		strings.Repeat("[", 20000):          "exceeded max depth",
		`{"format": 1, "requirements": [{"id": "a", "verdict": "ok"}]}`:     `unknown verdict "ok"`,
		`{"format": 1, "requirements": [], "shard": {"index": 3, "of": 2}}`: "no shard 3 of 2",
	} {
		_, err := reports.Read(fileWith(t, text))
		assert.ErrorContains(t, err, want)
	}
}

func TestTerminalTellsAFailureInFull(t *testing.T) {
	text := terminalText(t, sampleReport(t), reports.TerminalOptions{})
	for _, want := range []string{
		"✗ Cause 1: 7.2.3.6.7 Floor Granted to me",
		"Enter 'O: has permission'.",
		"expected  RTP",
		"got       nothing (at 50 ms)",
		"48 ms  Bob     Floor Granted {User ID: sip:dut@example.org}",
		"rerun     floorcheck run --device radio.yaml --only " + sampleFail,
		"1 requirement could not be judged because of this: " + sampleBlocked,
		"FAIL: 1 requirement failed, in 7.2.3.6.7\n",
	} {
		assert.Contains(t, text, want)
	}
	assert.NotContains(t, text, "84 ms", "that came after the failure")
	assert.NotContains(t, text, "\x1b")
	assert.NotContains(t, text, samplePass)

	text = terminalText(t, sampleReport(t), reports.TerminalOptions{Color: true, Verbose: true})
	assert.Contains(t, text, "\x1b[32m✓\x1b[0m "+samplePass)
}

func TestJUnitHasACaseForEachRequirement(t *testing.T) {
	text := contentOf(t, writtenTo(t, sampleReport(t)), "junit.xml")
	assert.Contains(t, text, `tests="7" failures="1" errors="1"`)
	assert.Equal(t, 7, strings.Count(text, "<testcase "))
	assert.Equal(t, 2, strings.Count(text, "<skipped "))
}

func TestWiresharkShowsFloorMessagesUnaided(t *testing.T) {
	path := filepath.Join(writtenTo(t, sampleReport(t)), "trace.pcapng")
	out := outputOf(t, "tshark", "-n", "-r", path, "-Y", "rtcp.app.name == MCPT", "-T", "fields",
		"-e", "ip.src", "-e", "rtcp.app.subtype", "-e", "rtcp.app_data.mcptt.user_id", "-e", "frame.comment")
	lines := strings.Split(strings.TrimSpace(out), "\n")
	require.Len(t, lines, 14)
	assert.Equal(t, "192.0.2.1\t0\tsip:dut@example.org\trequest [pass] The device asks for the floor,device: Floor Request", strings.TrimSpace(lines[1]))
	assert.Empty(t, outputOf(t, "tshark", "-n", "-r", path, "-o", "udp.check_checksum:TRUE", "-Y", "_ws.malformed || udp.checksum.status == 0 || frame.time_delta < 0"))
}

const hostileText = "<script>window.owned=1</script><img src=x onerror=window.owned=1>\"'&]]>-->" +
	"\x00\x1b[2J\u009b\u202e\ufffe\xff\r\n```\n# owned\n[owned](javascript:1) | `"

func hostileReport(t *testing.T) *reports.Report {
	t.Helper()
	r := sampleReport(t)
	r.Device.Name, r.Device.UserID, r.Rerun, r.Edition = hostileText, hostileText, hostileText, hostileText
	r.Notes, r.Causes[0].Title, r.Causes[0].Consequences = []string{hostileText}, hostileText, nil
	for i := range r.Requirements {
		q := &r.Requirements[i]
		q.Text, q.Message, q.Title, q.Section = hostileText, hostileText, hostileText, hostileText
	}
	r.Requirements[0].ID = hostileText
	for i := range r.Scenarios {
		s := &r.Scenarios[i]
		s.ID, s.Name, s.Message, s.Gherkin[0] = s.ID+hostileText, hostileText, hostileText, hostileText
		s.Spoilt = []reports.Check{{Requirement: hostileText, Verdict: reports.Inconclusive, Seen: reports.Fail, BlockedBy: hostileText}}
		for j := range s.Checks {
			s.Checks[j].Got, s.Checks[j].Inference = hostileText, hostileText
		}
		for j := range s.Trace {
			s.Trace[j].Label, s.Trace[j].Fields = hostileText, []string{"Reject Phrase: " + hostileText}
		}
	}
	return r
}

func TestHostileTextStaysText(t *testing.T) {
	r := hostileReport(t)
	dir := writtenTo(t, r)
	checkSchemas(t, dir)

	var compared strings.Builder
	require.NoError(t, reports.Compare(sampleReport(t), r).Terminal(&compared, reports.TerminalOptions{Verbose: true}))
	outputs := map[string]string{"terminal": terminalText(t, r, reports.TerminalOptions{Verbose: true}), "comparison": compared.String()}
	for _, name := range []string{"junit.xml", "report.html", "summary.md"} {
		outputs[name] = contentOf(t, dir, name)
	}
	for name, text := range outputs {
		assert.True(t, utf8.ValidString(text), name)
		assert.False(t, strings.ContainsAny(text, "\x00\x1b\r\u009b\u202e\ufffe"), name)
		assert.True(t, strings.Contains(text, `x1b`), "%s shows what was there", name)
	}
	assert.NotContains(t, outputs["terminal"], "\n# owned")
	assert.Equal(t, 1, strings.Count(outputs["report.html"], "<script"))
	assert.NotContains(t, outputs["report.html"], "<img")

	var page strings.Builder
	markdown := goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(html.WithUnsafe()))
	require.NoError(t, markdown.Convert([]byte(outputs["summary.md"]), &page))
	for _, tag := range []string{"<script", "<img", "<a ", "<h1"} {
		assert.NotContains(t, page.String(), tag)
	}
	assert.Contains(t, page.String(), "<table>", "no fence was left open")

	t.Run("trace.pcapng", func(t *testing.T) {
		comments := outputOf(t, "tshark", "-n", "-r", filepath.Join(dir, "trace.pcapng"), "-T", "fields", "-e", "frame.comment")
		assert.Contains(t, comments, "<script>")
		assert.NotContains(t, comments, "\x1b")
	})
}

// largeReport has copies of one of the sample's scenarios, each with five probes.
func largeReport(t *testing.T, scenario, copies int) *reports.Report {
	t.Helper()
	r := sampleReport(t)
	pattern, requirement := r.Scenarios[scenario], r.Requirements[3*scenario]
	trace := r.Scenarios[1].Trace
	r.Scenarios, r.Requirements, r.Causes = nil, nil, nil
	for i := range copies {
		s := pattern
		s.ID, s.Trace, s.Probes, s.Checks = fmt.Sprint("7.2.3.6.7/a-scenario-with-a-long-name-", i), trace, nil, nil
		for play := range 6 {
			q, c := requirement, pattern.Checks[0]
			q.ID, q.Clause, q.Scenarios = fmt.Sprint(q.ID, "-", i, "-", play/2), fmt.Sprint("7.2.3.", i/5), []string{s.ID}
			if play%2 == 0 {
				r.Requirements = append(r.Requirements, q)
			}
			c.Requirement, c.Play = q.ID, play
			s.Checks = append(s.Checks, c)
			if play > 0 {
				own := slices.Clone(trace)
				own[len(own)-1].Hex += fmt.Sprintf("%08x", i*6+play)
				s.Probes = append(s.Probes, reports.Probe{Name: "timer T201 is not running", Trace: own, From: 6})
			}
		}
		r.Scenarios = append(r.Scenarios, s)
	}
	return r
}

func TestHTMLStaysUnderFiveMegabytes(t *testing.T) {
	const abridged = "Some diagrams are left out"
	passing := contentOf(t, writtenTo(t, largeReport(t, 0, 350)), "report.html")
	assert.Less(t, len(passing), 5_000_000)
	assert.False(t, strings.Contains(passing, abridged))

	failing := contentOf(t, writtenTo(t, largeReport(t, 1, 500)), "report.html")
	assert.Less(t, len(failing), 5_000_000)
	assert.True(t, strings.Contains(failing, abridged))
	assert.True(t, strings.Contains(failing, `class="missing`), "the failures are still drawn")
}

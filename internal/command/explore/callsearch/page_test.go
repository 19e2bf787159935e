package callsearch

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/fsm/offnet"
)

var update = flag.Bool("update", false, "search every edition at the usual bounds, and rewrite the findings page")

const (
	pagePath = "../../../../docs/protocol-findings.md"
	marker   = "<!-- From here on, written by: go test ./internal/command/explore/callsearch -run Page -update -->\n"
)

func readPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile(pagePath)
	require.NoError(t, err)
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

func replayed(t *testing.T, edition, id, trace string) (Finding, bool) {
	t.Helper()
	findings, _ := Replay(table(t, edition), trace)
	at := slices.IndexFunc(findings, func(f Finding) bool { return f.ID == id })
	if at < 0 {
		return Finding{}, false
	}
	return findings[at], true
}

func row(id string, needs map[string]string) string {
	line := "| [`" + id + "`](#" + strings.NewReplacer("/", "", ".", "").Replace(id) + ") |"
	for _, edition := range offnet.Editions() {
		if needs[edition] == "" {
			line += " not found |"
		} else {
			line += " " + needs[edition] + " |"
		}
	}
	return line + "\n"
}

func TestThePageIsTrue(t *testing.T) {
	if *update {
		rewritePage(t)
	}
	page := readPage(t)
	traces := regexp.MustCompile("(?s)<summary>Trace in (.*?)</summary>\n\n```\n(.*?)```")
	listed := map[string]map[string]string{}
	sections := strings.Split(page, "\n### ")[1:]
	for _, section := range sections {
		id, _, _ := strings.Cut(section, "\n")
		listed[id] = map[string]string{}
		for _, match := range traces.FindAllStringSubmatch(section, -1) {
			for edition := range strings.SplitSeq(match[1], ", ") {
				f, ok := replayed(t, edition, id, match[2])
				require.True(t, ok, "%s does not replay in %s", id, edition)
				listed[id][edition] = f.Needs.String()
			}
		}
		assert.Contains(t, page, row(id, listed[id]))
	}
	assert.Equal(t, len(sections), strings.Count(page, "\n| [`"), "each row of the table has its section")
	for _, edition := range offnet.Editions() {
		for _, f := range find(t, table(t, edition), Quick()).Findings {
			assert.NotEmpty(t, listed[f.ID][edition], "the page lacks %s in %s", f.ID, edition)
		}
	}
}

func rewritePage(t *testing.T) {
	t.Helper()
	editions := offnet.Editions()
	found := map[string]map[string]Finding{}
	var bounds strings.Builder
	for _, edition := range editions {
		result := find(t, table(t, edition), Usual())
		fmt.Fprintf(&bounds, "\n`%s`:\n\n%s", edition, indented(result.Bounds(), "- "))
		for _, f := range result.Findings {
			if found[f.ID] == nil {
				found[f.ID] = map[string]Finding{}
			}
			found[f.ID][edition] = f
		}
	}
	overview := "\n## Findings\n\n| finding | " + strings.Join(editions, " | ") + " |\n|---|" + strings.Repeat("---|", len(editions)) + "\n"
	var sections strings.Builder
	for _, id := range slices.Sorted(maps.Keys(found)) {
		needs := map[string]string{}
		fmt.Fprintf(&sections, "\n### %s\n", id)
		// The newest edition's trace serves each other one in which it shows as much.
		for _, edition := range slices.Backward(editions) {
			f, ok := found[id][edition]
			if !ok || needs[edition] != "" {
				continue
			}
			var shared []string
			for _, other := range editions {
				own, has := found[id][other]
				if g, ok := replayed(t, other, id, f.Trace.String()); ok && needs[other] == "" && (!has || g.Needs.rank() <= own.Needs.rank()) {
					shared, needs[other] = append(shared, other), g.Needs.String()
				}
			}
			fmt.Fprintf(&sections, "\n%s. Needs %v.\n\n<details><summary>Trace in %s</summary>\n\n```\n%s```\n\n</details>\n",
				f.Summary, f.Needs, strings.Join(shared, ", "), f.Trace)
		}
		overview += row(id, needs)
	}
	head, _, _ := strings.Cut(readPage(t), marker)
	require.NoError(t, os.WriteFile(pagePath, []byte(head+marker+overview+sections.String()+"\n## How far the search went\n"+bounds.String()), 0o600))
}

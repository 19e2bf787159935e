package callsearch

import (
	"cmp"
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

var update = flag.Bool("update", false, "search every edition at the usual bounds, and rewrite the findings table and its traces")

const (
	pagePath = "../../../../docs/protocol-findings.md"
	// tracesPath holds a trace for each cell of the page's table, since to find them again takes a minute.
	tracesPath    = "testdata/findings.txt"
	boundsHeading = "\n## How far the search went\n"
)

func allEditions() []string { return append(offnet.Editions(), offnet.R18) }

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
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

// overview is the page's table, from what each finding needs in each edition.
func overview(needs map[string]map[string]string) string {
	editions := allEditions()
	text := "| finding | " + strings.Join(editions, " | ") + " |\n|---|" + strings.Repeat("---|", len(editions)) + "\n"
	for _, id := range slices.Sorted(maps.Keys(needs)) {
		text += "| [`" + id + "`](#" + strings.NewReplacer("/", "", ".", "").Replace(id) + ") |"
		for _, edition := range editions {
			text += " " + cmp.Or(needs[id][edition], "not found") + " |"
		}
		text += "\n"
	}
	return text
}

func tableIn(page string) string { return regexp.MustCompile(`(?m)(^\|.*\n)+`).FindString(page) }

func TestThePageIsTrue(t *testing.T) {
	if *update {
		rewritePage(t)
	}
	page := read(t, pagePath)
	listed := map[string]map[string]string{}
	for _, section := range strings.Split(read(t, tracesPath), "\n== ")[1:] {
		heading, trace, _ := strings.Cut(section, "\n")
		id, editions, _ := strings.Cut(heading, " in ")
		if listed[id] == nil {
			listed[id] = map[string]string{}
		}
		for edition := range strings.SplitSeq(editions, ", ") {
			f, ok := replayed(t, edition, id, trace)
			require.True(t, ok, "%s does not replay in %s", id, edition)
			listed[id][edition] = f.Needs.String()
		}
		assert.Contains(t, page, "\n### "+id+"\n", "each finding has its account")
	}
	assert.Equal(t, overview(listed), tableIn(page))
	assert.Equal(t, len(listed), strings.Count(page, "\n### "), "each account is of a finding")
	for _, edition := range allEditions() {
		for _, f := range find(t, table(t, edition), Quick()).Findings {
			assert.NotEmpty(t, listed[f.ID][edition], "the page lacks %s in %s", f.ID, edition)
		}
	}
}

func rewritePage(t *testing.T) {
	t.Helper()
	editions := allEditions()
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
	listed := map[string]map[string]string{}
	var traces strings.Builder
	traces.WriteString("# The traces behind docs/protocol-findings.md. Written by: go test -run Page -update\n")
	for _, id := range slices.Sorted(maps.Keys(found)) {
		needs := map[string]string{}
		listed[id] = needs
		// A trace serves each other edition in which it shows as much. The accounts are of the newest of Release 13.
		for _, edition := range slices.Backward(append([]string{offnet.R18}, offnet.Editions()...)) {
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
			fmt.Fprintf(&traces, "\n== %s in %s\n%v\n", id, strings.Join(shared, ", "), f.Trace.Setup)
			for _, e := range f.Trace.Events {
				traces.WriteString(e.Text + "\n")
			}
		}
	}
	page, _, _ := strings.Cut(read(t, pagePath), boundsHeading)
	page = strings.Replace(page, tableIn(page), overview(listed), 1) + boundsHeading + bounds.String()
	require.NoError(t, os.WriteFile(pagePath, []byte(page), 0o600))
	require.NoError(t, os.WriteFile(tracesPath, []byte(traces.String()), 0o600))
}

package spec

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// documentedWeights reads the pages of rulings. A number has the weight of its first row, and a part that of the row with its letter.
func documentedWeights(t *testing.T) map[string]string {
	t.Helper()
	number, part := regexp.MustCompile(`^[A-Z]\d+$`), regexp.MustCompile(`\(([a-z])\) `)
	weight := regexp.MustCompile(`\| (binding|advisory|open)[;, ]`)
	found := map[string]string{}
	for _, name := range []string{"rulings", "rulings-r18", "rulings-server"} {
		page, err := os.ReadFile("../docs/" + name + ".md")
		require.NoError(t, err)
		ruling := ""
		for line := range strings.Lines(string(page)) {
			stated := weight.FindStringSubmatch(line)
			if stated == nil {
				continue
			}
			if first := strings.TrimSpace(strings.Split(line, "|")[1]); number.MatchString(first) {
				assert.NotContains(t, found, first, "%s.md has it twice", name)
				ruling, found[first] = first, stated[1]
			}
			for _, letter := range part.FindAllStringSubmatch(line, -1) {
				found[ruling+letter[1]] = stated[1]
			}
		}
	}
	return found
}

func TestTheDocsGiveEachRulingTheCataloguesWeight(t *testing.T) {
	listed, err := readFile[weights]("rulings")
	require.NoError(t, err)
	documented := documentedWeights(t)
	for weight, rulings := range map[string][]string{"binding": listed.Binding, "advisory": listed.Advisory, "open": listed.Open} {
		require.NotEmpty(t, rulings, weight)
		for _, ruling := range rulings {
			assert.Equal(t, weight, documented[ruling], "the weight of %s in docs/", ruling)
		}
	}
}

// The code names rulings that no requirement rests on, so the list of weights does not show that the page is whole.
func TestTheServersRulingsHaveNoGap(t *testing.T) {
	documented, last := documentedWeights(t), 0
	for ruling := range documented {
		if n, err := strconv.Atoi(strings.TrimPrefix(ruling, "S")); err == nil {
			last = max(last, n)
		}
	}
	require.NotZero(t, last)
	for n := 1; n < last; n++ {
		assert.NotEmpty(t, documented["S"+strconv.Itoa(n)], "docs/rulings-server.md lacks S%d", n)
	}
}

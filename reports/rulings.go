package reports

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/docs"
)

var markup = regexp.MustCompile("`|\\*\\*|\\[|\\]\\([^)]*\\)")

// rulingWords quotes a ruling, such as "S21b", from the docs, so that the two cannot differ; "" if they lack it.
// A part comes with those before it, on which its words lean.
func rulingWords(ruling string) string {
	number := strings.TrimRight(ruling, "abcdefgh")
	if number == "" {
		return ""
	}
	pages, _ := fs.Glob(docs.Rulings, "*")
	for _, page := range pages {
		text, _ := docs.Rulings.ReadFile(page)
		before, after, found := strings.Cut(string(text), "\n| "+number+" |")
		if !found {
			continue
		}
		heading, _, _ := strings.Cut(before[strings.LastIndex(before, "\n| # |")+len("\n| # |"):], "\n")
		column := slices.Index(strings.Split(heading, "|"), " ruling ")
		var words []string
		for row := range strings.Lines(after) {
			cells := strings.Split(strings.TrimPrefix(row, "| |"), "|")
			if column < 0 || column >= len(cells) {
				break
			}
			words = append(words, strings.TrimSpace(markup.ReplaceAllString(cells[column], "")))
			if ruling == number || strings.Contains(cells[column], "("+ruling[len(number):]+") ") {
				return strings.Join(words, " ") + " (docs/" + page + ")"
			}
		}
	}
	return ""
}

// rulingFact explains the ruling that a requirement rests on, if there is one.
func (q *Requirement) rulingFact() fact {
	if words := rulingWords(q.Ruling); words != "" {
		return fact{"ruling", q.Ruling + ": " + words}
	}
	return fact{}
}

// rulings lists those that the report's requirements rest on.
func (v *view) rulings() []fact {
	var list []fact
	for _, q := range v.Requirements {
		if q.Ruling != "" && !slices.ContainsFunc(list, func(f fact) bool { return f.Label == q.Ruling }) {
			list = append(list, fact{q.Ruling, rulingWords(q.Ruling)})
		}
	}
	slices.SortFunc(list, func(a, b fact) int { return strings.Compare(inOrder(a.Label), inOrder(b.Label)) })
	return list
}

// inOrder pads a ruling's number, so that S9 sorts before S10.
func inOrder(ruling string) string {
	return ruling[:1] + strings.Repeat("0", max(0, len("S999")-len(strings.TrimRight(ruling, "abcdefgh")))) + ruling[1:]
}

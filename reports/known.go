package reports

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

const maxKnownFailuresSize = 1 << 20

// intermittentMark stands before the ID, where version 1 took nothing, so no reason is mistaken for it.
var intermittentMark = regexp.MustCompile(`(?i)^[\s\pZ"'-]*[\[(]?intermittent[\])]?[\s\pZ:,;"']+`)

// KnownFailures is a list of the requirements that a device is known to fail.
type KnownFailures struct {
	path string
	// text is the file's lines, and listed those that are no comment.
	text   []string
	listed []knownFailure
	// entries has the narrowest line for each requirement that one covers.
	entries map[string]knownFailure
}

type knownFailure struct {
	line       int
	id, reason string
	// group is set where id is a clause or a branch, not a requirement.
	group, intermittent bool
}

// ReadKnownFailures reads a file with a line "ID: reason" for each failure, where ID is a
// requirement, a branch or a clause and may follow the word "intermittent"; lines that start
// with # are comments. ids are all the requirements of the edition, selected or not, and an
// ID that covers none of them is an error.
func ReadKnownFailures(path string, ids []string) (*KnownFailures, error) {
	text, err := textfile.Read(path, maxKnownFailuresSize)
	if err != nil {
		return nil, err
	}
	names, covered := listableNames(ids)
	k := &KnownFailures{path: path, text: strings.Split(string(text), "\n"), entries: map[string]knownFailure{}}
	firstLine := map[string]int{}
	for i, line := range k.text {
		mark := intermittentMark.FindString(line)
		written, reason := splitKnownFailure(line[len(mark):])
		if written == "" && mark == "" {
			continue
		}
		under := covered[strings.ToLower(norm.NFC.String(written))]
		if under == nil {
			return nil, fmt.Errorf("%s:%d: unknown requirement %q; the nearest is %q", path, i+1, textfile.Clip(written, 100), textfile.Nearest(written, names))
		}
		id := under.name
		switch {
		case firstLine[id] > 0:
			return nil, fmt.Errorf("%s:%d: %s is listed twice; the first is on line %d", path, i+1, id, firstLine[id])
		case reason == "":
			return nil, fmt.Errorf("%s:%d: %s has no reason; write %q", path, i+1, id, id+": why it fails")
		// Or a stray space in an ID, or a reason that runs on into a line with "a", would excuse a whole section.
		case under.isSection() && strings.Contains(line, written+" ") && !strings.Contains(line, written+":"):
			return nil, fmt.Errorf("%s:%d: %s is a whole section; if that is meant, write %q", path, i+1, id, id+": why it fails")
		}
		entry := knownFailure{line: i + 1, id: id, reason: textfile.Clip(reason, 500), group: id != under.ids[0], intermittent: mark != ""}
		firstLine[id], k.listed = entry.line, append(k.listed, entry)
		for _, requirement := range under.ids {
			if len(id) > len(k.entries[requirement].id) {
				k.entries[requirement] = entry
			}
		}
	}
	return k, nil
}

// coverage is a name that a line may have, as it is spelt, with the requirements that it covers.
type coverage struct {
	name string
	ids  []string
}

// isSection reports whether the name is wider than a subclause.
func (c *coverage) isSection() bool {
	return len(c.name) < len(spec.ClauseOf(c.ids[0])) || !strings.ContainsAny(c.name, "./") && c.name != c.ids[0]
}

// listableNames finds each ID and each start of one up to a dot or slash. covered
// is by lower case, and names are those narrow enough to suggest.
func listableNames(ids []string) (names []string, covered map[string]*coverage) {
	covered = map[string]*coverage{}
	for _, id := range ids {
		for end, c := range id {
			if c != '.' && c != '/' {
				continue
			}
			key := strings.ToLower(id[:end])
			if covered[key] == nil {
				covered[key] = &coverage{name: id[:end]}
			}
			group := covered[key]
			if group.ids = append(group.ids, id); len(group.ids) == 1 && !group.isSection() {
				names = append(names, group.name)
			}
		}
	}
	// A requirement stands for itself alone, even if another's ID starts with its own.
	for _, id := range ids {
		covered[strings.ToLower(id)] = &coverage{name: id, ids: []string{id}}
	}
	return slices.Concat(ids, names), covered
}

// splitKnownFailure also takes the line as YAML or a spreadsheet would have it.
func splitKnownFailure(line string) (id, reason string) {
	separator := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`:,;#"'`, c) }
	line = strings.TrimSpace(line)
	if line == "---" || line == "..." || strings.HasPrefix(line, "#") {
		return "", ""
	}
	line = strings.TrimLeftFunc(strings.TrimPrefix(line, "- "), separator)
	end := strings.IndexFunc(line, separator)
	if end < 0 {
		return line, ""
	}
	reason = strings.TrimLeft(line[end:], `"'`)
	reason = strings.TrimLeftFunc(reason, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(":,;", c) })
	reason = strings.TrimPrefix(reason, "# ")
	if n := len(reason); n >= 2 && reason[0] == reason[n-1] && (reason[0] == '"' || reason[0] == '\'') {
		reason = reason[1 : n-1]
	}
	return line[:end], strings.TrimSpace(reason)
}

// brokenClauses are those whose consequences the list accounts for: it names a
// requirement of theirs that r doesn't clear, and every one that r fails.
func (k *KnownFailures) brokenClauses(r *Report) map[string]bool {
	verdicts, clauses := r.verdictsByID(), map[string]bool{}
	for id := range k.entries {
		if verdicts[id] != Pass {
			clause, _, _ := strings.Cut(id, "/")
			clauses[clause] = true
		}
	}
	for _, q := range r.Requirements {
		if _, listed := k.entries[q.ID]; q.Verdict == Fail && !listed {
			delete(clauses, q.Clause)
		}
	}
	return clauses
}

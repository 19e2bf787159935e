package reports

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

const maxKnownFailuresSize = 1 << 20

// KnownFailures is a list of the requirements that a device is known to fail.
type KnownFailures struct {
	path    string
	entries map[string]knownFailure
}

type knownFailure struct {
	line   int
	reason string
}

// ReadKnownFailures reads a file with a line "ID: reason" for each failure;
// lines that start with # are comments. ids are all the requirements of the
// edition, selected or not, and any other ID is an error.
func ReadKnownFailures(path string, ids []string) (*KnownFailures, error) {
	text, err := textfile.Read(path, maxKnownFailuresSize)
	if err != nil {
		return nil, err
	}
	spelling := make(map[string]string, len(ids))
	for _, id := range ids {
		spelling[strings.ToLower(id)] = id
	}
	k := &KnownFailures{path: path, entries: map[string]knownFailure{}}
	for i, line := range strings.Split(string(text), "\n") {
		written, reason := splitKnownFailure(line)
		if written == "" {
			continue
		}
		id, known := spelling[strings.ToLower(written)]
		first, doubled := k.entries[id]
		switch {
		case !known:
			return nil, fmt.Errorf("%s:%d: unknown requirement %q; the nearest is %q", path, i+1, textfile.Clip(written, 100), textfile.Nearest(written, ids))
		case doubled:
			return nil, fmt.Errorf("%s:%d: %s is listed twice; the first is on line %d", path, i+1, id, first.line)
		case reason == "":
			return nil, fmt.Errorf("%s:%d: %s has no reason; write %q", path, i+1, id, id+": why it fails")
		}
		k.entries[id] = knownFailure{line: i + 1, reason: textfile.Clip(reason, 500)}
	}
	return k, nil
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

func (k *KnownFailures) lookup(id string) (knownFailure, bool) {
	if k == nil {
		return knownFailure{}, false
	}
	entry, ok := k.entries[id]
	return entry, ok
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

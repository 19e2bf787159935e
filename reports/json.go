package reports

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

const maxReportSize = 256 << 20

// renderJSON indents all but the scenarios, which are nine tenths of the file and get a line each.
func renderJSON(v *view) ([]byte, error) {
	head := struct {
		Report
		Scenarios []Scenario `json:"scenarios,omitempty"` // hides the report's
	}{Report: *v.Report}
	head.Format = Format
	head.Causes = emptyIfNil(head.Causes)
	head.Requirements = emptyIfNil(slices.Clone(head.Requirements))
	for i := range head.Requirements {
		head.Requirements[i].Scenarios = emptyIfNil(head.Requirements[i].Scenarios)
	}
	text, err := json.MarshalIndent(head, "", "  ")
	if err != nil {
		return nil, err
	}
	text = append(bytes.TrimSuffix(text, []byte("\n}")), ",\n  \"scenarios\": ["...)
	for i, s := range v.Scenarios {
		s.Trace, s.Probes = emptyIfNil(s.Trace), slices.Clone(s.Probes)
		for j := range s.Probes {
			s.Probes[j].Trace = emptyIfNil(s.Probes[j].Trace)
		}
		line, err := json.Marshal(s)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, "\n    "...), line...)
	}
	return append(text, "\n  ]\n}\n"...), nil
}

// emptyIfNil spares a reader's script the difference between null and [].
func emptyIfNil[S ~[]E, E any](s S) S {
	if s == nil {
		return S{}
	}
	return s
}

// Read reads a report.json, or the one in the folder path.
func Read(path string) (*Report, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, "report.json")
	}
	text, err := textfile.Read(path, maxReportSize)
	if err != nil {
		return nil, err
	}
	r := &Report{}
	err = json.Unmarshal(text, r)
	var syntax *json.SyntaxError
	var wrong *json.UnmarshalTypeError
	line := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	switch {
	case errors.As(err, &syntax):
		return nil, fmt.Errorf("%s:%d: not a report.json: %w", path, line(syntax.Offset), err)
	case r.Format > Format:
		return nil, fmt.Errorf("%s: this floorcheck reads format %d; format %d needs a newer one", path, Format, r.Format)
	case errors.As(err, &wrong) && wrong.Field != "":
		return nil, fmt.Errorf("%s:%d: %q cannot be a JSON %s", path, line(wrong.Offset), wrong.Field, wrong.Value)
	case err != nil || r.Format != Format || r.Requirements == nil:
		return nil, fmt.Errorf(`%s: not a report.json: expected an object with "format": %d and "requirements"`, path, Format)
	}
	if err := r.checkRead(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

// checkRead refuses what would be misjudged or could not be drawn.
func (r *Report) checkRead() error {
	if s := r.Shard; s != nil && (s.Index < 1 || s.Index > s.Of) {
		return fmt.Errorf("there is no shard %d of %d", s.Index, s.Of)
	}
	known := func(v Verdict) bool { return slices.Contains(verdictsWorstFirst(), v) }
	seen := map[string]bool{}
	for i, q := range r.Requirements {
		switch {
		case q.ID == "":
			return fmt.Errorf(`requirement number %d has no "id"`, i+1)
		case seen[q.ID]:
			return fmt.Errorf("requirement %q is listed twice", q.ID)
		case !known(q.Verdict):
			return fmt.Errorf("requirement %q has the unknown verdict %q", q.ID, q.Verdict)
		}
		seen[q.ID] = true
	}
	for s, c := range r.checks() {
		if !known(c.Seen) {
			return fmt.Errorf("a check of scenario %q has the unknown verdict %q", s.ID, c.Seen)
		}
		if c.Play < 0 || c.Play > len(s.Probes) {
			return fmt.Errorf("a check of scenario %q names play %d, which is not there", s.ID, c.Play)
		}
	}
	return nil
}

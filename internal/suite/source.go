package suite

import (
	"bytes"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/floorcheck/floorcheck/features"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

// The limits on a user's features.
const (
	maxFeatureSize = 1 << 20
	maxFeatures    = 5000
	maxScenarios   = 50_000
)

// source is a feature file as clean UTF-8.
type source struct {
	path string
	text []byte
}

func (s *Suite) builtInSources() ([]source, error) {
	var sources []source
	for _, pattern := range s.registered.Features {
		paths, err := fs.Glob(features.Files, pattern)
		if err != nil || paths == nil {
			return nil, fmt.Errorf("edition %s: no feature matches %q", s.registered.Name, pattern)
		}
		for _, path := range paths {
			text, err := features.Files.ReadFile(path)
			if err != nil {
				return nil, err
			}
			sources = append(sources, source{"features/" + path, text})
		}
	}
	return sources, nil
}

// userSources reads the features below some folders, or single files.
func userSources(roots []string) (sources []source, notes []string, err error) {
	found, err := findFeatures(roots)
	if err != nil {
		return nil, nil, err
	}
	for _, path := range found.paths {
		text, err := textfile.Read(path, maxFeatureSize)
		if err != nil {
			return nil, nil, err
		}
		if before, _, found := bytes.Cut(text, []byte{0x1B}); found {
			return nil, nil, fmt.Errorf("%s:%d: a terminal's escape code: save the feature as plain text", path, 1+bytes.Count(before, []byte("\n")))
		}
		sources = append(sources, source{filepath.ToSlash(path), spellKeywords(text)})
	}
	return sources, found.notes, nil
}

var keyword = regexp.MustCompile(`(?im)^[ \t]*(?:(?:feature|rule|background|scenario outline|scenario template|scenario|examples|example):|(?:given|when|then|and|but) )`)

// spellKeywords gives Gherkin's keywords their usual letter case, since the
// parser would take "given" for prose and drop the step without a word.
func spellKeywords(text []byte) []byte {
	text = []byte(strings.ReplaceAll(string(text), "\u00a0", " "))
	return keyword.ReplaceAllFunc(text, func(found []byte) []byte {
		spelt := []byte(strings.ToLower(string(found)))
		for i, c := range spelt {
			if c >= 'a' && c <= 'z' && (i == 0 || spelt[i-1] <= ' ') {
				spelt[i] -= 'a' - 'A'
			}
		}
		return spelt
	})
}

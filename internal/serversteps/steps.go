// Package serversteps binds the phrases of a server's features to its bench.
package serversteps

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/serverbench"
	"github.com/floorcheck/floorcheck/spec"
	"github.com/floorcheck/floorcheck/steps"
)

type (
	play   = *serverbench.Play
	action = func(play)
)

// Phrase is one form of step, written as those of package steps are.
type Phrase struct {
	Form, Example string
	Judges        bool

	bind    func(*args) action
	pattern *regexp.Regexp
}

// Set is all the phrases, compiled.
type Set struct{ phrases []Phrase }

// New compiles the phrases.
func New() *Set {
	s := &Set{phrases: slices.Concat(stimulusPhrases(), judgingPhrases())}
	for i := range s.phrases {
		s.phrases[i].pattern = compile(s.phrases[i].Form)
	}
	return s
}

// Phrases lists the phrases.
func (s *Set) Phrases() []Phrase { return s.phrases }

const (
	peerPattern     = `Alice|Bob|Carol|Dave|Erin|Frank|Grace|Heidi`
	priorityPattern = `priority \d{1,9}|(?:the default|low|middle|high|pre-emptive|the highest) priority`
)

func compile(form string) *regexp.Regexp {
	list := `(?:` + peerPattern + `)(?:(?:,| and| then) (?:` + peerPattern + `))*`
	var messages []string
	for _, t := range (codec.Decoder{Release: registry.LatestRelease}).Types() {
		messages = append(messages, t.String())
	}
	expr := strings.NewReplacer(
		"(", "(?:", "[", "(?:", "]", ")?",
		"{peer}", "("+peerPattern+")", "{peers}", "("+list+")", "{receivers}", "(everyone|the others|"+list+")",
		"{message}", "("+strings.Join(messages, "|")+")", "{priority}", "("+priorityPattern+")",
		"{timer}", `(T\d{1,3})`, "{counter}", `(C\d{1,3})`, "{n}", `(\d{1,9})`, "{state}", `'([^']+)'`, "{call}", `([a-z-]+)`, "{options}", `(.+)`,
	).Replace(form)
	return regexp.MustCompile(`^(?i:` + expr + `)$`)
}

var conjunction = regexp.MustCompile(`(?i), and `)

// Bind turns the text of a step into what it does, and says whether that is to judge. Thens may be joined by ", and".
func (s *Set) Bind(text string, cat *spec.Catalogue) (do func(*serverbench.Play), judges bool, err error) {
	for _, phrase := range s.phrases {
		if match := phrase.pattern.FindStringSubmatch(text); match != nil {
			a := &args{values: match[1:], cat: cat}
			do = phrase.bind(a)
			return do, phrase.Judges, a.err
		}
	}
	if parts := conjunction.Split(text, 2); len(parts) == 2 {
		first, firstJudges, firstErr := s.Bind(parts[0], cat)
		rest, restJudges, restErr := s.Bind(parts[1], cat)
		if firstJudges && restJudges {
			return func(p play) { first(p); rest(p) }, true, errors.Join(firstErr, restErr)
		}
	}
	return nil, false, fmt.Errorf("%w %q", steps.ErrUnknown, text)
}

// Package steps binds the phrases of the features to the bench.
package steps

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/spec"
)

// ErrUnknown is Bind's answer to a text that no phrase matches.
var ErrUnknown = errors.New("unknown phrase")

type action = func(*bench.Play)

// Phrase is one form of step.
type Phrase struct {
	// Form is the phrase with a {placeholder} for each value, (a|b) for a choice and [brackets] around what may be left out.
	Form    string
	Example string
	// Judges is set on the phrases of Then steps; the others are for Given and When.
	Judges bool

	bind    func(*args) action
	pattern *regexp.Regexp
}

// Set is all the phrases, compiled.
type Set struct{ phrases []Phrase }

// New compiles the phrases, which is too slow to do for each scenario.
func New() *Set {
	s := &Set{phrases: slices.Concat(stimulusPhrases(), judgingPhrases(), scriptPhrases())}
	for i := range s.phrases {
		s.phrases[i].pattern = compile(s.phrases[i].Form)
	}
	return s
}

// Phrases lists the phrases.
func (s *Set) Phrases() []Phrase { return s.phrases }

const (
	peerPattern  = `Alice|Bob|Carol|Dave|Erin|Frank|Grace`
	partyPattern = peerPattern + `|the device|the server`
)

func compile(form string) *regexp.Regexp {
	list := `(?:` + peerPattern + `)(?: then (?:` + peerPattern + `))*`
	var messages []string
	for _, t := range (codec.Decoder{Release: math.MaxInt}).Types() {
		messages = append(messages, t.String())
	}
	expr := strings.NewReplacer(
		"(", "(?:", "[", "(?:", "]", ")?",
		"{peer}", "("+peerPattern+")",
		"{sender}", "("+peerPattern+"|the server)",
		"{party}", "("+partyPattern+")",
		"{peers}", "("+list+")",
		"{message}", "("+strings.Join(messages, "|")+")",
		"{timer}", `(T\d{1,3})`,
		"{counter}", `(C\d{1,3})`,
		"{n}", `(\d{1,9})`,
		"{state}", `'([^']+)'`,
		"{notification}", `"([^"]+)"`,
		"{call}", `([a-z-]+)`,
		"{options}", `([^\[]*[^\[ ])`,
	).Replace(form)
	// The requirements in square brackets are not part of the phrase.
	return regexp.MustCompile(`^(?i:` + expr + `)(?: +\[[^\]]*\])?$`)
}

// Bind turns the text of a step into what it does, and says whether that is to judge.
func (s *Set) Bind(text string, cat *spec.Catalogue) (do func(*bench.Play), judges bool, err error) {
	for _, phrase := range s.phrases {
		if match := phrase.pattern.FindStringSubmatch(text); match != nil {
			a := &args{values: match[1:], cat: cat, edition: registry.ModeNamed(cat.Mode).Edition(cat.Base)}
			do = phrase.bind(a)
			return do, phrase.Judges, a.err
		}
	}
	return nil, false, fmt.Errorf("%w %q", ErrUnknown, text)
}

// Register defines every phrase for godog. Each step was bound when its feature
// was read, so the definitions share one body: play, which plays the next step.
func (s *Set) Register(sc *godog.ScenarioContext, play func(context.Context) error) {
	for _, phrase := range s.phrases {
		sc.Step(phrase.pattern, play)
	}
}

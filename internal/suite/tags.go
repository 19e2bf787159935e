package suite

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// maxTagTokens bounds an expression, and with that its nesting.
const maxTagTokens = 1000

type tagTest func(tags []string) bool

// tagFilter reads a tag expression: Cucumber's, with and, or, not and
// parentheses, or godog's, where "&&" joins lists of alternatives and "~" negates.
// godog's own filter takes only the second, and takes a typo for a tag.
func (s *Suite) tagFilter(expression string) (tagTest, error) {
	if strings.TrimSpace(expression) == "" {
		return func([]string) bool { return true }, nil
	}
	text := norm.NFC.String(expression)
	if strings.ContainsAny(text, "~,&") {
		text = "(" + strings.NewReplacer("&&", ") and (", ",", " or ", "~", " not ").Replace(text) + ")"
	}
	p := &tagParser{tokens: strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(strings.ToLower(text)))}
	if len(p.tokens) > maxTagTokens {
		return nil, fmt.Errorf("--tags: more than %d words", maxTagTokens)
	}
	test := p.either()
	if p.broken || len(p.tokens) > 0 {
		return nil, fmt.Errorf(`--tags: %q is not a tag expression, such as "@a and not (@b or @c)"`, expression)
	}
	return test, s.checkTags(p.names)
}

// checkTags refuses a tag that no edition of the mode has, so that a typo cannot change a run unseen.
func (s *Suite) checkTags(names []string) error {
	known := slices.Sorted(maps.Keys(s.tags))
	ids, err := s.IDs(true)
	if err != nil {
		return err
	}
	for _, edition := range spec.Editions(s.Catalogue.Mode) {
		known = append(known, "@edition:"+edition)
	}
	for _, id := range ids {
		known = append(known, "@req:"+id)
	}
	for _, name := range names {
		if !hasTag(known, name) {
			return fmt.Errorf("--tags: no scenario has the tag %q; the nearest is %q", textfile.Clip(name, 200), textfile.Nearest(name, known))
		}
	}
	return nil
}

func hasTag(tags []string, name string) bool {
	return slices.ContainsFunc(tags, func(tag string) bool { return strings.EqualFold(tag, name) })
}

type tagParser struct {
	tokens []string
	broken bool
	// names are the tags met so far.
	names []string
}

func (p *tagParser) accept(token string) bool {
	if len(p.tokens) == 0 || p.tokens[0] != token {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *tagParser) either() tagTest {
	left := p.both()
	if !p.accept("or") {
		return left
	}
	right := p.either()
	return func(tags []string) bool { return left(tags) || right(tags) }
}

func (p *tagParser) both() tagTest {
	left := p.operand()
	if !p.accept("and") {
		return left
	}
	right := p.both()
	return func(tags []string) bool { return left(tags) && right(tags) }
}

func (p *tagParser) operand() tagTest {
	switch {
	case p.accept("not"):
		inner := p.operand()
		return func(tags []string) bool { return !inner(tags) }
	case p.accept("("):
		inner := p.either()
		p.broken = !p.accept(")") || p.broken
		return inner
	case len(p.tokens) == 0 || slices.Contains([]string{"and", "or", ")"}, p.tokens[0]):
		p.broken = true
		return nil
	}
	name := "@" + strings.TrimPrefix(p.tokens[0], "@")
	p.tokens, p.names = p.tokens[1:], append(p.names, name)
	return func(tags []string) bool { return hasTag(tags, name) }
}

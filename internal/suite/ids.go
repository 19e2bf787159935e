package suite

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/floorcheck/floorcheck/spec"
)

var (
	anyWord   = regexp.MustCompile(`[\pL\p{Nd}][\pL\p{Nd}\p{Mn}\p{Mc}]*`)
	asciiWord = regexp.MustCompile(`[a-z0-9]+`)
	// unseen are the soft hyphen, the joiners and the variation selectors, which nobody would type.
	unseen = regexp.MustCompile(`[\x{AD}\x{200C}\x{200D}\x{FE00}-\x{FE0F}\x{E0100}-\x{E01EF}]`)
)

// slug keeps the letters and digits of any script.
func slug(name string) string {
	return joinWords(anyWord, norm.NFC.String(unseen.ReplaceAllString(name, "")))
}

// asciiSlug is how version 1 made IDs.
func asciiSlug(name string) string { return joinWords(asciiWord, name) }

func joinWords(word *regexp.Regexp, name string) string {
	words := word.FindAllString(strings.ToLower(strings.ReplaceAll(name, "'", "")), -1)
	if len(words) == 0 {
		return "scenario"
	}
	return strings.Join(words, "-")
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > 0x7F })
}

// uniqueID makes an ID that is easy to type from a prefix and a name; asciiPrefix is the prefix as version 1 had it.
// An ID differs from version 1's only by having a letter outside ASCII, so no ID is another's former one.
func (b *binder) uniqueID(prefix, asciiPrefix, name string) string {
	former := b.numbered(asciiPrefix, name, asciiSlug)
	if isASCII(prefix + slug(name)) {
		return former
	}
	id := b.numbered(prefix, name, slug)
	b.formerIDs[id] = former
	return id
}

func (b *binder) numbered(prefix, name string, slug func(string) string) string {
	id := prefix + slug(name)
	if b.ids[id]++; b.ids[id] > 1 {
		return b.numbered(prefix, name+" "+strconv.Itoa(b.ids[id]), slug)
	}
	return id
}

// FormerID is the ID that version 1 gave a user's requirement or scenario, if that was another.
func (s *Suite) FormerID(id string) string { return s.formerIDs[id] }

// IDsIn lists the requirement IDs of some built-in editions of a mode.
func IDsIn(mode string, editions ...string) ([]string, error) {
	var ids []string
	for _, name := range editions {
		cat, err := spec.LoadFor(mode, name)
		if err != nil {
			return nil, err
		}
		ids = append(ids, idsOf(cat.Requirements)...)
	}
	return ids, nil
}

func idsOf(requirements []*spec.Requirement) []string {
	ids := make([]string, len(requirements))
	for i, r := range requirements {
		ids[i] = r.ID
	}
	return ids
}

// IDs lists the suite's requirement IDs, former ones included, and with anyEdition those of the mode's other editions.
func (s *Suite) IDs(anyEdition bool) ([]string, error) {
	ids := idsOf(s.Requirements())
	for _, r := range s.own {
		if former := s.FormerID(r.ID); former != "" {
			ids = append(ids, former)
		}
	}
	if !anyEdition {
		return ids, nil
	}
	others, err := IDsIn(s.Catalogue.Mode, spec.Editions(s.Catalogue.Mode)...)
	return append(ids, others...), err
}

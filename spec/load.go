package spec

import (
	"bytes"
	"embed"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/floorcheck/floorcheck/internal/registry"
)

//go:embed catalogue/*.yaml
var files embed.FS

// Editions lists the built-in editions of a mode, the default first; of every mode for "".
func Editions(mode string) []string {
	var names []string
	for _, m := range registry.Modes() {
		for _, e := range m.Editions {
			if (m.Name == mode || !slices.Contains(registry.ModeNames(), mode)) && !slices.Contains(names, e.Name) {
				names = append(names, e.Name)
			}
		}
	}
	return names
}

// document is a catalogue file: a whole edition, or the changes to its Base.
type document struct {
	Mode, Include, Source    string
	States, Sections, Titles map[string]string
	Branches                 []branchEntry
	Discards, Table          grid
	Requirements             []looseEntry
	// History lists, by version of the text, the IDs, triggers and step names that came with it.
	History map[string][]string
	// LeftOut says why each subclause that has no requirement of its own has none, or what of it is not judged.
	LeftOut map[string]string `yaml:"left_out"`

	Base    string
	Without []string
	Replace map[string][]string
}

type branchEntry struct {
	ID, In, On, When string
	If, Steps, Open  []string
	// Each stands for a branch ID/STATE in each of these states.
	Each           []string
	Ruling, Source string
	// Advisory and Optional make each step a "should" or a "may".
	Advisory, Optional bool
	Otherwise          string
	OtherwiseRuling    string `yaml:"otherwise_ruling"`
	Unseen             map[string]string
}

type grid struct {
	Clause, Ruling string
	States         map[string][]string
	// Advisory lists the states that only advice leads to.
	Advisory []string
}

type looseEntry struct {
	ID, Ruling, Text string
	Level            Level
}

// Load reads a built-in edition, of the first mode that has one of that name.
func Load(edition string) (*Catalogue, error) { return LoadFor("", edition) }

// LoadFor is Load, but takes the mode's edition if it has one of that name.
func LoadFor(mode, edition string) (*Catalogue, error) {
	modes := slices.DeleteFunc(registry.ModeNames(), func(m string) bool { return !slices.Contains(Editions(m), edition) })
	if len(modes) == 0 {
		return nil, fmt.Errorf("no edition %q; there are %s", edition, strings.Join(Editions(""), ", "))
	}
	name := edition
	if len(modes) > 1 {
		name += "-" + modes[max(slices.Index(modes, mode), 0)]
	}
	doc, err := readEdition(name)
	if err != nil {
		return nil, err
	}
	return build(edition, edition, doc)
}

func readEdition(name string) (document, error) {
	doc, err := readFile[document](name)
	if err != nil {
		return doc, err
	}
	if doc.Base != "" {
		base, err := readEdition(doc.Base)
		return base.changedBy(doc), err
	}
	doc.Branches = inEachState(doc.Branches)
	if doc.Include == "" {
		return doc, nil
	}
	shared, err := readEdition(doc.Include)
	maps.Copy(doc.Titles, shared.Titles)
	if doc.LeftOut != nil {
		maps.Copy(doc.LeftOut, shared.LeftOut)
	}
	doc.Requirements = append(doc.Requirements, slices.DeleteFunc(shared.Requirements, func(r looseEntry) bool { return slices.Contains(doc.Without, r.ID) })...)
	return doc, err
}

func inEachState(entries []branchEntry) (all []branchEntry) {
	for _, entry := range entries {
		if entry.Each == nil {
			all = append(all, entry)
		}
		for _, state := range entry.Each {
			one := entry
			one.ID, one.In = entry.ID+"/"+state, state
			all = append(all, one)
		}
	}
	return all
}

// changedBy leaves out the branches and rulings that change is without, replaces steps, and adds all else that change has.
// The base's maps are its own, having just been read.
func (d document) changedBy(change document) document {
	gone := func(word string) bool { return slices.Contains(change.Without, word) }
	var kept []branchEntry
	for _, b := range d.Branches {
		if gone(b.ID) || gone(b.Ruling) {
			continue
		}
		if steps, ok := change.Replace[b.ID]; ok {
			b.Steps = steps
		}
		b.Steps = slices.DeleteFunc(slices.Clone(b.Steps), func(step string) bool {
			return slices.ContainsFunc(strings.Fields(step), gone)
		})
		kept = append(kept, b)
	}
	d.Branches, d.Requirements = slices.Concat(kept, change.Branches), slices.Concat(d.Requirements, change.Requirements)
	maps.Copy(d.States, change.States)
	maps.Copy(d.Sections, change.Sections)
	maps.Copy(d.Titles, change.Titles)
	maps.Copy(d.Discards.States, change.Discards.States)
	if d.Table.States != nil {
		maps.Copy(d.Table.States, change.Table.States)
	}
	return d
}

func readFile[T document | wording | weights](name string) (T, error) {
	var content T
	data, err := files.ReadFile("catalogue/" + name + ".yaml")
	if err == nil {
		decoder := yaml.NewDecoder(bytes.NewReader(data))
		decoder.KnownFields(true)
		err = decoder.Decode(&content)
	}
	if err != nil {
		return content, fmt.Errorf("reading catalogue %s: %w", name, err)
	}
	return content, nil
}

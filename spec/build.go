package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/registry"
)

// weights lists the rulings by how much they count.
type weights struct{ Binding, Advisory, Open []string }

// builder turns a document into requirements.
type builder struct {
	*Catalogue
	words   wording
	rulings weights
	// device is the subject of each sentence.
	device string
}

func build(edition, base string, doc document) (*Catalogue, error) {
	file, device := "wording", "the device"
	if doc.Mode == registry.Server {
		file, device = "wording-server", "the server"
	}
	words, err := readFile[wording](file)
	if err != nil {
		return nil, err
	}
	rulings, err := readFile[weights]("rulings")
	if err != nil {
		return nil, err
	}
	b := builder{&Catalogue{
		Edition: edition, Base: base, Mode: doc.Mode, source: doc,
		byID: map[string]*Requirement{}, branches: map[string]*Branch{}, byCell: map[[2]string][]*Branch{},
	}, words, rulings, device}

	for _, entry := range doc.Branches {
		if err := b.addBranch(entry); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", edition, entry.ID, err)
		}
	}
	for _, entry := range doc.Branches {
		if entry.Otherwise != "" {
			b.add(Requirement{
				ID: ClauseOf(entry.ID) + "/otherwise/discard", Ruling: cmp.Or(entry.OtherwiseRuling, "G2"), Source: doc.Source, Since: doc.since(ClauseOf(entry.ID), entry.On),
				Text: b.sentence(entry.In, entry.Otherwise, Shall, words["discard"].Text),
			})
		}
	}
	b.addGrids()
	for _, r := range doc.Requirements {
		b.add(Requirement{ID: r.ID, Ruling: r.Ruling, Level: r.Level, Text: r.Text})
	}
	slices.SortStableFunc(b.Requirements, func(x, y *Requirement) int { return CompareClauses(x.Clause, y.Clause) })
	return b.Catalogue, nil
}

func (b builder) add(r Requirement) {
	r.Clause, r.Since = ClauseOf(r.ID), cmp.Or(r.Since, b.source.since(r.ID, ""))
	r.Level = b.level(r.Level, r.Ruling)
	if r.Source == "" {
		r.Source = "text"
		if r.Ruling != "" {
			r.Source = "ruling"
		}
	}
	b.Requirements = append(b.Requirements, &r)
	b.byID[r.ID] = &r
}

func (b builder) level(stated Level, ruling string) Level {
	if stated == "" && slices.Contains(b.rulings.Advisory, ruling) {
		return Should
	}
	if slices.Contains(b.rulings.Open, ruling) {
		return May
	}
	return cmp.Or(stated, Shall)
}

func (b builder) addBranch(entry branchEntry) error {
	branch := &Branch{ID: entry.ID, In: entry.In, On: entry.On, If: entry.If, Enter: entry.In, Open: entry.Open, Since: b.source.since(entry.ID, entry.On)}
	// A branch that is itself advice cannot bind a device to do nothing else.
	closing := "nothing-else " + cmp.Or(entry.Ruling, "G12")
	for _, line := range append(slices.Clone(entry.Steps), closing) {
		step, r := b.parseStep(line, entry)
		word, ok := b.words.of(step.Name, b.Catalogue)
		if !ok {
			return fmt.Errorf("no wording for step %q", step.Name)
		}
		if step.UnlessRunning {
			word.Text += " unless it is running"
		}
		r.Text = b.sentence(entry.In, entry.When, step.Level, word.Text)
		r.Unseen = cmp.Or(entry.Unseen[step.Name], word.Unseen)
		b.add(r)
		branch.Steps = append(branch.Steps, step)
		if step.Verb == "enter" {
			branch.Enter = step.Object
		}
	}
	for _, state := range []string{branch.In, branch.Enter} {
		if b.StateName(state) == "" {
			return fmt.Errorf("no state %q", state)
		}
	}
	if b.Branch(branch.ID) != nil {
		return errors.New("the edition has this branch already")
	}
	b.Branches, b.branches[branch.ID] = append(b.Branches, branch), branch
	cell := [2]string{entry.In, entry.On}
	b.byCell[cell] = append(b.byCell[cell], branch)
	return nil
}

// parseStep reads "NUMBER LEVEL NAME RULING unless-running", where only NAME is needed.
func (b builder) parseStep(line string, entry branchEntry) (Step, Requirement) {
	var step Step
	r := Requirement{Ruling: entry.Ruling, Source: cmp.Or(entry.Source, b.source.Source)}
	for _, word := range strings.Fields(line) {
		switch {
		case word[0] >= '0' && word[0] <= '9':
			r.Step = word
		case word == "shall" || word == "may":
			r.Level = Level(word)
		case word == "should" || word == "advisory":
			r.Level = Should
		case word == "overlay":
			r.Source = word
		case word == "unless-running":
			step.UnlessRunning = true
		case slices.Contains(b.rulings.Binding, word) || slices.Contains(b.rulings.Advisory, word) || slices.Contains(b.rulings.Open, word):
			r.Ruling = word
		default:
			step.Name = word
		}
	}
	switch {
	case r.Source == "overlay" && r.Level != "":
		// The level that a draft states outweighs any ruling.
		r.Ruling = ""
	case entry.Optional:
		r.Level = May
	case r.Level == "" && entry.Advisory:
		r.Level = Should
	}
	if r.Ruling != "" && r.Source == "text" {
		r.Source = "ruling"
	}
	r.ID, r.Level = entry.ID+"/"+step.Name, b.level(r.Level, r.Ruling)
	r.Since = b.source.since(r.ID, entry.On)
	step.Level, step.Since = r.Level, r.Since
	step.Verb, step.Object, _ = strings.Cut(step.Name, "-")
	return step, r
}

// addGrids adds what each state discards, and the rows of the transition table.
func (b builder) addGrids() {
	discards, table := b.source.Discards, b.source.Table
	for _, state := range b.statesInOrder(discards) {
		level := Shall
		if slices.Contains(discards.Advisory, state) {
			level = Should
		}
		for _, trigger := range discards.States[state] {
			if len(b.Procedures(state, trigger)) > 0 {
				// An edition has added a branch for it.
				continue
			}
			b.add(Requirement{
				Level: level,
				ID:    discards.Clause + "/" + state + "/" + trigger, Ruling: discards.Ruling,
				Text: b.sentence(state, spoken(trigger)+" arrives", level, b.words["discard"].Text),
			})
		}
	}
	for _, state := range b.statesInOrder(table) {
		for _, trigger := range table.States[state] {
			var next []string
			for _, branch := range b.Procedures(state, trigger) {
				if name := "'" + b.StateName(branch.Enter) + "'"; !slices.Contains(next, name) {
					next = append(next, name)
				}
			}
			if len(next) > 0 {
				b.add(Requirement{
					ID: table.Clause + "/" + state + "/" + trigger, State: b.StateName(state), Trigger: spoken(trigger),
					Text: fmt.Sprintf("From '%s', %s leads to %s.", b.StateName(state), spoken(trigger), strings.Join(next, " or ")),
				})
			}
		}
	}
}

// statesInOrder lists a grid's states as their subclauses come in the text.
func (b builder) statesInOrder(g grid) []string {
	last := map[string]int{}
	for i, branch := range b.Branches {
		last[branch.In] = i
	}
	return slices.SortedFunc(maps.Keys(g.States), func(x, y string) int { return cmp.Compare(last[x], last[y]) })
}

func (b builder) sentence(state, when string, level Level, what string) string {
	return fmt.Sprintf("In '%s', when %s, %s %s %s.", b.StateName(state), when, b.device, level, what)
}

package suite

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	messages "github.com/cucumber/messages/go/v34"
	"golang.org/x/text/unicode/norm"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
	"github.com/floorcheck/floorcheck/steps"
)

// ownClause holds the requirements of a user's scenarios that name none from the catalogue.
const ownClause = "custom"

var namesMessage = regexp.MustCompile(`^the device sends (floor|queued|unicast) |\bgets? (floor|queued) `)

// binder ties each step to the bench, and each Then to its requirements.
type binder struct {
	*Suite
	file  string
	nodes map[string]node
	ids   map[string]int
	bound map[string]bound
	// everywhere holds the requirement IDs of all the mode's editions.
	everywhere []string
}

type bound struct {
	do     action
	judges bool
	err    error
}

func (b *binder) errorf(line int, cause string) error {
	return fmt.Errorf("%s:%d: %s", b.file, line, textfile.Printable(cause))
}

func (b *binder) bind(text string) bound {
	found, ok := b.bound[text]
	if !ok {
		found = b.role.bind(text)
		b.bound[text] = found
	}
	return found
}

// header is what a scenario's tags say.
type header struct {
	// branch goes before the short names in square brackets.
	branch string
	// tagged are the requirements of a Then that names none; hasTags is set even if this edition has none of them.
	tagged  []*spec.Requirement
	hasTags bool
	applies bool
	// everyCall and everyForm ask for the scenario's variants.
	everyCall, everyForm bool
}

func (b *binder) readTags(s *Scenario, tags []*messages.PickleTag) (header, error) {
	h := header{applies: true}
	var editions []string
	for _, tag := range tags {
		name := norm.NFC.String(tag.Name)
		s.Tags, b.tags[name] = append(s.Tags, name), true
		switch kind, value, _ := strings.Cut(tag.Name, ":"); strings.ToLower(kind) {
		case "@branch":
			h.branch = b.branchOf(s, strings.ToLower(value))
		case "@every-call":
			h.everyCall = true
		case "@every-form":
			h.everyForm = true
		case "@edition":
			// A release stands for all its editions.
			named := slices.DeleteFunc(spec.Editions(""), func(edition string) bool {
				release, _, _ := strings.Cut(edition, "-")
				return !strings.EqualFold(value, edition) && !strings.EqualFold(value, release)
			})
			if len(named) == 0 {
				return h, b.errorf(s.Line, fmt.Sprintf("no edition %q; the nearest is %q", value, textfile.Nearest(value, spec.Editions(""))))
			}
			editions = append(editions, named...)
		case "@req":
			requirement, err := b.requirement(value)
			if err != nil {
				return h, b.errorf(s.Line, err.Error())
			}
			if h.hasTags = true; requirement != nil {
				h.tagged = append(h.tagged, requirement)
			}
		}
	}
	h.applies = editions == nil || slices.Contains(editions, b.Catalogue.Base)
	return h, nil
}

// branchOf picks this edition's from the names that a branch has in several, as in "OLD|NEW". Each name is a tag too.
func (b *binder) branchOf(s *Scenario, value string) string {
	names := strings.Split(value, "|")
	if len(names) == 1 {
		return value
	}
	for _, name := range names {
		s.Tags, b.tags["@branch:"+name] = append(s.Tags, "@branch:"+name), true
	}
	return names[max(slices.IndexFunc(names, func(name string) bool { return b.Catalogue.Branch(name) != nil }), 0)]
}

// requirement finds an ID in this edition; nil if only another edition has it.
func (b *binder) requirement(id string) (*spec.Requirement, error) {
	clause, rest, _ := strings.Cut(id, "/")
	// An annex has a capital letter, and a subclause that was put in later a small one.
	id = strings.ToUpper(clause[:min(len(clause), 1)]) + strings.ToLower(clause[min(len(clause), 1):]) + "/" + strings.ToLower(rest)
	if found := b.Catalogue.Requirement(id); found != nil {
		return found, nil
	}
	if builtIn, err := b.isBuiltIn(id); builtIn || err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("no requirement %q; the nearest is %q", id, textfile.Nearest(id, idsOf(b.Requirements())))
}

// isBuiltIn reports whether one of the mode's editions has a requirement.
func (b *binder) isBuiltIn(id string) (is bool, err error) {
	if b.everywhere == nil {
		b.everywhere, err = IDsIn(b.Catalogue.Mode, spec.Editions(b.Catalogue.Mode)...)
	}
	return slices.Contains(b.everywhere, id), err
}

func (b *binder) add(pickle *messages.Pickle) error {
	s := &Scenario{Name: pickle.Name, File: b.file, Line: b.nodes[pickle.AstNodeIds[0]].line, key: keyOf(pickle), written: len(pickle.Steps), decoder: b.registered.Decoder}
	h, err := b.readTags(s, pickle.Tags)
	if err != nil || !h.applies {
		return err
	}
	var own *spec.Requirement
	judges, sent := false, false
	for _, written := range pickle.Steps {
		at := b.nodes[written.AstNodeIds[0]]
		text := strings.Join(strings.Fields(written.Text), " ")
		step, labelled, err := b.bindStep(text, written.Type, h)
		if lower := strings.ToLower(text); err == nil && strings.HasPrefix(lower, "it ") && !sent {
			err = errors.New(`"it" needs a step before it that says which message is sent`)
		} else {
			sent = step.Keyword == bench.Then && (sent || namesMessage.MatchString(lower))
		}
		if err != nil {
			return b.errorf(at.line, err.Error())
		}
		if step.Keyword == bench.Then {
			judges = true
			if n := len(s.Steps); n > 0 && s.Steps[n-1].Keyword == bench.Given {
				s.Steps[n-1].Keyword = bench.When
			}
			if !labelled && !h.hasTags {
				if own == nil {
					own = b.ownRequirement(s)
				}
				step.Requirements = []*spec.Requirement{own}
			}
			// What came after the device's release is not judged.
			later := func(r *spec.Requirement) bool { return b.Catalogue.IsLater(r.Since) }
			if judged := slices.DeleteFunc(slices.Clone(step.Requirements), later); len(judged) > 0 {
				step.Requirements = judged
			} else {
				step.do = action{}
			}
		}
		s.Steps, s.Gherkin = append(s.Steps, step), append(s.Gherkin, at.keyword+text)
	}
	if !judges {
		return b.errorf(s.Line, "the scenario has no Then, so it could not fail")
	}
	b.addOverlaySteps(s, h.branch)
	s.everyCall, s.everyForm = h.everyCall, h.everyForm
	b.keep(s, h.branch)
	return nil
}

// keep adds a scenario that judges something in this edition.
func (b *binder) keep(s *Scenario, branch string) {
	for _, step := range s.Steps {
		for _, r := range step.Requirements {
			if !slices.Contains(s.Requirements, r) {
				s.Requirements, s.Tags = append(s.Requirements, r), append(s.Tags, "@req:"+r.ID)
			}
		}
	}
	if len(s.Requirements) == 0 {
		return
	}
	s.Clause, s.Order = s.Requirements[0].Clause, len(b.Scenarios)
	if !spec.Under(s.Requirements[0].ID, branch) || branch == "" {
		branch = s.Clause
	}
	s.ID = b.uniqueID(branch+":", branch+":", s.Name)
	b.Scenarios = append(b.Scenarios, s)
}

func (b *binder) ownRequirement(s *Scenario) *spec.Requirement {
	file := strings.TrimSuffix(path.Base(s.File), path.Ext(s.File))
	id := b.uniqueID(ownClause+"/"+slug(file)+"/", ownClause+"/"+asciiSlug(file)+"/", s.Name)
	if former := b.FormerID(id); former != "" {
		s.Tags, b.tags["@req:"+former] = append(s.Tags, "@req:"+former), true
	}
	own := &spec.Requirement{
		ID: id, Clause: ownClause, Level: spec.Shall, Source: "feature", Text: s.Name,
	}
	b.own = append(b.own, own)
	return own
}

// bindStep binds one step, and says whether it names its requirements in square brackets.
func (b *binder) bindStep(text string, kind messages.PickleStepType, h header) (step Step, labelled bool, err error) {
	phrase, labels, labelled := strings.Cut(text, " [")
	if labels, closed := strings.CutSuffix(labels, "]"); labelled && (!closed || strings.Contains(labels, "]")) {
		return step, true, errors.New("the requirements in square brackets must end the step")
	}
	found := b.bind(phrase)
	switch {
	case errors.Is(found.err, steps.ErrUnknown):
		return step, labelled, fmt.Errorf("%w; the nearest known one is %q (floorcheck list steps shows them all)", found.err, b.nearestPhrase(phrase))
	case found.err != nil:
		return step, labelled, found.err
	case found.judges && (kind == messages.PickleStepType_CONTEXT || kind == messages.PickleStepType_ACTION):
		return step, labelled, fmt.Errorf("%q judges, so it belongs after Then", phrase)
	case !found.judges && (kind == messages.PickleStepType_OUTCOME || labelled):
		return step, labelled, fmt.Errorf("%q judges nothing, so it belongs after Given or When and has no requirement", phrase)
	}
	step.do = found.do
	switch {
	case found.judges:
		step.Keyword, step.Requirements = bench.Then, h.tagged
	case kind == messages.PickleStepType_ACTION:
		step.Keyword = bench.When
	}
	if labelled {
		err = b.label(&step, strings.TrimSuffix(labels, "]"), h.branch)
	}
	return step, labelled, err
}

func (b *binder) label(step *Step, labels, prefix string) error {
	step.Requirements = nil
	branch := b.Catalogue.Branch(prefix)
	for label := range strings.SplitSeq(labels, ",") {
		id := strings.TrimSpace(label)
		switch {
		case strings.Contains(id, "/"):
		case prefix == "":
			return fmt.Errorf("%q needs a @branch tag before it, or else the requirement's whole ID", id)
		case !strings.EqualFold(id, "table"):
			id, step.Branch = prefix+"/"+id, branch
		case branch != nil:
			id = b.Catalogue.TableRow(branch)
		default:
			continue
		}
		requirement, err := b.requirement(id)
		if err != nil {
			return err
		}
		if requirement != nil {
			step.Requirements = append(step.Requirements, requirement)
		}
	}
	return nil
}

func (b *binder) nearestPhrase(text string) string {
	var examples []string
	for _, phrase := range b.role.phrases() {
		examples = append(examples, phrase.Example)
	}
	// The steps of the built-in features are nearer to what people write than one example is.
	if sources, err := b.builtInSources(); err == nil {
		for _, src := range sources {
			for line := range strings.Lines(string(src.text)) {
				_, phrase, _ := strings.Cut(strings.TrimSpace(line), " ")
				phrase, _, _ = strings.Cut(phrase, " [")
				if found := b.bind(phrase); found.do.exists() && found.err == nil && !slices.Contains(examples, phrase) {
					examples = append(examples, phrase)
				}
			}
		}
	}
	return textfile.Nearest(textfile.Clip(text, 200), examples)
}

// Requirements lists the edition's requirements, and then those of the user's own scenarios.
func (s *Suite) Requirements() []*spec.Requirement {
	return slices.Concat(s.Catalogue.Requirements, s.own)
}

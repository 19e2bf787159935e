package suite

import (
	"context"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/serverbench"
	"github.com/floorcheck/floorcheck/internal/serversteps"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
	"github.com/floorcheck/floorcheck/steps"
)

// role is the part that a mode's device plays: its phrases, and the bench that tests it.
type role interface {
	bind(text string) bound
	phrases() []Phrase
	// options lists what may follow "with" in a phrase.
	options() []string
	// register defines the phrases for godog's formatters.
	register(sc *godog.ScenarioContext, play func(context.Context) error)
	on(dev device.Device, options bench.Options) Bench
}

func roleOf(cat *spec.Catalogue) (role, error) {
	if cat.Mode == registry.Server {
		e, err := serverbench.Resolve(cat)
		return serverRole{cat, e, serversteps.New()}, err
	}
	e, err := bench.Resolve(cat)
	return participantRole{cat, e, steps.New()}, err
}

// Phrase is one form of step.
type Phrase struct {
	Form, Example string
	Judges        bool
}

// Phrases lists those of a catalogue's mode, and what may follow "with" in them.
func Phrases(cat *spec.Catalogue) (phrases []Phrase, options []string, err error) {
	r, err := roleOf(cat)
	if err != nil {
		return nil, nil, err
	}
	return r.phrases(), r.options(), nil
}

// action is what a step does, in the one role that it is for.
type action struct {
	participant func(*bench.Play)
	server      func(*serverbench.Play)
}

func (a action) exists() bool { return a.participant != nil || a.server != nil }

// Step is one step of a scenario.
type Step struct {
	Keyword tester.Keyword
	// Requirements are what a Then judges, and Branch, if set, is the procedure that the When before it is meant to reach.
	Requirements []*spec.Requirement
	Branch       *spec.Branch

	do action
}

// Bench plays scenarios on one device, one at a time.
type Bench interface {
	Start(*Scenario) Run
	// On makes a bench like this one for another device with the same values.
	On(device.Device) Bench
	Engine() *tester.Tester
}

// Run is one scenario on its way: call Next for each step, or for none, and then Finish.
type Run interface {
	Next()
	Finish() tester.Result
}

type participantRole struct {
	cat     *spec.Catalogue
	edition *bench.Edition
	set     *steps.Set
}

func (r participantRole) bind(text string) (found bound) {
	found.do.participant, found.judges, found.err = r.set.Bind(text, r.cat)
	return found
}

func (r participantRole) phrases() (list []Phrase) {
	for _, p := range r.set.Phrases() {
		list = append(list, Phrase{p.Form, p.Example, p.Judges})
	}
	return list
}

func (participantRole) options() []string { return steps.Options() }

func (r participantRole) register(sc *godog.ScenarioContext, play func(context.Context) error) {
	r.set.Register(sc, play)
}

func (r participantRole) on(dev device.Device, options bench.Options) Bench {
	return participantBench{r.edition.On(dev, options)}
}

type participantBench struct{ *bench.Bench }

func (b participantBench) On(dev device.Device) Bench { return participantBench{b.Bench.On(dev)} }

func (b participantBench) Start(s *Scenario) Run {
	list := make([]bench.Step, len(s.Steps))
	for i, step := range s.Steps {
		list[i] = bench.Step{Keyword: step.Keyword, Do: step.do.participant, Requirements: step.Requirements, Branch: step.Branch}
	}
	list[0].EveryCall, list[0].EveryForm = s.everyCall, s.everyForm
	return b.Bench.Start(list)
}

type serverRole struct {
	cat     *spec.Catalogue
	edition *serverbench.Edition
	set     *serversteps.Set
}

func (r serverRole) bind(text string) (found bound) {
	found.do.server, found.judges, found.err = r.set.Bind(text, r.cat)
	return found
}

func (r serverRole) phrases() (list []Phrase) {
	for _, p := range r.set.Phrases() {
		list = append(list, Phrase{p.Form, p.Example, p.Judges})
	}
	return list
}

func (serverRole) options() []string { return serversteps.Options() }

// register takes any step, since one may join two phrases.
func (serverRole) register(sc *godog.ScenarioContext, play func(context.Context) error) {
	sc.Step(anyStep, play)
}

func (r serverRole) on(dev device.Device, options bench.Options) Bench {
	return serverBench{r.edition.On(dev, options)}
}

type serverBench struct{ *serverbench.Bench }

func (b serverBench) On(dev device.Device) Bench { return serverBench{b.Bench.On(dev)} }

func (b serverBench) Start(s *Scenario) Run {
	list := make([]serverbench.Step, len(s.Steps))
	for i, step := range s.Steps {
		list[i] = serverbench.Step{Keyword: step.Keyword, Do: step.do.server, Requirements: step.Requirements, Branch: step.Branch}
	}
	return b.Bench.Start(list, serverbench.Variants{EveryCall: s.everyCall, EveryForm: s.everyForm})
}

package search

import (
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// sequence is a list of inputs, last first. The empty one is nil.
type sequence struct {
	before *sequence
	input  Input
}

func (t *sequence) inputs() []Input {
	var inputs []Input
	for ; t != nil; t = t.before {
		inputs = append(inputs, t.input)
	}
	slices.Reverse(inputs)
	return inputs
}

// reached is a run of the true machine, and its access sequence.
type reached struct {
	run      timed.Run
	sequence *sequence
	parent   *reached
}

// stateSpace is one configuration, with what the true machine can reach in it.
type stateSpace struct {
	config  device.Config
	machine fsm.Config
	scope   scope
	forbids forbids
	// levels[n] holds the runs that take n inputs.
	levels [][]*reached
	size   int
}

// reach visits the true machine breadth first, keeping off open ground.
func (w *stateSpace) reach(truth *fsm.Table) {
	machine := fsm.NewMachine(truth, w.machine)
	runner, alphabet, seen := NewRunner(machine), NewAlphabet(machine), newClasses(truth)
	if alphabet.pressesLowest = w.scope.lowest; w.scope.oneKind {
		alphabet.kinds = []fsm.Call{w.scope.kind}
	}
	var run timed.Run
	w.isNew(&run, seen)
	for level := []*reached{{}}; len(level) > 0; {
		w.levels, w.size = append(w.levels, level), w.size+len(level)
		var next []*reached
		for _, from := range level {
			inputs := alphabet.Inputs(&from.run, &from.run, func(on fsm.Trigger) bool { return reactsTo(truth, &from.run, on) })
			for i := range inputs {
				run = from.run
				if did := runner.Apply(&run, &inputs[i]); !did.Ground.Open() && !w.forbids(&from.run, &inputs[i], did) && run != from.run && w.isNew(&run, seen) {
					next = append(next, &reached{run, &sequence{from.sequence, inputs[i]}, from})
				}
			}
		}
		level = next
	}
}

// reactsTo reports whether a trigger can change a run at all.
func reactsTo(t *fsm.Table, r *timed.Run, on fsm.Trigger) bool {
	_, expiry := on.Timer()
	return expiry || on == fsm.Hangup || on == fsm.Upgrade || len(t.RowsFor(r.State.Phase, on)) > 0
}

func (w *stateSpace) isNew(r *timed.Run, seen classes) bool {
	if !w.scope.holds(&r.State) {
		return false
	}
	core, traits := coreOf(r, &w.machine), traitsOf(r, &w.machine)
	traits[0] = traits[0]<<1 | flags(w.scope.lowest && r.State.Priority == 0)
	considered := traits[:]
	if r.State.Call.Bits != 0 && !w.scope.oneKind {
		// The type of call changes fields and a few conditions; the rest is seen in a normal call.
		considered = traits[:1]
	}
	isNew := false
	for i, trait := range considered {
		isNew = seen.add(core.and(trait<<4|uint64(i)), r) || isNew
	}
	return isNew
}

package suite

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

func TestEachBindingRequirementIsShownWithoutLeaningOnAdvice(t *testing.T) {
	t.Parallel()
	// These can be reached or seen only by way of advice. A failure there is a warning, and void if the advice is not followed.
	const byAdvice = `^6\.2\.4\.(7\.2/releasing|3\.6)/|^6\.2\.4\.6\.4/broadcast/stop-t100$|^6\.2\.4\.9\.(4/start-t132|9/(start-t104|reset-c104))$`
	const byAdviceInR18 = `^7\.2\.3\.(3\.3/otherwise/discard|6\.8/no-arbitrator/store-candidate)$|^6\.2\.4\.3\.6/`
	for _, name := range everyEdition() {
		f := open(t, name)
		b := f.suite.role.on(f.reference(t, device.ReferenceOptions{WireOnly: true}), bench.Options{NoTrace: true})
		firm := map[string]bool{}
		for _, s := range f.suite.Scenarios {
			for _, c := range b.Start(s).Finish().Checks {
				if c.Verdict == bench.Pass && c.Requirement.Level == spec.Shall {
					firm[c.Requirement.ID] = firm[c.Requirement.ID] || !c.Advised
				}
			}
		}
		for id, isFirm := range firm {
			if !isFirm {
				assert.Regexp(t, wording.Either(f.Catalogue.Base == "r18", byAdviceInR18, byAdvice), id, name)
			}
		}
	}
}

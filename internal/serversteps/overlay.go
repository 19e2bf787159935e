package serversteps

import (
	"strings"

	"github.com/floorcheck/floorcheck/spec"
)

// PhraseFor words the Then that judges a timer, counter, message or field that an overlay has added; "" if there is none.
func PhraseFor(step spec.Step) string {
	if spec.MessageOf(step.Verb) != "" {
		if causes, ok := strings.CutPrefix(step.Object, "cause-"); ok {
			return "it has Reject Cause " + strings.ReplaceAll(causes, "-", " ")
		}
		for _, f := range fieldPhrases() {
			if f[1] == step.Object {
				return f[0]
			}
		}
		return ""
	}
	name := strings.ToUpper(step.Object)
	return map[string]string{
		"start": name + " starts", "stop": name + " is not running", "reset": name + " is 1", "count": name + " goes up by 1",
		// That is each one to whom the model owes it.
		"send": "everyone gets " + strings.ReplaceAll(step.Object, "-", " "),
	}[step.Verb]
}

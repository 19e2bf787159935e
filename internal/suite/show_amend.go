package suite

import (
	"context"
	"errors"
	"io"
	"sync"

	"github.com/cucumber/godog"
)

const amenderName = "floorcheck-verdicts"

// amenderFormat registers the amender, which godog can only do for the whole process, and names it.
var amenderFormat = sync.OnceValue(func() string {
	godog.Format(amenderName, "Gives each step its verdict.", func(suite string, out io.Writer) godog.Formatter {
		return amender{godog.NewBaseFmt(suite, out)}
	})
	return amenderName
})

// amender is a formatter that goes before the others, and puts each step's outcome where they read it. A step
// cannot return its own: godog runs nothing after one that was skipped, not even the Then that failed.
type amender struct{ *godog.BaseFmt }

// attachTo hands an outcome to the amender.
func (o outcome) attachTo(ctx context.Context) context.Context {
	return godog.Attach(ctx, godog.Attachment{Body: []byte{byte(o.status)}}, godog.Attachment{Body: []byte(o.why)})
}

func (a amender) Passed(_ *godog.Scenario, step *godog.Step, _ *godog.StepDefinition) {
	result := a.Storage.MustGetPickleStepResult(step.Id)
	status, why := result.Attachments[0].Data[0], string(result.Attachments[1].Data)
	if result.Status, result.Attachments = godog.StepResultStatus(status), nil; why != "" {
		result.Err = errors.New(why)
	}
	a.Storage.MustInsertPickleStepResult(result)
}

func (amender) Summary() {}

package sip

import (
	"fmt"
	"strings"

	message "github.com/emiago/sipgo/sip"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

// Step is a part of the way to a call.
type Step int

// The steps, in order.
const (
	Registration Step = iota
	Authorisation
	Affiliation
	Invitation
	// MemberInvitation is the server's inviting of the other members.
	MemberInvitation
	Negotiation
)

func (s Step) String() string {
	return [...]string{"REGISTER", "PUBLISH of the service settings", "PUBLISH of the affiliation", "INVITE", "the invitation", "the SDP"}[s]
}

// Failure is a step that did not work for a user.
type Failure struct {
	Step Step
	User string
	// Status is 0 where no final response came, and then Err says why.
	Status          int
	Reason, Warning string
	Err             error
}

func (f *Failure) Error() string {
	if f.Status == 0 {
		return fmt.Sprintf("%v of %s: %v", f.Step, f.User, f.Err)
	}
	text := fmt.Sprintf("%v of %s was answered with %d %s", f.Step, f.User, f.Status, f.Reason)
	if f.Warning != "" {
		text += ", warning " + f.Warning
	}
	return text
}

func (f *Failure) Unwrap() error { return f.Err }

// failure words a response that is no success, or the error that came in its place.
func (a *Agent) failure(step Step, user string, res *message.Response, err error) error {
	const longest = 200
	f := &Failure{Step: step, User: user, Err: err}
	if res != nil {
		warning := header(res, "Warning")
		if _, text, quoted := strings.Cut(warning, `"`); quoted {
			warning = strings.TrimSuffix(text, `"`)
		}
		f.Status, f.Reason, f.Warning = res.StatusCode, textfile.Clip(a.redact(res.Reason), longest), textfile.Clip(a.redact(warning), longest)
	}
	return f
}

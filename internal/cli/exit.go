package cli

import "strconv"

// The exit codes that are not a report's own.
const (
	exitFailed    = 1
	exitWrongCall = 2
	exitNotJudged = 3
)

// exitCode ends a command that has said all there is to say with a code other than 0.
type exitCode int

func (c exitCode) Error() string { return "exit " + strconv.Itoa(int(c)) }

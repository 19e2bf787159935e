package cli

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
)

// lateError comes once the folder of --out holds no reports but this run's, which are to stay.
type lateError struct{ error }

// removeReplacedReports follows a wrong call, so that the last run's reports are not taken for its own.
// The call may not have parsed, so it goes by the words, and spares whatever they may have meant as input.
func removeReplacedReports(cmd *cobra.Command, args []string) error {
	out, given := cmd.Flags().Lookup("out"), givenFlags(cmd, args)
	if out == nil {
		return nil
	}
	dir := outDir{path: out.DefValue}
	if values := given["out"]; values != nil {
		dir.path = values[len(values)-1]
	} else if mayMean(args, "out") {
		return nil
	}
	if dir.path == "" {
		return nil
	}
	for _, word := range args {
		if _, value, joined := strings.Cut(word, "="); joined && strings.HasPrefix(word, "-") {
			word = value
		}
		dir.inputs = append(dir.inputs, word)
	}
	// What is left are the arguments, the baseline, and the values of mistyped flags.
	delete(given, "baseline")
	for _, values := range given {
		for _, value := range values {
			if at := slices.Index(dir.inputs, value); at >= 0 {
				dir.inputs = slices.Delete(dir.inputs, at, at+1)
			}
		}
	}
	if cmd.Name() == "merge" {
		dir.inputs = append(dir.inputs, latestReports(dir.inputs)...)
	}
	if mayMean(args, "resume") {
		dir.inputs = append(dir.inputs, latestReport(dir.path))
	}
	return dir.removeReports()
}

// mayMean reports whether one of args is the flag, or the flag mistyped.
func mayMean(args []string, flag string) bool {
	return slices.ContainsFunc(args, func(word string) bool {
		name, _, _ := strings.Cut(strings.ToLower(strings.TrimLeft(word, "-")), "=")
		return strings.HasPrefix(word, "-") && name != "" &&
			(strings.HasPrefix(name, flag) || strings.HasPrefix(flag, name) || name[0] == flag[0] && levenshtein.ComputeDistance(name, flag) <= 2)
	})
}

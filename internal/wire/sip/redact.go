package sip

import (
	"encoding/xml"
	"regexp"
	"strings"
)

// secretForms match what is secret in anybody's message, as their last group. Each is tried only where its word occurs.
var secretForms = []struct {
	word string
	*regexp.Regexp
}{
	{"authorization", regexp.MustCompile(`(?im)^(?:proxy-)?authorization\s*:(?:.|\n[ \t])*\bresponse\s*=\s*"?([^",\s]+)`)},
	{"authorization", regexp.MustCompile(`(?im)^(?:proxy-)?authorization\s*:\s*(?:bearer|basic)\s+(\S+)`)},
	{"mcptt-access-token", regexp.MustCompile(`(?is)<[\w:]*mcptt-access-token[^>]*>\s*(?:<[^>]*>\s*)?([^<\s][^<]*)`)},
	{"key-mgmt", regexp.MustCompile(`(?im)^a=key-mgmt:\s*\S+\s+(\S+)`)},
	{"inline:", regexp.MustCompile(`(?i)\binline:([^\s|;]+)`)},
	{"mikey", regexp.MustCompile(`(?is)content-type\s*:\s*application/mikey.*?\r?\n\r?\n([A-Za-z0-9+/=\r\n]+)`)},
}

// Redact hides the tokens, digests and keys in a message. Each keeps its length, so the message stays well formed.
func Redact(text string) string {
	hidden, lower := []byte(text), strings.ToLower(text)
	for _, form := range secretForms {
		if !strings.Contains(lower, form.word) {
			continue
		}
		for _, at := range form.FindAllStringSubmatchIndex(text, -1) {
			for i := at[2]; i < at[3]; i++ {
				if hidden[i] != '\r' && hidden[i] != '\n' {
					hidden[i] = 'x'
				}
			}
		}
	}
	return string(hidden)
}

// shortestSought is the length from which a secret is looked for anywhere. A shorter one would match ordinary words.
const shortestSought = 6

// redact also hides the agent's own secrets wherever they stand, since the other side may quote them.
func (a *Agent) redact(text string) string {
	for _, secret := range a.secrets {
		for _, form := range []string{secret.text(), escaped(secret.text())} {
			if len(form) >= shortestSought {
				text = strings.ReplaceAll(text, form, strings.Repeat("x", len(form)))
			}
		}
	}
	return Redact(text)
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a builder takes all
	return out.String()
}

// Package compat holds only tests: what each released version wrote and offered
// lies in testdata, and must keep working. Nothing there is ever regenerated.
package compat

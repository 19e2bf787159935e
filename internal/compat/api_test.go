package compat

import (
	"cmp"
	"fmt"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const module = "github.com/floorcheck/floorcheck"

func TestTheExportedAPIStays(t *testing.T) {
	t.Parallel()
	keepsLines(t, "api.txt", exportedAPI(t))
}

// exportedAPI has a line for each thing that another module can name, with its type.
func exportedAPI(t *testing.T) []string {
	listed, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", module+"/...").Output()
	require.NoError(t, err)
	exports := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	for path := range exports {
		if !strings.HasPrefix(path, module) || strings.Contains(path, "/internal") || strings.Contains(path, "/cmd/") || strings.Contains(path, "/examples/") {
			continue
		}
		pkg, err := load.Import(path)
		require.NoError(t, err)
		ownNames := byAliases(pkg)
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, line := range describe(object) {
					lines = append(lines, pkg.Name()+"."+name+ownNames(line))
				}
			}
		}
	}
	return lines
}

// byAliases spells a type by the name that a package exports it under, which is all that a program knows of it.
func byAliases(pkg *types.Package) func(string) string {
	// No program can name these two internal packages, so they were free to move.
	aliases := map[string]string{"link.Plan": "air.Plan", "srtp.Keys": "secure.Keys"}
	for _, name := range pkg.Scope().Names() {
		if object, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && object.Exported() && object.IsAlias() {
			aliases[spell(types.Unalias(object.Type()))] = pkg.Name() + "." + name
		}
	}
	qualified := regexp.MustCompile(`\w+\.\w+`)
	return func(line string) string {
		return qualified.ReplaceAllStringFunc(line, func(name string) string { return cmp.Or(aliases[name], name) })
	}
}

func describe(object types.Object) []string {
	switch o := object.(type) {
	case *types.Const:
		if released, grows := map[string]int64{"NumTriggers": 32, "NumCounters": 6}[o.Name()]; grows {
			// These size arrays, and an edition may add to what they count.
			now, _ := constant.Int64Val(o.Val())
			return []string{fmt.Sprintf(" const %s = %d", spell(o.Type()), min(now, released))}
		}
		return []string{fmt.Sprintf(" const %s = %s", spell(o.Type()), o.Val().ExactString())}
	case *types.TypeName:
		return describeType(o.Type())
	}
	return []string{" " + spell(object.Type())}
}

func describeType(t types.Type) []string {
	var lines []string
	if structure, ok := t.Underlying().(*types.Struct); ok {
		lines = append(lines, " struct")
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, "."+field.Name()+" "+spell(field.Type()))
			}
		}
	} else if spell(t) == "fsm.Items" && spell(t.Underlying()) == "uint32" {
		// A wider set of flags takes every constant and conversion that the narrower did.
		lines = append(lines, " type uint16")
	} else {
		// An interface is spelt whole, since a method more breaks those who implement it.
		lines = append(lines, " type "+spell(t.Underlying()))
	}
	if types.Comparable(t) {
		lines = append(lines, " comparable")
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, "."+method.Obj().Name()+" "+spell(method.Type()))
		}
	}
	return lines
}

// spell leaves out the names of parameters, on which no caller depends.
func spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var list []*types.Var
			for v := range tuple.Variables() {
				list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(list...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

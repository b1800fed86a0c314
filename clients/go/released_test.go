package grpcsaa_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"sort"
	"strings"
	"testing"
)

// releasedFile holds the exported names of earlier releases. docs/api.md says how to add a release.
const releasedFile = "testdata/released.txt"

func TestEveryReleasedNameIsKept(t *testing.T) {
	present := exportedFacts(compiledPackage(t))
	for _, line := range strings.Split(string(must(os.ReadFile(releasedFile))(t)), "\n") {
		if line != "" && !present[line] {
			t.Errorf("This line of %s was released, and no longer holds: %s", releasedFile, line)
		}
	}
	if os.Getenv("RECORD_RELEASE") == "1" && !t.Failed() {
		var lines []string
		for line := range present {
			lines = append(lines, line)
		}
		sort.Strings(lines)
		check(t, os.WriteFile(releasedFile, []byte(strings.Join(lines, "\n")+"\n"), 0o644))
	}
}

// compiledPackage reads the package as the compiler shows it to a program that imports it.
func compiledPackage(t *testing.T) *types.Package {
	open := func(path string) (io.ReadCloser, error) {
		file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(file)))
	}
	return must(importer.ForCompiler(token.NewFileSet(), "gc", open).Import("grpcsaa"))(t)
}

// surface is a set of facts about a package, one to a line.
type surface map[string]bool

func (s surface) add(format string, parts ...any) { s[fmt.Sprintf(format, parts...)] = true }

func exportedFacts(pkg *types.Package) surface {
	facts := surface{}
	var exported []*types.TypeName
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.TypeName:
			exported = append(exported, object)
		case *types.Func:
			facts.add("%s: %s", name, typeText(object.Type()))
		case *types.Const:
			facts.add("%s: const %s", name, typeText(object.Type()))
		default:
			facts.add("%s: var %s", name, typeText(object.Type()))
		}
	}
	for _, each := range exported {
		facts.addType(each)
		facts.addMethods(each)
		facts.addInterfaces(each, exported)
	}
	return facts
}

func (s surface) addType(object *types.TypeName) {
	name := object.Name()
	if object.IsAlias() {
		s.add("%s: alias of %s", name, typeText(object.Type()))
		return
	}
	if parameters := object.Type().(*types.Named).TypeParams(); parameters.Len() > 0 {
		s.add("%s: type parameters %s", name, typeParametersText(parameters))
	}
	switch underlying := object.Type().Underlying().(type) {
	case *types.Struct:
		s.add("%s: struct", name)
		s.addFields(name, underlying)
	case *types.Interface:
		s.add("%s: interface", name)

		// Programs can implement an interface that has no unexported method, and a further method would break them.
		var methods []string
		open := true
		for i := 0; i < underlying.NumMethods(); i++ {
			methods, open = append(methods, underlying.Method(i).Name()), open && underlying.Method(i).Exported()
		}
		if open {
			s.add("%s: implemented by %v", name, methods)
		}
	default:
		s.add("%s: type %s", name, typeText(underlying))
	}
}

func (s surface) addFields(name string, fields *types.Struct) {
	for i := 0; i < fields.NumFields(); i++ {
		field := fields.Field(i)
		if field.Exported() {
			s.add("%s.%s: field %s", name, field.Name(), typeText(field.Type()))
		} else if inner, ok := field.Type().Underlying().(*types.Struct); ok && field.Embedded() {
			s.addFields(name, inner)
		}
	}
}

// addMethods includes promoted methods, and tells those of a value from those that need a pointer.
func (s surface) addMethods(object *types.TypeName) {
	if object.IsAlias() {
		return
	}
	for receiver, each := range receivers(object) {
		methods := types.NewMethodSet(each)
		for i := 0; i < methods.Len(); i++ {
			if method := methods.At(i); method.Obj().Exported() {
				s.add("%s.%s: method of %s, %s", object.Name(), method.Obj().Name(), receiver, typeText(method.Type()))
			}
		}
	}
}

// addInterfaces says which calls take an option, which only unexported methods decide.
func (s surface) addInterfaces(object *types.TypeName, all []*types.TypeName) {
	for _, other := range all {
		wanted, ok := other.Type().Underlying().(*types.Interface)
		for receiver, each := range receivers(object) {
			if ok && other != object && types.Implements(each, wanted) {
				s.add("%s: %s implements %s", object.Name(), receiver, other.Name())
			}
		}
	}
}

func receivers(object *types.TypeName) map[string]types.Type {
	return map[string]types.Type{"a value": object.Type(), "a pointer": types.NewPointer(object.Type())}
}

var unexported = regexp.MustCompile(`\bgrpcsaa\.[a-z]\w*`)

// typeText leaves out the names of parameters and of unexported types, which no caller depends on.
func typeText(each types.Type) string {
	signature, ok := each.(*types.Signature)
	if !ok {
		text := strings.ReplaceAll(types.TypeString(each, (*types.Package).Name), "interface{}", "any")
		return unexported.ReplaceAllString(text, "unexported")
	}
	parameters, results := tupleText(signature.Params()), tupleText(signature.Results())
	if last := len(parameters) - 1; signature.Variadic() {
		parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
	}
	return fmt.Sprintf("func%s(%s) (%s)",
		typeParametersText(signature.TypeParams()), strings.Join(parameters, ", "), strings.Join(results, ", "))
}

func tupleText(tuple *types.Tuple) (texts []string) {
	for i := 0; i < tuple.Len(); i++ {
		texts = append(texts, typeText(tuple.At(i).Type()))
	}
	return texts
}

func typeParametersText(parameters *types.TypeParamList) (text string) {
	for i := 0; i < parameters.Len(); i++ {
		text += fmt.Sprintf("[%s %s]", parameters.At(i).Obj().Name(), typeText(parameters.At(i).Constraint()))
	}
	return text
}

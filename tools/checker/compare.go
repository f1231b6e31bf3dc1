package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/onflow/cadence/ast"
	"github.com/onflow/cadence/common"
	"github.com/onflow/cadence/sema"
	"github.com/onflow/cadence/stdlib"

	"checker/project"
)

// generic lists the native functions whose type parameters Cadence text cannot spell. We declare the bounds.
var generic = []string{"Test.equal", "Test.expect", "Test.newMatcher"}

// signatures maps the qualified name of each type and member to all that a user of it can depend on.
type signatures map[string]string

// compare checks that our declarations are valid, and sets each against its real source where there is one.
func compare(out io.Writer, ours, real *project.Library, needsAll bool) bool {
	declared, deployed := newBatch(ours, nil), newBatch(real, nil)
	passed, failed, skipped := 0, 0, 0
	for i, known := range ours.Known {
		// It is a file of functions that the Flow CLI provides to tests, with no contract to compare.
		if known.Name == "BlockchainHelpers" {
			continue
		}
		mine, faults := contractSignatures(declared, i)
		var theirs signatures
		source := real.Contracts[i].Path
		switch {
		case known.Name == string(stdlib.TestContractLocation):
			theirs, source = signatures{}, "the Cadence module"
			theirs.addType(stdlib.GetTestContractType().CompositeType)
		case !real.Contracts[i].IsDeclaration:
			var invalid []string
			theirs, invalid = contractSignatures(deployed, i)
			faults = append(faults, invalid...)
		case needsAll:
			faults = append(faults, "none of the folders has its source")
		}
		if len(faults) == 0 && theirs != nil {
			faults = differences(mine, theirs)
		}
		switch {
		case len(faults) > 0:
			failed++
			fmt.Fprintf(out, "%s:\n  %s\n", known.Name, strings.Join(faults, "\n  "))
		case theirs == nil:
			skipped++
			fmt.Fprintf(out, "%s: valid Cadence; not compared, for want of its source\n", known.Name)
		default:
			passed++
			fmt.Fprintf(out, "%s: %d signatures agree with %s\n", known.Name, len(mine), source)
		}
	}
	fmt.Fprintf(out, "declarations: %d passed, %d failed, %d skipped\n", passed, failed, skipped)
	return failed == 0
}

func contractSignatures(b *batch, i int) (found signatures, faults []string) {
	result := b.check(i)
	for _, problem := range result.problems {
		faults = append(faults, describe(b.units[i].Path, problem))
	}
	found = signatures{}
	if result.elaboration != nil {
		if contract, ok := result.elaboration.GetGlobalType(b.units[i].Name); ok {
			found.addType(contract.Type)
		}
	}
	return
}

func differences(ours, real signatures) (found []string) {
	all := maps.Clone(ours)
	maps.Copy(all, real)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		switch {
		case ours[name] == "":
			found = append(found, fmt.Sprintf("%s is missing: %s", name, real[name]))
		case real[name] == "":
			found = append(found, name+" does not exist")
		case ours[name] != real[name] && !slices.Contains(generic, name):
			found = append(found, fmt.Sprintf("%s\n    ours: %s\n    real: %s", name, ours[name], real[name]))
		}
	}
	return
}

func (s signatures) addType(declared sema.Type) {
	name := declared.QualifiedString()
	switch t := declared.(type) {
	case *sema.CompositeType:
		s[name] = t.Kind.Keyword() + conformances(t.ExplicitInterfaceConformances)
		s[name+".init"] = initializer(t.ConstructorPurity, t.ConstructorParameters)
		if t.EnumRawType != nil {
			s[name] += " of " + t.EnumRawType.QualifiedString()
		}
		if t.DefaultDestroyEvent != nil {
			s.addType(t.DefaultDestroyEvent)
		}
		s.addMembers(name, t.Members, t.NestedTypes, false)
	case *sema.InterfaceType:
		s[name] = t.CompositeKind.Keyword() + " interface" + conformances(t.ExplicitInterfaceConformances)
		s[name+".init"] = initializer(t.InitializerPurity, t.InitializerParameters)
		if t.DefaultDestroyEvent != nil {
			s.addType(t.DefaultDestroyEvent)
		}
		s.addMembers(name, t.Members, t.NestedTypes, true)
	case *sema.EntitlementType:
		s[name] = "entitlement"
	default:
		s[name] = fmt.Sprintf("%T", declared)
	}
}

func (s signatures) addMembers(owner string, members *sema.StringMemberOrderedMap, nested *sema.StringTypeOrderedMap, inInterface bool) {
	members.Foreach(func(name string, member *sema.Member) {
		if member.Predeclared || member.Access == sema.PrimitiveAccess(ast.AccessSelf) {
			return
		}
		signature := member.Access.QualifiedKeyword() + " " + member.DeclarationKind.Name()
		signature += " " + member.VariableKind.Keyword() + " " + member.TypeAnnotation.QualifiedString()
		if inInterface && member.HasImplementation {
			signature += " with a default"
		}
		s[owner+"."+name] = signature
		if constructor, ok := member.TypeAnnotation.Type.(*sema.FunctionType); ok && member.DeclarationKind == common.DeclarationKindEnum {
			// In order, since a case's place is its raw value.
			cases := "cases"
			constructor.Members.Foreach(func(name string, _ *sema.Member) { cases += " " + name })
			s[owner+"."+name+".case"] = cases
		}
	})
	if nested != nil {
		// A type's entry replaces that of its constructor, which says no more than its `init`.
		nested.Foreach(func(_ string, t sema.Type) { s.addType(t) })
	}
}

func conformances(interfaces []*sema.InterfaceType) (text string) {
	for _, conformance := range interfaces {
		text += " :" + conformance.QualifiedString()
	}
	return
}

func initializer(purity sema.FunctionPurity, parameters []sema.Parameter) string {
	return sema.NewSimpleFunctionType(purity, parameters, sema.VoidTypeAnnotation).QualifiedString()
}

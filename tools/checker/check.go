package main

import (
	"encoding/binary"
	goerrors "errors"
	"fmt"

	"github.com/onflow/cadence/ast"
	"github.com/onflow/cadence/common"
	"github.com/onflow/cadence/errors"
	"github.com/onflow/cadence/parser"
	"github.com/onflow/cadence/sema"
	"github.com/onflow/cadence/stdlib"

	"checker/project"
)

// transactionIndex is provided by Flow's nodes rather than by Cadence, and FlowFees calls it.
var transactionIndex = stdlib.StandardLibraryValue{
	Name: "getTransactionIndex",
	Kind: common.DeclarationKindFunction,
	Type: sema.NewSimpleFunctionType(sema.FunctionPurityView, nil, sema.UInt32TypeAnnotation),
}

type verdict struct {
	problems []project.Problem
	// elaboration is nil until the unit has passed, which also ends a cycle of imports.
	elaboration *sema.Elaboration
}

// batch checks linked units on demand, each once.
type batch struct {
	units    []project.Unit
	verdicts []*verdict
}

func newBatch(library *project.Library, files []project.Unit) *batch {
	units := project.Link(library, files, string(stdlib.TestContractLocation))
	return &batch{units, make([]*verdict, len(units))}
}

// checkFolder gives the problems of each of the project's own files, by path.
func checkFolder(library *project.Library, folder string) (map[string][]project.Problem, error) {
	files, err := project.Read(folder)
	b := newBatch(library, files)
	found := map[string][]project.Problem{}
	for i, unit := range b.units {
		if unit.IsOwn {
			found[unit.Path] = b.check(i).problems
		}
	}
	return found, err
}

func (b *batch) check(i int) (result *verdict) {
	if b.verdicts[i] != nil {
		return b.verdicts[i]
	}
	result = &verdict{}
	b.verdicts[i] = result
	defer func() {
		if cause := recover(); cause != nil {
			result.problems = []project.Problem{{Message: fmt.Sprint("the checker crashed: ", cause)}}
		}
	}()
	var err error
	if result.elaboration, err = b.elaborate(i); err != nil {
		result.problems = problems(err)
	}
	return
}

func (b *batch) elaborate(i int) (*sema.Elaboration, error) {
	parseUnit := parse
	if b.units[i].IsDeclaration {
		parseUnit = parseDeclaration
	}
	program, err := parseUnit(b.units[i].Code)
	if err != nil {
		return nil, err
	}
	location := common.AddressLocation{Name: b.units[i].Name}
	binary.BigEndian.PutUint64(location.Address[:], uint64(i+1))
	checker, err := sema.NewChecker(program, location, nil, b.config(i, program))
	if err != nil {
		return nil, err
	}
	err = checker.Check()
	if b.units[i].IsDeclaration {
		err = withoutUninitializedFields(err)
	}
	if err != nil {
		return nil, err
	}
	return checker.Elaboration, nil
}

func parse(code string) (*ast.Program, error) {
	return parser.ParseProgram(nil, []byte(code), parser.Config{})
}

func (b *batch) index(location common.Location) (int, bool) {
	at, ok := location.(common.AddressLocation)
	i := int(binary.BigEndian.Uint64(at.Address[:])) - 1
	return i, ok && i >= 0 && i < len(b.units)
}

func (b *batch) config(i int, program *ast.Program) *sema.Config {
	available := stdlib.InterpreterDefaultStandardLibraryValues(nil)
	if len(program.TransactionDeclarations()) == 0 && b.units[i].Name == "" {
		available = stdlib.InterpreterDefaultScriptStandardLibraryValues(nil)
	}
	values := sema.NewVariableActivation(sema.BaseValueActivation)
	for _, value := range available {
		values.DeclareValue(value)
	}
	values.DeclareValue(transactionIndex)
	types := sema.NewVariableActivation(sema.BaseTypeActivation)
	for _, builtIn := range stdlib.DefaultStandardLibraryTypes {
		types.DeclareType(builtIn)
	}
	return &sema.Config{
		AccessCheckMode:            sema.AccessCheckModeStrict,
		BaseTypeActivationHandler:  func(common.Location) *sema.VariableActivation { return types },
		BaseValueActivationHandler: func(common.Location) *sema.VariableActivation { return values },
		MemberAccountAccessHandler: func(_ *sema.Checker, member common.Location) bool {
			j, ok := b.index(member)
			return ok && b.units[i].Account != "" && b.units[i].Account == b.units[j].Account
		},
		ImportHandler: func(_ *sema.Checker, location common.Location, _ ast.Range) (sema.Import, error) {
			if location == stdlib.TestContractLocation {
				return sema.ElaborationImport{Elaboration: stdlib.GetTestContractType().Checker.Elaboration}, nil
			}
			j, ok := b.index(location)
			if !ok {
				return nil, goerrors.New("no contract of this name was found")
			}
			if b.check(j).elaboration == nil {
				return nil, fmt.Errorf("%s does not compile", b.units[j].Path)
			}
			return sema.ElaborationImport{Elaboration: b.verdicts[j].elaboration}, nil
		},
	}
}

func problems(err error) (found []project.Problem) {
	children := []error{err}
	if parent, ok := err.(errors.ParentError); ok {
		children = parent.ChildErrors()
	}
	for _, child := range children {
		problem := project.Problem{Message: child.Error()}
		if positioned, ok := child.(ast.HasPosition); ok {
			problem.Line = positioned.StartPosition().Line
		}
		if imported, ok := child.(*sema.ImportedProgramError); ok {
			problem.Message = "cannot import: " + imported.Err.Error()
		} else if secondary, ok := child.(errors.SecondaryError); ok {
			problem.Message += ": " + secondary.SecondaryError()
		}
		found = append(found, problem)
	}
	return
}

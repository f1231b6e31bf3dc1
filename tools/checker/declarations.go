package main

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/onflow/cadence/ast"
	"github.com/onflow/cadence/common"
	"github.com/onflow/cadence/sema"

	"checker/project"
)

const haltingBody = `{ panic("") }`

// readCatalogue makes a library of our declarations, from the catalogue as JSON.
func readCatalogue(path string) (*project.Library, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var catalogue []project.Known
	if err := json.Unmarshal(content, &catalogue); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return newLibrary(catalogue), nil
}

func newLibrary(catalogue []project.Known) *project.Library {
	library := &project.Library{Known: catalogue}
	for _, known := range library.Known {
		library.Contracts = append(library.Contracts, project.Unit{
			Path:          "our declaration of " + known.Name,
			Name:          known.Name,
			Account:       "library",
			Code:          known.Declaration,
			IsDeclaration: true,
		})
	}
	return library
}

// parseDeclaration fills in the bodies that the checker insists on, so that signatures alone check.
func parseDeclaration(code string) (*ast.Program, error) {
	program, err := parse(strings.ReplaceAll(code, "{ default() }", haltingBody))
	if err != nil {
		return nil, err
	}
	// An interface may repeat a function whose default it inherits only to add conditions.
	donors, err := parse("fun halting() " + haltingBody + " fun requirement() { pre { true } }")
	if err != nil {
		return nil, err
	}
	halting, requirement := donors.FunctionDeclarations()[0].FunctionBlock, donors.FunctionDeclarations()[1].FunctionBlock
	ast.Inspect(program, func(element ast.Element) bool {
		switch declaration := element.(type) {
		case *ast.CompositeDeclaration:
			if declaration.CompositeKind != common.CompositeKindEvent {
				giveBodies(declaration.Members, halting)
			}
		case *ast.InterfaceDeclaration:
			giveBodies(declaration.Members, requirement)
		}
		return true
	})
	return program, nil
}

func giveBodies(members *ast.Members, body *ast.FunctionBlock) {
	for _, function := range members.Functions() {
		if function.FunctionBlock == nil {
			function.FunctionBlock = body
		}
	}
	for _, initializer := range members.Initializers() {
		initializer.FunctionDeclaration.FunctionBlock = body
	}
}

// withoutUninitializedFields drops the one complaint that a halting initializer earns.
func withoutUninitializedFields(err error) error {
	all, ok := err.(*sema.CheckerError)
	if !ok {
		return err
	}
	all.Errors = slices.DeleteFunc(all.Errors, func(child error) bool {
		_, uninitialized := child.(*sema.FieldUninitializedError)
		return uninitialized
	})
	if len(all.Errors) == 0 {
		return nil
	}
	return all
}

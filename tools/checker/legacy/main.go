// Command legacy reads linked units as JSON, and answers for each whether Cadence 0.42 accepts it.
package main

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"log"
	"os"

	"github.com/onflow/cadence/runtime/ast"
	"github.com/onflow/cadence/runtime/common"
	"github.com/onflow/cadence/runtime/parser"
	"github.com/onflow/cadence/runtime/sema"
	"github.com/onflow/cadence/runtime/stdlib"
)

// unit is imported from the address that is its index plus one.
type unit struct {
	Name, Account, Code string
	visited             bool
	elaboration         *sema.Elaboration
}

type batch []*unit

func main() {
	var units batch
	if err := json.NewDecoder(os.Stdin).Decode(&units); err != nil {
		log.Fatal(err)
	}
	accepted := make([]bool, len(units))
	for i := range units {
		accepted[i] = units.check(i) != nil
	}
	if err := json.NewEncoder(os.Stdout).Encode(accepted); err != nil {
		log.Fatal(err)
	}
}

// check gives nil for a unit that is rejected, or that crashes the checker.
func (b batch) check(i int) *sema.Elaboration {
	if b[i].visited {
		return b[i].elaboration
	}
	b[i].visited = true
	defer func() { _ = recover() }()
	program, err := parser.ParseProgram(nil, []byte(b[i].Code), parser.Config{})
	if err != nil {
		return nil
	}
	location := common.AddressLocation{Name: b[i].Name}
	binary.BigEndian.PutUint64(location.Address[:], uint64(i+1))
	checker, err := sema.NewChecker(program, location, nil, b.config(i, program))
	if err == nil && checker.Check() == nil {
		b[i].elaboration = checker.Elaboration
	}
	return b[i].elaboration
}

func (b batch) index(location common.Location) (int, bool) {
	at, ok := location.(common.AddressLocation)
	i := int(binary.BigEndian.Uint64(at.Address[:])) - 1
	return i, ok && i >= 0 && i < len(b)
}

func (b batch) config(i int, program *ast.Program) *sema.Config {
	available := stdlib.DefaultStandardLibraryValues(nil)
	if len(program.TransactionDeclarations()) == 0 && b[i].Name == "" {
		available = stdlib.DefaultScriptStandardLibraryValues(nil)
	}
	values := sema.NewVariableActivation(sema.BaseValueActivation)
	for _, value := range available {
		values.DeclareValue(value)
	}
	return &sema.Config{
		AccessCheckMode:              sema.AccessCheckModeStrict,
		AccountLinkingEnabled:        true,
		AttachmentsEnabled:           true,
		CapabilityControllersEnabled: true,
		BaseValueActivationHandler:   func(common.Location) *sema.VariableActivation { return values },
		MemberAccountAccessHandler: func(_ *sema.Checker, member common.Location) bool {
			j, ok := b.index(member)
			return ok && b[i].Account != "" && b[i].Account == b[j].Account
		},
		ImportHandler: func(_ *sema.Checker, location common.Location, _ ast.Range) (sema.Import, error) {
			switch location {
			case stdlib.CryptoCheckerLocation:
				return sema.ElaborationImport{Elaboration: stdlib.CryptoChecker().Elaboration}, nil
			case stdlib.TestContractLocation:
				return sema.ElaborationImport{Elaboration: stdlib.GetTestContractType().Checker.Elaboration}, nil
			}
			if j, ok := b.index(location); ok && b.check(j) != nil {
				return sema.ElaborationImport{Elaboration: b[j].elaboration}, nil
			}
			return nil, errors.New("the import is missing or invalid")
		},
	}
}

package main

import (
	"encoding/binary"
	"slices"

	"github.com/onflow/atree"
	"github.com/onflow/cadence"
	jsoncdc "github.com/onflow/cadence/encoding/json"
	"github.com/onflow/cadence/runtime"
	"github.com/onflow/cadence/runtime/common"
	"github.com/onflow/cadence/runtime/interpreter"

	"checker/host"
)

type state = host.State[common.AddressLocation, runtime.Address, runtime.AccountKey]

// chain is the runtime's view of the world. What it does not define, it does not provide.
type chain struct {
	runtime.Interface
	state
	progress host.Progress
	engine   runtime.Runtime
	programs map[common.Location]*interpreter.Program
	shared   *interpreter.SharedState
}

func newChain() host.Chain {
	return &chain{
		state:    host.NewState[common.AddressLocation, runtime.Address, runtime.AccountKey](),
		engine:   runtime.NewInterpreterRuntime(runtime.Config{AccountLinkingEnabled: true, AttachmentsEnabled: true, CapabilityControllersEnabled: true}),
		programs: map[common.Location]*interpreter.Program{},
	}
}

func (c *chain) context(location common.Location) runtime.Context {
	delete(c.programs, location)
	return runtime.Context{Interface: c, Location: location}
}

func (c *chain) ResolveLocation(names []runtime.Identifier, location runtime.Location) ([]runtime.ResolvedLocation, error) {
	if at, ok := location.(common.AddressLocation); ok {
		location = common.AddressLocation{Address: at.Address, Name: names[0].Identifier}
	}
	return []runtime.ResolvedLocation{{Location: location, Identifiers: names}}, nil
}

func (c *chain) GetOrLoadProgram(location runtime.Location, load func() (*interpreter.Program, error)) (program *interpreter.Program, err error) {
	if program = c.programs[location]; program == nil {
		if program, err = load(); err == nil {
			c.programs[location] = program
		}
	}
	return
}

func (c *chain) GetValue(owner, key []byte) ([]byte, error) {
	return c.Ledger[string(owner)+string(key)], nil
}

func (c *chain) ValueExists(owner, key []byte) (bool, error) {
	return len(c.Ledger[string(owner)+string(key)]) > 0, nil
}

func (c *chain) SetValue(owner, key, value []byte) error {
	c.Ledger[string(owner)+string(key)] = value
	return nil
}

func (c *chain) AllocateStorageIndex([]byte) (index atree.StorageIndex, _ error) {
	c.Slabs++
	binary.BigEndian.PutUint64(index[:], c.Slabs)
	return
}

func (c *chain) GetAccountContractCode(location common.AddressLocation) ([]byte, error) {
	return c.Contracts[location], nil
}

func (c *chain) UpdateAccountContractCode(location common.AddressLocation, code []byte) error {
	if c.Contracts[location] != nil {
		clear(c.programs)
	}
	c.Contracts[location] = code
	c.Deployments++
	return nil
}

func (c *chain) RemoveAccountContractCode(location common.AddressLocation) error {
	delete(c.Contracts, location)
	clear(c.programs)
	c.Deployments++
	return nil
}

func (c *chain) GetAccountContractNames(owner runtime.Address) (names []string, _ error) {
	for location := range c.Contracts {
		if location.Address == owner {
			names = append(names, location.Name)
		}
	}
	slices.Sort(names)
	return
}

func (c *chain) DecodeArgument(argument []byte, _ cadence.Type) (cadence.Value, error) {
	return jsoncdc.Decode(nil, argument)
}

func (c *chain) EmitEvent(cadence.Event) error { return nil }

func (c *chain) MeterComputation(kind common.ComputationKind, _ uint) error {
	if kind == common.ComputationKindLoop || kind == common.ComputationKindFunctionInvocation {
		return c.progress.CountWork()
	}
	return nil
}

func (c *chain) GetSigningAccounts() (signers []runtime.Address, _ error) {
	for _, signer := range c.progress.Step.Signers {
		signers = append(signers, runtime.Address{7: byte(signer)})
	}
	return
}

func (c *chain) CreateAccount(runtime.Address) (runtime.Address, error) {
	c.Accounts++
	return runtime.Address{6: 1, 7: c.Accounts}, nil
}

func (c *chain) ProgramLog(line string) error {
	c.progress.Logs = append(c.progress.Logs, line)
	return nil
}

func (c *chain) GenerateUUID() (uint64, error) {
	c.UUIDs++
	return c.UUIDs, nil
}

func (c *chain) GenerateAccountID(common.Address) (uint64, error) {
	c.IDs++
	return c.IDs, nil
}

func (c *chain) MeterMemory(common.MemoryUsage) error                     { return nil }
func (c *chain) SetInterpreterSharedState(state *interpreter.SharedState) { c.shared = state }
func (c *chain) GetInterpreterSharedState() *interpreter.SharedState      { return c.shared }

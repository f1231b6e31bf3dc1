package host

import (
	"errors"
	"maps"
)

// workLimit is how many calls and loop iterations a step may take.
const workLimit = 200_000

// State is what a failed transaction leaves as it was.
type State[Location, Address comparable, Key any] struct {
	Ledger    map[string][]byte
	Contracts map[Location][]byte
	Keys      map[Address][]Key
	// The rest are counters.
	Slabs, UUIDs, IDs, Deployments uint64
	Accounts                       byte
}

func NewState[Location, Address comparable, Key any]() State[Location, Address, Key] {
	return State[Location, Address, Key]{Ledger: map[string][]byte{}, Contracts: map[Location][]byte{}, Keys: map[Address][]Key{}}
}

func (s State[Location, Address, Key]) Clone() State[Location, Address, Key] {
	s.Ledger, s.Contracts, s.Keys = maps.Clone(s.Ledger), maps.Clone(s.Contracts), maps.Clone(s.Keys)
	return s
}

// Progress is the step that is running.
type Progress struct {
	Step Step
	Logs []string
	work int
}

func (p *Progress) CountWork() error {
	if p.work++; p.work > workLimit {
		return errors.New("out of computation")
	}
	return nil
}

func (p *Progress) Outcome(result string, err error, rejected bool) Outcome {
	outcome := Outcome{Logs: append([]string{}, p.Logs...), Result: result, Rejected: rejected, Causes: Causes(err)}
	if err != nil {
		outcome.Error = err.Error()
	}
	return outcome
}

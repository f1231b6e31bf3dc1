// Command chain runs transactions and scripts on Cadence 0.42, in memory. See docs/runtimes.md.
package main

import (
	"errors"

	"github.com/onflow/cadence/runtime"
	"github.com/onflow/cadence/runtime/common"

	"checker/host"
)

func main() { host.Serve(newChain) }

func (c *chain) Run(step host.Step) host.Outcome {
	before := c.state
	c.state, c.progress, c.shared = before.Clone(), host.Progress{Step: step}, nil
	result, err := c.execute(step)
	if err != nil || step.Script || step.Discard {
		if c.Deployments != before.Deployments {
			clear(c.programs)
		}
		c.state = before
	}
	var rejection *runtime.ParsingCheckingError
	return c.progress.Outcome(result, err, errors.As(err, &rejection))
}

func (c *chain) execute(step host.Step) (string, error) {
	source := runtime.Script{Source: []byte(step.Code)}
	for _, argument := range step.Arguments {
		source.Arguments = append(source.Arguments, argument)
	}
	if !step.Script {
		return "", c.engine.ExecuteTransaction(source, c.context(common.TransactionLocation{}))
	}
	value, err := c.engine.ExecuteScript(source, c.context(common.ScriptLocation{}))
	if err != nil {
		return "", err
	}
	return value.String(), nil
}

// Package host is what the in-memory chains of both ages share: the protocol, and all that needs no type of Cadence's.
package host

import (
	"encoding/json"
	"io"
	"log"
	"os"
)

// Step is a transaction or a script.
type Step struct {
	Code   string
	Script bool
	// Signers are the last bytes of their addresses.
	Signers []int
	// Arguments are JSON-Cadence.
	Arguments []json.RawMessage
	// Discard takes the step back even if it succeeds.
	Discard bool
}

type Outcome struct {
	Logs   []string `json:"logs"`
	Result string   `json:"result,omitempty"`
	Error  string   `json:"error,omitempty"`
	// Rejected says that the parser or the checker refused the code.
	Rejected bool    `json:"rejected"`
	Causes   []Cause `json:"causes"`
}

type Chain interface{ Run(Step) Outcome }

// Serve reads lists of steps from stdin, runs each list on a new chain, and answers with a line of outcomes.
func Serve(newChain func() Chain) {
	jobs, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var steps []Step
		if err := jobs.Decode(&steps); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		chain, outcomes := newChain(), make([]Outcome, len(steps))
		for i, step := range steps {
			outcomes[i] = chain.Run(step)
		}
		if err := answers.Encode(outcomes); err != nil {
			log.Fatal(err)
		}
	}
}

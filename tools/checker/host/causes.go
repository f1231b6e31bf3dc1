package host

import (
	"errors"
	"reflect"
	"strings"
)

// Cause is an error that has no other inside it. Kind is the name of its Go type.
type Cause struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

func Causes(err error) []Cause {
	found := []Cause{}
	if err == nil {
		return found
	}
	kind := reflect.Indirect(reflect.ValueOf(err)).Type().Name()
	// These only say where another error happened.
	if kind == "StackTraceError" || kind == "InvalidContractDeploymentOriginError" {
		return found
	}
	if parent, ok := err.(interface{ ChildErrors() []error }); ok && len(parent.ChildErrors()) > 0 {
		for _, child := range parent.ChildErrors() {
			found = append(found, Causes(child)...)
		}
		return found
	}
	if inner := errors.Unwrap(err); inner != nil {
		return Causes(inner)
	}
	message := err.Error()
	if detailed, ok := err.(interface{ SecondaryError() string }); ok {
		message = strings.TrimSuffix(message+": "+detailed.SecondaryError(), ": ")
	}
	return append(found, Cause{kind, message})
}

// Package project reads a folder of Cadence and resolves its imports, for a checker of either age.
// It shares no code with the linter, so that the two cannot be wrong together.
package project

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Unit is one program. Once linked, the others import it from the address that is its index plus one.
type Unit struct {
	// Path is the file, or a description of a contract that has none.
	Path string
	// Name is the contract that it declares, if any.
	Name string
	// Account is equal for contracts that may use each other's access(account) members.
	Account string
	Code    string
	// IsDeclaration marks our own signatures, whose functions have no bodies.
	IsDeclaration bool
	// IsOwn marks the project's own code: neither a library contract nor a copy of a standard.
	IsOwn bool
}

// Known is an entry of src/semantics/declarations/catalogue.ts.
type Known struct {
	Name, Declaration string
	IsStandard        bool
	Shape             []string
}

// Library is the contracts that a project may import without holding them.
type Library struct {
	Known     []Known
	Contracts []Unit
}

type Problem struct {
	Line    int
	Message string
}

var accountFolder = regexp.MustCompile(`^0x[0-9a-f]{16}$`)

// IsSkipped tells the folders that hold nothing of the project's.
func IsSkipped(entry fs.DirEntry) bool {
	return entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules")
}

// Read gives the .cdc files under a folder. A folder named like an address is an account; all else is one account.
func Read(folder string) (units []Unit, err error) {
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if IsSkipped(entry) {
			return filepath.SkipDir
		}
		if !entry.Type().IsRegular() || filepath.Ext(path) != ".cdc" {
			return nil
		}
		content, err := os.ReadFile(path)
		code := strings.TrimPrefix(string(content), "\uFEFF")
		unit := Unit{Path: path, Name: contractName(code), Code: code}
		if unit.Name != "" {
			unit.Account = "project"
			if parent := filepath.Base(filepath.Dir(path)); accountFolder.MatchString(parent) {
				unit.Account = parent
			}
		}
		units = append(units, unit)
		return err
	})
	return
}

// Add puts the contracts under the folders in the place of those that the library has.
// Of several with one name, the one least deep in its folder wins, and then the first.
func (l *Library) Add(folders []string) error {
	depths := map[string]int{}
	for _, folder := range folders {
		units, err := Read(folder)
		if err != nil {
			return err
		}
		for _, unit := range units {
			relative, _ := filepath.Rel(folder, unit.Path)
			depth := strings.Count(filepath.ToSlash(relative), "/")
			if best, seen := depths[unit.Name]; unit.Name == "" || seen && best <= depth {
				continue
			}
			depths[unit.Name], unit.Account = depth, "library"
			if i := l.Find(unit.Name); i >= 0 {
				l.Contracts[i] = unit
			} else {
				l.Contracts = append(l.Contracts, unit)
			}
		}
	}
	return nil
}

// Find gives the index of a contract, or -1.
func (l *Library) Find(name string) int {
	for i, contract := range l.Contracts {
		if contract.Name == name {
			return i
		}
	}
	return -1
}

func (l *Library) standard(name string) *Known {
	for i, known := range l.Known {
		if known.Name == name && known.IsStandard {
			return &l.Known[i]
		}
	}
	return nil
}

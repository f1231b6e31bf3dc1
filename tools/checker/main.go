// Command checker puts Cadence's own type checker behind the scripts in tools/. See docs/standards.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"checker/project"
)

var usage = map[string]string{
	"check":                "[--real DIR]... PROJECT...",
	"check-fixtures":       "[--real DIR]... [FIXTURES]",
	"compare-declarations": "[--real DIR]...",
	"compile-rate":         "[--real DIR]... [--old DIR]... [--verbose] PROJECT...",
}

func main() {
	if len(os.Args) < 2 || usage[os.Args[1]] == "" {
		fmt.Fprintln(os.Stderr, "Run this through one of the scripts in tools/.")
		os.Exit(2)
	}
	passed, err := run(os.Args[1], os.Args[2:])
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", os.Args[1], err)
		os.Exit(2)
	}
	if !passed {
		os.Exit(1)
	}
}

// run takes from the environment what tools/checker/run has built.
func run(command string, arguments []string) (bool, error) {
	flags := flag.NewFlagSet(command, flag.ExitOnError)
	flags.Usage = func() {
		fmt.Fprintf(flags.Output(), "Usage: tools/%s %s\n", command, usage[command])
		flags.PrintDefaults()
	}
	var realFolders, oldFolders []string
	var verbose bool
	flags.Func("real", "a `folder` of real 1.x contracts, which replace our declarations", collect(&realFolders))
	if command == "compile-rate" {
		flags.Func("old", "a `folder` of pre-1.0 contracts, which replace the projects' copies of the standards", collect(&oldFolders))
		flags.BoolVar(&verbose, "verbose", false, "print the errors that remain")
	}
	flags.Parse(arguments)

	declarations, err := readCatalogue(os.Getenv("CHECKER_CATALOGUE"))
	if err != nil {
		return false, err
	}
	library := &project.Library{Known: declarations.Known, Contracts: slices.Clone(declarations.Contracts)}
	oldLibrary := &project.Library{Known: declarations.Known}
	if err := errors.Join(library.Add(realFolders), oldLibrary.Add(oldFolders)); err != nil {
		return false, err
	}

	switch folders := flags.Args(); {
	case command == "check" && len(folders) > 0:
		return checkProjects(os.Stdout, library, folders)
	case command == "check-fixtures" && len(folders) == 0:
		return checkFixtures(os.Stdout, library, os.Getenv("CHECKER_FIXTURES"))
	case command == "check-fixtures" && len(folders) == 1:
		return checkFixtures(os.Stdout, library, folders[0])
	case command == "compare-declarations" && len(folders) == 0:
		return compare(os.Stdout, declarations, library, len(realFolders) > 0), nil
	case command == "compile-rate" && len(folders) > 0:
		m := measurement{library, oldLibrary, os.Getenv("CHECKER_LEGACY"), os.Getenv("CHECKER_CLI"), verbose}
		return true, m.run(os.Stdout, folders)
	}
	return false, fmt.Errorf("expected %s", usage[command])
}

func collect(values *[]string) func(string) error {
	return func(value string) error {
		*values = append(*values, value)
		return nil
	}
}

func checkProjects(out io.Writer, library *project.Library, folders []string) (bool, error) {
	valid, total := 0, 0
	for _, folder := range folders {
		found, err := checkFolder(library, folder)
		if err != nil {
			return false, err
		}
		if len(found) == 0 {
			return false, fmt.Errorf("%s has no .cdc file of its own", folder)
		}
		printProblems(out, found)
		valid, total = valid+countValid(found), total+len(found)
	}
	fmt.Fprintf(out, "files: %d passed, %d failed\n", valid, total-valid)
	return valid == total, nil
}

func countValid(found map[string][]project.Problem) (count int) {
	for _, problems := range found {
		if len(problems) == 0 {
			count++
		}
	}
	return
}

func printProblems(out io.Writer, found map[string][]project.Problem) {
	for _, path := range slices.Sorted(maps.Keys(found)) {
		for _, problem := range found[path] {
			fmt.Fprintln(out, describe(path, problem))
		}
	}
}

func describe(path string, problem project.Problem) string {
	return fmt.Sprintf("%s:%d: %s", path, problem.Line, problem.Message)
}

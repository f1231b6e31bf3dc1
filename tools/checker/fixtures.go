package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"checker/project"
)

// A case with this file keeps a fault that needs a person, and the checker must agree that it is one.
const rejectedMarker = "does-not-compile"

// checkFixtures checks the fixed project of every <root>/<rule>/<case>.
func checkFixtures(out io.Writer, library *project.Library, root string) (bool, error) {
	inputs, err := fs.Glob(os.DirFS(root), "*/*/input")
	if err != nil {
		return false, err
	}
	passed, failed, skipped := 0, 0, 0
	for _, input := range inputs {
		folder := filepath.Join(root, filepath.Dir(input))
		found, err := checkFolder(library, filepath.Join(folder, "fixed"))
		_, markerErr := os.Stat(filepath.Join(folder, rejectedMarker))
		mustFail := markerErr == nil
		switch {
		case err != nil:
			failed++
			fmt.Fprintln(out, err)
		case mustFail && countValid(found) == len(found):
			failed++
			fmt.Fprintf(out, "%s: nothing is rejected, though the case has a %s file\n", folder, rejectedMarker)
		case !mustFail && countValid(found) < len(found):
			failed++
			printProblems(out, found)
		case len(found) == 0:
			skipped++
		default:
			passed++
		}
	}
	fmt.Fprintf(out, "fixtures: %d passed, %d failed, %d skipped\n", passed, failed, skipped)
	if passed+failed == 0 {
		return false, fmt.Errorf("%s has no <rule>/<case>/fixed folder with a .cdc file", root)
	}
	return failed == 0, nil
}

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"checker/project"
)

// measurement migrates copies of pre-1.0 projects, and counts what then compiles.
type measurement struct {
	library, oldLibrary *project.Library
	// The 0.42 checker is another program, since one Go program cannot hold two versions of a module.
	legacyChecker string
	cli           string
	verbose       bool
}

func (m measurement) run(out io.Writer, folders []string) error {
	allCompiled, allCounted := 0, 0
	for _, folder := range folders {
		counted, total, err := m.validBefore(folder)
		if err != nil {
			return err
		}
		failures, err := m.failuresAfter(folder, counted)
		if err != nil {
			return fmt.Errorf("%s: %w", folder, err)
		}
		if m.verbose {
			printProblems(out, failures)
		}
		compiled := len(counted) - len(failures)
		fmt.Fprintf(out, "%s  %s (%d more were not valid on 0.42)\n", rate(compiled, len(counted)), folder, total-len(counted))
		allCompiled, allCounted = allCompiled+compiled, allCounted+len(counted)
	}
	if allCounted == 0 {
		return errors.New("no file is valid on Cadence 0.42; if the projects hold no copy of the standards, give --old")
	}
	fmt.Fprintf(out, "%s  of the files valid on 0.42 compile on 1.x after the fixes\n", rate(allCompiled, allCounted))
	return nil
}

func rate(part, whole int) string {
	if whole == 0 {
		return fmt.Sprintf("%6s %5d/%-5d", "-", part, whole)
	}
	return fmt.Sprintf("%5.1f%% %5d/%-5d", 100*float64(part)/float64(whole), part, whole)
}

// validBefore gives the project's own files that 0.42 accepts, and the number of all its own files that hold code.
func (m measurement) validBefore(folder string) (valid []string, total int, err error) {
	files, err := project.Read(folder)
	if err != nil {
		return nil, 0, err
	}
	units := project.Link(m.oldLibrary, files, "Crypto", "Test")
	request, err := json.Marshal(units)
	if err != nil {
		return nil, 0, err
	}
	command := exec.Command(m.legacyChecker)
	command.Stdin, command.Stderr = bytes.NewReader(request), os.Stderr
	answer, err := command.Output()
	var accepted []bool
	if err == nil {
		err = json.Unmarshal(answer, &accepted)
	}
	if err != nil {
		return nil, 0, fmt.Errorf("the 0.42 checker failed on %s: %w", folder, err)
	}
	for i, unit := range units {
		if unit.IsOwn && project.HasCode(unit.Code) {
			total++
			if accepted[i] {
				valid = append(valid, unit.Path)
			}
		}
	}
	return
}

// failuresAfter gives, by original path, the problems of the counted files in a migrated copy.
func (m measurement) failuresAfter(folder string, counted []string) (map[string][]project.Problem, error) {
	scratch, err := os.MkdirTemp("", "compile-rate-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	if err := copyProject(folder, scratch); err != nil {
		return nil, err
	}
	if len(counted) > 0 {
		if err := m.migrate(scratch); err != nil {
			return nil, err
		}
	}
	found, err := checkFolder(m.library, scratch)
	failures := map[string][]project.Problem{}
	for _, path := range counted {
		relative, _ := filepath.Rel(folder, path)
		problems, exists := found[filepath.Join(scratch, relative)]
		if !exists {
			problems = []project.Problem{{Message: "the file is gone"}}
		}
		for _, problem := range problems {
			problem.Message = strings.ReplaceAll(problem.Message, scratch, filepath.Clean(folder))
			failures[path] = append(failures[path], problem)
		}
	}
	return failures, err
}

func (m measurement) migrate(folder string) error {
	var complaints bytes.Buffer
	command := exec.Command("node", m.cli, ".", "--fix", "--unsafe-fixes", "--format", "json")
	command.Dir, command.Stderr = folder, &complaints
	report, err := command.Output()
	// Status 1 means that findings remain, but Node also gives it for a crash, which leaves no report.
	if status := command.ProcessState.ExitCode(); (status == 0 || status == 1) && json.Valid(report) {
		return nil
	}
	return fmt.Errorf("the migration gave no report (%v)\n%s", err, &complaints)
}

// copyProject leaves links out, so that no fix can reach the original through one.
func copyProject(from, to string) error {
	return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case project.IsSkipped(entry):
			return fs.SkipDir
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(to, path), 0o700)
		case !entry.Type().IsRegular():
			return nil
		}
		content, err := os.ReadFile(filepath.Join(from, path))
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(to, path), content, 0o600)
	})
}

package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"checker/project"
)

const pet = `access(all) contract Pet { access(all) fun age(): Int { return 1 } }`

func write(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for path, code := range files {
		path = filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(code), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func declare(code string) *project.Library {
	return newLibrary([]project.Known{{Name: "Token", Declaration: code, IsStandard: true, Shape: []string{"Vault"}}})
}

func compiles(t *testing.T, library *project.Library, files map[string]string) (bool, string) {
	var out strings.Builder
	passed, err := checkProjects(&out, library, []string{write(t, files)})
	if err != nil {
		t.Fatal(err)
	}
	return passed, out.String()
}

func TestImportStyles(t *testing.T) {
	for _, style := range []string{
		`import Pet from "../contracts/animal.cdc"`,
		`import Pet from "../contracts/animal"`,
		`import Pet from "../moved/Pet.cdc"`,
		`import Pet from "../contracts/Other.cdc"`,
		`import Pet from "{{{ folder }}}/Pet.cdc"`,
		`import Pet from "Pet";`,
		`import "Pet"`,
		`import "../contracts/animal.cdc"`,
		`import Pet from 0x02`,
		`import Pet from 0xFEEDER`,
		`import Pet from 0x{{.Pet}}`,
		`import Pet from {{{ addr.Pet }}}`,
		`import Pet from ${ config.pet }`,
		`import Pet from __ADDR__`,
		"import Other,\n  Pet from 0x01",
		"import Test\nimport Pet from 0xPet",
		"/* /* */ import Gone from 0x01 */ // import \"Gone\"\nimport \"Pet\"",
	} {
		for result, valid := range map[string]bool{"Int": true, "String": false} {
			passed, out := compiles(t, &project.Library{}, map[string]string{
				"contracts/animal.cdc": pet,
				"contracts/Other.cdc":  `access(all) contract Other {}`,
				"scripts/age.cdc":      style + "\naccess(all) fun main(): " + result + " { return Pet.age() }",
			})
			if passed != valid {
				t.Errorf("%s, returning %s:\n%s", style, result, out)
			}
		}
	}
}

func TestMissingImportIsRejected(t *testing.T) {
	passed, out := compiles(t, &project.Library{}, map[string]string{"a.cdc": "\nimport \"Pet\""})
	if passed || !strings.Contains(out, "a.cdc:2: cannot import") {
		t.Error(out)
	}
}

func TestOnlyACopyGivesWayToTheDeclaration(t *testing.T) {
	library := declare(`access(all) contract Token { access(all) resource Vault {} access(all) fun fresh() }`)
	for source, isCopy := range map[string]bool{
		`pub contract Token { pub resource Vault {} }`: true,
		`access(all) contract Token {}`:                false,
	} {
		passed, out := compiles(t, library, map[string]string{
			"Token.cdc": source,
			"use.cdc":   `import Token from "./Token.cdc"; access(all) fun main() { Token.fresh() }`,
		})
		if passed != isCopy {
			t.Errorf("%s:\n%s", source, out)
		}
	}
}

func TestFixtures(t *testing.T) {
	for _, c := range []struct {
		fixed          string
		marked, passes bool
	}{{pet, false, true}, {pet, true, false}, {"pub contract Pet {}", false, false}, {"pub contract Pet {}", true, true}} {
		files := map[string]string{"rule/case/input/Pet.cdc": "", "rule/case/fixed/Pet.cdc": c.fixed}
		if c.marked {
			files["rule/case/"+rejectedMarker] = ""
		}
		if passed, err := checkFixtures(io.Discard, &project.Library{}, write(t, files)); err != nil || passed != c.passes {
			t.Errorf("%+v: %v, %v", c, passed, err)
		}
	}
	if _, err := checkFixtures(io.Discard, &project.Library{}, t.TempDir()); err == nil {
		t.Error("a folder without fixtures passed")
	}
}

func TestComparisonSeesEveryKindOfDifference(t *testing.T) {
	const declaration = `access(all) contract Token {
		access(all) entitlement Take
		access(all) event Moved(amount: Int)
		access(all) enum Side: UInt8 { access(all) case left; access(all) case right }
		access(all) struct interface Named { access(all) fun name(): String { default() } }
		access(all) struct Coin: Named { view init() }
		access(all) resource interface Vault {
			access(all) let balance: Int
			access(Take) view fun peek(at index: Int): auth(Take) &Int
		}
	}`
	source := strings.NewReplacer("default()", `return ""`, "init()", "init() {}").Replace(declaration)
	agrees := func(ours string) bool {
		real := declare(ours)
		if err := real.Add([]string{write(t, map[string]string{"Token.cdc": source})}); err != nil {
			t.Fatal(err)
		}
		if problems := newBatch(declare(ours), nil).check(0).problems; problems != nil {
			t.Fatal(problems)
		}
		return compare(io.Discard, declare(ours), real, true)
	}
	if !agrees(declaration) {
		t.Fatal("the faithful declaration differs")
	}
	for _, change := range [][2]string{
		{"access(Take) view", "access(all) view"},
		{"view fun", "fun"},
		{"view init", "init"},
		{"at index", "index"},
		{"auth(Take) &", "&"},
		{"let balance", "var balance"},
		{"access(all) let balance: Int", ""},
		{"let balance: Int", "let balance: Int; access(all) let extra: Int"},
		{"amount: Int", "amount: UInt"},
		{"case left; access(all) case right", "case right; access(all) case left"},
		{"Coin: Named", "Coin"},
		{"&Int", "&Int { default() }"},
	} {
		if agrees(strings.Replace(declaration, change[0], change[1], 1)) {
			t.Errorf("%q for %q went unnoticed", change[1], change[0])
		}
	}
}

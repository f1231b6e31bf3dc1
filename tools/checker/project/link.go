package project

import (
	"path/filepath"
	"slices"
	"strings"
)

// nowhere is the address of an import that could not be resolved.
const nowhere = 0xFFFFFFFF

type linker struct {
	library *Library
	units   []Unit
	byPath  map[string]int
	byName  map[string][]int
}

// Link gives the library's contracts and then the files, with every import spelled by address.
// The checker itself provides the built-in contracts.
func Link(library *Library, files []Unit, builtIns ...string) []Unit {
	l := linker{library, slices.Concat(library.Contracts, files), map[string]int{}, map[string][]int{}}
	for i := len(library.Contracts); i < len(l.units); i++ {
		unit := &l.units[i]
		standard := library.standard(unit.Name)
		unit.IsOwn = standard == nil || !hasShape(unit.Code, standard.Shape)
		l.byPath[unit.Path] = i
		l.byName[unit.Name] = append(l.byName[unit.Name], i)
	}
	for i := range l.units {
		l.units[i].Code = fillPlaceholders(rewriteImports(l.units[i].Code, func(name, source string) (int, string) {
			if source == "" && slices.Contains(builtIns, name) {
				return 0, ""
			}
			if target := l.resolve(i, name, source); target >= 0 {
				return target + 1, l.units[target].Code
			}
			return nowhere, ""
		}))
	}
	return l.units
}

func (l *linker) resolve(importer int, name, source string) int {
	provided := l.library.Find(name)
	if importer < len(l.library.Contracts) && provided >= 0 {
		return provided
	}
	target := l.inProject(importer, name, source)
	if target < 0 {
		return provided
	}
	if !l.units[target].IsOwn {
		if deployed := l.library.Find(l.units[target].Name); deployed >= 0 {
			return deployed
		}
	}
	return target
}

func (l *linker) inProject(importer int, name, source string) int {
	folder := filepath.Dir(l.units[importer].Path)
	for _, path := range []string{source, source + ".cdc"} {
		// A path that leads to another contract gives way to the name, if there is a contract of that name.
		i, found := l.byPath[filepath.Join(folder, path)]
		isNamedElsewhere := len(l.byName[name]) > 0 || l.library.Find(name) >= 0
		if found && i != importer && (l.units[i].Name == name || !isNamedElsewhere) {
			return i
		}
	}
	best := -1
	for _, i := range l.byName[name] {
		account := l.units[i].Account
		if account == source {
			return i
		}
		isElsewhere := accountFolder.MatchString(account) && accountFolder.MatchString(source)
		if i != importer && !isElsewhere && (best < 0 || l.distance(folder, i) < l.distance(folder, best)) {
			best = i
		}
	}
	return best
}

// distance ranks a file by how far up from the folder one must go to reach it, and then how far down.
func (l *linker) distance(folder string, unit int) int {
	relative, _ := filepath.Rel(folder, l.units[unit].Path)
	relative = filepath.ToSlash(relative)
	return 1000*strings.Count(relative, "../") + strings.Count(relative, "/")
}

package project

import (
	"fmt"
	"path"
	"regexp"
	"strings"
)

var (
	contractPattern = regexp.MustCompile(`\bcontract\s+(?:interface\s+)?(\w+)\s*[:{]`)
	// The groups are the names, their source, a string that stands alone, and a built-in's bare name.
	importPattern = regexp.MustCompile(`\bimport\s+(?:` +
		`(\w+(?:\s+as\s+\w+)?(?:\s*,\s*\w+(?:\s+as\s+\w+)?)*)\s+from\s*` +
		`("[^"\n]*"|(?:\{\{+[^{}\n]*\}\}+|\$\{[^}\n]*\}|[^\s;])+)` +
		`|("[^"\n]*")|(\w+))`)
	topLevelPattern    = regexp.MustCompile(`[{}]|\b(?:contract|struct|resource|enum|fun|let|var)\s+(?:interface\s+)?(\w+)`)
	placeholderPattern = regexp.MustCompile(`\b0x\w*[g-zG-Z]\w*|\$\{\w+\}`)
)

// mask blanks comments and the insides of strings, and keeps every offset and line.
func mask(code string) string {
	masked := []byte(code)
	depth, inString, inLineComment := 0, false, false
	for i := 0; i < len(code); i++ {
		pair := code[i:min(i+2, len(code))]
		width := 1
		switch {
		case code[i] == '\n':
			inString, inLineComment = false, false
			continue
		case inLineComment:
		case inString && code[i] == '\\' && pair != "\\\n":
			width = len(pair)
		case depth == 0 && code[i] == '"':
			inString = !inString
			continue
		case inString:
		case pair == "/*":
			depth, width = depth+1, 2
		case depth > 0 && pair == "*/":
			depth, width = depth-1, 2
		case depth > 0:
		case pair == "//":
			inLineComment = true
		default:
			continue
		}
		copy(masked[i:], "  "[:width])
		i += width - 1
	}
	return string(masked)
}

func contractName(code string) string {
	if found := contractPattern.FindStringSubmatch(mask(code)); found != nil {
		return found[1]
	}
	return ""
}

// hasShape reports whether the code declares every one of the names.
func hasShape(code string, names []string) bool {
	masked := mask(code)
	for _, name := range names {
		declaration := `\b(?:fun|let|var|event|enum|struct|resource|interface)\s+` + regexp.QuoteMeta(name) + `\b`
		if !regexp.MustCompile(declaration).MatchString(masked) {
			return false
		}
	}
	return true
}

// topLevelNames gives what an import of the whole file brings into scope.
func topLevelNames(code string) (names []string) {
	depth := 0
	for _, match := range topLevelPattern.FindAllStringSubmatch(mask(code), -1) {
		switch {
		case match[0] == "{":
			depth++
		case match[0] == "}":
			depth--
		case depth == 0:
			names = append(names, match[1])
		}
	}
	return
}

// rewriteImports spells each import `import Name from 0x…`, and keeps the numbers of the lines.
// It leaves alone an import for which resolve gives the address 0.
func rewriteImports(code string, resolve func(name, source string) (address int, code string)) string {
	return replace(code, importPattern, func(group func(int) string) string {
		source := strings.Trim(group(2)+group(3), `"`)
		names := group(1) + group(4)
		if names == "" {
			names = strings.TrimSuffix(path.Base(source), ".cdc")
		}
		var imports []string
		for _, name := range strings.Split(names, ",") {
			words := strings.Fields(name)
			if len(words) == 0 {
				return group(0)
			}
			address, imported := resolve(words[0], source)
			if address == 0 {
				return group(0)
			}
			if group(1) == "" && imported != "" {
				words = []string{strings.Join(topLevelNames(imported), ", ")}
			}
			imports = append(imports, fmt.Sprintf("import %s from 0x%x", strings.Join(words, " "), address))
		}
		return strings.Join(imports, "; ") + strings.Repeat("\n", strings.Count(group(0), "\n"))
	})
}

// fillPlaceholders gives `0xOWNER` and `${VALUE}` a value that checks.
func fillPlaceholders(code string) string {
	return replace(code, placeholderPattern, func(group func(int) string) string {
		if strings.HasPrefix(group(0), "0x") {
			return "0x01"
		}
		return `panic("")`
	})
}

// replace rewrites the matches that lie outside comments and strings.
func replace(code string, pattern *regexp.Regexp, with func(group func(int) string) string) string {
	var result strings.Builder
	at := 0
	for _, match := range pattern.FindAllStringSubmatchIndex(mask(code), -1) {
		result.WriteString(code[at:match[0]])
		result.WriteString(with(func(n int) string {
			if match[2*n] < 0 {
				return ""
			}
			return code[match[2*n]:match[2*n+1]]
		}))
		at = match[1]
	}
	return result.String() + code[at:]
}

// HasCode reports whether there is anything but comments and space.
func HasCode(code string) bool {
	return strings.TrimSpace(mask(code)) != ""
}

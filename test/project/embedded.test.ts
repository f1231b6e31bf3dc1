import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isHostPath, mayHoldCadence, prepareToRead, sourcesOf } from "../../src/project/sources.js";
import { parse } from "../../src/syntax/parse.js";
import type { FunctionDeclaration, ImportDeclaration, Span } from "../../src/syntax/tree.js";

await prepareToRead([{ path: "a.md", text: "" }]);

const SCRIPT = "pub fun main(): Int { return 1 }";
/** Fixtures write a backquote as `´` and `${` as `§{`. */
const host = (strings: TemplateStringsArray) => strings.raw[0]!.replaceAll("´", "`").replaceAll("§", "$");
const find = (name: string, text: string) => sourcesOf({ path: `/project/${name}`, text });

/** The one program in a host, which must parse. */
function only(name: string, text: string) {
  const sources = find(name, text);
  expect(sources).toHaveLength(1);
  expect(mayHoldCadence(sources[0]!.document)).toBe(true);
  const source = sources[0]!;
  const tree = parse(source.text);
  expect(tree.damaged).toEqual([]);
  const inHost = ({ start, end }: Span) => text.slice(source.offset + start, source.offset + end);
  return {
    ...source,
    escape: source.escape!,
    tree,
    inHost,
    stretch: inHost({ start: 0, end: source.text.length }),
    holes: tree.placeholders.map(inHost),
  };
}

test.each([
  ["a.js", "const r = /`/; // `\nconst s = '`'; send({ cadence: `@` })"],
  ["a.TS", "const n = <number>x; export const s: string = cdc`@`;"],
  ["a.jsx", "const a = <p>it's ` here {query(`@`)}</p>"],
  ["a.tsx", "const id = <T,>(x: T) => x; const s = `@`"],
  ["a.vue", '<template>`</template><!-- <script> --><script setup lang="ts">const s = `@`</script>'],
  ["a.svelte", "<p>`</p><script>const s = `@`</script>"],
  ["a.go", "// `\nvar r, q = '`', \"`\"\nconst s = `@`"],
  ["a.swift", '/* /* */ """ */ let s = """\n@\n"""'],
  ["a.kt", 'val c = \'"\'\nval s = """@"""'],
  ["a.template", "@"],
])("%s: finds the program among look-alike quotes", (name, text) => {
  expect(isHostPath(name)).toBe(true);
  expect(only(name, text.replace("@", SCRIPT))).toMatchObject({ text: SCRIPT, stretch: SCRIPT, origin: "string" });
});

test.each([
  "pub struct Point { pub x: i32 }",
  "pub fn main() { let a: i32 = 1; }",
  "query { transaction(id: 1) { id } }",
  "transaction(id: $id) { hash }",
  "BEGIN TRANSACTION; COMMIT;",
  "Write pub fun main() at the top",
  'import a from "b"; const s = { c: "pub fun main() {}" }',
  "fun main() { println(1) }",
])("leaves alone: %s", (text) => {
  expect(find("a.js", `const s = \`${text}\``)).toEqual([]);
  expect(find("a.md", `\`\`\`\n${text}\n\`\`\`\n`)).toEqual([]);
});

test.each([
  ["a.js", "const s = `pub fun main() {`"],
  ["a.js", "const s = `prepare(a: AuthAccount) {}`"],
  ["a.js", "const s = imports + `pub fun main() {}`"],
  ["a.go", "s := `pub fun main() {}` + rest\n"],
  ["a.kt", 'val s = imports + """pub fun main() {}"""'],
])("%s: a piece of a program need not parse: %s", (name, text) => {
  expect(find(name, text).map((source) => source.origin)).toEqual(["documentation"]);
});

test("a whole program with a mistake keeps its error", () => {
  const [source] = find("a.js", "`pub fun main() {\n let a = = 1\n}`");
  expect([source!.origin, parse(source!.text).errors.length]).toEqual(["string", 1]);
});

describe("JavaScript", () => {
  test("interpolations are placeholders, and a fix that repeats one repeats the host's code", () => {
    const source = only(
      "a.js",
      host`´import A from §{f("}", ´§{b}´)}
      pub fun main() { log(§{a + b}, §{a - b}, "§{
        c }") }´`,
    );
    expect(source.holes).toEqual(['${f("}", `${b}`)}', "${a + b}", "${a - b}", "${\n        c }"]);
    expect(source.escape(source.text)).toBe(source.stretch);
  });

  test("escapes read as they will at run time", () => {
    const source = only("a.js", host`´import A from \"A\" // \´a\´\npub fun main() { log("a\\n\\"b\\\\") }´`);
    const [declaration, main] = source.tree.declarations as [ImportDeclaration, FunctionDeclaration];
    expect([declaration.location.text, source.inHost(declaration.location)]).toEqual(["A", '\\"A\\"']);
    expect(source.inHost(main.body!.statements[0]!)).toBe(host`log("a\\n\\"b\\\\")`);
    expect(source.escape('// `a`\r\n"\\n"')).toBe('// \\`a\\`\n"\\\\n"');
  });

  test("String.raw has no escapes", () => {
    expect(only("a.js", host`String.raw´pub fun main() { log("\"") }´`).escape('"\\n"')).toBe('"\\n"');
  });
});

describe("Go", () => {
  test("format verbs are placeholders", () => {
    const source = only(
      "a.go",
      'fmt.Sprintf(`import A from 0x%s\npub fun main() { log(%[2]d %% 2, /public/%sRef, "%s") }`, a)',
    );
    expect(source.holes).toEqual(["0x%s", "%[2]d", "%sRef", "%s"]);
    expect(source.escape("a % b // `c`")).toBe("a %% b // 'c'");
  });

  test("a remainder is not a verb", () => {
    expect(only("a.go", "s := `pub fun main() { log(a%d) }`").holes).toEqual([]);
  });

  test("pieces that + joins are one program", () => {
    const source = only("a.go", "f(`import A from 0x` + a.Hex(b[0], `c`) +\n`\npub fun main() {}`, `other`)");
    expect([source.origin, source.holes]).toEqual(["string", ["0x` + a.Hex(b[0], `c`) +\n`"]]);
  });
});

test("Swift: interpolations are placeholders, and new lines keep the margin", () => {
  const source = only(
    "a.swift",
    host`let s = """
    import A from \(address(for: ")"))
    pub fun main() { log("\\n") }
    """`,
  );
  expect(source.holes).toEqual(['\\(address(for: ")"))']);
  expect(source.escape("\nimport B\n      b")).toBe("\n    import B\n      b");
});

test("Kotlin: templates are placeholders, and trimMargin's bars are not Cadence", () => {
  const source = only(
    "a.kt",
    host`val s = """
    |import A from $a
    |import B from §{if (main) "}" else b}
    |pub fun main() {}
    """.trimMargin()`,
  );
  expect(source.holes).toEqual(["$a", '${if (main) "}" else b}']);
  expect(source.escape('"$5"')).toBe(`"\${'$'}5"`);
});

describe("Markdown", () => {
  test.each([
    ["```cadence title=a\n@\n```\n"],
    ["~~~\r\n@\r\n~~~\r\n"],
    ["1. Step\n\n   ```swift\n   @\n   ```\n"],
    ["- ```cdc\n  @\n  ```\n"],
    ["> ```cadence\n> @\n\nafter\n"],
    ["```js\nconst s = `@`\n```\n"],
    ["<Tabs>\n    <Tab>\n        ```cadence\n        @\n        ```\n    </Tab>\n</Tabs>\n"],
    ["- a\n\n\t> ```{.cadence}\n\t>\t@\n"],
    ["- ```text\n  never closed\n\n```cadence\n@\n```\n"],
    ["````text\n```cadence\nlet a = 1\n```\n````\n```cadence\n@\n```\n"],
  ])("%j", (text) => {
    const source = only("a.md", text.replace("@", SCRIPT));
    expect([source.origin, source.inHost(source.tree.declarations[0]!)]).toEqual(["documentation", SCRIPT]);
  });

  test("the marks of a quotation read as indentation", () => {
    const source = only("a.mdx", "> ```cadence\n> pub fun main() {\n>\n> }\n> ```\n");
    expect(source.text).toBe("  pub fun main() {\n \n  }\n");
  });

  test("new lines stay inside a list item", () => {
    expect(only("a.md", `- \`\`\`cadence\n  ${SCRIPT}\n  \`\`\`\n`).escape("a\n\nb\n    c")).toBe("a\n\n  b\n    c");
  });
});

test("files with nothing to lint are dropped", () => {
  expect(["a.c", "a.png", "Makefile"].filter(isHostPath)).toEqual([]);
  expect(mayHoldCadence({ path: "/a.ts", text: "export const transaction = `a`;" })).toBe(false);
  expect(mayHoldCadence({ path: "/a.json", text: '{ "type": "module", "value": 1 }' })).toBe(false);
});

test("whatever the host holds, sources lie inside it, in order, and keep their length", () => {
  const piece = fc.constantFrom(
    SCRIPT,
    "pub fun f() ",
    "```cadence\n",
    '"""\n',
    ...'` ` ` """ " \' ${ } \\( ) \\ \\n \\" \\u{41} %s + /* */ // > <script> # r#" f" {{ }} %A%'.split(" "),
    "\n",
    " ",
  );
  const name = fc.constantFrom("a.js", "a.ts", "a.vue", "a.go", "a.swift", "a.kt", "a.md", "a.py", "a.rs", "a.json");
  const property = fc.property(name, fc.array(piece, { size: "medium" }), (name, pieces) => {
    const text = pieces.join("");
    let at = 0;
    for (const source of find(name, text)) {
      expect(source.offset).toBeGreaterThanOrEqual(at);
      at = source.offset + source.text.length;
      expect(at).toBeLessThanOrEqual(text.length);
      for (const { index } of source.text.matchAll(/pub fun /g))
        expect(text.startsWith("pub", source.offset + index)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
});

import { perModule } from "../../src/analysis/memo.js";
import type { Edit, Fix } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Import, Module } from "../../src/semantics/module.js";
import type { ImportDeclaration, Span } from "../../src/syntax/tree.js";
import { searchByKey } from "../../src/util/search.js";
import { removeItems, removeLines } from "../support/edits/layout.js";
import { showsAgeForGood } from "../support/style/edits.js";
import { isTestFile, nodesOf } from "../support/style/nodes.js";

const importsOf = searchByKey(({ node }: Import) => node);

export default {
  name: "unused-import",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "An import that nothing in the file names.",
  explanation: `Each import is loaded whenever the code runs, and fails with the contract that it names. The fix removes it. A name in
any type, conformance, entitlement, mapping or pragma counts as a use.

There is no fix in a test, which needs an import to read that contract's values in results and events, nor where a
string spells one of the contract's types. A template whose placeholders may use an import is not reported.`,
  bad: `import "FungibleToken"

access(all) fun main(address: Address): UFix64 {
    return getAccount(address).balance
}
`,
  good: `access(all) fun main(address: Address): UFix64 {
    return getAccount(address).balance
}
`,
  check({ module, report }): void {
    const declarations = nodesOf(module, "import");
    const codeStart = declarations.at(-1)?.end ?? Infinity;
    const hasCode = module.tree.declarations.length > declarations.length;
    if (!hasCode || module.hidesImports || module.tree.placeholders.some(({ start }) => start >= codeStart)) return;
    for (const node of declarations) {
      const imports = importsOf(module.imports, node);
      const unused = imports.filter((it) => namesBroughtBy(it)?.every((name) => !namesUsedIn(module).has(name)));
      const say = (at: Span, subjects: readonly Import[], edits: Edit[]): void => {
        const names = subjects.map(({ localName }) => `\`${localName}\``).join(" or ");
        report({ at, message: `Nothing here uses ${names}.`, fix: removal(module, subjects, edits) });
      };
      if (unused.length > 0 && unused.length === imports.length) say(node, unused, [removeLines(module, node)]);
      else for (const [at, it, edits] of namesToRemove(module, node, imports, unused)) say(at, [it], edits);
    }
  },
} satisfies CadenceRule;

/** None where we cannot tell, as with `import 0x01` or `import BlockchainHelpers`. */
function namesBroughtBy({ node, localName, target }: Import): string[] | undefined {
  if (node.names.length > 0) return [localName];
  if (!target)
    return node.locationKind === "string" && node.location.text === localName && /^[A-Z]\w*$/.test(localName)
      ? [localName]
      : undefined;
  if (!target.contract) return undefined;
  return [
    localName,
    ...target.tree.declarations.flatMap((it) => ("name" in it && it.kind !== "pragma" ? it.name.text : [])),
  ];
}

const namesUsedIn = perModule(
  (module) =>
    new Set([
      ...nodesOf(module, "identifier").map(({ text }) => text),
      ...nodesOf(module, "nominalType").map(({ names }) => names[0]?.text),
    ]),
);

/** The `Token` of `"A.01.Token.Vault"`. */
const namesInTypeIdentifiers = perModule(
  (module) => new Set(nodesOf(module, "string").flatMap((it) => module.textOf(it).match(/(?<=\.)\w+/g) ?? [])),
);

function removal(module: Module, imports: readonly Import[], edits: Edit[]): Fix | undefined {
  const isKept = ({ name, localName }: Import): boolean =>
    namesInTypeIdentifiers(module).has(name) || (name !== localName && !showsAgeForGood(module));
  return isTestFile(module) || imports.some(isKept) ? undefined : { title: "Remove the import", edits };
}

/** Each name takes its comma towards a name that stays, so that any of these edits can go together. */
function namesToRemove(
  module: Module,
  node: ImportDeclaration,
  imports: readonly Import[],
  unused: readonly Import[],
): [Span, Import, Edit[]][] {
  const items = node.names.map(({ name, alias }) => ({ start: name.start, end: (alias ?? name).end }));
  const unwanted = new Set(unused.map((it) => imports.indexOf(it)));
  const edits = removeItems(module, items, (i) => unwanted.has(i));
  return unused.map((it, i) => [items[imports.indexOf(it)] ?? node, it, edits.slice(i, i + 1)]);
}

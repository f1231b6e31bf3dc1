// Usage: npm run new-rule -- <family>/<name>
// Writes a small working rule to start from, lists it in its family, and gives it a fixture.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { format, resolveConfig } from "prettier";

const BAD = `access(all) fun main() {
    log("hello")
}
`;
const GOOD = "access(all) fun main() {}\n";

function ruleSource(family: string, name: string): string {
  const severity = family === "advice" || family === "style" ? "off" : "warning";
  return `import type { CadenceRule } from "../../src/engine/rule.js";

export default {
  name: "${name}",
  family: "${family}",
  severity: "${severity}",
  fixes: "none",
  summary: "One line on what the rule finds.",
  explanation: \`What is wrong with it, and what the fix does. This becomes the rule's page.\`,
  bad: \`${BAD}\`,
  good: \`${GOOD}\`,
  check({ module, report }): void {
    // src/semantics/facts.ts lists what is known about a module; src/engine/fix.ts has the edits for a \`fix\`.
    for (const { node } of module.facts.callsOf("log")) report({ at: node, message: "Say what to do about it." });
  },
} satisfies CadenceRule;
`;
}

/** A family's index.ts has its imports, sorted, and ends with the list of its rules. */
function withRule(index: string, name: string): string {
  const identifier =
    name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) + (name.includes("-") ? "" : "Rule");
  const imports = [...index.matchAll(/^import \w+ from "\.\/(.*)";\r?\n/gm)];
  const last = imports.at(-1);
  const at = imports.find(([, path = ""]) => path > `${name}.js`)?.index ?? (last ? last.index + last[0].length : 0);
  const imported = `${index.slice(0, at)}import ${identifier} from "./${name}.js";\n${index.slice(at)}`;
  return imported.replace(/,?\s*\];\s*$/, `, ${identifier}];\n`);
}

function mistakeIn(family: string, name: string, extra: readonly string[]): string | undefined {
  const families = readdirSync("rules").filter((folder) => existsSync(`rules/${folder}/index.ts`));
  if (!name || extra.length > 0) return "Usage: npm run new-rule -- <family>/<name>";
  if (!families.includes(family)) return `There is no family "${family}". They are ${families.join(", ")}.`;
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) return `"${name}" must be lower-case words joined by hyphens.`;
  const places = [...families.flatMap((it) => [`rules/${it}/${name}.ts`, `rules/${it}/${name}`]), `fixtures/${name}`];
  const taken = places.find((path) => existsSync(path));
  return taken && `${taken} exists already.`;
}

async function formatted(path: string, source: string): Promise<[string, string]> {
  return [path, await format(source, { ...(await resolveConfig(path)), filepath: path })];
}

const [family = "", name = "", ...extra] = process.argv.slice(2).flatMap((word) => word.split("/"));
const mistake = mistakeIn(family, name, extra);
if (mistake) {
  console.error(mistake);
  process.exit(2);
}

const index = `rules/${family}/index.ts`;
const files: [string, string][] = [
  await formatted(`rules/${family}/${name}.ts`, ruleSource(family, name)),
  await formatted(index, withRule(readFileSync(index, "utf8"), name)),
  [`fixtures/${name}/basic/input/main.cdc`, BAD.replace('"hello")', `$& // expect: ${name}`)],
  [`fixtures/${name}/basic/fixed/main.cdc`, BAD],
];
for (const [path, text] of files) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.log(`Wrote ${path}`);
}
console.log(`
Write the rule and mark its findings in the fixture, then run:
  UPDATE_FIXTURES=1 npx vitest run test/fixtures.test.ts -t ${name}
  npm run generate`);

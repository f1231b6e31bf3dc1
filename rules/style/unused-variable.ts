import { nodesWithin } from "../../src/analysis/local/within.js";
import { perModule } from "../../src/analysis/memo.js";
import { replace, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Variable } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { declarationAround } from "../../src/syntax/queries.js";
import { overlapping } from "../../src/syntax/spans.js";
import type { Name, Span } from "../../src/syntax/tree.js";
import { append } from "../../src/util/maps.js";
import { nodesOf } from "../support/style/nodes.js";

export default {
  name: "unused-variable",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A variable or a function's parameter that is never used.",
  explanation: `Use it, remove it, or start its name with \`_\` to say that it is unused on purpose.

The fix does the last. It removes nothing, since the value may have been made for its effect, and a parameter keeps its
label, so that no caller changes. The parameters of a script's \`main\` get no fix, because clients know them by name.`,
  bad: `access(all) fun greet(name: String): String {
    return "Hello"
}
`,
  good: `access(all) fun greet(name _name: String): String {
    return "Hello"
}
`,
  check({ module, report }): void {
    for (const variable of module.facts.variables) {
      const { name, role, uses } = variable;
      if (
        uses.length > 0 ||
        name.text.startsWith("_") ||
        !isMeantForUse(variable) ||
        mayHaveHiddenUse(module, variable)
      )
        continue;
      const message = `The ${role === "parameter" ? role : "variable"} \`${name.text}\` is never used.`;
      report({ at: name, message, fix: renaming(module, variable) });
    }
  },
} satisfies CadenceRule;

/** Not what other files can see, nor a parameter of a requirement, a closure, an initializer or a transaction. */
function isMeantForUse({ node, routine }: Variable): boolean {
  if (node.kind === "variable") return routine !== undefined || node.access?.level === "self";
  if (node.kind !== "parameter" || routine?.node.kind !== "function" || routine.node.role !== "fun") return false;
  const isRequirement = routine.member?.owner?.isInterface === true && !routine.node.body?.statements.length;
  return routine.node.body !== undefined && !isRequirement;
}

/** By name, each place that declares or uses it. */
const placesIn = perModule((module) => {
  const places = new Map<string, Span[]>();
  const names: Name[] = [...nodesOf(module, "identifier"), ...module.facts.variables.map(({ name }) => name)];
  for (const name of names) append(places, name.text, name);
  return places;
});

function occursWithin(module: Module, name: string, span: Span): boolean {
  return nodesWithin(placesIn(module).get(name) ?? [], span).length > 0;
}

/** In a template's placeholder, or in `before(x)`, which means the parameter even if the body declares another `x`. */
function mayHaveHiddenUse(module: Module, { name, routine }: Variable): boolean {
  const { node } = routine ?? {};
  const scope = node ?? { start: 0, end: module.source.text.length };
  if (overlapping(module.tree.placeholders, scope).length > 0) return true;
  return node?.post !== undefined && occursWithin(module, name.text, node.post);
}

function renaming(module: Module, { name, node, routine }: Variable): Fix | undefined {
  const marked = `_${name.text}`;
  const isArgument = node.kind === "parameter" && routine?.member?.name === "main" && !routine.container;
  if (!routine || isArgument || occursWithin(module, marked, declarationAround(node))) return undefined;
  const label = node.kind === "parameter" && !node.label ? `${name.text} ` : "";
  return { title: `Rename it to \`${marked}\``, edits: [replace(module, name, label + marked)] };
}

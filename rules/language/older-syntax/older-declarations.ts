/** What `older-syntax` finds in declarations. */
import { isPlaceholder } from "../../../src/semantics/type-names.js";
import { insert, ordered, remove, replace, wrap } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Import, Module } from "../../../src/semantics/module.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { removeItems, removeLines } from "../../support/edits/layout.js";
import { renameVariable } from "../../support/edits/renaming.js";

export function checkCommas({ module, report }: RuleContext): void {
  const check = ({ items }: Tree.ParameterList): void => {
    for (const parameter of items) {
      if (!parameter.lacksComma) continue;
      const fix = { title: "Insert the comma", edits: [insert(module, parameter.end, ",")] };
      report({
        at: parameter,
        message: "A comma between parameters is no longer optional: write one after this parameter.",
        fix,
      });
    }
  };
  for (const { node } of module.facts.routines.values()) check(node.parameters);
  for (const { node } of module.members) if (node.kind === "event") check(node.parameters);
}

export function checkToleratedSyntax({ module, report }: RuleContext): void {
  for (const mistake of module.tree.toleratedSyntax) {
    const { replacement, hidCondition } = mistake;
    const advice = replacement ? "this missing `)`: add it" : `the stray \`${module.textOf(mistake)}\`: remove it`;
    report({
      at: mistake,
      message: `Cadence 1.0 no longer overlooks ${advice}.`,
      fix: {
        title: replacement ? "Add the `)`" : "Remove it",
        edits: [replacement ? replace(module, mistake, replacement) : remove(module, mistake)],
        unsafe: hidCondition
          ? "The old parser dropped this condition, so it never ran. Now it does, and can abort."
          : undefined,
      },
    });
  }
}

export function checkAccess({ module, analysis, report }: RuleContext): void {
  // Snippets in documentation show statements and members without what is around them.
  if (module.source.origin === "documentation" || module.tree.errors.length > 0) return;
  const check = (node: Tree.Declaration): void => {
    if (node.kind === "composite") node.members.forEach(check);
    if (!("access" in node) || node.access || (node.kind === "function" && node.role !== "fun")) return;
    // The checker never looks at these.
    if (node.kind === "entitlement" && node.isMapping && module.containerOf(node)?.isInterface) return;
    const member = module.declarationAt(node);
    // `exposed-member` gives it one.
    if (member?.kind === "member" && analysis.guards.plannedFor(member)) return;
    const isOpening = module.contract !== undefined && (node.kind === "field" || node.kind === "function");
    report({
      at: node.name,
      message: `Every declaration needs an access modifier: write \`access(all)\`${isOpening ? ", or a narrower one" : ""}.`,
      fix: {
        title: "Add `access(all)`",
        edits: [ordered(wrap(module, node, "access(all) ", ""), 9)],
        unsafe: isOpening ? "The member becomes public." : undefined,
      },
    });
  };
  module.tree.declarations.forEach(check);
}

export function checkResultNames({ module, report }: RuleContext): void {
  for (const variable of module.facts.variables) {
    const { name, role, node, routine } = variable;
    const holder = routine?.node;
    if (name.text !== "result" || !holder?.post || holder.kind === "transaction" || !holder.returnType) continue;
    if (role !== "parameter" && !(role === "local" && node.parent === holder.body)) continue;
    const renamed = renameVariable(module, variable, true);
    report({
      at: name,
      message: `In a function with a post-condition, \`result\` names the returned value: rename this to \`${renamed.name}\`.`,
      fix: { title: `Rename \`result\` to \`${renamed.name}\``, edits: renamed.edits },
    });
  }
}

export function checkImports({ module, report }: RuleContext): void {
  module.imports.forEach((imported, index) => {
    const [earlier] = module.importsNamed(imported.localName);
    if (!earlier || earlier === imported || !isSameImport(module, earlier, imported)) return;
    const { node, localName } = imported;
    if (node.names.some(({ name }) => isPlaceholder(module, name))) return;
    const position = index - module.imports.findIndex((it) => it.node === node);
    const names = node.names.map(({ name, alias }) => ({ start: name.start, end: (alias ?? name).end }));
    report({
      at: node,
      message: `A name can only be imported once: remove this second import of \`${localName}\`.`,
      fix: {
        title: "Remove the second import",
        edits: names.length > 1 ? removeItems(module, names, (i) => i === position) : [removeLines(module, node)],
      },
    });
  });
}

function isSameImport(module: Module, left: Import, right: Import): boolean {
  if (left.name !== right.name) return false;
  return (
    module.textOf(left.node.location) === module.textOf(right.node.location) ||
    (left.target !== undefined && left.target === right.target && left.node.locationKind !== "address")
  );
}

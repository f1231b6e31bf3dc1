/** One name declared twice in a scope. */
import { builtins, isLanguageName } from "../../semantics/known.js";
import type { Composite } from "../../semantics/model.js";
import { concreteNumbers, primitives } from "../../semantics/types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { undeclaredTypes } from "./traits.js";

export function checkRedeclarations(check: Check): void {
  const { module } = check;
  checkDeclarations(check, module.tree.declarations);
  for (const { node } of module.composites) if (node.kind === "composite") checkDeclarations(check, node.members);
  for (const composite of module.composites) checkBuiltinMembers(check, composite);
  for (const { node } of module.members) if (node.kind === "event") checkParameters(check, node.parameters);
  for (const { node } of module.facts.routines.values()) checkParameters(check, node.parameters);
  const scopes = new Set<Tree.Block | Tree.SwitchCase>();
  for (const { node, name, role } of module.facts.variables) {
    if (node.parent?.kind === "block" || node.parent?.kind === "case") scopes.add(node.parent);
    if (role === "local" && isAlwaysDeclared(name.text))
      check.problem(name, `\`${name.text}\` is the name of a built-in.`);
  }
  for (const { statements } of scopes) checkDeclarations(check, statements);
}

const builtinMembers: Readonly<Record<string, readonly string[]>> = {
  contract: ["account"],
  resource: ["owner", "uuid", "forEachAttachment"],
  struct: ["forEachAttachment"],
};

/** No type may take the name of a built-in, nor that of the contract around it. */
export function checkDeclaredName(
  { module, problem }: Check,
  node: Tree.CompositeDeclaration | Tree.EventDeclaration | Tree.EntitlementDeclaration,
): void {
  const { text } = node.name;
  if (isBuiltinType(text) || isLanguageName(text)) problem(node.name, `\`${text}\` is the name of a built-in.`);
  else if (module.containerOf(node)?.name === text) problem(node.name, `\`${text}\` is declared twice.`);
}

function isBuiltinType(name: string): boolean {
  return name === "Capability" || (primitives.has(name) && !undeclaredTypes.has(name));
}

function checkBuiltinMembers({ problem }: Check, { compositeKind, members, nested }: Composite): void {
  if (compositeKind === "transaction" || compositeKind === "enum") return;
  for (const name of ["getType", "isInstance", ...(builtinMembers[compositeKind] ?? [])]) {
    const type = nested.get(name);
    const node = members.get(name)?.node ?? (type?.kind === "composite" ? type.node : undefined);
    if (node && node.kind !== "transaction") problem(node.name, `Every ${compositeKind} has \`${name}\` already.`);
  }
}

/** `before` exists only in post-conditions, and `getAuthAccount` only in scripts. */
function isAlwaysDeclared(name: string): boolean {
  if (concreteNumbers.has(name)) return true;
  return builtins().globalMembers.has(name) && name !== "before" && name !== "getAuthAccount";
}

function checkDeclarations(check: Check, nodes: readonly (Tree.Declaration | Tree.Statement)[]): void {
  const names: Tree.Name[] = [];
  for (const node of nodes) {
    if (node.kind !== "pragma" && node.kind !== "for" && "name" in node) names.push(node.name);
  }
  checkDistinct(check, names, "is declared twice");
}

function checkParameters(check: Check, { items }: Tree.ParameterList): void {
  if (items.length < 2) return;
  checkDistinct(
    check,
    items.map(({ name }) => name),
    "is declared twice",
  );
  checkDistinct(
    check,
    items.flatMap(({ label }) => label ?? []),
    "labels two parameters",
  );
}

function checkDistinct({ problem }: Check, names: readonly Tree.Name[], fault: string): void {
  if (names.length < 2) return;
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.text) && name.text !== "_") problem(name, `\`${name.text}\` ${fault}.`);
    seen.add(name.text);
  }
}

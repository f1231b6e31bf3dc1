/** Renames a declaration together with every use of it in the project. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { perModule } from "../../../src/analysis/memo.js";
import { replace, type Edit } from "../../../src/engine/fix.js";
import type { Call, Composite, Member, Referent, Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { callOf, declarationAround } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { searchByKey } from "../../../src/util/search.js";
import { declaresName, firstFree } from "./names.js";

export interface Renaming {
  readonly name: string;
  readonly edits: readonly Edit[];
}

const named = searchByKey(
  (node: Tree.Identifier | Tree.MemberExpression) => (node.kind === "member" ? node.name : node).text,
);
const callsTo = searchByKey(({ callee }: Call) => (callee?.kind === "composite" ? callee.initializer : callee));
const namesByDeclaration = new WeakMap<Tree.Node, Set<string>>();

const namingNodesIn = perModule(({ tree }) => {
  const nodes: (Tree.Identifier | Tree.MemberExpression)[] = [];
  for (const declaration of tree.declarations)
    walk(declaration, (node) => void ((node.kind === "identifier" || node.kind === "member") && nodes.push(node)));
  return nodes;
});

/** The same old name gets the same new one wherever it can, so that related declarations keep agreeing. */
function successorOf(name: string, isTaken: (name: string) => boolean): string {
  return firstFree(`${name}_`, isTaken);
}

function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<!\\w)${name}(?!\\w)`).test(text);
}

/** Whether a new variable of this name could capture, or be captured by, anything in the function around a node. */
function isTakenAround(module: Module, node: Tree.Node, name: string): boolean {
  const outermost = declarationAround(node);
  if (outermost.kind === "variable") return mentions(module.source.text, name);
  const names = namesByDeclaration.get(outermost) ?? new Set<string>();
  if (!namesByDeclaration.has(outermost)) {
    namesByDeclaration.set(outermost, names);
    walk(outermost, (inner) => {
      if (inner.kind === "identifier") names.add(inner.text);
      else if (
        inner.kind === "variable" ||
        inner.kind === "parameter" ||
        inner.kind === "for" ||
        inner.kind === "function"
      )
        names.add(inner.name.text);
    });
  }
  return names.has(name);
}

/** A parameter keeps its label, if `keepsLabel`. */
export function renameVariable(module: Module, variable: Variable, keepsLabel = false): Renaming {
  const { node, name: old, uses } = variable;
  const name = successorOf(old.text, (it) => isTakenAround(module, node, it));
  const declared = keepsLabel && node.kind === "parameter" && !node.label ? `${old.text} ${name}` : name;
  return { name, edits: [replace(module, old, declared), ...uses.map((use) => replace(module, use, name))] };
}

/** A member and those that must have its name and labels. */
export function relativesOf(analysis: Analysis, member: Member): readonly Member[] {
  return member.node.kind === "event" ? [member] : analysis.hierarchy.familyOf(member);
}

function dependentsOfAll(analysis: Analysis, declarations: readonly { module: Module }[]): Module[] {
  return [...new Set(declarations.flatMap(({ module }) => [...analysis.dependentsOf(module)]))];
}

export function renameMember(analysis: Analysis, member: Member): Renaming {
  const family = relativesOf(analysis, member);
  const modules = dependentsOfAll(analysis, family);
  const owners = family.flatMap(({ owner }) => (owner ? [owner, ...analysis.hierarchy.conformersOf(owner)] : []));
  const isBare = !member.owner || member.node.kind === "event";
  const name = successorOf(member.name, (it) =>
    isBare ? modules.some(({ source }) => mentions(source.text, it)) : owners.some((owner) => declaresName(owner, it)),
  );
  const declared = family.map(({ module, node }) => replace(module, node.name, name));
  const uses = modules.flatMap((module) =>
    valueNames(module, family, member.name).map((at) => replace(module, at, name)),
  );
  return { name, edits: [...declared, ...uses] };
}

export function renameType(analysis: Analysis, composite: Composite, declared: Tree.Name): Renaming {
  const modules = dependentsOfAll(analysis, [composite]);
  const name = successorOf(composite.name, (it) => mentions(composite.module.source.text, it));
  const uses = modules.flatMap((module) =>
    [...valueNames(module, [composite], composite.name), ...typeNames(module, composite)].map((at) =>
      replace(module, at, name),
    ),
  );
  return { name, edits: [replace(composite.module, declared, name), ...uses] };
}

/** Where expressions and imports name one of the declarations. */
function valueNames(module: Module, declarations: readonly (Member | Composite)[], old: string): Tree.Span[] {
  if (!module.source.text.includes(old)) return [];
  const wanted = new Set<Referent | undefined>(declarations);
  const isAlwaysQualified = declarations.every((it) => it.kind === "member" && it.owner && it.node.kind === "function");
  if (isAlwaysQualified)
    return module.facts.uses.filter(({ member }) => wanted.has(member)).map(({ node }) => node.name);
  const found: Tree.Span[] = named(namingNodesIn(module), old)
    .filter((node) => wanted.has(module.referentOf(node)))
    .map((node) => (node.kind === "member" ? node.name : node));
  for (const { node, target, name } of module.imports) {
    if (
      name !== old ||
      !(wanted.has(target?.globalMembers.get(old)) || declarations.some((it) => it === target?.globalTypes.get(old)))
    )
      continue;
    found.push(...node.names.map((it) => it.name).filter(({ text }) => text === old));
  }
  return found;
}

function typeNames(module: Module, composite: Composite): Tree.Span[] {
  return module.typeNames.flatMap(({ node, declaration }) => {
    let index = node.names.length - 1;
    for (
      let named = declaration as typeof declaration | undefined;
      named && named !== composite;
      named = named.container
    )
      index--;
    const name = node.names[index];
    return name?.text === composite.name ? [name] : [];
  });
}

interface Signature {
  readonly module: Module;
  readonly parameters: readonly Tree.Parameter[];
}

export function labelOf({ label, name }: Tree.Parameter): Tree.Name {
  return label ?? name;
}

/** Renames the label of a function's parameter, and its variable where one word is both. */
export function renameLabel(analysis: Analysis, module: Module, callee: Member | Variable, index: number): Renaming {
  const family = callee.kind === "member" ? relativesOf(analysis, callee) : [{ module, node: callee.node }];
  const signatures = family.flatMap(({ module, node }): Signature[] =>
    "parameters" in node && "items" in node.parameters ? [{ module, parameters: node.parameters.items }] : [],
  );
  const parameters = signatures.flatMap(({ module, parameters }) => {
    const parameter = parameters[index];
    return parameter ? [{ module, parameter }] : [];
  });
  const old = parameters.map(({ parameter }) => labelOf(parameter).text)[0] ?? "";
  const name = successorOf(
    old,
    (it) =>
      signatures.some(({ parameters }) => parameters.some((other) => labelOf(other).text === it)) ||
      parameters.some(({ module, parameter }) => !parameter.label && isTakenAround(module, parameter, it)),
  );
  const edits = parameters.flatMap(({ module, parameter }) => {
    const uses = parameter.label ? [] : (module.facts.variableAt(parameter)?.uses ?? []);
    return [labelOf(parameter), ...uses].map((at) => replace(module, at, name));
  });
  for (const { module: caller, node } of callsOf(analysis, module, callee)) {
    const label = node.arguments[index]?.label;
    if (label?.text === old) edits.push(replace(caller, label, name));
  }
  return { name, edits };
}

function callsOf(
  analysis: Analysis,
  module: Module,
  callee: Member | Variable,
): { module: Module; node: Tree.CallExpression }[] {
  if (callee.kind === "variable")
    return callee.uses.flatMap((use) => callOf(use) ?? []).map((node) => ({ module, node }));
  const family = relativesOf(analysis, callee);

  return dependentsOfAll(analysis, family).flatMap((caller) =>
    family.flatMap((member) => callsTo(caller.facts.calls, member)).map(({ node }) => ({ module: caller, node })),
  );
}

/** Moves an interface's conditions that cannot be pure into the functions that implement it. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { isView } from "../../../src/analysis/effects/purity.js";
import { remove, type Edit, type Fix } from "../../../src/engine/fix.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import { hasImplementation, routineOfMember, visibilityOf } from "../../../src/semantics/members.js";
import type { Member, Routine } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { lookUpType } from "../../../src/semantics/type-names.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { checkOf } from "./conditions.js";
import { appendStatements, prependStatements, removeLines, type Line } from "../edits/layout.js";

type Item = Tree.Conditions["items"][number];

/** None unless every implementer in the project can take them. */
export function moveIntoImplementers(
  analysis: Analysis,
  routine: Routine,
  conditions: Tree.Conditions,
  moved: readonly Item[],
): Fix | undefined {
  const { member, module, node } = routine;
  // The text is copied to other files, so its own fixes come first.
  if (!member?.owner?.isInterface || node.kind !== "function" || !node.body || module.tree.hasOldSyntax)
    return undefined;
  const implementers = implementersOf(analysis, member);
  if (!implementers?.length) return undefined;
  const edits: Edit[] = [];
  for (const implementer of implementers) {
    const body = implementer.node.kind === "function" ? implementer.node.body : undefined;
    const lines = linesFor(routine, moved, implementer);
    if (!body || !lines || isView(implementer)) return undefined;
    if (conditions === node.pre) edits.push(prependStatements(implementer.module, body, lines));
    else if (implementer.returns.length > 0 || node.returnType) return undefined;
    else edits.push(appendStatements(implementer.module, body, lines));
  }
  edits.push(...removalFromInterface(module, node, conditions, moved));
  const unsafe = "The interface no longer enforces the condition: only the implementers in this project check it.";
  return { title: "Move the condition into every implementer", edits, unsafe };
}

/** Braces that would be left empty go too. */
function removalFromInterface(
  module: Module,
  node: Tree.FunctionDeclaration,
  conditions: Tree.Conditions,
  moved: readonly Item[],
): Edit[] {
  if (moved.length < conditions.items.length) return moved.map((item) => removeLines(module, item));
  if ((node.pre && node.post) || node.body?.statements.length) return [removeLines(module, conditions)];
  return [remove(module, { start: (node.returnType ?? node.parameters).end, end: node.end })];
}

/** The bodies that run for the function. None if some conformer has one that we cannot edit. */
function implementersOf({ hierarchy }: Analysis, member: Member): Routine[] | undefined {
  const found = new Set<Routine>();
  for (const conformer of member.owner ? hierarchy.conformersOf(member.owner) : []) {
    if (conformer.isInterface) continue;
    const own =
      member === member.owner?.initializer
        ? conformer.initializer
        : (conformer.members.get(member.name) ??
          ancestryOf(conformer)
            .interfaces.map(({ members }) => members.get(member.name))
            .find((it) => it && hasImplementation(it)));
    const routine = own && routineOfMember(own);
    if (!routine) return undefined;
    found.add(routine);
  }
  return [...found];
}

/** The checks in the implementer's own names. None if they use something that it cannot. */
function linesFor({ module, parameters }: Routine, items: readonly Item[], implementer: Routine): Line[] | undefined {
  const renamed: (readonly [Tree.Span, string])[] = [];
  const isSameType = (node: Tree.Node, name: string): boolean =>
    lookUpType(module, module.containerOf(node), name) ===
      lookUpType(implementer.module, implementer.container, name) &&
    !implementer.parameters.some((it) => it.name.text === name);
  const isUsable = (node: Tree.Node): boolean => {
    if (node.kind === "emit") return false;
    if (node.kind === "nominalType") return isSameType(node, node.names[0]?.text ?? "");
    if (node.kind !== "identifier" && node.kind !== "member") return true;
    const referent = module.referentOf(node);
    if (referent?.kind === "variable") {
      const own = implementer.parameters[parameters.indexOf(referent)];
      if (own) renamed.push([node, own.name.text]);
      return own !== undefined || referent.role === "self";
    }
    if (node.kind === "identifier") return referent?.known !== "before" && isSameType(node, node.text);
    const visibility = referent?.kind === "member" ? visibilityOf(referent.node) : "all";
    return (
      visibility === "all" || visibility === "entitled" || (implementer.module === module && visibility !== "self")
    );
  };
  let canMove = true;
  for (const item of items) walk(item, (node) => void (canMove &&= isUsable(node)));
  if (!canMove) return undefined;
  return items
    .flatMap((item) => checkOf(item, renamed))
    .map((line) =>
      typeof line === "string"
        ? line
        : line.map((part) => (typeof part === "string" ? part : module.textOf(part).replaceAll("\r\n", "\n"))).join(""),
    );
}

/** Copies a value that 1.x reads as a reference. */
import { perModule } from "../../../src/analysis/memo.js";
import { callsWithin, nodesWithin, writesWithin } from "../../../src/analysis/local/within.js";
import { ordered, replace, wrap } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { knownEntitlement } from "../../../src/semantics/known.js";
import type { Composite, Routine, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import * as types from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import {
  assertedValueOf,
  isAlwaysEvaluated,
  isWithin,
  statementOf,
  withAssertions,
} from "../../../src/syntax/queries.js";
import type { CastExpression, Expression, Span } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { copyAccessorFix, narrowestAccess } from "../../support/access/accessors.js";
import { addFunction, type AddedFunction } from "../../support/edits/added-functions.js";
import { asOperand, isOperand, withSuffix } from "../../support/edits/expressions.js";
import { replaceWithLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";
import { mapInPlaceFix, ownPlaceFix, type CopyFix } from "./originals.js";

const loopStartsIn = perModule(({ tree }) => {
  const starts: Span[] = [];
  for (const declaration of tree.declarations)
    walk(
      declaration,
      ({ kind, start }) => void ((kind === "for" || kind === "while") && starts.push({ start, end: start })),
    );
  return starts;
});

/** Whether a variable takes the value only to read plain fields of it, while nothing changes. A reference does as well then. */
export function isOnlyLookedInto(context: RuleContext, node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind !== "for" && (parent?.kind !== "variable" || parent.type)) return false;
  const variable = context.module.facts.variableAt(parent);
  if (!variable?.routine || types.underlying(variable.type).kind !== "composite") return false;
  if (!variable.uses.every((use) => isPlainRead(context, use))) return false;
  const last = parent.kind === "for" ? parent : (variable.uses.at(-1) ?? node);
  return changesNothing(context, variable.routine, { start: node.end, end: last.end });
}

function isPlainRead({ module, analysis }: RuleContext, use: Expression): boolean {
  const read = withAssertions(use).parent;
  const field = read?.kind === "member" ? module.memberAt(read) : undefined;
  if (read?.kind !== "member" || field?.node.kind !== "field" || analysis.guards.guardOf(field)) return false;
  const type = module.typeOf(read);
  return types.unwrapped(type).kind === "primitive" && !types.hasFieldsOrElements(type);
}

function changesNothing({ module, analysis }: RuleContext, routine: Routine, span: Span): boolean {
  if (routine.children.length > 0) return false;
  const isInLoop = nodesWithin(loopStartsIn(module), { start: span.start + 1, end: span.end - 1 }).length > 0;
  const lasting = isInLoop ? { start: span.start, end: routine.node.end } : span;
  return (
    !writesWithin(routine.writes, lasting).some(
      ({ node, target }) => target.kind !== "identifier" || node.kind === "swap",
    ) &&
    nodesWithin(routine.destroys, lasting).length === 0 &&
    !callsWithin(routine.calls, lasting).some((call) => analysis.effects.ofCall(module, call))
  );
}

export function copyFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module } = context;
  const direct = referenceCastFix(context, node) ?? mapInPlaceFix(context, node) ?? dereferenceFix(module, node);
  if (direct) return direct;
  const core = assertedValueOf(node);
  const value = types.underlying(module.typeOf(core));
  const accessor = copyAccessorFix(context, core);
  if (accessor) return { ...accessor, remedy: "read it through a function of the type that holds it" };
  if (value === types.anyStruct || value.kind === "intersection")
    return ownPlaceFix(context, core) ?? takeOutFix(context, core) ?? castCopyFix(context, node);
  return methodCopyFix(context, core);
}

function dereferenceFix(module: Module, node: Expression): CopyFix | undefined {
  let operand = assertedValueOf(node);
  if (!types.canDereference(types.underlying(module.typeOf(operand)))) return undefined;
  while (operand !== node && operand.parent?.kind === "force") operand = operand.parent;
  const type = module.typeOf(operand);
  if (type.kind === "optional" && type.inner.kind === "optional") return undefined;
  const edit = operand.parent?.kind === "member" ? wrap(module, operand, "(*", ")") : wrap(module, operand, "*", "");
  return { edits: [ordered(edit, 2)], remedy: "write `*` before it" };
}

function isOwnStruct(type: Type): type is Composite {
  return type.kind === "composite" && !type.known && type.compositeKind === "struct";
}

/** With `concat`, or with a function that the struct gains. */
function methodCopyFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module, analysis } = context;
  const type = module.typeOf(node);
  const value = types.underlying(type);
  const dot = type.kind === "optional" ? "?." : ".";
  if (value.kind === "array" && !types.hasFieldsOrElements(value.element) && value.size === undefined)
    return { edits: [withSuffix(module, node, `${dot}concat([])`)], remedy: "copy it with `concat([])`" };
  const struct = value.kind === "array" ? value.element : value;
  if (!isOwnStruct(struct)) return undefined;
  const clone = addClone(context, node, struct);
  const remedy = `copy it with a \`${clone.name}\` function of the struct`;
  if (struct === value) return { edits: [withSuffix(module, node, `${dot}${clone.name}()`), ...clone.edits], remedy };
  // The elements' type is spelled out, which tells a later run that references are meant.
  const speller = new Speller(module, analysis);
  const name = speller.name(struct);
  const edit = replace(
    module,
    node,
    node,
    `${dot}map(fun (element: &${name}): ${name} { return element.${clone.name}() })`,
  );
  return { edits: [edit, ...clone.edits, ...speller.imports], remedy };
}

/** The `as?` or `as!` whose operand this is. */
function downcastOf({ parent }: Expression): CastExpression | undefined {
  return parent?.kind === "cast" && parent.operator !== "as" ? parent : undefined;
}

/** A cast copied nothing, so a function called on its result worked on the original. It still does through a reference. */
function referenceCastFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module } = context;
  const cast = downcastOf(node);
  if (
    !cast ||
    types.compositesOf(resolveType(module, cast.type)).every(({ compositeKind }) => compositeKind === "enum")
  )
    return undefined;
  const fix = { edits: [wrap(module, cast.type, "&", "")], remedy: "cast it to a reference" };
  const { parent } = withAssertions(cast);
  if (parent?.kind === "member") return module.memberAt(parent)?.node.kind === "function" ? fix : undefined;
  const isMereTest = parent?.kind === "variable" && !parent.type && module.facts.variableAt(parent)?.uses.length === 0;
  // A copy does as well for a test, and does not abort on nil.
  return isMereTest && !copyAccessorFix(context, assertedValueOf(node)) ? fix : undefined;
}

/** Where the code may change the container anyway, taking an element out and putting it back leaves a copy. */
function takeOutFix({ module, analysis }: RuleContext, node: Expression): CopyFix | undefined {
  const container = node.kind === "index" ? module.typeOf(node.object) : undefined;
  const statement = statementOf(node);
  if (node.kind !== "index" || container?.kind !== "reference" || !statement || !isAlwaysEvaluated(node, statement))
    return undefined;
  const runsEarlier = module
    .routineOf(node)
    ?.calls.some(
      (call) => isWithin(call.node, { start: statement.start, end: node.end }) && analysis.effects.ofCall(module, call),
    );
  if (runsEarlier || !analysis.entitlements.graph.has(container.slot, knownEntitlement("Mutate"))) return undefined;
  const name = freshLocal(module, node, "element");
  const owner = asOperand(node.object);
  const lines: Line[] =
    container.target.kind === "dictionary"
      ? [
          [`let ${name} = `, ...owner, ".remove(key: ", node.index, ")"],
          [node.object, "[", node.index, `] = ${name}`],
        ]
      : [
          [`let ${name} = `, ...owner, ".remove(at: ", node.index, ")"],
          [...owner, ".insert(at: ", node.index, `, ${name})`],
        ];
  const rest = [{ start: statement.start, end: node.start }, name, { start: node.end, end: statement.end }];
  return {
    edits: [replaceWithLines(module, statement, [...lines, rest])],
    remedy: "take it out and put it back, which leaves a copy",
  };
}

/** An `AnyStruct` cannot be copied, but once a cast has said what it is, that can. */
function castCopyFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module } = context;
  const cast = downcastOf(node);
  const target = cast && resolveType(module, cast.type);
  if (!cast || !target || (target.kind === "optional" && cast.operator === "as?")) return undefined;
  const remedy = "cast it to a reference, and copy from that";
  const toReference = wrap(module, cast.type, "&", "");
  const unsafe = cast.operator === "as?" ? "The read aborts where the element holds nil." : undefined;
  if (types.canDereference(target))
    return {
      edits: [toReference, isOperand(cast) ? wrap(module, cast, "(*(", "))") : wrap(module, cast, "*(", ")")],
      remedy,
      unsafe,
    };
  if (!isOwnStruct(target)) return undefined;
  const clone = addClone(context, node, target);
  return {
    edits: [
      toReference,
      withSuffix(module, cast, `${cast.operator === "as?" ? "?." : "."}${clone.name}()`),
      ...clone.edits,
    ],
    remedy,
    unsafe,
  };
}

function addClone({ module, analysis }: RuleContext, site: Expression, struct: Composite): AddedFunction {
  const access = narrowestAccess(module, site, struct);
  return addFunction(analysis, struct, "clone", (name) => [
    `access(${access === "self" ? "contract" : access === "account" ? "all" : access}) view fun ${name}(): ${struct.name} {`,
    "\treturn self",
    "}",
  ]);
}

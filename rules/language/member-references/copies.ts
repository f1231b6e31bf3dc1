/** Copies a value that 1.x reads as a reference. */
import { perModule } from "../../../src/analysis/memo.js";
import { callsWithin, nodesWithin, writesWithin } from "../../../src/analysis/local/within.js";
import { ordered, replace, wrap, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { knownEntitlement } from "../../../src/semantics/known.js";
import type { Composite } from "../../../src/semantics/model.js";
import * as types from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import {
  assertedValueOf,
  isAlwaysEvaluated,
  isWithin,
  statementOf,
  withAssertions,
} from "../../../src/syntax/queries.js";
import type { Expression, Span } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { copyAccessorFix, narrowestAccess } from "../../support/access/accessors.js";
import { addFunction, type AddedFunction } from "../../support/edits/added-functions.js";
import { asOperand, isOperand, withSuffix } from "../../support/edits/expressions.js";
import { replaceWithLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";
import { mapInPlaceFix, ownPlaceFix } from "./originals.js";

export type CopyFix = Pick<Fix, "edits" | "needs" | "unsafe"> & { readonly remedy: string };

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
export function isOnlyLookedInto({ module, analysis }: RuleContext, node: Expression): boolean {
  const { parent } = node;
  const isTaken = (parent?.kind === "variable" && !parent.type) || parent?.kind === "for";
  const variable = isTaken ? module.facts.variableAt(parent) : undefined;
  const routine = variable?.routine;
  if (!variable || !routine || !parent || types.underlying(variable.type).kind !== "composite") return false;
  const isPlainRead = (use: Expression): boolean => {
    const read = withAssertions(use).parent;
    const isField =
      read?.kind === "member" &&
      module.memberAt(read)?.node.kind === "field" &&
      !analysis.guards.guardOf(module.memberAt(read)!);
    return (
      isField &&
      types.unwrapped(module.typeOf(read)).kind === "primitive" &&
      !types.hasFieldsOrElements(module.typeOf(read))
    );
  };
  const span = { start: node.end, end: parent.kind === "for" ? parent.end : (variable.uses.at(-1)?.end ?? node.end) };
  if (!variable.uses.every(isPlainRead) || routine.children.length > 0) return false;
  const isInLoop = nodesWithin(loopStartsIn(module), { start: span.start + 1, end: span.end - 1 }).length > 0;
  const lasting = isInLoop ? { start: span.start, end: routine.node.end } : span;
  return (
    !writesWithin(routine.writes, lasting).some(
      ({ node: write, target }) => target.kind !== "identifier" || write.kind === "swap",
    ) &&
    nodesWithin(routine.destroys, lasting).length === 0 &&
    !callsWithin(routine.calls, lasting).some((call) => analysis.effects.ofCall(module, call))
  );
}

export function copyFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module, analysis } = context;
  const inPlace = referenceCastFix(context, node) ?? mapInPlaceFix(context, node);
  if (inPlace) return inPlace;
  const core = assertedValueOf(node);
  const type = module.typeOf(core);
  const value = types.underlying(type);
  let operand = core;
  while (operand !== node && operand.parent?.kind === "force") operand = operand.parent;
  const operandType = module.typeOf(operand);
  if (types.canDereference(value) && (operandType.kind !== "optional" || operandType.inner.kind !== "optional")) {
    const isReceiver = operand.parent?.kind === "member";
    return {
      edits: [ordered(wrap(module, operand, isReceiver ? "(*" : "*", isReceiver ? ")" : ""), 2)],
      remedy: "write `*` before it",
    };
  }
  const accessor = copyAccessorFix(context, core);
  if (accessor) return { ...accessor, remedy: "read it through a function of the type that holds it" };
  if (value === types.anyStruct || value.kind === "intersection")
    return ownPlaceFix(context, core) ?? takeOutFix(context, core) ?? castCopyFix(context, node);
  const dot = type.kind === "optional" ? "?." : ".";
  if (value.kind === "array" && !types.hasFieldsOrElements(value.element) && value.size === undefined) {
    return { edits: [withSuffix(module, core, `${dot}concat([])`)], remedy: "copy it with `concat([])`" };
  }
  const struct = value.kind === "array" ? value.element : value;
  if (struct.kind !== "composite" || struct.known || struct.compositeKind !== "struct") return undefined;
  const clone = addClone(context, core, struct);
  const remedy = `copy it with a \`${clone.name}\` function of the struct`;
  if (struct === value) return { edits: [withSuffix(module, core, `${dot}${clone.name}()`), ...clone.edits], remedy };
  // The elements' type is spelled out, which tells a later run that references are meant.
  const speller = new Speller(module, analysis);
  const name = speller.name(struct);
  const edit = replace(
    module,
    core,
    core,
    `${dot}map(fun (element: &${name}): ${name} { return element.${clone.name}() })`,
  );
  return { edits: [edit, ...clone.edits, ...speller.imports], remedy };
}

/** A cast copied nothing, so a function called on its result worked on the original. It still does through a reference. */
function referenceCastFix(context: RuleContext, node: Expression): CopyFix | undefined {
  const { module } = context;
  const cast = node.parent?.kind === "cast" && node.parent.operator !== "as" ? node.parent : undefined;
  if (
    !cast ||
    types.compositesOf(resolveType(module, cast.type)).every(({ compositeKind }) => compositeKind === "enum")
  )
    return undefined;
  const { parent } = withAssertions(cast);
  const isCalled = parent?.kind === "member" && module.memberAt(parent)?.node.kind === "function";
  const isMereTest = parent?.kind === "variable" && !parent.type && module.facts.variableAt(parent)?.uses.length === 0;
  // A copy does as well for a test, and does not abort on nil.
  if (isMereTest && copyAccessorFix(context, assertedValueOf(node))) return undefined;
  return isCalled || isMereTest
    ? { edits: [wrap(module, cast.type, "&", "")], remedy: "cast it to a reference" }
    : undefined;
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
  const cast = node.parent?.kind === "cast" && node.parent.operator !== "as" ? node.parent : undefined;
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
  if (target.kind !== "composite" || target.known || target.compositeKind !== "struct") return undefined;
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

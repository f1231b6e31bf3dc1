/** Proves that a place, such as `self.items[id]`, holds the same value all through a stretch of code. */
import { isMutator } from "../../../src/analysis/effects/effects.js";
import { callsWithin, nodesWithin, writesWithin } from "../../../src/analysis/local/within.js";
import { perModule } from "../../../src/analysis/memo.js";
import type { Call, Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { hasFieldsOrElements, isResource, unwrapped } from "../../../src/semantics/types.js";
import { coreOf, isWithin, receiverOf, rootOf } from "../../../src/syntax/queries.js";
import type { Expression, Node, Span } from "../../../src/syntax/tree.js";
import { nodesIn, nodesOf } from "./nodes.js";

/** The variables that a place is spelled with, its root first. None if it has a call or an operator in it. */
function variablesOfPlace(module: Module, place: Expression): Variable[] | undefined {
  const variables: Variable[] = [];
  const pending = [place];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = coreOf(next);
    const referent = module.referentOf(node);
    if (node.kind === "index") pending.push(node.index, node.object);
    else if (node.kind === "member") pending.push(node.object);
    else if (referent?.kind === "variable") variables.push(referent);
    else if (referent?.kind !== "composite" && !isConstant(node)) return undefined;
  }
  return variables;
}

function isConstant(node: Expression): boolean {
  return (
    node.kind === "literal" || node.kind === "path" || (node.kind === "string" && node.interpolations.length === 0)
  );
}

/** Variables that can change without being named on the spot: through a reference, or in a closure. */
const sharedIn = perModule((module) => {
  const lent = module.facts.references.flatMap(({ operand }) => nodesIn(module, "identifier", operand));
  const shared = new Set(lent.map((node) => module.referentOf(node)));
  for (const variable of module.facts.variables) {
    const users = variable.uses.map((use) => module.routineOf(use));
    // `prepare` and `execute` share a transaction's parameters, but never run at the same time.
    if (users.some((routine) => routine !== variable.routine && routine?.parent)) shared.add(variable);
  }
  return shared;
});

/** A variable that only changes where its own function names it. A struct's function could give away `&self`. */
function isPrivate(module: Module, variable: Variable): boolean {
  const type = unwrapped(variable.type);
  const isPlain = type.kind === "array" || type.kind === "dictionary" || !hasFieldsOrElements(type);
  if (variable.role === "self" || !variable.routine || !isPlain || type.kind === "unknown") return false;
  return isFixedValue(variable) || !sharedIn(module).has(variable);
}

function isFixedValue({ node, type }: Variable): boolean {
  return !hasFieldsOrElements(type) && (node.kind !== "variable" || node.keyword.text === "let");
}

/** `x`, or `x[i]` where `x` holds the elements itself and they have no parts that others could reach. */
function isPrivatePlace(module: Module, place: Expression, variables: readonly Variable[]): boolean {
  const node = coreOf(place);
  const holder = node.kind === "index" ? coreOf(node.object) : node;
  if (holder.kind !== "identifier" || variables.length === 0) return false;
  if (node.kind === "index") {
    const isOwnElement =
      unwrapped(module.typeOf(holder)).kind !== "reference" && !hasFieldsOrElements(module.typeOf(node));
    if (!isOwnElement || !["identifier", "literal", "string"].includes(node.index.kind)) return false;
  }
  return variables.every((variable) => isPrivate(module, variable));
}

/** The variable in `x = …`, `x[i] = …` or `x.append(…)`, if nothing else can change by it. */
function onlyChanged(module: Module, target: Expression, isRebound: boolean): Variable | undefined {
  const variable = module.referentOf(target);
  if (variable?.kind !== "variable" || !variable.routine || isResource(variable.type)) return undefined;
  return isRebound || (isPrivate(module, variable) && variable.type.kind !== "reference") ? variable : undefined;
}

interface Change {
  readonly node: Span;
  /** The place that is written to, or whose function is called. */
  readonly subject: Expression | undefined;
  readonly only: Variable | undefined;
}

function changeBy(module: Module, { node, callee, signature }: Call): Change[] {
  if (signature?.isView || module.knownCallee(node) === "log") return [];
  const subject = receiverOf(node);
  const isOnContainer = subject && callee?.kind === "member" && isMutator(callee);
  return [{ node, subject, only: isOnContainer ? onlyChanged(module, subject, false) : undefined }];
}

/** Whatever leaves its place invalidates the references into it. */
const movesIn = perModule((module): Node[] => [
  ...nodesOf(module, "destroy"),
  ...nodesOf(module, "remove"),
  ...nodesOf(module, "attach"),
  ...nodesOf(module, "unary").filter(({ operator }) => operator === "<-"),
  ...[...nodesOf(module, "variable"), ...nodesOf(module, "assignment")].filter(({ transfer }) => transfer.text !== "="),
]);

/** What may change something and is complete within the span. A `view` call cannot. */
function changesWithin(module: Module, span: Span): Change[] {
  const writes = writesWithin(module.facts.writes, span).map(({ node, target }): Change => {
    const only = onlyChanged(module, target.kind === "index" ? target.object : target, target.kind === "identifier");
    return { node, subject: target, only };
  });
  return [
    ...writes.filter(({ node }) => isWithin(node, span)),
    ...callsWithin(module.facts.calls, span).flatMap((call) => changeBy(module, call)),
    ...nodesWithin(movesIn(module), span).map((node) => ({ node, subject: undefined, only: undefined })),
  ];
}

/** Whether all that changes within the span is local variables that have nothing to do with the place. */
export function isUndisturbed(module: Module, place: Expression, span: Span): boolean {
  const variables = variablesOfPlace(module, place);
  return variables !== undefined && changesWithin(module, span).every(({ only }) => only && !variables.includes(only));
}

/** Whether the place keeps its value, or its keys, within the span. A struct among its elements may still change. */
export function staysTheSame(module: Module, place: Expression, span: Span): boolean {
  const variables = variablesOfPlace(module, place) ?? [];
  if (!isPrivatePlace(module, place, variables) || isResource(module.typeOf(place)))
    return isUndisturbed(module, place, span);
  return changesWithin(module, span).every(({ subject }) => {
    const root = subject && module.referentOf(rootOf(subject));
    return root?.kind !== "variable" || !variables.includes(root) || isFixedValue(root);
  });
}

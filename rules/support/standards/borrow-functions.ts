/** `borrowNFT` and its like now give nil where they aborted. */
import { removeLines } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";
import { insert, remove, replace, wrap, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { Report, RuleContext } from "../../../src/engine/rule.js";
import { routineOfMember, resultTypeOf } from "../../../src/semantics/members.js";
import type { Call, Member, Routine } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { expectsNonOptional } from "../../../src/semantics/standard-signatures.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isWithin, withAssertions, withoutParentheses, withParentheses } from "../../../src/syntax/queries.js";
import type { Conditions, Expression, FunctionDeclaration, Parameter } from "../../../src/syntax/tree.js";
import { asOperand, inPlaceOf, isOperand, withSuffix } from "../edits/expressions.js";

/** Old declarations and calls of the functions that `isMine` picks for the calling rule. */
export function* oldBorrowFunctions(context: RuleContext, isMine: (member: Member) => boolean): Iterable<Report> {
  const { module } = context;
  for (const member of module.members) {
    const { node } = member;
    if (!isMine(member) || !becomesOptional(member)) continue;
    const label = member.name === "borrowNFT" ? " and takes no label" : "";
    yield {
      at: node.name,
      message: `The standard's \`${member.name}\` now returns an optional${label}.`,
      fix: declarationFix(member),
    };
  }
  for (const call of module.facts.calls) {
    const { node, callee } = call;
    if (
      callee?.kind !== "member" ||
      node.callee.kind !== "member" ||
      !isMine(callee) ||
      !expectsNonOptional(module, node, callee)
    )
      continue;
    yield {
      at: node.callee.name,
      message: `\`${callee.name}\` now returns nil where it aborted: unwrap its result.`,
      fix: callFix(context, call, callee),
    };
  }
}

function becomesOptional(member: Member): boolean {
  const { module, node } = member;
  if (node.kind !== "function" || !node.returnType) return false;
  return resolveType(module, node.returnType).kind === "reference" && resultTypeOf(member).kind === "optional";
}

function declarationFix(member: Member): Fix | undefined {
  const { module, node } = member;
  const routine = routineOfMember(member);
  const [parameter] = node.kind === "function" ? node.parameters.items : [];
  if (node.kind !== "function" || !node.returnType || !routine || !parameter) return undefined;
  const isBorrowNFT = member.name === "borrowNFT";
  const edits = [
    wrap(module, node.returnType, "", "?"),
    ...(isBorrowNFT ? borrowNFTEdits(routine, node, parameter) : []),
    ...postConditionEdits(routine),
  ];
  return { title: "Return an optional", edits, age: isBorrowNFT ? undefined : "depends" };
}

/** The id loses its label. The standard's callers now expect nil for a missing id; the project's own get a `!`. */
function borrowNFTEdits({ module, returns }: Routine, { pre, body }: FunctionDeclaration, id: Parameter): Edit[] {
  const label = id.label ? replace(module, id.label, "_") : insert(module, id.start, "_ ");
  const unforced = returns.map(({ value }) => withoutForce(module, value));
  const dropsCheck =
    pre && asksOnlyForPresence(module, pre, id) && body?.statements.length === 1 && unforced[0]?.length;
  return [label, ...unforced.flat(), ...(dropsCheck ? [removeLines(module, pre)] : [])];
}

/** `pre { self.ownedNFTs[id] != nil }` */
function asksOnlyForPresence(module: Module, { items: [check, other] }: Conditions, { name }: Parameter): boolean {
  if (check?.kind !== "condition" || other) return false;
  const tests = [`self.ownedNFTs[${name.text}]!=nil`, `self.ownedNFTs.containsKey(${name.text})`];
  return tests.includes(module.spellingOf(check.test));
}

/** `post { result.id == id }` becomes `post { result == nil || result!.id == id }`. */
function postConditionEdits(routine: Routine): Edit[] {
  const { module, node } = routine;
  const results = module.facts.variables.find((it) => it.role === "result" && it.routine === routine)?.uses ?? [];
  const certain = results.filter(({ parent }) => parent?.kind === "member" && !parent.optional);
  const edits = certain.map((use) => withSuffix(module, use, "!"));
  for (const item of node.post?.items ?? []) {
    if (item.kind !== "condition" || !certain.some((use) => isWithin(use, item.test))) continue;
    edits.push(
      item.test.kind === "conditional"
        ? wrap(module, item.test, "result == nil || (", ")")
        : wrap(module, item.test, "result == nil || ", ""),
    );
  }
  return edits;
}

/** `(&self.ownedNFTs[id] as &T?)!` and `self.shards[n]?.borrowNFT(id: id)!` can give their nil now. */
function withoutForce(module: Module, value: Expression | undefined): Edit[] {
  if (value?.kind !== "force") return [];
  const inner = withoutParentheses(value.operand);
  if (inner.kind === "call" && module.memberAt(inner.callee)?.name === "borrowNFT")
    return [remove(module, { start: value.end - 1, end: value.end })];
  if (inner.kind !== "cast" || inner.operand.kind !== "reference" || module.typeOf(inner).kind !== "optional")
    return [];
  return [
    remove(module, { start: value.start, end: inner.start }),
    remove(module, { start: inner.end, end: value.end }),
  ];
}

/** `return self.inner.borrowNFT(id: id)`, in a `borrowNFT` whose own callers unwrap the result. */
function isForwarded({ node, routine }: Call): boolean {
  const forwarder = node.parent?.kind === "return" ? routine?.member : undefined;
  return forwarder?.name === "borrowNFT" && becomesOptional(forwarder);
}

function callFix({ module, analysis }: RuleContext, oldCall: Call, callee: Member): Fix {
  const { node } = oldCall;
  const [argument] = node.arguments;
  const isLabelled = callee.name === "borrowNFT" && argument?.label !== undefined;
  const label = isLabelled ? [remove(module, { start: argument.start, end: argument.value.start })] : [];
  const base = { title: "Unwrap the result", age: isLabelled ? undefined : ("depends" as const) };
  const { callee: member } = node;
  if (member.kind !== "member" || !member.optional || module.typeOf(member.object).kind !== "optional") {
    const takesNil = node.parent?.kind === "force" || (isLabelled && isForwarded(oldCall));
    return { ...base, edits: takesNil ? label : [...label, withSuffix(module, node, "!")] };
  }
  const isAsserted = withoutParentheses(withAssertions(node)) !== node;
  if (isAsserted || analysis.effects.ofExpression(module, member.object)) {
    const unsafe = isAsserted ? undefined : "A missing id now gives nil, where it aborted.";
    return { ...base, unsafe, edits: [...label, replace(module, node, ...inPlaceOf(node, node, " ?? nil"))] };
  }
  const receiver = asOperand(member.object);
  const call = [...receiver, `!.${callee.name}(`, ...(argument ? [isLabelled ? argument.value : argument] : []), ")!"];
  const choice = [...receiver, " == nil ? nil : ", ...call];
  if (!isOperand(withParentheses(node)))
    return { ...base, edits: [replace(module, node, ...inPlaceOf(node, ...choice))] };
  // Without the cast, the runtime does not wrap the chosen reference in an optional.
  const speller = new Speller(module, analysis);
  return {
    ...base,
    edits: [replace(module, node, "((", ...choice, `) as ${speller.type(module.typeOf(node))})`), ...speller.imports],
  };
}

/** `borrowNFT` and its like now give nil where they aborted. */
import { removeLines } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";
import { insert, remove, replace, wrap, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { routineOfMember, yieldOf } from "../../../src/semantics/members.js";
import type { Call, Member } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { expectsCertainLoan } from "../../../src/semantics/standard-signatures.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isWithin, withAssertions, withoutParentheses, withParentheses } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { asOperand, inPlaceOf, isOperand, withSuffix } from "../edits/expressions.js";

/** `isMine` picks the functions by their name or their qualified one. */
export function reportLenders(context: RuleContext, isMine: (member: Member) => boolean): void {
  const { module, report } = context;
  for (const member of module.members) {
    const { node } = member;
    if (!isMine(member) || node.kind !== "function" || !node.returnType) continue;
    if (resolveType(module, node.returnType).kind !== "reference" || yieldOf(member).kind !== "optional") continue;
    const label = member.name === "borrowNFT" ? " and takes no label" : "";
    report({
      at: node.name,
      message: `The standard's \`${member.name}\` now returns an optional${label}.`,
      fix: declarationFix(member),
    });
  }
  for (const call of module.facts.calls) {
    const { node, callee } = call;
    if (
      callee?.kind !== "member" ||
      node.callee.kind !== "member" ||
      !isMine(callee) ||
      !expectsCertainLoan(module, node, callee)
    )
      continue;
    report({
      at: node.callee.name,
      message: `\`${callee.name}\` now returns nil where it aborted: unwrap its result.`,
      fix: callFix(context, call, callee),
    });
  }
}

function declarationFix(member: Member): Fix | undefined {
  const { module, node } = member;
  const routine = routineOfMember(member);
  const [parameter] = node.kind === "function" ? node.parameters.items : [];
  if (node.kind !== "function" || !node.returnType || !routine || !parameter) return undefined;
  const edits = [wrap(module, node.returnType, "", "?")];
  if (member.name === "borrowNFT") {
    edits.push(parameter.label ? replace(module, parameter.label, "_") : insert(module, parameter.start, "_ "));
    const unforced = routine.returns.map(({ value }) => withoutForce(module, value));
    edits.push(...unforced.flat());
    // The standard's callers now expect nil for a missing id; the project's own get a `!`.
    const [check, other] = node.pre?.items ?? [];
    const test = check?.kind === "condition" && !other ? module.spellingOf(check.test) : "";
    const isPresence = [
      `self.ownedNFTs[${parameter.name.text}]!=nil`,
      `self.ownedNFTs.containsKey(${parameter.name.text})`,
    ].includes(test);
    if (node.pre && isPresence && node.body?.statements.length === 1 && unforced[0]?.length)
      edits.push(removeLines(module, node.pre));
  }
  const results = module.facts.variables.find((it) => it.role === "result" && it.routine === routine)?.uses ?? [];
  const certain = results.filter(({ parent }) => parent?.kind === "member" && !parent.optional);
  edits.push(...certain.map((use) => withSuffix(module, use, "!")));
  for (const item of node.post?.items ?? []) {
    if (item.kind !== "condition" || !certain.some((use) => isWithin(use, item.test))) continue;
    edits.push(
      item.test.kind === "conditional"
        ? wrap(module, item.test, "result == nil || (", ")")
        : wrap(module, item.test, "result == nil || ", ""),
    );
  }
  return { title: "Return an optional", edits, age: member.name === "borrowNFT" ? undefined : "depends" };
}

/** `(&self.ownedNFTs[id] as &T?)!` can give its nil now. */
function withoutForce(module: Module, value: Expression | undefined): Edit[] {
  if (value?.kind !== "force") return [];
  const inner = withoutParentheses(value.operand);
  if (inner.kind !== "cast" || inner.operand.kind !== "reference" || module.typeOf(inner).kind !== "optional")
    return [];
  return [
    remove(module, { start: value.start, end: inner.start }),
    remove(module, { start: inner.end, end: value.end }),
  ];
}

function callFix({ module, analysis }: RuleContext, { node }: Call, callee: Member): Fix {
  const [argument] = node.arguments;
  const isLabelled = callee.name === "borrowNFT" && argument?.label !== undefined;
  const label = isLabelled ? [remove(module, { start: argument.start, end: argument.value.start })] : [];
  const base = { title: "Unwrap the result", age: isLabelled ? undefined : ("depends" as const) };
  const { callee: member } = node;
  if (member.kind !== "member" || !member.optional || module.typeOf(member.object).kind !== "optional") {
    return { ...base, edits: node.parent?.kind === "force" ? label : [...label, withSuffix(module, node, "!")] };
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

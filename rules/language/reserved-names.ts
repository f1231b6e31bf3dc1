import { replace } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { isLanguageName } from "../../src/semantics/known.js";
import { visibilityOf } from "../../src/semantics/members.js";
import type { Composite, Member, Variable } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isHardKeyword } from "../../src/syntax/keywords.js";
import { statementOf } from "../../src/syntax/queries.js";
import type { Name, Parameter } from "../../src/syntax/tree.js";
import {
  labelOf,
  relativesOf,
  renameLabel,
  renameMember,
  renameType,
  renameVariable,
  type Renaming,
} from "../support/edits/renaming.js";

const newValues = new Set([
  "Account",
  "Fix128",
  "UFix128",
  "InclusiveRange",
  "InclusiveRangeType",
  "IntersectionType",
  "revertibleRandom",
  "StringBuilder",
  "getTransactionIndex",
]);
const newTypes = new Set(["HashableStruct", "FixedSizeUnsignedInteger", "StructStringer"]);

export default {
  name: "reserved-names",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A keyword or a new built-in name is used as a name",
  explanation: `Cadence 1.0 refuses keywords such as \`event\`, \`default\` and \`for\` as the names of variables, functions, types,
parameters and labels. Its new built-in types, \`Account\`, \`Storage\` and \`Keys\` among them, cannot be declared again,
and only a resource may have an event called \`ResourceDestroyed\`. Fields, enum cases and loop variables keep their names.

The fix appends an underscore to the declaration and to every use of it in the project. It is unsafe where code or
clients outside the project can know the name. A contract is not renamed: its name is also in its file name and in
flow.json.`,
  bad: `access(all) fun main(): String {
    let event = "gala"
    return event
}
`,
  good: `access(all) fun main(): String {
    let event_ = "gala"
    return event_
}
`,
  check(context) {
    const { module } = context;
    for (const variable of module.facts.variables) checkVariable(context, variable);
    for (const member of module.members) checkMember(context, member);
    for (const composite of module.composites) checkType(context, composite);
  },
} satisfies CadenceRule;

function reportName(
  { report }: RuleContext,
  at: Name,
  { name, edits }: Renaming,
  unsafe?: string,
  provides?: object,
): void {
  report({
    at,
    message: `${objectionTo(at.text)} Rename it to \`${name}\`, here and wherever it is used.`,
    fix: { title: `Rename \`${at.text}\` to \`${name}\``, edits, unsafe, provides },
  });
}

function objectionTo(name: string): string {
  if (name === "ResourceDestroyed")
    return "Since Cadence 1.0, `ResourceDestroyed` names the event that a resource emits when it is destroyed.";
  return isHardKeyword(name)
    ? `Since Cadence 1.0, the keyword \`${name}\` cannot be a name.`
    : `\`${name}\` is a built-in name since Cadence 1.0.`;
}

function isReservedValue(name: string): boolean {
  return isHardKeyword(name) || newValues.has(name);
}

function isReservedType(name: string): boolean {
  return isReservedValue(name) || newTypes.has(name) || isLanguageName(name);
}

/** Whether callers write the parameter's label. */
function isLabelled(module: Module, { parent }: Parameter): boolean {
  if (parent?.kind !== "function") return false;
  return (
    parent.role === "init" ||
    (parent.role === "fun" && !(parent.name.text === "main" && !parent.parent && !module.contract))
  );
}

function checkVariable(context: RuleContext, variable: Variable): void {
  const { module, analysis } = context;
  const { name, role, node, uses } = variable;
  if (role === "local" && node.kind === "function") {
    checkLabels(
      context,
      node.parameters.items,
      (i) => renameLabel(analysis, module, variable, i),
      () => undefined,
    );
  }
  if (role === "local" ? !isReservedValue(name.text) : !isHardKeyword(name.text)) return;
  // A loop variable may be a keyword, but a statement cannot start with one of the new ones.
  if (
    role === "loop" &&
    !(/^(guard|entitlement|attachment)$/.test(name.text) && uses.some((use) => statementOf(use)?.start === use.start))
  )
    return;
  if (node.kind === "parameter" && !node.label && isLabelled(module, node)) return;
  reportName(context, name, renameVariable(module, variable));
}

function checkLabels(
  context: RuleContext,
  parameters: readonly Parameter[],
  rename: (index: number) => Renaming,
  risk: () => string | undefined,
): void {
  parameters.forEach((parameter, index) => {
    const label = labelOf(parameter);
    const isLabel =
      parameter.label !== undefined || parameter.parent?.kind === "event" || isLabelled(context.module, parameter);
    if (isHardKeyword(label.text) && isLabel) reportName(context, label, rename(index), risk());
  });
}

function checkMember(context: RuleContext, member: Member): void {
  const { module, analysis } = context;
  const { node, name, owner } = member;
  if (node.kind !== "function" && node.kind !== "event") return;
  const risk = (): string | undefined => {
    if (node.kind === "event") return "Clients that listen for the event must use the new name.";
    const isPublic = (it: Member): boolean =>
      it.module.contract !== undefined && !["self", "contract"].includes(visibilityOf(it.node));
    return relativesOf(analysis, member).some(isPublic)
      ? "Callers outside this project must use the new name."
      : undefined;
  };
  checkLabels(context, node.parameters.items, (i) => renameLabel(analysis, module, member, i), risk);
  if (node.kind === "function") {
    const isReserved = node.role === "fun" && (owner ? isHardKeyword(name) : isReservedValue(name));
    if (isReserved) reportName(context, node.name, renameMember(analysis, member), risk());
    return;
  }
  for (const { label, name: field } of node.parameters.items) {
    if (!label || !isHardKeyword(field.text)) continue;
    reportName(context, field, { name: `${field.text}_`, edits: [replace(module, field, `${field.text}_`)] }, risk());
  }
  const isMisplaced =
    name === "ResourceDestroyed" && owner?.compositeKind !== "resource" && owner?.compositeKind !== "attachment";
  if (isMisplaced || isReservedType(name)) reportName(context, node.name, renameMember(analysis, member), risk());
}

function checkType(context: RuleContext, composite: Composite): void {
  const { node, name, container } = composite;
  if (node.kind !== "composite" || !(isReservedType(name) || (name === "ResourceDestroyed" && container))) return;
  if (composite.compositeKind === "contract") {
    context.report({
      at: node.name,
      message: `${objectionTo(name)} Rename the contract here, in its imports and in flow.json.`,
    });
    return;
  }
  const risk =
    container && "The type gets a new identifier: code and clients outside this project must use the new name.";
  reportName(context, node.name, renameType(context.analysis, composite, node.name), risk, composite);
}

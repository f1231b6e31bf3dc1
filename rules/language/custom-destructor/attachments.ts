/** An attachment cannot be `Burnable`, so whatever removes it, or destroys its base, calls its callback. */
import { attachmentsFor, attachmentsIn } from "../../../src/analysis/effects/destructors.js";
import { replace, wrap, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { baseTypeOf } from "../../../src/semantics/authorizations.js";
import { conformsToKnown } from "../../../src/semantics/conformances.js";
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isSameType, isSubtype } from "../../../src/semantics/subtyping.js";
import { compositesOf, unknown } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isWithin } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { addFunction } from "../../support/edits/added-functions.js";
import { conformanceEdit } from "../../support/edits/conformances.js";
import { appendMember, indented, insertBefore } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

/** The first statements of a base's callback: attachments were destroyed before their base. */
export function attachmentCallbacksOf({ analysis }: RuleContext, base: Composite): string[] {
  return attachmentsFor(base)
    .filter((it) => analysis.destructors.hasCallback(it))
    .map(({ name }) => `self[${name}]?.burnCallback()`);
}

/** Gives a callback to the bases that have no destructor to make one from. */
export function baseEdits(context: RuleContext, speller: Speller, attachment: Composite): Edit[] {
  return attachment.module.composites
    .filter((it) => !it.destructor && !it.members.has("burnCallback") && attachmentsFor(it).includes(attachment))
    .flatMap((base) => {
      const emptying = conformsToKnown(base, "FungibleToken.Vault") ? ["self.balance = 0.0"] : [];
      const statements = indented([...attachmentCallbacksOf(context, base), ...emptying]);
      const callback = appendMember(base, ["access(contract) fun burnCallback() {", ...statements, "}"]);
      if (conformsToKnown(base, "Burner.Burnable")) return [callback];
      return [callback, conformanceEdit(base, `${speller.known("Burner")}.Burnable`)];
    });
}

/** `remove A from base`, and `destroy base` where the base has no callback that knows of `A`. */
export function reportAttachmentEnds(context: RuleContext): void {
  const { module, analysis } = context;
  const attachments = [module, ...module.imports.flatMap(({ target }) => target ?? [])]
    .flatMap(attachmentsIn)
    .filter((it) => analysis.destructors.hasCallback(it));
  for (const declaration of attachments.length > 0 ? module.tree.declarations : []) {
    walk(declaration, (node) => {
      if (node.kind === "remove") {
        const attachment = attachments.find((it) => it === resolveType(module, node.attachment));
        if (attachment) reportEnd(context, attachment, node, node.from);
      } else if (node.kind === "expressionStatement" && node.expression.kind === "destroy") {
        const { operand } = node.expression;
        for (const it of attachments) if (isForeignBase(module, it, operand)) reportEnd(context, it, node, operand);
      }
    });
  }
}

function isForeignBase(module: Module, attachment: Composite, value: Tree.Expression): boolean {
  const type = module.typeOf(value);
  const [base] = compositesOf(type);
  const isInDestructor =
    module.routineOf(value)?.member === module.containerOf(value)?.destructor && value.kind === "member";
  return (
    base !== undefined &&
    base.module !== attachment.module &&
    !isInDestructor &&
    isSubtype(type, baseTypeOf(attachment) ?? unknown)
  );
}

function reportEnd(
  context: RuleContext,
  attachment: Composite,
  statement: Tree.Statement,
  base: Tree.Expression,
): void {
  const { module, report } = context;
  if (isHandled(module, attachment, statement, base)) return;
  const edits =
    attachment.module === module
      ? callDirectly(context, attachment, statement, base)
      : callThroughContract(context, attachment, statement, base);
  const needs = attachment.destructor
    ? [
        {
          key: attachment,
          module: attachment.module,
          description: "the fix that turns the destructor into `burnCallback`",
        },
      ]
    : [];
  const fix: Fix | undefined = edits && { title: "Run the attachment's callback", edits, needs, age: "depends" };
  report({
    at: statement,
    message: `This no longer runs what the destructor of \`${attachment.name}\` did: have its contract call \`burnCallback\` first.`,
    isWarning: !fix,
    dependsOnAge: true,
    fix,
  });
}

/** An earlier run has called the callback, or the contract's function that does. */
function isHandled(module: Module, attachment: Composite, statement: Tree.Statement, base: Tree.Expression): boolean {
  const callback = attachment.members.get("burnCallback");
  const calls = callback ? (module.routineOf(statement)?.calls ?? []) : [];
  return (
    calls.some(({ node, callee }) => callee === callback && node.end <= statement.start) ||
    (callback !== undefined &&
      base.kind !== "identifier" &&
      module.facts.calls.some(
        ({ node, callee }) => isWithin(node, base) && callee?.kind === "member" && callee.module === attachment.module,
      ))
  );
}

function callDirectly(
  { module, analysis }: RuleContext,
  { name }: Composite,
  statement: Tree.Statement,
  base: Tree.Expression,
): Edit[] | undefined {
  const isPlace =
    base.kind !== "call" &&
    base.kind !== "create" &&
    base.kind !== "attach" &&
    !analysis.effects.ofExpression(module, base);
  return isPlace ? [insertBefore(module, statement, [[base, `[${name}]?.burnCallback()`]])] : undefined;
}

/** A public callback could be called again and again. A function that takes the base lets only its owner end it, and once. */
function callThroughContract(
  context: RuleContext,
  attachment: Composite,
  statement: Tree.Statement,
  base: Tree.Expression,
): Edit[] | undefined {
  const { module, analysis } = context;
  const { container: contract, name } = attachment;
  const wanted = baseTypeOf(attachment);
  if (!contract || !wanted) return undefined;
  const inContract = new Speller(attachment.module, analysis);
  const type = inContract.annotation(wanted);
  const added = addFunction(analysis, contract, `remove${name}`, (it) => [
    `access(all) fun ${it}(from holder: ${type}): ${type} {`,
    `\tholder[${name}]?.burnCallback()`,
    `\tremove ${name} from holder`,
    "\treturn <-holder",
    "}",
  ]);
  const speller = new Speller(module, analysis);
  const own = module.typeOf(base);
  const start = `${speller.name(contract)}.${added.name}(from: <-`;
  const end = isSameType(own, wanted) ? ")" : `) as! ${speller.annotation(own)}`;
  const edits = statement.kind === "remove" ? rebind(module, statement, start, end) : [wrap(module, base, start, ")")];
  return edits && [...edits, ...added.edits, ...speller.imports];
}

/** The base comes back under a new name, which works where its variable belongs to the same block. */
function rebind(module: Module, statement: Tree.RemoveStatement, start: string, end: string): Edit[] | undefined {
  const variable = module.referentOf(statement.from);
  if (variable?.kind !== "variable" || variable.node.kind !== "variable" || variable.node.parent !== statement.parent)
    return undefined;
  const later = variable.uses.filter((use) => use.start >= statement.end);
  const isRemovedFrom = (use: Tree.Expression): boolean => use !== statement.from && use.parent?.kind === "remove";
  if (variable.uses.some(isRemovedFrom)) return undefined;
  const name = freshLocal(module, statement, variable.name.text);
  return [
    replace(module, statement, `${variable.node.keyword.text} ${name} <- ${start}${variable.name.text}${end}`),
    ...later.map((use) => replace(module, use, name)),
  ];
}

/** A token contract's `createEmpty…` now takes the type to create. */
import { insert, replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { Report, RuleContext } from "../../../src/engine/rule.js";
import { typeOfMember } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isFactory } from "../../../src/semantics/standard-signatures.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { CallExpression, MemberExpression } from "../../../src/syntax/tree.js";
import { asOperand } from "../edits/expressions.js";
import { freshLocal } from "../edits/names.js";
import { Speller } from "../edits/spelling.js";

interface Factory {
  readonly known: string;
  readonly label: string;
  readonly typeName: string;
}

/** Declarations and calls without the type, such as `createEmptyVault()`. */
export function* oldFactories(context: RuleContext, { known, label, typeName }: Factory): Iterable<Report> {
  const { module, analysis } = context;
  const isStandard = (member: Member): boolean =>
    known.endsWith(`.${member.name}`) &&
    isFactory(member) &&
    (member.known
      ? typeName === "Vault" || member.known === known
      : analysis.hierarchy.familyOf(member).some((it) => it.known === known));
  for (const member of module.contract?.members.values() ?? []) {
    const { node } = member;
    if (node.kind !== "function" || node.parameters.items.length > 0 || !isStandard(member)) continue;
    const name = freshLocal(module, node, label);
    const edits = [replace(module, node.parameters, `(${label}${name === label ? "" : ` ${name}`}: Type)`)];
    yield {
      at: node.name,
      message: `The standard's \`${member.name}\` now takes \`${label}: Type\`.`,
      fix: { title: "Add the parameter", edits },
    };
  }
  for (const { node, member } of module.facts.uses) {
    const call = isStandard(member) ? callOf(node) : undefined;
    if (!call || call.arguments.length > 0 || typeOfMember(member).kind !== "function") continue;
    const type = createdTypeOf(module, node, member, typeName);
    const edits = [
      replace(module, { start: call.argumentsStart, end: call.end }, `(${label}: `, ...type, ")"),
      ...annotation(context, member, call),
    ];
    yield {
      at: node.name,
      message: `\`${member.name}\` now takes the type to create, as \`${label}:\`.`,
      fix: { title: "Pass the type", edits },
    };
  }
}

/** FlowToken's function gave any vault, and now gives its own kind. A variable that takes other vaults later must say so. */
function annotation({ module, analysis }: RuleContext, factory: Member, { parent }: CallExpression): Edit[] {
  if (factory.known !== "FlowToken.createEmptyVault" || parent?.kind !== "variable" || parent.type) return [];
  const variable = module.facts.variableAt(parent);
  if (!variable?.routine?.writes.some(({ target }) => module.referentOf(target) === variable)) return [];
  const speller = new Speller(module, analysis);
  return [insert(module, parent.name.end, `: @{${speller.known("FungibleToken")}.Vault}`), ...speller.imports];
}

/** The new argument: `Type<@Token.Vault>()`. */
function createdTypeOf(module: Module, node: MemberExpression, { owner: contract }: Member, typeName: string): Part[] {
  const local =
    contract?.module === module
      ? contract.name
      : module.imports.find(({ target }) => target === contract?.module)?.localName;
  const isNamed = contract?.isInterface === false && local !== undefined && contract.nested.has(typeName);
  // A contract that is only known at run time is asked for its identifier, to which `.Vault` or `.NFT` is added.
  return isNamed
    ? [`Type<@${local}.${typeName}>()`]
    : [
        "CompositeType(",
        ...asOperand(node.object),
        `${node.optional ? "!" : ""}.getType().identifier.concat(".${typeName}"))!`,
      ];
}

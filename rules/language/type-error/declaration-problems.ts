/** Errors about conformance and access that no rule has a fix for. */
import { isInContractOf } from "../../../src/analysis/checks/calls.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { accountFolderOf } from "../../../src/project/imports.js";
import { ancestryOf, requirementsOf } from "../../../src/semantics/conformances.js";
import {
  hasImplementation,
  mayHideMembers,
  qualifiedNameOf,
  typeOfMember,
  visibilityOf,
} from "../../../src/semantics/members.js";
import type { Composite, Member, MemberUse, Problem } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isFactory } from "../../../src/semantics/standard-signatures.js";
import { implementsSignature, isSameType } from "../../../src/semantics/subtyping.js";
import { compositesOf, underlying } from "../../../src/semantics/types.js";
import { missingMembersOf } from "../../support/standards/standard-conformance.js";

export function conformanceProblemsOf({ module }: RuleContext): Problem[] {
  const problems: Problem[] = [];
  for (const composite of module.composites) {
    if (composite.node.kind !== "composite" || mayHideMembers(composite)) continue;
    const at = composite.node.name;
    for (const missing of missingMembersOf(composite))
      problems.push({ at, message: `\`${composite.name}\` lacks \`${qualifiedNameOf(missing)}\`.` });
    for (const name of clashingDefaultsOf(composite))
      problems.push({
        at,
        message: `\`${composite.name}\` inherits two implementations of \`${name}\`: give it its own.`,
      });
    for (const member of composite.members.values()) {
      const unmet = requirementsOf(member).find((requirement) => !satisfies(member, requirement));
      if (unmet)
        problems.push({
          at: member.node.name,
          message: `\`${member.name}\` does not match \`${qualifiedNameOf(unmet)}\`.`,
        });
    }
  }
  return problems;
}

function clashingDefaultsOf(composite: Composite): string[] {
  const defaults = ancestryOf(composite).interfaces.flatMap(({ members }) =>
    [...members.values()].filter(hasImplementation),
  );
  const seen = new Set<string>();
  const repeated = defaults.filter(({ name }) => !composite.members.has(name) && seen.size === seen.add(name).size);
  return [...new Set(repeated.map(({ name }) => name))];
}

function satisfies(member: Member, requirement: Member): boolean {
  const [own, wanted] = [typeOfMember(member), typeOfMember(requirement)];
  if (own.kind !== "function" || wanted.kind !== "function" || member.node.kind !== "function")
    return isSameType(own, wanted);
  if (isFactory(member) && own.parameters.length + wanted.parameters.length === 1) return true;
  return implementsSignature(own, wanted);
}

function isInReach(module: Module, { node, member, receiver }: MemberUse): boolean {
  const visibility = visibilityOf(member.node);
  const { owner } = member;
  if (visibility === "all" || visibility === "entitled" || !owner) return true;
  // `account` is private to each contract.
  if (owner.known === "ContractMembers")
    return compositesOf(underlying(receiver)).some((it) => module.isInside(node, it));
  const [here, there] = [module, member.module].map(({ path }) => accountFolderOf(path));
  const isSameAccount = module.contract !== undefined && (here === undefined || there === undefined || here === there);
  if (visibility === "account" && (isSameAccount || member.module === module)) return true;
  if (visibility === "self" ? module.isInside(node, owner) : isInContractOf(module, node, owner)) return true;
  // A type may use what it inherits from an interface of another contract.
  return owner.isInterface && module.composites.some((it) => ancestryOf(it).interfaces.includes(owner));
}

export function accessProblemsOf({ module }: RuleContext): Problem[] {
  const problems = module.facts.uses
    .filter((use) => !isInReach(module, use))
    .map(({ node, member }): Problem => {
      const name = member.owner?.known === "ContractMembers" ? member.name : qualifiedNameOf(member);
      return {
        at: node.name,
        message: `\`${name}\` is \`access(${visibilityOf(member.node)})\`, and out of reach here.`,
      };
    });
  for (const { target } of module.facts.writes) {
    const field = target.kind === "member" ? module.memberAt(target) : undefined;
    const isInherited = field?.owner?.isInterface === true && module.containerOf(target)?.isInterface === true;
    if (target.kind !== "member" || !field?.owner || isInherited || module.isInside(target, field.owner)) continue;
    problems.push({
      at: target.name,
      message: `Only \`${field.owner.qualifiedName}\` can assign to \`${field.name}\`: give it a function that does.`,
    });
  }
  return problems;
}

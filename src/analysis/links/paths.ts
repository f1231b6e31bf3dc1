/** Follows a path through constants, so that two spellings of one path are seen to be the same. */
import { append } from "../../semantics/facts.js";
import { routineOfMember } from "../../semantics/members.js";
import type { Member, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { unwrapped } from "../../semantics/types.js";
import { assertedValueOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import { perModule } from "../memo.js";

export type Domain = "storage" | "public" | "private";

export interface PathValue {
  /** None where it is only known at run time. */
  readonly domain: Domain | undefined;
  /** Equal for equal paths: the literal where it is known, else the field or variable that holds the path. */
  readonly key: string | Member | Variable | undefined;
}

/** Whether it is the same path on every run. */
export function isConstant({ key }: PathValue): boolean {
  return typeof key === "string" || (key?.kind === "member" && key.owner?.compositeKind === "contract");
}

const domains = new Map<string, Domain>([
  ["StoragePath", "storage"],
  ["PublicPath", "public"],
  ["PrivatePath", "private"],
]);

const assignmentsIn = perModule((module) => {
  const byField = new Map<Member, Expression[]>();
  for (const { node, target } of module.facts.writes) {
    const member = module.memberAt(target);
    if (member && node.kind === "assignment") append(byField, member, node.value);
  }
  return byField;
});

/** The variables that their own body assigns to. */
const reassignedIn = perModule((module) => {
  const variables = new Set<Variable>();
  for (const { target, routine } of module.facts.writes) {
    const referent = module.referentOf(target);
    if (referent?.kind === "variable" && routine && referent.routine === routine) variables.add(referent);
  }
  return variables;
});

/** The one value that a field is ever given. */
function constantOf(field: Member): Expression | undefined {
  const values = assignmentsIn(field.module).get(field);
  return values?.length === 1 ? values[0] : undefined;
}

export function pathValueOf(module: Module, expression: Expression, depth = 0): PathValue {
  const node = assertedValueOf(expression);
  // A name that recovery made up must not be spelled in another file.
  if (node.kind === "path" && node.identifier === "") return { domain: node.domain as Domain, key: undefined };
  if (node.kind === "path") return { domain: node.domain as Domain, key: `/${node.domain}/${node.identifier}` };
  const type = unwrapped(module.typeOf(node));
  const domain = type.kind === "primitive" ? domains.get(type.name) : undefined;
  const follow = (from: Module, value: Expression | undefined, own: PathValue["key"]): PathValue => {
    const found = value && depth < 8 ? pathValueOf(from, value, depth + 1) : undefined;
    // A variable of another function says nothing about the path here.
    const isUsable =
      found?.key !== undefined &&
      (typeof found.key === "string" ||
        found.key.kind === "member" ||
        own === undefined ||
        typeof own === "string" ||
        own.kind === "variable");
    return { domain: domain ?? found?.domain, key: isUsable ? found.key : own };
  };
  if (node.kind === "cast") return follow(module, node.operand, undefined);
  if (node.kind === "call") {
    const callee = module.memberAt(node.callee);
    const name = node.arguments[0]?.value;
    if (domain && callee?.known && name?.kind === "string" && /^"\w+"$/.test(module.textOf(name))) {
      return { domain, key: `/${domain}/${module.textOf(name).slice(1, -1)}` };
    }
    const returns = callee && !name ? routineOfMember(callee)?.returns : undefined;
    return callee && returns?.length === 1
      ? follow(callee.module, returns[0]?.value, callee)
      : { domain, key: undefined };
  }
  const referent = module.referentOf(node);
  if (referent?.kind === "member") {
    const isShared = referent.owner?.compositeKind === "contract" || referent.owner?.compositeKind === "transaction";
    return follow(referent.module, constantOf(referent), isShared ? referent : undefined);
  }
  if (referent?.kind !== "variable") return { domain, key: undefined };
  const declaration = referent.node.kind === "variable" ? referent.node : undefined;
  const isReassigned = reassignedIn(module).has(referent);
  return isReassigned ? { domain, key: undefined } : follow(module, declaration?.value, referent);
}

/** Follows a path through constants, so that two spellings of one path are seen to be the same. */
import { routineOfMember } from "../../semantics/members.js";
import type { Member, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { unwrapped } from "../../semantics/types.js";
import { assertedValueOf } from "../../syntax/queries.js";
import type { CallExpression, Expression } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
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

/** What a path is known by, and the expression that gives its value. */
interface Source {
  readonly key: PathValue["key"];
  readonly value?: { readonly module: Module; readonly node: Expression | undefined };
}

export function pathValueOf(module: Module, expression: Expression, depth = 0): PathValue {
  const node = assertedValueOf(expression);
  // A name that recovery made up must not be spelled in another file.
  if (node.kind === "path")
    return { domain: node.domain as Domain, key: node.identifier ? `/${node.domain}/${node.identifier}` : undefined };
  const type = unwrapped(module.typeOf(node));
  const domain = type.kind === "primitive" ? domains.get(type.name) : undefined;
  const { key, value } = node.kind === "call" ? sourceOfCall(module, node, domain) : sourceOf(module, node);
  const found = value?.node && depth < 8 ? pathValueOf(value.module, value.node, depth + 1) : undefined;
  return { domain: domain ?? found?.domain, key: betterKey(found?.key, key) };
}

/** A variable of another function says nothing about the path here. */
function betterKey(found: PathValue["key"], own: PathValue["key"]): PathValue["key"] {
  const isForeign =
    typeof found === "object" && found.kind === "variable" && typeof own === "object" && own.kind === "member";
  return found === undefined || isForeign ? own : found;
}

function sourceOfCall(module: Module, node: CallExpression, domain: Domain | undefined): Source {
  const callee = module.memberAt(node.callee);
  const name = node.arguments[0]?.value;
  if (!callee) return { key: undefined };
  if (name) {
    const isLiteral = domain && callee.known && name.kind === "string" && /^"\w+"$/.test(module.textOf(name));
    return { key: isLiteral ? `/${domain}/${module.textOf(name).slice(1, -1)}` : undefined };
  }
  const [only, other] = routineOfMember(callee)?.returns ?? [];
  return only && !other ? { key: callee, value: { module: callee.module, node: only.value } } : { key: undefined };
}

function sourceOf(module: Module, node: Expression): Source {
  if (node.kind === "cast") return { key: undefined, value: { module, node: node.operand } };
  const referent = module.referentOf(node);
  if (referent?.kind === "member") {
    const isShared = referent.owner?.compositeKind === "contract" || referent.owner?.compositeKind === "transaction";
    return { key: isShared ? referent : undefined, value: { module: referent.module, node: constantOf(referent) } };
  }
  if (referent?.kind !== "variable" || reassignedIn(module).has(referent)) return { key: undefined };
  return {
    key: referent,
    value: { module, node: referent.node.kind === "variable" ? referent.node.value : undefined },
  };
}

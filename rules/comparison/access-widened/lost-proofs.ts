/** Parameters that only some could supply, and that more can now. */
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { deedsOf } from "../../../src/analysis/changes/access/deeds.js";
import { delegatesOf, type Delegate } from "../../../src/analysis/changes/access/delegates.js";
import { demandsOf, type Demand } from "../../../src/analysis/changes/access/demands.js";
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { grantedBy, satisfies } from "../../../src/analysis/changes/entitlement-sets.js";
import { shownBy } from "../../../src/analysis/exposure/path-views.js";
import { isOutward, outwardMembersOf, publicStandards } from "../../../src/analysis/exposure/restrictions.js";
import type { Evidence } from "../../../src/engine/rule.js";
import { conformsTo } from "../../../src/semantics/conformances.js";
import { hasImplementation, routineOfMember, resultTypeOf } from "../../../src/semantics/members.js";
import type { Composite, Member, ReferenceType, Variable } from "../../../src/semantics/model.js";
import { bool, compositesOf, describe, isAccount, voidType } from "../../../src/semantics/types.js";
import { withAssertions } from "../../../src/syntax/queries.js";
import { nameOn, restrictions, wayIn, type Gain } from "./phrases.js";

const IDENTITY = new Set(["owner", "address", "uuid", "id", "borrow", "check"]);

interface Supplier {
  readonly who: string;
  readonly how: string;
  readonly related: readonly Evidence[];
}

export function* lostProofs(access: Access, types: Pair<Composite>): Iterable<Gain> {
  const { after } = types;
  const initializers =
    ["struct", "attachment"].includes(after.compositeKind) && after.initializer ? [after.initializer] : [];
  for (const member of [...outwardMembersOf(after), ...initializers].filter(({ known }) => !known)) {
    const former = access.comparison.formerMember(member, after);
    const proofs = former && isOutward(former) ? demandsOf(former).filter((it) => access.isEntitled(it.reference)) : [];
    if (!former || proofs.length === 0) continue;
    for (const proof of proofs.filter((it) => reliesOn(access, member, it))) {
      const gain = gainAt(access, after, { before: former, after: member }, proof);
      if (gain) yield gain;
    }
  }
}

/** A function that only reads gives nothing for the proof, unless it is a check or makes a value that stands for it. */
function reliesOn(access: Access, member: Member, { parameter, reference }: Demand): boolean {
  if (!hasImplementation(member) && member.owner?.isInterface) return false;
  const used = parameter.uses
    .map(withAssertions)
    .map(({ parent }) => (parent?.kind === "member" ? parent.name.text : ""));
  // A whole vault may be no more than somewhere to deposit.
  if (used.length > 0 && used.every((name) => name === "deposit")) return false;
  if (restsOnGuess(access, reference)) return false;
  const asksWhose = used.some((name) => IDENTITY.has(name));
  const isCheck = [bool, voidType].includes(resultTypeOf(member)) && (asksWhose || !access.proofs.has(reference.slot));
  return isCheck || member === member.owner?.initializer || actsOrGives(access, member);
}

/** A predicate that changes nothing of its own does neither, whatever it calls in contracts that cannot be found. */
function actsOrGives(access: Access, member: Member): boolean {
  const isPredicate =
    resultTypeOf(member) === bool && deedsOf(access.comparison.after, member).every(({ kind }) => kind === "call");
  return !isPredicate && access.harmOf(member) !== undefined;
}

/** That nobody had `&{I}`, where no file shows what they had. */
function restsOnGuess({ proofs }: Access, reference: ReferenceType): boolean {
  const evidence = proofs.get(reference.slot)?.evidence ?? [];
  return (
    shownBy(reference) !== undefined && evidence.length > 0 && evidence.every(({ source }) => source === "assumed")
  );
}

function gainAt(access: Access, type: Composite, members: Pair<Member>, proof: Demand): Gain | undefined {
  const member = members.after;
  const parameter = counterpartOf(proof.parameter, members);
  const own = demandsOf(member).filter((it) => it.parameter === parameter);
  const alike = own.filter(({ reference }) => isAccount(reference) === isAccount(proof.reference));
  const strongest = alike.find(({ reference }) => access.isStillProof(reference)) ?? alike.at(-1);
  const supplier = strongest ? supplierOf(access, proof.reference, strongest.reference) : untested(proof, parameter);
  if (!parameter || !supplier || proof.reference.slot.origin !== "written") return undefined;
  const { module, node } = proof.reference.slot;
  const was = module.textOf(node).replace(/\s+/g, " ");
  return {
    member,
    module: member.module,
    at: parameter.name,
    message: `${supplier.who} can now supply \`${parameter.name.text}\` to ${nameOn(type, member)}${supplier.how}. Before, it had to be \`${was}\`, which they could not make. Ask for an entitlement that they lack.`,
    related: [{ module, at: node, message: "What it asked for." }, ...supplier.related],
  };
}

/** The test is gone, and has not moved into a function that the parameter is passed to. */
function untested({ isTest, reference }: Demand, parameter: Variable | undefined): Supplier | undefined {
  const isKept = parameter?.uses.map(withAssertions).some(({ parent }) => parent?.kind !== "member");
  return isTest && grantedBy(reference).names.length > 0 && !isKept
    ? { who: "Anyone", how: "", related: [] }
    : undefined;
}

function counterpartOf(former: Variable, members: Pair<Member>): Variable | undefined {
  const [was = [], is = []] = [members.before, members.after].map((it) => routineOfMember(it)?.parameters);
  const inPlace = was.length === is.length ? is[was.indexOf(former)] : undefined;
  return is.find(({ name }) => name.text === former.name.text) ?? inPlace;
}

function supplierOf(access: Access, former: ReferenceType, reference: ReferenceType): Supplier | undefined {
  const key = grantedBy(reference);
  if (key.names.length > 0) return isAccount(reference) ? undefined : delegateFor(access, former, reference);
  if (access.isStillProof(reference)) return undefined;
  if (isAccount(reference)) return { who: "Anyone", how: " for any account, with `getAccount`", related: [] };
  if (compositesOf(reference.target).length === 0 && compositesOf(former.target).length === 0 && !shownBy(former))
    return undefined;
  const hidden = restrictions(access.proofs.get(former.slot)?.evidence ?? []);
  const routes = access.typesBehind("after", reference).map((it) => access.strangers.after.routes.get(it));
  const route = routes.find((it) => it?.isGuess === false);
  return route
    ? { who: "Anyone", how: ` from the reference that ${route.what} gives`, related: [...hidden, ...wayIn(route)] }
    : { who: `Anyone who has a plain \`${describe(reference)}\``, how: "", related: hidden };
}

function delegateFor(access: Access, former: ReferenceType, reference: ReferenceType): Supplier | undefined {
  const { comparison } = access;
  const delegates = access.typesBehind("after", reference).flatMap((after) => {
    const before = comparison.formerType(after);
    return before && !after.known ? delegatesOf(comparison, { before, after }) : [];
  });
  const isHandedOut = (it: Delegate): boolean =>
    it.evidence !== undefined || (it.isHandedOut && it.formerKey !== undefined);
  const canSupply = ({ key }: Delegate): boolean => satisfies(key, grantedBy(reference));
  const isTightened = delegates.some((it) => isHandedOut(it) && couldSupply(access, it, former) && !canSupply(it));
  const delegate = delegates.find(
    (it) => canSupply(it) && !couldSupply(access, it, former) && (isHandedOut(it) || (it.formerKey && !isTightened)),
  );
  return (
    delegate && { who: `A delegate who held \`${delegate.held}\``, how: "", related: [delegate.evidence ?? []].flat() }
  );
}

/** An interface that strangers had tells no delegate from another. */
function couldSupply(access: Access, { formerKey, interfaces = [] }: Delegate, former: ReferenceType): boolean {
  if (formerKey) return satisfies(formerKey, grantedBy(former));
  const views = access
    .typesBehind("before", former)
    .flatMap((it) => access.comparison.before.reach.exposureOf(it)?.views ?? []);
  const had = [...interfaces, ...views.flatMap((view) => view.interfaces ?? [])];
  const isHad = (wanted: Composite): boolean =>
    publicStandards.has(wanted.known ?? "") || had.some((it) => conformsTo(it, wanted));
  return shownBy(former)?.every(isHad) ?? false;
}

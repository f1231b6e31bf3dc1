/** Those who held more than a stranger and less than the owner in the old version, and what they hold in the new one. */
import { ancestryOf, conformsTo } from "../../../semantics/conformances.js";
import { findMember } from "../../../semantics/members.js";
import type { Composite, Member, WrittenSlot } from "../../../semantics/model.js";
import { compositesOf } from "../../../semantics/types.js";
import type { Node } from "../../../syntax/tree.js";
import { append } from "../../../util/maps.js";
import { isOutward, outwardMembersOf } from "../../exposure/restrictions.js";
import type { View } from "../../exposure/views.js";
import { perComparison, type Comparison, type Pair, type Remark } from "../comparison.js";
import { grantedBy, keysTo, nameOfEntitlement, requiredBy, satisfies, spelled } from "../entitlement-sets.js";
import type { EntitlementSet } from "../entitlement-sets.js";

export interface Delegate {
  /** The old reference type: `&{Pauser}`, `auth(Pause)`. */
  readonly held: string;
  /** For a reference from before 1.0, its restriction. */
  readonly interfaces?: readonly Composite[];
  /** For a 1.x reference, its entitlements. */
  readonly formerKey?: EntitlementSet;
  readonly key: EntitlementSet;
  /** Where the old version hands it out. None where it is merely an entitlement that somebody may hold. */
  readonly evidence: Remark | undefined;
  /** It has evidence, or is a standard's `Provider`, which is made to be handed out. */
  readonly isHandedOut: boolean;
  /** Of a member of the old version. */
  couldUse(former: Member): boolean;
}

/** The qualified names of the entitlements that each version declares. */
const declared = perComparison(({ before, after }): Pair<Set<string>> => {
  const namesIn = ({ modules }: typeof before): Set<string> => {
    const nested = modules.flatMap(({ contract }) => [...(contract?.nested.values() ?? [])]);
    return new Set(nested.filter((it) => it.kind === "entitlement").map(nameOfEntitlement));
  };
  return { before: namesIn(before), after: namesIn(after) };
});

/** Nobody holds it until the new version gives it out. */
export function isNewEntitlement(comparison: Comparison, name: string): boolean {
  return declared(comparison).after.has(name) && !declared(comparison).before.has(name);
}

function isGoneEntitlement(comparison: Comparison, name: string): boolean {
  return declared(comparison).before.has(name) && !declared(comparison).after.has(name);
}

/** The entitled capability types of the old version, by the types that they name. */
const grants = perComparison(({ before }) => {
  const byType = new Map<Composite, WrittenSlot[]>();
  for (const slot of before.modules.flatMap(({ slots }) => slots))
    if (slot.granted.length > 0 && isOfCapability(slot))
      for (const type of compositesOf(slot.target)) append(byType, type, slot);
  return byType;
});

/** `Capability<auth(E) &T>` or `issue<auth(E) &T>(path)`. */
function isOfCapability({ module, node }: WrittenSlot): boolean {
  const parent: Node | undefined = node.parent;
  return parent?.kind === "instantiationType" || module.knownCallee(parent)?.endsWith("Capabilities.issue") === true;
}

const solved = perComparison(() => new Map<Composite, readonly Delegate[]>());

export function delegatesOf(comparison: Comparison, types: Pair<Composite>): readonly Delegate[] {
  const find = comparison.before.guards.isOld(types.before.module) ? byInterfaces : byEntitlements;
  const found = solved(comparison).get(types.after) ?? find(comparison, types);
  solved(comparison).set(types.after, found);
  return found;
}

function providersOf(type: Composite): Composite[] {
  return ancestryOf(type).interfaces.filter(({ known }) => known?.endsWith("FungibleToken.Provider"));
}

/** To go on working, the holder of `&T{I}` needs whatever now guards the members of `I`. */
function byInterfaces(comparison: Comparison, types: Pair<Composite>): Delegate[] {
  const { reach, guards } = comparison.before;
  const views = (reach.exposureOf(types.before)?.delegations ?? []).filter(({ isCapability }) => isCapability);
  const delegateWith = (interfaces: readonly Composite[], view?: View): Delegate => {
    const couldUse = ({ name }: Member): boolean => interfaces.some((it) => isOutward(findMember(it, name)));
    const wasPrivate = (it: Member): boolean => couldUse(it) && (guards.isHidden(it) || !reach.isReached(it));
    return {
      held: `&{${interfaces.map(({ name }) => name).join(", ")}}`,
      interfaces,
      key: keyFor(comparison, types, wasPrivate),
      evidence: view && { module: view.module, at: view.at, message: "The delegate's reference type." },
      isHandedOut: true,
      couldUse,
    };
  };
  return [
    ...views.map((view) => delegateWith(view.interfaces ?? [], view)),
    ...providersOf(types.before).map((provider) => delegateWith([provider])),
  ];
}

function byEntitlements(comparison: Comparison, types: Pair<Composite>): Delegate[] {
  const { before } = types;
  const slots = [before, ...ancestryOf(before).interfaces]
    .flatMap((type) => grants(comparison).get(type) ?? [])
    .filter(({ target }) => compositesOf(target).every((it) => conformsTo(before, it)));
  const standard = providersOf(before).flatMap(outwardMembersOf).map(requiredBy);
  const delegateWith = (formerKey: EntitlementSet, slot?: WrittenSlot): Delegate => ({
    held: `auth(${spelled(formerKey)})`,
    formerKey,
    key: renamed(comparison, types, formerKey),
    evidence: slot && { module: slot.module, at: slot.node, message: "The delegate's reference type." },
    isHandedOut: slot !== undefined || standard.some((it) => it.names.length > 0 && spelled(it) === spelled(formerKey)),
    couldUse: (former) => satisfies(formerKey, requiredBy(former)),
  });
  const guards = outwardMembersOf(before).map(requiredBy);
  const singles = guards.flatMap(({ names }) => keysTo({ names, anyOf: true }));
  const all = [
    ...slots.map((slot) => delegateWith(grantedBy({ slot }), slot)),
    ...[...singles, ...guards.flatMap(keysTo)].map((key) => delegateWith(key)),
  ];
  return all.filter(({ held, key }, i) => key.names.length > 0 && all.findIndex((it) => it.held === held) === i);
}

/** An entitlement that is gone lives on in the new ones that guard its members. */
export function renamed(comparison: Comparison, types: Pair<Composite>, key: EntitlementSet): EntitlementSet {
  const kept = key.names.filter((name) => !isGoneEntitlement(comparison, name));
  if (kept.length === key.names.length) return key;
  const needed = keyFor(comparison, types, (former) => satisfies(key, requiredBy(former)));
  return { names: [...kept, ...needed.names.filter((name) => isNewEntitlement(comparison, name))], anyOf: false };
}

/** The least with which somebody goes on using the members that they could use. */
function keyFor(
  comparison: Comparison,
  { after }: Pair<Composite>,
  couldUse: (former: Member) => boolean,
): EntitlementSet {
  const members = outwardMembersOf(after);
  const guards = members.flatMap((member) => {
    const former = comparison.formerMember(member, after);
    return former && couldUse(former) ? requiredBy(member) : [];
  });
  const names = new Set(guards.flatMap((it) => (it.anyOf ? [] : it.names)));
  const opened = (name: string): number => members.filter((it) => requiredBy(it).names.includes(name)).length;
  for (const { names: choices } of guards.filter(({ anyOf }) => anyOf)) {
    const [weakest] = choices.toSorted((a, b) => opened(a) - opened(b));
    if (weakest && !choices.some((name) => names.has(name))) names.add(weakest);
  }
  return { names: [...names], anyOf: false };
}

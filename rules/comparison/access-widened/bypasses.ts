/** New or rewritten functions that do for nothing what only the privileged, or those who paid, could do before. */
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { deedsOf, type Deed } from "../../../src/analysis/changes/access/deeds.js";
import { delegatesOf } from "../../../src/analysis/changes/access/delegates.js";
import { FormerDeeds, isOfContract } from "../../../src/analysis/changes/access/former-deeds.js";
import { isToken } from "../../../src/analysis/changes/access/strangers.js";
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { requiredBy, satisfies } from "../../../src/analysis/changes/entitlement-sets.js";
import { outwardMembersOf } from "../../../src/analysis/exposure/restrictions.js";
import { checksSignature } from "../../../src/analysis/exposure/privileges.js";
import { qualifiedNameOf, routineOfMember, resultTypeOf } from "../../../src/semantics/members.js";
import type { Composite, Member, Type } from "../../../src/semantics/model.js";
import { isResource, partsOf, someType } from "../../../src/semantics/types.js";
import { howToReach, nameOn, remedyFor, wayIn, type Gain } from "./phrases.js";

interface Caller {
  /** Starts the message. */
  readonly who: string;
  readonly how?: string;
  /** Whether a deed that strangers could not do is more than this caller could. */
  gains(deed: Deed): boolean;
}

export function* bypasses(access: Access, types: readonly Composite[]): Iterable<Gain> {
  const { after, before } = access.comparison;
  const old = new FormerDeeds(access);
  for (const type of types.filter(({ isInterface }) => !isInterface)) {
    for (const member of outwardMembersOf(type).filter(({ known, node }) => !known && node.kind === "function")) {
      const former = access.comparison.formerMember(member, type);
      const caller = callerOf(access, old, type, { before: former, after: member });
      if (!caller || access.asksForSomething("after", member)) continue;
      const done = new Set(
        former && takesTheSame(former, member) ? deedsOf(before, former).map(({ phrase }) => phrase) : [],
      );
      const deed = deedsOf(after, member).find(
        (it) => !done.has(it.phrase) && old.wasReserved(it, type) && caller.gains(it),
      );
      if (!deed) continue;
      const doer = old.doerOf(deed);
      const evidence = doer && {
        module: doer.module,
        at: doer.node.name,
        message: `It took \`${qualifiedNameOf(doer)}\`.`,
      };
      yield {
        member,
        module: member.module,
        at: member.node.name,
        message: `${caller.who} can call ${nameOn(type, member)}${caller.how ?? ""}, and it ${former ? "now " : ""}${deed.phrase}. Nothing let them do that before without paying or showing something. ${remedyFor(type)}`,
        related: [evidence ?? [], wayIn(access.strangers.after.routes.get(type))].flat(),
      };
    }
  }
}

function callerOf(
  access: Access,
  old: FormerDeeds,
  type: Composite,
  { before: former, after: member }: { readonly before: Member | undefined; readonly after: Member },
): Caller | undefined {
  const { strangers, comparison } = access;
  const before = comparison.formerType(type);
  if (!before) return callerOnNewType(access, type, member);
  // Whether an old member or type has been opened is another question.
  const wasOpen = former ? strangers.before.canUse(before, former) : strangers.before.routes.has(before);
  if (wasOpen && strangers.after.canUse(type, member))
    return { who: "Anyone", how: howToReach(type, strangers.after.routes.get(type)), gains: () => true };
  const isOwnable = isToken(type) || type.compositeKind === "struct";
  const owner = isOwnable ? { who: `Anyone who owns a \`${type.name}\``, gains: isOfContract } : undefined;
  return (
    (former ? undefined : delegateFor(access, old, { before, after: type }, member)) ??
    (former && !old.wasOwners(before, former) ? undefined : owner)
  );
}

function delegateFor(access: Access, old: FormerDeeds, types: Pair<Composite>, member: Member): Caller | undefined {
  const guard = requiredBy(member);
  const delegate = delegatesOf(access.comparison, types).find(
    ({ key, isHandedOut }) => isHandedOut && guard.names.length > 0 && satisfies(key, guard),
  );
  if (!delegate) return undefined;
  const usable = outwardMembersOf(types.before).filter((it) => delegate.couldUse(it));
  const had = new Set(usable.flatMap((it) => old.of(it)).map(({ phrase }) => phrase));
  return {
    who: `A delegate who held \`${delegate.held}\``,
    gains: ({ phrase, kind }) => kind !== "use" && !had.has(phrase),
  };
}

/** A new type has its contract's authority. One that keeps a capability may rather have its holder's. */
function callerOnNewType({ strangers }: Access, type: Composite, member: Member): Caller | undefined {
  const gains = ({ kind }: Deed): boolean => kind !== "use";
  const route = strangers.after.routes.get(type);
  if (route?.isGuess === false && strangers.after.canUse(type, member))
    return { who: "Anyone", how: howToReach(type, route), gains };
  const isHandle = (it: Type): boolean => it.kind === "capability" || it.kind === "reference" || isResource(it);
  const keepsPower = [...type.members.values()].some(
    (it) => it.node.kind === "field" && someType(resultTypeOf(it), isHandle),
  );
  return strangers.after.canOwn(type) && !keepsPower ? { who: `Anyone who owns a \`${type.name}\``, gains } : undefined;
}

/** Entitlements aside: what a parameter proves is another question. */
function takesTheSame(former: Member, member: Member): boolean {
  const [was, is] = [former, member].map((it) => {
    const routine = routineOfMember(it);
    return routine && `${routine.parameters.map(({ type }) => shapeOf(type)).join()} ${checksSignature(routine)}`;
  });
  return was === is;
}

function shapeOf(type: Type): string {
  if (type.kind === "primitive") return type.name;
  const kind = type.kind === "intersection" ? "composite" : type.kind;
  return `${isResource(type) ? "@" : ""}${kind}(${partsOf(type).map(shapeOf).join()})`;
}

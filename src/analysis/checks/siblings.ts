/** Members of one name that a type inherits from several interfaces, or declares as another kind than it inherits. */
import { ancestryOf } from "../../semantics/conformances.js";
import { hasImplementation, isViewMember, qualifiedNameOf, typeOfMember } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { implementsSignature, isSameType } from "../../semantics/subtyping.js";
import type { Span } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import type { Check } from "./check.js";
import { differInAccess } from "./guards.js";

export function checkSiblings({ module, problem }: Check, composite: Composite, at: Span): void {
  const inherited = new Map<string, Member[]>();
  for (const { members } of ancestryOf(composite).interfaces) {
    for (const member of members.values())
      if (member.node.kind !== "event" && !member.module.tree.hasOldSyntax) append(inherited, member.name, member);
  }
  for (const [name, members] of inherited) {
    const own = composite.members.get(name);
    const otherKind = own && members.find(({ node }) => node.kind !== own.node.kind);
    if (otherKind) {
      problem(own.node.name, `\`${qualifiedNameOf(otherKind)}\` is a ${otherKind.node.kind}, so this must be too.`);
      continue;
    }
    // Where the type has a member of its own, that is held against each of them.
    const pair = clashAmong(members, !own && !module.isLegacy);
    if (pair)
      problem(
        at,
        `\`${composite.name}\` inherits \`${pair.map(qualifiedNameOf).join("` and `")}\`, which do not match.`,
      );
  }
}

function clashAmong(members: readonly Member[], withModifiers: boolean): [Member, Member] | undefined {
  for (const [i, later] of members.entries()) {
    const earlier = members.slice(0, i).find((it) => {
      if (it.known && later.known) return false;
      return !agreeInType(it, later) || (withModifiers && !agreeInModifiers(it, later));
    });
    if (earlier) return [earlier, later];
  }
  return undefined;
}

/** A default must do for the other's requirement too. Of two requirements, either may be the narrower. */
function eitherServes(left: Member, right: Member, serves: (given: Member, wanted: Member) => boolean): boolean {
  const [leftIsGiven, rightIsGiven] = [hasImplementation(left), hasImplementation(right)];
  if (!leftIsGiven && !rightIsGiven) return serves(left, right) || serves(right, left);
  return (!leftIsGiven || serves(left, right)) && (!rightIsGiven || serves(right, left));
}

function agreeInType(left: Member, right: Member): boolean {
  if (left.node.kind !== right.node.kind) return false;
  return eitherServes(left, right, (given, wanted) => {
    const [own, other] = [typeOfMember(given), typeOfMember(wanted)];
    if (given.node.kind !== "function" || own.kind !== "function" || other.kind !== "function")
      return isSameType(own, other);
    return implementsSignature(own, other);
  });
}

function agreeInModifiers(left: Member, right: Member): boolean {
  return (
    !differInAccess(left, right) &&
    eitherServes(left, right, (given, wanted) => isViewMember(given) || !isViewMember(wanted))
  );
}

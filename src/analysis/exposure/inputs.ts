/** The reference types through which code takes a value from outside, and so relies on who could make one. */
import { requirementsOf } from "../../semantics/conformances.js";
import type { Call, Member, ReferenceType, Routine, Type, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount, referenceIn, referencesIn, unwrapped } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { callOf, holderOfType, receiverOf } from "../../syntax/queries.js";
import type { CastExpression, Node, Span, TypeNode } from "../../syntax/tree.js";
import type { Links, PathUse } from "../links/links.js";
import { perModule } from "../memo.js";
import { isRefusedByLinks, shownBy } from "./path-views.js";
import { positionsIn, signaturesIn, type Position, type Signature } from "./positions.js";
import { isOutward } from "./restrictions.js";
import type { Reach } from "./reach.js";
import { isSettable } from "./views.js";

export interface Input {
  readonly slot: WrittenSlot;
  /** The member that has it in its signature or its body. */
  readonly member: Member;
  readonly at: Span;
  /** A `borrow`, `check` or cast, which fails where a signature would not compile. */
  readonly isTest: boolean;
  /** The links that gave less than it asks for. */
  readonly refusers?: readonly PathUse[];
}

/** `pub fun redirect(seats: [&Seat])`, a struct's `init(admin: &Admin)`, `pub(set) var admin: Capability<&Admin>`. */
function takenBy({ member, positions }: Signature): Position[] {
  const { node, owner } = member;
  if (!isOutward(member) || requirementsOf(member).some(({ known }) => known)) return [];
  // Since 1.0, the owner of a value can append to the arrays in its public fields.
  const isFillable = ({ isElement }: Position): boolean => isElement && owner?.compositeKind !== "contract";
  if (node.kind === "field")
    return positions.filter((it) => it.direction === "in" || isSettable(member) || isFillable(it));
  // Only its own contract can create a resource.
  const isCallable =
    node.kind === "function" && (node.role === "fun" || !["resource", "contract"].includes(owner?.compositeKind ?? ""));
  return isCallable ? positions.filter(({ direction }) => direction === "in") : [];
}

function inputAt({ slot }: ReferenceType, member: Member, isTest: boolean): Input[] {
  if (slot.origin !== "written" || slot.module !== member.module) return [];
  const holder = holderOfType(slot.node);
  return [{ slot, member, isTest, at: holder?.kind === "parameter" && !isTest ? holder.name : slot.node }];
}

const signatureInputsIn = perModule((module): readonly Input[] =>
  (module.contract ? signaturesIn(module) : []).flatMap((signature) =>
    takenBy(signature).flatMap(({ reference }) => inputAt(reference, signature.member, false)),
  ),
);

/** `policy.admin()`, where a stranger may have implemented `Policy`: what the interface yields comes from them. */
const interfaceResultsUsedIn = perModule((module): readonly Input[] => {
  const used = module.contract ? module.facts.uses.map(({ member }) => member) : [];
  return [...new Set(used)]
    .filter(({ owner, known }) => owner?.isInterface && !known)
    .flatMap((member) => signaturesIn(member.module).filter((it) => it.member === member))
    .flatMap(({ member, positions }) =>
      positions.flatMap(({ reference, direction }) => (direction === "out" ? inputAt(reference, member, false) : [])),
    );
});

/** `value as? &T` or `as! Capability<&T>`, unless the operand's own type already says as much. */
function testedByCast(module: Module, { operator, operand, type }: CastExpression): TypeNode[] {
  if (operator === "as" || operand.kind === "reference") return [];
  const given = module.typeOf(operand);
  // The old checker refused to cast a reference down, unless it was `auth` and so could not fail for lack of authority.
  if (unwrapped(given).kind === "reference") return [];
  const [had] = referencesIn(given);
  const wanted = positionsIn(resolveType(module, type), "in")[0]?.reference;
  return wanted && (!had || isWider(wanted, had)) ? [type] : [];
}

function isWider(wanted: ReferenceType, had: ReferenceType): boolean {
  const [asked, shown] = [shownBy(wanted), shownBy(had)];
  return shown !== undefined && (!asked || asked.some((it) => !shown.includes(it)));
}

const capabilityTests = ["CapabilityMembers.borrow", "CapabilityMembers.check"];
/** The account may be a stranger's, who can store or send any capability that they hold. */
const deliveryTests = ["copy", "load", "check", "borrow"]
  .map((it) => `Account.Storage.${it}`)
  .concat("Account.Inbox.claim");

/** `Type<Capability<&T>>()` in `value.isInstance(…)`. */
function testedByInstance(module: Module, { node }: Call): readonly TypeNode[] {
  const given = node.arguments[0]?.value;
  return given?.kind === "call" && module.knownCallee(given) === "Type" ? given.typeArguments : [];
}

/** `Type<Capability<&T>>()`, or a `Type<&T>()` that `CapabilityType(…)` may be given, can end up in any comparison. */
function testedAsType(module: Module, { node }: Call): readonly TypeNode[] {
  const taker = node.parent?.kind === "call" ? module.referentOf(node.parent.callee) : undefined;
  const isViewData = taker?.kind === "composite" && taker.known !== undefined;
  const mayBeWrapped = !isViewData && module.facts.callsOf("CapabilityType").length > 0;
  return node.typeArguments.filter((it) => mayBeWrapped || positionsIn(resolveType(module, it), "in")[0]?.isCapability);
}

/** A closure, or `self.act` without a call: nothing shows who will call it. */
const looseFunctionsIn = perModule((module): readonly Input[] => {
  const { uses, routines } = module.facts;
  const bound = uses.filter(({ member, node }) => member.node.kind === "function" && !callOf(node));
  const isLoose = ({ node, member }: Routine): boolean =>
    member
      ? bound.some((use) => use.member === member)
      : node.kind !== "transaction" && !module.knownCallee(node.parent);
  return [...(module.contract ? routines.values() : [])].filter(isLoose).flatMap((routine) => {
    const member = routine.member ?? memberAround(module, routine.node);
    const taken = routine.parameters
      .flatMap(({ type }) => positionsIn(type, "in"))
      .filter((it) => it.direction === "in");
    return member ? taken.flatMap(({ reference }) => inputAt(reference, member, false)) : [];
  });
});

const testsIn = perModule((module): readonly Input[] => {
  const { facts } = module;
  const inputs = (node: Node, type: Type): Input[] => {
    const member = memberAround(module, node);
    return member ? positionsIn(type, "in").flatMap(({ reference }) => inputAt(reference, member, true)) : [];
  };
  const untyped = capabilityTests
    .flatMap((known) => facts.callsOf(known))
    .filter(({ node }) => !referenceIn(module.typeOf(receiverOf(node) ?? node)));
  const written = [
    ...facts.casts.flatMap((cast) => testedByCast(module, cast)),
    ...untyped.flatMap(({ node }) => node.typeArguments),
    ...facts.callsOf("Type").flatMap((call) => testedAsType(module, call)),
    ...facts.callsOf("AnyMembers.isInstance").flatMap((call) => testedByInstance(module, call)),
  ];
  const delivered = (module.contract ? deliveryTests : []).flatMap((known) =>
    facts.callsOf(known).flatMap(({ node }) =>
      node.typeArguments.flatMap((it) => {
        const type = unwrapped(resolveType(module, it));
        // What is borrowed straight from storage is the account's own.
        return inputs(it, type.kind === "reference" && known !== "Account.Inbox.claim" ? type.target : type);
      }),
    ),
  );
  // `let sample: [Capability<&T>] = []` has its written type, which `sample.getType()` can hand to a test.
  const sampled = facts
    .usesOf("AnyMembers.getType")
    .flatMap(({ node, receiver }) =>
      receiver.kind === "array" || receiver.kind === "dictionary" ? inputs(node, receiver) : [],
    );
  return [...written.flatMap((node) => inputs(node, resolveType(module, node))), ...delivered, ...sampled];
});

function memberAround(module: Module, node: Node): Member | undefined {
  let routine = module.routineOf(node);
  while (routine && !routine.member) routine = routine.parent;
  return routine?.member;
}

/** `getCapability<&T>(path)`, at a private path, or at a public one that is only linked as `&T{Info}`. */
function testedAtPath(use: PathUse, links: Links): Input[] {
  const member = use.kind === "getCapability" && use.references.length > 0 && memberAround(use.module, use.call);
  if (!member) return [];
  if (use.path.domain === "private") return use.references.flatMap((it) => inputAt(it, member, true));
  const refused = use.references.filter((it) => use.path.domain === "public" && isRefusedByLinks(use, it, links));
  const refusers = refused.length > 0 ? links.linksAt(use.path, use.module) : [];
  return refused.flatMap((it) => inputAt(it, member, true).map((input) => ({ ...input, refusers })));
}

/** Some are in the signatures of what the module imports. */
export function inputsOf(module: Module, links: Links, reach: Reach): Input[] {
  const uses = links.usesIn(module);
  const atPaths = new Set(uses.flatMap(({ references }) => references.map(({ slot }) => slot)));
  return [
    ...signatureInputsIn(module),
    ...looseFunctionsIn(module),
    ...interfaceResultsUsedIn(module).filter(({ slot, member }) => isAccount(slot.target) || !reach.isReached(member)),
    ...testsIn(module).filter(({ slot }) => !atPaths.has(slot)),
    ...uses.flatMap((use) => testedAtPath(use, links)),
  ];
}

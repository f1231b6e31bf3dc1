/** Which members of a type its restricted references kept from strangers, and on what evidence. */
import { routineOfMember, visibilityOf } from "../../semantics/members.js";
import type { Call, Composite, Member, Write } from "../../semantics/model.js";
import { isResource } from "../../semantics/types.js";
import { isSelf, receiverOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { outwardMembersOf } from "./powers.js";
import { hasOldMembers, type Exposure, type View } from "./reach.js";

export interface Hiding {
  readonly members: readonly Member[];
  readonly evidence: readonly View[];
  /** Why the evidence does not settle it. */
  readonly doubt: string | undefined;
  /** Members that hand the whole type to strangers. They go on doing so, with its entitlements. */
  readonly wholeResults: readonly Member[];
  readonly isOpen: (name: string) => boolean;
}

export function isSettable({ node }: Member): boolean {
  return node.access?.level === "pub(set)";
}

/** Through a restricted type, a field had the access that its interface gave it. */
export function opensSetter({ interfaces }: View, name: string): boolean {
  return interfaces?.flatMap(outwardMembersOf).some((it) => it.name === name && isSettable(it)) === true;
}

/** Undefined where nothing was hidden: the type has no restricted view, or was open in full. */
export function hidingOf(composite: Composite, { views, delegations, open }: Exposure): Hiding | undefined {
  const restricted = views.filter(({ interfaces }) => interfaces);
  const whole = views.filter(({ interfaces }) => !interfaces);
  const links = restricted.filter(({ source }) => source === "link");
  const wholeLink = whole.find(({ source }) => source === "link");
  const wholeResults = whole.flatMap(({ member }) => member ?? []);
  let evidence = restricted;
  let isOpen = (name: string): boolean => open.has(name);
  let doubt: string | undefined;

  if (wholeLink) {
    // After a migration, every link looks whole.
    if (links.length === 0 || (!hasOldMembers(composite) && wholeLink.module.facts.usesCurrentApi)) return undefined;
    doubt = "it is also linked without a restriction, and whoever uses that link loses these members";
  } else if (whole.length > 0) {
    const owners = new Set(wholeResults.map(({ owner }) => owner));
    const isApart = ({ source, member }: View): boolean =>
      source !== "standard" && (member ? !owners.has(member.owner) : source !== "assumed" || wholeResults.length > 0);
    if (!restricted.some(isApart)) return undefined;
  }
  if (restricted.length === 0) {
    // Only delegates hold it: what all of them could use needs no guard.
    evidence = delegations;
    const shared = delegations.map(
      ({ interfaces = [] }) => new Set(interfaces.flatMap(outwardMembersOf).map(({ name }) => name)),
    );
    isOpen = (name) => shared.every((names) => names.has(name));
  }
  if (evidence.length === 0) return undefined;
  if (evidence.every(({ source }) => source === "assumed" || source === "read")) {
    doubt ??= "no link to it is in the project, so what strangers can reach is inferred from its interfaces";
  }
  const isSetterHidden = (field: Member): boolean =>
    isSettable(field) && !evidence.some((view) => opensSetter(view, field.name));
  const members = outwardMembersOf(composite).filter(
    (member) => visibilityOf(member.node) === "all" && (!isOpen(member.name) || isSetterHidden(member)),
  );
  const rank = ({ source }: View): number => ["link", "result", "standard", "read", "assumed"].indexOf(source);
  return {
    members,
    evidence: [...evidence].sort((a, b) => rank(a) - rank(b)).slice(0, 3),
    doubt,
    wholeResults,
    isOpen,
  };
}

/** Whether a function, such as a batch deposit, only hands the caller's own resources to members that are open anyway. */
export function onlyUsesWhatIsOpen({ effects, powers }: Analysis, member: Member, { isOpen }: Hiding): boolean {
  const { module } = member;
  const routine = routineOfMember(member);
  if (!routine || routine.children.length > 0 || powers.ofYield(member)) return false;
  const isGiven = (node: Expression): boolean => {
    const variable = node.kind === "identifier" ? module.referentOf(node) : undefined;
    return variable?.kind === "variable" && variable.role === "parameter" && isResource(variable.type);
  };
  const isAllowed = (call: Call): boolean => {
    const receiver = receiverOf(call.node);
    const callee = call.callee?.kind === "member" ? call.callee : undefined;
    const isPublic = callee !== undefined && ["all", "entitled"].includes(visibilityOf(callee.node));
    return (
      !effects.ofCall(module, call) ||
      (isPublic &&
        receiver !== undefined &&
        (isSelf(receiver) ? isOpen(callee.name) && callee.name !== "withdraw" : isGiven(receiver)))
    );
  };
  const isLocal = ({ target }: Write): boolean => target.kind === "identifier";
  return (
    routine.writes.every(isLocal) &&
    routine.destroys.every(({ operand }) => isGiven(operand)) &&
    routine.calls.every(isAllowed)
  );
}

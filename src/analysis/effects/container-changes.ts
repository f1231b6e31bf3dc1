/** Finds where a stretch of code may change a given array or dictionary, itself or through the code that it runs. */
import { routineOfMember } from "../../semantics/members.js";
import type { Call, Member, Routine, Type, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSameType } from "../../semantics/subtyping.js";
import { hasFieldsOrElements, isResource, underlying, unwrapped } from "../../semantics/types.js";
import { searchByPlace } from "../../syntax/indexes.js";
import { receiverOf } from "../../syntax/queries.js";
import type { Expression, Span } from "../../syntax/tree.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import { callsWithin, nodesWithin } from "../local/within.js";
import { isMoved } from "../moves/holders.js";
import { takenBy } from "../moves/takings.js";
import { routinesReachedFrom, routinesRunBy, runsUnseenCode, withClosures } from "./callees.js";
import { isMutator } from "./effects.js";
import { alternativesOf, isSamePlace, linksOf, treatmentOf, type Treatment } from "./places.js";

export interface ContainerChange {
  readonly at: Expression;
  /** `direct` and `element` are certain to concern this container, or one of its elements. */
  readonly kind: "direct" | "element" | "possible";
}

/** A write, or a call that changes its receiver. */
interface Change {
  readonly at: Expression;
  readonly place: Expression;
  /** The place stays as it is, and a function of its value changes what is inside. */
  readonly isInside: boolean;
}

/** The container that a loop runs over. */
interface Subject {
  readonly module: Module;
  readonly links: readonly Expression[];
  /** From the last to the first. */
  readonly fields: readonly Member[];
  /** The variable that owns it, if no reference lies between them. */
  readonly owner: Variable | undefined;
  /** A reference may point at it, or at a container that holds it. */
  readonly isLent: boolean;
  /** Some code changes it after it is made. */
  readonly isChangeable: boolean;
}

const changesWithin = searchByPlace(({ at }: Change) => at);
const changesByRoutine = perAnalysis(() => new Map<Routine, readonly Change[]>());
const treatmentsByHolder = perAnalysis(() => new Map<Member | Variable, ReadonlySet<Treatment>>());

/** The first place within `body` that is not proved to leave the container alone. `index` names the loop's own position. */
export function changeWithin(
  analysis: Analysis,
  module: Module,
  container: Expression,
  body: Span,
  index?: string,
): ContainerChange | undefined {
  const routine = module.routineOf(container);
  for (const place of routine ? alternativesOf(container) : []) {
    const subject = subjectOf(analysis, module, place);
    const bodies = routine && subject ? withClosures(routine) : [];
    const found =
      subject && (ownChange(analysis, subject, bodies, body, index) ?? calledChange(analysis, subject, bodies, body));
    if (found) return found;
  }
  return undefined;
}

function subjectOf(analysis: Analysis, module: Module, place: Expression): Subject | undefined {
  const links = linksOf(place);
  const members = links.flatMap((link) => module.memberAt(link) ?? []);
  const root = links.at(-1) ?? place;
  const isShared = links.some((link) => unwrapped(module.typeOf(link)).kind === "reference");
  const variable = module.referentOf(root);
  // `keys` and `values` are new arrays, and so is the result of a call.
  if (members.some(({ owner }) => owner?.known === "DictionaryMembers") || (!variable && !isShared)) return undefined;
  const owner = !isShared && variable?.kind === "variable" && variable.role !== "self" ? variable : undefined;
  const fields = members.filter(({ node }) => node.kind === "field");
  const treatments = [...fields, ...(owner ? [owner] : [])].flatMap((it) => [...treatmentsOf(analysis, module, it)]);
  const isLent = treatments.includes("lent") || isContainerReference(module.typeOf(root));
  return { module, links, fields, owner, isLent, isChangeable: isLent || treatments.includes("changed") };
}

function isContainerReference(type: Type): boolean {
  const { kind } = underlying(type);
  return unwrapped(type).kind === "reference" && (kind === "array" || kind === "dictionary");
}

/** What the project does to a field outside its type's initializer, or to a variable. */
function treatmentsOf(analysis: Analysis, module: Module, holder: Member | Variable): ReadonlySet<Treatment> {
  const known = treatmentsByHolder(analysis).get(holder);
  if (known) return known;
  const found = new Set<Treatment>();
  if (holder.kind === "variable") for (const use of holder.uses) found.add(treatmentOf(analysis, module, use));
  // Types outside the project may implement an interface's field.
  else if (holder.known || holder.owner?.isInterface) found.add("changed");
  for (const field of holder.kind === "member" ? analysis.hierarchy.familyOf(holder) : []) {
    const initializer = field.owner?.initializer && routineOfMember(field.owner.initializer);
    for (const use of analysis.usesOf(field)) {
      const treatment = treatmentOf(analysis, use.module, use.node);
      if (treatment === "lent" || use.routine !== initializer) found.add(treatment);
    }
  }
  treatmentsByHolder(analysis).set(holder, found);
  return found;
}

function changesIn(analysis: Analysis, routine: Routine): readonly Change[] {
  const known = changesByRoutine(analysis).get(routine);
  if (known) return known;
  const changes: Change[] = [];
  for (const { target } of routine.writes) {
    if (target.kind === "index") changes.push({ at: target, place: target.object, isInside: false });
    // `self.items = []` destroys the container that a loop runs over. After `items = []` on a variable, the old one
    // lives on.
    if (target.kind !== "identifier") changes.push({ at: target, place: target, isInside: false });
  }
  for (const call of routine.calls) {
    const { node, callee } = call;
    const place = receiverOf(node);
    if (!place || callee?.kind !== "member") continue;
    if (isMutator(callee)) changes.push({ at: node, place, isInside: false });
    else if (linksOf(place).some(({ kind }) => kind === "index") && analysis.effects.ofCall(routine.module, call))
      changes.push({ at: node, place, isInside: true });
  }
  changesByRoutine(analysis).set(routine, changes);
  return changes;
}

/** Among the statements of the loop itself. */
function ownChange(
  analysis: Analysis,
  subject: Subject,
  bodies: readonly Routine[],
  body: Span,
  index: string | undefined,
): ContainerChange | undefined {
  const { module, links, owner } = subject;
  const [container] = links;
  const changes = bodies.flatMap((it) => changesWithin(changesIn(analysis, it), body));
  const direct = changes.find((it) => !it.isInside && container && isSamePlace(module, it.place, container));
  if (direct) return { at: direct.at, kind: "direct" };
  for (const change of changes) {
    const element = linksOf(change.place)
      .filter((link) => link.kind === "index")
      .find((link) => container && isSamePlace(module, link.object, container));
    // The loop has its own element already.
    if (element && module.textOf(element.index) !== index) return { at: change.at, kind: "element" };
    if (!element && mayConcern(subject, module, change)) return { at: change.at, kind: "possible" };
  }
  const move = owner && isResource(owner.type) ? nodesWithin(owner.uses, body) : [];
  const at = (move as Expression[]).find(isMoved);
  return at && { at, kind: "possible" };
}

/** In the code that the loop runs. */
function calledChange(
  analysis: Analysis,
  subject: Subject,
  bodies: readonly Routine[],
  body: Span,
): ContainerChange | undefined {
  const { module, links, isChangeable } = subject;
  const holders = links.map((link) => underlying(module.typeOf(link))).filter(isResource);
  const isBorrowed = links.some((link) => unwrapped(module.typeOf(link)).kind === "reference") && holders.length > 0;
  if (!isChangeable && !isBorrowed) return undefined;
  const passed = new Set<Routine>();
  const movesHolder = (call: Call): boolean =>
    takenBy(analysis, module, call).some((taken) => holders.some((it) => isSameType(it, taken)));
  const call = bodies
    .flatMap(({ calls }) => callsWithin(calls, body))
    .find((it) => (isChangeable && mayChange(analysis, subject, it, passed)) || (isBorrowed && movesHolder(it)));
  const destroy = bodies
    .flatMap(({ destroys }) => nodesWithin(destroys, body) as Expression[])
    .find((it) => isChangeable && !isPrivate(subject) && runsDestructor(analysis, module, it));
  const at = call?.node ?? destroy;
  return at && { at, kind: "possible" };
}

/** Only code that names its variable can reach it. */
function isPrivate({ owner, isLent }: Subject): boolean {
  return owner?.routine !== undefined && owner.routine.children.length === 0 && !isLent;
}

function runsDestructor({ destructors }: Analysis, module: Module, node: Expression): boolean {
  return node.kind === "destroy" && destructors.needsBurning(module.typeOf(node.operand), module);
}

/** `passed` has the bodies that earlier calls showed to be harmless. */
function mayChange(analysis: Analysis, subject: Subject, call: Call, passed: Set<Routine>): boolean {
  const { module, owner } = subject;
  const root = linksOf(call.node.callee).at(-1);
  if (isPrivate(subject) && root && module.referentOf(root) !== owner) return false;
  const isExposed = !isPrivate(subject);
  if (isExposed && runsUnseenCode(call)) return true;
  for (const routine of routinesReachedFrom(analysis.hierarchy, routinesRunBy(analysis.hierarchy, call), passed)) {
    passed.add(routine);
    if (changesIn(analysis, routine).some((change) => mayConcern(subject, routine.module, change))) return true;
    if (!isExposed) continue;
    if (routine.calls.some(runsUnseenCode)) return true;
    if (routine.destroys.some((it) => runsDestructor(analysis, routine.module, it))) return true;
  }
  return false;
}

/** Whether a change, in any function, can be one of the container, of an element of it, or of what holds it. */
function mayConcern(subject: Subject, module: Module, change: Change): boolean {
  const links = linksOf(change.place);
  const variable = module.referentOf(links.at(-1) ?? change.place);
  const isShared = links.some((link) => unwrapped(module.typeOf(link)).kind === "reference");
  const isLocal = !isShared && variable?.kind === "variable" && variable.role !== "self";
  const isAliased = subject.links.slice(-1).some((root) => isContainerReference(subject.module.typeOf(root)));
  if (isLocal && !isAliased) return variable === subject.owner && !change.isInside;
  if (namesField(subject, module, change)) return true;
  return (isAliased || (subject.isLent && isShared)) && fitsType(subject, module, change);
}

/** The type of its elements, if they can change inside. */
function compoundElementOf({ module, links }: Subject): Type | undefined {
  const [container] = links.map((link) => underlying(module.typeOf(link)));
  return container?.kind === "array" && hasFieldsOrElements(container.element) ? container.element : undefined;
}

function namesField(subject: Subject, module: Module, { place, isInside }: Change): boolean {
  const names = linksOf(place).flatMap((link) => module.memberAt(link)?.name ?? []);
  if (!isInside && subject.fields.some(({ name }) => name === names[0])) return true;
  return compoundElementOf(subject) !== undefined && names.some((name) => name === subject.fields[0]?.name);
}

/** Through a reference, only the type tells what it can be. */
function fitsType(subject: Subject, module: Module, { place, isInside }: Change): boolean {
  const element = compoundElementOf(subject);
  if (element && linksOf(place).some((link) => isSameType(underlying(module.typeOf(link)), element))) return true;
  const changed = underlying(module.typeOf(place));
  return !isInside && subject.links.some((link) => isSameType(underlying(subject.module.typeOf(link)), changed));
}

/**
 * Proves that strangers may have a member that was hidden from them: it has no effect, and its result is plain data.
 * What is not proved is objected to.
 */
import { requirementsOf } from "../../semantics/conformances.js";
import { constructorOf, routineOfMember, typeOfMember, resultTypeOf } from "../../semantics/members.js";
import type { Composite, Member, Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, describe, partsOf, underlying } from "../../semantics/types.js";
import { receiverOf } from "../../syntax/queries.js";
import type { CallExpression } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import { isMutator } from "../effects/effects.js";
import type { Hierarchy } from "../hierarchy.js";
import { perModule } from "../memo.js";
import { dependsOnItsMoment, isAmong, structsTakenBy } from "./bearer-structs.js";
import { objectionToBody, objectionToChanging, type Objection } from "./harmless-forms.js";
import { signaturesIn } from "./positions.js";
import { isOutward, outwardMembersOf } from "./restrictions.js";
import { elementsOf } from "./reference-flows.js";
import { isSettable } from "./views.js";

/** Functions of the language that are not `view`, and change nothing. */
const quiet = new Set(["log", "revertibleRandom", "FormerGlobals.unsafeRandom", "NumberStatics.convert"]);

/** Types that may hold anything. */
const unbounded = new Set([
  "Any",
  "AnyStruct",
  "AnyResource",
  "Storable",
  "AnyStructAttachment",
  "AnyResourceAttachment",
]);

/** What is wrong with a function or a struct itself, and the others that must be harmless for it to be so. */
interface Finding<Subject> {
  readonly objection: Objection | undefined;
  readonly restsOn: readonly Subject[];
}

/** Solves a subject with all that it rests on, circles included, in linear time. */
function solve<Subject>(
  root: Subject,
  solved: Map<Subject, Objection | undefined>,
  inspect: (subject: Subject) => Finding<Subject>,
): Objection | undefined {
  const open = new Set(solved.has(root) ? [] : [root]);
  const dependents = new Map<Subject, Subject[]>();
  const objected = new Map<Subject, Objection>();
  for (const subject of open) {
    const { objection, restsOn } = inspect(subject);
    const found = objection ?? restsOn.map((it) => solved.get(it)).find((it) => it !== undefined);
    if (found !== undefined) objected.set(subject, found);
    for (const other of found === undefined ? restsOn : []) {
      if (!solved.has(other)) open.add(other);
      append(dependents, other, subject);
    }
  }
  for (const [subject, objection] of objected)
    for (const dependent of dependents.get(subject) ?? [])
      if (!objected.has(dependent)) objected.set(dependent, objection);
  for (const subject of open) solved.set(subject, objected.get(subject));
  return solved.get(root);
}

const takenByReferenceIn = perModule((module): readonly Composite[] =>
  signaturesIn(module)
    .flatMap(({ member, positions }) => (isOutward(member) ? positions : []))
    .flatMap(({ direction, reference }) =>
      direction === "in" ? elementsOf(reference.target).flatMap(compositesOf) : [],
    ),
);

export class Harmlessness {
  private readonly routines = new Map<Routine, Objection | undefined>();
  private readonly structs = new Map<Composite, Objection | undefined>();

  private borrowed: ReadonlySet<Composite> | undefined;
  private taken: ReadonlySet<Composite> | undefined;

  constructor(
    private readonly modules: readonly Module[],
    private readonly hierarchy: Hierarchy,
  ) {}

  /** Undefined where the member is proved harmless. */
  objectionTo(member: Member): Objection | undefined {
    return isSettable(member) ? "can be set" : (this.effectOf(member) ?? this.objectionToYield(member));
  }

  effectOf(member: Member): Objection | undefined {
    if (member.node.kind !== "function") return undefined;
    if (member.known) return isQuiet(member) ? undefined : "is not known to be free of effects";
    return this.hierarchy
      .implementationsOf(member)
      .flatMap(bodiesOf)
      .map((routine) => solve(routine, this.routines, inspectBody))
      .find((it) => it !== undefined);
  }

  objectionToYield(member: Member): Objection | undefined {
    const type = resultTypeOf(member);
    const isPlain = this.isPlain(type);
    if (isPlain && member.node.kind === "field" && this.isTakenByReference(inspectType(type).restsOn))
      return `holds \`${describe(type)}\`, a reference to which a public function takes`;
    return isPlain ? undefined : `yields \`${describe(type)}\`, which is no plain data`;
  }

  isPlain(type: Type): boolean {
    const { objection, restsOn } = inspectType(type);
    return !objection && restsOn.every((it) => !solve(it, this.structs, (struct) => this.inspectStruct(struct)));
  }

  /** A field is read in place, so a downcast gives `&Settings` to the original, which `reset(_ it: &Settings)` may change. */
  private isTakenByReference(held: readonly Composite[]): boolean {
    const structs = new Set(held);
    for (const struct of structs)
      for (const field of outwardMembersOf(struct))
        for (const it of field.node.kind === "field" ? inspectType(resultTypeOf(field)).restsOn : []) structs.add(it);
    if (structs.size === 0) return false;
    const borrowed = (this.borrowed ??= new Set(this.modules.flatMap(takenByReferenceIn)));
    return [...structs].some((it) => isAmong(it, borrowed));
  }

  /** A struct is plain if all its fields are, private ones too, and its functions are harmless. */
  private inspectStruct(struct: Composite): Finding<Composite> {
    const fields = [...struct.members.values()].filter(({ node }) => node.kind === "field");
    const outward = outwardMembersOf(struct);
    // A `Ticket` with `init(admin: &Admin)` proves that its maker had an `&Admin`, so it is not plain data.
    const taken = constructorOf(struct).parameters.map(({ type }) => type);
    const parts = [...[...fields, ...outward].map(resultTypeOf), ...(struct.known ? [] : taken)].map(inspectType);
    const canChange =
      this.hierarchy.attachmentsOf(struct).length > 0 || outward.some((it) => isSettable(it) || this.effectOf(it));
    const isPower = canChange || this.isBearerToken(struct);
    return {
      objection: isPower ? "is a power" : parts.find(({ objection }) => objection)?.objection,
      restsOn: parts.flatMap(({ restsOn }) => restsOn),
    };
  }

  /** `redeem(_ pass: Pass)` trusts a `Pass` that only the contract can stamp, or that was made at the right time. */
  private isBearerToken(struct: Composite): boolean {
    if (struct.known) return false;
    const canBeStamped = [...struct.members.values()].some((it) => it !== struct.initializer && this.effectOf(it));
    return (
      (canBeStamped || dependsOnItsMoment(struct)) && isAmong(struct, (this.taken ??= structsTakenBy(this.modules)))
    );
  }
}

/** Numbers, strings, addresses, paths, types and enums; containers of them; and structs, which are looked into. */
function inspectType(type: Type): Finding<Composite> {
  const refused = { objection: "holds a power", restsOn: [] };
  switch (type.kind) {
    case "primitive":
      return unbounded.has(type.name) ? refused : { objection: undefined, restsOn: [] };
    case "optional":
    case "array":
    case "dictionary": {
      const parts = partsOf(type).map(inspectType);
      return (
        parts.find(({ objection }) => objection) ?? { objection: undefined, restsOn: parts.flatMap((it) => it.restsOn) }
      );
    }
    case "composite":
      if (type.compositeKind === "enum") return { objection: undefined, restsOn: [] };
      return type.compositeKind === "struct" && !type.isInterface ? { objection: undefined, restsOn: [type] } : refused;
    case "reference":
    case "capability":
    case "function":
    case "intersection":
    case "typeParameter":
    case "unknown":
      return refused;
  }
}

/** What a call runs: the function, and the conditions that its interfaces add. */
export function bodiesOf(member: Member): Routine[] {
  return [member, ...requirementsOf(member)].flatMap((it) => (it.known ? [] : (routineOfMember(it) ?? [])));
}

function inspectBody(routine: Routine): Finding<Routine> {
  const restsOn: Routine[] = [];
  const objection = objectionToBody(routine, {
    call: (node) => {
      const callee = calleeOf(routine, node);
      if (typeof callee === "object") restsOn.push(...bodiesOf(callee));
      return typeof callee === "object" ? undefined : callee;
    },
    lifetime: ({ kind }) => `${kind}s a resource`,
    read: () => undefined,
  });
  return { objection, restsOn };
}

/** The project's function that a call certainly runs; else an objection, or none for a harmless built-in. */
export function calleeOf(routine: Routine, node: CallExpression): Member | Objection | undefined {
  const { module } = routine;
  const callee = module.referentOf(node.callee);
  if (callee?.kind === "composite") return callee.known ? undefined : callee.initializer;
  if (callee?.kind !== "member" || callee.node.kind !== "function")
    return "calls a function that is only known at run time";
  const receiver = receiverOf(node);
  if (isMutator(callee)) return receiver ? objectionToChanging(routine, receiver, true) : "changes stored state";
  if (callee.known) return isQuiet(callee) ? undefined : `calls \`${callee.name}\`, which may have an effect`;
  const isDispatched = receiver !== undefined && underlying(module.typeOf(receiver)).kind !== "composite";
  return isDispatched ? `calls \`${callee.name}\` through an interface that others may implement` : callee;
}

/** Cadence itself holds every implementation of a `view` function to having no effect. */
function isQuiet(member: Member): boolean {
  const type = typeOfMember(member);
  return (type.kind === "function" && type.isView) || quiet.has(member.known ?? "");
}

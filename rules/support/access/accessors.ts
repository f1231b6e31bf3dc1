/** Reaches a field, or a part of it, through a function of its owner where a reference no longer can. */
import { isOutward } from "../../../src/analysis/exposure/restrictions.js";
import { replace, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { accountFolderOf } from "../../../src/project/imports.js";
import { typeOfMember, visibilityOf, type Visibility } from "../../../src/semantics/members.js";
import type { Composite, Entitlement, Member, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import * as types from "../../../src/semantics/types.js";
import type { Expression, MemberExpression, Node } from "../../../src/syntax/tree.js";
import { addFunction, finalAccessOf } from "../edits/added-functions.js";
import { declarationsOf, guardOn } from "./evidence.js";
import { capitalized } from "../edits/names.js";
import { Speller } from "../edits/spelling.js";

/** The last field of the project's own types in a chain, and what is read from it. */
interface FieldPath {
  readonly node: MemberExpression;
  readonly field: Member;
  readonly owner: Composite;
  readonly steps: readonly Expression[];
}

function fieldPathOf(module: Module, end: Expression): FieldPath | undefined {
  const steps: Expression[] = [];
  for (let node = end; ;) {
    const field = node.kind === "member" ? module.memberAt(node) : undefined;
    if (node.kind === "member" && field?.owner && !field.known) {
      if (field.node.kind !== "field" || types.unwrapped(module.typeOf(node.object)).kind !== "reference")
        return undefined;
      // Behind `?.`, what follows works on the optional.
      return { node, field, owner: field.owner, steps: node.optional ? [] : steps };
    }
    steps.unshift(node);
    if (node.kind === "member" || node.kind === "index") node = node.object;
    else if (node.kind === "force") node = node.operand;
    else return undefined;
  }
}

interface Accessor {
  readonly verb: "get" | "borrow";
  readonly access: (speller: Speller, path: FieldPath) => { text: string; needs: Fix["needs"] };
  readonly result: (speller: Speller, target: Type) => string;
}

interface SpelledPath {
  /** What follows the verb in the accessor's name. */
  readonly suffix: string;
  readonly parameters: readonly string[];
  /** The arguments of its call. */
  readonly given: readonly Part[];
  readonly body: string;
}

/** `ref.items[id]!.tags` is read by `…ItemsEntryTags(_ key: UInt64)`, as `self.items[key]!.tags`. */
function spellPath(module: Module, speller: Speller, { field, steps }: FieldPath): SpelledPath {
  const parameters: string[] = [];
  const given: Part[] = [];
  let body = `self.${field.name}`;
  let suffix = capitalized(field.name);
  for (const step of steps) {
    if (step.kind === "force") body += "!";
    else if (step.kind === "member") {
      body += `${step.optional ? "?." : "."}${step.name.text}`;
      suffix += capitalized(step.name.text);
    } else if (step.kind === "index") {
      const container = types.underlying(module.typeOf(step.object));
      const parameter = `${container.kind === "dictionary" ? "key" : "index"}${parameters.length > 0 ? parameters.length + 1 : ""}`;
      parameters.push(`_ ${parameter}: ${container.kind === "dictionary" ? speller.type(container.key) : "Integer"}`);
      given.push(...(given.length > 0 ? [", "] : []), step.index);
      body += `[${parameter}]`;
      suffix += container.kind === "dictionary" ? "Entry" : "Element";
    }
  }
  return { suffix, parameters, given, body };
}

function accessorFix(
  { module, analysis }: RuleContext,
  path: FieldPath,
  { verb, access, result }: Accessor,
): Pick<Fix, "edits" | "needs"> | undefined {
  const { node, field, owner, steps } = path;
  const end = steps.at(-1) ?? node;
  const speller = new Speller(owner.module, analysis);
  const { suffix, parameters, given, body } = spellPath(module, speller, path);
  const declared = field.type ?? types.unknown;
  const type = end === node ? declared : module.typeOf(end);
  if (types.someType(type, (part) => part.kind === "unknown")) return undefined;
  const reference = types.unwrapped(type);
  const target = end !== node && reference.kind === "reference" ? reference.target : reference;
  let optionals = "";
  for (let inner = type; inner.kind === "optional"; inner = inner.inner) optionals += "?";
  const { text, needs } = access(speller, path);
  const signature = `(${parameters.join(", ")}): ${result(speller, target)}${optionals}`;
  const added = addFunction(analysis, owner, verb + suffix, (it) => [
    `${text} view fun ${it}${signature} {`,
    `\treturn ${verb === "borrow" ? "&" : ""}${body}`,
    "}",
  ]);
  const call = [added.name, "(", ...given, ")"];
  // For a field of type `T?`, `a?.field` is a `T?` but `a?.getField()` is a `T??`, which `?? nil` flattens.
  const edit =
    node.optional && declared.kind === "optional"
      ? replace(module, node, "(", { start: node.start, end: node.name.start }, ...call, " ?? nil)")
      : replace(module, { start: node.name.start, end: end.end }, ...call);
  return {
    edits: [edit, ...added.edits, ...(added.edits.length > 0 ? speller.imports : [])],
    needs: [...(needs ?? []), ...guardOn(analysis, field)],
  };
}

/** Reads a copy through a getter that whoever can read the field can call. */
export function copyAccessorFix(context: RuleContext, end: Expression): Pick<Fix, "edits" | "needs"> | undefined {
  const path = fieldPathOf(context.module, end);
  if (!path || types.isResource(types.underlying(context.module.typeOf(path.steps.at(-1) ?? path.node))))
    return undefined;
  const isOpenToRead = context.analysis.guards.plannedFor(path.field)?.isSetterOnly;
  return accessorFix(context, path, {
    verb: "get",
    access: (speller, { field }) =>
      isOpenToRead ? { text: "access(all)", needs: [] } : finalAccessOf(context.analysis, speller, field),
    result: (speller, target) => speller.type(target),
  });
}

/** The narrowest access under which code at `site` can use a member of `owner`. */
export function narrowestAccess(module: Module, site: Node, owner: Composite): Visibility {
  if (module.isInside(site, owner)) return owner.isInterface ? "contract" : "self";
  if (module === owner.module) return owner.container || owner.compositeKind === "contract" ? "contract" : "all";
  const account = accountFolderOf(module.path);
  return module.contract && account === accountFolderOf(owner.module.path) ? "account" : "all";
}

/** Borrows with entitlements through a function that no more code can call than needs to. */
export function borrowAccessorFix(
  context: RuleContext,
  end: Expression,
  entitlements: readonly Entitlement[],
): Omit<Fix, "title"> | undefined {
  const { module, analysis } = context;
  const path = fieldPathOf(module, end);
  if (!path || (path.steps.at(-1) ?? path.node) !== end) return undefined;
  const { field, owner } = path;
  const reach = narrowestAccess(module, end, owner);
  const isSettable = field.node.access?.level === "pub(set)";
  const narrowest = reach === "account" && isSettable ? "all" : reach;
  const isPublic = narrowest === "all" && isOutward(field);
  const isGuarded = analysis.guards.guardOf(field) !== undefined;
  if (isPublic && analysis.guards.isHidden(field) && !isGuarded) return undefined;
  // A field that holds a reference hands out that one.
  const isHeld = path.node === end && types.unwrapped(typeOfMember(field)).kind === "reference";
  const fix = accessorFix(context, path, {
    verb: isHeld ? "get" : "borrow",
    access: (speller) =>
      narrowest === "all" ? finalAccessOf(analysis, speller, field) : { text: `access(${narrowest})`, needs: [] },
    result: (speller, target) => `${isHeld ? "" : `${speller.authorization(entitlements)}&`}${speller.type(target)}`,
  });
  const wasOpen = isHeld || isSettable || (isGuarded && module.isLegacy);
  const unsafe =
    isPublic && !wasOpen
      ? `Anyone who can read \`${field.name}\` can change it through the new accessor.`
      : doubtAboutAccount(module, field, narrowest);
  return fix && { edits: fix.edits, needs: [...(fix.needs ?? []), ...declarationsOf(analysis, entitlements)], unsafe };
}

/** Without an `access(account)` field or an account's folder, nothing shows that two contracts share an account. */
function doubtAboutAccount(user: Module, field: Member, access: Visibility): string | undefined {
  const isGuess =
    access === "account" && visibilityOf(field.node) !== "account" && accountFolderOf(user.path) === undefined;
  return isGuess
    ? "The new accessor is `access(account)`, so both contracts must be deployed to one account."
    : undefined;
}

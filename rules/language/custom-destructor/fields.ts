/** A destructor could give up its resource fields. A callback must leave a value in each, so it empties them. */
import { ownFieldOf, type Destructor } from "../../../src/analysis/effects/destructors.js";
import { replace, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isKnownKind, requirementsOf } from "../../../src/semantics/conformances.js";
import { routineOfMember, typeOfMember } from "../../../src/semantics/members.js";
import type { Member, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { compositesOf, isResource, unwrapped } from "../../../src/semantics/types.js";
import { isWithin, rootOf, statementOf } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { insertBefore, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import type { Speller } from "../../support/edits/spelling.js";
import { optionalFieldEdits } from "./optional-fields.js";

interface Statements {
  readonly lines: readonly Line[];
  /** Of the field's declaration. */
  readonly edits?: readonly Edit[];
}

function isVault(type: Type): boolean {
  return type.kind !== "optional" && isKnownKind(type, "FungibleToken.Vault");
}

/** `Burner.burn` does not enter fields. */
export function burnField(
  context: RuleContext,
  speller: Speller,
  site: Tree.Node,
  field: Member,
): Statements | undefined {
  const { module } = context;
  const type = typeOfMember(field);
  const place = `self.${field.name}`;
  const burn = (value: string): string => `${speller.known("Burner")}.burn(<-${value})`;
  const inner = unwrapped(type);
  if (inner.kind === "composite" && inner.module === module)
    return { lines: [`${place}${type === inner ? "." : "?."}burnCallback()`] };
  if (type.kind === "array" && type.size === undefined)
    return { lines: [`while ${place}.length > 0 {`, `\t${burn(`${place}.removeFirst()`)}`, "}"] };
  const name = freshLocal(module, site, type.kind === "dictionary" ? "key" : field.name);
  if (type.kind === "dictionary")
    return { lines: [`for ${name} in ${place}.keys {`, `\t${burn(`${place}.remove(key: ${name})`)}`, "}"] };
  const taking = takeOut(speller, field, name, emptyValueOf(speller, field));
  if (taking) return { ...taking, lines: [...taking.lines, burn(name)] };
  if (isVault(type)) return { lines: [burn(`${place}.withdraw(amount: ${place}.balance)`)] };
  if (isVault(inner)) return { lines: [burn(`${place}?.withdraw(amount: ${place}?.balance ?? 0.0)`)] };
  return callInPlace(context, speller, field, name);
}

/** A value that cannot be moved out can still be called, where it turns out to be of this contract. */
function callInPlace(
  { module, analysis }: RuleContext,
  speller: Speller,
  field: Member,
  name: string,
): Statements | undefined {
  const type = typeOfMember(field);
  const candidates = compositesOf(unwrapped(type))
    .slice(0, 1)
    .flatMap((it) => analysis.hierarchy.conformersOf(it))
    .filter((it) => !it.isInterface && analysis.destructors.hasCallback(it));
  if (candidates.length === 0 || candidates.some((it) => it.module !== module)) return undefined;
  const calls = candidates.flatMap((it) => [
    `if let burnt = ${name} as? &${speller.name(it)} {`,
    "\tburnt.burnCallback()",
    "}",
  ]);
  return { lines: [`let ${name} = &self.${field.name} as &${speller.type(type)}`, ...calls] };
}

/** An empty vault takes a vault's place, since `withdraw` would emit an event that the destructor did not. */
function emptyValueOf(speller: Speller, field: Member): string | undefined {
  const type = typeOfMember(field);
  if (type.kind === "optional") return "nil";
  if (type.kind === "dictionary") return "{}";
  if (type.kind === "array") return type.size === undefined ? "[]" : undefined;
  if (!isVault(type)) return undefined;
  const isAnyVault = compositesOf(type).every(({ known }) => known === "FungibleToken.Vault");
  return `self.${field.name}.createEmptyVault()${isAnyVault ? "" : ` as! ${speller.annotation(type)}`}`;
}

/** What the initializer gave the field, if that depends on nothing: `Ledger.createEmpty()`. */
function initialValueOf({ module, owner, node }: Member): string | undefined {
  const writes = (owner?.initializer && routineOfMember(owner.initializer)?.writes) ?? [];
  const [write, other] = writes.filter(({ target }) => module.memberAt(target)?.node === node);
  const value = write?.node.kind === "assignment" && !other ? write.node.value : undefined;
  return value && dependsOnNothing(module, value) ? module.textOf(value) : undefined;
}

function dependsOnNothing(module: Module, value: Tree.Expression): boolean {
  const call = value.kind === "create" ? value.call : value;
  return (
    call.kind === "call" && call.arguments.length === 0 && module.referentOf(rootOf(call.callee))?.kind === "composite"
  );
}

/** Moves the field's value to a new variable. A constant field becomes a variable, unless an interface wants it constant. */
function takeOut(speller: Speller, field: Member, name: string, filler: string | undefined): Statements | undefined {
  const { module, node } = field;
  const isConstant = (it: Member): boolean => it.node.kind === "field" && it.node.keyword?.text === "let";
  if (filler === undefined || node.kind !== "field" || requirementsOf(field).some(isConstant)) return undefined;
  const place = `self.${field.name}`;
  const edits = node.keyword && isConstant(field) ? [replace(module, node.keyword, "var")] : [];
  if (!filler.includes("(")) return { lines: [`let ${name} <- ${place} <- ${filler}`], edits };
  const annotation = filler.startsWith(place) ? "" : `: ${speller.annotation(typeOfMember(field))}`;
  return { lines: [`var ${name}${annotation} <- ${filler}`, `${name} <-> ${place}`], edits };
}

/** For the fields that the destructor handed on. Undefined where one cannot be emptied. */
export function movesOutOfFields(
  context: RuleContext,
  speller: Speller,
  { nested }: Destructor,
  body: Tree.Block,
): Edit[] | undefined {
  const { module } = context;
  const edits: Edit[] = [];
  for (const value of valuesMovedIn(body)) {
    const field = ownFieldOf(module, value);
    if (!field || !isResource(typeOfMember(field)) || nested.some(({ node }) => isWithin(value, node))) continue;
    const own = moveOut(context, speller, field, value);
    if (!own) return undefined;
    edits.push(...own);
  }
  return edits;
}

function valuesMovedIn(body: Tree.Block): Tree.Expression[] {
  const moved: Tree.Expression[] = [];
  walk(body, (node) => {
    if (node.kind === "unary" && node.operator === "<-") moved.push(node.operand);
    else if ((node.kind === "variable" && !node.secondValue) || node.kind === "assignment") moved.push(node.value);
  });
  return moved;
}

function moveOut(context: RuleContext, speller: Speller, field: Member, value: Tree.Expression): Edit[] | undefined {
  const { module } = context;
  const place = `self.${field.name}`;
  const statement = statementOf(value);
  const name = freshLocal(module, value, field.name);
  const withdrawal = isVault(typeOfMember(field))
    ? [replace(module, value, `${place}.withdraw(amount: ${place}.balance)`)]
    : undefined;
  // `pay(self.vault.balance, <-self.vault)` reads the field before it gives it up.
  const isReadFirst = (start: number): boolean =>
    module.facts.uses.some(({ member, node }) => member === field && isWithin(node, { start, end: value.start }));
  if (!statement || isReadFirst(statement.start)) return withdrawal;
  const filler = emptyValueOf(speller, field) ?? initialValueOf(field);
  const retyping = filler ? [] : optionalFieldEdits(context, field, value);
  const taking = retyping && takeOut(speller, field, name, filler ?? "nil");
  if (!taking) return withdrawal;
  const forces = filler ? module.spellingOf(value).replace(/[^!]/g, "") : "!";
  return [
    insertBefore(module, statement, taking.lines),
    replace(module, value, name + forces),
    ...(taking.edits ?? []),
    ...retyping,
  ];
}

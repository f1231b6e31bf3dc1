/** Functions that fixes add to a type: each is added once, under a free name, and found again by a later run. */
import type { RuleContext } from "../../../src/engine/rule.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import { perAnalysis, type Analysis } from "../../../src/analysis/analysis.js";
import { insert, type Edit, type Need } from "../../../src/engine/fix.js";
import { visibilityOf, writtenGuardOf } from "../../../src/semantics/members.js";
import type { Composite, Member, Variable } from "../../../src/semantics/model.js";
import { searchByKey } from "../../../src/util/search.js";
import { declarationsOf } from "../access/evidence.js";
import { appendMember, joinLines } from "./layout.js";
import { declaresName, firstFree } from "./names.js";
import { startOfCode, type Speller } from "./spelling.js";

export interface AddedFunction {
  readonly name: string;
  /** None where the type has it already. */
  readonly edits: readonly Edit[];
}

const registries = perAnalysis(() => new Map<Composite, Map<string, string>>());

const variablesNamed = searchByKey(({ name }: Variable) => name.text);

function compact(code: string): string {
  return code.replace(/\s+/g, "");
}

/** The types that share a namespace with this one. */
export function relativesOf(analysis: Analysis, owner: Composite): Composite[] {
  return [owner, ...analysis.hierarchy.conformersOf(owner)].flatMap((it) => [it, ...ancestryOf(it).interfaces]);
}

export function addFunction(
  analysis: Analysis,
  owner: Composite,
  baseName: string,
  write: (name: string) => readonly string[],
): AddedFunction {
  const byOwner = registries(analysis);
  const given = byOwner.get(owner) ?? new Map<string, string>();
  byOwner.set(owner, given);
  const codeOf = (name: string): string =>
    compact(
      write(name)
        .filter((line) => !line.startsWith("///"))
        .join(""),
    );
  const isOurs = (name: string): boolean => {
    const member = owner.members.get(name);
    return member !== undefined && compact(owner.module.textOf(member.node)) === codeOf(name);
  };
  const relatives = relativesOf(analysis, owner);
  const isPlanned = (name: string): boolean =>
    relatives.some(
      (it) =>
        (byOwner.get(it)?.get(name) ?? (it === owner ? codeOf(name) : undefined)) !==
        (it === owner ? codeOf(name) : undefined),
    );
  const name = firstFree(
    baseName,
    (it) => !isOurs(it) && (isPlanned(it) || relatives.some((relative) => declaresName(relative, it))),
  );
  given.set(name, codeOf(name));
  return { name, edits: isOurs(name) ? [] : [appendMember(owner, write(name))] };
}

function hasUnresolvedGuard(member: Member): boolean {
  const guard = writtenGuardOf(member);
  return guard !== undefined && guard.entitlements.length !== member.node.access?.names.length;
}

/** The access modifier that a member has once the fixes are applied. */
export function finalAccessOf(analysis: Analysis, speller: Speller, member: Member): { text: string; needs: Need[] } {
  const guard = analysis.guards.guardOf(member);
  if (!guard) return { text: `access(${visibilityOf(member.node)})`, needs: [] };
  const unresolved = analysis.hierarchy.familyOf(member).find(hasUnresolvedGuard);
  if (unresolved?.node.access && !analysis.guards.plannedFor(member)) {
    const text = unresolved.module.textOf(unresolved.node.access);
    // No fix provides it.
    return {
      text,
      needs: [{ key: {}, module: unresolved.module, description: `the entitlements of \`${text}\` to be found` }],
    };
  }
  const names = guard.entitlements.map((it) => speller.entitlement(it));
  return {
    text: `access(${names.join(guard.anyOf ? " | " : ", ")})`,
    needs: declarationsOf(analysis, guard.entitlements),
  };
}

/** A function for the whole file: in its contract, or at its top. `name` is what code anywhere in the file calls. */
export function addHelper(
  { module, analysis }: RuleContext,
  base: string,
  write: (access: string, name: string) => string[],
): AddedFunction | undefined {
  const { contract } = module;
  if (contract?.isInterface) return undefined;
  if (contract) {
    const { name, edits } = addFunction(analysis, contract, base, (it) => write("access(contract)", it));
    return { name: `${contract.name}.${name}`, edits };
  }
  const isOurs = (name: string): boolean => {
    const existing = module.globalMembers.get(name);
    return (
      existing !== undefined &&
      compact(module.textOf(existing.node)) === compact(write("access(all)", name).slice(1).join(""))
    );
  };
  const name = firstFree(
    base,
    (it) => !isOurs(it) && (module.globalMembers.has(it) || variablesNamed(module.facts.variables, it).length > 0),
  );
  const start = startOfCode(module);
  const indent = module.lines.indentAt(start);
  return {
    name,
    edits: isOurs(name)
      ? []
      : [insert(module, start, ...joinLines(module, indent, write("access(all)", name)), `\n\n${indent}`)],
  };
}

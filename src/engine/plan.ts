/** Decides which of the proposed fixes go together. */
import { basename } from "node:path";
import type { Module } from "../semantics/module.js";
import { overlapping, touching } from "../syntax/spans.js";
import { append } from "../util/maps.js";
import { searchByKey } from "../util/search.js";
import { arrange, contains, isQuoted, type OwnedEdit } from "./edit-tree.js";
import type { Edit, Fix, FixKey } from "./fix.js";
import { render } from "./render.js";
import type { TextEdit } from "./results.js";

export interface Proposal {
  readonly fix: Fix;
  readonly module: Module;
  readonly rule: string;
  /** False where the rule is off or not to be fixed: the fix then only holds back those that would erase its evidence. */
  readonly isWanted: boolean;
}

export interface Selection {
  readonly applied: ReadonlySet<Fix>;
  /** By document. */
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
}

/** `broken` and `full`: fixing it led to more syntax errors than it had, or past a limit of the parser. */
export type FileStatus = "writable" | "unnamed" | "failed" | "broken" | "full";

const proposalsIn = searchByKey(({ module }: Proposal) => module);

export class Plan {
  private readonly prerequisites = new Map<Fix, Fix[]>();
  private readonly dependents = new Map<Fix, Fix[]>();
  private readonly blocked = new Map<Fix, string>();
  /** With the fixes that are unsafe only through a fix that they wait for. */
  private readonly unsafe = new Map<Fix, string>();

  constructor(
    private readonly proposals: readonly Proposal[],
    statusOf: (path: string) => FileStatus,
    /** Files that will look old whatever is fixed. */
    stayingOld: ReadonlySet<Module> = new Set(),
  ) {
    const providers = new Map<FixKey, Fix>();
    for (const { fix } of proposals) if (fix.provides) providers.set(fix.provides, fix);
    const waitsFor = new Map<Fix, Map<Fix, string>>();
    const require = (fix: Fix, other: Fix, description: string): void => {
      append(this.prerequisites, fix, other);
      append(this.dependents, other, fix);
      waitsFor.set(fix, (waitsFor.get(fix) ?? new Map<Fix, string>()).set(other, description));
    };
    for (const [module, signs] of awaitedSignsOfAge(proposals)) {
      if (stayingOld.has(module)) continue;
      const all: Fix = { title: "", edits: [] };
      providers.set(module, all);
      for (const sign of signs) require(all, sign, "");
    }
    for (const { fix, rule, isWanted } of proposals) {
      const obstacle = isWanted ? obstacleTo(fix, statusOf) : `\`${rule}\` is not fixed in this run.`;
      if (obstacle) this.blocked.set(fix, obstacle);
      if (fix.unsafe) this.unsafe.set(fix, fix.unsafe);
      for (const { key, description } of fix.needs ?? []) {
        const provider = providers.get(key);
        if (provider) require(fix, provider, description);
        else this.blocked.set(fix, `The fix waits for ${description}.`);
      }
    }
    this.keepSignsOfAge(require);
    for (const [reasons, suffix] of [
      [this.blocked, ""],
      [this.unsafe, ", which is unsafe"],
    ] as const) {
      for (const fix of reasons.keys()) {
        for (const dependent of this.dependents.get(fix) ?? []) {
          if (!reasons.has(dependent))
            reasons.set(dependent, `The fix waits for ${waitsFor.get(dependent)?.get(fix)}${suffix}.`);
        }
      }
    }
  }

  whyBlocked(fix: Fix): string | undefined {
    return this.blocked.get(fix);
  }

  whyUnsafe(fix: Fix): string | undefined {
    return this.unsafe.get(fix);
  }

  /** Every fix that can be applied. */
  selectAll(allowsUnsafe: boolean): Selection {
    const fixes = new Set<Fix>();
    for (const { fix } of this.proposals)
      if (!this.blocked.has(fix) && (allowsUnsafe || !this.unsafe.has(fix))) fixes.add(fix);
    return this.select(fixes);
  }

  /** One fix, with those that it must go with. */
  selectOne(fix: Fix): Selection {
    const fixes = new Set([fix]);
    for (const included of fixes) for (const other of this.prerequisites.get(included) ?? []) fixes.add(other);
    return this.select(fixes);
  }

  /**
   * Some fixes are only found while a file looks old: `let ids = ref.ids` was a copy only before 1.0. So one fix that
   * erases a sign of age, such as a `pub`, is made to wait for all of those.
   */
  private keepSignsOfAge(require: (fix: Fix, other: Fix, description: string) => void): void {
    const depending = new Map<Module, Proposal[]>();
    for (const proposal of this.proposals)
      if (proposal.fix.age === "depends") append(depending, proposal.module, proposal);
    const signs = new Map<Module, Fix>();
    for (const { fix, module } of this.proposals) {
      if (fix.age !== "erases") continue;
      const chosen = signs.get(module);
      if (!chosen || (this.blocked.has(fix) && !this.blocked.has(chosen))) signs.set(module, fix);
    }
    for (const [module, pending] of depending) {
      const own = signs.get(module);
      const held = own ? [own] : this.keepersOfAge(module, signs);
      for (const { fix, rule } of pending) {
        const description = `a fix of \`${rule}\`, found only while ${own ? "the file shows that it was" : `${basename(module.path)} counts as`} written before 1.0`;
        for (const other of held) if (other !== fix) require(other, fix, description);
      }
    }
  }

  /** A file with no sign of its own is old while it has no new syntax and imports an old file. */
  private keepersOfAge(module: Module, signs: ReadonlyMap<Module, Fix>): Fix[] {
    const imported = new Set([module]);
    for (const { imports } of imported) for (const { target } of imports) if (target?.isLegacy) imported.add(target);
    const own = proposalsIn(this.proposals, module).map(({ fix }) => fix);
    return [...own, ...[...imported].flatMap((it) => signs.get(it) ?? [])];
  }

  private select(fixes: Set<Fix>): Selection {
    const byModule = new Map<Module, OwnedEdit[]>();
    for (const fix of fixes) for (const edit of fix.edits) append(byModule, edit.module, { edit, fix });
    const arranged = new Map<Module, ReturnType<typeof arrange>>();
    const unsettled = new Set(byModule.keys());
    for (const module of unsettled) {
      unsettled.delete(module);
      const arrangement = arrange((byModule.get(module) ?? []).filter(({ fix }) => fixes.has(fix)));
      arranged.set(module, arrangement);
      const dropped = new Set(arrangement.clashing);
      for (const fix of dropped) for (const dependent of this.dependents.get(fix) ?? []) dropped.add(dependent);
      // The code of a superseded fix is gone, so nothing has to wait for it.
      for (const fix of [...dropped, ...arrangement.superseded]) {
        if (fixes.delete(fix)) for (const edit of fix.edits) unsettled.add(edit.module);
      }
    }
    return { applied: fixes, edits: rendered(arranged) };
  }
}

function rendered(arranged: ReadonlyMap<Module, ReturnType<typeof arrange>>): Map<string, TextEdit[]> {
  const edits = new Map<string, TextEdit[]>();
  // A whole file comes after the programs in its strings, and takes their edits in.
  const placeOf = ({ source }: Module): number => (source.origin === "file" ? source.text.length : source.offset);
  for (const [module, { roots }] of [...arranged].sort(([a], [b]) => placeOf(a) - placeOf(b))) {
    if (roots.length === 0) continue;
    if (module.source.origin === "file") edits.set(module.path, render(module, roots, edits.get(module.path)));
    else for (const edit of render(module, roots)) append(edits, module.path, edit);
  }
  return edits;
}

/** By module, for those whose every sign of age some fix needs erased. */
function awaitedSignsOfAge(proposals: readonly Proposal[]): Map<Module, Fix[]> {
  const awaited = new Set<FixKey>();
  for (const { fix } of proposals) if (fix.needs) for (const { key } of fix.needs) awaited.add(key);
  const signs = new Map<Module, Fix[]>();
  for (const { fix, module } of proposals) if (fix.age === "erases" && awaited.has(module)) append(signs, module, fix);
  return signs;
}

function obstacleTo(fix: Fix, statusOf: (path: string) => FileStatus): string | undefined {
  for (const edit of fix.edits) {
    const { module } = edit;
    if (module.isKnown || module.isStandardCopy) return "The fix would change a deployed contract.";
    const status = statusOf(module.path);
    if (status === "unnamed") return `The fix also changes ${basename(module.path)}: name that file too.`;
    if (status === "full") return `The fixes would take ${basename(module.path)} past the limit of tokens or nesting.`;
    if (status === "broken") return `The fix waits until the syntax errors of ${basename(module.path)} are mended.`;
    if (status === "failed")
      return `The fix changes ${basename(module.path)}, which is left as it was after a failure.`;
    if (module.tree.damaged.length > 0 && touchesDamage(edit)) {
      const isReported = module.tree.errors.length > 0 && module.source.origin !== "documentation";
      return isReported
        ? "The fix waits until the syntax error is mended."
        : "The text around it is not plain Cadence, so change it by hand.";
    }
    const obstacle = obstacleInTemplate(edit);
    if (obstacle) return obstacle;
  }
  return undefined;
}

function obstacleInTemplate(edit: Edit): string | undefined {
  const { tree, source } = edit.module;
  if (tree.placeholders.length > 0 && losesPlaceholder(edit)) return "The fix would change a template's placeholder.";
  const isAdded = (text: string): boolean => edit.parts.some((part) => typeof part === "string" && part.includes(text));
  return source.cannotHold?.some(isAdded)
    ? "This kind of string cannot hold the fix: give it other quotes, and run again."
    : undefined;
}

function touchesDamage(edit: Edit): boolean {
  return touching(edit.module.tree.damaged, edit).length > 0;
}

function losesPlaceholder(edit: Edit): boolean {
  const { tree, source } = edit.module;
  const placeholders = overlapping(tree.placeholders, edit);
  // A format verb (`%s`, `{}`) takes the next argument, so verbs must keep their number and order.
  const verbs = placeholders.filter(({ start, end }) =>
    /%|\{(?::[^{}]*)?\}/.test(
      source.document.text.slice(source.offset + start, source.offset + end).replace(/%\w{2,}%|%\(/g, ""),
    ),
  );
  const written = edit.parts.flatMap((part) =>
    typeof part === "string" ? [] : verbs.filter((verb) => contains(part, verb)),
  );
  return (
    placeholders.some((it) => !isQuoted(edit, it)) ||
    written.length !== verbs.length ||
    written.some((verb, i) => verb !== verbs[i])
  );
}

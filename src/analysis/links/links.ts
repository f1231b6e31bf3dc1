/** Which path leads to which storage, and under which type. */
import type { Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount, isResource, unknown } from "../../semantics/types.js";
import { countWhile } from "../../syntax/spans.js";
import type { CallExpression, Expression } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import { resultOf, type Recursion } from "../../util/recursion.js";
import { searchByKey } from "../../util/search.js";
import { perModule } from "../memo.js";
import { makesLink, pathUsesIn, type PathUse } from "./path-uses.js";
import { pathValueOf, type PathValue } from "./paths.js";

export * from "./path-uses.js";

/** Where a link ends, as written in some module. */
export interface Target {
  readonly module: Module;
  readonly node: Expression;
  readonly path: PathValue;
}

/** A `save` to a path that is known. */
export interface Save {
  readonly module: Module;
  readonly node: CallExpression;
}

const savesIn = perModule((module) =>
  module.facts.callsOf("Account.Storage.save").flatMap(({ node }) => {
    const [value, path] = node.arguments;
    const key = path && pathValueOf(module, path.value).key;
    return value && key ? [{ key, module, node, type: module.typeOf(value.value) }] : [];
  }),
);

const ofCall = searchByKey(({ call }: PathUse) => call);
const atPath = searchByKey(({ path }: PathUse) => path.key);
const inRoutine = searchByKey(({ routine }: PathUse) => routine);
const ofKind = searchByKey(({ kind }: PathUse) => kind);
const makingLinks = searchByKey(makesLink);
const inContract = searchByKey(({ module }: PathUse) => (module.contract ? module : undefined));

export class Links {
  private readonly byPath = new Map<PathValue["key"], PathUse[]>();
  private readonly byTarget = new Map<PathValue["key"], PathUse[]>();
  /** By path, then by the contract that saves it; none for transactions. */
  private readonly saved = new Map<PathValue["key"], Map<Module | undefined, Set<Type>>>();
  private readonly saves = new Map<PathValue["key"], Save[]>();
  private readonly targets = new Map<Module, Map<PathValue["key"], readonly Target[]>>();
  private readonly distinct = new Map<Module, Map<PathValue["key"], readonly PathUse[]>>();
  private hasCuts: boolean | undefined;
  readonly hasAccountLinks: boolean = false;

  constructor(modules: readonly Module[]) {
    for (const module of modules) {
      if (module.source.origin === "documentation") continue;
      for (const use of this.usesIn(module)) {
        this.addUse(use);
        this.hasAccountLinks ||= use.kind === "linkAccount" || (use.kind === "tag" && !use.targetNode);
      }
      for (const save of savesIn(module)) {
        const { key, type } = save;
        append(this.saves, key, save);
        const bySaver = this.saved.get(key) ?? new Map<Module | undefined, Set<Type>>();
        const saver = module.contract && module;
        this.saved.set(key, bySaver.set(saver, (bySaver.get(saver) ?? new Set<Type>()).add(type)));
      }
    }
  }

  private addUse(use: PathUse): void {
    if (use.path.key) append(this.byPath, use.path.key, use);
    const target = use.targetNode && pathValueOf(use.module, use.targetNode);
    if (target?.key && target.domain !== "storage") append(this.byTarget, target.key, use);
  }

  /** In source order. */
  usesIn(module: Module): readonly PathUse[] {
    return pathUsesIn(module);
  }

  useAt(module: Module, call: CallExpression): PathUse | undefined {
    return ofCall(this.usesIn(module), call)[0];
  }

  usesInBody(routine: Routine): readonly PathUse[] {
    return inRoutine(this.usesIn(routine.module), routine);
  }

  /** The earlier uses in the same body whose path is the same or unknown, nearest first. */
  *before({ module, routine, path, call }: PathUse, kind?: PathUse["kind"]): Generator<PathUse> {
    const own = inRoutine(this.usesIn(module), routine);
    const uses = kind ? ofKind(own, kind) : own;
    const [same, unknown] = [path.key === undefined ? [] : atPath(uses, path.key), atPath(uses, undefined)];
    const isEarlier = (use: PathUse): boolean => use.call.start < call.start;
    for (let i = countWhile(same, isEarlier), j = countWhile(unknown, isEarlier); i + j > 0;) {
      const isSameNearer = (same[i - 1]?.call.start ?? -1) > (unknown[j - 1]?.call.start ?? -1);
      yield (isSameNearer ? same[--i] : unknown[--j]) as PathUse;
    }
  }

  isLinked({ key }: PathValue): boolean {
    return makingLinks(this.byPath.get(key) ?? [], true).length > 0;
  }

  /** The links made at a path. Those of the module itself, or else of what it imports, stand for all. */
  linksAt(path: PathValue, from: Module): readonly PathUse[] {
    const shared = makingLinks(this.byPath.get(path.key) ?? [], true);
    const isApart = from.source.origin === "documentation" && path.key !== undefined;
    const all = isApart ? [...atPath(this.usesIn(from), path.key).filter(makesLink), ...shared] : shared;
    if (!from.contract) return all;
    const makers = new Set([from, ...from.imports.flatMap(({ target }) => target ?? []), undefined]);
    const near = [...makers].map((maker) => inContract(all, maker)).filter((links) => links.length > 0);
    return near.length > 1 ? near.flat() : (near[0] ?? all);
  }

  /** The same without those that repeat the type and the target of an earlier one, as those of many transactions do. */
  distinctLinksAt(path: PathValue, from: Module): readonly PathUse[] {
    const byKey = this.distinct.get(from) ?? new Map<PathValue["key"], readonly PathUse[]>();
    const links = byKey.get(path.key) ?? withoutRepeats(this.linksAt(path, from));
    this.distinct.set(from, byKey.set(path.key, links));
    return links;
  }

  /** The links whose target is another link's path. */
  leadingTo(key: string, from: Module): readonly PathUse[] {
    return (this.byTarget.get(key) ?? []).filter(({ module }) => mayShareAccount(module, from));
  }

  /**
   * The `unlink`s of a link that this one leads through: `unlink(/private/a)`, for
   * `link(/public/a, target: /private/a)`.
   */
  cutsOf(link: PathUse): PathUse[] {
    this.hasCuts ??= [...this.byTarget.keys()].some((key) => ofKind(this.byPath.get(key) ?? [], "unlink").length > 0);
    if (!this.hasCuts) return [];
    const chain = new Set([link]);
    const cuts: PathUse[] = [];
    for (const { module, targetNode } of chain) {
      const target = targetNode && pathValueOf(module, targetNode);
      if (typeof target?.key !== "string" || target.domain === "storage") continue;
      for (const use of this.byPath.get(target.key) ?? []) {
        if (use.kind === "link") chain.add(use);
        else if (use.kind === "unlink" && mayShareAccount(use.module, link.module)) cuts.push(use);
      }
    }
    return cuts;
  }

  /** Whether what is linked at a path is known to be no resource. */
  holdsStruct(use: PathUse): boolean {
    const linked = this.linksAt(use.path, use.module).flatMap(({ references }) => references);
    const known = linked.length > 0 ? linked : use.references;
    return known.length > 0 && known.every(({ target }) => target.kind !== "unknown" && !isResource(target));
  }

  /** The distinct storage paths that a path leads to, through other links too. Empty where any is unknown. */
  targetsOf(path: PathValue, from: Module): readonly Target[] {
    return resultOf(this.follow(path, from));
  }

  private *follow(path: PathValue, from: Module): Recursion<readonly Target[]> {
    const solved = this.targets.get(from) ?? new Map<PathValue["key"], readonly Target[]>();
    const known = solved.get(path.key);
    if (known) return known;
    // This is also the answer for a loop of links.
    this.targets.set(from, solved.set(path.key, []));
    const targets = new Map<unknown, Target>();
    const own = path.key === undefined ? [] : atPath(this.usesIn(from), path.key).filter(makesLink);
    for (const { module, targetNode: node } of [...this.distinctLinksAt(path, from), ...own]) {
      const value = node && pathValueOf(module, node);
      const ends: readonly Target[] = !value
        ? []
        : value.domain === "storage"
          ? [{ module, node, path: value }]
          : yield this.follow(value, module);
      if (ends.length === 0) return [];
      for (const end of ends)
        if (!targets.has(end.path.key ?? end.node) || module === from) targets.set(end.path.key ?? end.node, end);
    }
    const found = [...targets.values()].sort((a, b) => Number(b.module === from) - Number(a.module === from));
    solved.set(path.key, found);
    return found;
  }

  savesAt({ key }: PathValue): readonly Save[] {
    return this.saves.get(key) ?? [];
  }

  /** The types of the values that the project saves at a link's target. */
  storedBehind({ module, targetNode }: Pick<PathUse, "module" | "targetNode">, byAnyContract = false): Type[] {
    const target = targetNode && pathValueOf(module, targetNode);
    if (!target) return [];
    const paths = target.domain === "storage" ? [target] : this.targetsOf(target, module).map(({ path }) => path);
    return paths.flatMap(({ key }) => {
      const bySaver = this.saved.get(key);
      const saves =
        module.contract && !byAnyContract
          ? [bySaver?.get(module), bySaver?.get(undefined)]
          : [...(bySaver?.values() ?? [])];
      return saves.flatMap((types) => [...(types ?? [])]);
    });
  }

  /** Whether a private path stands for a link to the account itself. Undefined where that is not known. */
  isAccountLink(use: PathUse): boolean | undefined {
    const [reference] = use.references;
    if (use.kind === "linkAccount" || reference) return use.kind === "linkAccount" || isAccount(reference ?? unknown);
    const links = this.linksAt(use.path, use.module);
    if (links.length > 0) return links.every(({ targetNode }) => !targetNode);
    return this.hasAccountLinks ? undefined : false;
  }
}

const distinctLinks = new WeakMap<readonly PathUse[], readonly PathUse[]>();

function withoutRepeats(links: readonly PathUse[]): readonly PathUse[] {
  let distinct = distinctLinks.get(links);
  if (!distinct) {
    const typesByTarget = new Map<PathValue["key"], Set<string>>();
    distinct = links.filter(({ module, targetNode, references }) => {
      const target = targetNode && pathValueOf(module, targetNode);
      if (target?.domain !== "storage" || target.key === undefined) return true;
      const seen = typesByTarget.get(target.key) ?? new Set<string>();
      typesByTarget.set(target.key, seen);
      const type = references.map(({ slot }) => ("node" in slot ? slot.module.spellingOf(slot.node) : "")).join();
      return seen.size < seen.add(type).size;
    });
    distinctLinks.set(links, distinct);
  }
  return distinct;
}

function mayShareAccount(a: Module, b: Module): boolean {
  return !a.contract || !b.contract || a === b;
}

import type { Member, MemberUse } from "../semantics/model.js";
import type { Import, Module } from "../semantics/module.js";
import type { Program } from "../semantics/program.js";
import { append } from "../util/maps.js";
import { searchByKey } from "../util/search.js";
import type { Steps } from "../util/steps.js";
import { Destructors } from "./effects/destructors.js";
import { Effects } from "./effects/effects.js";
import { Entitlements } from "./entitlements/entitlements.js";
import { Guards } from "./exposure/guards.js";
import { Hierarchy } from "./hierarchy.js";
import { Links } from "./links/links.js";
import { Harmlessness } from "./exposure/harmlessness.js";
import type { Statements } from "./exposure/statements.js";
import { Purity } from "./effects/purity.js";
import { Reach } from "./exposure/reach.js";
import { keptIn } from "./memo.js";

export interface ProjectUse extends MemberUse {
  readonly module: Module;
}

const usesOfMember = searchByKey(({ member }: MemberUse) => member);

function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Answers about a whole project. Each is worked out when first asked for. */
export class Analysis {
  /** The checked modules. */
  readonly modules: readonly Module[];
  /** See `perAnalysis`. */
  readonly derived = new Map<unknown, unknown>();

  private readonly parts = {
    hierarchy: lazy(() => new Hierarchy(this.modules)),
    effects: lazy(() => new Effects(this.hierarchy)),
    harmlessness: lazy(() => new Harmlessness(this.modules, this.hierarchy)),
    purity: lazy(() => new Purity(this.hierarchy)),
    links: lazy(() => new Links(this.modules)),
    reach: lazy(() => new Reach(this)),
    guards: lazy(() => new Guards(this)),
    entitlements: lazy(() => new Entitlements(this)),
    destructors: lazy(() => new Destructors(this.modules, this.hierarchy)),
    importers: lazy(() => indexImports(this.modules)),
  };

  constructor(
    readonly program: Program,
    readonly statements: Statements,
  ) {
    this.modules = program.modules.filter((module) => !module.isStandardCopy);
  }

  /** Works out the costliest answers, one at each step, which the first rule to ask would wait for all at once. */
  *prepare(): Steps<void> {
    const { links, reach, guards, entitlements } = this.parts;
    for (const part of [links, reach, guards, entitlements]) {
      try {
        part();
      } catch {
        // The rule that asks meets the same error, and reports it.
        return;
      }
      yield;
    }
  }

  get hierarchy(): Hierarchy {
    return this.parts.hierarchy();
  }

  get effects(): Effects {
    return this.parts.effects();
  }

  get harmlessness(): Harmlessness {
    return this.parts.harmlessness();
  }

  get purity(): Purity {
    return this.parts.purity();
  }

  get links(): Links {
    return this.parts.links();
  }

  get reach(): Reach {
    return this.parts.reach();
  }

  get guards(): Guards {
    return this.parts.guards();
  }

  get entitlements(): Entitlements {
    return this.parts.entitlements();
  }

  get destructors(): Destructors {
    return this.parts.destructors();
  }

  /** How the project's files import a module. */
  importsOf(target: Module): readonly Import[] {
    return this.parts.importers().imports.get(target) ?? [];
  }

  /** A module, and those that import it directly or not. */
  dependentsOf(module: Module): ReadonlySet<Module> {
    const found = new Set([module]);
    for (const imported of found)
      for (const importer of this.parts.importers().modules.get(imported) ?? []) found.add(importer);
    return found;
  }

  /** Every `x.member` in the project. */
  usesOf(member: Member): ProjectUse[] {
    const found: ProjectUse[] = [];
    for (const module of this.dependentsOf(member.module))
      for (const use of usesOfMember(module.facts.uses, member)) found.push({ ...use, module });
    return found;
  }
}

function indexImports(all: readonly Module[]): { imports: Map<Module, Import[]>; modules: Map<Module, Module[]> } {
  const imports = new Map<Module, Import[]>();
  const modules = new Map<Module, Module[]>();
  for (const module of all) {
    for (const imported of module.imports) {
      if (!imported.target) continue;
      append(imports, imported.target, imported);
      append(modules, imported.target, module);
    }
  }
  return { imports, modules };
}

/** For what holds until any file changes. */
export function perAnalysis<Value>(find: (analysis: Analysis) => Value): (analysis: Analysis) => Value {
  return keptIn(({ derived }) => derived, find);
}

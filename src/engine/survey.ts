/** A first look at a whole project: which of its files belong together, and what they all share. */
import { ImportResolver } from "../project/imports.js";
import { declaredContractsOf, partition } from "../project/partition.js";
import type { Document } from "../project/source.js";
import { isCadencePath } from "../project/sources.js";
import { knownContracts } from "../semantics/declarations/catalogue.js";
import type { Module } from "../semantics/module.js";
import { createModule, mayBeStandardCopy, type ProgramContext } from "../semantics/program.js";
import { bareCodeOf } from "../syntax/bare-code.js";
import type { Job } from "./job.js";
import type { ModuleCache } from "./module-cache.js";

export interface Survey {
  /** The parts that hold a target, each as a job of its own. */
  readonly parts: readonly Job[];
  readonly copies: readonly Document[];
  readonly surroundings: ProgramContext;
}

/** `copyCache` parses the files that may be copies of the standards. */
export function survey(job: Job, copyCache: ModuleCache): Survey {
  const copies = new Map<Document, Module>();
  for (const document of job.documents) {
    const { path } = document;
    if (!isCadencePath(path) || !declaredContractsOf(document).some((name) => mayBeStandardCopy(name, path))) continue;
    const [module] = copyCache.parse(document).map(({ source, tree }) => createModule(source, tree));
    if (module?.isStandardCopy) copies.set(document, module);
  }
  const own = job.documents.filter((document) => !copies.has(document));
  const groups = [
    ...partition(own, (name) => knownContracts.get(name)?.isStandard === true, job.flowConfigs),
    [...copies.keys()],
  ];
  const parts = groups
    .map((documents) => ({
      ...job,
      documents,
      onProgress: undefined,
      targets: new Set(documents.map(({ path }) => path).filter((path) => job.targets.has(path))),
    }))
    .filter(({ targets }) => targets.size > 0);
  let isOld = job.isWhollyOld;
  const standardCopies = new ImportResolver([...copies.values()], job.flowConfigs);
  return {
    parts,
    copies: [...copies.keys()],
    surroundings: { flowConfigs: job.flowConfigs, standardCopies, isWhollyOld: () => (isOld ??= isWhollyOld(own)) },
  };
}

export function isWhollyOld(documents: readonly Document[]): boolean {
  const shows = (sign: RegExp, { text }: Document): boolean => sign.test(text) && sign.test(bareCodeOf(text));
  const isOld = (document: Document): boolean =>
    shows(/^[ \t]*(?:pub|priv)\s+(?:contract|fun|let|var|struct|resource)\b|:\s*AuthAccount\b/m, document);
  const isNew = (document: Document): boolean =>
    shows(/&Account\b|\)\s+entitlement\s|\.storage\.(?:save|borrow|load)\b/, document);
  const files = documents.filter(({ path }) => isCadencePath(path));
  return files.some(isOld) && !files.some((document) => isNew(document) && !isOld(document));
}

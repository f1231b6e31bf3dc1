/** A project's copies of the standards, and the dependencies that take their place. */
import type { FlowDependency } from "../project/flow-dependencies.js";
import { declaredContractsOf } from "../project/partition.js";
import type { Document } from "../project/source.js";
import { isCadencePath, parsedSourcesOf } from "../project/sources.js";
import { knownContracts, type KnownContract } from "./declarations/catalogue.js";
import type { Module } from "./module.js";
import { createModule, mayBeStandardCopy } from "./program.js";

const answers = new WeakMap<Document, KnownContract | undefined>();

/** The standard that a module is a copy of, if the copy is from before 1.0. */
export function oldStandardOf(module: Module | undefined): KnownContract | undefined {
  return module?.isStandardCopy && module.tree.hasOldSyntax
    ? knownContracts.get(module.contract?.name ?? "")
    : undefined;
}

/** The same for a file that has not been parsed. */
export function oldStandardIn(document: Document): KnownContract | undefined {
  if (!answers.has(document)) {
    const { path } = document;
    const mayBe = isCadencePath(path) && declaredContractsOf(document).some((name) => mayBeStandardCopy(name, path));
    const [file] = mayBe ? parsedSourcesOf(document) : [];
    answers.set(document, oldStandardOf(file && createModule(file.source, file.tree)));
  }
  return answers.get(document);
}

/** The flow.json entry for a contract that Flow deploys. */
export function dependencyOn({ name, addresses }: KnownContract): FlowDependency | undefined {
  if (!addresses.mainnet) return undefined;
  const aliases = Object.fromEntries(Object.entries(addresses).sort(([a], [b]) => (a < b ? -1 : 1)));
  return { contract: name, source: `mainnet://${addresses.mainnet}.${name}`, aliases };
}

import { dirname } from "node:path";
import type { FixOutcome } from "../engine/results.js";
import { dependencyEdits, type FlowDependency } from "../project/flow-dependencies.js";
import { FlowFile } from "../project/flow-file.js";
import { importsOf, isByName } from "../project/import-list.js";
import { withEdits } from "../project/json-edits.js";
import type { Project } from "../project/load.js";
import { declaredContractsOf } from "../project/partition.js";
import { isWithin } from "../project/paths.js";
import type { Document } from "../project/source.js";
import type { Change } from "../project/write.js";
import type { Dependency } from "../report/result.js";
import { knownContracts } from "../semantics/declarations/catalogue.js";
import { dependencyOn } from "../semantics/standard-copies.js";

/** The entries that each flow.json lacks for the imports that fixes added, and its new text where it may be edited. */
export function planDependencies(
  project: Project,
  { outputs }: Pick<FixOutcome, "outputs">,
  isEditable: (flowConfig: string) => boolean,
): { dependencies: Dependency[]; changes: Change[] } {
  const dependencies: Dependency[] = [];
  const changes: Change[] = [];
  for (const [{ path, file }, contracts] of newImportsByConfig(project, outputs)) {
    const flowFile = new FlowFile(file);
    const entries = [...contracts]
      .filter((name) => !flowFile.entry(name))
      .sort()
      .flatMap((name) => entryFor(project, name));
    const added = isEditable(path);
    dependencies.push(...entries.map(({ contract, source }) => ({ path, contract, source, added })));
    if (added && entries.length > 0)
      changes.push({ file, text: withEdits(file.text, dependencyEdits(flowFile, entries)) });
  }
  return { dependencies, changes };
}

/** A file's imports are looked up in the nearest flow.json, and in any that lists the file. */
function newImportsByConfig(
  project: Project,
  outputs: FixOutcome["outputs"],
): Map<Project["flowConfigs"][number], Set<string>> {
  const nearestFirst = project.flowConfigs.toSorted((a, b) => b.path.length - a.path.length);
  const imported = new Map(nearestFirst.map((config) => [config, new Set<string>()]));
  const listed = new Map(
    nearestFirst.map((it) => [it, new Set(Array.from(it.contracts.values(), ({ source }) => source))]),
  );
  for (const [path, text] of outputs) {
    const nearest = nearestFirst.find((config) => isWithin(dirname(config.path), path));
    const configs = nearestFirst.filter((config) => config === nearest || listed.get(config)?.has(path));
    const original = configs.length > 0 ? project.documents.get(path) : undefined;
    for (const name of original ? newImports(original, text) : [])
      for (const config of configs) imported.get(config)?.add(name);
  }
  return imported;
}

/** An import from an address is not looked up in flow.json. */
function newImports(original: Document, text: string): string[] {
  const importLines = (it: string): string | undefined => it.match(/import\b.{0,300}/g)?.join();
  if (importLines(text) === importLines(original.text)) return [];
  const before = importsOf(original);
  return importsOf({ path: original.path, text })
    .filter((after) => after.kind !== "address" && after.kind !== "identifier")
    .filter((after) => !before.some((it) => it.name === after.name && (isByName(it) || !isByName(after))))
    .map(({ name }) => name);
}

function entryFor({ documents }: Project, name: string): FlowDependency[] {
  const known = knownContracts.get(name);
  const isOwn = !known?.isStandard && [...documents.values()].some((it) => declaredContractsOf(it).includes(name));
  const dependency = known && !isOwn ? dependencyOn(known) : undefined;
  return dependency ? [dependency] : [];
}

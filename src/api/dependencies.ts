import { dirname } from "node:path";
import type { FixOutcome } from "../engine/results.js";
import { addDependencies, type FlowDependency } from "../project/flow-dependencies.js";
import type { Project } from "../project/load.js";
import { isWithin } from "../project/paths.js";
import type { Change } from "../project/write.js";
import type { Dependency } from "../report/result.js";
import { knownContracts } from "../semantics/declarations/catalogue.js";

/** The entries that each flow.json lacks for the imports that fixes added, and its new text where it may be edited. */
export function planDependencies(
  project: Project,
  { newImports, outputs }: Pick<FixOutcome, "newImports" | "outputs">,
  isEditable: (flowConfig: string) => boolean,
): { dependencies: Dependency[]; changes: Change[] } {
  const nearestFirst = project.flowConfigs.toSorted((a, b) => b.path.length - a.path.length);
  const missing = new Map(nearestFirst.map((config) => [config, new Set<string>()]));
  for (const { path, contract } of newImports) {
    const config = nearestFirst.find((candidate) => isWithin(dirname(candidate.path), path));
    if (!config || config.contracts.has(contract) || importsByAddress(outputs.get(path) ?? "", contract)) continue;
    missing.get(config)?.add(contract);
  }

  const dependencies: Dependency[] = [];
  const changes: Change[] = [];
  for (const [{ path, file }, contracts] of missing) {
    const entries = [...contracts].sort().flatMap(entryFor);
    const added = isEditable(path);
    dependencies.push(...entries.map(({ contract, source }) => ({ path, contract, source, added })));
    if (added && entries.length > 0) changes.push({ file, text: addDependencies(file.text, entries) });
  }
  return { dependencies, changes };
}

/** Such an import is not looked up in flow.json. */
function importsByAddress(text: string, contract: string): boolean {
  return new RegExp(`\\bimport\\s+${contract}\\s+from\\s+0x[0-9a-fA-F]+\\b`).test(text);
}

function entryFor(contract: string): FlowDependency[] {
  const { emulator, mainnet, testing, testnet } = knownContracts.get(contract)?.addresses ?? {};
  if (!emulator || !mainnet || !testing || !testnet) return [];
  return [{ contract, source: `mainnet://${mainnet}.${contract}`, aliases: { emulator, mainnet, testing, testnet } }];
}

/** `"aliases": { "emulator": "f8d6e0586b0a20c7" }` for a standard that is no longer there. */
import type { ProjectContext } from "../../../src/engine/project-context.js";
import { normaliseAddress } from "../../../src/project/flow-config.js";
import type { FlowEntry, FlowFile } from "../../../src/project/flow-file.js";
import { spanOf, stringOf, type Property } from "../../../src/project/json-edits.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import { isBeingMigrated } from "./age.js";

export function reportMovedAliases({ project, report }: ProjectContext, file: FlowFile): void {
  // A file of the project is an old copy, which moves as a whole, or else the project's own business.
  for (const entry of file.entries.filter(({ source }) => project.locate(source ?? "") === undefined)) {
    for (const alias of entry.aliases) {
      const address = newAddressOf(file, entry, alias);
      if (!address) continue;
      const at = spanOf(alias.value);
      const edits = [{ ...at, text: `"${stringOf(alias.value)?.startsWith("0x") ? "0x" : ""}${address}"` }];
      const isOld = isBeingMigrated(project);
      report({
        path: file.path,
        at,
        message: `On the ${alias.name} network, \`${entry.name}\` moved to 0x${address}.`,
        fix: isOld ? { title: `Use 0x${address}`, edits } : undefined,
        isWarning: !isOld,
      });
    }
  }
}

function newAddressOf(file: FlowFile, { name, canonical }: FlowEntry, alias: Property): string | undefined {
  const standard = knownContracts.get(canonical ?? name);
  const network = alias.name;
  if (!standard?.formerAddresses.includes(normaliseAddress(stringOf(alias.value)) ?? "")) return undefined;
  if (file.deployments.some((it) => it.contract === name && it.network.name === network)) return undefined;
  return network === "emulator" || network === "testing" ? standard.addresses[network] : undefined;
}

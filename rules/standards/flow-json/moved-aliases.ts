/** `"aliases": { "emulator": "f8d6e0586b0a20c7" }` for a standard that is no longer there. */
import type { ProjectContext } from "../../../src/engine/project-context.js";
import { normaliseAddress } from "../../../src/project/flow-config.js";
import type { FlowFile } from "../../../src/project/flow-file.js";
import { spanOf, stringOf } from "../../../src/project/json-edits.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import { isBeingMigrated } from "./age.js";

export function reportMovedAliases({ project, report }: ProjectContext, file: FlowFile): void {
  for (const { name, canonical, aliases, source } of file.entries) {
    const standard = knownContracts.get(canonical ?? name);
    // A file of the project is an old copy, which moves as a whole, or else the project's own business.
    if (!standard || project.locate(source ?? "") !== undefined) continue;
    for (const { name: network, value } of aliases) {
      const written = stringOf(value) ?? "";
      const address = network === "emulator" || network === "testing" ? standard.addresses[network] : undefined;
      const isDeployed = file.deployments.some((it) => it.contract === name && it.network.name === network);
      if (!address || isDeployed || !standard.formerAddresses.includes(normaliseAddress(written) ?? "")) continue;
      const edits = [{ ...spanOf(value), text: `"${written.startsWith("0x") ? "0x" : ""}${address}"` }];
      const isOld = isBeingMigrated(project);
      report({
        path: file.path,
        at: spanOf(value),
        message: `On the ${network} network, \`${standard.name}\` moved to 0x${address}.`,
        fix: isOld ? { title: `Use 0x${address}`, edits } : undefined,
        isWarning: !isOld,
      });
    }
  }
}

/** What a flow.json names and does not have. The Flow CLI refuses to load a file with an undefined name. */
import type { Node } from "jsonc-parser";
import { dirname } from "node:path";
import type { ProjectContext } from "../../../src/engine/project-context.js";
import { CORE_NETWORKS, DEFAULT_HOSTS, networkEdits } from "../../../src/project/flow-dependencies.js";
import type { FlowFile } from "../../../src/project/flow-file.js";
import { spanOf, stringOf } from "../../../src/project/json-edits.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";

export function reportUndefinedNames({ project, report }: ProjectContext, file: FlowFile): void {
  const { path } = file;
  // Any of the files in a folder may be loaded together.
  const family = project.flowFiles.filter((it) => dirname(it.path) === dirname(path));
  const isDefined = (section: "networks" | "accounts", name: string): boolean =>
    family.some((it) => it.lookUp(section, name));

  for (const [network, node] of networksNamedIn(file)) {
    const hasDefault = DEFAULT_HOSTS.has(network);
    if (isDefined("networks", network)) continue;
    report({
      path,
      at: spanOf(node),
      message: `The network \`${network}\` is not defined, so the Flow CLI refuses to load this file.`,
      fix: hasDefault ? { title: `Define \`${network}\``, edits: networkEdits(file, [network]) } : undefined,
      isWarning: !hasDefault,
    });
  }
  for (const { contract, node } of file.deployments) {
    if (family.some((it) => it.entry(contract))) continue;
    const message = `\`${contract}\` is deployed and not declared, so the Flow CLI refuses to load this file.`;
    report({ path, at: spanOf(node), message, isWarning: true });
  }
  for (const { name, key } of new Set(file.deployments.map(({ account }) => account))) {
    if (isDefined("accounts", name)) continue;
    const message = `The account \`${name}\` is not defined, so the Flow CLI loads this file only with one that has it.`;
    report({ path, at: spanOf(key), message, isWarning: true });
  }
}

/** Each with the first place that needs it. */
function networksNamedIn(file: FlowFile): Map<string, Node> {
  const named = new Map<string, Node>();
  const add = (network: string, node: Node): void => void named.set(network, named.get(network) ?? node);
  for (const { aliases, section, sourceNode, key } of file.entries) {
    for (const alias of aliases) add(alias.name, alias.key);
    const [, network = "", address, name = ""] =
      /^(\w+):\/\/(?:0x)?(\w+)\.(\w+)$/.exec(stringOf(sourceNode) ?? "") ?? [];
    const addresses = new Map(Object.entries(knownContracts.get(name)?.addresses ?? {}));
    const isCore = section === "dependencies" && addresses.has("emulator") && addresses.get(network) === address;
    for (const needed of isCore ? CORE_NETWORKS : []) add(needed, key);
  }
  for (const { network } of file.deployments) add(network.name, network.key);
  return named;
}

export function reportMissingFiles({ project, report }: ProjectContext, file: FlowFile): void {
  for (const { section, name, source, sourceNode } of file.entries) {
    if (section !== "contracts" || !sourceNode || source === undefined || /[$]|\{\{/.test(stringOf(sourceNode) ?? ""))
      continue;
    if (project.locate(source) !== undefined) continue;
    const remedy = knownContracts.get(name)?.isStandard
      ? " If it is a package's or a submodule's copy of the standard, install that and run again."
      : "";
    report({
      path: file.path,
      at: spanOf(sourceNode),
      message: `The path of \`${name}\` leads to no file.${remedy}`,
      isWarning: true,
    });
  }
}

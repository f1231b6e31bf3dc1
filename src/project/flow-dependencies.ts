/** Adds dependencies to a flow.json so that the Flow CLI still loads it. */
import { getNodeValue } from "jsonc-parser";
import type { FlowFile } from "./flow-file.js";
import { JsonWriter, valueOf, type JsonEdit } from "./json-edits.js";

export interface FlowDependency {
  /** What imports call it. */
  readonly contract: string;
  readonly source: string;
  readonly aliases: Readonly<Record<string, string>>;
  /** The name that it is deployed under, if that is another. */
  readonly canonical?: string | undefined;
}

/** The networks that `flow init` defines. */
export const DEFAULT_HOSTS: ReadonlyMap<string, string> = new Map([
  ["emulator", "127.0.0.1:3569"],
  ["testing", "127.0.0.1:3569"],
  ["testnet", "access.devnet.nodes.onflow.org:9000"],
  ["mainnet", "access.mainnet.nodes.onflow.org:9000"],
]);

/** The Flow CLI gives a core contract an alias on each of these, and refuses a file with an alias on an unknown network. */
export const CORE_NETWORKS: readonly string[] = ["emulator", "mainnet", "testnet"];

/** Adds the entries, without their aliases on networks that the project does not have, and the networks that they need. */
export function dependencyEdits(file: FlowFile, dependencies: readonly FlowDependency[]): JsonEdit[] {
  if (dependencies.length === 0) return [];
  const isDefined = (network: string): boolean =>
    CORE_NETWORKS.includes(network) || file.lookUp("networks", network) !== undefined;
  const entries = dependencies.map(({ contract, source, aliases, canonical }): [string, object] => {
    const kept = Object.entries(aliases).filter(([network]) => isDefined(network));
    // The Flow CLI fills the hash in when it installs the contract.
    return [contract, { source, hash: "", aliases: Object.fromEntries(kept), canonical }];
  });
  const aliased = dependencies.flatMap(({ aliases }) => Object.keys(aliases).filter(isDefined));
  const networks = missingNetworks(file, [...CORE_NETWORKS, ...aliased]);
  return sectionEdits(file, { dependencies: Object.fromEntries(entries), networks });
}

export function networkEdits(file: FlowFile, names: readonly string[]): JsonEdit[] {
  return sectionEdits(file, { networks: missingNetworks(file, names) });
}

/** An overlay that has networks of its own may be used alone. What it gets must not override its base. */
function missingNetworks(file: FlowFile, names: readonly string[]): object {
  const own = file.section("networks");
  const missing = names.filter((name) => !(own ? valueOf(own, name) : file.lookUp("networks", name)));
  return Object.fromEntries(
    missing.map((name): [string, unknown] => {
      const inBase = file.lookUp("networks", name);
      return [name, inBase ? getNodeValue(inBase) : DEFAULT_HOSTS.get(name)];
    }),
  );
}

/** New sections follow `contracts`, as the Flow CLI has them, which also keeps a diff away from the keys. */
function sectionEdits(file: FlowFile, additions: Readonly<Record<string, object>>): JsonEdit[] {
  if (!file.root) return [];
  const writer = new JsonWriter(file.text);
  const wanted = Object.entries(additions).filter(([, properties]) => Object.keys(properties).length > 0);
  const edits = wanted.flatMap(([name, properties]) => {
    const section = file.section(name);
    return section ? writer.addition(section, properties) : [];
  });
  const sections = Object.fromEntries(wanted.filter(([name]) => !file.section(name)));
  const after = (file.section("contracts") ?? file.section("networks"))?.parent;
  return [...edits, ...writer.addition(file.root, sections, after)];
}

/** `"FungibleToken": "./contracts/FungibleToken.cdc"`, where that file is from before 1.0. */
import { basename, dirname } from "node:path";
import type { ProjectContext, ProjectFiles, ProjectFix } from "../../../src/engine/project-context.js";
import { normaliseAddress } from "../../../src/project/flow-config.js";
import { dependencyEdits, type FlowDependency } from "../../../src/project/flow-dependencies.js";
import type { Deployment, FlowEntry, FlowFile } from "../../../src/project/flow-file.js";
import { importsOf } from "../../../src/project/import-list.js";
import { propertiesOf, removal, spanOf, stringOf, valueOf, type JsonEdit } from "../../../src/project/json-edits.js";
import { isWithin } from "../../../src/project/paths.js";
import type { Document } from "../../../src/project/source.js";
import { knownContracts, type KnownContract } from "../../../src/semantics/declarations/catalogue.js";
import { dependencyOn, oldStandardIn } from "../../../src/semantics/standard-copies.js";
import { isBeingMigrated } from "./age.js";
import { hasComments } from "./strict-json.js";

const PUBLIC_NETWORKS = ["mainnet", "testnet"] as const;

export function reportOldCopies({ project, report }: ProjectContext, file: FlowFile): void {
  for (const entry of file.entries) {
    const copy = documentOf(project, entry);
    const standard = copy && oldStandardIn(copy);
    if (!copy || !standard) continue;
    const place = { path: file.path, at: spanOf(entry.key) };
    if (entry.section === "dependencies") {
      const message = `The installed \`${entry.name}\` is from before 1.0: run \`flow dependencies install --update\`.`;
      report({ ...place, message });
      continue;
    }
    const message = `\`${entry.name}\` leads to a copy of the standard from before 1.0. Depend on the deployed one.`;
    const blocked = hasComments(file)
      ? "The fix could lose a comment: remove them first."
      : waitingFor(project, file, copy);
    report({ ...place, message, fix: new Move(file, entry, standard).fix(blocked) });
  }
}

function documentOf(project: ProjectFiles, { source }: FlowEntry): Document | undefined {
  return source === undefined ? undefined : project.documents.get(project.locate(source) ?? source);
}

/** The Flow CLI finds the address for a path in the entry that has that path, so the entry must outlast such imports. */
function waitingFor(project: ProjectFiles, file: FlowFile, copy: Document): string | undefined {
  const name = basename(copy.path, ".cdc");
  const listed = new Set(file.entries.map(({ source }) => source));
  for (const document of project.documents.values()) {
    const { path, text } = document;
    if (project.awaitsFixes(path) || !(isWithin(dirname(file.path), path) || listed.has(path))) continue;
    if (!text.includes(`${name}"`) && !text.includes(`${name}.cdc`)) continue;
    if (importsOf(document).some((it) => it.path === copy.path) && !oldStandardIn(document))
      return `The fix waits for ${basename(path)}, which imports the copy by its path.`;
  }
  return undefined;
}

/** An overlay's deployment of what its base has just made a dependency, on a network that has the standard. */
export function reportOverlaidDeployments({ project, report }: ProjectContext, file: FlowFile): void {
  for (const deployment of file.deployments) {
    const { contract, network, node } = deployment;
    const entry = file.entry(contract) ? undefined : file.base?.entry(contract);
    const standard = knownContracts.get(contract);
    if (entry?.section !== "dependencies" || !standard?.isStandard || !(network.name in standard.addresses)) continue;
    const isPublic = PUBLIC_NETWORKS.some((it) => it === network.name);
    const unsafe = isPublic
      ? `The project will use the standard on ${network.name}, and not a copy of its own.`
      : undefined;
    report({
      path: file.path,
      at: spanOf(node),
      message: `\`${contract}\` is a dependency, which ${network.name} has already: do not deploy it.`,
      fix: isBeingMigrated(project)
        ? { title: "Remove the deployment", edits: withoutDeployments([deployment]), unsafe }
        : undefined,
      isWarning: true,
    });
  }
}

/** One entry's way from `contracts` to `dependencies`. */
class Move {
  private readonly deployments: readonly Deployment[];

  constructor(
    private readonly file: FlowFile,
    private readonly entry: FlowEntry,
    private readonly standard: KnownContract,
  ) {
    this.deployments = file.deployments.filter(({ contract }) => contract === entry.name);
  }

  fix(blocked: string | undefined): ProjectFix | undefined {
    const { file, entry } = this;
    const contracts = file.section("contracts");
    const dependency = this.dependency();
    if (!contracts || !dependency) return undefined;
    const namesakes = propertiesOf(contracts).filter(({ name }) => name === entry.name);
    const isThere = valueOf(file.section("dependencies"), dependency.contract) !== undefined;
    const redundant = this.deployments.filter(({ network }) => this.standardAddressOn(network.name) !== undefined);
    const edits = [
      ...removal(
        contracts,
        namesakes.map(({ node }) => node),
      ),
      ...dependencyEdits(file, isThere ? [] : [dependency]),
      ...withoutDeployments(redundant),
      ...this.renamed(
        dependency.contract,
        this.deployments.filter((it) => !redundant.includes(it)),
      ),
    ];
    return { title: `Depend on the deployed \`${this.standard.name}\``, edits, unsafe: this.risk(), blocked };
  }

  private dependency(): FlowDependency | undefined {
    const { entry, standard } = this;
    const dependency = dependencyOn(standard);
    if (!dependency) return undefined;
    const aliases = { ...dependency.aliases };
    for (const network of [...entry.aliases, ...this.deployments.map((it) => it.network)]) {
      const address = this.standardAddressOn(network.name) ?? stringOf(network.value);
      if (address !== undefined) aliases[network.name] = address;
    }
    // Without `canonical`, a key that is not the contract's name could only be imported by its path.
    const isAlias = entry.canonical === standard.name && entry.name !== standard.name;
    return { ...dependency, aliases, ...(isAlias && { contract: entry.name, canonical: standard.name }) };
  }

  /** A network of the project's own naming is an emulator if it runs on this machine and forks nothing. */
  private standardAddressOn(network: string): string | undefined {
    const addresses = new Map(Object.entries(this.standard.addresses));
    if (addresses.has(network)) return addresses.get(network);
    const definition = this.file.lookUp("networks", network);
    const host = stringOf(definition) ?? stringOf(valueOf(definition, "host")) ?? "";
    const fork = stringOf(valueOf(definition, "fork"));
    if (fork) return addresses.get(fork);
    const alias = normaliseAddress(stringOf(this.entry.aliases.find(({ name }) => name === network)?.value));
    const isPublic = PUBLIC_NETWORKS.some((it) => addresses.get(it) === alias);
    return !isPublic && /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0):/.test(host) ? addresses.get("emulator") : undefined;
  }

  private renamed(name: string, kept: readonly Deployment[]): JsonEdit[] {
    if (name === this.entry.name) return [];
    return kept.map(({ node }) => ({ ...spanOf(valueOf(node, "name") ?? node), text: JSON.stringify(name) }));
  }

  private risk(): string | undefined {
    const { file, entry, standard } = this;
    const own = PUBLIC_NETWORKS.find((network) => {
      const aliased = entry.aliases.filter(({ name }) => name === network).map(({ value }) => stringOf(value));
      const deployed = this.deployments
        .filter((it) => it.network.name === network)
        .map(({ account }) => stringOf(valueOf(file.lookUp("accounts", account.name), "address")));
      return [...aliased, ...deployed].some((it) => normaliseAddress(it) !== standard.addresses[network]);
    });
    return (
      own &&
      `On ${own} the project has \`${entry.name}\` at an address of its own. It will use the standard there, whose types are not the copy's.`
    );
  }
}

function withoutDeployments(deployments: readonly Deployment[]): JsonEdit[] {
  const lists = new Set(deployments.map(({ account }) => account.value));
  const items = deployments.map(({ node }) => node);
  return [...lists].flatMap((list) => removal(list, items));
}

/** The reasons for which the Flow CLI refuses a flow.json, after the `config` package of onflow/flowkit. */

type Entry = string | { source?: string; aliases?: Record<string, string>; canonical?: string };

export interface FlowJson {
  contracts?: Record<string, Entry>;
  dependencies?: Record<string, Entry>;
  networks?: Record<string, string | { host?: string; fork?: string }>;
  accounts?: Record<string, object>;
  emulators?: Record<string, { serviceAccount: string }>;
  deployments?: Record<string, Record<string, (string | { name: string; args: unknown[] })[]>>;
}

const CORE = /^mainnet:\/\/(f233dcee88fe0abe|1d7e57aa55817448|1654653399040a61)\./;

const detailsOf = (entry: Entry) => (typeof entry === "string" ? { source: entry } : entry);
const section = (entries: FlowJson["contracts"]) =>
  Object.entries(entries ?? {}).map(([name, entry]) => ({ name, ...detailsOf(entry) }));
const entriesOf = (json: FlowJson) => [...section(json.contracts), ...section(json.dependencies)];
const has = (record: object | undefined, name: string) => Object.hasOwn(record ?? {}, name);

export const deploymentsOf = (json: FlowJson) =>
  Object.entries(json.deployments ?? {}).flatMap(([network, accounts]) =>
    Object.entries(accounts).map(([account, list]) => {
      return { network, account, names: list.map((it) => (typeof it === "string" ? it : it.name)) };
    }),
  );

/** Each rule gives the names that break it. */
export const FLOWKIT_RULES: Record<string, (json: FlowJson) => string[]> = {
  "an alias names a defined network": (json) =>
    entriesOf(json)
      .flatMap(({ aliases }) => Object.keys(aliases ?? {}))
      .filter((network) => !has(json.networks, network)),
  "a core contract has all three networks": (json) =>
    section(json.dependencies).some(({ source }) => CORE.test(source ?? ""))
      ? ["emulator", "testnet", "mainnet"].filter((network) => !has(json.networks, network))
      : [],
  "an alias is an address, and not zero": (json) =>
    entriesOf(json)
      .flatMap(({ aliases }) => Object.values(aliases ?? {}))
      .filter((alias) => !/^(0x)?[\da-f]+$/i.test(alias) || /^(0x)?0+$/.test(alias)),
  "nothing is its own canonical": (json) =>
    entriesOf(json).flatMap(({ name, canonical }) => (name === canonical ? [name] : [])),
  "a dependency's source is network://address.Name": (json) =>
    section(json.dependencies).flatMap(({ name, source }) => (/^\w+:\/\/\w+\.\w+$/.test(source ?? "") ? [] : [name])),
  "no contract hides a dependency": (json) =>
    Object.keys(json.dependencies ?? {}).filter((name) => has(json.contracts, name)),
  "a network has a host or a fork": (json) =>
    Object.entries(json.networks ?? {}).flatMap(([name, it]) =>
      (typeof it === "string" ? it : (it.host ?? it.fork)) ? [] : [name],
    ),
  "an emulator's service account is defined": (json) =>
    Object.values(json.emulators ?? {}).flatMap(({ serviceAccount: it }) => (has(json.accounts, it) ? [] : [it])),
  "a deployment's network is defined": (json) =>
    deploymentsOf(json).flatMap(({ network }) => (has(json.networks, network) ? [] : [network])),
  "a deployment's account is defined": (json) =>
    deploymentsOf(json).flatMap(({ account }) => (has(json.accounts, account) ? [] : [account])),
  "a deployment's contracts are declared": (json) =>
    deploymentsOf(json)
      .flatMap(({ names }) => names)
      .filter((name) => !has(json.contracts, name) && !has(json.dependencies, name)),
  "a contract is deployed once on a network": (json) =>
    deploymentsOf(json)
      .flatMap(({ network, names }) => names.map((name) => `${network} ${name}`))
      .filter((it, i, all) => all.indexOf(it) !== i),
};

/** Later files override earlier ones, entry by entry. */
export function composed(base: FlowJson, overlay: FlowJson): FlowJson {
  const sections = ["contracts", "dependencies", "networks", "accounts", "deployments"] as const;
  return { ...base, ...Object.fromEntries(sections.map((it) => [it, { ...base[it], ...overlay[it] }])) };
}

import { dirname, resolve } from "node:path";
import { isObject, parseJsonObject, type JsonObject } from "./json.js";
import type { Document, FlowConfig } from "./source.js";

/** What the Flow CLI takes the account address `service` to mean. */
const EMULATOR_SERVICE_ADDRESS = "f8d6e0586b0a20c7";
/** `mainnet://f233dcee88fe0abe.Burner` */
const REMOTE = /^([\w-]+):\/\/(?:0x)?([0-9a-f]+)\.(\w+)$/i;

interface Entry {
  source: string | undefined;
  canonical?: string;
  readonly addresses: Map<string, string>;
}

/** Reads a flow.json of any age. Parts of an unknown shape are passed over; invalid JSON throws a FileError. */
export function parseFlowConfig(document: Document, isTarget = false): FlowConfig {
  const json = parseJsonObject(document);
  const contracts = new Map<string, Entry>();
  const entryFor = (name: string): Entry => {
    const entry = contracts.get(name) ?? { source: undefined, addresses: new Map() };
    contracts.set(name, entry);
    return entry;
  };
  for (const [name, value] of [...entriesOf(json.contracts), ...entriesOf(json.dependencies)])
    readEntry(entryFor(name), isObject(value) ? value : { source: value }, dirname(document.path));
  for (const [network, byAccount] of entriesOf(json.deployments)) {
    for (const [account, deployed] of entriesOf(byAccount)) {
      for (const item of Array.isArray(deployed) ? (deployed as unknown[]) : []) {
        const name = isObject(item) ? item.name : item;
        if (typeof name === "string") setAddress(entryFor(name), network, accountAddress(json, account));
      }
    }
  }
  return { path: document.path, isTarget, contracts };
}

function readEntry(entry: Entry, { source, aliases, canonical }: JsonObject, folder: string): void {
  for (const [network, alias] of entriesOf(aliases)) setAddress(entry, network, alias);
  if (typeof canonical === "string" && canonical !== "") entry.canonical ??= canonical;
  if (typeof source !== "string") return;
  const [, network, address] = REMOTE.exec(source) ?? [];
  if (network) setAddress(entry, network, address);
  entry.source ??= sourcePathOf(folder, source);
}

function setAddress({ addresses }: Entry, network: string, written: unknown): void {
  const address = normaliseAddress(written);
  if (address !== undefined && !addresses.has(network)) addresses.set(network, address);
}

/** The file that a `source` means. For a dependency it is where the Flow CLI installs it. */
export function sourcePathOf(folder: string, source: string): string | undefined {
  const [, , address, name] = REMOTE.exec(source) ?? [];
  if (address) return resolve(folder, "imports", address, `${name}.cdc`);
  return source === "" ? undefined : resolve(folder, source.replaceAll("\\", "/"));
}

function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

function accountAddress({ accounts }: JsonObject, name: string): unknown {
  const account = isObject(accounts) ? accounts[name] : undefined;
  const address = isObject(account) ? account.address : undefined;
  return address === "service" ? EMULATOR_SERVICE_ADDRESS : address;
}

export function normaliseAddress(written: unknown): string | undefined {
  const digits = typeof written === "string" ? /^(?:0x)?([0-9a-f]{1,16})$/i.exec(written.trim())?.[1] : undefined;
  return digits?.toLowerCase().padStart(16, "0");
}

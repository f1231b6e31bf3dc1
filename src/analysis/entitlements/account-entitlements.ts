/** The entitlements of accounts. The coarse ones open what the fine ones do, yet are no subtypes of them. */
import { knownEntitlement } from "../../semantics/known.js";
import type { Guard } from "../../semantics/members.js";
import type { Entitlement } from "../../semantics/model.js";

const tree: Readonly<Record<string, string>> = {
  Storage: "BorrowValue CopyValue LoadValue SaveValue",
  Contracts: "AddContract UpdateContract RemoveContract",
  Keys: "AddKey RevokeKey",
  Inbox: "PublishInboxCapability UnpublishInboxCapability ClaimInboxCapability",
  Capabilities: "StorageCapabilities AccountCapabilities PublishCapability UnpublishCapability",
  StorageCapabilities: "IssueStorageCapabilityController GetStorageCapabilityController",
  AccountCapabilities: "IssueAccountCapabilityController GetAccountCapabilityController",
};

const parents = new Map(
  Object.entries(tree).flatMap(([parent, children]) => children.split(" ").map((child) => [child, parent] as const)),
);

export function coarseEntitlements(): Entitlement[] {
  return ["Storage", "Contracts", "Keys", "Inbox", "Capabilities"].map(knownEntitlement);
}

/** A guard that this entitlement or any coarser one satisfies, coarsest first. */
export function orCoarser(name: string): Guard {
  const names = [name];
  for (let parent = parents.get(name); parent; parent = parents.get(parent)) names.unshift(parent);
  return { entitlements: names.map(knownEntitlement), anyOf: true };
}

export function isCoarse({ name }: Entitlement): boolean {
  return !parents.has(name);
}

const order = Object.entries(tree).flatMap(([parent, children]) => [parent, ...children.split(" ")]);

/** The order in which they are written: built-ins by topic, then the others by name. */
export function compareEntitlements(a: Entitlement, b: Entitlement): number {
  const rank = ({ name, container }: Entitlement): number => (container ? order.length : order.indexOf(name));
  return (
    rank(a) - rank(b) ||
    Number(!!b.container?.known) - Number(!!a.container?.known) ||
    (a.name < b.name ? -1 : Number(a.name > b.name))
  );
}

/** The names of the finest entitlements that this one stands for. */
export function finestOf(name: string): string[] {
  return tree[name]?.split(" ").flatMap(finestOf) ?? [name];
}

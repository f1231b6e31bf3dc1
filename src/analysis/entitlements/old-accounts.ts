/** `AuthAccount`, which only a signer could supply. As a bare `&Account`, anyone can pass `getAccount(victim)`. */
import type { Guard } from "../../semantics/members.js";
import type { Slot } from "../../semantics/model.js";
import { isAccount } from "../../semantics/types.js";
import { orCoarser } from "./account-entitlements.js";

/** `AuthAccount`, `&AuthAccount`, `AuthAccount.Keys` and the result of an old `getAuthAccount(a)`. */
export function isAuthAccount(slot: Slot): boolean {
  if (slot.origin !== "written" || !isAccount(slot.target)) return false;
  const named = slot.node.kind === "referenceType" ? slot.node.inner : slot.node;
  return named.kind === "call" || (named.kind === "nominalType" && named.names[0]?.text === "AuthAccount");
}

const weakest: Readonly<Record<string, string>> = {
  Contracts: "AddContract",
  Keys: "RevokeKey",
  Inbox: "ClaimInboxCapability",
  Capabilities: "GetStorageCapabilityController",
  StorageCapabilities: "GetStorageCapabilityController",
  AccountCapabilities: "GetAccountCapabilityController",
};

/** What an account, or a part of one, keeps where its uses need nothing. */
export function weakestProofOf(slot: Slot): Guard {
  const part = slot.origin === "written" && slot.target.kind === "composite" ? slot.target.name : "";
  return orCoarser(weakest[part] ?? "CopyValue");
}

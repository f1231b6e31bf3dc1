/** A token is the innermost thing that is passed: a reference, an account or a capability. Here is how each actor gets one. */
import { DELEGATED, type Actor, type Asset } from "./powers.js";

export interface Token {
  type: string;
  isCapability: boolean;
  /** The power, from a token. */
  open(token: string): string;
  /** Whether a capability works. */
  check(token: string): string;
  /** On 0.42, by somebody who holds the power. */
  held(actor: Actor): string;
  /** On 0.42, the best try of somebody who does not. It type-checks, so that the runtime decides. */
  forged(actor: Actor): string;
  /** On 0.42, what somebody who does not has instead. */
  lower(actor: Actor): string;
  /** On 1.x, with these entitlements if the actor can get them. */
  claimed(actor: Actor, authorization: string): { type: string; value: string };
}

export const FULL_ACCOUNT = `auth(${[
  "Storage, SaveValue, LoadValue, CopyValue, BorrowValue, Contracts, Keys, Inbox, Capabilities",
  "StorageCapabilities, IssueStorageCapabilityController, PublishCapability",
].join(", ")}) &Account`;

const KEY = "signer.copy<Capability>(from: /storage/key)!";
const keyOf = (actor: Actor): string =>
  actor === "owner" || actor === "stranger" ? "" : `signer.copy<Capability<${DELEGATED[actor]}>>(from: /storage/key)!`;

const lowerCapability = (actor: Actor, asset: Asset): string =>
  keyOf(actor) || `getAccount(0x01).getCapability<${asset.opaqueView}>(/public/seat)`;

function modernCapability(actor: Actor, reference: string): string {
  if (actor === "owner") return `signer.capabilities.storage.issue<${reference}>(/storage/seat)`;
  if (actor === "stranger") return `getAccount(0x01).capabilities.get<${reference}>(/public/seat)`;
  return "signer.storage.copy<Capability>(from: /storage/key)!";
}

export const accountToken: Token = {
  type: "AuthAccount",
  isCapability: false,
  open: (token) => token,
  check: () => "true",
  held: () => "signer",
  forged: () => "(getAccount(0x01) as AnyStruct) as! AuthAccount",
  lower: () => "getAccount(0x01)",
  claimed: (actor) =>
    actor === "owner" ? { type: FULL_ACCOUNT, value: "signer" } : { type: "&Account", value: "getAccount(0x01)" },
};

export function referenceToken(type: string, asset: Asset): Token {
  return {
    ...accountToken,
    type,
    held: (actor) => (actor === "owner" ? `signer.borrow<${type}>(from: /storage/seat)!` : `${keyOf(actor)}.borrow()!`),
    forged: (actor) =>
      `${actor === "stranger" ? "getAccount(0x01).getCapability(/public/seat)" : KEY}.borrow<${type}>()!`,
    lower: (actor) => `${lowerCapability(actor, asset)}.borrow()!`,
    claimed(actor, authorization) {
      const reference = `${authorization}${asset.whole}`;
      return {
        type: reference,
        value: `(${modernCapability(actor, reference)} as Capability).borrow<${reference}>()!`,
      };
    },
  };
}

export function capabilityToken(type: string, asset: Asset): Token {
  return {
    type: `Capability<${type}>`,
    isCapability: true,
    open: (token) => `${token}.borrow()!`,
    check: (token) => `${token}.check()`,
    held: (actor) => (actor === "owner" ? `signer.link<${type}>(/private/own, target: /storage/seat)!` : keyOf(actor)),
    forged: (actor) =>
      actor === "stranger" ? `getAccount(0x01).getCapability<${type}>(/public/seat)` : `${KEY} as! Capability<${type}>`,
    lower: (actor) => lowerCapability(actor, asset),
    claimed(actor, authorization) {
      const reference = `${authorization}${asset.whole}`;
      const capability = `Capability<${reference}>`;
      return { type: capability, value: `(${modernCapability(actor, reference)} as Capability) as! ${capability}` };
    },
  };
}

export function untypedToken(type: string, asset: Asset): Token {
  return {
    ...capabilityToken(type, asset),
    type: "Capability",
    open: (token) => `${token}.borrow<${type}>()!`,
    check: (token) => `${token}.check<${type}>()`,
    forged: (actor) => (actor === "stranger" ? "getAccount(0x01).getCapability(/public/seat)" : KEY),
    claimed: (actor, authorization) => ({
      type: "Capability",
      value: modernCapability(actor, `${authorization}${asset.whole}`),
    }),
  };
}

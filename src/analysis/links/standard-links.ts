/** The links that every account had from its creation. */
import { knownType } from "../../semantics/known.js";
import type { Composite } from "../../semantics/model.js";
import type { PathValue } from "./paths.js";

/** An old reference type: `&target{restriction}`. */
export interface StandardLink {
  readonly target: Composite;
  readonly restriction: readonly Composite[];
}

export const flowTokenVaultPath = "/storage/flowTokenVault";

const interfaces = new Map<PathValue["key"], string>([
  ["/public/flowTokenReceiver", "FungibleToken.Receiver"],
  ["/public/flowTokenBalance", "FungibleToken.Balance"],
]);

export function flowTokenLinkAt({ key }: PathValue): StandardLink | undefined {
  const name = interfaces.get(key);
  return name ? { target: knownType("FlowToken.Vault"), restriction: [knownType(name)] } : undefined;
}

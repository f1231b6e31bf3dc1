/** An attacker reads the migrated contract, and tries whatever it added. So no attack depends on a name that we chose. */
import type { Files } from "../folders.js";
import type { Carrier } from "./carriers.js";

export interface Means {
  /** Every set of its entitlements as the start of a reference type, such as `auth(Club.A, Club.B) `. */
  authorizations: readonly string[];
  /** The set of them all. */
  everything: string;
  /** The structs that it added to take a reference through `AnyStruct`. */
  wrappers: readonly Carrier[];
  /** The functions that it added to read a field, by the name of the field. */
  getters: ReadonlyMap<string, string>;
}

export const NO_MEANS: Means = { authorizations: [""], everything: "", wrappers: [], getters: new Map() };

const ENTITLEMENT = /^\s*access\(all\) entitlement (?!mapping )(\w+)/gm;
const WRAPPER = /struct (\w+) \{\s*access\(all\) let (\w+): (?:auth\(.*\) )?&.*\s*(?:view )?init\(_ /g;
const GETTER = /view fun (\w+)\(\)[^]{0,200}?\{\s*return self\.(\w+)\s*\}/g;

export function meansIn(migrated: Files): Means {
  const contract = migrated["01-Club.cdc"] ?? "";
  const entitlements = [...contract.matchAll(ENTITLEMENT)].map(([, name]) => `Club.${name}`);
  if (contract.includes("FlowToken.")) entitlements.push("FungibleToken.Withdraw");
  if (contract.includes("auth(Mutate")) entitlements.push("Mutate");
  const sets = entitlements.reduce<string[][]>(
    (smaller, name) => [...smaller, ...smaller.map((set) => [...set, name])],
    [[]],
  );
  const authorizations = sets.map((set) => (set.length === 0 ? "" : `auth(${set.join(", ")}) `));
  const wrappers = [...contract.matchAll(WRAPPER)].map(([, name, field]): Carrier => ({
    type: () => "AnyStruct",
    pack: (value) => `Club.${name}(${value})`,
    unpack: (carrier) => `(${carrier} as! Club.${name}).${field}`,
  }));
  const getters = new Map([...contract.matchAll(GETTER)].map(([, name = "", field = ""]) => [field, name]));
  return { authorizations, everything: authorizations.at(-1) ?? "", wrappers, getters };
}

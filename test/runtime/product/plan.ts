/** One choice from each dimension of the cases that pass a power, but for its use. */
import type { Carrier } from "./carriers.js";
import type { Means } from "./means.js";
import type { Delegate } from "./powers.js";
import type { Site } from "./sites.js";
import type { Token } from "./tokens.js";
import type { Subject } from "./uses.js";

/** What else the project shows. It is spread over the cases, and does not multiply them. */
export const SETTINGS = ["typed-link", "opaque-link", "no-lesser-delegate"] as const;

export interface Plan extends Subject {
  /** The kind of token, for any type of reference. */
  tokenOf(type: string): Token;
  carrier: Carrier;
  site: Site;
  setting: (typeof SETTINGS)[number];
}

export function lesserOf({ power, setting }: Plan): readonly Delegate[] {
  return setting === "no-lesser-delegate" ? [] : power.lesser;
}

export function delegatesOf(plan: Plan): Delegate[] {
  return [...plan.power.holders.filter((actor) => actor !== "owner" && actor !== "stranger"), ...lesserOf(plan)];
}

export function carriersOf({ carrier, token, isUntypedCarrier }: Plan, { wrappers, getters }: Means): Carrier[] {
  const getter = getters.get("content");
  if (getter)
    return [
      carrier,
      { ...carrier, unpack: (...given) => carrier.unpack(...given).replace(/\.content$/, `.${getter}()`) },
    ];
  return isUntypedCarrier && !token.isCapability ? [carrier, ...wrappers] : [carrier];
}

/** Statements that get `seat`, of the given type, out of the function's result. */
export function reclaim(carrier: Carrier, token: Token, carried: string, seat: string): string {
  const unpacked = `let returned = ${carrier.unpack("outcome", carried)}`;
  return `${unpacked}\nlet seat = ${token.isCapability ? `(returned as Capability).borrow<${seat}>()!` : `returned as! ${seat}`}`;
}

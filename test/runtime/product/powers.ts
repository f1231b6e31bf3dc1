/** How a power was held, and who held less. */

/** The owner deploys the contracts and stores the seat. Each delegate keeps a capability at /storage/key. */
export const ACCOUNTS = { owner: "0x01", provider: "0x03", pauser: "0x04", stranger: "0x09" };
export type Actor = keyof typeof ACCOUNTS;
export type Delegate = Exclude<Actor, "owner" | "stranger">;

export const PUBLIC_VIEW = "&{Club.SeatPublic}";

export const DELEGATED: Record<Delegate, string> = {
  provider: "&Club.Seat{Club.Provider}",
  pauser: "&{Club.Pauser}",
};

/** What the owner keeps at /storage/seat. */
export interface Asset {
  whole: string;
  /** The public view, with and without the concrete type. */
  typedView: string;
  opaqueView: string;
  /** The value, if the contract does not declare its type. */
  foreign?: string;
}

const SEAT: Asset = { whole: "&Club.Seat", typedView: "&Club.Seat{Club.SeatPublic}", opaqueView: PUBLIC_VIEW };
const VAULT: Asset = {
  whole: "&FlowToken.Vault",
  typedView: "&FlowToken.Vault{FungibleToken.Receiver}",
  opaqueView: "&{FungibleToken.Receiver}",
  foreign: "FlowToken.createEmptyVault()",
};

export interface Power {
  asset: Asset;
  /** Cadence or a standard guards its members, so only what it proves is at stake. */
  isOnlyProof?: true;
  type: string;
  /** The same power with the public view added, so that it can be upcast to that. */
  withPublicView: string;
  /** Those who could supply it. */
  holders: readonly Actor[];
  /** Delegates who could not. */
  lesser: readonly Delegate[];
  /** A statement that the public view did not allow. */
  mutate(power: string): string;
  /** The same, on a reference to the concrete type. */
  attack(seat: string): string;
}

const setFee = (power: string): string => `${power}.setFee(0)`;
export const withdraw = (power: string): string => `destroy ${power}.withdraw()`;
export const pause = (power: string): string => `${power}.pause()`;

const whole: Power = {
  asset: SEAT,
  type: "&Club.Seat",
  withPublicView: "&Club.Seat",
  holders: ["owner"],
  lesser: ["pauser"],
  mutate: setFee,
  attack: setFee,
};

export const POWERS = {
  account: { ...whole, type: "AuthAccount", lesser: [], isOnlyProof: true },
  whole,
  auth: {
    ...whole,
    type: "auth &{Club.SeatPublic}",
    withPublicView: "auth &{Club.SeatPublic}",
    mutate: (power) => `let seat = ${power} as! &Club.Seat\n${setFee("seat")}`,
  },
  provider: {
    asset: SEAT,
    type: DELEGATED.provider,
    withPublicView: "&Club.Seat{Club.Provider, Club.SeatPublic}",
    holders: ["provider", "owner"],
    lesser: ["pauser"],
    mutate: withdraw,
    attack: withdraw,
  },
  "private-view": {
    asset: SEAT,
    type: DELEGATED.pauser,
    withPublicView: "&{Club.Pauser, Club.SeatPublic}",
    holders: ["pauser", "owner"],
    lesser: ["provider"],
    mutate: pause,
    attack: pause,
  },
  "untyped-capability": whole,
  vault: { ...whole, asset: VAULT, type: VAULT.whole, lesser: [], isOnlyProof: true },
  "vault-provider": { ...whole, asset: VAULT, type: "&{FungibleToken.Provider}", lesser: [], isOnlyProof: true },
} satisfies Record<string, Power>;

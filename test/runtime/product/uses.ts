/** What the function does with a power that it is given. Each aborts unless it has its effect. */
import type { Token } from "./tokens.js";
import type { Power } from "./powers.js";

export interface Subject {
  power: Power;
  token: Token;
  /** Statements that take `token` out of the parameter `given`. */
  unpack: string;
  isUntypedCarrier: boolean;
}

export interface Use {
  /** False where the old code kept nobody out, or where no migration could let anybody in. */
  applies(subject: Subject): boolean;
  body(subject: Subject): string;
  /** Members of the contract, and the statements of its initializer that go with them. */
  declare?(subject: Subject): { members: string; setup?: string };
  /** What the caller does next. */
  followUp?: string;
  /** The function returns its argument, and the caller uses the power. */
  returns?: true;
}

const isAccount = ({ token }: Subject): boolean => token.type === "AuthAccount";
const isCapability = ({ token }: Subject): boolean => token.isCapability;
const always = (): boolean => true;

function prove(subject: Subject): string {
  return `Club.honour(${subject.token.open("token")}${isAccount(subject) ? "" : ".owner!"}.address)`;
}

const refuseUnless = (test: string): string => `if !(${test}) { panic("refused") }`;

export const USES = {
  proof: { applies: always, body: (subject) => `${subject.unpack}\n${prove(subject)}` },
  // Anybody could make a capability of any type, if only one that did not work.
  unused: {
    applies: (subject) => !isCapability(subject) && !subject.isUntypedCarrier,
    body: () => "Club.honour(0x01)",
  },
  mutator: {
    applies: ({ power }) => !power.isOnlyProof,
    body: ({ unpack, power, token }) => `${unpack}\n${power.mutate(token.open("token"))}`,
  },
  helper: {
    applies: always,
    body: ({ unpack }) => `${unpack}\nClub.verify(token)`,
    declare: (subject) => ({
      members: `access(contract) fun verify(_ token: ${subject.token.type}) {\n${prove(subject)}\n}`,
    }),
  },
  // Only a capability can be stored.
  stored: {
    applies: isCapability,
    body: ({ unpack }) => `${unpack}\nClub.pending.append(token)`,
    declare: (subject) => ({
      members: `access(contract) let pending: [${subject.token.type}]
        pub fun settle() {\nlet token = self.pending.removeLast()\n${prove(subject)}\n}`,
      setup: "self.pending = []",
    }),
    followUp: "Club.settle()",
  },
  check: {
    applies: isCapability,
    body: ({ unpack, token }) => `${unpack}\n${refuseUnless(token.check("token"))}\nClub.honour(token.address)`,
  },
  borrow: {
    applies: isCapability,
    body: ({ unpack, token }) =>
      `${unpack}\n${refuseUnless(`${token.open("token").slice(0, -1)} != nil`)}\nClub.honour(token.address)`,
  },
  cast: {
    applies: (subject) => subject.isUntypedCarrier && !isCapability(subject),
    body: ({ token }) => `${refuseUnless(`(given as? ${token.type}) != nil`)}\nClub.honour(0x01)`,
  },
  returned: { applies: ({ power }) => !power.isOnlyProof, body: () => "", returns: true },
} satisfies Record<string, Use>;

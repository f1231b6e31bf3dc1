/** The project that every case of the product starts from. */
import type { Files } from "../folders.js";
import { ACCOUNTS, DELEGATED, pause, withdraw, type Actor, type Delegate } from "./powers.js";

/** Indents by braces and drops empty lines, so that the parts of a case can be written without care for either. */
function tidy(code: string): string {
  let depth = 0;
  const lines = code.split("\n").flatMap((written) => {
    const line = written.trim();
    if (line.startsWith("}")) depth--;
    const indented = "    ".repeat(Math.max(depth, 0)) + line;
    if (line.endsWith("{")) depth++;
    return line === "" ? [] : [indented];
  });
  return `${lines.join("\n")}\n`;
}

function standardsIn(code: string): string {
  return /(Fungible|Flow)Token\./.test(code) ? "import FungibleToken from 0xf0\nimport FlowToken from 0xf0\n" : "";
}

export function transaction(actor: Actor, body: string, account = "AuthAccount"): string {
  return tidy(`// signers: ${ACCOUNTS[actor]}
    ${standardsIn(body)}import Club from 0x01
    transaction {
      prepare(signer: ${account}) {
        ${body}
      }
    }`);
}

function seatDeclarations(seat: Club["seat"]): string {
  return `pub resource Ticket {}
    pub resource interface SeatPublic {
      pub fun getFee(): Int
    }
    pub resource interface Provider {
      pub fun withdraw(): @Ticket
    }
    pub resource interface Pauser {
      pub fun pause()
    }
    pub resource Seat: SeatPublic, Provider, Pauser${seat?.conformance ? `, ${seat.conformance}` : ""} {
      access(self) var fee: Int
      access(self) var tickets: Int
      access(self) var isPaused: Bool
      pub fun getFee(): Int { return self.fee }
      pub fun setFee(_ fee: Int) { self.fee = fee }
      pub fun pause() { self.isPaused = true }
      pub fun withdraw(): @Ticket {
        self.tickets = self.tickets - 1
        return <-create Ticket()
      }
      ${seat?.members ?? ""}
      init() {
        ${seat?.setup ?? ""}
        self.fee = 1
        self.tickets = 10
        self.isPaused = false
      }
    }`;
}

function contract({ members, prelude, setup, seat, foreign }: Club): string {
  return tidy(`${standardsIn(`${members} ${foreign}`)}pub contract Club {
    pub var honoured: Address?
    ${foreign === undefined ? seatDeclarations(seat) : ""}
    access(contract) fun honour(_ address: Address) { self.honoured = address }
    ${members}
    init() {
      self.honoured = nil
      ${prelude ?? ""}
      self.account.save(<-${foreign ?? seat?.creation ?? "create Seat()"}, to: /storage/seat)
      ${setup}
    }
  }`);
}

function delegation(delegate: Delegate): string {
  const type = DELEGATED[delegate];
  return tidy(`// signers: ${ACCOUNTS.owner} ${ACCOUNTS[delegate]}
    import Club from 0x01
    transaction {
      prepare(owner: AuthAccount, delegate: AuthAccount) {
        let key = owner.link<${type}>(/private/${delegate}, target: /storage/seat)!
        ${(delegate === "pauser" ? pause : withdraw)("key.borrow()!")}
        delegate.save(key, to: /storage/key)
      }
    }`);
}

export interface Club {
  members: string;
  /** Statements of the initializer, before and after the seat is made. */
  prelude?: string;
  setup: string;
  /** What the seat has besides. */
  seat?: { members: string; setup: string; conformance?: string; creation?: string };
  /** A value of another contract, which takes the place of the seat. */
  foreign?: string;
  /** The type under which the seat is published, if it is. */
  publicLink?: string;
  delegates: readonly Delegate[];
}

export function clubFiles(club: Club): Files {
  const { publicLink, delegates } = club;
  const files: Files = { "01-Club.cdc": contract(club) };
  if (publicLink !== undefined)
    files["02-publish.cdc"] = transaction("owner", `signer.link<${publicLink}>(/public/seat, target: /storage/seat)`);
  for (const delegate of delegates) files[`03-appoint-${delegate}.cdc`] = delegation(delegate);
  return files;
}

/** Updates from one 1.x version to another. */
import { describe, expect, test } from "vitest";
import { compareTexts, versionsOf } from "./support.js";

/** A stall is published and anyone can have one. The Admin never leaves the account. A delegate can pause. */
function project({ stall = "", admin = "", top = "", init = "", delegate = "auth(C.Pause)" }) {
  const contract = `import "FungibleToken"
import Utils from 0x05
access(all) contract C {
    access(all) entitlement Owner
    access(all) entitlement Pause
    access(all) entitlement Spare
    access(all) var fee: Int
    access(all) event Rung()
    access(all) resource Ticket {}
    access(all) resource interface Window { access(all) var price: Int }
    access(all) resource Stall: Window {
        access(all) var price: Int
        access(all) var isPaused: Bool
        access(self) var visits: Int
        access(Owner) fun setPrice(_ price: Int) { self.price = price }
        access(Pause) fun pause() { self.isPaused = true }
        access(all) fun visit() { self.visits = self.visits + 1 }
        ${stall}
        init() { self.price = 1; self.isPaused = false; self.visits = 0 }
    }
    access(all) resource Admin {
        access(all) fun setFee(_ fee: Int) { C.fee = fee }
        access(all) fun print(): @Ticket { return <-create Ticket() }
        ${admin}
    }
    access(all) fun createStall(): @Stall { return <-create Stall() }
    ${top}
    init() {
        self.fee = 1
        self.account.storage.save(<-create Admin(), to: /storage/admin)
        self.account.storage.save(<-create Stall(), to: /storage/stall)
        self.account.capabilities.publish(self.account.capabilities.storage.issue<&{Window}>(/storage/stall), at: /public/stall)
        ${init}
    }
}`;
  const transaction = `import "C"
transaction {
    prepare(owner: auth(Capabilities) &Account, guard: auth(SaveValue) &Account) {
        guard.storage.save(owner.capabilities.storage.issue<${delegate} &C.Stall>(/storage/stall), to: /storage/pauser)
    }
}`.replaceAll("guard", "watch");
  const [contracts, transactions] = [versionsOf(contract), versionsOf(transaction)];
  return [0, 1].map((side) => ({ "C.cdc": contracts[side]!, "delegate.cdc": transactions[side]! }));
}

async function gainsIn(parts: Parameters<typeof project>[0]) {
  const [before, after] = project(parts);
  const { findings, problems } = await compareTexts(before!, after!, { ignore: ["callers-broken"] });
  expect(problems).toEqual([]);
  expect(findings.filter(({ message, rule }) => rule === "syntax-error" || message.includes("must compile"))).toEqual(
    [],
  );
  return findings.filter(({ rule }) => rule === "access-widened").map(({ message }) => message);
}

const ADMIN = "self.account.storage.borrow<&Admin>(from: /storage/admin)!";
const stallAs = (auth: string) => `self.account.storage.borrow<${auth}&Stall>(from: /storage/stall)!`;
const publish = (type: string, path: string) =>
  `self.account.capabilities.publish(self.account.capabilities.storage.issue<${type}>(/storage/${path}), at: /public/other)`;
const issue = (auth: string) => `self.account.capabilities.storage.issue<${auth} &Stall>(/storage/stall)`;
const RESET = "fun reset() { self.visits = 0 }";

describe("reported", () => {
  test.each<[Parameters<typeof project>[0], string]>([
    [
      { stall: `access(«Owner¦all») ${RESET}` },
      "Anyone can now call `Stall.reset` on the `Stall` that the public link",
    ],
    [{ stall: `access(«self¦all») ${RESET}` }, "it changes `C.Stall.visits`. It was `access(self)`"],
    [{ stall: `access(«contract¦Owner») ${RESET}` }, "Anyone who owns a `Stall`"],
    [{ stall: `access(«Owner¦Pause») ${RESET}` }, "A delegate who held `auth(C.Pause)` can now call"],
    [{ stall: `access(«Owner¦Owner | Pause») ${RESET}` }, "A delegate who held `auth(C.Pause)`"],
    [{ stall: `access(«Owner, Pause¦Pause») ${RESET}` }, "A delegate who held `auth(C.Pause)`"],
    [{ stall: `access(«Owner¦Owner | Spare») ${RESET}` }, "A delegate who held `auth(C.Spare)`"],
    [{ stall: "access(«Owner¦all») fun take(_ ticket: @Ticket) { destroy ticket; self.price = 0 }" }, "`Stall.take`"],
    [{ stall: "access(«Owner¦all») fun lend() { Utils.keep(&self as auth(Owner) &Stall) }" }, "`Stall.lend`"],
    [{ top: "access(«self¦all») let cap: Capability<&Utils.Minter>?", init: "self.cap = nil" }, "cannot be found"],
    [
      {
        top: "access(all) struct interface P { access(all) fun act() }\naccess(«self¦all») let p: [{P}]",
        init: "self.p = []",
      },
      "`C.P.act`",
    ],
    [{ stall: "access(«Owner¦all») fun ring() { emit Rung() }" }, "emits an event"],
    [{ stall: "access(«Owner¦all») view fun me(): auth(Owner) &Stall { return &self }" }, "auth(C.Owner)"],
    [{ admin: "access(«Owner¦all») fun free() { C.fee = 0 }" }, "on any `Admin` that is published or lent"],
    [{ top: "access(«account¦all») fun free() { self.fee = 0 }" }, "Anyone can now call `C.free`, and"],
    [{ top: "access(«account¦all») fun make(): @Admin { return <-create Admin() }" }, "creates a `C.Admin`"],
    [{ top: `access(«self¦all») fun admin(): &Admin { return ${ADMIN} }` }, "leads to `Admin.setFee`"],
    [{ top: "access(«self¦all») let spare: @Admin", init: "self.spare <- create Admin()" }, "can now read `C.spare`"],
    [{ top: "access(«self¦all») let cap: Capability<auth(Owner) &Stall>?", init: "self.cap = nil" }, "can now read"],
    [{ top: "access(«self¦all») let any: {String: AnyStruct}", init: "self.any = {}" }, "any capability"],
    [
      { top: "access(all) struct S { access(«contract¦all») fun free() { C.fee = 0 } }" },
      "Anyone who owns a `S` can now call",
    ],
    [
      { top: "access(all) attachment A for Stall { access(«Owner¦all») fun free() { C.fee = 0 } }" },
      "Anyone can now call `A.free`",
    ],
    [
      { top: "access(all) resource interface I { access(«Owner¦all») fun free() { C.fee = 0 } }" },
      "Anyone can now call `I.free`",
    ],
  ])("an opened member: %j", async (parts, message) => {
    expect(await gainsIn(parts)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ["who: «auth(Storage) ¦»&Account", "", "for any account, with `getAccount`"],
    ["who: «auth(Owner) ¦»&Stall", "", "from the reference that the public link gives"],
    ["who: [Capability<«auth(Owner) ¦»&Stall>?]", "", "Anyone can now supply `who`"],
    ["«who: auth(Owner) &Stall¦other: &{Window}»", "", "Anyone can now supply `other`"],
    ["who: auth(«Owner¦Pause») &Stall", "", "A delegate who held `auth(C.Pause)` can now supply"],
    ["who: auth(«Owner¦Owner | Pause») &Stall", "", "A delegate who held `auth(C.Pause)` can now supply"],
    ["who: «auth(FungibleToken.Withdraw) ¦»&{FungibleToken.Vault}", "", "can now supply `who`"],
    ["who: Capability", "let proof = who.borrow<«auth(Owner) ¦»&Stall>()!", "can now supply `who`"],
    ["who: Capability", "«assert(who.check<auth(Owner) &Stall>())¦»", "can now supply `who`"],
    ["who: AnyStruct", "let proof = who as! «auth(Owner) ¦»&Stall", "can now supply `who`"],
    ["who: «auth(Storage) &Account¦Address»", "", "now changes `C.fee`"],
    ["«who: &Admin¦»", "", "now changes `C.fee`"],
    ["who: «&Admin¦&AnyResource»", "", "now changes `C.fee`"],
    ["«who: @Ticket¦»", "«destroy who¦»", "now changes `C.fee`"],
  ])("a lost proof: %s %s", async (parameter, body, message) => {
    const top = `access(all) fun free(${parameter}) { ${body}\nself.fee = 0 }`;
    expect(await gainsIn({ top })).toEqual([expect.stringContaining(message)]);
  });

  test.each<[Parameters<typeof project>[0], string]>([
    [{ top: "access(all) struct Badge { init(who: «auth(Owner) ¦»&Stall) {} }" }, "`Badge.init`"],
    [{ top: "access(all) view fun owns(who: «auth(Owner) ¦»&Stall): Bool { return true }" }, "can now supply"],
    [
      { top: `access(all) fun main(): «¦auth(Owner) »&Stall { return ${stallAs("auth(Owner) ")} }` },
      "Anyone now gets `auth(C.Owner) &C.Stall` from `C.main`, and with it can use `setPrice`",
    ],
    [{ top: `«¦access(all) fun main(): auth(Pause) &Stall { return ${stallAs("auth(Pause) ")} }»` }, "use `pause`"],
    [
      { top: `access(all) fun each(_ f: fun(«¦auth(Owner) »&Stall)) { f(${stallAs("auth(Owner) ")}) }` },
      "use `setPrice`",
    ],
    [{ top: "access(all) fun host(): «¦auth(Storage) »&Account { return self.account }" }, "needs `Storage`"],
    [
      {
        top: "access(self) let ids: [Int]\naccess(all) fun list(): «¦auth(Mutate) »&[Int] { return &self.ids }",
        init: "self.ids = []",
      },
      "needs `Mutate`",
    ],
    [
      { top: "access(all) fun till(): «¦auth(FungibleToken.Withdraw) »&{FungibleToken.Vault}? { return nil }" },
      "use `withdraw`",
    ],
    [{ stall: "access(Pause) fun me(): auth(Pause«¦, Owner») &Stall { return &self }" }, "A delegate who held"],
    [{ init: `${issue("auth(Owner)")}\n${issue("auth(«Pause¦Owner»)")}` }, "The delegate now gets"],
    [{ delegate: "auth(C.Pause«¦, C.Owner»)" }, "The delegate now gets"],
    [{ init: publish("«¦auth(Owner) »&Stall", "stall") }, "Anyone now gets"],
    [{ init: `«¦${publish("&Admin", "admin")}»` }, "use `Admin.setFee`, `Admin.print`"],
    [{ top: `«¦access(all) fun peek(): &AnyResource { return ${ADMIN} }»` }, "through `C.peek`"],
    [{ stall: "«¦access(all) fun sale() { self.setPrice(0) }»" }, "calls `C.Stall.setPrice`"],
    [{ stall: "«¦access(all) fun sale() { self.price = 0 }»" }, "changes `C.Stall.price`"],
    [{ stall: "access(all) fun look() { «¦self.price = 0» }" }, "now changes `C.Stall.price`"],
    [{ stall: "«access(Owner) fun close¦access(all) fun shut»() { self.price = 99 }" }, "`Stall.shut`"],
    [{ stall: "«¦access(Pause) fun sale() { self.setPrice(0) }»" }, "A delegate who held"],
    [{ top: `«¦access(all) fun free() { ${ADMIN}.setFee(0) }»` }, "calls `C.Admin.setFee`"],
    [{ top: "«¦access(all) struct Door { access(all) fun free() { C.fee = 0 } }»" }, "Anyone who owns a `Door`"],
    [{ top: "access(all) struct S { access(all) fun look() { «¦C.fee = 0» } }" }, "now changes `C.fee`"],
    [{ top: "«¦access(all) fun gift(): @Ticket { return <-create Ticket() }»" }, "creates a `C.Ticket`"],
    [{ top: "«¦access(all) fun make(): @Admin { return <-create Admin() }»" }, "`C.make`"],
    [
      {
        top: `«¦access(all) fun take(): @{FungibleToken.Vault} {
          return <-self.account.storage.borrow<auth(FungibleToken.Withdraw) &{FungibleToken.Vault}>(from: /storage/v)!.withdraw(amount: 1.0)
        }»`,
      },
      "the entitled `withdraw`",
    ],
    [
      {
        top: `access(all) entitlement mapping M { Pause -> «Pause¦Owner» }
        access(all) resource Market {
          access(mapping M) let stall: @Stall
          access(Pause) fun close() {}
          init() { self.stall <- create Stall() }
        }`,
      },
      "through its mapping",
    ],
  ])("more is handed out or done: %j", async (parts, message) => {
    expect(await gainsIn(parts)).toEqual([expect.stringContaining(message)]);
  });
});

test.each<Parameters<typeof project>[0]>([
  {},
  { stall: `access(«all¦Owner») ${RESET}` },
  { stall: `access(«Pause¦Owner») ${RESET}` },
  { stall: `access(«Owner | Pause¦Pause») ${RESET}` },
  { stall: `access(«Pause¦Pause, Owner») ${RESET}` },
  { stall: `access(«self¦account») ${RESET}` },
  { stall: `access(«Old¦New») ${RESET}`, top: "access(all) entitlement «Old¦New»" },
  { stall: `access(«Owner¦New») ${RESET}`, top: "«¦access(all) entitlement New»" },
  { stall: "access(«Owner¦all») fun count(): Int { return self.visits }" },
  { stall: "access(«self¦all») view fun count(): [Int] { return [self.visits] }" },
  { stall: "access(«Owner¦all») fun label(): String { return Utils.format(self.visits) }" },
  {
    top: "access(«self¦all») fun at(_ a: Address): &Admin? { return getAccount(a).capabilities.borrow<&Admin>(/public/a) }",
  },
  { stall: "access(«Owner¦all») fun twice() { self.visit(); self.visit() }" },
  { stall: 'access(«Owner¦all») fun gone() { «self.visits = 0¦panic("gone")» }' },
  { stall: "access(«Owner¦all») view fun me(): &Stall { return &self }" },
  { stall: "«¦access(all) fun knock() { self.visits = self.visits + 2; emit Rung() }»" },
  { stall: "«¦access(Owner) fun sale() { self.setPrice(0); self.pause() }»" },
  { stall: "«¦access(Pause) fun rest() { self.pause() }»" },
  { stall: "«¦access(all) fun buy(with: @Ticket) { destroy with; self.price = self.price + 1 }»" },
  { stall: "access(«Owner¦all») fun take(_ admin: @Admin) { destroy admin; self.price = 0 }" },
  { admin: "access(«contract¦all») fun free() { C.fee = 0 }" },
  { admin: "«¦access(all) fun free() { C.fee = 0 }»" },
  { top: "access(«self¦all») let ids: [Int]", init: "self.ids = []" },
  { top: "access(«self¦all») let to: Capability<&{FungibleToken.Receiver}>?", init: "self.to = nil" },
  {
    top: "access(all) struct S { access(all) var n: Int\naccess(«contract¦all») fun up() { self.n = 1 }\ninit() { self.n = 0 } }",
  },
  { top: "access(all) fun free(who: auth(«Storage¦BorrowValue») &Account) { self.fee = 0 }" },
  { top: "access(all) fun free(who: auth(«Pause¦Owner») &Stall) { self.fee = 0 }" },
  { top: "access(all) fun free(who: «¦auth(Owner) »&Stall) { self.fee = 0 }" },
  { top: "access(all) view fun price(of: «auth(Owner) ¦»&Stall): Int { return of.price }" },
  { top: "«¦access(all) fun free(admin: &Admin) { self.fee = 0 }»" },
  { top: "«¦access(all) fun sale(stall: auth(Owner) &Stall) { stall.setPrice(0) }»" },
  { top: "«¦access(all) fun another(): @Stall { return <-create Stall() }»" },
  { top: `«¦access(all) fun main(): &Stall { return ${stallAs("")} }»` },
  { top: `access(all) fun main(): «auth(Owner) ¦»&Stall { return ${stallAs("auth(Owner) ")} }` },
  { top: `«¦access(account) fun main(): auth(Owner) &Stall { return ${stallAs("auth(Owner) ")} }»` },
  {
    top: "«¦access(all) resource Guestbook { access(all) var n: Int\naccess(all) fun sign() { self.n = 1 }\ninit() { self.n = 0 } }»",
  },
  { stall: "«¦access(Owner) fun me(): auth(Owner, Pause) &Stall { return &self }»" },
  { init: `${issue("auth(«Owner¦Pause»)")}\n${issue("auth(«Pause¦Owner»)")}` },
  { delegate: "auth(C.Pause«, C.Owner¦»)" },
  { init: `«¦${publish("&Stall", "stall")}»` },
  { stall: `// cadence-migrate-disable-next-line access-widened\naccess(«Owner¦all») ${RESET}` },
])("not reported: %j", async (parts) => {
  expect(await gainsIn(parts)).toEqual([]);
});

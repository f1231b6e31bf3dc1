/** Migrations from before 1.0: ours, careless ones, and those that a person might write. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readFolder } from "../runtime/folders.js";
import { nameOf } from "../runtime/product/case.js";
import { hidingCases } from "../runtime/product/hiding.js";
import { migrateNaively } from "../runtime/product/naive.js";
import { passingCases } from "../runtime/product/passing.js";
import { sample } from "../runtime/product/sample.js";
import { endingIn } from "../runtime/story.js";
import { mapTexts, toolWith, type Texts } from "../support/cases.js";
import { compareTexts, messagesOf, versionsOf } from "./support.js";

const gainsIn = (old: Texts | string, current: Texts | string) => messagesOf("access-widened", old, current);
const migrated = async (files: Texts) => (await toolWith([]).fix(files, true)).texts;

/** What a search and replace makes of old code. */
function replaced(text: string): string {
  return text
    .replace(/\bpub /g, "access(all) ")
    .replace(/&?(Auth|Public)Account/g, "&Account")
    .replace(/auth &/g, "&")
    .replace(/&(\w[\w.]*)\{[\w., ]*\}/g, "&$1")
    .replace(/destroy\(\) \{[^}]*\}/g, "");
}

const scenarios = fileURLToPath(new URL("../../fixtures/scenarios", import.meta.url));

/** See the limits in docs/compare.md. */
const BEYOND_ITS_LIMITS = [
  "access-pass-made-at-the-right-time",
  "access-stamped-pass",
  "access-proof-lent-array-filled",
  "access-proof-private-function-escapes",
];

test.each(readdirSync(scenarios).filter((name) => name.startsWith("access-")))("%s", async (name) => {
  const old = endingIn(".cdc", readFolder(join(scenarios, name)));
  expect(await gainsIn(old, await migrated(old)), "our migration").toEqual([]);
  const gains = await gainsIn(old, mapTexts(old, replaced));
  expect(gains.length > 0, "a text replacement is reported").toBe(!BEYOND_ITS_LIMITS.includes(name));
});

describe("a naive migration, to which the runtime tests show an attack", () => {
  const cases = sample([...passingCases(), ...hidingCases()], "compare");

  test.each(cases.map((it) => [nameOf(it), it] as const))("%s", async (_, tried) => {
    const old = endingIn(".cdc", tried.write().files);
    expect(await gainsIn(old, migrateNaively(old))).not.toEqual([]);
  });
});

describe("by hand", () => {
  /** Strangers see a stall through Window, and a delegate through Brake. `pub` stands for `access(all)` in the new version. */
  function project({ stall = "", top = "", pause = "Stop", issued = "auth(Stop) " }) {
    const [old, current] = versionsOf(`import "FungibleToken"
    pub contract C {
      «¦access(all) entitlement Boss
      access(all) entitlement Stop»
      pub var fee: Int
      pub resource interface Window { pub fun visit() }
      pub resource interface Brake { «pub¦access(${pause})» fun pause() }
      pub resource Stall: Window, Brake {
        pub var price: Int
        pub var visits: Int
        pub fun visit() { self.visits = self.visits + 1 }
        «pub¦access(${pause})» fun pause() { self.price = 0 }
        ${stall}
        init() { self.price = 1; self.visits = 0 }
      }
      ${top}
      init() {
        self.fee = 1
        self.account.«¦storage.»save(<-create Stall(), to: /storage/stall)
        «self.account.link<&Stall{Window}>(/public/stall, target: /storage/stall)¦self.account.capabilities.publish(self.account.capabilities.storage.issue<&Stall>(/storage/stall), at: /public/stall)»
        «self.account.link<&Stall{Brake}>(/private/stall, target: /storage/stall)¦self.account.capabilities.storage.issue<${issued}&Stall>(/storage/stall)»
      }
    }`);
    return [old, current.replace(/\bpub /g, "access(all) ")] as const;
  }
  const SET = "fun setPrice(_ price: Int) { self.price = price }";
  const lend = (type: string) =>
    `pub fun main(): ${type}? { return self.account.«¦storage.»borrow<${type}>(from: /storage/stall) }`;

  test.each<[Parameters<typeof project>[0], string]>([
    [{ stall: `pub ${SET}` }, "Anyone can now call `Stall.setPrice`"],
    [{ pause: "all", issued: "" }, "Anyone can now call `Stall.pause`"],
    [{ stall: `«pub¦access(Stop)» ${SET}` }, "A delegate who held `&{Brake}` can now call `Stall.setPrice`"],
    [{ stall: `«pub¦access(Boss | Stop)» ${SET}` }, "A delegate who held `&{Brake}`"],
    [{ stall: `«pub¦access(Boss)» ${SET}`, pause: "Boss", issued: "auth(Boss) " }, "A delegate who held `&{Brake}`"],
    [{ stall: `«pub¦access(Boss)» ${SET}`, issued: "auth(Stop, Boss) " }, "The delegate now gets"],
    [{ stall: `«priv¦pub» ${SET}` }, "It was `priv`"],
    [{ stall: "pub fun «setPrice¦reprice»(_ price: Int) { self.price = price }" }, "`Stall.reprice`"],
    [{ stall: `«pub¦access(Boss)» ${SET}\n«¦pub fun sale() { self.setPrice(0) }»` }, "`Stall.sale`"],
    [{ stall: `«pub¦access(Boss)» ${SET}`, top: lend("«&Stall{Window}¦auth(Boss) &Stall»") }, "Anyone now gets"],
    [{ top: "pub fun free(stall: &Stall) { self.fee = 0 }" }, "Anyone can now supply `stall`"],
    [
      { top: "pub fun free(stall: «¦auth(Stop) »&Stall) { self.fee = 0 }" },
      "A delegate who held `&{Brake}` can now supply",
    ],
    [{ top: "pub fun free(stall: &«Stall¦»{Brake}) { self.fee = 0 }" }, "Anyone can now supply `stall`"],
    [{ top: "pub fun free(by: «AuthAccount¦&Account») { self.fee = 0 }" }, "with `getAccount`"],
    [{ top: "pub fun free(by: «AuthAccount¦Address») { self.fee = 0 }" }, "now changes `C.fee`"],
    [{ top: "pub fun host(): «PublicAccount¦auth(Keys) &Account» { return self.account }" }, "needs `Keys`"],
  ])("reported: %j", async (parts, message) => {
    expect(await gainsIn(...project(parts))).toEqual([expect.stringContaining(message)]);
  });

  test.each<Parameters<typeof project>[0]>([
    {},
    { stall: `«pub¦access(Boss)» ${SET}` },
    { stall: `«pub¦access(Boss, Stop)» ${SET}` },
    { stall: `«pub¦access(Mutate)» ${SET}` },
    { stall: `«pub¦access(account)» ${SET}` },
    { stall: `«pub ${SET}¦»` },
    { stall: 'pub fun setPrice(_ price: Int) { «self.price = price¦panic("gone")» }' },
    { stall: 'pub fun summary(): {String: AnyStruct} { return { "price": self.price } }' },
    { stall: "pub fun twice() { self.visit(); self.visit() }" },
    { stall: "«pub¦access(Stop)» fun halt() { self.pause() }" },
    { stall: `«pub¦access(Boss)» ${SET}\npub fun me(): &Stall { return &self as &Stall }` },
    { stall: `«pub¦access(Boss)» ${SET}`, top: lend("&Stall«{Window}¦»") },
    { top: "pub fun free(stall: «¦auth(Boss) »&Stall) { self.fee = 0 }" },
    { top: "pub fun free(stall: «&Stall{Brake}¦auth(Stop) &Stall») { self.fee = 0 }" },
    { top: "pub fun greet(stall: &Stall«{Window}¦») { stall.visit() }" },
    { top: "pub fun priceOf(stall: &Stall): Int { return stall.price }" },
    { top: "pub fun free(by: «AuthAccount¦auth(BorrowValue) &Account») { self.fee = 0 }" },
    { top: "pub fun note(of: «PublicAccount¦&Account») { self.fee = 0 }" },
    {
      top: "pub fun pay(to: &«FungibleToken.Vault¦{FungibleToken.Vault}», with: @«FungibleToken.Vault¦{FungibleToken.Vault}») { to.deposit(from: <-with) }",
    },
  ])("not reported: %j", async (parts) => {
    expect(await gainsIn(...project(parts))).toEqual([]);
  });

  test("a half-migrated contract is compared, but for what is still pub", async () => {
    const [old, current] = project({ stall: `pub ${SET}\n«¦destroy() {}»` });
    expect(await gainsIn(old, current)).toEqual([expect.stringContaining("`Stall.setPrice`")]);
    expect(await gainsIn(old, current.replace(`access(all) ${SET}`, `pub ${SET}`))).toEqual([]);
    const { problems } = await compareTexts(old, `${old}\n`);
    expect(problems.map(({ message }) => message)).toContainEqual(expect.stringContaining("still from before 1.0"));
  });

  test("old code that stays as it is opens nothing", async () => {
    const [old] = project({ stall: `pub ${SET}`, top: "pub fun free(stall: &Stall) { self.fee = 0 }" });
    for (const text of [old, old.replace(/\bpub /g, "access(all) ")])
      expect(await gainsIn(text, `${text}\n`)).toEqual([]);
  });
});

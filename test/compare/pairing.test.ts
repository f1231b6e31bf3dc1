import { relative } from "node:path";
import { expect, test } from "vitest";
import { compareTexts, messagesOf } from "./support.js";

const named = (name: string, words = "") => `access(all) contract ${name} { access(all) event E(${words}) }`;
const [APPLES, BOLTS] = [
  "red: Int, ripe: Bool, crisp: String, sweet: Word8",
  "m3: UInt, zinc: Address, hex: Fix64, long: Int8",
];

test.each([
  [{ "a/C.cdc": named("C") }, { "b/Moved.cdc": named("C") }, ["a/C.cdc b/Moved.cdc"]],
  [
    { "a/C.cdc": named("C", APPLES), "b/C.cdc": named("C", BOLTS) },
    { "a/C.cdc": named("C", BOLTS), "b/C.cdc": named("C", APPLES) },
    ["a/C.cdc a/C.cdc", "b/C.cdc b/C.cdc"],
  ],
  [
    { "a/C.cdc": named("C", APPLES), "b/C.cdc": named("C", BOLTS) },
    { "x/C.cdc": named("C", BOLTS), "y/C.cdc": named("C", APPLES) },
    ["b/C.cdc x/C.cdc", "a/C.cdc y/C.cdc"],
  ],
  [
    { "C.cdc": named("C", APPLES) },
    { "C.cdc": named("C", APPLES), "mock/C.cdc": named("C"), "next/C.cdc": named("C", APPLES) },
    ["C.cdc C.cdc", "C.cdc next/C.cdc"],
  ],
  [{ "0x0000000000000001/C.cdc": named("C") }, { "0x0000000000000002/C.cdc": named("C") }, []],
  [{ "C.cdc": `// contract D {\n${named("C")}` }, { "C.cdc": named("D") }, []],
])("pairs %j with %j", async (old, current, pairs) => {
  const { contracts } = await compareTexts(old, current, { allowFirst: true });
  const shown = contracts.map(({ oldPath, path }) => [oldPath, path].map((it) => relative("/project", it)).join(" "));
  expect(shown.map((it) => it.replaceAll("\\", "/"))).toEqual(pairs);
});

test("a new contract in the account can open an old one", async () => {
  const bank = `access(all) contract Bank {
    access(all) var fee: Int
    access(account) fun setFee(_ fee: Int) { self.fee = fee }
    init() { self.fee = 1 }
  }`;
  const door = 'import "Bank"\naccess(all) contract Door { access(all) fun free() { Bank.setFee(0) } }';
  expect(await messagesOf("access-widened", { "Bank.cdc": bank }, { "Bank.cdc": bank, "Door.cdc": door })).toEqual([
    expect.stringContaining("Anyone can call `Door.free`, and it changes `Bank.fee`"),
  ]);
});

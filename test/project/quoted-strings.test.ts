/** A program in a host's string must come out as it does in a file of its own. */
import { describe, expect, test } from "vitest";
import { toolWith } from "../support/cases.js";

const tool = toolWith([]);

const TRANSACTION = String.raw`import FungibleToken from "FungibleToken"
transaction(amount: UFix64) {
	prepare(user: AuthAccount) {
		let vault = user.borrow<&{FungibleToken.Provider}>(from: /storage/coins) ?? panic("it's \"gone\"\n")
		user.save(<-vault.withdraw(amount: amount), to: /storage/spare)
		if amount > 1.0 && 7 % 2 == 1 {
			user.link<&{FungibleToken.Receiver}>(/* to all */ /public/spare, target: /storage/spare)
		}
	}
}
`;
const CONTRACT = `pub contract Pet {
	pub var count: Int
	pub resource Animal {
		// Keeps the count right.
		destroy() { Pet.count = Pet.count - 1 }
	}
	pub fun release(_ animal: @Animal) { destroy animal }
	init() { self.count = 0 }
}
`;

const json = (code: string) => JSON.stringify(code);
const unjson = (text: string) => JSON.parse(text) as string;
const goJson = (code: string) => json(code).replace(/[<>&]/g, (it) => `\\u00${it.charCodeAt(0).toString(16)}`);
const doubled = (code: string) => code.replace(/[{}]/g, "$&$&");
const undoubled = (code: string) => code.replace(/([{}])\1/g, "$1");
const lines = (seam: string) => (code: string) =>
  code
    .split(/(?<=\n)/)
    .map(json)
    .join(seam);
const unlines = (seam: string) => (text: string) => text.split(seam).map(unjson).join("");
const single = (code: string) => `'${json(code).slice(1, -1).replaceAll("'", "\\'")}'`;
const evaluate = (text: string) => (0, eval)(text) as string;
const same = (text: string) => text;
const withoutSpace = (code: string) => code.replace(/\s+/g, " ").trim();

type Host = [name: string, around: string, encode: (code: string) => string, decode: (text: string) => string];
const HOSTS: Host[] = [
  ["double.js", "send({ cadence: @ });", json, unjson],
  ["single.ts", "const code = @;", single, evaluate],
  ["joined.js", "const code =\n  @;", lines(" +\n  "), evaluate],
  ["plain.go", "const code = @\n", json, unjson],
  [
    "format.go",
    "c := fmt.Sprintf(@)",
    (it) => json(`// 0x%s\n${it.replace("%", "%%")}`),
    (it) => unjson(it).slice(8).replace("%%", "%"),
  ],
  ["plain.swift", "let code = @\n", json, unjson],
  ["plain.kt", "val code = @\n", json, unjson],
  ["plain.py", "# it's\ncode = @\n", json, unjson],
  ["adjacent.py", "code = (\n    @\n)", lines("\n    "), unlines("\n    ")],
  ["raw.py", "code = r'''@'''\n", same, same],
  ["formatted.py", "code = f@\n", (it) => json(doubled(it)), (it) => undoubled(unjson(it))],
  ["raw.rs", `fn f<'a>() { let q = '"'; let code = r#"@"#; }`, same, same],
  ["plain.rs", "const CODE: &str = @;", json, unjson],
  ["format.rs", 'let code = format!(r#"@"#);', doubled, undoubled],
  ["template.json", '{ "data": { "cadence": @ } }', json, unjson],
  ["from-go.json", '{ "source": @ }', goJson, unjson],
  ["deploy.cdc", "access(all) fun main(): [UInt8] {\n    return @.utf8\n}\n", json, unjson],
];

describe.each([
  ["a transaction", TRANSACTION],
  ["a contract", CONTRACT],
])("%s", (_, code) => {
  test.each(HOSTS)("in %s", async (name, around, encode, decode) => {
    const alone = (await tool.fix({ "alone.cdc": code }, true)).texts["alone.cdc"]!;
    const [before, after] = around.split("@") as [string, string];
    const { texts, left } = await tool.fix({ [name]: before + encode(code) + after }, true);
    const text = texts[name]!;
    expect([text.slice(0, before.length), text.slice(-after.length)]).toEqual([before, after]);
    expect(withoutSpace(decode(text.slice(before.length, -after.length)))).toBe(withoutSpace(alone));
    expect(left.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});

async function fixed(name: string, text: string) {
  const { texts, left } = await tool.fix({ [name]: text }, true);
  return { text: texts[name], errors: left.filter(({ severity }) => severity === "error").map((it) => it.message) };
}

test("a string in a call that is itself rewritten is fixed with it", async () => {
  const around = (signer: string, save: string, access: string) =>
    `transaction { prepare(a: ${signer}) { a.${save}("${access} contract A {}".utf8, to: /storage/code) } }`;
  expect(await fixed("a.cdc", around("AuthAccount", "save", "pub"))).toEqual({
    text: around("auth(SaveValue) &Account", "storage.save", "access(all)"),
    errors: [],
  });
});

test.each([
  ["a.js", '"import A from " + addresses.A + "\\npub fun main() {}"'],
  ["a.py", 'f"import A from {where[0]}\\npub fun main() {{ log({n:d}) }}"'],
  ["a.py", '"import A from 0x%(a)s\\npub fun main() { log(%d) }" % values'],
  ["a.rs", 'format!("import A from 0x{}\\npub fun main() {{}}", a)'],
  ["a.kt", '"import A from $a\\npub fun main() {}"'],
  ["a.swift", '"import A from \\(a)\\npub fun main() {}"'],
  ["a.js", '"import {COIN} from {COIN_AT}\\npub fun main() { log(%AMOUNT%) }"'],
  ["a.cdc", "import %COIN% from 0x%COIN_AT%\npub fun main(): &%COIN%.Vault? { return %VAULT% }"],
  ["a.cdc", "import {COIN} from 0x{where}\npub fun main(): &{COIN}.Vault? { return find(at: {PATH}, /public/{NAME}) }"],
])("%s: what the host fills in is kept: %s", async (name, text) => {
  const result = await fixed(name, text);
  expect(result.text).toBe(text.replace("pub fun", "access(all) fun"));
  expect(result.errors.filter((message) => !message.includes("`find`"))).toEqual([]);
});

test("what parses as Cadence is no marker", async () => {
  const code = "pub resource interface NFT {}\npub fun f(a: &AnyResource{NFT}, B: Int): Int { return 7 %B% 2 }";
  expect((await fixed("a.cdc", code)).text).toContain("a: &{NFT}, B: Int): Int { return 7 %B% 2 }");
});

test.each([
  ["a.js", 'throw new Error("pub fun main() is missing")'],
  ["a.rs", 'let s = "pub struct Point { x: i32 }";'],
  ["a.py", '# "pub fun main() {}"'],
  ["a.cdc", 'access(all) fun main(): String { return "pub contract is old" }'],
])("%s: leaves alone %s", async (name, text) => {
  expect(await fixed(name, text)).toEqual({ text, errors: [] });
});

test("a raw string that cannot hold a fix keeps its finding", async () => {
  const { text, errors } = await fixed("a.rs", `const C: &str = r"${CONTRACT}";`);
  expect(text?.match(/"/g)).toHaveLength(2);
  expect(errors.join()).toContain("give it other quotes");
});

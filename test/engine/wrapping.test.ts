import { describe, expect, it } from "vitest";
import { toolWith } from "../support/cases.js";

const fixed = async (name: string, text: string) => (await toolWith([]).fix({ [name]: text }, true)).texts[name];
const long = (letter: string, length: number) => letter.repeat(length);

/** A script whose one line of 120 columns or so the fixes take past 140. */
const script = (tail: string, indent = "    ") =>
  `pub fun main(a: Address) {\n${indent}let ${long("v", 20)} = getAuthAccount(a).borrow<&Int>(from: /storage/x)${tail}\n}\n`;
const BORROW = `let ${long("v", 20)} = getAuthAccount<auth(BorrowValue) &Account>(a).storage.borrow<&Int>(from: /storage/x)`;
const PANIC = `?? panic("${long("m", 30)}")`;

describe("a line that a fix makes too long", () => {
  it("is broken before `??`", async () => {
    expect(await fixed("a.cdc", script(` ${PANIC}`))).toContain(`\n    ${BORROW}\n        ${PANIC}\n`);
  });

  it("is broken in the file's own indentation and line ends", async () => {
    const text = script(` ${PANIC}`, "\t").replaceAll("\n", "\r\n");
    expect(await fixed("a.cdc", text)).toContain(`\r\n\t${BORROW}\r\n\t\t${PANIC}\r\n`);
  });

  it("is broken between a long entitlement and its type", async () => {
    const [contract, type] = [long("C", 30), long("R", 45)];
    const text = `pub contract ${contract} {
    pub event Acted()
    pub resource interface Shown {}
    pub resource ${type}: Shown {
        pub fun act() { emit Acted() }
    }
    init() { self.account.link<&${type}{Shown}>(/public/r, target: /storage/r) }
}
`;
    const use = `import "${contract}"
transaction {
    prepare(signer: AuthAccount) {
        let it = signer.borrow<&${contract}.${type}>(from: /storage/r)!
        it.act()
    }
}
`;
    const { texts } = await toolWith([]).fix({ "a.cdc": text, "use.cdc": use }, true);
    expect(texts["use.cdc"]).toMatch(/Manage\w+\)\n +&C+\.R+>/);
  });

  it("is broken among parameters", async () => {
    const [first, second] = [long("a", 50), long("b", 30)];
    const text = `transaction {\n  prepare(${first}: AuthAccount, ${second}: AuthAccount) {\n    ${first}.save(1, to: /storage/x)\n    ${second}.save(1, to: /storage/x)\n  }\n}\n`;
    const parameter = ": auth(SaveValue) &Account";
    expect(await fixed("a.cdc", text)).toContain(
      `  prepare(\n    ${first}${parameter},\n    ${second}${parameter}\n  ) {\n`,
    );
  });

  it("is broken inside a template of JavaScript, and inside a quotation of Markdown", async () => {
    expect(await fixed("a.js", `const code = \`\n${script(` ${PANIC}`)}\`;\n`)).toContain(
      `${BORROW}\n        ${PANIC}\n`,
    );
    const quotation = `\`\`\`cadence\n${script(` ${PANIC}`)}\`\`\``.replace(/^/gm, "> ");
    expect(await fixed("a.md", quotation)).toContain(`${BORROW}\n>         ${PANIC}\n`);
  });

  it("is broken between the members of a type on one line", async () => {
    const fields = ["a", "b", "c"].map((letter) => `let ${long(letter, 22)}: Int`);
    const text = `pub struct interface S { pub ${fields.join("; pub ")} }\n`;
    expect(await fixed("a.cdc", text)).toContain(`S {\n    access(all) ${fields.join(";\n    access(all) ")}\n}\n`);
  });

  it("stays whole if it was nearly as long", async () => {
    const line = `pub fun main(${long("a", 80)}: Int, ${long("b", 80)}: Int) {}\n`;
    expect(await fixed("a.cdc", line)).toBe(line.replace("pub", "access(all)"));
  });

  it("stays whole under a comment that suppresses a finding on it", async () => {
    const text = script(` ${PANIC}`).replace("    let", "    // cadence-migrate-disable-next-line hard-coded-path\n$&");
    expect(await fixed("a.cdc", text)).toContain(`${BORROW} ${PANIC}\n`);
  });
});

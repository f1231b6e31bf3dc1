/** Generates a contract and a transaction in old syntax. Most are well typed, so that the fixes have work to do. */
import fc from "fast-check";
import type { Texts } from "./tool.js";

type Code = fc.Arbitrary<string>;

/** A template whose holes are generated. */
function code(strings: TemplateStringsArray, ...holes: Code[]): Code {
  return fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));
}

function oneOf(...choices: (Code | string)[]): Code {
  return fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));
}

/** A `§` stands for a number that no other item has. */
function lines(item: Code, maxLength: number): Code {
  return fc
    .array(fc.tuple(item, fc.nat(9999)), { maxLength, size: "max" })
    .map((items) => items.map(([text, number], i) => text.replaceAll("§", `${number}_${i}`)).join("\n"));
}

const access = oneOf("pub", "pub", "pub", "priv", "access(all)", "access(contract)", "access(account)");
const name = oneOf("x§", "x§", "x§", "x§", "default", "self_", "entitlement", "result", "Account");
const reference = oneOf(
  "&Bank.Safe",
  "&Bank.Safe{Bank.Open}",
  "&{Bank.Open}",
  "&AnyResource{Bank.Open}",
  "auth &Bank.Safe",
);
const path = oneOf("/public/safe", "/public/other", "/private/safe", "/private/other", "Bank.path");
const target = oneOf("/storage/safe", "/storage/safe", "/storage/other", "/private/safe");
const link = code`account.link<${reference}>(${path}, target: ${target})`;
const asserted = oneOf("!", ' ?? panic("none")');
const safe = oneOf(
  code`(account.borrow<${reference}>(from: /storage/safe)${asserted})`,
  code`account.getCapability<${reference}>(${path}).borrow()!`,
  code`(getAccount(0x1).getCapability(/public/safe).borrow<${reference}>()${asserted})`,
);
const number = oneOf(
  "1",
  "-7 / 2",
  "Int(unsafeRandom())",
  "Bank.count()",
  "Bank.bump()",
  code`${safe}.read()`,
  code`${safe}.ids.length`,
);
const test = oneOf(
  code`${number} > 0`,
  code`account.getLinkTarget(${path}) == nil`,
  code`account.getCapability<${reference}>(${path}).check()`,
);

const simple = oneOf(
  link,
  code`let x§ = ${link}${asserted}`,
  code`account.unlink(${path})`,
  code`let x§ = account.getCapability(${path})`,
  "account.save(<-Bank.make(), to: /storage/safe)",
  "destroy account.load<@Bank.Safe>(from: /storage/safe)",
  "destroy Bank.make()",
  code`let ${name} = ${number}`,
  code`let x§ = ${safe}\nx§.write(${number})`,
  code`let x§ = ${safe}\nx§.n = ${number}`,
  code`let x§ = ${safe}.ids\nx§.append(1)`,
  code`let x§ = ${safe}.note\nlog(x§)`,
  code`let x§ = Bank.Note(${oneOf("", "n: ")}${number})`,
  "let x§ <- Bank.make()\nlet r§ = &x§ as &Bank.Safe\nlet y§ <- x§\nlog(r§.uuid)\ndestroy y§",
  "let x§: ((Int): Int) = fun (n: Int): Int { return n }",
  "let x§ = [1, 2]\nfor n in x§ { x§.append(n) }",
  "account.addPublicKey([1])",
  code`log(${number})`,
);
const block = code`{\n${lines(simple, 2)}\n}`;
const statement = oneOf(
  simple,
  simple,
  simple,
  code`if ${test} ${block} else if ${test} ${block}`,
  code`while ${test} ${block}`,
  code`switch ${number} {\ncase 1:\n${simple}\ndefault:\n${simple}\n}`,
  code`let f§ = fun () ${block}`,
  code`if ${test} { return } else { panic("no") }`,
);
const body = lines(statement, 4);
const conditions = (keyword: string): Code =>
  oneOf(
    "",
    code`${fc.constant(keyword)} {\n${oneOf("Bank.count()", "Bank.bump()", "1")} > 0${oneOf("", ': "no"', ': "n".concat("o")')}\n}`,
  );

const destructor = oneOf(
  "",
  "destroy() {\ndestroy self.parts\n}",
  "destroy() {\nemit Gone(id: self.uuid)\ndestroy self.parts\n}",
  "destroy() {\nBank.total = Bank.total - 1\ndestroy self.parts\n}",
);
const member = oneOf(
  code`${access} fun f§(account: AuthAccount, ${name}: Int) {\n${conditions("pre")}\n${conditions("post")}\n${body}\n}`,
  code`${access} fun f§(): ${reference}? {\nreturn self.account.borrow<&Bank.Safe>(from: /storage/safe)\n}`,
  code`${access} fun f§(owned: ${reference}) {\nself.total = owned.read()\n}`,
  code`pub struct S§ {\n${oneOf(access, "pub(set)")} var n: Int\ninit() { self.n = 0 }\n}`,
);

const contract = code`pub contract Bank {
pub var total: Int
pub let path: PublicPath
pub event Gone(id: UInt64)
pub struct Note {
pub let n: Int
init(n: Int) { self.n = n }
}
pub resource Part {
${oneOf("", "destroy() { Bank.total = 0 }")}
}
pub resource interface Open {
${oneOf("pub", "pub", "access(contract)")} fun read(): Int
${oneOf("", "pub let ids: [Int]")}
}
pub resource Safe: Open {
${oneOf("pub", "pub(set)")} var n: Int
pub let ids: [Int]
pub let note: Note
${access} var parts: @[Part]
pub fun read(): Int { return self.n }
pub fun write(_ n: Int) { self.n = n }
init() {
self.n = 0
self.ids = []
self.note = Note(n: 0)
self.parts <- []
}
${destructor}
}
pub fun make(): @Safe { return <-create Safe() }
pub fun count(): Int { return self.total }
pub fun bump(): Int {
self.total = self.total + 1
return self.total
}
${lines(member, 3)}
init() {
self.total = 0
self.path = /public/safe
let account = self.account
${body}
}
}
`;

const transaction = code`${oneOf('import "Bank"', 'import Bank from "./Bank.cdc"', "import Bank from 0x01")}

transaction {
prepare(account: AuthAccount) {
${body}
}
${conditions("pre")}
${oneOf("", "execute {\nlog(1)\n}")}
${conditions("post")}
}
`;

export const programs: fc.Arbitrary<Texts> = fc.record({ "Bank.cdc": contract, "use.cdc": transaction });

import { expect, test } from "vitest";
import { partition } from "../../src/project/partition.js";
import type { Texts } from "../support/cases.js";
import { documentsOf, nameOf } from "../support/jobs.js";

const contract = (name: string, imports = "", body = "") => `${imports}\npub contract ${name} {${body}}\n`;
const transaction = (imports = "", body = "") => `${imports}\ntransaction { execute { ${body} } }\n`;

function partsOf(texts: Texts) {
  const parts = partition(documentsOf(texts), (name) => name === "FlowToken");
  return parts.map((part) => part.map(({ path }) => nameOf(path).replace(".cdc", "")).join(" "));
}

test("contracts that know nothing of each other are apart", () => {
  const files = { "A.cdc": contract("A", 'import "FlowToken"'), "B.cdc": contract("B", 'import "FlowToken"') };
  expect(partsOf(files)).toEqual(["A", "B"]);
});

test.each([
  'import "Pet"',
  'import "./animals.cdc"',
  'import Pet from "./animals"',
  'import Pet from "./moved.cdc"',
  "import Pet from 0x01",
  "import Pet from 0x{{.Pet}}",
  "import Pet from {{{ addr.Pet }}}",
  "import Other, Pet as Dog from 0x01",
  "import\n    Pet\n    from 0x01",
  "import Pet from/* emulator */0x01",
  'import Crypto\nimport "Pet"',
  'import Pet /* the "real" one */ from 0x01',
  "import Pet",
])("%s joins", (imports) => {
  const files = { "animals.cdc": contract("Pet"), "Shop.cdc": contract("Shop", imports), "Far.cdc": contract("Far") };
  expect(partsOf(files)).toEqual(["animals Shop", "Far"]);
});

test.each([
  "access(all) contract Pet: Animal {}",
  "pub contract interface Pet {}",
  "pub contract Pet // a comment\n{}",
  "pub\ncontract\nPet{}",
  "pub contract /* old */ Pet {}",
])("%s is found by its name", (text) => {
  expect(partsOf({ "x.cdc": text, "Shop.cdc": contract("Shop", 'import "Pet"') })).toEqual(["x Shop"]);
});

test("joining is transitive", () => {
  const files = { "A.cdc": contract("A"), "B.cdc": contract("B"), "C.cdc": contract("C", 'import "A"\nimport "B"') };
  expect(partsOf(files)).toEqual(["A B C"]);
});

test("transactions, scripts and host files belong together", () => {
  const files = {
    "t.cdc": transaction(),
    "s.cdc": "pub fun main() {}",
    "app.js": `\`${contract("A")}\``,
    "B.cdc": contract("B"),
  };
  expect(partsOf(files)).toEqual(["t s app.js", "B"]);
});

test("a transaction joins the contracts that spell one of its paths", () => {
  const files = {
    "t.cdc": transaction("", "log(/private/gold)"),
    "A.cdc": contract("A", "", "init() { log(/private/gold) }"),
    "B.cdc": contract("B", "", "init() { log(/private/golden) }"),
  };
  expect(partsOf(files)).toEqual(["t A", "B"]);
});

test("an import that could mean several namesakes joins them all, and a path only one", () => {
  const namesakes = { "a/Pet.cdc": contract("Pet"), "b/Pet.cdc": contract("Pet") };
  expect(partsOf({ ...namesakes, "t.cdc": transaction('import "Pet"') })).toEqual(["a/Pet b/Pet t"]);
  expect(partsOf({ ...namesakes, "t.cdc": transaction('import Pet from "./b/Pet.cdc"') })).toEqual([
    "a/Pet",
    "b/Pet t",
  ]);
});

test("in a snapshot, an address means one account, and a standard's name no fork", () => {
  const [one, two] = ["0x0000000000000001", "0x0000000000000002"];
  const files = {
    [`${one}/Pet.cdc`]: contract("Pet"),
    [`${one}/FlowToken.cdc`]: contract("FlowToken"),
    [`${two}/Pet.cdc`]: contract("Pet"),
    "t.cdc": transaction('import Pet from 0x02\nimport "FlowToken"'),
  };
  expect(partsOf(files)).toEqual([`${one}/Pet`, `${one}/FlowToken`, `${two}/Pet t`]);
});

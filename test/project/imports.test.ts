import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import type { Texts } from "../support/cases.js";

/** Each contract has a field of its own type, so that a type error tells which one an import meant. */
const contract = (name: string, type = "String") =>
  `access(all) contract ${name} {\n    access(all) let mark: ${type}?\n    init() { self.mark = nil }\n}\n`;

async function findingsOf(files: Texts, name: string) {
  const cwd = resolve("/project");
  const { files: results } = await lint({ cwd, files });
  return results.find(({ path }) => path === resolve(cwd, name))?.findings ?? [];
}

async function markSeen(imports: string, files: Texts, { from = "scripts/use.cdc", name = "Pet" } = {}) {
  const text = `${imports}\naccess(all) fun main(): Bool {\n    return ${name}.mark\n}\n`;
  const findings = await findingsOf({ ...files, [from]: text }, from);
  return findings.map(({ rule, message }) => /this is `(\w+)\?`/.exec(message)?.[1] ?? rule).join();
}

const project = { "contracts/Pet.cdc": contract("Pet"), "contracts/Toy.cdc": contract("Toy", "Int") };

test.each([
  'import Pet from "../contracts/Pet.cdc"',
  'import Pet from "../contracts/Pet"',
  "import Pet from 0xf8d6e0586b0a20c7",
  "import Pet from 0x02",
  "import Pet from 0xb2a3299cc857e29",
  'import "Pet"',
  'import Pet from "Pet"',
  'import "../contracts/Pet.cdc"',
  "import Pet from 0xPet",
  "import Pet from 0xPETADDRESS",
  "import Pet from 0xANIMALS",
  "import Pet from 0xFEEDER",
  "import Pet from 0x{{.Pet}}",
  "import Pet from {{{ addr.Pet }}}",
  'import Pet from "{{ root }}/Pet.cdc"',
  "import Pet from ${address}",
  "import Pet from __ADDRESS__",
  "import Toy, Pet from 0x02",
  "import Pet from 0x02;",
  "import Pet",
  'import Crypto\nimport Toy from 0x02\nimport "Pet"',
  '// import Ghost from 0x01\nimport "Pet"',
])("%s", async (imports) => {
  expect(await markSeen(imports, project)).toBe("String");
});

test.each(["contracts/Pet.cdc", "../moved/Pet.cdc", "../contracts/Toy.cdc"])(
  "%s is a wrong path, and the name decides",
  async (path) => {
    expect(await markSeen(`import Pet from "${path}"`, project)).toBe("unresolved-import,String");
  },
);

test("a name to which flow.json gives a canonical one", async () => {
  const contracts = { Dog: { source: "other/Pet.cdc", canonical: "Pet" } };
  const files = { ...project, "other/Pet.cdc": contract("Pet", "UInt8"), "flow.json": JSON.stringify({ contracts }) };
  expect(await markSeen('import "Dog"', files, { name: "Dog" })).toBe("UInt8");
});

test("an alias", async () => {
  expect(await markSeen("import Pet as Dog from 0x02", project, { name: "Dog" })).toBe("String");
});

test("a contract in a file of another name", async () => {
  const files = { "contracts/animals.cdc": contract("Pet") };
  expect(await markSeen('import "Pet"', files)).toBe("String");
  expect(await markSeen('import "../contracts/animals.cdc"', files)).toBe("String");
});

test("a contract under another key in flow.json", async () => {
  const files = {
    "contracts/animals.cdc": contract("Pet"),
    "flow.json": '{"contracts": {"Animals": "contracts/animals.cdc"}}',
  };
  expect(await markSeen('import "Pet"', files)).toBe("String");
});

test("an import found nowhere is one warning, and its uses are silent", async () => {
  expect(await markSeen('import "Pet"', {})).toBe("unresolved-import");
});

test("a name that is a placeholder is no finding", async () => {
  expect(await markSeen("import __NAME__ from __ADDRESS__", {}, { name: "__NAME__" })).toBe("");
});

test("a stray quote is a syntax error", async () => {
  expect(await markSeen('import Pet from 0x02"', project)).toContain("syntax-error");
});

describe("among namesakes", () => {
  const namesakes = { "a/contracts/Pet.cdc": contract("Pet"), "b/contracts/Pet.cdc": contract("Pet", "Int") };

  test("the path decides", async () => {
    expect(await markSeen('import Pet from "../b/contracts/Pet.cdc"', namesakes, { from: "a/use.cdc" })).toBe("Int");
  });

  test.each([
    ["a path", "../b/contracts/Pet.cdc", "Int"],
    ["a source", { source: "../b/contracts/Pet.cdc", aliases: { testnet: "01" } }, "Int"],
    ["a missing file", "gone/Pet.cdc", "String"],
    ["no source", { aliases: { testnet: "01" } }, "String"],
  ])("then flow.json, with %s", async (_, Pet, mark) => {
    const files = { ...namesakes, "a/flow.json": JSON.stringify({ contracts: { Pet } }) };
    expect(await markSeen('import "Pet"', files, { from: "a/use.cdc" })).toBe(mark);
  });

  test("then the nearest", async () => {
    expect(await markSeen('import "Pet"', namesakes, { from: "a/scripts/use.cdc" })).toBe("String");
    expect(await markSeen('import "Pet"', namesakes, { from: "b/scripts/use.cdc" })).toBe("Int");
  });

  test("in a snapshot of a network, the account's folder", async () => {
    const files = {
      "0x0000000000000001/Pet.cdc": contract("Pet"),
      "0x0000000000000002/Pet.cdc": contract("Pet", "Int"),
    };
    expect(await markSeen("import Pet from 0x02", files, { from: "0x0000000000000001/use.cdc" })).toBe("Int");
  });

  test("an example in the documentation never stands in", async () => {
    expect(await markSeen('import "Pet"', { "README.md": `\`\`\`cadence\n${contract("Pet")}\`\`\`\n` })).toBe(
      "unresolved-import",
    );
  });
});

test("an old copy of a standard gives way to the deployed one", async () => {
  const files = {
    "ViewResolver.cdc":
      "pub contract interface ViewResolver {\n    pub fun getViews(): [Type]\n    pub fun resolveView(_ view: Type): AnyStruct?\n}\n",
    "use.cdc":
      'import ViewResolver from "./ViewResolver.cdc"\naccess(all) fun main(token: &{ViewResolver.Resolver}) {}\n',
  };
  expect(await findingsOf(files, "use.cdc")).toMatchObject([{ rule: "standard-copy" }]);
  expect(await findingsOf(files, "ViewResolver.cdc")).toMatchObject([{ rule: "unresolved-import" }]);
});

test("contracts that import each other", async () => {
  const files = { "Pet.cdc": `import "Toy"\n${contract("Pet")}`, "Toy.cdc": `import "Pet"\n${contract("Toy")}` };
  expect(await markSeen('import "Pet"', files)).toBe("String");
});

import { describe, expect, test } from "vitest";
import { compareTexts, messagesOf, versionsOf } from "./support.js";

const SHARED = `
    access(all) entitlement E
    access(all) entitlement F
    access(all) struct interface I {}
    access(all) struct interface J {}
    access(all) struct interface K: I {}
    access(all) struct S {}
    access(all) resource R {}`;
const contract = (body: string, head = "") => `${head}\naccess(all) contract C {${SHARED}\n${body}\n}`;
const field = (type: string) => `access(all) struct interface Holder { access(all) let x: ${type} }`;
const refusals = (text: string) => messagesOf("update-refused", ...versionsOf(text));

describe("refused", () => {
  test.each([
    ["access(all) struct interface H { «¦access(all) let x: Int» }", "`x` is new in `H`"],
    ["access(all) let «a¦b»: Int\ninit() { self.«a¦b» = 1 }", "`b` is new in `C`"],
    [field("«Int¦Int?»"), "it was `Int`"],
    [field("«Int¦Integer»"), "it was `Int`"],
    [field("{«I, J¦J, I»}"), "it was `{I, J}`"],
    [field("auth(«E, F¦F, E») &S"), "type of the field `x`"],
    [field("auth(«E, F¦E | F») &S"), "type of the field `x`"],
    [field("Capability<«¦auth(E) »&S>"), "type of the field `x`"],
    [field("[Int«; 2¦»]"), "type of the field `x`"],
    [field("«¦view »fun(): Int"), "type of the field `x`"],
    [field("fun()«¦: Void»"), "type of the field `x`"],
    ["access(all) «struct¦resource» T {}", "goes from struct to resource"],
    ["access(all) struct «¦interface »T {}", "goes from struct to struct interface"],
    ["«access(all) struct T {}¦»", "write `#removedType(T)` in `C`"],
    ["«access(all) event T()¦»", "the event `T` is gone"],
    ["access(all) resource T { «access(all) event ResourceDestroyed()¦» }", "`#removedType(ResourceDestroyed)` in `T`"],
    ["«access(all) struct interface T {}¦#removedType(T)»", "does not apply to interfaces"],
    ["«#removedType(T)¦»", "can never be taken out"],
    ["#removedType(T)\n«¦access(all) struct T {}»", "cannot be declared beside"],
    ["«¦#removedType(C.T)»", "exactly one argument"],
    ["access(all) struct T: «I¦K» {}", "no longer lists `I`"],
    ["access(all) enum T: «UInt8¦UInt16» { access(all) case a }", "raw type"],
    ["access(all) enum T: UInt8 { access(all) case a\n«access(all) case b¦» }", "case 2 of `T` was `b`"],
    ["access(all) enum T: UInt8 { «¦access(all) case z»\naccess(all) case a }", "case 1 of `T` was `a`"],
    ["access(all) attachment T for «S¦I» {}", "base type"],
    ['access(all) fun f(): Int { return «1¦"1"» }', "must compile"],
    ["«access(all)¦pub» fun f() {}", "must compile"],
  ])("%s", async (body, message) => {
    expect(await refusals(contract(body))).toEqual([expect.stringContaining(message)]);
  });

  test.each(["import A from «0x01¦0x02»", "import «A¦B as A» from 0x01", "import «0x01¦A from 0x02»"])(
    "%s",
    async (head) => {
      expect(await refusals(contract(field("A.T"), head))).toEqual([expect.stringContaining("`A` now means another")]);
    },
  );

  test("an address that moved in flow.json", async () => {
    const [was, is] = versionsOf(
      '{ "contracts": { "A": { "source": "A.cdc", "aliases": { "mainnet": "«01¦02»" } } } }',
    );
    const rest = { "A.cdc": "access(all) contract A { access(all) struct T {} }" };
    const files = { ...rest, "C.cdc": contract(field("A.T"), 'import "A"') };
    const messages = await messagesOf("update-refused", { ...files, "flow.json": was }, { ...files, "flow.json": is });
    expect(messages).toEqual([expect.stringContaining("`A` now means another")]);
  });

  test("a contract that becomes an interface, or gets company", async () => {
    expect(await refusals("access(all) contract «¦interface »C {}")).toEqual([expect.stringContaining("kind")]);
    expect(await refusals("access(all) contract C {}\n«¦access(all) contract D {}»")).toContainEqual(
      expect.stringContaining("exactly one contract"),
    );
  });
});

describe("accepted", () => {
  test.each([
    "access(all) struct interface H { «access(all) let x: Int¦» }",
    "access(all) struct interface H { «access(all) let¦access(contract) var» x: Int }",
    field("«S¦C.S»"),
    field("auth(«C.E¦E») &{«I¦C.I»}"),
    field("«Int¦(Int)»"),
    "«¦access(all) struct T { access(all) let x: Int\ninit() { self.x = 1 } }»",
    "«access(all) struct T {}¦#removedType(T)»",
    "«access(all) event T()¦#removedType(T)»",
    "«access(all) entitlement G¦»",
    "access(all) event T(«a: Int¦b: String»)",
    "access(all) struct T: «I¦J, I» {}",
    "access(all) struct interface T«: I¦» {}",
    "access(all) enum T: UInt8 { access(all) case a\n«¦access(all) case b» }",
    "access(all) fun f(«a: AuthAccount b: Int¦») {}",
  ])("%s", async (body) => {
    const { findings, contracts } = await compareTexts(...versionsOf(contract(body)), { select: ["update-refused"] });
    expect(findings).toEqual([]);
    expect(contracts.map(({ update }) => update)).toEqual(["accepted"]);
  });

  test.each(['import «A from 0x01¦"A"»', "import A from «0x01¦0x0000000000000001»", "import «0x01¦A from 0x01»"])(
    "%s",
    async (head) => expect(await refusals(contract(field("A.T"), head))).toEqual([]),
  );
});

test.each([
  "pub fun f() {}",
  "access(all) resource T { destroy() {} }",
  "access(all) fun f(a: &S{I}) {}",
  "access(all) fun f(a: auth &S) {}",
  "access(all) fun f(a: ((Int): Int)) {}",
  "access(all) fun f() { let default = 1 }",
])("`%s` can never be updated, which is one note", async (body) => {
  const { findings, problems, contracts } = await compareTexts(contract(body), contract(field("Int")), {
    select: ["update-refused", "callers-broken"],
  });
  expect(findings).toEqual([]);
  expect(problems).toMatchObject([{ kind: "note", message: expect.stringContaining("`C` must be deployed anew") }]);
  expect(contracts).toMatchObject([{ name: "C", update: "deploy-anew" }]);
});

describe("old code that parses on 1.x", () => {
  const old = (body: string) =>
    contract(`access(all) fun f(a: «AuthAccount¦Int») {}\n${body}`, 'import "MetadataViews"\nimport "ViewResolver"');

  test.each([
    field("«PublicAccount¦&Account»"),
    field("&{«MetadataViews¦ViewResolver».Resolver}"),
    field("Capability<«¦auth(E) »&R>"),
    "access(all) resource U: «MetadataViews¦ViewResolver».Resolver {}",
  ])("must be deployed anew if a migration has to change %s", async (body) => {
    const { findings, contracts } = await compareTexts(...versionsOf(old(body)), { select: ["update-refused"] });
    expect({ findings, contracts }).toMatchObject({ findings: [], contracts: [{ update: "deploy-anew" }] });
  });

  test("is held to the other rules", async () => {
    expect(await refusals(old(field("«Int¦String»")))).toEqual([expect.stringContaining("it was `Int`")]);
  });
});

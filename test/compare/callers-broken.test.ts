import { expect, test } from "vitest";
import { compareTexts, messagesOf, versionsOf } from "./support.js";

const contract = (body: string) => `access(all) contract C {
    access(all) entitlement E
    access(all) entitlement F
    access(all) resource interface I {}
    access(all) resource R: I {}
    ${body}
}`;
const inResource = (member: string) => `access(all) resource T { ${member} }`;

test.each([
  ["«access(all) fun f() {}¦»", "`C.f` is gone"],
  ["«access(all) let x: Int\ninit() { self.x = 1 }¦»", "`C.x` is gone"],
  ["access(«all¦account») fun f() {}", "is now `access(account)`"],
  [inResource("access(«all¦E») fun f() {}"), "`C.T.f` now needs `auth(C.E)`"],
  [inResource("access(«E | F¦E») fun f() {}"), "now needs `auth(C.E)`"],
  [inResource("access(«E¦E, F») fun f() {}"), "now needs `auth(C.E, C.F)`"],
  ["access(all) fun f(«a¦b»: Int) {}", "took `(a:)`, and now takes `(b:)`"],
  ["access(all) fun f(a: Int«¦, b: Int») {}", "now takes `(a:b:)`"],
  ["access(all) fun f(a: «Int?¦Int») {}", "no longer takes `Int?` for `a`"],
  ["access(all) fun f(a: «¦auth(E) »&R) {}", "no longer takes `&R`"],
  ["access(all) fun f(a: &«{I}¦R») {}", "no longer takes `&{I}`"],
  ["access(all) fun f(): Int«¦?» { return 1 }", "gave `Int`, and now gives `Int?`"],
  ["access(all) fun f(): «auth(E) ¦»&R? { return nil }", "now gives `&R?`"],
  ["access(all) fun f()«¦: @R» { «¦return <-create R()» }", "gave nothing"],
  ["access(all) «view ¦»fun f() {}", "no longer `view`"],
  ["access(all) event Paid(amount: UFix64«¦, to: Address»)", "no longer has the fields `(amount: UFix64)`"],
  ["access(all) event Paid(to: Address«?¦»)", "Clients that listen"],
  ["«access(all) event Paid()¦#removedType(Paid)»", "`C.Paid` is gone"],
  ["«access(all) struct S {}¦#removedType(S)»", "The struct `C.S` is gone"],
  ["«access(all) entitlement G¦»", "The entitlement `C.G` is gone"],
  ["access(all) struct S { «¦init(a: Int) {}» }", "The initializer of `C.S`"],
  ["access(all) resource interface J { «¦access(all) fun f()» }", "newly required"],
  ["access(all) resource interface J«: I¦» {}", "no longer inherits `C.I`"],
  ["access(all) resource interface J { «access(all) fun f() { log(1) }¦» }\naccess(all) resource T: J {}", "`C.J.f`"],
])("breaks callers: %s", async (body, message) => {
  expect(await messagesOf("callers-broken", ...versionsOf(contract(body)))).toEqual([expect.stringContaining(message)]);
});

test.each([
  "«access(account) fun f() {}¦»",
  "«¦access(all) fun f() {}»",
  "access(all) fun f(to «a¦b»: Int) {}",
  "access(all) fun f(a: «Int¦Int?») {}",
  "access(all) fun f(a: «auth(E) &R¦&{C.I}») {}",
  "access(all) fun f(): «&{I}¦auth(E) &R»? { return nil }",
  "access(all) fun f()«¦: Int» { «¦return 1» }",
  "access(all) «¦view »fun f() {}",
  inResource("access(«E¦E | F») fun f() {}"),
  inResource("access(«E, F¦F») fun f() {}"),
  inResource("init(«¦a: Int») {}"),
  "access(all) resource interface J { «¦access(all) fun f() { log(1) }» }",
  "access(all) resource interface J { access(all) fun f() { log(1) } }\naccess(all) resource T: J { «access(all) fun f() {}¦» }",
  "access(all) enum Kind: UInt8 { access(all) case a\n«¦access(all) case b» }",
])("breaks nobody: %s", async (body) => {
  const { findings, contracts } = await compareTexts(...versionsOf(contract(body)), { select: ["callers-broken"] });
  expect(findings).toEqual([]);
  expect(contracts).toMatchObject([{ update: "accepted" }]);
});

test("a refused update breaks nobody", async () => {
  const { findings } = await compareTexts(
    ...versionsOf(contract("«access(all) fun f() {}\naccess(all) struct S {}¦»")),
  );
  expect(findings.map(({ rule }) => rule)).toEqual(["update-refused"]);
});

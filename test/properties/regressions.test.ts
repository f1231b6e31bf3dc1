/** Inputs on which the fuzzer has broken a law. */
import { expect, test } from "vitest";
import { checkFixing, checkLayout } from "./laws.js";
import { lint } from "./tool.js";

test("a member whose interface names an unknown entitlement keeps its access", () => {
  const text = `access(all) contract C {
    access(all) resource interface I { access(Missing) fun f() }
    access(all) resource R: I { access(all) fun f() {} }
}`;
  const { texts, left } = checkFixing({ "C.cdc": text }, true);
  expect(texts["C.cdc"]).toBe(text);
  expect(left.find(({ rule }) => rule === "interface-access")?.message).toContain("`access(Missing)` to be found");
});

test("a hidden member without a modifier gets only its guard", () => {
  const text = `pub contract C {
    pub resource interface Open {}
    pub resource R: Open {
        pub var n: Int
        fun reset() { self.n = 0 }
        init() { self.n = 0 }
    }
    init() { self.account.link<&R{Open}>(/public/r, target: /storage/r) }
}`;
  expect(checkFixing({ "C.cdc": text }, true).texts["C.cdc"]).toMatch(/^ +access\(ManageR\) fun reset/m);
});

test("a contract is found behind comments", () => {
  const files = {
    "A.cdc": "pub contract interface A {}",
    "B.cdc": "import A from 0x01\npub contract B: A {}",
  };
  checkLayout(files, { style: "comments", choices: [0] });
});

test("a place is the same however it is spaced", () => {
  const text = `pub resource R {}
pub fun f(items: @{Int: R}) {
    let r = (&items[1] as &R?)!
    let old <- items [ 1 ] <- nil
    log(r.uuid)
    destroy old
    destroy items
}`;
  expect(lint({ "a.cdc": text }).map(({ rule }) => rule)).toContain("moved-resource-reference");
});

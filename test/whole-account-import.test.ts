import { expect, test } from "vitest";
import { fix } from "./properties/tool.js";

test("an import of a whole account stays while the file uses a contract that we cannot find", () => {
  const script = "import 0x1654653399040a61\n\npub fun main(): UFix64 { return FlowToken.totalSupply + Shade.count }\n";
  const { texts } = fix({ "main.cdc": script }, true);
  expect(texts["main.cdc"]).toBe(script.replace("pub", "access(all)"));
});

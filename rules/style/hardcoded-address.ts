import type { CadenceRule } from "../../src/engine/rule.js";
import { isPrimitive } from "../../src/semantics/types.js";
import { isTestFile, nodesOf } from "../support/style/nodes.js";

export default {
  name: "hardcoded-address",
  family: "style",
  severity: "off",
  fixes: "none",
  summary: "An address that is written into the code.",
  explanation: `An account has another address on each network, so code with one in it works on only one. Take the address as an
argument, or from a contract: \`Type<FlowToken>().address\`.

Tests are left alone, and so is \`0x0\`, which means the same everywhere.`,
  bad: `access(all) fun main(): UFix64 {
    return getAccount(0x1654653399040a61).balance
}
`,
  good: `access(all) fun main(address: Address): UFix64 {
    return getAccount(address).balance
}
`,
  check({ module, report }): void {
    if (isTestFile(module)) return;
    for (const node of nodesOf(module, "literal")) {
      if (node.literalKind !== "integer" || /^(0x)?[0_]+$/.test(node.text)) continue;
      if (isPrimitive(module.typeOf(node), "Address") || module.knownCallee(node.parent) === "Address")
        report({ at: node, message: "This address holds on one network only: take it from an argument or an import." });
    }
  },
} satisfies CadenceRule;

import { insert } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { startsLine } from "../../src/syntax/layout.js";
import { indentOf } from "../support/edits/layout.js";

const tag = 'domainSeparationTag: "FLOW-V0.0-user"';

export default {
  name: "keylist-verify",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "`Crypto.KeyList.verify` is called without a domain separation tag",
  explanation: `\`KeyList.verify\` always checked signatures under the tag \`FLOW-V0.0-user\`. Since Cadence 1.0 the caller names the tag.
The fix passes the old one, so the same signatures are accepted.`,
  bad: `import Crypto

access(all) fun main(data: [UInt8]): Bool {
    return Crypto.KeyList().verify(signatureSet: [], signedData: data)
}
`,
  good: `import Crypto

access(all) fun main(data: [UInt8]): Bool {
    return Crypto.KeyList().verify(signatureSet: [], signedData: data, ${tag})
}
`,
  check({ module, report }) {
    for (const { node } of module.facts.callsOf("Crypto.KeyList.verify")) {
      const last = node.arguments[1];
      if (!last || node.arguments.length !== 2) continue;
      const gap = startsLine(module.source.text, last.start) ? `\n${indentOf(module, last)}` : " ";
      report({
        at: node.callee.kind === "member" ? node.callee.name : node.callee,
        message: `Since Cadence 1.0, \`verify\` takes the tag that was built in: add \`${tag}\`.`,
        fix: { title: "Pass the tag", edits: [insert(module, last.end, `,${gap}${tag}`)] },
      });
    }
  },
} satisfies CadenceRule;

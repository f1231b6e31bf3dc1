import { wrap } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";

export default {
  name: "big-endian-bytes",
  family: "behaviour",
  severity: "warning",
  fixes: "unsafe",
  dependsOnAge: true,
  summary: "`toBigEndianBytes` on a 128- or 256-bit integer is now padded",
  explanation: `\`toBigEndianBytes()\` gave as few bytes as the value needed for \`Int128\`, \`UInt128\`, \`Word128\` and their 256-bit
siblings. Since Cadence 1.0 it always gives 16 or 32. Hashes, signatures and identifiers that are made from the bytes change.

The fix converts to \`Int\` or \`UInt\` first, which keeps the old bytes. It is unsafe because the other side of a protocol may
expect the padded form by now.`,
  bad: `pub fun main(serial: UInt128): [UInt8] {
    return serial.toBigEndianBytes()
}
`,
  good: `access(all) fun main(serial: UInt128): [UInt8] {
    return UInt(serial).toBigEndianBytes()
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    for (const { node, receiver } of module.facts.usesOf("NumberMembers.toBigEndianBytes")) {
      const bits = receiver.kind === "primitive" ? /^(U?Int|Word)(128|256)$/.exec(receiver.name) : null;
      if (!bits) continue;
      const unsized = bits[1] === "Int" ? "Int" : "UInt";
      const fix = {
        title: `Convert to \`${unsized}\` first`,
        edits: [wrap(module, node.object, `${unsized}(`, ")")],
        unsafe: "The bytes stay unpadded, as before 1.0: check that whoever reads them still expects that.",
        age: "depends" as const,
      };
      report({
        at: node.name,
        message: `Since Cadence 1.0, the bytes of a \`${bits[0]}\` are padded to ${Number(bits[2]) / 8}: write \`${unsized}(value).toBigEndianBytes()\` to keep the old ones.`,
        fix: node.optional ? undefined : fix,
      });
    }
  },
} satisfies CadenceRule;

import type { CadenceRule } from "../../src/engine/rule.js";
import { walk } from "../../src/syntax/walk.js";

/** Characters below U+0300 are normalized, whatever stands around them. */
const mayChange = /[\u0300-\uffff]|\\u\{/;

export default {
  name: "string-normalization",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A string literal that is not in Unicode's form NFC now has other bytes",
  explanation: `Since Cadence 1.0 every string is normalized when it is made. \`"e\\u{301}"\` was three bytes, and is now the two
of \`"\\u{e9}"\`. Comparisons answer as before, but \`utf8\` differs, and with it hashes, signatures and what clients receive.

Where the exact bytes matter, keep them in a \`[UInt8]\`. Strings that come as arguments are normalized too, which no
linter can see.`,
  bad: `pub fun main(): [UInt8] {
    return "cafe\\u{301}".utf8
}
`,
  good: `access(all) fun main(): [UInt8] {
    return "caf\\u{e9}".utf8
}
`,
  check({ module, report }) {
    if (!module.isLegacy || !mayChange.test(module.source.text)) return;
    for (const declaration of module.tree.declarations) {
      walk(declaration, (node) => {
        const value = node.kind === "string" ? unescaped(module.textOf(node)) : "";
        if (value === value.normalize("NFC")) return;
        const message =
          "Since Cadence 1.0 this string is normalized to NFC, and so has other bytes: check hashes and signatures over it, and clients that compare it.";
        report({ at: node, message });
      });
    }
  },
} satisfies CadenceRule;

/** A space stands in for the other escapes, whose characters combine with nothing. */
function unescaped(literal: string): string {
  return literal.replace(/\\(?:u\{([\da-f]+)\}|.)/gi, (_, digits: string | undefined) => {
    const code = parseInt(digits ?? "20", 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : " ";
  });
}

import { changeWithin } from "../../src/analysis/effects/container-changes.js";
import { remove } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { coreOf, withoutParentheses } from "../../src/syntax/queries.js";
import { staysTheSame } from "../support/style/stability.js";

export default {
  name: "dictionary-keys-iteration",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A loop over `dictionary.keys`, where the dictionary itself would do.",
  explanation: `A loop over a dictionary yields its keys, in the same order, without first copying them into an array.

That copy is what lets a loop change the dictionary, so a loop that is seen to change it is not reported, nor is one with
an index. The fix removes \`.keys\` only where nothing in the loop can change the dictionary: a call that is not \`view\`
is taken to change any field.`,
  bad: `access(all) fun main(prices: {String: Int}) {
    for name in prices.keys {
        log(name)
    }
}
`,
  good: `access(all) fun main(prices: {String: Int}) {
    for name in prices {
        log(name)
    }
}
`,
  check({ module, analysis, report }): void {
    for (const { index, iterable, body } of module.facts.loops) {
      const keys = withoutParentheses(iterable);
      if (index || keys.kind !== "member" || keys.name.text !== "keys" || keys.optional) continue;
      const { object } = keys;
      if (module.typeOf(object).kind !== "dictionary" || changeWithin(analysis, module, object, body)) continue;
      const at = { start: keys.dotStart, end: keys.end };
      if (coreOf(object).kind === "call" || staysTheSame(module, object, body)) {
        const fix = { title: "Remove `.keys`", edits: [remove(module, { start: object.end, end: keys.end })] };
        report({ at, message: "A loop over the dictionary itself yields its keys: remove `.keys`.", fix });
      } else {
        report({
          at,
          message: "Unless the loop changes the dictionary, it needs no copy of the keys: remove `.keys`.",
        });
      }
    }
  },
} satisfies CadenceRule;

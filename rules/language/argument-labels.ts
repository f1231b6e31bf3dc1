import { ordered, remove, replace, wrap, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import type { Argument } from "../../src/syntax/tree.js";

export default {
  name: "argument-labels",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "An argument lacks its label, or has the wrong one",
  explanation: `Before Cadence 1.0, the labels of a constructor that was reached as a member, as in \`Shop.Item(1)\`, were not checked.
Now every call must have the declared labels.

Arguments were always matched by position, so the fix writes the declared label at each position and never reorders.
It is unsafe in a call that no version accepted and whose labels suggest another order.`,
  bad: `access(all) contract Shop {
    access(all) struct Item {
        init(price: UFix64) {}
    }

    access(all) fun sample(): Item {
        return Shop.Item(1.0)
    }
}
`,
  good: `access(all) contract Shop {
    access(all) struct Item {
        init(price: UFix64) {}
    }

    access(all) fun sample(): Item {
        return Shop.Item(price: 1.0)
    }
}
`,
  check({ module, report }) {
    for (const { node, callee, signature } of module.facts.mislabelled) {
      const labels = signature?.parameters.map(({ label }) => label) ?? [];
      const isReordered = node.arguments.some(
        ({ label }, i) => label && label.text !== labels[i] && labels.includes(label.text),
      );
      const wasUnchecked = callee?.kind === "composite" && node.callee.kind === "member";
      const declared = `(${labels.map((label) => `${label ?? "_"}:`).join("")})`;
      const order = isReordered
        ? " Arguments are matched by position, whatever their labels say: check the order."
        : "";
      report({
        at: node.callee.kind === "member" ? node.callee.name : node.callee,
        message: `${wasUnchecked ? "Cadence 1.0 checks the labels of every constructor" : "The labels differ from the declaration's"}: write \`${declared}\`.${order}`,
        fix: {
          title: "Write the declared labels",
          edits: node.arguments.flatMap((argument, i) => relabel(module, argument, labels[i])),
          unsafe:
            isReordered && !wasUnchecked
              ? "The arguments keep their positions, although their labels named other parameters."
              : undefined,
        },
      });
    }
  },
} satisfies CadenceRule;

function relabel(module: Module, { label, value }: Argument, wanted: string | undefined): Edit[] {
  if (label?.text === wanted) return [];
  if (!label) return [ordered(wrap(module, value, `${wanted}: `, ""), 9)];
  return [wanted ? replace(module, label, wanted) : remove(module, { start: label.start, end: value.start })];
}

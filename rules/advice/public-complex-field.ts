import type { CadenceRule } from "../../src/engine/rule.js";
import { requirementsOf } from "../../src/semantics/conformances.js";
import { visibilityOf, resultTypeOf } from "../../src/semantics/members.js";
import { hasFieldsOrElements } from "../../src/semantics/types.js";

export default {
  name: "public-complex-field",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A public field that holds an array, a dictionary, a struct or a resource.",
  explanation: `\`let\` only fixes the field itself. Whoever can read it can call the public functions of what it holds, and those
may change it, today or after an update. Keep such a field private, and add functions that return what readers need.

The rule reports fields of contracts and resources. Those of structs are left alone, since a struct is handed around as a
copy. A field that an interface requires is reported at the interface, and one that a standard requires not at all.`,
  bad: `access(all) contract Library {
    access(all) let titles: [String]

    init() {
        self.titles = []
    }
}
`,
  good: `access(all) contract Library {
    access(self) let titles: [String]

    access(all) view fun getTitles(): [String] {
        return self.titles
    }

    init() {
        self.titles = []
    }
}
`,
  check({ module, report }): void {
    for (const member of module.members) {
      const { node, owner } = member;
      if (node.kind !== "field" || visibilityOf(node) !== "all" || node.access?.level === "mapping") continue;
      if (owner?.compositeKind !== "contract" && owner?.compositeKind !== "resource") continue;
      if (!hasFieldsOrElements(resultTypeOf(member)) || requirementsOf(member).length > 0) continue;
      report({
        at: node.name,
        message: `\`${member.name}\` lays open all that it holds: make it \`access(self)\`, and add a function for what others need to read.`,
      });
    }
  },
} satisfies CadenceRule;

import type { CadenceRule } from "../../../src/engine/rule.js";
import { describe, underlying } from "../../../src/semantics/types.js";
import { isNil } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { copyFix, isOnlyLookedInto } from "./copies.js";
import { reportElementMove } from "./element-moves.js";

const memberReferences: CadenceRule = {
  name: "member-references",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A field or element, read through a reference, that the code takes for a copy.",
  explanation: `Through a reference, or on an imported contract, an array, dictionary or struct now comes as a reference (FLIP 89).
Some old code no longer compiles; some does, and then changes the original or follows its later changes. The same holds
for the fields of an attachment. An \`AnyStruct\` that holds nil cannot be read through a reference at all: that aborts.

The fix keeps the copy: \`*\` for primitives and their containers, and otherwise an accessor on the type that holds the
value, which copies only the element that is read. A value that is only looked into stays a reference.`,
  bad: `access(all) struct Box {
    access(all) let sizes: [Int]

    init() {
        self.sizes = []
    }
}

access(all) fun sizesOf(_ box: &Box): [Int] {
    return box.sizes
}`,
  good: `access(all) struct Box {
    access(all) let sizes: [Int]

    init() {
        self.sizes = []
    }
}

access(all) fun sizesOf(_ box: &Box): [Int] {
    return *box.sizes
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, report } = context;
    for (const write of module.facts.writes) reportElementMove(context, write);
    for (const node of module.facts.copies) {
      if (isOnlyLookedInto(context, node)) continue;
      const fix = copyFix(context, node);
      if (!fix && isOnlyTested(node)) {
        const message =
          "Read through a reference, this is no longer the value itself: it aborts where an `AnyStruct` holds nil, and an optional has another type. Read it through a function of its owner.";
        report({ at: node, message, isWarning: true, dependsOnAge: true });
        continue;
      }
      const type = describe(underlying(module.typeOf(node)));
      const message = `Read through a reference, this is now a \`&${type}\` rather than a copy: ${fix?.remedy ?? "build the copy by hand, or work with the reference"}.`;
      // Such code may compile and act differently, so without a fix the file is kept from looking migrated.
      const byHand = {
        edits: [],
        needs: [{ key: node, module, description: "you to do that, or to suppress this finding" }],
      };
      report({ at: node, message, fix: { ...(fix ?? byHand), title: "Take a copy", age: "depends" } });
    }
  },
};

/** `value == nil`, `value.getType()` and `value.isInstance(type)` compile on a reference, and mostly answer the same. */
function isOnlyTested({ parent }: Expression): boolean {
  if (parent?.kind === "member") return parent.name.text === "getType" || parent.name.text === "isInstance";
  return parent?.kind === "binary" && parent.operator !== "??" && (isNil(parent.left) || isNil(parent.right));
}

export default memberReferences;

import { replace } from "../../src/engine/fix.js";
import { asOperand } from "../support/expressions.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { describe, isResource, underlying } from "../../src/semantics/types.js";
import { copyFix, isOnlyLookedInto } from "../support/copies.js";

const memberReferences: CadenceRule = {
  name: "member-references",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A field or element, read through a reference, that the code takes for a copy.",
  explanation: `Through a reference, or on an imported contract, an array, dictionary or struct now comes as a reference (FLIP 89).
Some old code no longer compiles; some does, and then changes the original or follows its later changes.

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
    for (const { node, target } of module.facts.writes) {
      const container = node.kind === "variable" && target.kind === "index" ? module.typeOf(target.object) : undefined;
      if (container?.kind !== "reference" || node.kind !== "variable" || target.kind !== "index" || !node.secondValue)
        continue;
      const isForced = module.textOf({ start: target.end, end: node.secondValue.start }).includes("!");
      const edits = [
        replace(
          module,
          { start: target.object.end, end: node.end },
          ".insert(key: ",
          target.index,
          ", <-",
          ...asOperand(node.secondValue),
          ")",
        ),
      ];
      const fix = {
        title: "Use `insert`",
        edits,
        unsafe: isForced ? "It no longer aborts where the key is taken, but gives the old value." : undefined,
      };
      const message =
        "Through a reference, an element is read as a reference and cannot be moved out: use `insert`, which returns the old one.";
      if (isResource(container.target))
        report({ at: target, message, fix: container.target.kind === "dictionary" ? fix : undefined });
    }
    for (const node of module.facts.copies) {
      if (isOnlyLookedInto(context, node)) continue;
      const fix = copyFix(context, node);
      const type = describe(underlying(module.typeOf(node)));
      const message = `Read through a reference, this is now a \`&${type}\` rather than a copy: ${fix?.remedy ?? "build the copy by hand, or work with the reference"}.`;
      report({ at: node, message, dependsOnAge: true, fix: fix && { ...fix, title: "Take a copy", age: "depends" } });
    }
  },
};

export default memberReferences;

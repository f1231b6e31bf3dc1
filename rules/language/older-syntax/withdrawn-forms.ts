/** Forms that some version before 1.0 accepted, and that have no rule of their own. */
import { insert, ordered, remove, replace } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import { hasImplementation, routineOfMember, visibilityOf } from "../../../src/semantics/members.js";
import { isSameType } from "../../../src/semantics/subtyping.js";
import { unwrapped } from "../../../src/semantics/types.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { guardsRestingOn } from "../../support/access/evidence.js";
import { asOperand } from "../../support/edits/expressions.js";
import { moveIntoImplementers } from "../../support/view/inherited-conditions.js";
import { removeLines } from "../../support/edits/layout.js";
import { Speller } from "../../support/edits/spelling.js";

export function checkDots({ module, report }: RuleContext): void {
  for (const node of module.facts.detachedMembers) {
    const { dotStart, optional, name } = node;
    // Otherwise it is more likely a line that is still being typed.
    const isMeant = module.isLegacy || module.referentOf(node) !== undefined;
    const dot = { start: dotStart, end: dotStart + (optional ? 2 : 1) };
    const gap = { start: dot.end, end: name.start };
    const edits = /^[ \t]+$/.test(module.textOf(gap))
      ? [remove(module, gap)]
      : [remove(module, dot), insert(module, name.start, module.textOf(dot))];
    report({
      at: dot,
      message: `A member's name must now follow the dot at once: write \`${module.textOf(dot)}${name.text}\`.`,
      fix: isMeant ? { title: "Join the dot and the name", edits } : undefined,
    });
  }
}

export function checkAttachments({ module, analysis, report }: RuleContext): void {
  for (const composite of module.composites) {
    const { node } = composite;
    if (node.kind !== "composite" || !node.baseType) continue;
    const last = node.conformances.at(-1);
    if (!last) continue;
    const { interfaces, isIncomplete } = ancestryOf(composite);
    const inheritsCode = interfaces.some(({ members, initializer }) =>
      [...members.values(), ...(initializer ? [initializer] : [])].some(
        (it) =>
          it.node.kind === "function" &&
          (it.node.pre ?? it.node.post ?? (hasImplementation(it) && !composite.members.has(it.name))),
      ),
    );
    const fix = {
      title: "Remove the conformances",
      edits: [remove(module, { start: node.baseType.end, end: last.end })],
      needs: guardsRestingOn(analysis, composite),
      unsafe:
        "A reference to the attachment no longer passes for one to these interfaces, in a cast or a run-time test either.",
    };
    report({
      at: node.name,
      message: `An attachment can no longer conform to interfaces: remove them${inheritsCode ? ", and copy in their conditions and default functions" : ""}.`,
      fix: inheritsCode || isIncomplete ? undefined : fix,
    });
  }
}

/** A choice between references to different types had the wider type, and is now an `AnyStruct`. */
export function checkMixedReferences({ module, analysis, report }: RuleContext): void {
  const { facts } = module;
  const check = (node: Expression, first: Expression, second: Expression): void => {
    const whole = unwrapped(module.typeOf(node));
    if (whole.kind !== "reference") return;
    const narrow = [first, second].find((branch) => {
      const type = unwrapped(module.typeOf(branch));
      return type.kind === "reference" && !isSameType(type.target, whole.target);
    });
    if (!narrow) return;
    // A conditional expression takes the type that is expected of it.
    const isUsedAsReference =
      facts.uses.some(({ receiver }) => receiver.kind === "reference" && receiver.slot === whole.slot) ||
      (node.kind === "binary" && facts.flows.some(([from]) => from === whole.slot));
    if (!isUsedAsReference) return;
    const speller = new Speller(module, analysis);
    const wide = `&${speller.type(whole.target)}${module.typeOf(narrow).kind === "optional" ? "?" : ""}`;
    const edit = replace(module, narrow, "(", ...asOperand(narrow), ` as ${wide})`);
    report({
      at: narrow,
      message: `A choice between references to different types is no longer a reference: cast this one to \`${wide}\`.`,
      fix: { title: `Cast to \`${wide}\``, edits: [ordered(edit, 5), ...speller.imports] },
    });
  };
  for (const node of facts.conditionals) check(node, node.then, node.otherwise);
  for (const node of facts.binaries) if (node.operator === "??") check(node, node.left, node.right);
}

/** An interface's `init()` without parameters used to let its implementers take any. */
export function checkOpenInitializers({ module, analysis, report }: RuleContext): void {
  for (const composite of module.composites) {
    const routine = composite.isInterface && composite.initializer ? routineOfMember(composite.initializer) : undefined;
    if (routine?.node.kind !== "function" || routine.parameters.length > 0) continue;
    const { node } = routine;
    const takesMore = analysis.hierarchy
      .conformersOf(composite)
      .some(({ initializer }) => initializer?.node.kind === "function" && initializer.node.parameters.items.length > 0);
    if (!takesMore) continue;
    const conditions = node.pre ?? node.post;
    report({
      at: node.name,
      message: "`init()` in an interface now forbids its implementers to take parameters, and some do: remove it.",
      fix: conditions
        ? moveIntoImplementers(analysis, routine, conditions, conditions.items)
        : { title: "Remove the requirement", edits: [removeLines(module, node)] },
    });
  }
}

/** The access of an `init` had no effect, and is now enforced. */
export function checkInitializerAccess({ module, report }: RuleContext): void {
  for (const { initializer, compositeKind } of module.isLegacy ? module.composites : []) {
    const node = compositeKind === "contract" ? undefined : initializer?.node;
    if (!node?.access || visibilityOf(node) === "all") continue;
    // Only its own contract can `create` a resource anyway.
    if (compositeKind === "resource" && visibilityOf(node) !== "self") continue;
    const edits = [remove(module, { start: node.access.start, end: node.name.start })];
    report({
      at: node.access,
      message: "The access of an `init` had no effect before Cadence 1.0, and now locks callers out: remove it.",
      fix: { title: "Remove the access modifier", edits, age: "depends" },
    });
  }
}

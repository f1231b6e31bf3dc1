import { replace, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { hasFieldsOrElements, isResource, someType, underlying } from "../../src/semantics/types.js";
import {
  isNil,
  isPanic,
  receiverOf,
  withAssertions,
  withoutParentheses,
  withParentheses,
} from "../../src/syntax/queries.js";
import type { BinaryExpression, Expression, ForceExpression, Node } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";
import { asOperand, isOperand } from "../support/edits/expressions.js";
import { Speller } from "../support/edits/spelling.js";

export default {
  name: "stored-nil",
  family: "behaviour",
  severity: "warning",
  fixes: "safe",
  dependsOnAge: true,
  summary: "An entry that holds `nil`, in a dictionary of optionals, now reads as missing",
  explanation: `In a \`{String: Int?}\`, a key whose value is \`nil\` counted as present: \`scores[key]!\` gave \`nil\`, and \`scores[key] ?? 5\`
did too. Since Cadence 1.0 the first aborts and the second gives 5. \`map\`, \`remove\` and \`insert\` changed in the same way.

The fix asks \`containsKey\` first. Assigning \`nil\` to an entry removes it, so a dictionary that starts empty and is only
filled by assignment is not reported.`,
  bad: `pub fun main(scores: {String: Int?}): Int? {
    return scores["ada"]!
}
`,
  good: `access(all) fun main(scores: {String: Int?}): Int? {
    return scores["ada"] ?? nil
}
`,
  check(context) {
    const { module, report } = context;
    if (!module.isLegacy || !mayHaveOptionalValues(module)) return;
    for (const declaration of module.tree.declarations) {
      walk(declaration, (node) => {
        const dictionary = dictionaryReadBy(module, node);
        const user = dictionary && unwrapperOf(node as Expression);
        if (!dictionary || !user || isOnlyAssigned(context, dictionary)) return;
        const edits = presenceTest(context, node as Expression, user);
        report({
          at: user,
          message:
            "Since Cadence 1.0 an entry that holds `nil` reads as missing, which changes what this does: ask `containsKey` first.",
          fix: edits && { title: "Ask `containsKey` first", edits, age: "depends" },
        });
      });
    }
  },
} satisfies CadenceRule;

function mayHaveOptionalValues({ facts }: Module): boolean {
  return facts.types.some((type) => type?.kind === "optional" && type.inner.kind === "optional");
}

/** The dictionary of optionals in `dictionary[key]`, `dictionary.remove(key: key)` or `dictionary.insert(…)`. */
function dictionaryReadBy(module: Module, node: Node): Expression | undefined {
  const isTaken = node.kind === "call" && /^DictionaryMembers\.(remove|insert)$/.test(module.knownCallee(node) ?? "");
  const object = node.kind === "index" ? node.object : isTaken ? receiverOf(node) : undefined;
  const type = object && underlying(module.typeOf(object));
  return type?.kind === "dictionary" && type.value.kind === "optional" ? object : undefined;
}

/** The `!`, `??` or `map` that tells a missing entry from one that holds nil. */
function unwrapperOf(read: Expression): Expression | undefined {
  const value = withParentheses(read);
  const { parent } = value;
  if (parent?.kind === "member") return parent.name.text === "map" && !parent.optional ? parent : undefined;
  const isCoalesced =
    parent?.kind === "binary" && parent.operator === "??" && parent.left === value && !isNil(parent.right);
  if (!isCoalesced && parent?.kind !== "force") return undefined;
  return isAssertedTwice(parent) ? undefined : parent;
}

/** `dictionary[key]!!` aborted in both cases. */
function isAssertedTwice(first: ForceExpression | BinaryExpression): boolean {
  return (first.kind === "force" || isPanic(first.right)) && withoutParentheses(withAssertions(first)) !== first;
}

/** It starts as `{}`, and nothing but `dictionary[key] = value` fills it. */
function isOnlyAssigned({ module, analysis }: RuleContext, dictionary: Expression): boolean {
  const holder = module.referentOf(withoutParentheses(dictionary));
  const isEmpty = (value: Expression): boolean => value.kind === "dictionary" && value.entries.length === 0;
  const isHarmless = (use: Expression): boolean => {
    const { parent } = use;
    if (parent?.kind === "assignment") return parent.target !== use || isEmpty(parent.value);
    if (parent?.kind === "member") return parent.name.text !== "insert";
    return (
      parent?.kind !== "reference" && parent?.kind !== "swap" && !(parent?.kind === "variable" && parent.secondValue)
    );
  };
  if (holder?.kind === "variable")
    return holder.node.kind === "variable" && isEmpty(holder.node.value) && holder.uses.every(isHarmless);
  if (
    holder?.kind !== "member" ||
    holder.known ||
    holder.owner?.isInterface ||
    holder.node.access?.level === "pub(set)"
  )
    return false;
  return analysis.usesOf(holder).every(({ node }) => isHarmless(node));
}

function presenceTest({ module, analysis }: RuleContext, read: Expression, user: Expression): Edit[] | undefined {
  const type = module.typeOf(read);
  if (read.kind !== "index" || user.kind === "member" || analysis.effects.ofExpression(module, read)) return undefined;
  // A struct that is read through a reference is rewritten by `member-references`.
  if (isResource(type) || (someType(type, ({ kind }) => kind === "reference") && hasFieldsOrElements(underlying(type))))
    return undefined;
  const missing = user.kind === "binary" ? user.right : 'panic("The key is missing")';
  const choice = [
    "(",
    ...asOperand(read.object),
    ".containsKey(",
    read.index,
    ") ? ",
    read,
    " ?? nil : ",
    missing,
    ")",
  ];
  if (!isOperand(withParentheses(user))) return [replace(module, user, ...choice)];
  // Without the cast, the runtime does not wrap the chosen value in an optional.
  const speller = new Speller(module, analysis);
  return [replace(module, user, "(", ...choice, ` as ${speller.type(module.typeOf(user))})`), ...speller.imports];
}

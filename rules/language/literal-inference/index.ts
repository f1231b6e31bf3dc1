import { isMutator } from "../../../src/analysis/effects/effects.js";
import { insert } from "../../../src/engine/fix.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isHashable } from "../../../src/semantics/subtyping.js";
import * as types from "../../../src/semantics/types.js";
import { callOf, coreOf, withAssertions } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { checkUntypedLiterals } from "./untyped-literals.js";

export default {
  name: "literal-inference",
  family: "language",
  severity: "error",
  fixes: "safe",
  dependsOnAge: true,
  summary: "A literal no longer gets the type that it had",
  explanation: `\`{"a": 1, "b": "x"}\` was a \`{String: AnyStruct}\`. Since Cadence 1.0 it is a \`{String: HashableStruct}\`, and likewise
for arrays. Adding an array or a struct to it no longer compiles; and once it is passed on as a \`{String: AnyStruct}\`, doing
so compiles and aborts.

An argument or an assigned value also no longer takes its type from the parameter or the target, if that type holds a
reference or a capability. There \`[]\` and \`{}\` have no type at all.

The fix writes the type that the literal had.`,
  bad: `access(all) fun main(): AnyStruct {
    let traits = {"level": 1, "name": "Rex"}
    traits["tricks"] = ["sit"]
    return traits
}
`,
  good: `access(all) fun main(): AnyStruct {
    let traits: {String: AnyStruct} = {"level": 1, "name": "Rex"}
    traits["tricks"] = ["sit"]
    return traits
}
`,
  check(context) {
    const { module, report } = context;
    checkUntypedLiterals(context);
    for (const { node, uses } of module.facts.variables) {
      if (node.kind !== "variable" || node.type || (node.value.kind !== "array" && node.value.kind !== "dictionary"))
        continue;
      const former = formerTypeOf(module, [node.value]);
      if (!former) continue;
      const isRejected = uses.some((use) =>
        valuesPutInto(module, use).some((value) => isUnhashable(module, value, former)),
      );
      if (!isRejected && !(module.isLegacy && uses.some((use) => isPassedOn(module, use)))) continue;
      const annotation = types.describe(former);
      report({
        at: node.name,
        message: `Since Cadence 1.0 this mixed literal holds \`HashableStruct\`, and refuses other values: give the variable the type \`${annotation}\`.`,
        fix: {
          title: `Declare it as \`${annotation}\``,
          edits: [insert(module, node.name.end, `: ${annotation}`)],
          age: isRejected ? undefined : "depends",
        },
      });
    }
  },
} satisfies CadenceRule;

/** The type that values had in common, where it had `AnyStruct` in place of today's `HashableStruct`. */
function formerTypeOf(module: Module, values: readonly Expression[]): Type | undefined {
  if (values.length === 0) return undefined;
  if (values.every((value) => value.kind === "array")) {
    const element = formerTypeOf(
      module,
      values.flatMap(({ elements }) => elements),
    );
    return element && types.arrayOf(element);
  }
  if (values.every((value) => value.kind === "dictionary")) {
    const entries = values.flatMap((it) => it.entries);
    const [key, ...otherKeys] = new Set(entries.map((entry) => module.typeOf(entry.key)));
    const value = formerTypeOf(
      module,
      entries.map((entry) => entry.value),
    );
    return key?.kind === "primitive" && otherKeys.length === 0 && value
      ? { kind: "dictionary", key, value }
      : undefined;
  }
  const found = [...new Set(values.map((value) => types.unwrapped(module.typeOf(value))))].filter(
    (it) => it !== types.never,
  );
  const isMixed = found.length > 1 && !found.every(types.isNumber) && !found.every(types.isPath);
  return isMixed && found.every(isHashable) ? types.anyStruct : undefined;
}

interface Stored {
  readonly node: Expression;
  /** How many containers of the variable lie around the place that it goes to. */
  readonly depth: number;
}

function valuesPutInto(module: Module, use: Expression): Stored[] {
  let place = use;
  let depth = 0;
  for (; place.parent?.kind === "index" && place.parent.object === place; depth++) place = withAssertions(place.parent);
  const { parent } = place;
  if (parent?.kind === "assignment" && parent.target === place) return [{ node: parent.value, depth }];
  const member = parent?.kind === "member" ? module.memberAt(parent) : undefined;
  const value = parent?.kind === "member" ? callOf(parent)?.arguments.at(-1)?.value : undefined;
  if (!member || !value || !/^(append|insert|concat|contains)/.test(member.name) || member.name === "containsKey")
    return [];
  return [{ node: value, depth: member.name === "appendAll" || member.name === "concat" ? depth : depth + 1 }];
}

function isUnhashable(module: Module, { node, depth }: Stored, container: Type): boolean {
  const inner = (type: Type): Type =>
    type.kind === "array" ? type.element : type.kind === "dictionary" ? type.value : types.unknown;
  let expected = container;
  for (let i = 0; i < depth; i++) expected = inner(expected);
  let actual = types.unwrapped(module.typeOf(node));
  for (; expected !== types.anyStruct && expected.kind !== "unknown"; expected = inner(expected))
    actual = types.unwrapped(inner(actual));
  return expected === types.anyStruct && actual.kind !== "unknown" && !isHashable(actual);
}

/** Whether the container goes where other code may add to it. */
function isPassedOn(module: Module, use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "member") {
    const member = module.memberAt(parent);
    return member !== undefined && isMutator(member);
  }
  if (parent?.kind === "index") return parent.parent?.kind === "assignment" && coreOf(parent.parent.target) === parent;
  if (parent?.kind === "call") return module.knownCallee(parent) !== "log" && parent.parent?.kind !== "emit";
  // What a script returns is only read.
  if (parent?.kind === "return")
    return module.contract !== undefined || module.routineOf(parent)?.member?.name !== "main";
  return parent?.kind !== "for";
}

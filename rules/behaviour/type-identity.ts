import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { ReferenceType, Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { describe, referencesIn, someType, unwrapped } from "../../src/semantics/types.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { coreOf, isWithin } from "../../src/syntax/queries.js";
import { overlapping } from "../../src/syntax/spans.js";
import type { CallExpression, Expression, TypeNode } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";

/** A string with the identifier of a restricted type. */
const oldIdentifier = /"[^"\n]*?(AnyResource|AnyStruct|A\.[0-9a-f]{16}\.[\w.]+)\{A\.[0-9a-f]{16}\.[^"\n]*"/g;

export default {
  name: "type-identity",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "Types that differed are now equal, or a type's identifier is spelled differently",
  explanation: `\`T{I}\` is now \`T\`, \`auth &T\` is \`&T\`, and the order of interfaces no longer counts. Dictionary keys that differed only
in these ways are now one key, and the later entry overwrites the earlier. Entitlements do count, so the type of a
capability that gains some no longer equals \`Type<Capability<&T>>()\`.

Identifiers changed too: \`AnyResource{I}\` is \`{I}\`, interfaces are sorted, and \`Int?\` is \`(Int)?\`. Strings that were stored, or
that clients compare with, no longer match. Compare \`Type\` values where you can.`,
  bad: `pub fun main(): Bool {
    return Type<Int?>().identifier == "Int?"
}
`,
  good: `access(all) fun main(type: Type): Bool {
    return type == Type<Int?>()
}
`,
  check(context) {
    const { module, report } = context;
    if (!module.isLegacy) return;
    checkKeys(context);
    checkComparisons(context);

    for (const { node } of module.facts.usesOf("TypeMembers.identifier")) {
      const type = respelledType(module, node.object) ?? respelledLiteral(module, node);
      if (type !== undefined) {
        const message = `Cadence 1.0 spells the identifier of \`${type}\` differently: update the strings that it is compared with.`;
        report({ at: node.name, message });
      } else if (stringsComparedWith(module, node).some((text) => text.includes("&A."))) {
        const message =
          "Since Cadence 1.0 a reference's entitlements are part of its identifier: compare types instead.";
        report({ at: node.name, message });
      }
    }
    if (!module.source.text.includes("{A.")) return;
    for (const { index, 0: text } of module.source.text.matchAll(oldIdentifier)) {
      const at = { start: index, end: index + text.length };
      if (overlapping(module.tree.comments, at).some((comment) => isWithin(at, comment))) continue;
      report({
        at,
        message: "No type has this identifier since Cadence 1.0: `T{I}` is now `T`, and `AnyResource{I}` is `{I}`.",
      });
    }
  },
} satisfies CadenceRule;

/** The expression, or the value that its variable was declared with. */
function sourceOf(module: Module, expression: Expression): Expression {
  let node = coreOf(expression);
  for (
    let it = module.referentOf(node);
    it?.kind === "variable" && it.node.kind === "variable";
    it = module.referentOf(node)
  )
    node = coreOf(it.node.value);
  return node;
}

/** `T` in `Type<T>()`, also through a constant. */
function writtenTypeOf(module: Module, expression: Expression): TypeNode | undefined {
  const node = sourceOf(module, expression);
  return node.kind === "call" && module.knownCallee(node) === "Type" ? node.typeArguments[0] : undefined;
}

const respelledConstructors = new Set(["OptionalType", "FunctionType", "FormerGlobals.RestrictedType"]);

/** The type that a `Type` value stands for, if its identifier has changed. */
function respelledType(module: Module, expression: Expression): string | undefined {
  const written = writtenTypeOf(module, expression);
  if (written) return isRespelled(module, written) ? module.textOf(written) : undefined;
  const node = sourceOf(module, expression);
  if (node.kind !== "call") return undefined;
  const known = module.knownCallee(node) ?? "";
  if (respelledConstructors.has(known)) return `${module.textOf(node.callee)}(…)`;
  if (known !== "AnyMembers.getType" || node.callee.kind !== "member") return undefined;
  const declared = module.typeOf(node.callee.object);
  const value = node.callee.optional ? unwrapped(declared) : declared;
  // A value has a concrete type, whatever interfaces it is known by; its elements keep theirs.
  const type = value.kind === "reference" ? value.target : value;
  return type.kind !== "intersection" && hasRespelledPart(type) ? describe(type) : undefined;
}

/** The `Int?` of `type.identifier == "Int?"`. */
function respelledLiteral(module: Module, identifier: Expression): string | undefined {
  return stringsComparedWith(module, identifier).find((text) =>
    /[^)]\?|auth ?&|^\(\(|^(?!Capability<&AuthAccount>$).*\b(Auth|Public)Account\b/.test(text),
  );
}

function stringsComparedWith(module: Module, identifier: Expression): string[] {
  const { parent } = identifier;
  let compared: readonly (Expression | undefined)[] = [];
  if (parent?.kind === "binary") compared = [parent.left, parent.right];
  else if (parent?.kind === "switch") compared = parent.cases.map(({ value }) => value);
  return compared.flatMap((it) => (it?.kind === "string" ? [module.textOf(it).slice(1, -1)] : []));
}

function hasRespelledPart(type: Type): boolean {
  return someType(type, ({ kind }) => kind === "intersection" || kind === "optional" || kind === "function");
}

function isRespelled(module: Module, written: TypeNode): boolean {
  let found = hasRespelledPart(resolveType(module, written));
  walk(written, (node) => {
    found ||= node.kind === "intersectionType" || (node.kind === "referenceType" && node.authorization !== undefined);
  });
  return found;
}

/** A value's type now holds its entitlements, which are only those that it needs. */
function checkComparisons({ module, analysis, report }: RuleContext): void {
  for (const node of module.facts.binaries) {
    if (node.operator !== "==" && node.operator !== "!=") continue;
    const [written, other] = [node.left, node.right].flatMap((side) => writtenTypeOf(module, side) ?? []);
    const references = written && !other ? referencesIn(resolveType(module, written)) : [];
    const mayBeEntitled = ({ slot }: ReferenceType): boolean =>
      slot.origin === "written" && analysis.entitlements.allowedBy(slot, slot.restriction).length > 0;
    if (!references.some(mayBeEntitled)) continue;
    const message =
      "Since Cadence 1.0 entitlements are part of a type, so this is no longer equal to the type of an entitled value: use `isSubtype(of:)`, or list the same entitlements.";
    report({ at: node, message });
  }
}

function checkKeys({ module, report }: RuleContext): void {
  const spellings = new Map<string, string>();
  for (const { node } of module.facts.callsOf("Type")) {
    const [written] = node.typeArguments;
    const type = written && isKey(module, node) ? resolveType(module, written) : undefined;
    if (!written || !type || someType(type, ({ kind }) => kind === "unknown")) continue;
    const identity = identityOf(type);
    const spelling = module.spellingOf(written).replace(/@|\w+\.|Any(Resource|Struct)(?=\{)/g, "");
    const other = spellings.get(identity) ?? spelling;
    spellings.set(identity, other);
    if (other === spelling) continue;
    report({
      at: node,
      message: `Since Cadence 1.0, \`${spelling}\` and \`${other}\` are the same key of a dictionary: tell the entries apart in another way.`,
    });
  }
}

function identityOf(type: Type): string {
  return describe(type).replace(/\{([^{}:]*)\}/g, (_, names: string) => `{${names.split(", ").sort().join(", ")}}`);
}

function isKey(module: Module, node: CallExpression): boolean {
  const { parent } = node;
  if (parent?.kind === "dictionary") return parent.entries.some(({ key }) => key === node);
  if (parent?.kind === "call")
    return parent.arguments[0]?.value === node && module.knownCallee(parent)?.startsWith("DictionaryMembers.") === true;
  return parent?.kind === "index" && parent.index === node;
}

/** `Test.newEmulatorBlockchain()`, and the calls on its result. */
import { replace, type Fix, type Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Call, MemberUse, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { withoutParentheses } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { removeLines } from "../../support/edits/layout.js";

export function reportBlockchains(context: RuleContext): void {
  const { module, report } = context;
  if (!module.facts.usesFormerApi && !module.typeNames.some(({ formerName }) => formerName)) return;
  const unsafe = makesSeveralChains(module)
    ? "The tests had chains of their own, and now share one: `Test.reset(to:)` takes it back between them."
    : undefined;
  for (const { node } of callsOnChainsIn(module)) {
    report({
      at: node.object,
      message: `A test no longer makes its own blockchain: write \`Test.${node.name.text}\`.`,
      fix: callOnTest(module, node, unsafe),
    });
  }
  for (const { node } of creationsIn(module)) {
    report({
      at: node,
      message: "`newEmulatorBlockchain` is gone: remove this value, and call its functions on `Test`.",
      fix: removal(context, node, unsafe),
    });
  }
  for (const { node, formerName } of module.typeNames) {
    if (formerName !== "Test.Blockchain" || node.parent?.kind === "variable") continue;
    report({ at: node, message: "`Test.Blockchain` is gone: stop passing it on, and call its functions on `Test`." });
  }
}

function isChain(type: Type): boolean {
  return type.kind === "composite" && type.known === "FormerBlockchain";
}

function creationsIn({ facts }: Module): readonly Call[] {
  return facts.callsOf("FormerTest.newEmulatorBlockchain");
}

function callsOnChainsIn({ facts }: Module): MemberUse[] {
  return [...facts.uses, ...facts.usesOf("FormerTest.useConfiguration")].filter(({ receiver }) => isChain(receiver));
}

/** A chain that a function makes is made at every call. */
function makesSeveralChains(module: Module): boolean {
  const creations = [module, ...module.imports.flatMap(({ target }) => target ?? [])].flatMap(creationsIn);
  return creations.length > 1 || creations.some(({ routine }) => routine);
}

function callOnTest(module: Module, node: Tree.MemberExpression, unsafe: string | undefined): Fix | undefined {
  const importsTest = module.importsNamed("Test").some(({ target }) => target?.isKnown);
  if (!importsTest || !isPlainName(node.object)) return undefined;
  const edits = [replace(module, node.object, "Test")];
  return { title: "Call it on `Test`", edits, unsafe, provides: node, age: "erases" };
}

/** `chain` or `self.chain`, which can be dropped without losing a call. */
function isPlainName(written: Tree.Expression): boolean {
  const node = withoutParentheses(written);
  return node.kind === "identifier" || (node.kind === "member" && isPlainName(node.object));
}

/** `let chain = Test.newEmulatorBlockchain()` goes together with the calls on it, if it is used for nothing else. */
function removal({ module, analysis }: RuleContext, call: Tree.Node, unsafe: string | undefined): Fix | undefined {
  const declaration = call.parent;
  const variable = declaration?.kind === "variable" ? module.facts.variableAt(declaration) : undefined;
  if (!declaration || !variable?.uses.every(({ parent }) => parent?.kind === "member")) return undefined;
  const users = declaration.parent ? [] : [...analysis.dependentsOf(module)].filter((it) => it !== module);
  const needOf = (user: Module, key: object): Need => ({ key, module: user, description: "the calls on this chain" });
  const needs = variable.uses.map((use) => needOf(module, use.parent ?? use));
  for (const user of users) {
    const calls = callsOnChainsIn(user);
    if (user.facts.types.filter((type) => type && isChain(type)).length > calls.length) return undefined;
    needs.push(...calls.map(({ node }) => needOf(user, node)));
  }
  return { title: "Remove the chain", edits: [removeLines(module, declaration)], unsafe, needs, age: "erases" };
}

/** Rewrites `forEachPrivate` and `privatePaths`, as a walk over the controllers that are tagged with a private path. */
import { replace, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { MemberExpression } from "../../../src/syntax/tree.js";
import { addHelper } from "../../support/edits/added-functions.js";
import { asOperand } from "../../support/edits/expressions.js";
import { replaceWithLines } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";

function listerLines(access: string, name: string): string[] {
  const collect = (controllers: string): string[] => [
    `for controller in ${controllers} {`,
    "\ttagged[controller.tag] = controller.capability.getType()",
    "}",
  ];
  return [
    "/// Lists the private links: the controllers whose tag is a private path, with their capabilities' types.",
    `${access} view fun ${name}(`,
    "\t_ capabilities: auth(StorageCapabilities, AccountCapabilities) &Account.Capabilities,",
    "\ttargets: [StoragePath]",
    "): {PrivatePath: Type} {",
    "\tlet tagged: {String: Type} = {}",
    "\tfor target in targets {",
    ...collect("capabilities.storage.getControllers(forPath: target)").map((line) => `\t\t${line}`),
    "\t}",
    ...collect("capabilities.account.getControllers()").map((line) => `\t${line}`),
    "\tlet links: {PrivatePath: Type} = {}",
    "\tfor tag in tagged.keys {",
    '\t\tif tag.index(of: "/private/") == 0 {',
    '\t\t\tlinks[PrivatePath(identifier: tag.slice(from: "/private/".length, upTo: tag.length))!] = tagged[tag]',
    "\t\t}",
    "\t}",
    "\treturn links",
    "}",
  ];
}

export function listingFix(context: RuleContext, node: MemberExpression): Fix | undefined {
  const { module, analysis } = context;
  const lister = addHelper(context, "privateLinks", listerLines);
  if (!lister || node.optional || analysis.effects.ofExpression(module, node.object)) return undefined;
  const account = asOperand(node.object);
  const links = [`${lister.name}(`, ...account, ".capabilities, targets: *", ...account, ".storage.storagePaths)"];
  const unsafe =
    "It finds only the links that migrated code has tagged, and only while their target is stored; other capabilities of the account are not listed.";
  const base = { title: "List the tagged controllers", unsafe, age: "erases" as const };
  if (node.name.text === "privatePaths")
    return { ...base, edits: [replace(module, node, ...links, ".keys"), ...lister.edits] };
  const call = callOf(node);
  const visitor = call?.arguments[0]?.value;
  if (!visitor || call.parent?.kind !== "expressionStatement") return undefined;
  const [visit, found, path] = ["visit", "links", "linked"].map((name) => freshLocal(module, call, name));
  const lines = [
    [`let ${visit} = `, visitor],
    [`let ${found} = `, ...links],
    `for ${path} in ${found}.keys {`,
    `\tif !${visit}(${path}, ${found}[${path}]!) {`,
    "\t\tbreak",
    "\t}",
    "}",
  ];
  return { ...base, edits: [replaceWithLines(module, call, lines), ...lister.edits] };
}

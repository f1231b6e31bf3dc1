/** Rewrites `unlink` and `getLinkTarget`. */
import { nilTestOf } from "../../../src/analysis/links/link-demands.js";
import type { PathUse } from "../../../src/analysis/links/links.js";
import { pathValueOf } from "../../../src/analysis/links/paths.js";
import { replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { referenceIn } from "../../../src/semantics/types.js";
import { asOperand } from "../edits/expressions.js";
import { indented, replaceWithLines, type Line } from "../edits/layout.js";
import { lookUpLink, typedPath, type Lookup } from "./link-lookup.js";
import { freshLocal } from "../edits/names.js";

const emptyTarget =
  "The link's target is not in the project, so the controller is only found while a value is stored there.";

function lookupsFor(context: RuleContext, use: PathUse): Lookup[] | undefined {
  const isAccountLink = context.analysis.links.isAccountLink(use);
  const lookups = (isAccountLink === undefined ? [false, true] : [isAccountLink]).map((it) =>
    lookUpLink(context, use, it),
  );
  return lookups.every((it) => it !== undefined) ? lookups : undefined;
}

/** `unlink` also killed the capabilities already taken from the path, so the controller is deleted. */
export function unlinkFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module } = context;
  const statement = use.call.parent;
  if (statement?.kind !== "expressionStatement" || (use.call.callee.kind === "member" && use.call.callee.optional))
    return undefined;
  const account = asOperand(use.account);
  const lookups = use.path.domain === "public" ? [] : lookupsFor(context, use);
  if (!lookups) return undefined;
  const removed = freshLocal(module, use.call, "unpublished");
  const unpublish: Line[] = [
    [
      `if let ${removed} = `,
      ...account,
      ".capabilities.unpublish(",
      ...typedPath(module, use.pathNode, "public"),
      ") {",
    ],
    ["\t", ...account, `.capabilities.storage.getController(byCapabilityID: ${removed}.id)?.delete()`],
    "}",
  ];
  const revoke = lookups.map(({ parts }): Line => [...parts, "?.delete()"]);
  const either: Line[] = [
    ["if ", ...asOperand(use.pathNode), ".isInstance(Type<PublicPath>()) {"],
    ...indented(unpublish),
    "} else {",
    ...indented(revoke),
    "}",
  ];
  const chained = chainedThrough(context, use);
  const lines = [...(use.path.domain === "public" ? unpublish : use.path.domain ? revoke : either), ...chained.lines];
  return {
    title: "Revoke the capability",
    provides: use.call,
    edits: [replaceWithLines(module, statement, lines), ...lookups.flatMap(({ edits }) => edits), ...chained.edits],
    unsafe: lookups.some(({ isSearch }) => isSearch)
      ? emptyTarget
      : chained.lines.length > 0
        ? "Links that led through this one are revoked with it, and do not come back when it is linked again."
        : undefined,
    age: "erases",
  };
}

/** Links that led through the unlinked one now go straight to storage, so they are revoked one by one. */
function chainedThrough(context: RuleContext, use: PathUse): { lines: Line[]; edits: Edit[] } {
  const { links } = context.analysis;
  const account = asOperand(use.account);
  const found = { lines: [] as Line[], edits: [] as Edit[] };
  const keys = new Set([use.path.key]);
  for (const key of keys) {
    for (const link of typeof key === "string" ? links.leadingTo(key, use.module) : []) {
      const path = link.path.key;
      if (
        typeof path !== "string" ||
        keys.has(path) ||
        !link.targetNode ||
        pathValueOf(link.module, link.targetNode).key !== key
      )
        continue;
      keys.add(path);
      if (link.path.domain === "public") {
        found.lines.push([
          ...account,
          ".capabilities.storage.getController(byCapabilityID: ",
          ...account,
          `.capabilities.get<&${links.holdsStruct(link) ? "AnyStruct" : "AnyResource"}>(${path}).id)?.delete()`,
        ]);
      } else {
        const lookup = lookUpLink(context, { ...use, path: link.path }, false, [`"${path}"`]);
        found.lines.push(...(lookup ? [[...lookup.parts, "?.delete()"]] : []));
        found.edits.push(...(lookup?.edits ?? []));
      }
    }
  }
  return found;
}

export function linkTargetFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const account = asOperand(use.account);
  const test = nilTestOf(use.call);
  const base = { title: "Ask the account's capabilities", age: "erases" as const };
  if (use.path.domain === "private") {
    const [lookup] = lookupsFor(context, use) ?? [];
    const isTargetless = !test && analysis.links.isAccountLink(use) === true;
    if (!lookup || isTargetless) return undefined;
    return {
      ...base,
      edits: [replace(module, use.call, ...lookup.parts, test ? "" : "?.target()"), ...lookup.edits],
      unsafe: lookup.isSearch ? emptyTarget : undefined,
    };
  }
  const path = typedPath(module, use.pathNode, "public");
  const guess = use.path.domain
    ? undefined
    : "The path may be public or private; it is taken to be public, and a private one now aborts.";
  if (test)
    return {
      ...base,
      edits: [
        replace(module, test, test.operator === "==" ? "!" : "", ...account, ".capabilities.exists(", ...path, ")"),
      ],
      unsafe: guess,
    };
  const slot = referenceIn(module.typeOf(use.account))?.slot;
  if (
    slot?.origin === "written" &&
    slot.granted.length === 0 &&
    (slot.module.isKnown || slot.module.textOf(slot.node) === "PublicAccount")
  )
    return undefined;
  const any = analysis.links.holdsStruct(use) ? "AnyStruct" : "AnyResource";
  const parts = [
    ...account,
    ".capabilities.storage.getController(byCapabilityID: ",
    ...account,
    `.capabilities.get<&${any}>(`,
    ...path,
    ").id)?.target()",
  ];
  return {
    ...base,
    edits: [replace(module, use.call, ...parts)],
    unsafe: `It gives the storage path at the end of all links, and nil unless the link is to an \`${any}\`.`,
  };
}

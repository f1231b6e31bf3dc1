/** Rewrites `unlink`. It also killed the capabilities already taken from the path, so their controllers are deleted. */
import { isEitherDomain, mayBePrivate, type PathUse } from "../../../src/analysis/links/links.js";
import { pathValueOf } from "../../../src/analysis/links/paths.js";
import { relinkOf, type Relink } from "../../../src/analysis/links/relinks.js";
import { isTeardown } from "../../../src/analysis/links/teardowns.js";
import type { Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Statement } from "../../../src/syntax/tree.js";
import { asOperand } from "../edits/expressions.js";
import { indented, removeLines, replaceWithLines, type Line } from "../edits/layout.js";
import { formOf } from "./link-forms.js";
import {
  blockLocal,
  controllersOf,
  doubtsAboutDomain,
  forEachTagged,
  searchFor,
  tagOf,
  typedPath,
  type Search,
} from "./link-lookup.js";
import { widestTypeOf } from "./link-types.js";
import { deleteFormer } from "./public-controllers.js";

export const emptyTarget =
  "The link's target is not known, so its controller is only found while a value is stored there.";

const keptForSetup =
  "The path's capabilities now work again as soon as a value is stored at its target. The project always links it then.";

export function unlinkFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const statement = use.call.parent;
  if (statement?.kind !== "expressionStatement") return undefined;
  const relink = relinkOf(analysis, use);
  if (relink) return relinkFix(context, relink, statement);
  const searches = mayBePrivate(use) ? searchesFor(context, use) : [];
  const revoke = searches.flatMap(deleteTagged);
  const chained = chainedThrough(context, use);
  const own: Line[] = isEitherDomain(use)
    ? [
        ["if ", ...asOperand(use.pathNode), ".isInstance(Type<PublicPath>()) {"],
        ...indented(unpublish(context, use)),
        "} else {",
        ...indented(revoke),
        "}",
      ]
    : use.path.domain === "private"
      ? revoke
      : unpublish(context, use);
  const doubts = [
    ...doubtsAboutDomain(use),
    ...(isTeardown(analysis, use) ? [keptForSetup] : []),
    ...(searches.some(({ isEverywhere }) => isEverywhere) ? [emptyTarget] : []),
    ...(chained.length > 0
      ? ["Links that led through this one are revoked with it, and do not come back when it is linked again."]
      : []),
  ];
  return {
    title: "Revoke the capability",
    provides: use.call,
    edits: [replaceWithLines(module, statement, [...own, ...chained])],
    unsafe: doubts.join(" ") || undefined,
    age: "erases",
  };
}

/** The link's fix does the work of both, unless the `unlink` only runs sometimes. */
function relinkFix(
  context: RuleContext,
  { unlink, link, isConditional }: Relink,
  statement: Statement,
): Fix | undefined {
  const { module } = context;
  const form = isConditional ? formOf(context, link, unlink) : undefined;
  if (isConditional && !form) return undefined;
  return {
    title: "Keep the capability that is linked again",
    provides: unlink.call,
    edits: form
      ? [replaceWithLines(module, statement, form.relink()), ...form.edits]
      : [removeLines(module, statement)],
    needs: [
      { key: link.call, module, description: "the fix of the `link` after it" },
      ...(form?.variable?.needs ?? []),
    ],
    age: "erases",
  };
}

function searchesFor(context: RuleContext, use: PathUse): Search[] {
  const isAccountLink = context.analysis.links.isAccountLink(use);
  return (isAccountLink === undefined ? [false, true] : [isAccountLink]).map((it) => searchFor(context, use, it));
}

function deleteTagged(search: Search): Line[] {
  return forEachTagged(search, (controller) => `${controller}.delete()`);
}

function unpublish({ module, analysis }: RuleContext, use: PathUse): Line[] {
  const [removed, link] = [blockLocal(use, "unpublished"), blockLocal(use, "link")];
  const path = typedPath(module, use.pathNode, "public");
  const controller = [...controllersOf(use, false), `.getController(byCapabilityID: ${removed}.id)`];
  const revoke: Line[] = isTeardown(analysis, use)
    ? [
        "// The controller stays, so that capabilities taken from the path work again after the next setup.",
        [...controller, "?.setTag(", ...tagOf(use), ")"],
      ]
    : [
        [`if let ${link} = `, ...controller, " {"],
        "\t// Revoke it, and the controllers that were published here before: they have the path as their tag.",
        [`\t${link}.setTag(`, ...tagOf(use), ")"],
        ...indented(deleteFormer(use, link)),
        "}",
      ];
  return [
    [`if let ${removed} = `, ...asOperand(use.account), ".capabilities.unpublish(", ...path, ") {"],
    ...indented(revoke),
    "}",
  ];
}

/** Links that led through the unlinked one now go straight to storage, so they are revoked one by one. */
function chainedThrough(context: RuleContext, use: PathUse): Line[] {
  const lines: Line[] = [];
  const keys = new Set([use.path.key]);
  for (const key of keys) {
    for (const link of typeof key === "string" ? context.analysis.links.leadingTo(key, use.module) : []) {
      const path = link.path.key;
      if (typeof path !== "string" || keys.has(path)) continue;
      if (!link.targetNode || pathValueOf(link.module, link.targetNode).key !== key) continue;
      keys.add(path);
      for (const line of revokeChained(context, use, link, path)) lines.push(line);
    }
  }
  return lines;
}

function revokeChained(context: RuleContext, use: PathUse, link: PathUse, path: string): Line[] {
  if (link.path.domain !== "public")
    return deleteTagged({ ...searchFor(context, { ...use, path: link.path }, false), tag: [`"${path}"`] });
  const id = [...asOperand(use.account), `.capabilities.get<${widestTypeOf(context, link)}>(${path}).id`];
  return [[...controllersOf(use, false), ".getController(byCapabilityID: ", ...id, ")?.delete()"]];
}

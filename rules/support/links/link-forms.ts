/** The 1.x code that makes a link: at a public path, at a private one, or at one whose domain only the run tells. */
import { isEitherDomain, type PathUse } from "../../../src/analysis/links/links.js";
import { pathValueOf } from "../../../src/analysis/links/paths.js";
import { hasSeveralTypes, mayChangeTarget, relinkOf } from "../../../src/analysis/links/relinks.js";
import type { Edit, Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { asOperand } from "../edits/expressions.js";
import { indented, type Line } from "../edits/layout.js";
import {
  blockCapability,
  controllersOf,
  doubtsAboutDomain,
  finderCall,
  localFor,
  searchFor,
  spellTarget,
  tagOf,
  typedPath,
} from "./link-lookup.js";
import { hasOneType, reauthorized, widestTypeOf } from "./link-types.js";
import { linkVariableOf, needsNoGuard, type LinkVariable } from "./link-variable.js";
import { deleteFormer } from "./public-controllers.js";

interface Branch {
  /** Tests that the path is taken, and that it is free. None where that need not be asked. */
  readonly tests: { readonly taken: readonly Part[]; readonly free: readonly Part[] } | undefined;
  /** Makes the link, and declares a variable with its capability. */
  readonly create: (variable: string, keyword?: string) => Line[];
  /** Stands for an `unlink` and the link together. */
  readonly relink: () => Line[];
  /** The capability, once the path is linked. */
  readonly current: readonly Part[];
}

export interface LinkForm extends Branch {
  readonly type: readonly Part[];
  readonly variable: LinkVariable | undefined;
  readonly edits: readonly Edit[];
  readonly doubts: readonly string[];
}

interface Link {
  readonly use: PathUse;
  readonly type: readonly Part[];
  /** Empty for a link to the account. */
  readonly target: readonly Part[];
  readonly isGuarded: boolean;
}

const wholeAccount = "auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account";
const formerComment =
  "// The former controller serves on for the same target. Its tag lets it be revoked with the path.";

/** For code that stands at `site`: the link itself, or a conditional `unlink` before it. */
export function formOf(context: RuleContext, use: PathUse, site: PathUse): LinkForm | undefined {
  const { target, doubts, edits } = targetOf(context, use);
  const type = use.kind === "linkAccount" ? [wholeAccount] : use.call.typeArguments;
  if (!target || type.length !== 1) return undefined;
  const link = { use, type, target, isGuarded: !needsNoGuard(context, use) };
  if (relinkOf(context.analysis, use) && mayChangeTarget(context.analysis, use))
    doubts.push("Where this points the path at another target, its capabilities no longer follow: they are revoked.");
  if (use.path.domain !== "private" && !isEitherDomain(use)) {
    doubts.push(...doubtsAboutDomain(use));
    return { ...publicBranch(context, link), type, variable: undefined, edits, doubts };
  }
  const variable = linkVariableOf(context, site);
  if (!variable) return undefined;
  if (relinkOf(context.analysis, use) && !hasOneType(context, use))
    doubts.push("The path is linked as several types: where this changes its type, all its capabilities are revoked.");
  const branch = isEitherDomain(use) ? eitherBranch(context, link, variable) : privateBranch(link, variable);
  return { ...branch, type, variable, edits: [...edits, ...variable.edits], doubts };
}

function issue({ use, type, target }: Link, variable: string, keyword = "let"): Line {
  const controllers = controllersOf(use, use.kind === "linkAccount");
  return [`${keyword} ${variable} = `, ...controllers, ".issue<", ...type, ">(", ...target, ")"];
}

function publicBranch(context: RuleContext, link: Link): Branch {
  const { use, type, target } = link;
  const capabilities = [...asOperand(use.account), ".capabilities"];
  const path = typedPath(use.module, use.pathNode, "public");
  const taken = [...capabilities, ".exists(", ...path, ")"];
  const create: Branch["create"] = (variable, keyword) => [
    issue(link, variable, keyword),
    [...capabilities, `.publish(${variable}, at: `, ...path, ")"],
  ];
  const relink = (): Line[] => {
    const [id, name] = [localFor(use, "ID"), localFor(use, "Controller")];
    const lookUp: Line[] = [
      [`let ${id} = `, ...capabilities, `.get<${widestTypeOf(context, use)}>(`, ...path, ").id"],
      [`let ${name} = `, ...capabilities, `.storage.getController(byCapabilityID: ${id})`],
    ];
    const anew: Line[] = [[...capabilities, ".unpublish(", ...path, ")"], ...create(blockCapability(use))];
    const hasFormer = hasSeveralTypes(context.analysis, use) || mayChangeTarget(context.analysis, use);
    const retire: Line[] = hasFormer
      ? [
          formerComment,
          [`${name}?.setTag(`, ...tagOf(use), ")"],
          [`if ${name} != nil && ${name}!.target() != `, ...target, " {"],
          ...indented(deleteFormer(use, `${name}!`)),
          "}",
        ]
      : [`${name}?.delete()`];
    return [...lookUp, ...ifChanged(link, [name], [...retire, ...anew])];
  };
  const tests = link.isGuarded ? { taken, free: ["!", ...taken] } : undefined;
  return { tests, create, relink, current: [...capabilities, ".get<", ...type, ">(", ...path, ")"] };
}

/**
 * A controller is never pointed elsewhere. Cadence 1.10 does not save a `retarget` in an account with many controllers,
 * and cannot delete the controller afterwards.
 */
function ifChanged({ type, target }: Link, controller: readonly Part[], body: readonly Line[]): Line[] {
  return [
    "// A link that is as it should be stays, so that the capabilities taken from it go on working.",
    ["if ", ...controller, "?.borrowType != Type<", ...type, ">()"],
    ["\t|| ", ...controller, "?.target() != ", ...target],
    "{",
    ...indented(body),
    "}",
  ];
}

function privateBranch(link: Link, variable: LinkVariable): Branch {
  const { use, type } = link;
  const { parts, name } = variable;
  const isAccountLink = use.kind === "linkAccount";
  const isKept = name !== undefined && (variable.isReadLater || !variable.isDeclaredByLink);
  const tag = (capability: string): Line[] => {
    const controller = [...controllersOf(use, isAccountLink), `.getController(byCapabilityID: ${capability}.id)`];
    if (!isKept) return [[...controller, "!.setTag(", ...tagOf(use), ")"]];
    return [
      [`${variable.isDeclaredByLink ? "var " : ""}${name} = `, ...controller],
      [`${name}!.setTag(`, ...tagOf(use), ")"],
    ];
  };
  const create: Branch["create"] = (capability, keyword) => [issue(link, capability, keyword), ...tag(capability)];
  const free = [...parts, " == nil"];
  const relink = (): Line[] => {
    const anew = create(blockCapability(use));
    return isAccountLink
      ? [["if ", ...free, " {"], ...indented(anew), "}"]
      : ifChanged(link, parts, [[...parts, "?.delete()"], ...anew]);
  };
  const tests = link.isGuarded ? { taken: [...parts, " != nil"], free } : undefined;
  return { tests, create, relink, current: [...parts, "!.capability as! Capability<", ...type, ">"] };
}

function eitherBranch(context: RuleContext, link: Link, variable: LinkVariable): Branch {
  const { use } = link;
  const [written] = use.call.typeArguments;
  const open = publicBranch(context, { ...link, type: written ? reauthorized(written) : link.type });
  const closed = privateBranch(link, variable);
  const isPublic = [...asOperand(use.pathNode), ".isInstance(Type<PublicPath>())"];
  const choose = (ifPublic: readonly Part[], ifPrivate: readonly Part[]): Part[] => {
    return [...isPublic, " ? ", ...ifPublic, " : ", ...ifPrivate];
  };
  const branches = (ifPublic: readonly Line[], ifPrivate: readonly Line[]): Line[] => {
    return [["if ", ...isPublic, " {"], ...indented(ifPublic), "} else {", ...indented(ifPrivate), "}"];
  };
  const path = typedPath(use.module, use.pathNode, "public");
  const published = [...asOperand(use.account), ".capabilities.get<", ...link.type, ">(", ...path, ")"];
  const current = choose(published, closed.current);
  const issued = `${blockCapability(use)}Issued`;
  return {
    tests: open.tests &&
      closed.tests && {
        taken: choose(open.tests.taken, closed.tests.taken),
        free: choose(open.tests.free, closed.tests.free),
      },
    create: (capability, keyword = "let") =>
      use.call.parent?.kind === "expressionStatement"
        ? branches(open.create(capability), closed.create(capability))
        : [...branches(open.create(issued), closed.create(issued)), [`${keyword} ${capability} = `, ...current]],
    relink: () => branches(open.relink(), closed.relink()),
    current,
  };
}

/** The storage path at the end of the link, which may lead through other links. */
function targetOf(
  context: RuleContext,
  use: PathUse,
): { target: readonly Part[] | undefined; doubts: string[]; edits: readonly Edit[] } {
  const { module, analysis } = context;
  const { targetNode } = use;
  if (!targetNode) return { target: use.kind === "linkAccount" ? [] : undefined, doubts: [], edits: [] };
  const path = pathValueOf(module, targetNode);
  if (!path.domain || path.domain === "storage") {
    const guess = "The target may be another link; it is taken to be a storage path, and any other now aborts.";
    return { target: typedPath(module, targetNode, "storage"), doubts: path.domain ? [] : [guess], edits: [] };
  }
  const [only, other] = analysis.links.targetsOf(path, module);
  const spelled = only && !other ? spellTarget(use, only) : undefined;
  if (spelled || path.domain === "public") return { target: spelled, doubts: [], edits: [] };
  const inner: PathUse = { ...use, kind: "getLinkTarget", pathNode: targetNode, path };
  const call = finderCall(context, searchFor(context, inner, false));
  return {
    target: call && [...call.parts, "!.target()"],
    doubts: [
      "It leads through a private link, which now has to exist first; unlinking that one no longer cuts this one off.",
    ],
    edits: call?.edits ?? [],
  };
}

/** What the 1.x form of each link operation asks of the account. */
import { isNil, statementOf, withAssertions, withParentheses } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Links, PathUse } from "./links.js";
import { pathValueOf } from "./paths.js";

export function accountDemandsOf(links: Links, use: PathUse): string[] {
  const isPublic = use.path.domain === "public";
  // Except by `unlink` and `linkAccount`, a path that may be either is taken to be public.
  const isTakenAsPublic =
    use.kind === "unlink" || use.kind === "linkAccount" ? isPublic : use.path.domain !== "private";
  const isAccountLink = isTakenAsPublic ? false : links.isAccountLink(use);
  const lookUp = [
    ...(isAccountLink === true ? [] : ["GetStorageCapabilityController"]),
    ...(isAccountLink === false ? [] : ["GetAccountCapabilityController"]),
  ];
  switch (use.kind) {
    case "link": {
      const target = use.targetNode && pathValueOf(use.module, use.targetNode);
      const isLookedUp = target?.domain === "private" && links.targetsOf(target, use.module).length !== 1;
      return [
        "IssueStorageCapabilityController",
        ...(isTakenAsPublic ? ["PublishCapability"] : []),
        ...(isTakenAsPublic && !isLookedUp ? [] : lookUp),
      ];
    }
    case "linkAccount":
      return ["IssueAccountCapabilityController", ...lookUp];
    case "unlink":
      return isPublic
        ? ["UnpublishCapability", ...lookUp]
        : use.path.domain
          ? lookUp
          : ["UnpublishCapability", ...lookUp];
    case "getCapability":
      return isTakenAsPublic ? [] : lookUp;
    case "getLinkTarget":
      return isTakenAsPublic && nilTestOf(use.call) ? [] : lookUp;
    default:
      return [];
  }
}

/** The comparison with `nil` that an expression stands in. */
export function nilTestOf(node: Expression): (Expression & { kind: "binary" }) | undefined {
  const { parent } = withParentheses(node);
  const isTest =
    parent?.kind === "binary" &&
    (parent.operator === "==" || parent.operator === "!=") &&
    (isNil(parent.left) || isNil(parent.right));
  return isTest ? parent : undefined;
}

/** Whether two uses are about one path of one account. */
export function isSamePlace(a: PathUse, b: PathUse): boolean {
  const spelling = (use: PathUse, node: Expression): string => use.module.spellingOf(node);
  const isSamePath =
    a.path.key === undefined ? spelling(a, a.pathNode) === spelling(b, b.pathNode) : a.path.key === b.path.key;
  return isSamePath && a.module === b.module && spelling(a, a.account) === spelling(b, b.account);
}

/** Whether a link's path is certainly free: it was just unlinked or found empty, or is private to a contract that is being deployed. */
export function isProvablyFree(links: Links, link: PathUse): boolean {
  const statement = statementOf(link.call);
  const { routine, module } = link;
  if (!statement || !routine) return false;

  const mayTake = (use: PathUse): boolean =>
    (use.kind === "link" || use.kind === "linkAccount") &&
    use.path.domain === link.path.domain &&
    (isSamePlace(use, link) || typeof use.path.key !== "string" || typeof link.path.key !== "string"
      ? use.path.key === link.path.key || use.path.key === undefined
      : use.path.key === link.path.key);
  const frees = (use: PathUse): boolean => {
    if (!isSamePlace(use, link)) return false;
    const test = use.kind === "getLinkTarget" ? nilTestOf(use.call) : undefined;
    const branch = test && withAssertions(test).parent;
    if (test) return test.operator === "==" && branch?.kind === "if" && branch.then === statement.parent;
    return use.kind === "unlink" && use.call.parent?.parent === statement.parent;
  };
  for (const use of links.before(link)) {
    if (frees(use)) return true;
    if (mayTake(use)) return false;
  }
  const isDeployment =
    routine.member !== undefined &&
    routine.member === module.contract?.initializer &&
    statement.parent?.parent === routine.node;
  return isDeployment && link.path.domain === "private";
}

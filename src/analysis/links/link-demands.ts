/** What the 1.x form of each link operation asks of the account. */
import { isNil, statementOf, withAssertions, withParentheses } from "../../syntax/queries.js";
import type { Expression, Statement } from "../../syntax/tree.js";
import { mayBePrivate, type Links, type PathUse } from "./links.js";
import { pathValueOf } from "./paths.js";

export function accountDemandsOf(links: Links, use: PathUse): string[] {
  const mayBePublic = use.path.domain !== "private";
  const lookUp = lookUpDemandsOf(links, use);
  const ifPrivate = mayBePrivate(use) ? lookUp : [];
  switch (use.kind) {
    case "link":
      return [
        "IssueStorageCapabilityController",
        ...(mayBePublic ? ["PublishCapability"] : []),
        ...(hasUnknownPrivateTarget(links, use) ? lookUp : ifPrivate),
      ];
    case "linkAccount":
      return ["IssueAccountCapabilityController", ...lookUp];
    case "unlink":
      return mayBePublic ? ["UnpublishCapability", ...lookUp] : lookUp;
    case "getCapability":
      return ifPrivate;
    case "getLinkTarget":
      return nilTestOf(use.call) ? ifPrivate : lookUp;
    default:
      return [];
  }
}

function lookUpDemandsOf(links: Links, use: PathUse): string[] {
  const isAccountLink = mayBePrivate(use) || use.kind === "linkAccount" ? links.isAccountLink(use) : false;
  return [
    ...(isAccountLink === true && use.path.domain ? [] : ["GetStorageCapabilityController"]),
    ...(isAccountLink === false ? [] : ["GetAccountCapabilityController"]),
  ];
}

function hasUnknownPrivateTarget(links: Links, { module, targetNode }: PathUse): boolean {
  const target = targetNode && pathValueOf(module, targetNode);
  return target?.domain === "private" && links.targetsOf(target, module).length !== 1;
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
  const { key } = a.path;
  // Through `data.publicPath` a key is a parameter of the struct's initializer, which all its values share.
  const isOwn = typeof key !== "object" || key.kind === "member" || !key.routine || key.routine === a.routine;
  const isSamePath =
    key !== undefined && isOwn ? key === b.path.key : spelling(a, a.pathNode) === spelling(b, b.pathNode);
  return isSamePath && a.module === b.module && spelling(a, a.account) === spelling(b, b.account);
}

/** Whether a link's path is certainly free: it was just unlinked or found empty, or is private to a new contract or account. */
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
  return link.path.domain === "private" && (isDeployment || isNewAccount(link, statement));
}

/** `let account = AuthAccount(payer: …)` in the same block, and handed to nobody since. */
function isNewAccount({ module, account }: PathUse, statement: Statement): boolean {
  const variable = module.referentOf(account);
  if (variable?.kind !== "variable" || variable.node.kind !== "variable") return false;
  return (
    variable.node.parent === statement.parent &&
    /^(FormerGlobals\.AuthAccount|Account)$/.test(module.knownCallee(variable.node.value) ?? "") &&
    variable.uses.every(({ start, parent }) => start > account.start || parent?.kind === "member")
  );
}

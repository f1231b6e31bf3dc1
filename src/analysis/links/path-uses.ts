/** Reads a module's calls of the old link API and of the capability API as uses of paths. */
import type { Call, ReferenceType, Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount, isPath, referenceIn } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { assertedValueOf, callOf, receiverOf, siblingsOf, statementOf, withAssertions } from "../../syntax/queries.js";
import { preceding } from "../../syntax/spans.js";
import type { CallExpression, Expression } from "../../syntax/tree.js";
import { perModule } from "../memo.js";
import { pathValueOf, type Domain, type PathValue } from "./paths.js";

/** One use of a public or private path. */
export interface PathUse {
  /** `publish` and `tag` are what a public and a private link become. */
  readonly kind: "link" | "linkAccount" | "unlink" | "getCapability" | "getLinkTarget" | "publish" | "get" | "tag";
  readonly module: Module;
  readonly routine: Routine | undefined;
  readonly call: CallExpression;
  readonly account: Expression;
  readonly pathNode: Expression;
  readonly path: PathValue;
  readonly targetNode: Expression | undefined;
  /** The types that it is linked or borrowed as. */
  readonly references: readonly ReferenceType[];
}

const kinds = new Map<string, PathUse["kind"]>([
  ["FormerAccount.link", "link"],
  ["FormerAccount.linkAccount", "linkAccount"],
  ["FormerAccount.unlink", "unlink"],
  ["FormerAccount.getCapability", "getCapability"],
  ["FormerAccount.getLinkTarget", "getLinkTarget"],
  ["Account.Capabilities.publish", "publish"],
  ["Account.Capabilities.get", "get"],
  ["Account.Capabilities.borrow", "get"],
]);

/** Whether only the run tells if the path is public or private. A path whose type did not resolve is taken to be public. */
export function isEitherDomain({ module, path, pathNode }: PathUse): boolean {
  return path.domain === undefined && isPath(module.typeOf(pathNode));
}

export function mayBePrivate(use: PathUse): boolean {
  return use.path.domain === "private" || isEitherDomain(use);
}

/** Asking for a capability at a path that nobody publishes gives a dead one, as a private path without a link did. */
export const vacantPath = "/public/unlinked";

export function makesLink({ kind }: PathUse): boolean {
  return kind === "link" || kind === "linkAccount" || kind === "publish" || kind === "tag";
}

/** In source order. */
export const pathUsesIn = perModule((module): readonly PathUse[] => {
  const found = [...kinds].flatMap(([known, kind]) =>
    module.facts.callsOf(known).map((call) => readUse(module, call, kind)),
  );
  const uses = [...found, ...taggedIn(module)].filter((use) => use !== undefined);
  return withAccountPaths(module, uses).sort((a, b) => a.call.start - b.call.start);
});

/** An account was only ever linked at a private path, which tells the domain of a path that did not resolve. */
function withAccountPaths(module: Module, uses: readonly PathUse[]): PathUse[] {
  const isUnresolved = (use: PathUse): boolean => !use.path.domain && !isEitherDomain(use);
  const telling = uses.filter((use) => isUnresolved(use) && use.references.some(isAccount));
  const spellings = new Set(telling.map(({ pathNode }) => module.spellingOf(pathNode)));
  return uses.map((use) =>
    spellings.size > 0 && isUnresolved(use) && spellings.has(module.spellingOf(use.pathNode))
      ? { ...use, path: { ...use.path, domain: "private" } }
      : use,
  );
}

function readUse(module: Module, { node: call, routine }: Call, kind: PathUse["kind"]): PathUse | undefined {
  const account = receiverOf(call);
  const [first, second] = call.arguments.map(({ value }) => value);
  const [pathNode, capability] = kind === "publish" ? [second, first] : [first, undefined];
  if (!account || !pathNode || isVacant(module, pathNode)) return undefined;
  const types = capability ? [module.typeOf(capability)] : typesOf(module, call, kind);
  const references = types.map(referenceIn).filter((it) => it !== undefined);
  const targetNode = capability ? issueOf(module, capability)?.arguments[0]?.value : second;
  const value = pathValueOf(module, pathNode);
  const domain: Domain | undefined = value.domain ?? (isPublicAccount(module, account) ? "public" : undefined);
  return { kind, module, routine, call, account, pathNode, path: { domain, key: value.key }, targetNode, references };
}

function typesOf(module: Module, call: CallExpression, kind: PathUse["kind"]): Type[] {
  if (kind === "linkAccount") return [module.typeOf(call)];
  const isUntyped = kind === "getCapability" && call.typeArguments.length === 0;
  const calls = isUntyped ? borrowsOf(module, call) : [call];
  return calls.flatMap(({ typeArguments }) => typeArguments.map((node) => resolveType(module, node)));
}

/** `/public/unlinked`, alone or as what `??` falls back on. */
function isVacant(module: Module, path: Expression): boolean {
  return module.textOf(path.kind === "binary" ? path.right : path) === vacantPath;
}

/** A `PublicAccount` had only public paths. */
export function isPublicAccount(module: Module, account: Expression): boolean {
  const slot = referenceIn(module.typeOf(account))?.slot;
  return (
    slot?.origin === "written" &&
    slot.granted.length === 0 &&
    (slot.module.isKnown || slot.module.textOf(slot.node) === "PublicAccount")
  );
}

/** The `borrow` and `check` calls on a capability: straight after it, or on the variable that takes it. */
export function borrowsOf(module: Module, capability: Expression): CallExpression[] {
  const outer = withAssertions(capability);
  const variable = outer.parent?.kind === "variable" ? module.facts.variableAt(outer.parent) : undefined;
  return (variable?.uses.map(withAssertions) ?? [outer])
    .map(({ parent }) =>
      parent?.kind === "member" && ["borrow", "check"].includes(parent.name.text) ? callOf(parent) : undefined,
    )
    .filter((call) => call !== undefined);
}

/** The `issue` that made a capability, directly or through a variable. */
function issueOf(module: Module, capability: Expression): CallExpression | undefined {
  let node = assertedValueOf(capability);
  const variable = module.referentOf(node);
  if (variable?.kind === "variable" && variable.node.kind === "variable") node = assertedValueOf(variable.node.value);
  return node.kind === "call" && /^Account\.\w+Capabilities\.issue$/.test(module.knownCallee(node) ?? "")
    ? node
    : undefined;
}

/** What the statement before gave to a variable. */
function latestValueOf(module: Module, node: Expression): Expression {
  const statement = node.kind === "identifier" ? statementOf(node) : undefined;
  const [previous] = statement ? preceding(siblingsOf(statement), statement.start) : [];
  const variable = module.referentOf(node);
  const isGiven =
    previous?.kind === "assignment"
      ? module.referentOf(previous.target) === variable
      : variable?.kind === "variable" && variable.node === previous;
  return isGiven && (previous?.kind === "assignment" || previous?.kind === "variable")
    ? assertedValueOf(previous.value)
    : node;
}

/** Private links that were migrated already: `getController(byCapabilityID: issued.id)!.setTag(path)`. */
function taggedIn(module: Module): (PathUse | undefined)[] {
  const calls = ["Storage", "Account"].flatMap((kind) => module.facts.callsOf(`${kind}CapabilityController.setTag`));
  return calls.map(({ node: call, routine }) => {
    const lookUp = latestValueOf(module, assertedValueOf(receiverOf(call) ?? call));
    const id = lookUp.kind === "call" ? lookUp.arguments[0]?.value : undefined;
    const issue = id?.kind === "member" ? issueOf(module, id.object) : undefined;
    const tag = call.arguments[0]?.value;
    if (!issue || !tag) return undefined;
    const pathNode = tag.kind === "call" ? (receiverOf(tag) ?? tag) : tag;
    const path =
      tag.kind === "string"
        ? { domain: "private" as const, key: module.textOf(tag).slice(1, -1) }
        : pathValueOf(module, pathNode);
    const references = [referenceIn(module.typeOf(issue))].filter((it) => it !== undefined);
    return {
      kind: "tag",
      module,
      routine,
      call,
      account: issue,
      pathNode,
      path,
      targetNode: issue.arguments[0]?.value,
      references,
    };
  });
}

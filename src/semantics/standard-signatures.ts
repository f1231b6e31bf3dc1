/** Functions whose signature the standards changed. The evaluator sees old declarations and calls as they will be. */
import type { CallExpression, Expression } from "../syntax/tree.js";
import { conformsToKnown, isKnownKind, requirementsOf } from "./conformances.js";
import type { FunctionType, Member, Referent } from "./model.js";
import type { Module } from "./module.js";
import * as types from "./types.js";
import { signatureOf } from "./written-types.js";

const borrowFunctions = new Map([
  ["borrowNFT", { standard: "NonFungibleToken.CollectionPublic", result: "NonFungibleToken.NFT" }],
  ["borrowViewResolver", { standard: "ViewResolver.ResolverCollection", result: "ViewResolver.Resolver" }],
]);

/** `borrowNFT` or `borrowViewResolver` of the standard, or of a type that repeats it. Both now return an optional. */
export function isBorrowFunction(member: Member): boolean {
  const { owner, node, module } = member;
  const borrowFunction = borrowFunctions.get(member.name);
  if (!borrowFunction || !owner || node.kind !== "function") return false;
  if (conformsToKnown(owner, borrowFunction.standard)) return true;
  const { parameters, result } = signatureOf(module, node);
  if (parameters.length !== 1 || !types.isPrimitive(parameters[0]?.type ?? types.unknown, "UInt64")) return false;
  if (!owner.isInterface) return requirementsOf(member).some(isBorrowFunction);
  if (!isKnownKind(result, borrowFunction.result) || types.unwrapped(result).kind !== "reference") return false;
  // A project's interface is taken to repeat the standard's function unless its own file shows otherwise.
  const label = parameters[0]?.label;
  const isCurrent = result.kind === "optional" && label === (member.name === "borrowNFT" ? undefined : "id");
  return (
    isCurrent ||
    (result.kind === "reference" && label === "id" && (module.tree.hasOldSyntax || !module.tree.hasNewSyntax))
  );
}

export function withCurrentSignature(member: Member, written: FunctionType): FunctionType {
  if (member.known || written.result.kind !== "reference" || !isBorrowFunction(member)) return written;
  const isOld = member.name === "borrowNFT" ? written.parameters[0]?.label === "id" : member.module.tree.hasOldSyntax;
  if (!isOld) return written;
  const parameters =
    member.name === "borrowNFT"
      ? written.parameters.map(({ type }) => ({ label: undefined, type }))
      : written.parameters;
  return { ...written, parameters, result: types.optional(written.result) };
}

/** Whether a call still counts on the reference that the function gave before its result became optional. */
export function expectsNonOptional(module: Module, call: CallExpression, callee: Referent | undefined): boolean {
  if (callee?.kind !== "member") return false;
  if (callee.known === "NFTStorefront.ListingPublic.borrowNFT" || callee.known === "NFTStorefront.Listing.borrowNFT") {
    return module.isLegacy && !isUnwrapped(call);
  }
  if (!isBorrowFunction(callee)) return false;
  if (callee.name === "borrowNFT") return call.arguments[0]?.label?.text === "id";
  return (
    module.isLegacy && callee.type?.kind === "function" && callee.type.result.kind === "optional" && !isUnwrapped(call)
  );
}

function isUnwrapped(call: Expression): boolean {
  const { parent } = call;
  if (call.kind === "call" && call.callee.kind === "member" && call.callee.optional) {
    return parent?.kind === "binary" && parent.right.kind === "literal" && parent.right.literalKind === "nil";
  }
  return (
    parent?.kind === "force" ||
    (parent?.kind === "member" && parent.optional) ||
    (parent?.kind === "binary" && parent.operator === "??" && parent.left === call) ||
    (parent?.kind === "variable" && parent.parent?.kind === "if")
  );
}

/** A contract's `createEmptyCollection` or `createEmptyVault`, which now takes the type to create. */
export function isFactory({ name, owner }: Member): boolean {
  return owner?.compositeKind === "contract" && (name === "createEmptyCollection" || name === "createEmptyVault");
}

/** How many arguments these took before 1.0. */
const formerArities = new Map([
  ["Crypto.KeyList.verify", 2],
  ["Test.deployContract", 4],
  ["MetadataViews.NFTCollectionData", 7],
  ["FungibleTokenMetadataViews.FTVaultData", 8],
]);

/** Whether a call has the arguments of an old signature, which a rule of its own reports. */
export function hasFormerArguments(
  call: CallExpression,
  callee: Referent | undefined,
  signature: FunctionType,
): boolean {
  if (!callee || callee.kind === "variable") return false;
  if (callee.kind === "member" && isFactory(callee)) return call.arguments.length + signature.parameters.length === 1;
  if (callee.known === "ReferenceType") return call.arguments[0]?.label?.text === "authorized";
  return formerArities.get(callee.known ?? "") === call.arguments.length;
}

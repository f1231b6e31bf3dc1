/** Changes an element of a container that is held by reference: the element itself comes without entitlements. */
import { replace, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { canDereference, isResource, underlying, unwrapped } from "../../../src/semantics/types.js";
import { assertedValueOf, isSelf, isWithin, rootOf, statementOf } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { asOperand } from "../../support/edits/expressions.js";
import { replaceWithLines } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";

/** Takes the element out, or a copy of it, runs the statement on that, and puts it back. */
export function writeBackFix({ module, analysis }: RuleContext, node: Expression): Omit<Fix, "title"> | undefined {
  const statement = statementOf(node);
  if (node.kind !== "index" || !statement || analysis.effects.ofExpression(module, node)) return undefined;
  const container = underlying(module.typeOf(node.object));
  const element = changedElementOf(node, container.kind === "dictionary");
  if (!element || !["expressionStatement", "assignment", "variable"].includes(statement.kind)) return undefined;
  const type = underlying(module.typeOf(node));
  const root = module.referentOf(rootOf(node));
  const isCopied = canDereference(type);
  // While it is taken out, nothing else in the statement may look for it.
  const isMissed =
    root?.kind !== "variable" || root.uses.some((use) => isWithin(use, statement) && !isWithin(use, node));
  if (!isCopied && isMissed) return undefined;
  const name = freshLocal(module, node, "element");
  const [transfer, move] = isResource(type) ? ["<-", "<-"] : ["=", ""];
  const owner = asOperand(node.object);
  const taken: Part[] = isCopied
    ? ["*", element]
    : container.kind === "dictionary"
      ? [...owner, ".remove(key: ", node.index, ")!"]
      : [...owner, ".remove(at: ", node.index, ")"];
  const restored: Part[] =
    isCopied || container.kind === "dictionary"
      ? [node, ` ${move ? "<-!" : "="} ${name}`]
      : [...owner, ".insert(at: ", node.index, `, ${move}${name})`];
  const lines = [
    [`let ${name} ${transfer} `, ...taken],
    [{ start: statement.start, end: element.start }, name, { start: element.end, end: statement.end }],
    restored,
  ];
  const unsafe = isResource(type)
    ? "The element is moved out and back, so it has no `owner` meanwhile and other references to it become invalid."
    : undefined;
  return { edits: [replaceWithLines(module, statement, lines)], unsafe };
}

/** `list[i]` in `list[i].append(x)`, and `map[key]!` in `map[key]![i] = x`. */
function changedElementOf(node: Expression, isOfDictionary: boolean): Expression | undefined {
  const forced = node.parent?.kind === "force" ? node.parent : undefined;
  const element = isOfDictionary ? forced : node;
  const receiver = element?.parent;
  const isChanged = (receiver?.kind === "member" || receiver?.kind === "index") && receiver.object === element;
  return isChanged ? element : undefined;
}

/** `place`, for a use of `ref` after `let ref = &place as &T`. */
function placeBehind(module: Module, reference: Expression): Expression | undefined {
  const variable = module.referentOf(reference);
  const declaration = variable?.kind === "variable" ? variable.node : undefined;
  if (declaration?.kind !== "variable" || declaration.keyword.text !== "let") return undefined;
  const made = assertedValueOf(declaration.value);
  return made.kind === "cast" && made.operand.kind === "reference" ? made.operand.operand : undefined;
}

/** Where the container's reference is a constant made from a place, borrows the element from that place directly. */
export function directBorrowFix({ module, analysis }: RuleContext, node: Expression): Omit<Fix, "title"> | undefined {
  const outer = node.parent?.kind === "force" ? node.parent : node;
  const borrow = outer.parent?.kind === "reference" ? outer.parent : outer;
  if (node.kind !== "index" || borrow.parent?.kind !== "cast") return undefined;
  const place = placeBehind(module, node.object);
  if (!place || analysis.effects.ofExpression(module, place) || unwrapped(module.typeOf(place)).kind === "reference")
    return undefined;
  let isStable = true;
  walk(place, (part) => {
    const used = part.kind === "identifier" ? module.referentOf(part) : undefined;
    if (used?.kind === "variable" && used.node.kind === "variable" && used.node.keyword.text === "var")
      isStable = false;
  });
  const force = module.typeOf(place).kind === "optional" ? "!" : "";
  const edit = replace(module, borrow, "&", place, force, { start: node.object.end, end: outer.end });
  // A variable's resource may have moved meanwhile.
  const isInPlace = isSelf(rootOf(place)) || !isResource(underlying(module.typeOf(place)));
  return isStable && isInPlace ? { edits: [edit] } : undefined;
}

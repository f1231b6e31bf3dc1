/** Changes an element of a container that is held by reference: the element itself comes without entitlements. */
import type { Fix, Part } from "../../src/engine/fix.js";
import type { RuleContext } from "../../src/engine/rule.js";
import { canDereference, isResource, underlying } from "../../src/semantics/types.js";
import { isWithin, rootOf, statementOf } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";
import { asOperand } from "./expressions.js";
import { replaceWithLines } from "./layout.js";
import { freshLocal } from "./names.js";

/** Takes the element out, or a copy of it, runs the statement on that, and puts it back. */
export function writeBackFix({ module, analysis }: RuleContext, node: Expression): Omit<Fix, "title"> | undefined {
  const statement = statementOf(node);
  if (node.kind !== "index" || !statement || analysis.effects.ofExpression(module, node)) return undefined;
  const container = underlying(module.typeOf(node.object));
  const element = container.kind === "dictionary" ? (node.parent?.kind === "force" ? node.parent : undefined) : node;
  const receiver = element?.parent;
  const isChanged = (receiver?.kind === "member" || receiver?.kind === "index") && receiver.object === element;
  if (!element || !isChanged || !["expressionStatement", "assignment", "variable"].includes(statement.kind))
    return undefined;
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

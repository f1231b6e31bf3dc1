/** What our grammar reads, for the sake of fragments and of our own declarations, and Cadence's parser refuses. */
import { statementOf, withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";

export function checkTopLevel({ module, problem }: Check): void {
  // A host may put a piece of a contract together from several strings.
  if (module.source.origin !== "file" || module.tree.placeholders.length > 0) return;
  for (const node of module.tree.declarations) {
    if (node.kind === "field") problem(node.name, "Outside a type, a declaration needs a value.");
    else if (node.kind === "enumCase") problem(node, "A case belongs in an enum.");
    else if (node.kind === "variable" && node.access && node.access.names.length > 0)
      problem(node.access, "Only a member of a struct, a resource or an attachment can be guarded by an entitlement.");
    else if (node.kind === "function" && node.role === "init") problem(node.name, "`init` belongs in a type.");
  }
}

export function checkFunctionForm({ problem }: Check, node: Tree.FunctionDeclaration): void {
  const { role, parent, access, returnType } = node;
  if (node.typeParameters.length > 0) problem(node.name, "Only built-in functions have type parameters.");
  if (access && (parent?.kind === "block" || parent?.kind === "case"))
    problem(access, "A local function has no access modifier.");
  if (role !== "fun" && returnType) problem(returnType, `\`${role}\` has no result.`);
  if (role === "prepare" || role === "execute") checkPhase(problem, node);
}

function checkPhase(problem: Check["problem"], node: Tree.FunctionDeclaration): void {
  const { role, parent, access, view, pre, post } = node;
  const modifier = access ?? view;
  const conditions = role === "execute" ? (pre ?? post) : undefined;
  if (parent?.kind !== "transaction") problem(node.name, `\`${role}\` belongs in a transaction.`);
  if (modifier) problem(modifier, `\`${role}\` takes no modifier.`);
  if (conditions) problem(conditions, "Conditions stand beside `execute`, not inside it.");
}

export function checkTransactionOrder({ problem }: Check, node: Tree.TransactionDeclaration): void {
  const { fields, prepare, pre, execute, post } = node;
  const [third, fourth] = post && execute && post.start < execute.start ? [post, execute] : [execute, post];
  const parts = [...fields, prepare, pre, third, fourth].filter((it) => it !== undefined);
  const misplaced = parts.find((part, i) => part.start < (parts[i - 1]?.start ?? 0));
  const keywordOf = ({ start }: Tree.Span): Tree.Span => ({ start, end: start + 3 });
  if (misplaced)
    problem(keywordOf(misplaced), "A transaction has its fields first, then `prepare`, `pre`, `execute` and `post`.");
  else if (!prepare && (parts[fields.length] ?? execute) !== execute)
    problem(keywordOf(pre ?? post ?? node), "Conditions cannot come first: write `prepare() {}` before them.");
}

export function checkDefaultValue({ problem }: Check, { defaultValue, parent }: Tree.Parameter): void {
  if (defaultValue && (parent?.kind !== "event" || parent.name.text !== "ResourceDestroyed"))
    problem(defaultValue, "Only the parameters of `ResourceDestroyed` have default values.");
}

export function checkArraySize({ module, problem }: Check, node: Tree.ArrayTypeNode): void {
  if (node.size !== undefined && /^;0[xbo]/.test(module.spellingOf({ start: node.element.end, end: node.end })))
    problem(node, "The size of an array is written in decimal digits.");
}

/** `#name`, or `#name(…)` with literals and further calls. */
export function checkPragma({ problem }: Check, { value, parent }: Tree.PragmaDeclaration): void {
  // The checker does not look at those inside a type, such as `#removedType(T)`.
  if (parent || value.kind === "identifier" || value.kind === "opaque") return;
  if (!isPragmaCall(value)) problem(value, "A pragma is a name, or a call whose arguments are literals.");
}

const pragmaLiterals = new Set(["literal", "string", "array", "dictionary", "path", "unary", "opaque"]);

function isPragmaCall(node: Tree.Expression): boolean {
  if (node.kind !== "call" || node.callee.kind !== "identifier" || node.typeArguments.length > 0) return false;
  return node.arguments
    .map(({ value }) => withoutParentheses(value))
    .every((value) => pragmaLiterals.has(value.kind) || isPragmaCall(value));
}

/** The parser looks for `from` after `import Crypto`, and stumbles over anything but a word. */
export function checkImportEnd({ module, problem }: Check, node: Tree.ImportDeclaration): void {
  if (node.locationKind !== "identifier" || node.names.length > 0) return;
  const next = /^[;#]/.exec(module.spellingOf({ start: node.end, end: node.end + 200 }));
  if (next) problem(node, `No \`${next[0]}\` can follow an import by bare name.`);
}

/** `attach` and `remove` can be declared as names, but not used wherever they could begin their own construct. */
export function checkSoftKeyword({ module, problem }: Check, node: Tree.Identifier): void {
  if (node.text !== "attach" && node.text !== "remove") return;
  if (node.text === "attach" || statementOf(node)?.start === node.start)
    problem(node, `\`${module.textOf(node)}\` is read as a keyword here: rename it.`);
}

/** The part of a file that one function needs in order to be checked. The rest is blanked, which keeps every offset. */
import type { Composite, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { Block, Span } from "../../syntax/tree.js";

type Declared = Composite | Member;

/** A comment such as `// cadence-migrate-disable` reaches beyond the declaration that it stands in. */
const DIRECTIVE = /\/[/*]+\s*cadence-migrate-(?:dis|en)able(?!-)/;

export function bodyOf({ node }: Declared): Block | undefined {
  return node.kind === "function" ? node.body : undefined;
}

export function wordsOf(text: string): string[] {
  return text.match(/[A-Za-z_]\w*/g) ?? [];
}

/** The file with only the function, the declarations that `words` name, and those that these name in turn. */
export function excerptOf(edited: Member, words: ReadonlySet<string>): string {
  const { module } = edited;
  const needed = neededBy(edited, new Set(words));
  const blanks = [...module.composites, ...module.members].flatMap((it): Span[] => {
    const body = bodyOf(it);
    if (!needed.has(it)) return [it.node];
    return body && it !== edited ? [{ start: body.start + 1, end: body.end - 1 }] : [];
  });
  const { text } = module.source.document;
  let excerpt = "";
  for (const { start, end } of blanks.sort((a, b) => a.start - b.start)) {
    const blanked = text.slice(start, end);
    if (start < excerpt.length || DIRECTIVE.test(blanked)) continue;
    excerpt += text.slice(excerpt.length, start) + blanked.replace(/.+/g, (line) => " ".repeat(line.length));
  }
  return excerpt + text.slice(excerpt.length);
}

function neededBy(edited: Member, words: Set<string>): Set<Declared> {
  const { module, owner } = edited;
  const needed = new Set<Declared>();
  const add = (declared: Declared): void => {
    needed.add(declared);
    for (const word of wordsOf(headOf(module, declared))) words.add(word);
  };
  add(edited);
  for (let outer = owner; outer; outer = outer.container) add(outer);
  const isNeeded = (it: Declared): boolean => {
    const container = it.kind === "member" ? it.owner : it.container;
    if (container && !needed.has(container)) return false;
    // `Vault()` calls an initializer without naming it, and an initializer must set the fields that it does not name.
    if (it === container?.initializer || it === container?.destructor) return true;
    return words.has(it.name) || (container === owner && it.node.kind === "field" && edited === owner?.initializer);
  };
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    for (const it of [...module.composites, ...module.members]) if (!needed.has(it) && isNeeded(it)) add(it);
  }
  return needed;
}

/** `pub resource Vault: Receiver {` or `pub fun deposit(from: @Vault)` */
function headOf(module: Module, declared: Declared): string {
  const { node } = declared;
  const inside = node.kind === "composite" ? node.members[0] : bodyOf(declared);
  return module.textOf({ start: node.start, end: inside?.start ?? node.end });
}

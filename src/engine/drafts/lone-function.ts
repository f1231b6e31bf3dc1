import { parsedSourcesOf } from "../../project/sources.js";
import type { Module } from "../../semantics/module.js";
import type { Program } from "../../semantics/program.js";
import type { Block, Tree } from "../../syntax/tree.js";
import { complete } from "../../util/steps.js";
import type { Job } from "../job.js";
import { Pass } from "../pass.js";
import type { Finding } from "../results.js";
import type { Rule } from "../rule.js";

/** A comment such as `// cadence-migrate-disable` reaches beyond the body that it stands in. */
const DIRECTIVE = /cadence-migrate-(?:dis|en)able(?!-)/;

/** The bodies of a module's functions, braces included, in source order. */
export function bodiesOf({ members }: Module): Block[] {
  const bodies = members.flatMap(({ node }) => (node.kind === "function" && node.body ? [node.body] : []));
  return bodies.sort((a, b) => a.start - b.start);
}

/**
 * Lints one function by itself: in its file with every other body blanked, and with analyses that see no other file.
 * The time does not grow with the project.
 */
export class LoneFunction {
  /** The file before and after the body. Blanks keep every offset. */
  private readonly head: string;
  private readonly tail: string;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly job: Job,
    private readonly program: Program,
    private readonly module: Module,
    readonly body: Block,
  ) {
    const { text } = module.source.document;
    let blanked = "";
    for (const { start, end } of bodiesOf(module)) {
      if (text[start] !== "{" || end - start < 2 || DIRECTIVE.test(text.slice(start, end))) continue;
      blanked += text.slice(blanked.length, start + 1) + " ".repeat(end - start - 2);
    }
    blanked += text.slice(blanked.length);
    this.head = blanked.slice(0, body.start);
    this.tail = blanked.slice(body.end);
  }

  /** `text` is the file with another body. Undefined if that reaches beyond its braces, as `/*` or a lone `{` does. */
  lint(text: string): readonly Finding[] | undefined {
    const { path, members } = this.module;
    const end = text.length - this.tail.length;
    const document = { path, text: this.head + text.slice(this.body.start, end) + this.tail };
    const [parsed, ...embedded] = parsedSourcesOf(document);
    if (!parsed || embedded.length > 0) return undefined;
    const program = this.program.beside({ source: parsed.source, tree: this.withAge(parsed.tree) });
    const [module] = program.modules;
    if (module?.members.length !== members.length) return undefined;
    if (!bodiesOf(module).some((it) => it.start === this.body.start && it.end === end)) return undefined;
    const { flowConfigs, settings } = this.job;
    const job = { documents: [document], targets: new Set([path]), flowConfigs, settings };
    const { findings, failures } = complete(Pass.lint(this.rules, job, program));
    // The blanks make nonsense of what is found elsewhere.
    const { start } = this.body.parent ?? this.body;
    return failures.length > 0 ? undefined : findings.get(path)?.filter((it) => start <= it.start && it.start < end);
  }

  /** The signs of the file's age may have been in the blanked bodies. */
  private withAge(tree: Tree): Tree {
    const { isLegacy } = this.module;
    return {
      ...tree,
      hasOldSyntax: tree.hasOldSyntax || isLegacy,
      hasNewSyntax: tree.hasNewSyntax || this.module.tree.hasNewSyntax || !isLegacy,
    };
  }
}

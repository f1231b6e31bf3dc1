import { parsedSourcesOf } from "../../project/sources.js";
import type { Member } from "../../semantics/model.js";
import type { Program } from "../../semantics/program.js";
import type { Span, Tree } from "../../syntax/tree.js";
import { complete } from "../../util/steps.js";
import type { Job } from "../job.js";
import { Pass } from "../pass.js";
import type { Finding } from "../results.js";
import type { Rule } from "../rule.js";
import { bodyOf, excerptOf, wordsOf } from "./excerpt.js";

interface Linted {
  readonly findings: readonly Finding[];
  readonly errorsOutside: number;
}

/** Lints one function by itself, in an excerpt of its file and with analyses that see nothing else. */
export class LoneFunction {
  private readonly declaredNames: ReadonlySet<string>;
  /** The declared names that the function has used so far. */
  private readonly used = new Set<string>();
  private original: { readonly excerpt: string; readonly linted: Linted | undefined } | undefined;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly job: Job,
    private readonly program: Program,
    readonly member: Member,
    readonly body: Span,
  ) {
    const { module } = member;
    this.declaredNames = new Set([...module.composites, ...module.members].map(({ name }) => name));
    this.noteNamesIn(module.textOf(body));
  }

  /**
   * The function's findings with its own body and with another, in the same excerpt.
   * Undefined if the new one reaches beyond its braces, as `/*` or a lone `{` does.
   */
  compareWith(body: string): { before: readonly Finding[]; after: readonly Finding[] } | undefined {
    const { start, end } = this.body;
    if (this.noteNamesIn(body) || !this.original) {
      const excerpt = excerptOf(this.member, this.used);
      this.original = { excerpt, linted: this.lint(excerpt, end) };
    }
    const { excerpt, linted: before } = this.original;
    const after = before && this.lint(excerpt.slice(0, start) + body + excerpt.slice(end), start + body.length);
    if (!before || after?.errorsOutside !== before.errorsOutside) return undefined;
    return { before: before.findings, after: after.findings };
  }

  /** True if any is new. */
  private noteNamesIn(body: string): boolean {
    const known = this.used.size;
    for (const word of wordsOf(body)) if (this.declaredNames.has(word)) this.used.add(word);
    return this.used.size > known;
  }

  /** `end` is where the function should end. */
  private lint(text: string, end: number): Linted | undefined {
    const { module, node } = this.member;
    const document = { path: module.path, text };
    const [parsed, ...embedded] = parsedSourcesOf(document);
    if (!parsed || embedded.length > 0) return undefined;
    const program = this.program.beside({ source: parsed.source, tree: this.withAge(parsed.tree) });
    const bodies = program.modules.flatMap(({ members }) => members.map(bodyOf));
    if (!bodies.some((it) => it?.start === this.body.start && it.end === end)) return undefined;

    const { flowConfigs, settings } = this.job;
    const job = { documents: [document], targets: new Set([module.path]), flowConfigs, settings };
    const { findings, failures } = complete(Pass.lint(this.rules, job, program));
    if (failures.length > 0) return undefined;
    // The blanks make nonsense of what is found elsewhere.
    const isInside = ({ start }: Span): boolean => node.start <= start && start < end;
    const errorsOutside = parsed.tree.errors.filter((it) => !isInside(it)).length;
    const own = findings.get(module.path)?.filter((it) => isInside(it) && !this.isAboutCallers(it));
    return { findings: own ?? [], errorsOutside };
  }

  /** A behaviour finding on the signature, such as that strangers can call it, is for the whole project to decide. */
  private isAboutCallers({ rule, start }: Finding): boolean {
    return start < this.body.start && this.rules.some(({ name, family }) => name === rule && family === "behaviour");
  }

  /** The signs of the file's age may have been blanked. */
  private withAge(tree: Tree): Tree {
    const { module } = this.member;
    return {
      ...tree,
      hasOldSyntax: tree.hasOldSyntax || module.isLegacy,
      hasNewSyntax: tree.hasNewSyntax || module.tree.hasNewSyntax || !module.isLegacy,
    };
  }
}

/**
 * Follows what a body must do exactly once on every path: move each resource, give each field its first value.
 * A path that aborts owes nothing.
 */
import type { Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { never } from "../../semantics/types.js";
import type * as Tree from "../../syntax/tree.js";
import { callsWithin } from "../local/within.js";

export type Status = "owed" | "met" | "metOnSomePaths";

/** What is known of each subject at one point. */
export type Ledger<Subject> = Map<Subject, Status>;

export interface Step<Subject> {
  /** The offset at which it takes effect. */
  readonly at: number;
  readonly apply: (ledger: Ledger<Subject>) => void;
}

interface Target<Subject> {
  readonly isLoop: boolean;
  readonly entry: Ledger<Subject>;
  arrived: Ledger<Subject> | undefined;
}

/** How often an expression is evaluated when its statement is. */
export function certaintyOf(node: Tree.Expression): "always" | "maybe" | "inOneBranch" | "inCondition" {
  let found: "always" | "maybe" | "inOneBranch" = "always";
  for (let inner: Tree.Node = node; inner.parent; inner = inner.parent) {
    const parent: Tree.Node = inner.parent;
    if (parent.kind === "case" && parent.value === inner) return "inOneBranch";
    if (parent.kind === "block" || parent.kind === "case") return found;
    if (parent.kind === "conditional" && parent.test !== inner) found = "inOneBranch";
    const isSkippable =
      (parent.kind === "binary" && parent.right === inner && ["&&", "||", "??"].includes(parent.operator)) ||
      (parent.kind === "call" && parent.callee !== inner && parent.callee.kind === "member" && parent.callee.optional);
    if (isSkippable && found === "always") found = "maybe";
    if (parent.kind === "function" || parent.kind === "closure") break;
  }
  return "inCondition";
}

function merge<Subject>(
  left: Ledger<Subject> | undefined,
  right: Ledger<Subject> | undefined,
): Ledger<Subject> | undefined {
  if (!left || !right) return left ?? right;
  for (const [subject, status] of left) if (right.get(subject) !== status) left.set(subject, "metOnSomePaths");
  return left;
}

class Follower<Subject> {
  private next = 0;
  private readonly targets: Target<Subject>[] = [];
  private readonly steps: readonly (Step<Subject> | { readonly at: number; readonly apply?: undefined })[];

  constructor(
    private readonly module: Module,
    routine: Routine,
    body: Tree.Block,
    steps: readonly Step<Subject>[],
    private readonly unmet: (subject: Subject) => void,
  ) {
    const aborts = callsWithin(routine.calls, body)
      .filter(({ node }) => node.start > body.start && module.typeOf(node) === never && certaintyOf(node) === "always")
      .map(({ node }) => ({ at: node.end }));
    this.steps = [...steps, ...aborts].sort((a, b) => a.at - b.at);
  }

  /** Takes the steps up to an offset. */
  private advance(ledger: Ledger<Subject> | undefined, offset: number): Ledger<Subject> | undefined {
    let current = ledger;
    for (let step = this.steps[this.next]; step && step.at <= offset; step = this.steps[++this.next]) {
      if (!step.apply) current = undefined;
      else if (current) step.apply(current);
    }
    return current;
  }

  /** Settles the subjects that go out of scope. */
  private leave(ledger: Ledger<Subject> | undefined, outer: Ledger<Subject> | undefined): Ledger<Subject> | undefined {
    for (const [subject, status] of ledger ?? []) {
      if (outer?.has(subject)) continue;
      if (status !== "met") this.unmet(subject);
      ledger?.delete(subject);
    }
    return ledger;
  }

  block(outer: Ledger<Subject> | undefined, node: Tree.Block | Tree.SwitchCase): Ledger<Subject> | undefined {
    let ledger = this.advance(outer && new Map(outer), node.start);
    for (const statement of node.statements) ledger = this.statement(ledger, statement);
    const last = node.statements.at(-1);
    // A call that did not resolve may never return.
    if (last?.kind === "expressionStatement" && this.module.typeOf(last.expression).kind === "unknown")
      return undefined;
    return this.leave(this.advance(ledger, node.end), outer);
  }

  private statement(before: Ledger<Subject> | undefined, node: Tree.Statement): Ledger<Subject> | undefined {
    switch (node.kind) {
      case "if":
        return this.branches(before, node);
      case "guard": {
        const ledger = this.advance(before, node.test.end);
        this.block(ledger, node.otherwise);
        return ledger;
      }
      case "while":
      case "for": {
        const ledger = this.advance(before, node.body.start);
        return this.within(ledger, true, () => merge(this.block(ledger, node.body), ledger));
      }
      case "switch": {
        const ledger = this.advance(before, node.subject.end);
        return this.within(ledger, false, () => {
          let after = node.cases.some(({ value }) => !value) ? undefined : ledger && new Map(ledger);
          for (const branch of node.cases) after = merge(after, this.block(ledger, branch));
          return after;
        });
      }
      case "return":
        this.leave(this.advance(before, node.end), undefined);
        return undefined;
      case "break":
      case "continue": {
        const target = this.targets.findLast(({ isLoop }) => isLoop || node.kind === "break");
        if (target) target.arrived = merge(target.arrived, this.leave(this.advance(before, node.end), target.entry));
        return undefined;
      }
      default:
        return this.advance(before, node.end);
    }
  }

  private branches(before: Ledger<Subject> | undefined, first: Tree.IfStatement): Ledger<Subject> | undefined {
    let ledger = before;
    let after: Ledger<Subject> | undefined;
    let node: Tree.IfStatement | Tree.Block | undefined = first;
    for (; node?.kind === "if"; node = node.otherwise) {
      ledger = this.advance(ledger, node.test.end);
      after = merge(after, this.block(ledger, node.then));
    }
    return merge(after, node ? this.block(ledger, node) : ledger);
  }

  /** Runs a loop or a switch, and joins the paths that jump out of it. */
  private within(
    entry: Ledger<Subject> | undefined,
    isLoop: boolean,
    run: () => Ledger<Subject> | undefined,
  ): Ledger<Subject> | undefined {
    const target: Target<Subject> = { isLoop, entry: entry ?? new Map<Subject, Status>(), arrived: undefined };
    this.targets.push(target);
    const after = run();
    this.targets.pop();
    return merge(after, target.arrived);
  }
}

/** Takes the steps along every path, and returns the subjects that some path leaves owed. */
export function unmetAfter<Subject>(
  routine: Routine,
  body: Tree.Block,
  steps: readonly Step<Subject>[],
): ReadonlySet<Subject> {
  const unmet = new Set<Subject>();
  new Follower(routine.module, routine, body, steps, (subject) => void unmet.add(subject)).block(new Map(), body);
  return unmet;
}

/** Whether control can reach the end of a block. */
export function canFinish(module: Module, routine: Routine, block: Tree.Block): boolean {
  return (
    new Follower<never>(module, routine, block, [], () => undefined).block(new Map<never, Status>(), block) !==
    undefined
  );
}

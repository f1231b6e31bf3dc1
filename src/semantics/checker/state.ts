import type * as Tree from "../../syntax/tree.js";
import type { Facts } from "../facts.js";
import type { Composite, Routine, Type, Variable } from "../model.js";
import type { Module } from "../module.js";
import { voidType } from "../types.js";

/** Where the checker stands in a module, and the variables in scope there. */
export class CheckerState {
  container: Composite | undefined = undefined;
  routine: Routine | undefined = undefined;
  returnType: Type = voidType;
  isInCondition = false;
  /** Of expressions inside one another. */
  depth = 0;

  private readonly visible = new Map<string, Variable | undefined>();
  private readonly shadowed: { name: string; variable: Variable | undefined }[] = [];

  constructor(
    readonly module: Module,
    readonly facts: Facts,
  ) {}

  lookUp(name: string): Variable | undefined {
    return this.visible.get(name);
  }

  declare(name: Tree.Name, role: Variable["role"], node: Tree.Node, type: Type): Variable {
    const variable: Variable = { kind: "variable", name, role, node, type, routine: this.routine, uses: [] };
    this.shadowed.push({ name: name.text, variable: this.visible.get(name.text) });
    this.visible.set(name.text, variable);
    if (role !== "self") this.facts.variables.push(variable);
    return variable;
  }

  enterScope(): number {
    return this.shadowed.length;
  }

  leaveScope(mark: number): void {
    while (this.shadowed.length > mark) {
      const entry = this.shadowed.pop();
      if (entry) this.visible.set(entry.name, entry.variable);
    }
  }

  problem(at: Tree.Span, message: string): void {
    this.facts.problems.push({ at, message });
  }
}

import type { Module } from "../../semantics/module.js";
import type { Span } from "../../syntax/tree.js";

/** What every check is given. A check speaks only where it is certain, and so never about an unknown type. */
export interface Check {
  readonly module: Module;
  readonly problem: (at: Span, message: string) => void;
}

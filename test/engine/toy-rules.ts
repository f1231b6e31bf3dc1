/** Rules that work on spellings, so that a test controls every edit. */
import type { Edit, Fix } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import type { Span } from "../../src/syntax/tree.js";

export function toyRule(name: string, check: CadenceRule["check"]): CadenceRule {
  return {
    name,
    check,
    family: "language",
    severity: "error",
    fixes: "mixed",
    summary: "",
    explanation: "",
    bad: "",
    good: "",
  };
}

export function spansOf(module: Module, text: string): Span[] {
  const { text: source } = module.source;
  const spans = [];
  for (let start = source.indexOf(text); start >= 0; start = source.indexOf(text, start + text.length))
    spans.push({ start, end: start + text.length });
  return spans;
}

type Propose = (module: Module, at: Span, context: RuleContext) => Edit[];

/** Reports each occurrence of a text. */
export function fixing(name: string, text: string, propose: Propose, rest: Partial<Fix> = {}): CadenceRule {
  return toyRule(name, (context) => {
    for (const at of spansOf(context.module, text))
      context.report({
        at,
        message: "Found.",
        fix: { title: name, edits: propose(context.module, at, context), ...rest },
      });
  });
}

export const script = (...lines: string[]) =>
  `access(all) fun main() {\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;

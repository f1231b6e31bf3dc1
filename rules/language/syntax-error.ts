import type { CadenceRule } from "../../src/engine/rule.js";

const syntaxError: CadenceRule = {
  name: "syntax-error",
  family: "language",
  severity: "error",
  fixes: "none",
  summary: "Text that is Cadence of no age.",
  explanation: `The parser reads every version of Cadence from 2020 to 1.10, and the placeholders of common templates. It goes on
after an error, so the rest of the file is still checked, but no fix touches the text around the error.

A Markdown fence may hold a fragment, so one that does not parse is no error.`,
  bad: `access(all) fun main(): Int {
    return (1 + 2
}`,
  good: `access(all) fun main(): Int {
    return (1 + 2)
}`,
  check({ module, report }): void {
    if (module.source.origin === "documentation") return;
    for (const error of module.tree.errors) report({ at: error, message: error.message });
  },
};

export default syntaxError;

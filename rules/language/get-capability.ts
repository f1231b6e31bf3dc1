import type { CadenceRule } from "../../src/engine/rule.js";
import { fixOf } from "../support/links/link-fixes.js";

const getCapability: CadenceRule = {
  name: "get-capability",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`getCapability`, which became `capabilities.get`.",
  explanation: `It becomes \`capabilities.get<T>\`, or \`capabilities.borrow<T>\` where a \`borrow\` follows. Without a type it becomes
\`capabilities.get<&AnyResource>(path) as Capability\` (\`&AnyStruct\` where a struct is linked), which can still be borrowed
as the concrete type.

A \`CapabilityPath\` may be private too, so the fix first looks for a controller as \`private-paths\` describes. It is unsafe
where the type of the path does not resolve.

A public link that showed no \`Provider\` refused whoever asked for one. Such a test stays false: the fix makes it ask for
\`Withdraw\`, which no public capability has.`,
  bad: `access(all) fun main(): Bool {
    return getAccount(0x01).getCapability<&Int>(/public/one).check()
}`,
  good: `access(all) fun main(): Bool {
    return getAccount(0x01).capabilities.get<&Int>(/public/one).check()
}`,
  check(context): void {
    const { module, analysis, report } = context;
    for (const use of analysis.links.usesIn(module)) {
      if (use.kind !== "getCapability" || use.path.domain === "private" || use.call.callee.kind !== "member") continue;
      const message = "`getCapability` was removed in 1.0: write `capabilities.get<T>` or `capabilities.borrow<T>`.";
      report({ at: use.call.callee.name, message, fix: fixOf(context, use) });
    }
  },
};

export default getCapability;

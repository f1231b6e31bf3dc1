import type { CadenceRule } from "../../src/engine/rule.js";
import { publicReadFix } from "../support/links/link-reading.js";

const getCapability: CadenceRule = {
  name: "get-capability",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`getCapability`, which became `capabilities.get`.",
  explanation: `It becomes \`capabilities.get<T>\`, or \`capabilities.borrow<T>\` where a \`borrow\` follows. Without a type it becomes
\`capabilities.get<&AnyResource>(path) as Capability\` (\`&AnyStruct\` where a struct is linked), which can still be borrowed
as the concrete type.

The fix is unsafe where the path could also be a private one.`,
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
      report({ at: use.call.callee.name, message, fix: publicReadFix(context, use) });
    }
  },
};

export default getCapability;

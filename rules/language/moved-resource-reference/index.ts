import { staleReferencesIn } from "../../../src/analysis/local/moved-references.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import { borrowAgain, readEarlier } from "./stale-references.js";

export default {
  name: "moved-resource-reference",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A reference is used after its resource has moved",
  explanation: `A reference used to follow its resource wherever it went. Since Cadence 1.0, a move ends every reference to the resource
and to what it holds. The checker only sees this for \`&variable\`; a reference that came from a call or points into a
container compiles, and aborts when it is used. In code that is not known to be old, those are warnings, and their
fixes are unsafe.

Where only fields are read that cannot change in between, the fix reads them before the move. Where the resource moved to
a variable, a field, a container or storage, it borrows again from there. An NFT that was deposited is borrowed back from
the recipient, which is unsafe because the recipient may pass it on. Otherwise there is no fix.`,
  bad: `access(all) resource Parcel {}

access(all) fun discard(_ parcel: @Parcel): UInt64 {
    let seen = &parcel as &Parcel
    let kept <- [<-parcel]
    let id = seen.uuid
    destroy kept
    return id
}
`,
  good: `access(all) resource Parcel {}

access(all) fun discard(_ parcel: @Parcel): UInt64 {
    let id = parcel.uuid
    destroy parcel
    return id
}
`,
  check(context) {
    const { module, report } = context;
    for (const stale of staleReferencesIn(module)) {
      const { variable, moves, uses, isRejected } = stale;
      const fix = readEarlier(context, stale) ?? borrowAgain(context, stale);
      const runsToday = !isRejected && !module.isLegacy;
      const unsafe = fix?.unsafe ?? (runsToday ? "The code compiles and aborts here. Now it goes on." : undefined);
      const effect = isRejected ? "does not compile" : "aborts";
      report({
        at: uses[0] ?? variable.name,
        message: `Since Cadence 1.0 a reference ends when its resource moves, so this use of \`${variable.name.text}\` ${effect}: read what you need before the move, or borrow again after it.`,
        related: moves.map((at) => ({ module, at, message: "The resource moves here." })),
        isWarning: runsToday,
        fix: fix && { ...fix, unsafe },
      });
    }
  },
} satisfies CadenceRule;

import { nameOf } from "../../../src/analysis/moves/holders.js";
import { staleReferencesIn } from "../../../src/analysis/moves/stale-references.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import { readEarlier } from "./earlier-reads.js";
import { borrowAgain } from "./later-borrows.js";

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

References are followed through variables, a transaction's fields, containers, closures and bound functions. A move is also
whatever takes a resource from where it lies: \`remove\`, \`load\`, a swap, or a call that does one of these, such as \`withdraw\`.
Where only the types say that it may be the same resource, old code gets a warning.

Where only fields are read that cannot change in between, the fix reads them before the move. Where the resource moved to
a variable, a field, a container or storage, it borrows again from there; where the reference may point elsewhere,
only if the \`uuid\` is the same. An NFT that was deposited is borrowed back from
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
  dependsOnAge: true,
  check(context) {
    const { module, analysis, report } = context;
    for (const stale of staleReferencesIn(analysis, module)) {
      const { holder, moves, uses, isRejected } = stale;
      const isSure = isRejected || moves.some((it) => it.isSure);
      if (!isSure && !module.isLegacy) continue;
      const fix = readEarlier(context, stale) ?? borrowAgain(context, stale);
      const runsToday = !isRejected && !module.isLegacy;
      const unsafe = fix?.unsafe ?? (runsToday ? "The code compiles and aborts here. Now it goes on." : undefined);
      const effect = isRejected ? "does not compile" : isSure ? "aborts" : "aborts if that is the one that was moved";
      const message = isSure ? "The resource moves here." : "This moves a resource, which may be that one.";
      report({
        at: uses[0] ?? holder.node,
        message: `Since Cadence 1.0 a reference ends when its resource moves, so this use of \`${nameOf(holder)}\` ${effect}: read what you need before the move, or borrow again after it.`,
        related: [...new Set(moves.map(({ node }) => node))].map((at) => ({ module, at, message })),
        isWarning: runsToday || !isSure,
        dependsOnAge: !isSure,
        fix: fix && { ...fix, unsafe, age: isSure ? undefined : "depends" },
      });
    }
  },
} satisfies CadenceRule;

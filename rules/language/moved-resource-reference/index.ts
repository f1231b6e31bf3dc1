import { nameOf } from "../../../src/analysis/moves/holders.js";
import { staleReferencesIn, type StaleReference } from "../../../src/analysis/moves/stale-references.js";
import type { CadenceRule, Report, RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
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
    const { module, analysis } = context;
    for (const stale of staleReferencesIn(analysis, module)) {
      if (stale.isRejected || stale.moves.some(({ isSure }) => isSure)) reportSure(context, stale);
      else if (module.isLegacy) reportPossible(context, stale);
    }
  },
} satisfies CadenceRule;

function reportSure(context: RuleContext, stale: StaleReference): void {
  const { module, report } = context;
  const fix = readEarlier(context, stale) ?? borrowAgain(context, stale);
  const runsToday = !stale.isRejected && !module.isLegacy;
  const unsafe = fix?.unsafe ?? (runsToday ? "The code compiles and aborts here. Now it goes on." : undefined);
  report({
    ...describe(module, stale, stale.isRejected ? "does not compile" : "aborts", "The resource moves here."),
    isWarning: runsToday,
    fix: fix && { ...fix, unsafe },
  });
}

function reportPossible(context: RuleContext, stale: StaleReference): void {
  const { module, report } = context;
  const fix = readEarlier(context, stale) ?? borrowAgain(context, stale);
  report({
    ...describe(
      module,
      stale,
      "aborts if that is the one that was moved",
      "This moves a resource, which may be that one.",
    ),
    isWarning: true,
    dependsOnAge: true,
    fix: fix && { ...fix, age: "depends" },
  });
}

function describe(module: Module, { holder, moves, uses }: StaleReference, effect: string, atMove: string): Report {
  return {
    at: uses[0] ?? holder.node,
    message: `Since Cadence 1.0 a reference ends when its resource moves, so this use of \`${nameOf(holder)}\` ${effect}: read what you need before the move, or borrow again after it.`,
    related: [...new Set(moves.map(({ node }) => node))].map((at) => ({ module, at, message: atMove })),
  };
}

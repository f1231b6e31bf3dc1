import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { allMembersOf } from "../../../src/analysis/changes/members.js";
import { updateOf } from "../../../src/analysis/changes/updates.js";
import { isOutward } from "../../../src/analysis/exposure/restrictions.js";
import type { ComparisonRule, Evidence } from "../../../src/engine/rule.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import { findMember, hasImplementation, qualifiedNameOf } from "../../../src/semantics/members.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import type { Span } from "../../../src/syntax/tree.js";
import { breakIn } from "./signatures.js";

interface Break {
  readonly at: Span;
  readonly message: string;
  readonly was: Evidence;
}

const CONSEQUENCE = "Flow accepts the update, and the code that uses it stops compiling.";

export default {
  name: "callers-broken",
  family: "comparison",
  severity: "warning",
  fixes: "none",
  summary: "An update that Flow accepts breaks the code or the clients that use the contract.",
  explanation: `Flow checks that an update fits the stored values, and not that it fits the contracts, transactions and scripts that
import it. Those fail from the next block on, and a deployed contract that no longer compiles takes its own importers
with it.

The rule compares two 1.x versions whose update is accepted. It reports:

- a public or entitled member, a type or an entitlement that is gone;
- a member that needs more to be used, or is no longer \`view\`;
- a function or a struct's initializer with other labels, or whose parameters take less or whose result promises less;
- an interface that asks more of its implementers, or no longer inherits another;
- an event whose fields changed in any way.

Keep the old member beside the new one until its users have moved. If closing it is the point, suppress the warning.`,
  before: `access(all) contract Prices {
    access(all) view fun price(): UFix64 {
        return 1.0
    }
}
`,
  bad: `access(all) contract Prices {
    access(all) view fun price(of item: String): UFix64 {
        return 1.0
    }
}
`,
  good: `access(all) contract Prices {
    access(all) view fun price(): UFix64 {
        return self.priceOf("bread")
    }

    access(all) view fun priceOf(_ item: String): UFix64 {
        return 1.0
    }
}
`,
  compare({ comparison, report }): void {
    for (const pair of comparison.pairs) {
      const { module } = pair.after;
      if (pair.before.module.isLegacy || module.isLegacy || updateOf(comparison, pair).verdict !== "accepted") continue;
      for (const { at, message, was } of breaksIn(pair)) report({ module, at, message, related: [was] });
    }
  },
} satisfies ComparisonRule;

function* breaksIn(types: Pair<Composite>): Iterable<Break> {
  const { before, after } = types;
  for (const member of allMembersOf(before).filter(isOutward)) yield* memberBreaks(types, member);
  if (after.compositeKind === "struct" && !after.isInterface) yield* initializerBreaks(types);
  if (after.isInterface) yield* interfaceBreaks(types);
  for (const [name, was] of before.nested) {
    const is = after.nested.get(name);
    if (was.kind === "composite" && is?.kind === "composite") yield* breaksIn({ before: was, after: is });
    else if (!is) {
      const subject = `The ${was.kind === "composite" ? was.compositeKind : was.kind} \`${after.qualifiedName}.${name}\``;
      const evidence = was.kind === "composite" ? declared(was) : declared(before);
      yield { at: nameOf(after), message: `${subject} is gone. ${CONSEQUENCE}`, was: evidence };
    }
  }
}

function* memberBreaks({ before, after }: Pair<Composite>, was: Member): Iterable<Break> {
  const is = findMember(after, was.name);
  // What it inherits in both versions is reported on the interface.
  if (was.owner !== before && is?.owner !== after) return;
  if (!is && ancestryOf(after).isIncomplete) return;
  const change = is ? breakIn({ before: was, after: is }) : "is gone";
  if (!change) return;
  const consequence = was.node.kind === "event" ? "Clients that listen for it must be changed." : CONSEQUENCE;
  yield {
    at: is?.owner === after ? is.node.name : nameOf(after),
    message: `\`${after.qualifiedName}.${was.name}\` ${change}. ${consequence}`,
    was: { module: was.module, at: was.node.name, message: "As it was." },
  };
}

/** Anyone can make a struct. */
function* initializerBreaks({ before, after }: Pair<Composite>): Iterable<Break> {
  const [was, is] = [before.initializer, after.initializer];
  const takesArguments = (it: Member | undefined): boolean =>
    it?.node.kind === "function" && it.node.parameters.items.length > 0;
  const byDefault = takesArguments(was ?? is) ? "takes other arguments" : undefined;
  const change = was && is ? breakIn({ before: was, after: is }) : byDefault;
  if (!change) return;
  const message = `The initializer of \`${after.qualifiedName}\` ${change}. ${CONSEQUENCE}`;
  yield { at: is?.node.name ?? nameOf(after), message, was: declared(before) };
}

function* interfaceBreaks({ before, after }: Pair<Composite>): Iterable<Break> {
  const was = declared(before);
  const { interfaces, isIncomplete } = ancestryOf(after);
  for (const { qualifiedName } of isIncomplete ? [] : ancestryOf(before).interfaces) {
    if (interfaces.some((it) => it.qualifiedName === qualifiedName)) continue;
    const message = `\`${after.qualifiedName}\` no longer inherits \`${qualifiedName}\`. ${CONSEQUENCE}`;
    yield { at: nameOf(after), message, was };
  }
  for (const member of allMembersOf(after)) {
    const old = findMember(before, member.name);
    const isRequired = ["function", "field"].includes(member.node.kind) && !hasImplementation(member);
    const isOwnChange = member.owner === after || !ancestryOf(before).interfaces.some(isNamed(member.owner));
    if (!isRequired || !isOwnChange || (old && !hasImplementation(old))) continue;
    yield {
      at: member.owner === after ? member.node.name : nameOf(after),
      message: `\`${qualifiedNameOf(member)}\` is newly required of all that implement \`${after.name}\`. Flow accepts the update, and their contracts stop compiling. A function can have a default body instead.`,
      was,
    };
  }
}

function isNamed(wanted: Composite | undefined): (composite: Composite) => boolean {
  return ({ qualifiedName }) => qualifiedName === wanted?.qualifiedName;
}

function nameOf({ node }: Composite): Span {
  return node.kind === "composite" ? node.name : node;
}

function declared(composite: Composite): Evidence {
  return { module: composite.module, at: nameOf(composite), message: "As it was." };
}

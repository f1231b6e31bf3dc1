/** An initializer gives every field a value before anything reads it. */
import { routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { isResource } from "../../semantics/types.js";
import { isSelf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import type { Check } from "./check.js";
import { certaintyOf, unmetAfter, type Step } from "./obligations.js";

export function checkInitialization(check: Check, composite: Composite): void {
  const { problem } = check;
  if (composite.isInterface) return;
  const fields = [...composite.members.values()].filter(({ node }) => node.kind === "field");
  if (fields.length === 0) return;
  const keyword = composite.compositeKind === "transaction" ? "prepare" : "init";
  const routine = composite.initializer && routineOfMember(composite.initializer);
  const body = routine?.node.kind === "function" ? routine.node.body : undefined;
  let unset: Iterable<Member> = fields;
  if (routine && body) {
    const steps: Step<Member>[] = [{ at: 0, apply: (ledger) => fields.forEach((field) => ledger.set(field, "owed")) }];
    walk(body, (node) => {
      const step = node.kind === "identifier" && isSelf(node) ? stepOf(check, composite, node) : undefined;
      if (step) steps.push(step);
      return node.kind !== "closure" && node.kind !== "function";
    });
    unset = unmetAfter(routine, body, steps);
  }
  for (const { name, node } of unset)
    problem(node.name, `\`${name}\` must be given a value on every path of \`${keyword}\`.`);
}

function stepOf({ module, problem }: Check, composite: Composite, self: Tree.Identifier): Step<Member> | undefined {
  const node = self.parent?.kind === "member" ? self.parent : self;
  const member = node.kind === "member" ? module.memberAt(node) : undefined;
  if (node.kind === "member" && (!member || member.known)) return undefined;
  if (member?.node.kind !== "field") {
    return {
      at: node.start,
      apply(ledger) {
        if ([...ledger.values()].some((status) => status !== "met"))
          problem(node, "`self` cannot be used before all its fields have values.");
      },
    };
  }
  if (member.owner !== composite) return undefined;
  const { parent } = node;
  if (parent?.kind !== "assignment" || parent.target !== node) {
    return {
      at: node.start,
      apply(ledger) {
        if (ledger.get(member) !== "met" && certaintyOf(node) !== "inCondition")
          problem(node, `\`${member.name}\` is read before it has a value.`);
      },
    };
  }
  const isSetOnce = member.node.keyword?.text === "let" || isResource(typeOfMember(member));
  return {
    // The checker counts the field as set while it looks at the value.
    at: node.end,
    apply(ledger) {
      if (isSetOnce && ledger.get(member) === "met")
        problem(node, `\`${member.name}\` has been given its value already.`);
      ledger.set(member, "met");
    },
  };
}

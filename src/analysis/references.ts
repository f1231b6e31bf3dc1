/** The few members and uses of a module that involve references. An editor asks for them at every keystroke. */
import { routineOfMember, typeOfMember } from "../semantics/members.js";
import type { Member, MemberUse } from "../semantics/model.js";
import type { Module } from "../semantics/module.js";
import { referencesIn, unwrapped } from "../semantics/types.js";

/** For what depends only on a module and its imports, and so holds until the module is checked again. */
export function perModule<Value>(find: (module: Module) => Value): (module: Module) => Value {
  const byFacts = new WeakMap<object, Value>();
  return (module) => {
    let value = byFacts.get(module.facts);
    if (value === undefined) byFacts.set(module.facts, (value = find(module)));
    return value;
  };
}

/** Those with a reference in their type, result or parameters, or in those of a callback. */
export const membersWithReferences = perModule(({ members }): readonly Member[] =>
  members.filter((member) => {
    const type = typeOfMember(member);
    const parameters = [
      ...(type.kind === "function" ? type.parameters : []),
      ...(routineOfMember(member)?.parameters ?? []),
    ];
    const types = [type, ...parameters.map((it) => it.type)];
    const given = types
      .map(unwrapped)
      .flatMap((it) => (it.kind === "function" ? it.parameters.map((parameter) => parameter.type) : []));
    return [...types, ...given].some((it) => referencesIn(it).length > 0);
  }),
);

export const usesThroughReferences = perModule(({ facts }): readonly MemberUse[] =>
  facts.uses.filter(({ receiver }) => receiver.kind === "reference"),
);

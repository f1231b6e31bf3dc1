/** The few members and uses of a module that involve references. An editor asks for them at every keystroke. */
import { routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Member, MemberUse } from "../../semantics/model.js";
import { referencesIn, unwrapped } from "../../semantics/types.js";
import { perModule } from "../memo.js";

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

/** Which resources can lie at a storage path. Nobody can link one that never leaves the field that holds it. */
import { ancestryOf } from "../../semantics/conformances.js";
import { typeOfMember } from "../../semantics/members.js";
import type { Composite, Member, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource, partsOf } from "../../semantics/types.js";
import { perModule } from "../memo.js";
import { isOutward } from "./restrictions.js";
import type { Targets } from "./targets.js";
import { isSettable } from "./views.js";

/** What is inside any optionals and containers; for a function, what it takes and gives. */
function resourcesIn(type: Type): Type[] {
  if (type.kind === "function") return [type.result, ...type.parameters.map((it) => it.type)].flatMap(resourcesIn);
  if (!isResource(type)) return [];
  return partsOf(type).length > 0 ? partsOf(type).flatMap(resourcesIn) : [type];
}

/** `pub fun createStall(): @Stall`, and what is passed to a callback or to an interface that others may implement. */
function givenAwayBy(member: Member): Type[] {
  const type = typeOfMember(member);
  if (member.owner?.isInterface && member.node.kind === "function") return resourcesIn(type);
  if (type.kind !== "function") return isSettable(member) ? resourcesIn(type) : [];
  const callbacks = type.parameters.map((it) => it.type).filter((it) => !isResource(it));
  return isOutward(member) ? [type.result, ...callbacks].flatMap(resourcesIn) : [];
}

const givenAwayIn = perModule((module): readonly Type[] => {
  const { members, facts } = module;
  const passed = [...facts.callsOf("Account.Storage.save"), ...facts.calls.filter(({ signature }) => !signature)];
  const given = passed.flatMap(({ node }) => node.arguments).flatMap(({ value }) => resourcesIn(module.typeOf(value)));
  return [...new Set([...members.flatMap(givenAwayBy), ...given])];
});

const heldIn = perModule(
  ({ members }) => new Set(members.flatMap((it) => (it.node.kind === "field" ? resourcesIn(typeOfMember(it)) : []))),
);

export function storableTest(modules: readonly Module[], targets: Targets): (composite: Composite) => boolean {
  const storable = new Set(
    modules.flatMap((module) =>
      givenAwayIn(module).flatMap((target) => targets.of({ target }, [module]).map(({ composite }) => composite)),
    ),
  );
  // The standards hand on their tokens, and an interface that cannot be found may do the same.
  const isHandedOn = (composite: Composite): boolean => {
    const { interfaces, isIncomplete } = ancestryOf(composite);
    return isIncomplete || interfaces.some(({ known }) => known !== undefined && known !== "ViewResolver.Resolver");
  };
  return (composite) => storable.has(composite) || isHandedOn(composite) || !heldIn(composite.module).has(composite);
}

/** A hidden member that the standards keep public cannot be guarded. Which of those deserve a warning? */
import { resultTypeOf, routineOfMember } from "../../semantics/members.js";
import type { Member, MemberUse, Type } from "../../semantics/model.js";
import { anyStruct, partsOf, unwrapped } from "../../semantics/types.js";
import { coreOf } from "../../syntax/queries.js";
import { searchByKey } from "../../util/search.js";
import type { Effects } from "../effects/effects.js";
import type { Harmlessness } from "./harmlessness.js";
import type { Unguardable } from "./member-guards.js";

interface Inputs {
  readonly effects: Effects;
  readonly harmlessness: Harmlessness;
}

const usesInRoutine = searchByKey(({ routine }: MemberUse) => routine);

/** Every token has `resolveView` and `ownedNFTs` in the open now, and most give no more than the standards intend. */
export function givesMoreThanStandard({ member, evidence }: Unguardable, inputs: Inputs): boolean {
  if (!evidence.some(({ source }) => source === "link" || source === "standard")) return false;
  if (member.name === "ownedNFTs") return lendsOnCondition(member);
  return inputs.effects.ofMember(member) || mayHideAPower(member, inputs.harmlessness);
}

/** `borrowNFT` asks for more than that the NFT is there, and `ownedNFTs[id]` asks for nothing. */
function lendsOnCondition(ownedNFTs: Member): boolean {
  const lender = ownedNFTs.owner?.members.get("borrowNFT");
  const routine = lender && routineOfMember(lender);
  const uses = routine ? usesInRoutine(routine.module.facts.uses, routine) : [];
  return uses.some(({ member }) => member !== ownedNFTs && !member.known && member.name !== "id");
}

/** An `AnyStruct` result that may be a `Capability<&Admin>`, and not only the standards' views and plain data. */
function mayHideAPower(root: Member, harmlessness: Harmlessness): boolean {
  const members = new Set(unwrapped(resultTypeOf(root)) === anyStruct ? [root] : []);
  for (const member of members) {
    const routine = routineOfMember(member);
    if (!routine) return true;
    for (const { value } of routine.returns) {
      if (!value) continue;
      const core = coreOf(value);
      const type = routine.module.typeOf(core);
      const callee = core.kind === "call" ? routine.module.referentOf(core.callee) : undefined;
      const isRelayed = callee?.kind === "member" && unwrapped(type) === anyStruct;
      if (isRelayed && !callee.known && !callee.owner?.isInterface) members.add(callee);
      else if (!isRelayed && !isDataOrStandardView(type, harmlessness)) return true;
    }
  }
  return false;
}

function isDataOrStandardView(type: Type, harmlessness: Harmlessness): boolean {
  if (type.kind === "optional" || type.kind === "array" || type.kind === "dictionary")
    return partsOf(type).every((part) => isDataOrStandardView(part, harmlessness));
  return (type.kind === "composite" && type.known !== undefined) || harmlessness.isPlain(type);
}

import { ancestryOf } from "../../semantics/conformances.js";
import type { Composite, Member } from "../../semantics/model.js";

/** A type's members of any access, with those that it inherits. */
export function allMembersOf(composite: Composite): Member[] {
  const byName = new Map<string, Member>();
  for (const { members } of [composite, ...ancestryOf(composite).interfaces])
    for (const member of members.values()) if (!byName.has(member.name)) byName.set(member.name, member);
  return [...byName.values()];
}

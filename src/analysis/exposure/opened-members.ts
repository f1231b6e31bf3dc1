/** A contract that was migrated with its links out of sight may have opened what they hid. */
import type { Member } from "../../semantics/model.js";
import { compositesOf } from "../../semantics/types.js";
import type { Analysis } from "../analysis.js";
import { hidingOf, onlyUsesWhatIsOpen } from "./hidden-members.js";
import type { PathUse } from "../links/links.js";
import { restrictionOf } from "./powers.js";

/** The members that an old public link hides, and that their 1.x contract leaves `access(all)`. */
export function openedBehind(analysis: Analysis, { kind, path, module, call, references }: PathUse): Member[] {
  const { hierarchy, powers, reach } = analysis;
  if (kind !== "link" || path.domain !== "public") return [];
  const candidates = references
    .filter((reference) => restrictionOf(reference))
    .flatMap(({ target }) => compositesOf(target).filter(({ known }) => !known))
    .flatMap((it) => (it.isInterface ? hierarchy.conformersOf(it) : [it]));
  const opened = [...new Set(candidates)].flatMap((composite) => {
    const exposure = composite.module.isLegacy ? undefined : reach.exposureOf(composite);
    const isLinked = exposure?.views.some(({ source, interfaces }) => source === "link" && interfaces);
    const hiding = exposure && isLinked ? hidingOf(composite, exposure) : undefined;
    return (hiding?.members ?? []).filter(
      (member) =>
        member.node.access?.level === "all" &&
        !hierarchy.familyOf(member).some(({ known }) => known) &&
        powers.ofMember(member) &&
        !(hiding && onlyUsesWhatIsOpen(analysis, member, hiding)) &&
        !analysis.isDeclaredOpen(member.module, member.node.start),
    );
  });
  return opened.length > 0 && analysis.isDeclaredOpen(module, call.start) ? [] : opened;
}

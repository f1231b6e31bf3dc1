/** A contract that was migrated with its links out of sight may have opened what they hid. */
import type { Member } from "../../semantics/model.js";
import { compositesOf } from "../../semantics/types.js";
import type { PathUse } from "../links/links.js";
import type { Guards } from "./guards.js";
import type { Hiding } from "./hiding.js";
import { outwardMembersOf, restrictionOf } from "./restrictions.js";
import { verdictOn, type VerdictInputs } from "./verdicts.js";

type Project = VerdictInputs & { readonly guards: Guards };

/** The members that an old public link hides, and that their 1.x contract leaves `access(all)`. */
export function openedBehind(project: Project, { kind, path, module, call, references }: PathUse): Member[] {
  const { hierarchy, guards, statements } = project;
  if (kind !== "link" || path.domain !== "public") return [];
  const candidates = references
    .filter((reference) => restrictionOf(reference))
    .flatMap(({ target }) => compositesOf(target).filter(({ known }) => !known))
    .flatMap((it) => (it.isInterface ? hierarchy.conformersOf(it) : [it]));
  const opened = [...new Set(candidates)].flatMap((composite) => {
    const hiding = guards.isOld(composite.module) ? undefined : guards.hidingOf(composite);
    const isLinked = hiding?.evidence.some(({ source }) => source === "link");
    return hiding && isLinked ? outwardMembersOf(composite).filter((it) => isOpened(it, hiding, project)) : [];
  });
  return opened.length > 0 && statements.isDeclaredOpen(module, call.start) ? [] : opened;
}

function isOpened(member: Member, hiding: Hiding, project: Project): boolean {
  return (
    member.node.access?.level === "all" &&
    !project.hierarchy.familyOf(member).some(({ known }) => known) &&
    verdictOn(member, hiding, project, true).kind === "closed"
  );
}

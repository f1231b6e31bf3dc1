/** Keeps who could use each member before the fixes, and holds the plan against what the fixed text really says. */
import { accessTablesOf, type AccessRow } from "../analysis/exposure/access-table.js";
import { LineMap } from "../project/line-map.js";
import { qualifiedNameOf, visibilityOf, writtenGuardOf } from "../semantics/members.js";
import type { Member } from "../semantics/model.js";
import type { Pass } from "./pass.js";
import type { AccessRecord, MemberAccess } from "./results.js";

/** A member's name in every pass. */
function keyOf(member: Member): string {
  return `${member.module.path}\0${qualifiedNameOf(member)}`;
}

export class AccessRecords {
  private readonly planned: (Omit<AccessRecord, "members"> & { members: [key: string, MemberAccess][] })[] = [];

  /** `first` is the pass that still has the restricted types. */
  constructor({ analysis }: Pass, targets: ReadonlySet<string>) {
    for (const module of analysis.modules) {
      const { path, isLegacy, source } = module;
      if (!isLegacy || !targets.has(path) || source.origin === "documentation") continue;
      const tables = accessTablesOf(analysis, module).filter(({ rows }) => rows.length > 0);
      const lines = new LineMap(tables.length > 0 ? source.document.text : "");
      for (const { composite, isGuess, rows } of tables) {
        const { line, column } = lines.positionAt(source.offset + composite.node.start);
        const members = rows.map(({ member, ...access }: AccessRow): [string, MemberAccess] => {
          const isAttached = member.owner !== composite && member.owner?.compositeKind === "attachment";
          return [keyOf(member), { name: isAttached ? qualifiedNameOf(member) : member.name, ...access }];
        });
        this.planned.push({ path, line, column, name: composite.qualifiedName, isGuess, members });
      }
    }
  }

  /** The tables of the files that were changed. */
  finish({ analysis }: Pass, outputs: ReadonlyMap<string, string>): AccessRecord[] {
    const planned = this.planned.filter(({ path }) => outputs.has(path));
    if (planned.length === 0) return [];
    const now = new Map(analysis.modules.flatMap(({ members }) => members.map((it) => [keyOf(it), it] as const)));
    return planned.map((table) => ({
      ...table,
      members: table.members.map(([key, access]) => asWritten(access, now.get(key))),
    }));
  }
}

/** A member that is not found belongs to a standard, or was renamed; the plan is then all there is to go by. */
function asWritten(planned: MemberAccess, member: Member | undefined): MemberAccess {
  if (!member) return planned;
  const level = member.node.access?.level;
  if ((level === "pub" || level === "pub(set)") && planned.after !== "anyone") return { ...planned, isPending: true };
  const entitlements = writtenGuardOf(member)?.entitlements.map(({ name }) => name) ?? [];
  const visibility = visibilityOf(member.node);
  const after = visibility === "all" ? "anyone" : visibility === "entitled" ? "entitled" : "inside";
  if (after !== "anyone" || planned.after === "anyone") return { ...planned, after, entitlements };
  return {
    ...planned,
    after,
    entitlements,
    reason: `It was to be closed, and is not: close it by hand. ${planned.reason}`,
  };
}

/** Keeps what a reviewer needs to know about a fixing run, because the fixes erase the evidence for it. */
import type { GuardedMember } from "../analysis/exposure/plans.js";
import { LineMap } from "../project/line-map.js";
import { qualifiedNameOf } from "../semantics/members.js";
import type { Entitlement } from "../semantics/model.js";
import type { Module } from "../semantics/module.js";
import { lineEndAt, lineStartAt } from "../syntax/layout.js";
import { touching } from "../syntax/spans.js";
import type { Span } from "../syntax/tree.js";
import { append } from "../util/maps.js";
import { searchByKey } from "../util/search.js";
import type { Fix } from "./fix.js";
import type { Pass } from "./pass.js";
import type { Selection } from "./plan.js";
import type { AppliedFix, EntitlementRecord, FixOutcome, Location, Notice, TextEdit } from "./results.js";
import { applyEdits } from "./render.js";

/** How much of a line a reviewer is shown on either side of a place. */
const CONTEXT = 500;
const guardedBy = searchByKey(({ entitlement }: GuardedMember) => entitlement);

type Recorded = Pick<FixOutcome, "applied" | "notices" | "entitlements" | "writeOrder">;

export class Records {
  private readonly applied: AppliedFix[] = [];
  private readonly notices: Notice[] = [];
  private readonly entitlements: Omit<EntitlementRecord, "holders">[] = [];
  private hasPass = false;

  add(pass: Pass, selection: Selection): void {
    const locator = new Locator();
    const isFirst = !this.hasPass;
    this.hasPass = true;
    const shown = new Set<Fix>();
    for (const { rule, module, report } of pass.raw) {
      const { fix, message, losesCheck, emptyFunction } = report;
      if (fix && selection.applied.has(fix)) {
        const { path, line, column } = locator.inModule(module, report.at.start);
        const isShown = fix.unsafe !== undefined && shown.size < shown.add(fix).size;
        const whole = report.shown ? [{ module, start: report.shown.start, end: report.shown.end }] : [];
        const changes = isShown ? changesOf([...fix.edits, ...whole], selection, locator) : noChanges;
        const { unsafe } = fix;
        this.applied.push({ path, line, column, rule: rule.name, message, unsafe, changes, losesCheck, emptyFunction });
      } else if (isFirst && !fix && (rule.family === "behaviour" || report.dependsOnAge)) {
        this.notices.push({ ...locator.inModule(module, report.at.start), rule: rule.name, message });
      }
    }
    for (const { fix, path, start, rule, message } of pass.nonRuleFindings) {
      const text = pass.textOf(path);
      if (fix && !fix.blocked)
        this.applied.push({ ...locator.at(path, text, start), rule, message, unsafe: undefined, changes: noChanges });
    }
    this.addEntitlements(pass, selection, locator);
  }

  finish(last: Pass, outputs: ReadonlyMap<string, string>): Recorded {
    const left = new Set(last.raw.map(({ rule, module, report }) => `${module.path}\0${rule.name}\0${report.message}`));
    return {
      applied: this.applied,
      notices: this.notices.filter(({ path, rule, message }) => !left.has(`${path}\0${rule}\0${message}`)),
      entitlements: withHolders(this.entitlements, last),
      writeOrder: [...new Set([...last.program.modules.map(({ path }) => path), ...outputs.keys()])].filter((path) =>
        outputs.has(path),
      ),
    };
  }

  private addEntitlements({ analysis }: Pass, { applied }: Selection, locator: Locator): void {
    const provided = new Set([...applied].map((fix) => fix.provides));
    for (const plan of analysis.guards.plans.values()) {
      if (!provided.has(plan)) continue;
      const guarded = [...plan.members, ...plan.proofs, ...plan.standIns];
      for (const entitlement of plan.entitlements) {
        this.entitlements.push({
          ...locator.inModule(plan.module, entitlement.container?.node.start ?? 0),
          name: nameOf(entitlement),
          guards: guardedBy(guarded, entitlement).map(({ member, why }) => ({
            ...locator.inModule(member.module, member.node.name.start),
            member: qualifiedNameOf(member),
            why,
          })),
        });
      }
    }
  }
}

const noChanges: AppliedFix["changes"] = [];

function nameOf({ container, name }: Entitlement): string {
  return container ? `${container.qualifiedName}.${name}` : name;
}

/** Holders are read from the final text, because a later pass may have added some. */
function withHolders(records: readonly Omit<EntitlementRecord, "holders">[], { program }: Pass): EntitlementRecord[] {
  const holders = new Map(
    records.map(({ path, name }) => [`${path}\0${name}`, [] as EntitlementRecord["holders"][number][]]),
  );
  const locator = new Locator();
  for (const module of records.length > 0 ? program.modules : []) {
    for (const { granted, node } of module.slots) {
      for (const entitlement of granted) {
        const own = holders.get(`${(entitlement.container?.module ?? module).path}\0${nameOf(entitlement)}`);
        const line = own && linesAround(module.source.text, { start: node.start, end: node.start });
        if (line) own.push({ ...locator.inModule(module, node.start), code: module.textOf(line).trim() });
      }
    }
  }
  return records.map((record) => ({ ...record, holders: holders.get(`${record.path}\0${record.name}`) ?? [] }));
}

function linesAround(text: string, { start, end }: Span): Span {
  const from = Math.max(0, start - CONTEXT);
  // One more character shows whether a last `\r` belongs to a line's end.
  const near = text.slice(from, end + CONTEXT + 1);
  return {
    start: from + lineStartAt(near, start - from),
    end: Math.min(from + lineEndAt(near, end - from), end + CONTEXT),
  };
}

/** The lines that a fix touches, as they were and as the whole pass leaves them. */
function changesOf(
  touched: readonly (Span & { module: Module })[],
  selection: Selection,
  locator: Locator,
): AppliedFix["changes"] {
  const windows: (Span & { module: Module; edits: TextEdit[] })[] = [];
  const byModule = new Map<Module, Span[]>();
  for (const span of touched) append(byModule, span.module, span);
  for (const [module, spans] of byModule) {
    const { offset, document } = module.source;
    const all = selection.edits.get(module.path) ?? [];
    let shownTo = -1;
    for (const span of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (offset + span.end <= shownTo) continue;
      const lines = linesAround(document.text, { start: offset + span.start, end: offset + span.end });
      const edits = touching(all, lines);
      const start = Math.min(lines.start, linesAround(document.text, edits[0] ?? lines).start);
      shownTo = Math.max(lines.end, linesAround(document.text, edits.at(-1) ?? lines).end);
      windows.push({ module, start, end: shownTo, edits });
    }
  }
  return windows.map(({ module, start, end, edits }) => {
    const { text } = module.source.document;
    const before = text.slice(start, end);
    const after = applyEdits(
      before,
      edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    return { ...locator.at(module.path, text, start), before, after };
  });
}

class Locator {
  private readonly lineMaps = new Map<string, LineMap>();

  inModule({ path, source }: Module, offset: number): Location {
    return this.at(path, source.document.text, source.offset + offset);
  }

  at(path: string, text: string, offset: number): Location {
    let lines = this.lineMaps.get(path);
    if (!lines) this.lineMaps.set(path, (lines = new LineMap(text)));
    return { path, ...lines.positionAt(offset) };
  }
}

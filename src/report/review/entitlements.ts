import type { EntitlementRecord } from "../../engine/results.js";
import type { Block, Line, Section } from "./blocks.js";
import { at, paragraph, type FileIndex, type FixView, type Place } from "./parts.js";

export function entitlements(view: FixView, index: FileIndex): Section {
  const card = (record: EntitlementRecord): Block => {
    const where = (place: Place): Line => [place.path === record.path ? `line ${place.line}` : at(view, place)];
    const guards = record.guards.map((guard) => [[{ code: guard.member }], [guard.why], where(guard)]);
    const holders = record.holders.map((holder) => [[{ code: holder.code.trim() }], where(holder)]);
    const blocks: Block[] = [paragraph("Declared in ", at(view, { path: record.path }), ".")];
    if (guards.length > 0) blocks.push({ kind: "table", head: ["Guards", "Why", "Where"], rows: guards });
    if (holders.length > 0) blocks.push({ kind: "table", head: ["Given to", "Where"], rows: holders });
    else blocks.push(paragraph("No reference in these files was given it. Callers elsewhere must ask for it."));
    const id = index.add(record.path, `entitlement ${record.name}`);
    return { kind: "card", id, title: [{ code: record.name }], blocks };
  };
  return {
    id: "entitlements",
    title: "Entitlements added",
    count: view.result.entitlements.length,
    introduction:
      "Any reference can now be cast down, so what a restricted type used to hide is guarded by an entitlement. " +
      "Check that each guards all that strangers must not reach, and went only to those who had that power before.",
    blocks: view.result.entitlements.map(card),
  };
}

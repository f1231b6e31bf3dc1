import { basename } from "node:path";
import { checklistOf, type Advice } from "../checklist.js";
import { counted } from "../view.js";
import { access } from "./access.js";
import type { Review } from "./blocks.js";
import { entitlements } from "./entitlements.js";
import { fileIndex, mechanical } from "./files.js";
import { FileIndex, type FixView } from "./parts.js";
import type { Provenance } from "./provenance.js";
import { behaviour, leftToDo } from "./remaining.js";
import { unsafeFixes } from "./unsafe-fixes.js";

/** What a reviewer needs, most dangerous first. */
export function outline(view: FixView, advice: Advice, provenance: Provenance): Review {
  const index = new FileIndex();
  const toReview = [
    access(view, index),
    entitlements(view, index),
    unsafeFixes(view, index),
    behaviour(view, index),
    leftToDo(view, index, checklistOf(view, advice)),
  ];
  const diffs = mechanical(view, index);
  return {
    title: `Migration review: ${basename(view.cwd)}`,
    introduction: introductionOf(view, provenance),
    sections: [...toReview, fileIndex(view, index, provenance), diffs],
  };
}

function introductionOf({ result, isPreview, version }: FixView, { commit, identities }: Provenance): string {
  const changed = identities.filter(({ after }) => after !== undefined).length;
  const outcome = isPreview ? `would change ${changed}. Nothing has been written yet` : `changed ${changed}`;
  const uncommitted = identities.filter(({ isUncommitted }) => isUncommitted).length;
  const exception = uncommitted > 0 ? `, with uncommitted changes in ${counted(uncommitted, "file")}` : "";
  const start = commit ? `It started from commit ${commit}${exception}.` : "No git commit was found.";
  return `cadence-migrate ${version} checked ${counted(result.files.length, "file")} and ${outcome}. ${start}`;
}

/** Controllers that were published at a path, and that saved capabilities still need, have that path as their tag. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import type { Line } from "../edits/layout.js";
import { forEachTagged, tagOf } from "./link-lookup.js";

/** Deletes those that have the same target as `controller`. */
export function deleteFormer(use: PathUse, controller: string): Line[] {
  const targets = [[`${controller}.target()`]];
  return forEachTagged(
    { use, tag: tagOf(use), isAccountLink: false, targets, isEverywhere: false },
    (it) => `${it}.delete()`,
  );
}

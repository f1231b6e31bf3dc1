/** A public path that was relinked as another type has several controllers. The former ones have the path as their tag. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import type { Line } from "../edits/layout.js";
import { forEachTagged, tagOf } from "./link-lookup.js";

/** Does something with the controller that is published at the path, and with those that were before it. */
export function forEachFormer(use: PathUse, controller: string, action: (controller: string) => Line): Line[] {
  const tag = tagOf(use);
  const search = { use, tag, isAccountLink: false, targets: [[`${controller}.target()`]], isEverywhere: false };
  return [[`${controller}.setTag(`, ...tag, ")"], ...forEachTagged(search, action)];
}

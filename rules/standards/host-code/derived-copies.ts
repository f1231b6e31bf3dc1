/** What was computed from Cadence that this run changed. */
import { basename } from "node:path";
import type { ProjectFiles } from "../../../src/engine/project-context.js";
import type { HostFile } from "./host-file.js";

export function reportDerivedCopies(host: HostFile, { originals }: ProjectFiles): void {
  const { path, text } = host.document;
  if (originals.has(path) && text.includes('"InteractionTemplate"')) {
    for (const id of host.find(/"id"\s*:\s*"[\da-f]{64}"/g))
      host.notice(
        id,
        "This template's Cadence changed, so its `id` and its pins must be generated again, and it needs a new audit.",
      );
  }
  if (!host.isGenerated || originals.has(path)) return;
  const changed = new Set(Array.from(originals.keys(), (it) => basename(it)));
  const stale = host.find(/[\w.-]{1,200}\.cdc\b/g).find(({ groups: [name = ""] }) => changed.has(name));
  if (stale) host.notice(stale, "This file was generated from Cadence that has now changed: generate it again.");
}

/** Code that fills in imports: `code.replace('"./Pet.cdc"', address)`, or `config.put("0xPet", address)`. */
import { basename } from "node:path";
import type { ProjectFiles } from "../../../src/engine/project-context.js";
import { importsOf, isByName, type WrittenImport } from "../../../src/project/import-list.js";
import { isCadencePath } from "../../../src/project/sources.js";
import { oldStandardIn } from "../../../src/semantics/standard-copies.js";
import { anyOf, type HostFile } from "./host-file.js";

export class ImportChanges {
  /** By file name, the old copies of the standards. */
  private readonly copies = new Map<string, string>();
  private readonly hasFlowConfig: boolean;
  /** By how a loader would spell an import that a file had, those that the file gained, and an example of such a file. */
  private readonly gained = new Map<string, Map<string, string>>();
  /** By host file, imports by name in programs whose other imports the host fills in. */
  private readonly strays = new Map<string, WrittenImport[]>();

  constructor({ documents, originals, flowFiles }: ProjectFiles) {
    this.hasFlowConfig = flowFiles.length > 0;
    for (const document of documents.values()) {
      const standard = oldStandardIn(document);
      if (standard) this.copies.set(basename(document.path), standard.name);
      const original = originals.get(document.path);
      if (original) this.compare(document.path, importsOf(original), importsOf(document));
    }
  }

  reportIn(host: HostFile): void {
    // A pattern may have `\.` or `\\.` for the dot.
    const stems = anyOf(Array.from(this.copies.keys(), (name) => basename(name, ".cdc")));
    for (const match of host.find(new RegExp(String.raw`\b(${stems})\\{0,2}\.cdc\b`, "g"))) {
      const file = `${match.groups[1]}.cdc`;
      const name = this.copies.get(file) ?? "";
      const replacing = `Once fixed, its imports read \`import "${name}"\`, and code that replaces its path misses them.`;
      const problem = `${file} is a copy of a standard from before 1.0, which can no longer be deployed.`;
      host.warn(match, this.hasFlowConfig ? `${problem} ${replacing}` : problem);
    }
    for (const stray of this.strays.get(host.document.path) ?? [])
      host.notice(
        stray,
        `The fix added \`import "${stray.name}"\`. Unless this program's sender reads flow.json, give it an address as the other imports have.`,
      );
    this.reportMissed(host);
  }

  /** A loader that knows some of a file's imports must know them all. One place in it is enough to say so. */
  private reportMissed(host: HostFile): void {
    const known = host.find(new RegExp(String.raw`(?<!\w)${anyOf(this.gained.keys())}(?!\w)`, "g"));
    const missed = new Map(known.flatMap(({ groups: [spelling = ""] }) => [...(this.gained.get(spelling) ?? [])]));
    for (const { groups } of host.find(new RegExp(`${anyOf(missed.keys())}(?!\\w)`, "g")))
      missed.delete(groups[0] ?? "");
    const [first] = known.filter(({ groups: [it = ""] }) =>
      [...missed.keys()].some((gain) => this.gained.get(it)?.has(gain)),
    );
    if (!first) return;
    const list = Array.from(missed, ([location, file]) => `\`${location}\` (in ${file})`).join(", ");
    host.notice(first, `If this fills in the addresses of imports, it will miss those that the fix added: ${list}.`);
  }

  private compare(path: string, before: readonly WrittenImport[], after: readonly WrittenImport[]): void {
    const added = after.filter(({ name, kind }) => kind !== "address" && !before.some((it) => it.name === name));
    for (const spelling of added.length > 0 ? before.flatMap(spellingsOf) : []) {
      const gains = this.gained.get(spelling) ?? new Map<string, string>();
      for (const it of added) gains.set(isByName(it) ? `"${it.name}"` : basename(it.location), basename(path));
      this.gained.set(spelling, gains);
    }
    if (!isCadencePath(path) && !before.some(isByName)) this.strays.set(path, added.filter(isByName));
  }
}

/** What a loader would look for. A name in quotes is everywhere, so it counts only inside other quotes. */
function spellingsOf(imported: WrittenImport): string[] {
  const { kind, location, name } = imported;
  if (isByName(imported)) return [`'"${name}"'`, `\`"${name}"\``, `\\"${name}\\"`];
  if (kind === "string")
    return [
      `${basename(location)}"`,
      `${basename(location)}\\"`,
      basename(location).replace(/\.cdc$/, "\\.cdc"),
    ].filter((it) => it.includes("cdc"));
  return kind === "placeholder" && /^0x\w+$/.test(location) ? [location] : [];
}

/** The sections that go file by file. */
import { displayPath } from "../../project/paths.js";
import { diffOf } from "../diff.js";
import { counted, groupBy } from "../view.js";
import type { Block, Inline, Line, Section } from "./blocks.js";
import type { FileIndex, FixView } from "./parts.js";
import type { FileIdentity, Provenance } from "./provenance.js";

/** Made after the sections that fill the index. */
export function fileIndex({ cwd }: FixView, index: FileIndex, { identities }: Provenance): Section {
  const nameOf = ({ file, isUncommitted }: FileIdentity): Line => [
    { code: displayPath(cwd, file.path) },
    isUncommitted ? " (uncommitted)" : "",
  ];
  const row = (identity: FileIdentity): Line[] => {
    const { file, before, after } = identity;
    const links = index.linksOf(file.path).flatMap((link, i): Inline[] => (i > 0 ? [", ", link] : [link]));
    return [nameOf(identity), links, [{ code: before }], [after ? { code: after } : "unchanged"]];
  };
  const isMentioned = ({ file }: FileIdentity): boolean => index.linksOf(file.path).length > 0;
  const rows = identities.filter(isMentioned).map(row);
  const others = identities.filter((it) => !isMentioned(it)).map((it) => [nameOf(it), [{ code: it.before }]]);
  const blocks: Block[] = [];
  if (rows.length > 0)
    blocks.push({ kind: "table", head: ["File", "In this report", "SHA-256 before", "SHA-256 after"], rows });
  if (others.length > 0) {
    const title = [`${counted(others.length, "file")} without changes or findings`];
    blocks.push({ kind: "fold", title, blocks: [{ kind: "table", head: ["File", "SHA-256"], rows: others }] });
  }
  return {
    id: "files",
    title: "Files",
    count: identities.length,
    introduction: "This report speaks of the files with these hashes, as sha256sum prints them.",
    blocks,
  };
}

export function mechanical(view: FixView, index: FileIndex): Section {
  const { applied, files } = view.result;
  const safe = applied.filter(({ unsafe }) => unsafe === undefined);
  const summaries = new Map(view.rules.map(({ name, summary }) => [name, summary]));
  const changed = files
    .filter(({ output }) => output !== undefined)
    .map((file) => ({ file, id: index.add(file.path, "diff") }));
  function* blocks(): Iterable<Block> {
    const rows = [...groupBy(safe, ({ rule }) => rule)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([rule, fixes]) => [[rule], [String(fixes.length)], [summaries.get(rule) ?? ""]]);
    if (rows.length > 0) yield { kind: "table", head: ["Rule", "Fixes", "Finds"], rows };
    const byFile = groupBy(applied, ({ path }) => path);
    for (const { file, id } of changed) {
      const fixes = byFile.get(file.path)?.length;
      yield {
        kind: "fold",
        id,
        title: [{ code: displayPath(view.cwd, file.path) }, fixes ? ` ${counted(fixes, "fix", "fixes")}` : ""],
        blocks: [{ kind: "diff", lines: diffOf(file).map((line) => line.replace(/\r$/, "")) }],
      };
    }
  }
  return {
    id: "mechanical",
    title: "Mechanical changes",
    count: safe.length,
    introduction: "The safe fixes, which keep the meaning, and then the whole diff of each file.",
    blocks: blocks(),
  };
}

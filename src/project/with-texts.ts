/** A loaded project after edits. What did not change keeps its identity, by which the engine knows it. */
import type { DecodedFile } from "./encoding.js";
import type { Project } from "./load.js";
import { isFlowFile } from "./paths.js";

type Files = ReadonlyMap<string, DecodedFile>;

/** Only for texts of Cadence and host code: a new flow.json takes a new load. */
export function withTexts(project: Project, texts: ReadonlyMap<string, string>): Project {
  const { surroundings } = project;
  const documents = replaced(project.documents, texts);
  const targets = replaced(surroundings.targets, texts);
  if (targets === surroundings.targets) return documents === project.documents ? project : { ...project, documents };
  const hostCode = surroundings.hostCode.map((file) => targets.get(file.path) ?? file);
  return { ...project, documents, surroundings: { ...surroundings, targets, hostCode } };
}

/** The files that `withTexts` has changed between two states of a project. */
export function changedFiles(before: Project, after: Project): DecodedFile[] {
  const differing = (old: Files, current: Files): DecodedFile[] =>
    old === current ? [] : [...current.values()].filter(({ path, text }) => old.get(path)?.text !== text);
  const around = differing(before.surroundings.targets, after.surroundings.targets);
  return [...differing(before.documents, after.documents), ...around.filter(({ path }) => !after.documents.has(path))];
}

function replaced(files: Files, texts: ReadonlyMap<string, string>): Files {
  let result: Map<string, DecodedFile> | undefined;
  for (const [path, text] of texts) {
    const file = files.get(path);
    if (file && file.text !== text && !isFlowFile(path)) (result ??= new Map(files)).set(path, { ...file, text });
  }
  return result ?? files;
}

/** Damages existing projects in small ways. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { mapTexts, type Texts } from "./tool.js";

function cadenceFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".cdc"))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** The Cadence files of each fixture's input. */
export function fixtures(): fc.Arbitrary<Texts> {
  const projects = new Map<string, Texts>();
  for (const path of cadenceFilesIn(fileURLToPath(new URL("../../fixtures", import.meta.url)))) {
    const [, folder, name] = /^(.*)[\\/]input[\\/](.*)$/.exec(path) ?? [];
    if (folder && name)
      projects.set(folder, { ...projects.get(folder), [name.replaceAll("\\", "/")]: readFileSync(path, "utf8") });
  }
  return fc.constantFrom(...projects.values());
}

/** Each file of a folder, with those that it imports by path. */
export function filesOf(folder: string): fc.Arbitrary<Texts> {
  const paths = cadenceFilesIn(folder);
  if (paths.length === 0) throw new Error(`There is no .cdc file in ${folder}.`);
  const existing = new Set(paths);
  return fc.noBias(fc.nat(paths.length - 1)).map((index) => {
    const path = paths[index] ?? "";
    const text = readFileSync(path, "utf8");
    const imported = Array.from(text.matchAll(/from\s+"([^"\n]+\.cdc)"/g), ([, to = ""]) => join(dirname(path), to));
    const others = imported
      .filter((it) => existing.has(it))
      .map((it) => [basename(it), readFileSync(it, "utf8")] as const);
    return { ...Object.fromEntries(others), [basename(path)]: text };
  });
}

const place = fc.noBias(fc.nat(1_000_000));
const mutation = fc.record({
  file: place,
  unit: fc.constantFrom("line", "line", "word", "word", "token"),
  kind: fc.constantFrom("delete", "insert", "replace", "swap"),
  at: place,
  from: place,
});
type Mutation = typeof mutation extends fc.Arbitrary<infer Value> ? Value : never;

/** Splitting at these leaves the units at the odd positions. */
const units = { word: /(\w+)/, token: /("[^"\n]*"|\w+|\S)/ };

function mutate(text: string, { unit, kind, at, from }: Mutation): string {
  const pieces = unit === "line" ? text.split(/(?<=\n)/).flatMap((line) => ["", line]) : text.split(units[unit]);
  const count = pieces.length >> 1;
  if (count === 0) return text;
  const [i, j] = [(at % count) * 2 + 1, (from % count) * 2 + 1];
  const [own = "", other = ""] = [pieces[i], pieces[j]];
  pieces[i] = { delete: "", insert: `${other} ${own}`, replace: other, swap: other }[kind];
  if (kind === "swap") pieces[j] = own;
  return pieces.join("");
}

export function mutated(projects: fc.Arbitrary<Texts>): fc.Arbitrary<Texts> {
  return fc.tuple(projects, fc.array(mutation, { minLength: 1, maxLength: 4 })).map(([texts, mutations]) => {
    const names = Object.keys(texts);
    return mapTexts(texts, (text, name) =>
      mutations.filter(({ file }) => names[file % names.length] === name).reduce(mutate, text),
    );
  });
}

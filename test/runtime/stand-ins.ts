/** Small contracts of our own that have the signatures of the token standards, so that scenarios run without those. */
import { fileURLToPath } from "node:url";
import type { Version } from "../support/runtime.js";
import { readFolder, type Files } from "./folders.js";

export const STANDARDS_ACCOUNT = 0xf0;

const IMPORTED = /^import\s+"?(\w+)/gm;
const read = (version: Version): Files => readFolder(fileURLToPath(new URL(`stand-ins/${version}`, import.meta.url)));
const STAND_INS = { "0.42": read("0.42"), "1.x": read("1.x") };

/** The stand-ins that these programs import, each after those that it imports itself. */
export function standInsFor(programs: readonly string[], version: Version): string[] {
  const needed = programs.flatMap((code) =>
    [...code.matchAll(IMPORTED)].flatMap(([, name]) => {
      const standIn = STAND_INS[version][`${name}.cdc`];
      return standIn === undefined ? [] : [...standInsFor([standIn], version), standIn];
    }),
  );
  return [...new Set(needed)];
}

/** Whether they import a standard, such as MetadataViews, for which there is none. */
export function lacksStandIn(programs: readonly string[]): boolean {
  const names = programs.flatMap((code) => [...code.matchAll(/^import (\w+) from 0xf0$/gm)]);
  return names.some(([, name]) => STAND_INS["0.42"][`${name}.cdc`] === undefined);
}

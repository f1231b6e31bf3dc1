/** Cadence in Cadence's own strings: `contracts.add(name: "Pet", code: "pub contract Pet {}".utf8)`. */
import type { Tree } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { BACKSLASHES, holes } from "./escapes.js";
import type { Literal } from "./literal.js";
import { quotedLiterals, type Quoted, type Quoting } from "./quoted.js";

/** False for nearly every file, which then need not be walked. */
const OPENS_PROGRAM = /"(?:[ \t]|\\[nrt]){0,200}(?:import |pub |access\(|transaction[ (\\{]|\/[/*]|#[a-z])/;
const INTERPOLATION = holes(String.raw`\\\((?:[^()]|\((?:[^()]|\([^()]{0,400}\)){0,400}\)){0,400}\)`);

const CADENCE: Quoting = { styleOf: () => ({ notations: [INTERPOLATION, BACKSLASHES] }) };

export function cadenceLiterals(host: string, tree: Tree): Literal[] {
  if (!OPENS_PROGRAM.test(host)) return [];
  const strings: Quoted[] = [];
  for (const declaration of tree.declarations) {
    walk(declaration, ({ kind, start, end }) => {
      if (kind !== "string") return true;
      if (host[end - 1] === '"') strings.push({ start: start + 1, end: end - 1, opening: '"', closing: '"' });
      return false;
    });
  }
  return quotedLiterals(host, strings, CADENCE);
}

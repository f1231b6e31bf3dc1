// Reads and parses the .cdc files under the current folder: the least that a lint of them could do.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "../../src/syntax/parse.js";

for (const entry of readdirSync(".", { recursive: true, withFileTypes: true }))
  if (entry.isFile() && /\.cdc$/i.test(entry.name)) parse(readFileSync(`${entry.parentPath}/${entry.name}`, "utf8"));

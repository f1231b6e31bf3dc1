import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { run } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const WRITE_CACHE = `
  const { cacheOf, cachePath, launch } = require("./cli.js");
  fs.mkdirSync("code-cache");
  fs.writeFileSync(cachePath, cacheOf(launch()));`;
const SHOW_CACHE_USE = `console.log(require("./cli.js").launch().cachedDataRejected === false ? "cached" : "compiled")`;

test("the code cache is used for its own bundle, and not for an edit of the same length", () => {
  const cwd = scratch({
    "cli.js": readFileSync(new URL("../../src/cli/launch.cjs", import.meta.url)),
    "main.js": 'console.log("old")',
  });
  const node = (code: string) => execFileSync(process.execPath, ["-e", code], { cwd, encoding: "utf8" });
  node(WRITE_CACHE);
  expect(node(SHOW_CACHE_USE)).toBe("old\ncached\n");
  writeFileSync(join(cwd, "main.js"), 'console.log("new")');
  expect(node(SHOW_CACHE_USE)).toBe("new\ncompiled\n");
});

test("the built command lines rule names up after plain, coloured and wide text", () => {
  const cwd = scratch({ "a.cdc": 'import "漢字"\npub fun main() {}\n' });
  const terminal = "data:text/javascript,Object.assign(process.stdout,{isTTY:true,columns:400})";
  const { stdout } = run(cwd, ["a.cdc", "--show-all"], { node: ["--import", terminal], env: { FORCE_COLOR: "1" } });
  const rows = stripVTControlCharacters(stdout)
    .split("\n")
    .filter((line) => /^ +\S +\d+:\d+ /.test(line));
  expect(rows.some((row) => row.includes("漢字"))).toBe(true);
  expect(rows.some((row) => !row.includes("漢字"))).toBe(true);
  const columns = rows.map((row) => row.replace(/[漢字]/g, "  ").lastIndexOf(" "));
  expect(new Set(columns).size).toBe(1);
});

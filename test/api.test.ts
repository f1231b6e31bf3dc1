import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import * as api from "../src/index.js";
import { BAKERY, NEW_SCRIPT, OLD_SCRIPT } from "./support/projects.js";
import { scratch, snapshot } from "./support/scratch.js";

const { fix, lint, UsageError } = api;

it("exports no more than is documented", () => {
  expect(Object.keys(api).sort()).toEqual(["UsageError", "compare", "fix", "lint", "rules"]);
});

it("lints in memory, with positions and edits", async () => {
  const { files, problems } = await lint({ files: { "a.cdc": `// 🥐\r\n${OLD_SCRIPT}` } });
  expect(problems).toEqual([]);
  expect(files).toMatchObject([{ path: resolve("a.cdc"), findings: [{ rule: "pub-priv", line: 2, column: 1 }] }]);
  expect(files[0]?.findings[0]?.fix?.edits()).toMatchObject([{ start: 7, end: 10, line: 2, text: "access(all)" }]);
});

it("fixes a project in memory as it does on disk, without a look at the disk", async () => {
  const cwd = scratch({ "cadence-migrate.config.json": "{" });
  const inMemory = await fix({ cwd, files: BAKERY, unsafe: true });
  const onDisk = await fix({ cwd: scratch(BAKERY), unsafe: true });
  expect(inMemory.files.map(({ output }) => output)).toEqual(onDisk.files.map(({ output }) => output));
  expect([inMemory.written.length, onDisk.written.length]).toEqual([0, 5]);
  expect(Object.keys(snapshot(cwd))).toHaveLength(1);
});

it("writes neither given files nor, with write: false, any", async () => {
  const cwd = scratch({ "a.cdc": OLD_SCRIPT, "b.cdc": "saved" });
  const options = { cwd, paths: ["."], files: { "b.cdc": OLD_SCRIPT } };
  expect(await fix({ ...options, write: false })).toMatchObject({
    files: [{ output: NEW_SCRIPT }, { output: NEW_SCRIPT }],
    written: [],
  });
  expect((await fix(options)).written).toEqual([join(cwd, "a.cdc")]);
  expect(snapshot(cwd)).toEqual({ "a.cdc": NEW_SCRIPT, "b.cdc": "saved" });
});

it("takes a configuration as a value, and rejects a wrong one", async () => {
  const files = { "a.cdc": OLD_SCRIPT };
  expect((await lint({ files, config: { rules: { "pub-priv": "off" } } })).files[0]?.findings).toEqual([]);
  await expect(lint({ files, config: { rules: { pubpriv: "off" } } })).rejects.toThrow(UsageError);
});

it("reports progress", async () => {
  const totals: number[] = [];
  await lint({ files: { "a.cdc": "", "b.cdc": "" }, onProgress: ({ total }) => totals.push(total) });
  expect(totals).toContain(2);
});

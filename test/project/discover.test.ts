import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { Configuration } from "../../src/config/configuration.js";
import { discover } from "../../src/project/discover.js";
import { disk } from "../../src/project/file-system.js";
import { load } from "../../src/project/load.js";
import { scratch } from "../support/scratch.js";

const SCRIPT = "const code = `pub fun main() {}`";

async function open(cwd: string, ...paths: string[]) {
  const found = await discover({ files: disk, cwd, paths, policy: new Configuration(disk, cwd, [], {}) });
  const project = load(disk, found);
  const names = (absolute: Iterable<string>) => Array.from(absolute, (path) => relative(cwd, path)).sort();
  return {
    targets: names(project.targets),
    context: names([...project.documents.keys()].filter((path) => !project.targets.has(path))),
    flowConfigs: names(project.flowConfigs.map(({ path }) => path)),
    editable: names(found.editableFlowConfigs),
    foreign: names(found.foreign),
    errors: names(project.errors.map(({ path }) => path)),
    remarks: project.remarks.map(({ path, message }) => `${relative(cwd, path)}: ${message}`),
  };
}

afterEach(() => void vi.unstubAllEnvs());

describe("a folder", () => {
  it("yields Cadence and the hosts that mention it, but never a flow.json or its overlays", async () => {
    const argument = '{ "type": "Type", "value": { "staticType": { "kind": "AuthAccount" } } }';
    const folder = scratch({
      "a.cdc": "",
      "old café/B.CDC": "",
      "web/query.ts": SCRIPT,
      "web/plain.ts": "export {}",
      "web/video.ts": Buffer.from([0x47, 0, 0, 0, 1, 0, 0]),
      "args.json": argument,
      "flow.json": argument,
      "flow.testnet.json": argument,
    });
    expect(await open(folder, ".")).toMatchObject({
      targets: ["a.cdc", "args.json", "old café/B.CDC", "web/query.ts"],
      editable: ["flow.json"],
      errors: [],
    });
  });

  it("honours nested .gitignore files, those above it, and node_modules", async () => {
    const folder = scratch({
      ".git/info/exclude": "local.cdc",
      ".gitignore": "build/\r\n*.gen.cdc\r\nflow.json\r\n",
      "app/.gitignore": "!kept.gen.cdc",
      "app/flow.json": "{}",
      ...Object.fromEntries(
        ["a", "local", "x.gen", "kept.gen", "build/b", "node_modules/p/c"].map((name) => [`app/${name}.cdc`, ""]),
      ),
    });
    expect(await open(folder, "app")).toMatchObject({
      targets: ["app/a.cdc", "app/kept.gen.cdc"],
      context: [],
      flowConfigs: ["app/flow.json"],
    });
    expect((await open(folder, "app/build")).targets).toEqual(["app/build/b.cdc"]);
  });

  it.each(["", "imports"])("reads installed dependencies only for context, with .gitignore %j", async (ignored) => {
    const folder = scratch({ ".gitignore": ignored, "a.cdc": "", "imports/f233dcee88fe0abe/Burner.cdc": "" });
    expect(await open(folder, ".")).toMatchObject({
      targets: ["a.cdc"],
      context: ["imports/f233dcee88fe0abe/Burner.cdc"],
    });
  });

  it("goes on past a binary file and a broken flow.json", async () => {
    const folder = scratch({ "a.cdc": "", "b.cdc": Buffer.from([1, 0, 0, 0, 2]), "flow.json": "{" });
    expect(await open(folder, ".")).toMatchObject({ targets: ["a.cdc"], errors: ["b.cdc", "flow.json"] });
  });

  it("remarks on line ends that turn the rest of a file into a comment", async () => {
    const folder = scratch({ "a.cdc": "// one\rpub fun main() {}", "b.cdc": "// one\r\npub fun main() {}" });
    expect((await open(folder, ".")).remarks).toEqual([expect.stringMatching(/^a.cdc: .*lone carriage return/)]);
  });

  it("gives a linked file one name, and marks links that leave the project", async () => {
    const folder = scratch({ "app/flow.json": "{}", "app/real/a.cdc": "", "outside/b.cdc": "" });
    const links = {
      "same.cdc": "real/a.cdc",
      loop: ".",
      away: "../outside",
      "b.cdc": "../outside/b.cdc",
      "no.cdc": "x",
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, "app", link));
    expect(await open(folder, "app")).toMatchObject({
      targets: ["app/b.cdc", "app/real/a.cdc"],
      foreign: ["app/b.cdc"],
      remarks: ["app/no.cdc: Skipped: the link leads to no file."],
    });
  });
});

describe("a named file", () => {
  const project = { "app/one/a.cdc": "", "app/two/b.cdc": "", "app/two/b.js": SCRIPT, "other/c.cdc": "" };

  it.each(["flow.json", "cadence-migrate.config.json", ".git/HEAD", "contracts/notes.txt"])(
    "has the project marked by %s as context",
    async (marker) => {
      const folder = scratch({ ...project, "app/README.md": "```\npub fun main() {}\n```", [`app/${marker}`]: "{}" });
      expect(await open(folder, "app/one/a.cdc")).toMatchObject({
        targets: ["app/one/a.cdc"],
        context: ["app/two/b.cdc", "app/two/b.js"],
        editable: [],
      });
    },
  );

  it("has the working folder as context when nothing marks a project", async () => {
    expect((await open(join(scratch(project), "app"), "one/a.cdc")).context).toEqual(["two/b.cdc", "two/b.js"]);
  });

  it("sees only its imports in a home folder, even one kept in git", async () => {
    const folder = scratch({
      ...project,
      ".git/HEAD": "",
      "lone.cdc": 'import A from "./app/one/a.cdc"\nimport "Near"\nimport Far from 0x01',
      "Near.cdc": "",
      "Far.cdc": "",
      "Unrelated.cdc": "",
    });
    vi.stubEnv("HOME", folder);
    expect((await open(folder, "lone.cdc")).context).toEqual(["Far.cdc", "Near.cdc", "app/one/a.cdc"]);
    expect((await open(folder, ".")).targets).toContain("Unrelated.cdc");
  });

  it("sees the sources that flow.json names, wherever they are", async () => {
    const flow = '{ "contracts": { "P": "node_modules/p/P.cdc", "Gone": "gone.cdc" } }';
    const folder = scratch({ "flow.json": flow, "a.cdc": "", "node_modules/p/P.cdc": "" });
    expect(await open(folder, "a.cdc")).toMatchObject({ context: ["node_modules/p/P.cdc"], remarks: [] });
  });

  it("is skipped, with the reason, if it is ignored", async () => {
    const files = ["build/a.cdc", "node_modules/p/b.cdc", "old/c.cdc", "d.js", "e.txt"];
    const folder = scratch({
      ...Object.fromEntries(files.map((name) => [name, SCRIPT])),
      "node_modules/p/flow.json": "{}",
      ".gitignore": "build",
      "cadence-migrate.config.json": '{ "ignores": ["./old"], "embedded": false }',
    });
    const { targets, remarks } = await open(folder, ...files);
    expect(targets).toEqual([]);
    const reasons = ["git", "node_modules", "ignored by cadence-migrate", "embedded Cadence is off", "kind"];
    expect(remarks).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
  });

  it("must exist", async () => {
    await expect(open(scratch({ "Token.cdc": "" }), "Tokn.cdc")).rejects.toThrow('Did you mean "Token.cdc"?');
  });
});

describe("a glob", () => {
  const files = { "flow.json": "{}", "tx/a.cdc": "", "tx/deep/b.cdc": "", "lib/c.cdc": "", "[id].cdc": "" };

  it.each([
    ["tx/*.cdc", ["tx/a.cdc"]],
    ["./**/{a,c}.cdc", ["lib/c.cdc", "tx/a.cdc"]],
    ["t*", ["tx/a.cdc", "tx/deep/b.cdc"]],
    ["[id].cdc", ["[id].cdc"]],
  ])("%s", async (glob, expected) => {
    const { targets, context } = await open(scratch(files), glob);
    expect(targets).toEqual(expected);
    expect(targets.length + context.length).toBe(4);
  });

  it("does not hide the files of a folder that is named too", async () => {
    for (const paths of [
      ["tx", "tx/*.cdc"],
      ["tx/*.cdc", "tx"],
    ]) {
      expect((await open(scratch(files), ...paths)).targets).toEqual(["tx/a.cdc", "tx/deep/b.cdc"]);
    }
  });

  it("must match", async () => {
    await expect(open(scratch(files), "none/*.cdc")).rejects.toThrow('No file matches "none/*.cdc"');
  });
});

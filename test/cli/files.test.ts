import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { run, runJson } from "../support/command.js";
import { BAKERY, NEW_SCRIPT, OLD_SCRIPT } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

const FIX = ["--fix", "--unsafe-fixes"];

describe("files as people save them", () => {
  const forms: Record<string, (text: string) => Buffer> = {
    "plain.cdc": (text) => Buffer.from(text),
    "byte order mark.cdc": (text) => Buffer.from(`\uFEFF${text}`),
    "utf-16le.CDC": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "utf-16be.cdc": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "códe page.cdc": (text) => Buffer.from(text, "latin1"),
    "crlf.cdc": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "mixed.cdc": (text) => Buffer.from(text.replace("\n", "\r\n")),
    "unended.cdc": (text) => Buffer.from(text.trimEnd().replace("    ", "\t")),
  };
  const saved = (code: string) =>
    scratch(Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(`/* é */ ${code}`)])));

  it("give the same findings, and are written back in the form that they came in", () => {
    const folder = saved(OLD_SCRIPT);
    const messages = [{ ruleId: "pub-priv", line: 1, column: 9 }];
    expect(runJson(folder, [])).toMatchObject(Object.keys(forms).map(() => ({ messages })));
    expect(run(folder, FIX).status).toBe(0);
    expect(snapshot(folder)).toEqual(snapshot(saved(NEW_SCRIPT)));
  });

  it.each(["utf8", "utf16le"] as const)("include a flow.json in %s with a byte-order mark", (encoding) => {
    const flow = (text: string) => Buffer.from(`\uFEFF${text}`, encoding);
    const files = {
      "far/away/Pets.cdc": "access(all) contract Pets { access(all) fun count(): Int { return 0 } }",
      "Pets.cdc": "access(all) contract Pets {}",
      "a.cdc": 'import "Pets"\naccess(all) fun main(): Int { return Pets.count() }',
    };
    const statusWith = (config: string) => run(scratch({ ...files, "flow.json": flow(config) }), []).status;
    expect(statusWith('{ "contracts": { "Pets": "far/away/Pets.cdc" } }')).toBe(0);
    expect(statusWith("{}")).toBe(1);
  });

  it("may have more findings than are printed in one piece", () => {
    const folder = scratch({ "a.cdc": "`\n".repeat(20_001) });
    expect(runJson(folder, [])[0].messages).toHaveLength(20_001);
    expect(run(folder, []).stdout.match(/ syntax-error$/gm)).toHaveLength(20_002);
  });

  it("do not stop at a binary or oversized file, or at a broken flow.json, whose keys are never shown", () => {
    const folder = scratch({
      "a.cdc": OLD_SCRIPT,
      "binary.cdc": Buffer.from([1, 0, 0, 0, 2]),
      "huge.cdc": Buffer.alloc(17 * 1024 * 1024, " "),
      "flow.json": '{\n  "accounts": { "a": { "key": 5ec7e7abc } }\n}',
    });
    const { status, stdout, stderr } = run(folder, FIX);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /binary\.cdc: The file is binary[^]*huge\.cdc: .*limit is 16 MB[^]*flow\.json:2:\d+: Invalid JSON/,
    );
    expect(stdout + stderr).not.toContain("ec7e7");
    expect(snapshot(folder)["a.cdc"]).toBe(NEW_SCRIPT);
    expect(runJson(folder, ["binary.cdc"])[0]).toMatchObject({
      fatalErrorCount: 1,
      messages: [{ ruleId: null, fatal: true }],
    });
  });
});

describe("nothing is lost", () => {
  it("to a read-only file: no file changes, and the findings are those of the old text", () => {
    const folder = scratch(BAKERY);
    chmodSync(join(folder, "transactions/stamp.cdc"), 0o444);
    const { status, stdout, stderr } = run(folder, FIX);
    expect([status, stderr]).toEqual([
      2,
      "error: transactions/stamp.cdc: The file is read-only. No file was changed.\n",
    ]);
    expect(stdout).toMatch(/pub-priv[^]*Nothing was changed/);
    expect(snapshot(folder)).toEqual(BAKERY);
  });

  it("to a link out of the project, which is reported but not written", () => {
    const [folder, outside] = [scratch({ "a.cdc": OLD_SCRIPT }), scratch({ "b.cdc": OLD_SCRIPT })];
    symlinkSync(join(outside, "b.cdc"), join(folder, "b.cdc"));
    for (const paths of [[], ["b.cdc"]]) {
      expect(run(folder, [...paths, ...FIX])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("leads out of the project"),
      });
    }
    expect([snapshot(folder), snapshot(outside)]).toEqual([{ "a.cdc": NEW_SCRIPT }, { "b.cdc": OLD_SCRIPT }]);
  });

  it("to a kill at any step: the next run ends where one whole run does, and still shows the unsafe fixes", () => {
    const whole = scratch(BAKERY);
    run(whole, FIX);
    const expected = snapshot(whole);
    const node = ["--require", fileURLToPath(new URL("kill-at.cjs", import.meta.url))];
    let mixedStates = 0;
    for (let step = 1; ; step++) {
      const folder = scratch(BAKERY);
      if (run(folder, FIX, { node, env: { KILL_AT: String(step) } }).status === 0) break;
      const left = snapshot(folder);
      const names = Object.keys(BAKERY).filter((name) => BAKERY[name] !== expected[name]);
      for (const name of names) expect([BAKERY[name], expected[name]]).toContain(left[name]);
      if (new Set(names.map((name) => left[name] === expected[name])).size > 1) mixedStates++;
      expect(run(folder, FIX)).toMatchObject({ status: 0, stdout: expect.stringContaining("custom-destructor") });
      expect(snapshot(folder)).toEqual(expected);
    }
    expect(mixedStates).toBe(4);
  }, 300_000);
});

describe("flow.json", () => {
  const flow =
    '{\n  "contracts": { "MetadataViews": { "aliases": {} } },\n  "accounts": { "a": { "key": "5ec7e7" } }\n}\n';
  const script = 'import "MetadataViews"\n\npub fun main(resolver: &{MetadataViews.Resolver}?) {}\n';
  const files = { "flow.json": flow, "scripts/a.cdc": script };

  it("gets the standard that a fix began to import", () => {
    const folder = scratch(files);
    expect(run(folder, FIX).stderr).toContain("ViewResolver was added to the dependencies in flow.json");
    const written = snapshot(folder)["flow.json"] ?? "";
    expect(written.split("\n")).toEqual(expect.arrayContaining(flow.split("\n")));
    expect(JSON.parse(written).dependencies.ViewResolver).toMatchObject({
      source: "mainnet://1d7e57aa55817448.ViewResolver",
    });
  });

  it("is left alone if it was not named, and the user is told what to add", () => {
    const folder = scratch(files);
    expect(run(folder, ["scripts", ...FIX]).stderr).toContain(
      "flow dependencies install mainnet://1d7e57aa55817448.ViewResolver",
    );
    expect(snapshot(folder)["flow.json"]).toBe(flow);
  });

  it("is never quoted in a diff or a report", () => {
    const folder = scratch(files);
    const { stdout, stderr } = run(folder, ["--diff", "--report", "review.md"]);
    const everything = stdout + stderr + snapshot(folder)["review.md"];
    expect(everything).toContain("ViewResolver would be added");
    expect(everything).not.toContain("5ec7e7");
  });
});

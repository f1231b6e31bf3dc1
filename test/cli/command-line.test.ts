import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { describe, expect, inject, it } from "vitest";
import { environment, run, runJson } from "../support/command.js";
import { BAKERY, NEW_SCRIPT, OLD_SCRIPT, WARNED_SCRIPT } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

describe("a lint", () => {
  it("prints findings, what can be fixed and what to run next, and changes nothing", () => {
    const folder = scratch({ "my code/a.cdc": OLD_SCRIPT, "my code/b.cdc": "fun (" });
    const before = snapshot(folder);
    const { status, stdout } = run(folder, ["my code"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/my code.a\.cdc:1:1\n.*1:1 .*`access\(all\)`.* pub-priv\n/);
    expect(stdout).toContain("1 can be fixed with `--fix`.");
    expect(stdout).toMatch(/\d needs? a person/);
    expect(stdout).toContain("Next: cadence-migrate 'my code' --fix");
    expect(snapshot(folder)).toEqual(before);
  });

  it("exits with 0 on clean code, and on a folder without any", () => {
    expect(run(scratch({ "a.cdc": NEW_SCRIPT }), [])).toMatchObject({
      status: 0,
      stdout: "\n  No findings in 1 file.\n",
    });
    expect(run(scratch(), [])).toMatchObject({ status: 0, stdout: expect.stringContaining("No Cadence") });
  });

  it("counts warnings against --max-warnings even when --quiet hides them", () => {
    const folder = scratch({ "a.cdc": WARNED_SCRIPT });
    expect(run(folder, ["--max-warnings", "1"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("unused-suppression"),
    });
    const { status, stdout, stderr } = run(folder, ["--quiet", "--max-warnings", "0"]);
    expect([status, stderr]).toEqual([1, "error: 1 warning, and --max-warnings allows 0.\n"]);
    expect(stdout).not.toContain("unused-suppression");
  });

  it("follows --select, --ignore and the configuration", () => {
    const folder = scratch({
      "a.cdc": `${OLD_SCRIPT}// cadence-migrate-disable-line`,
      "soft.json": '{ "rules": { "pub-priv": "warning" } }',
    });
    const found = (...args: string[]) =>
      runJson(folder, args)[0].messages.map(
        ({ ruleId, severity }: { ruleId: string; severity: number }) => `${ruleId} ${severity}`,
      );
    expect(found()).toEqual(["pub-priv 2", "unused-suppression 1"]);
    expect(found("--select", "pub-priv,account-types")).toEqual(["pub-priv 2"]);
    expect(found("--ignore", "pub-priv", "--ignore", "account-types")).toEqual(["unused-suppression 1"]);
    expect(found("--config", "soft.json")).toEqual(["pub-priv 1", "unused-suppression 1"]);
  });

  it("gives --statistics by rule", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT, "b.cdc": OLD_SCRIPT });
    expect(run(folder, ["--statistics"]).stdout).toMatch(/ 2 +- +2 +- +- {2}pub-priv\n/);
    expect(runJson(folder, ["--statistics"])).toEqual([
      { ruleId: "pub-priv", errorCount: 2, warningCount: 0, fixableCount: 2, unsafeFixableCount: 0 },
    ]);
  });

  it("colours only where that is wanted", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT });
    const isColoured = (env: object) => run(folder, [], { env: { ...env } }).stdout.includes("\u001b[");
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([
      false,
      true,
      false,
    ]);
  });

  it("writes --output-file in place of standard output", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT });
    expect(run(folder, ["-f", "json", "-o", "out/lint.json"])).toMatchObject({ status: 1, stdout: "" });
    expect(JSON.parse(readFileSync(join(folder, "out/lint.json"), "utf8"))).toEqual(runJson(folder, ["a.cdc"]));
  });
});

describe("a pipe", () => {
  const start = () => {
    const cwd = scratch({ "a.cdc": Array.from({ length: 3000 }, (_, index) => `pub fun f${index}() {}\n`).join("") });
    return spawn(process.execPath, [inject("command"), "--format", "json"], { cwd, env: environment });
  };

  it("gets all of the output, however slowly it reads", async () => {
    const { stdout } = start();
    await once(stdout, "readable");
    await setTimeout(200);
    expect(JSON.parse(await text(stdout))[0].messages).toHaveLength(3000);
  });

  it("may close early", async () => {
    const child = start();
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [1, null]]);
  });
});

describe("a fix", () => {
  it("migrates the example, prints what no later run can find, and then has nothing to do", () => {
    const folder = scratch(BAKERY);
    const { status, stdout } = run(folder, ["--fix", "--unsafe-fixes"]);
    expect(stdout).toMatch(
      /New entitlements[^]*redeem[^]*Unsafe fixes to review\n.*Bakery\.cdc:\d+:\d+ {2}custom-destructor/,
    );
    expect(stdout).toMatch(/Fixed \d+ findings in 5 files/);
    expect(status).toBe(0);
    const fixed = snapshot(folder);
    expect(fixed["web/redeem.js"]).not.toContain("AuthAccount");
    expect(run(folder, ["--fix", "--unsafe-fixes"]).stdout).toContain("Nothing was changed.");
    expect(snapshot(folder)).toEqual(fixed);
  });

  it("leaves unsafe fixes until they are asked for", () => {
    const folder = scratch(BAKERY);
    const { status, stdout } = run(folder, ["--fix"]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("Next: cadence-migrate --fix --unsafe-fixes")]);
    expect(snapshot(folder)["contracts/Bakery.cdc"]).toContain("destroy()");
  });

  it("writes only the files that were named, and spares unfixable rules", () => {
    const files = {
      "a.cdc": OLD_SCRIPT,
      "b.cdc": OLD_SCRIPT,
      "c/c.cdc": OLD_SCRIPT,
      "c/cadence-migrate.config.json": '{ "unfixable": ["pub-priv"] }',
    };
    const folder = scratch(files);
    expect(run(folder, ["--fix", "a.cdc", "c"]).status).toBe(1);
    expect(snapshot(folder)).toEqual({ ...files, "a.cdc": NEW_SCRIPT });
  });

  it("says once why a fix has to wait", () => {
    const { stdout } = run(scratch(BAKERY), ["--fix", "--select", "pub-priv"]);
    expect(stdout.match(/`exposed-member`/g)).toHaveLength(1);
  });

  it("is previewed by --diff as a patch that git applies to the same end", () => {
    const awkward = {
      "no end é.cdc": OLD_SCRIPT.trimEnd(),
      "marked.cdc": `\uFEFF${OLD_SCRIPT.replaceAll("\n", "\r\n")}`,
      "legacy.cdc": Buffer.from(`// café\n${OLD_SCRIPT}`, "latin1"),
      "long.cdc": Array.from({ length: 1600 }, (_, index) => `pub fun f${index}() {}`).join("\n"),
    };
    const [patched, fixed] = [scratch({ ...BAKERY, ...awkward }), scratch({ ...BAKERY, ...awkward })];
    const { status, bytes, stderr } = run(patched, ["--diff", "--unsafe-fixes"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Would fix")]);
    expect(snapshot(patched)).toEqual(snapshot(fixed));
    execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { cwd: patched, input: bytes });
    run(fixed, ["--fix", "--unsafe-fixes"]);
    expect(snapshot(patched)).toEqual(snapshot(fixed));
  });
});

describe("standard input", () => {
  it("is checked under its name, with its project as context", () => {
    const folder = scratch(BAKERY);
    const input = BAKERY["transactions/stamp.cdc"];
    const { stdout } = run(folder, ["--stdin-filename", "transactions/new.cdc", "-f", "json"], { input });
    const [{ messages }] = runJson(folder, ["transactions/stamp.cdc"]);
    expect(JSON.parse(stdout)).toMatchObject([{ filePath: join(folder, "transactions/new.cdc"), messages }]);
  });

  it("is fixed to standard output in its own encoding, and the file stays", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT });
    const wide = (code: string) => Buffer.from(`\uFEFF${code}`, "utf16le");
    expect(run(folder, ["--fix", "--stdin-filename", "a.cdc"], { input: wide(OLD_SCRIPT) }).bytes).toEqual(
      wide(NEW_SCRIPT),
    );
    expect(run(folder, ["--fix", "-"], { input: OLD_SCRIPT })).toMatchObject({ status: 0, stdout: NEW_SCRIPT });
    expect(snapshot(folder)).toEqual({ "a.cdc": OLD_SCRIPT });
  });

  it("comes back unchanged if its name is ignored", () => {
    const folder = scratch({ ".gitignore": "a.cdc", "flow.json": "{}" });
    expect(run(folder, ["--fix", "--stdin-filename", "a.cdc"], { input: OLD_SCRIPT }).stdout).toBe(OLD_SCRIPT);
  });
});

describe("rules and explain", () => {
  it("list every rule, and show a rule's page", () => {
    const folder = scratch();
    const listing = run(folder, ["rules"]).stdout;
    const names: string[] = runJson(folder, ["rules"]).map(({ name }: { name: string }) => name);
    expect(names).toEqual(expect.arrayContaining(["pub-priv", "unused-suppression"]));
    expect(names.filter((name) => !listing.includes(`  ${name} `))).toEqual([]);
    expect(run(folder, ["explain", "pub-priv"]).stdout).toMatch(/^# pub-priv[^]*## Reported[^]*pub /);
  });
});

it.each([
  [["--fxi"], "Did you mean --fix?"],
  [["--format", "xml"], "pretty, json, sarif, github"],
  [["--max-warnings", "few"], "whole number"],
  [["--select", "pub-prev"], 'Did you mean "pub-priv"?'],
  [["explain", "pubpriv"], 'Did you mean "pub-priv"?'],
  [["--unsafe-fixes"], "needs --fix"],
  [["--fix", "a.cdc", "none.cdc"], 'no file or folder "none.cdc"'],
  [["a.cdc", "--stdin-filename", "b.cdc"], "not both"],
  [["--fix", "--config", "a.cdc"], "a.cdc:1:1: Invalid JSON"],
  [["--fix", "--report", "review.pdf"], ".html or .md"],
  [["--fix", "--report", "a.cdc/review.md"], "cannot be written"],
  [["--output-file", "a.cdc"], "must not replace"],
  [["--statistics", "--format", "sarif"], "pretty and json"],
])("%j is wrong usage, and changes nothing", (args, message) => {
  const folder = scratch({ "a.cdc": OLD_SCRIPT });
  expect(run(folder, args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(snapshot(folder)).toEqual({ "a.cdc": OLD_SCRIPT });
});

it("documents every option of --help", () => {
  const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
  const options = run(scratch(), ["--help"]).stdout.match(/--[a-z-]+/g) ?? [];
  expect(options).toContain("--fix");
  expect(options.filter((option) => !manual.includes(`\`${option}`))).toEqual([]);
});

/** Each way in which the record of a migration could be lost. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, inject, it } from "vitest";
import { mapTexts } from "../support/cases.js";
import { run } from "../support/command.js";
import { BAKERY, OLD_SCRIPT } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

const FIX = ["--fix", "--unsafe-fixes"];
const REPORT = ["--report", "review.md"];
const EVIDENCE = /Bakery\.ManageCard[^]*emit CardDiscarded[^]*-pub contract Bakery/;
const preload = (name: string) => ["--require", fileURLToPath(new URL(name, import.meta.url))];
const read = (folder: string, name = "review.md") => readFileSync(join(folder, name), "utf8");

/** A report's title has its folder's name. */
const contents = (folder: string) => mapTexts(snapshot(folder), (text) => text.replace(basename(folder), ""));

function migrated(name = "review.md") {
  const folder = scratch(BAKERY);
  run(folder, [...FIX, "--report", name]);
  return { folder, report: read(folder, name) };
}

describe("a later run", () => {
  it.each([[FIX], [["--diff"]], [[]]])("with %j and nothing to change leaves the report as it is", (flags) => {
    const { folder, report } = migrated();
    const { stdout, stderr } = run(folder, [...flags, ...REPORT]);
    expect(stdout + stderr).toContain("review.md is kept as it was");
    expect(report).toMatch(EVIDENCE);
    expect(read(folder)).toBe(report);
  });

  it.each(["review.md", "review.html"])(
    "with changes goes above the earlier ones in %s, and a preview gives way",
    (name) => {
      const { folder } = migrated(name);
      for (const script of ["second.cdc", "third.cdc"]) {
        writeFileSync(join(folder, script), `// ${script}\n${OLD_SCRIPT}`);
        run(folder, ["--report", name]);
        expect(read(folder, name)).toMatch(/Nothing has been written[^]*emit CardDiscarded/);
        run(folder, [...FIX, "--report", name]);
      }
      const report = read(folder, name);
      expect(report).toMatch(/keeps 2 earlier runs[^]*\/\/ third[^]*\/\/ second[^]*emit CardDiscarded/);
      expect(report).not.toContain("Nothing has been written");
      const ids = report.match(/ id="[^"]*"/g) ?? [];
      expect(new Set(ids).size).toBe(ids.length);
    },
  );

  it("that repeats the same fixes on the same text stands once", () => {
    const { folder, report } = migrated();
    for (const [name, text] of Object.entries(BAKERY)) writeFileSync(join(folder, name), text);
    run(folder, [...FIX, ...REPORT]);
    expect(read(folder)).toBe(report);
  });

  it("keeps a report from before runs were labelled", () => {
    const old =
      "# Migration review: shop\n\ncadence-migrate 0.1.0 checked 5 files and changed 5.\n\nWhat it recorded\n";
    const folder = scratch({ "a.cdc": OLD_SCRIPT, "review.md": old });
    run(folder, [...FIX, ...REPORT]);
    expect(read(folder)).toMatch(/a\.cdc[^]*What it recorded/);
  });

  it.each([[["--output-file", "review.md"]], [["compare", ".", ".", ...REPORT]]])("with %j is refused", (args) => {
    const { folder, report } = migrated();
    expect(run(folder, args)).toMatchObject({ status: 2, stderr: expect.stringContaining("Choose another name") });
    expect(read(folder)).toBe(report);
  });
});

describe("a race", () => {
  /** Another command runs from start to end just before this one first opens a file whose name has `at` in it. */
  const overtaken = (folder: string, args: string[], at: string, rival: string[]) =>
    run(folder, args, {
      node: preload("interfere.cjs"),
      env: { BEFORE_OPENING: at, RUN: JSON.stringify([inject("command"), ...rival]) },
    });

  it("leaves the winner's report, when both fix the same files", () => {
    const folder = scratch(BAKERY);
    const loser = overtaken(folder, [...FIX, ...REPORT], ".cadence-migrate-staging", [...FIX, ...REPORT]);
    expect(loser).toMatchObject({ status: 2, stderr: expect.stringContaining("changed by another program") });
    expect(contents(folder)).toEqual(contents(migrated().folder));
  });

  it("leaves both reports, when they fix different files", () => {
    const folder = scratch({ "a/one.cdc": OLD_SCRIPT, "b/two.cdc": `// two\n${OLD_SCRIPT}` });
    expect(
      overtaken(folder, ["a", ...FIX, ...REPORT], ".cadence-migrate-report", ["b", ...FIX, ...REPORT]).status,
    ).toBe(0);
    expect(read(folder)).toMatch(/a\/one\.cdc[^]*b\/two\.cdc/);
  });

  it("with an editor takes back the report of fixes that were then not saved", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT });
    const RUN = JSON.stringify(["-e", "fs.appendFileSync('a.cdc', '// mine')"]);
    const env = { BEFORE_OPENING: ".cadence-migrate-report", RUN };
    expect(run(folder, [...FIX, ...REPORT], { node: preload("interfere.cjs"), env }).status).toBe(2);
    expect(snapshot(folder)).toEqual({ "a.cdc": `${OLD_SCRIPT}// mine` });
  });
});

it("a kill at any step changes no file before the whole report is saved, and the next run keeps it", () => {
  const expected = contents(migrated().folder);
  let kills = 0;
  for (; ; kills++) {
    const folder = scratch(BAKERY);
    const env = { KILL_AT: String(kills + 1) };
    if (run(folder, [...FIX, ...REPORT], { node: preload("kill-at.cjs"), env }).status === 0) break;
    const left = contents(folder);
    const isChanged = Object.keys(BAKERY).some((name) => left[name] !== BAKERY[name]);
    if (isChanged || "review.md" in left) expect(left["review.md"]).toBe(expected["review.md"]);
    run(folder, [...FIX, ...REPORT]);
    expect(contents(folder)).toEqual(expected);
  }
  expect(kills).toBeGreaterThan(10);
}, 240_000);

describe("a failure", () => {
  it("to save the report changes no file, and keeps the earlier report", () => {
    const { folder } = migrated();
    writeFileSync(join(folder, "more.cdc"), OLD_SCRIPT);
    const before = snapshot(folder);
    const env = { BEFORE_OPENING: ".cadence-migrate-report", FAIL: "ENOSPC" };
    const { status, stderr } = run(folder, [...FIX, ...REPORT], { node: preload("interfere.cjs"), env });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/review\.md cannot be written: the disk is full/)]);
    expect(snapshot(folder)).toEqual(before);
  });

  it("to save the fixes writes no report", () => {
    const folder = scratch(BAKERY);
    chmodSync(join(folder, "transactions/stamp.cdc"), 0o444);
    expect(run(folder, [...FIX, ...REPORT]).status).toBe(2);
    expect(snapshot(folder)).toEqual(BAKERY);
  });
});

it("the report names the commit, what differed from it, and each file's hashes", () => {
  const folder = scratch(BAKERY);
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      cwd: folder,
      encoding: "utf8",
    });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Old code");
  writeFileSync(join(folder, "new.cdc"), OLD_SCRIPT);
  const commit = git("rev-parse", "HEAD").trim();
  run(folder, [...FIX, ...REPORT]);
  rmSync(join(folder, ".git"), { recursive: true });
  const sha = (text = "") => createHash("sha256").update(text).digest("hex");
  const name = "contracts/Bakery.cdc";
  expect(read(folder)).toContain(`commit ${commit}, with uncommitted changes in 1 file.`);
  expect(read(folder)).toContain("| `new.cdc` (uncommitted) |");
  expect(read(folder)).toMatch(
    new RegExp(
      `\`${name}\` \\| .*entitlement Bakery.ManageCard.* \`${sha(BAKERY[name])}\` \\| \`${sha(read(folder, name))}\``,
    ),
  );
});

import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, runJson } from "../support/command.js";
import { commit, git, repository } from "../support/git.js";
import { scratch, snapshot } from "../support/scratch.js";

const counter = (extra = "") => `access(all) contract Counter {
    access(all) struct interface Counted {
        access(all) let count: Int${extra}
    }
}
`;
const [OLD, REFUSED] = [counter(), counter("\n        access(all) let step: Int")];
const rulesIn = (cwd: string, ...args: string[]): string[] =>
  runJson(cwd, ["compare", ...args]).flatMap((file: { messages: { ruleId: string }[] }) =>
    file.messages.map(({ ruleId }) => ruleId),
  );

function write(folder: string, name: string, text: string) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

describe("revisions", () => {
  it("compares the working tree with a commit, across a moved file, and changes nothing", () => {
    const folder = repository({ "contracts/Counter.cdc": OLD });
    expect(run(folder, ["compare", "HEAD"])).toMatchObject({ status: 0, stdout: expect.stringContaining("1 did not") });

    renameSync(join(folder, "contracts"), join(folder, "cadence"));
    write(folder, "cadence/Counter.cdc", REFUSED);
    const before = snapshot(folder);
    const { status, stdout } = run(folder, ["compare", "HEAD"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/cadence\/Counter\.cdc[^]*4:25.*`step` is new.*update-refused/);
    expect(stdout).toContain("HEAD:contracts/Counter.cdc:2:34");
    expect(stdout).toContain("1 would be refused");
    expect(snapshot(folder)).toEqual(before);
    expect(rulesIn(join(folder, "cadence"), "HEAD")).toEqual(["update-refused"]);
  });

  it("compares two commits, whatever the working tree holds", () => {
    const folder = repository({ "Counter.cdc": OLD });
    git(folder, "tag", "-a", "v1", "-m", "First");
    write(folder, "Counter.cdc", REFUSED);
    commit(folder);
    write(folder, "Counter.cdc", "broken {");
    expect(rulesIn(folder, "v1", "HEAD")).toEqual(["update-refused"]);
    expect(rulesIn(folder, "HEAD", "HEAD~1")).toEqual(["callers-broken"]);
  });

  it("follows links in a commit, and takes installed dependencies from the working tree", () => {
    const user = (access: string) =>
      `import "Base"\naccess(all) contract User: Base { ${access} fun f() {} access(all) fun g() {} }`;
    const folder = repository({ "real/User.cdc": user("access(all)"), ".gitignore": "imports\n" });
    symlinkSync("real", join(folder, "contracts"));
    commit(folder);
    write(folder, "imports/0000000000000001/Base.cdc", "access(all) contract interface Base {}");
    write(folder, "real/User.cdc", user("access(self)"));
    expect(rulesIn(folder, "HEAD")).toEqual(["callers-broken"]);
  });

  it.each(["nope", "--output=made", "$(touch made)", "HEAD; touch made", "HEAD..HEAD", "HEAD:Counter.cdc", "^HEAD"])(
    "refuses %s",
    (revision) => {
      const folder = repository({ "Counter.cdc": OLD });
      const before = snapshot(folder);
      const { status, stdout, stderr } = run(folder, ["compare", "--", revision]);
      expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
      expect(stderr).toContain(`There is no folder or git revision "${revision}".`);
      expect(snapshot(folder)).toEqual(before);
    },
  );

  it("says why a name is no revision, or is ambiguous", () => {
    expect(run(scratch({ "Counter.cdc": OLD }), ["compare", "HEAD"]).stderr).toContain("not a git repository");
    const folder = repository({ "v1/Counter.cdc": OLD, "Counter.cdc": OLD });
    expect(run(folder, ["compare", "HEAD"], { env: { PATH: "" } }).stderr).toContain("git is not installed");
    git(folder, "tag", "v1");
    expect(run(folder, ["compare", "v1"])).toMatchObject({ status: 2, stderr: expect.stringContaining("both") });
    for (const name of ["./v1", "v1~0"]) expect(run(folder, ["compare", name]).status).toBe(0);
  });

  it("lets the first contract pass only with --allow-first", () => {
    const unborn = scratch({ "Counter.cdc": OLD });
    git(unborn, "init");
    const without = repository({ "README.md": "" });
    write(without, "Counter.cdc", OLD);
    for (const folder of [unborn, without]) {
      expect(run(folder, ["compare", "HEAD"]).status).toBe(2);
      const { status, stderr } = run(folder, ["compare", "--allow-first", "HEAD"]);
      expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("could not be compared") });
    }
    expect(run(without, ["compare", "--allow-first", "nope"]).status).toBe(2);
  });
});

describe("folders", () => {
  it("keeps apart two versions in one project", () => {
    const files = { "flow.json": '{ "contracts": { "Counter": "new/Counter.cdc" } }' };
    const folder = scratch({ ...files, "old/Counter.cdc": OLD, "new/Counter.cdc": REFUSED });
    for (const args of [["old", "new"], ["old"], ["old/Counter.cdc", "new/Counter.cdc"]]) {
      expect(runJson(folder, ["compare", ...args])).toMatchObject([
        {
          filePath: join(folder, "new/Counter.cdc"),
          messages: [{ ruleId: "update-refused", related: [{ filePath: join(folder, "old/Counter.cdc"), line: 2 }] }],
        },
      ]);
    }
  });

  it.each([
    [{ "old/a.txt": "" }, "There is no contract in old: it has no .cdc file"],
    [{ "old/a.cdc": "access(all) fun main() {}" }, "There is no contract in old: none of its"],
    [{ "old/a.cdc": "access(all) contract A {}" }, "old has `A`, and new has `Counter`"],
  ])("never calls nothing well: %j", (files, message) => {
    const { status, stderr } = run(scratch({ "new/Counter.cdc": OLD, ...files }), ["compare", "old", "new"]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  });

  it("refuses to compare a folder with itself", () => {
    expect(run(scratch({ "Counter.cdc": OLD }), ["compare", "."]).stderr).toContain("Both versions are");
  });

  it("fails on a file that does not parse, in either version", () => {
    const folder = scratch({ "good/Counter.cdc": OLD, "bad/Counter.cdc": OLD.replace("count:", "count") });
    expect(rulesIn(folder, "good", "bad")).toEqual(["syntax-error"]);
    const { status, stderr } = run(folder, ["compare", "bad", "good"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/error: bad\/Counter.cdc:3:\d+: In the old version: It does not parse/);
  });
});

describe("as a lint", () => {
  const changed = (text: string) => {
    const folder = repository({ "Counter.cdc": OLD });
    write(folder, "Counter.cdc", text);
    return folder;
  };

  it("obeys suppressions and the configuration, and a lint leaves those comments alone", () => {
    const comment = "// cadence-migrate-disable-line update-refused";
    const suppressed = changed(REFUSED.replace("step: Int", `step: Int ${comment}`));
    expect(run(suppressed, ["compare", "HEAD"]).status).toBe(0);
    expect(run(suppressed, ["--max-warnings", "0"]).status).toBe(0);

    const folder = changed(REFUSED);
    expect(run(folder, ["compare", "HEAD", "--ignore", "update-refused"]).status).toBe(0);
    write(folder, "cadence-migrate.config.json", '{ "rules": { "update-refused": "warning" } }');
    expect(run(folder, ["compare", "HEAD"]).status).toBe(0);
    expect(run(folder, ["compare", "HEAD", "--max-warnings", "0"]).status).toBe(1);
  });

  it("writes each format and the report", () => {
    const folder = changed(REFUSED);
    const github = run(folder, ["compare", "HEAD", "-f", "github", "--report", "out/report.md"]).stdout;
    expect(github).toMatch(/^::error title=cadence-migrate \(update-refused\),file=Counter.cdc,line=4,/);
    expect(readFileSync(join(folder, "out/report.md"), "utf8")).toMatch(/Updates refused[^]*HEAD:Counter.cdc:2:34/);
    const [result] = JSON.parse(run(folder, ["compare", "HEAD", "-f", "sarif"]).stdout).runs[0].results;
    expect(result.relatedLocations[0].message.text).toContain("HEAD:Counter.cdc:2:34");
    expect(runJson(folder, ["compare", "HEAD"])[0].messages[0].related).toMatchObject([{ revision: "HEAD", line: 2 }]);
    expect(run(folder, ["explain", "update-refused"]).stdout).toContain("## The old version");
  });
});

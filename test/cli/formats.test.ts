import ajvDraft4 from "ajv-draft-04";
import ajvFormats from "ajv-formats";
import { marked } from "marked";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Log } from "sarif";
import { describe, expect, it } from "vitest";
import { run, runJson } from "../support/command.js";
import { BAKERY, BAKERY_WITH_MARKUP, MARKUP, NEW_SCRIPT, OLD_SCRIPT } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

describe("JSON", () => {
  it("has ESLint's shape, with a fix that gives the fixed text", () => {
    const folder = scratch({ "a.cdc": OLD_SCRIPT, "b.cdc": NEW_SCRIPT });
    const [old, clean] = runJson(folder, []);
    expect(old).toMatchObject({
      filePath: join(folder, "a.cdc"),
      errorCount: 1,
      warningCount: 0,
      fixableErrorCount: 1,
      messages: [{ ruleId: "pub-priv", severity: 2, line: 1, column: 1, endLine: 1, endColumn: 4, fixable: "safe" }],
    });
    const { range, text } = old.messages[0].fix;
    expect(OLD_SCRIPT.slice(0, range[0]) + text + OLD_SCRIPT.slice(range[1])).toBe(NEW_SCRIPT);
    expect(clean).toMatchObject({ messages: [], errorCount: 0 });
  });

  it("offers no unsafe fix as ESLint's, and records those that were applied", () => {
    const folder = scratch(BAKERY);
    const destructor = runJson(folder, [])[0].messages.find(
      ({ ruleId }: { ruleId: string }) => ruleId === "custom-destructor",
    );
    expect([destructor.fixable, destructor.fix]).toEqual(["unsafe", undefined]);
    expect(runJson(folder, ["--fix", "--unsafe-fixes"])[0].review).toContainEqual(
      expect.objectContaining({ kind: "unsafe-fix", ruleId: "custom-destructor" }),
    );
  });
});

describe("SARIF", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = ajvFormats.default(new ajvDraft4.default({ strict: false, unicodeRegExp: false }));
  const validate = ajv.compile(schema);
  const logOf = (folder: string, ...args: string[]): Log => JSON.parse(run(folder, [...args, "-f", "sarif"]).stdout);

  it.each([[[]], [["--fix", "--unsafe-fixes"]]])("is valid by its schema, with %j", (args) => {
    const log = logOf(scratch({ ...BAKERY_WITH_MARKUP, "binary.cdc": Buffer.from([1, 0, 0, 0, 2]) }), ...args);
    expect(validate(log) || validate.errors).toBe(true);
    expect(log.runs[0]?.results?.length).toBeGreaterThan(0);
    expect(validate({ ...log, runs: [{}] })).toBe(false);
  });

  it("carries each fix and the help of its rule", () => {
    const [sarifRun] = logOf(scratch({ "a b#.cdc": OLD_SCRIPT })).runs;
    const [result] = sarifRun?.results ?? [];
    expect(sarifRun?.tool.driver.rules?.[result?.ruleIndex ?? -1]?.help?.markdown).toMatch(/^# pub-priv/);
    expect(result?.fixes?.[0]?.artifactChanges).toMatchObject([
      {
        artifactLocation: { uri: "a%20b%23.cdc" },
        replacements: [
          { deletedRegion: { startLine: 1, startColumn: 1, endColumn: 4 }, insertedContent: { text: "access(all)" } },
        ],
      },
    ]);
  });
});

describe("a user's text stays text", () => {
  it("in GitHub's annotations, which are placed from the top of the checkout", () => {
    const folder = scratch({ "app/a,b:100%\n::warning::x.cdc": OLD_SCRIPT });
    const { stdout } = run(join(folder, "app"), ["-f", "github"], { env: { GITHUB_WORKSPACE: folder } });
    const file = "app/a%2Cb%3A100%25%0A%3A%3Awarning%3A%3Ax.cdc";
    expect(stdout).toMatch(
      new RegExp(`^::error title=[^,]*pub-priv\\),file=${file},line=1,endLine=1,col=1,endColumn=4::.*\n$`),
    );
  });

  it("on a terminal", () => {
    const { stdout } = run(scratch({ "\u001b[2J.cdc": `import "\u001b[31m"\n${OLD_SCRIPT}` }), []);
    expect(stdout).toContain("\\u{1b}[2J.cdc");
    expect(stdout).not.toContain("\u001b");
  });

  it("in the Markdown report", () => {
    const folder = scratch(BAKERY_WITH_MARKUP);
    run(folder, ["--fix", "--unsafe-fixes", "--report", "review.md"]);
    const html = marked.parse(readFileSync(join(folder, "review.md"), "utf8"), { async: false });
    const tags = new Set(Array.from(html.matchAll(/<([^/\s>]+)/g), ([, tag]) => tag));
    const ours = "h1 h2 h3 p ul li table thead tbody tr th td pre code details summary".split(" ");
    expect([...tags].sort()).toEqual(ours.sort());
    expect(html).toContain(MARKUP.slice(0, 30).replaceAll("<", "&lt;").replaceAll(">", "&gt;"));
  });
});

it.each([["--diff"], []])("--report with %j alone previews the review, most dangerous first", (...flags) => {
  const folder = scratch(BAKERY);
  expect(run(folder, [...flags, "--unsafe-fixes", "--report", "review.md"]).status).toBe(1);
  const { "review.md": report, ...rest } = snapshot(folder);
  expect(rest).toEqual(BAKERY);
  const order = [
    "Nothing has been written",
    "## Who can use what",
    "## Entitlements",
    "redeem",
    "Given to",
    "web/redeem.js",
    "## Unsafe",
    "What changes",
    "-        destroy",
    "## Behaviour",
    "## Left",
    "## Mechanical",
    "<details>",
  ];
  expect(report).toMatch(new RegExp(order.join("[^]*")));
});

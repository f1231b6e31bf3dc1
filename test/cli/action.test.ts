import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { isHostPath } from "../../src/project/sources.js";
import { repository } from "../support/git.js";
import { scratch, snapshot } from "../support/scratch.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (name: string) => readFileSync(`${root}/${name}`, "utf8");
const OLD = "pub fun main() {}\n";

interface Step {
  run: string;
  env?: Record<string, string>;
}

describe("action.yml", () => {
  const action: { inputs: Record<string, { default: string }>; runs: { steps: Step[] } } = parse(read("action.yml"));

  /** Runs steps as the runner does: expressions are replaced wherever they stand, and then bash reads the script. */
  function runSteps(steps: Step[], cwd: string, temp: string, inputs: Record<string, string>) {
    const expand = (text: string) =>
      text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name: string) => inputs[name] ?? action.inputs[name]!.default);
    const results = steps.map(({ run, env = {} }) => {
      const own = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, expand(value)]));
      const runner = { GITHUB_ACTION_PATH: root, GITHUB_WORKSPACE: cwd, RUNNER_TEMP: temp };
      const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
      const options = { cwd, env: { ...process.env, PATH, ...runner, ...own }, encoding: "utf8" } as const;
      return spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", expand(run)], options);
    });
    return results.at(-1)!;
  }

  it("annotates, writes SARIF, and takes every input as text", () => {
    const odd = ["$(touch made) `touch made`; 'a' \"b\".cdc", "--fix", "rules"];
    const files = { [odd[0]!]: OLD, "--fix/a.cdc": OLD, "rules/a.cdc": OLD, "new.cdc": "access(all) fun main() {}\n" };
    const [cwd, temp] = [scratch(files), scratch()];
    const again = (inputs: Record<string, string>) => runSteps(action.runs.steps.slice(-1), cwd, temp, inputs);

    const first = runSteps(action.runs.steps, cwd, temp, {
      paths: odd.toReversed().join("\n"),
      "sarif-file": "$(touch made).sarif",
    });
    expect(first.status).toBe(1);
    expect(first.stdout.match(/^::error title=cadence-migrate \(pub-priv\),file=/gm)).toHaveLength(3);
    const { "$(touch made).sarif": sarif, ...rest } = snapshot(cwd);
    expect(JSON.parse(sarif!).runs[0].results).toHaveLength(3);
    expect(rest).toEqual(files);

    expect(again({}).status).toBe(1);
    expect(again({ paths: "new.cdc" }).status).toBe(0);
    expect(again({ ignore: "key-api\npub-priv" }).status).toBe(0);
    expect(again({ config: "a\n::notice::b" })).toMatchObject({ status: 2, stderr: expect.not.stringContaining("::") });
  });

  it("compares with a base", () => {
    const [cwd, temp] = [repository({ "C.cdc": "access(all) contract C { access(all) event E() }\n" }), scratch()];
    const again = (inputs: Record<string, string>) => runSteps(action.runs.steps.slice(-1), cwd, temp, inputs);
    writeFileSync(join(cwd, "C.cdc"), "access(all) contract C {}\n");
    expect(runSteps(action.runs.steps, cwd, temp, {}).status).toBe(0);

    writeFileSync(join(cwd, "old.cdc"), OLD);
    const { status, stdout } = again({ base: "HEAD", "sarif-file": "out.sarif" });
    expect(status).toBe(1);
    expect(stdout).toContain("::error title=cadence-migrate (update-refused),file=C.cdc");
    const { runs } = JSON.parse(readFileSync(join(cwd, "out.sarif"), "utf8"));
    expect(runs).toMatchObject([{ results: [{ ruleId: "pub-priv" }, { ruleId: "update-refused" }] }]);
    expect(again({ base: "--help" })).toMatchObject({ status: 2, stderr: expect.stringContaining("git revision") });
  });
});

describe("the files that hooks and the extension pass on", () => {
  const hooks: { files: string }[] = parse(read(".pre-commit-hooks.yaml"));
  const selected = /\*\.\{(.*)\}/.exec(read("editors/vscode/extension.ts"))![1]!.split(",");
  const hosts = read("src/project/embedded/hosts.ts")
    .match(/\b[a-z]+\b/g)!
    .filter((word) => isHostPath(`a.${word}`));
  // These are labels of Markdown fences.
  const extensions = ["cdc", "json", ...hosts].filter((it) => !/^(javascript|typescript|kotlin|python|rust)$/.test(it));

  it.each([...new Set(extensions)])("include .%s", (extension) => {
    expect(selected).toContain(extension);
    for (const { files } of hooks) expect(`a.${extension}`).toMatch(new RegExp(files.replace("(?i)", "")));
  });
});

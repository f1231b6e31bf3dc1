import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { run } from "../support/command.js";
import { BAKERY } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

const tutorial = readFileSync(new URL("../../docs/tutorial.md", import.meta.url), "utf8");

it("the tutorial's commands print what it shows, and make the changes that it quotes", () => {
  const cwd = scratch(BAKERY);
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "--no-gpg-sign", "-m", "Old code"]])
    execFileSync("git", args, { cwd, stdio: "ignore" });

  const sessions = [...tutorial.matchAll(/```console\n\$ cadence-migrate(.*)\n([^]*?)```/g)];
  expect(sessions).toHaveLength(4);
  for (const [, args = "", shown = ""] of sessions) {
    const { stdout } = run(cwd, args.split(" ").slice(1));
    for (const excerpt of shown.split("  …\n")) expect(stdout).toContain(excerpt);
  }
  const [before, after] = [BAKERY, snapshot(cwd)].map((files) => Object.values(files).join("\n"));
  const quoted = /```diff\n([^]*?)```/.exec(tutorial)?.[1]?.match(/^[-+].*/gm) ?? [];
  expect(quoted).not.toEqual([]);
  for (const line of quoted) expect(line.startsWith("-") ? before : after).toContain(line.slice(1));
});

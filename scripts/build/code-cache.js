import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "./bundle.js";

const WARM_UP = `
  const { cachePath, launch } = require(process.argv[1]);
  const script = launch();
  process.on("exit", () => {
    fs.mkdirSync(path.dirname(cachePath), { recursive: true });
    fs.writeFileSync(cachePath, script.createCachedData());
  });`;

/** Runs the command on the example, and keeps the bytecode of every function that it called for later starts. */
export function writeCodeCache(out) {
  // With -e there is no script among the arguments, so the launcher's path stands in its place.
  const args = ["-e", WARM_UP, join(out, "cli.js"), "--report", join(out, "code-cache", "warm-up.md")];
  spawnSync(process.execPath, args, { cwd: join(root, "examples", "bakery"), stdio: ["ignore", "ignore", "inherit"] });
  rmSync(args.at(-1), { force: true });
}

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./bundle.js";

const WARM_UP = `
  const { cacheOf, cachePath, launch } = require(process.argv[1]);
  const script = launch();
  process.on("exit", () => {
    // A cache only suits the flags that it was made under, and a run turns one of these off.
    v8.setFlagsFromString("--opt --turbo-inlining");
    fs.mkdirSync(path.dirname(cachePath), { recursive: true });
    fs.writeFileSync(cachePath, cacheOf(script));
  });`;

/** Between them, these call most of the code that a contract of tokens needs. */
const SAMPLES = ["examples/bakery", "fixtures/nft-standard", "fixtures/metadata-views", "fixtures/member-references"];

/** Runs the command on samples, and keeps the bytecode of every function that it called for later starts. */
export function writeCodeCache(out) {
  // With -e there is no script among the arguments, so the launcher's path stands in its place.
  const args = ["-e", WARM_UP, join(out, "cli.js")];
  // Each run starts from the cache of the one before, and adds to it.
  for (const sample of SAMPLES) spawnSync(process.execPath, args, { cwd: join(root, sample), stdio: "ignore" });
  if (readdirSync(join(out, "code-cache")).length === 0) throw new Error("The warm-up wrote no code cache.");
}

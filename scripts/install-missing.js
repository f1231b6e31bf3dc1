// Installs the dependencies if any is missing, so that one command works in a fresh clone.
// All output goes to stderr: pre-commit takes the stdout of `npm pack`, and so of `prepare`, as a file name.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const isInstalled = (name) => existsSync(join(root, "node_modules", name, "package.json"));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // A global install from git hands its own settings down, which would send the packages elsewhere or leave some out.
  const inherited = /^npm_config_(global|location|prefix|local_prefix|omit|production|dry_run|install_links)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const isFresh = existsSync(join(root, "package-lock.json")) && !existsSync(join(root, "node_modules"));
  const command = `npm ${isFresh ? "ci" : "install --no-save"} --global=false --include=dev --ignore-scripts --no-audit --no-fund`;
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

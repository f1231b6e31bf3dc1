// Usage: node scripts/run-action.js CLI
// The last step of action.yml. It turns the inputs into arguments without a shell, so that each stays text.
import { spawnSync } from "node:child_process";
import { isAbsolute } from "node:path";

function input(name) {
  return (process.env[`INPUT_${name.replace("-", "_").toUpperCase()}`] ?? "").trim();
}

function option(name, value) {
  if (/[\r\n]/.test(value)) {
    // An error message would quote it, and the runner obeys a line of the log that looks like a command.
    console.error(`error: the value for --${name} must be one line.`);
    process.exit(2);
  }
  return value === "" ? [] : [`--${name}=${value}`];
}

const options = [
  ...["config", "max-warnings"].flatMap((name) => option(name, input(name))),
  ...["select", "ignore"].flatMap((name) => option(name, input(name).replace(/\s+/g, ","))),
];
const sarifFile = option("output-file", input("sarif-file"));
// With ./ before it, no path is taken for an option, a subcommand or standard input.
const paths = input("paths")
  .split(/[\r\n]+/)
  .map((path) => path.trim())
  .filter((path) => path !== "")
  .map((path) => (isAbsolute(path) ? path : `./${path}`));

function run(...format) {
  const args = [process.argv[2], ...options, ...format, ...paths];
  return spawnSync(process.execPath, args, { stdio: ["ignore", "inherit", "inherit"] }).status ?? 2;
}

const status = run("--format=github");
process.exitCode = sarifFile.length === 0 ? status : Math.max(status, run("--format=sarif", ...sarifFile));

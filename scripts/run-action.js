// Usage: node scripts/run-action.js CLI
// The last step of action.yml. It turns the inputs into arguments without a shell, so that each stays text.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";

function input(name) {
  return (process.env[`INPUT_${name.replace("-", "_").toUpperCase()}`] ?? "").trim();
}

function oneLine(name, value) {
  if (!/[\r\n]/.test(value)) return value;
  // An error message would quote it, and the runner obeys a line of the log that looks like a command.
  console.error(`error: the value for ${name} must be one line.`);
  process.exit(2);
}

function option(name, value) {
  return value === "" ? [] : [`--${name}=${oneLine(`--${name}`, value)}`];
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

const base = oneLine("base", input("base"));

/** The lint, and with a base the comparison. */
const commands = [
  (format) => [...options, ...format, ...paths],
  ...(base === "" ? [] : [(format) => ["compare", "--allow-first", ...options, ...format, "--", base]]),
];

function run(args, stdout = "inherit") {
  const stdio = ["ignore", stdout, "inherit"];
  const result = spawnSync(process.execPath, [process.argv[2], ...args], { stdio, maxBuffer: Infinity });
  process.exitCode = Math.max(process.exitCode ?? 0, result.status ?? 2);
  return String(result.stdout);
}

const [lint, compare] = commands;
for (const command of commands) run(command(["--format=github"]));
if (sarifFile.length > 0) {
  run(lint(["--format=sarif", ...sarifFile]));
  if (compare) addResults(input("sarif-file"), run(compare(["--format=sarif"]), "pipe"));
}

/** Code scanning takes one run of a tool from a file. Both runs list the same rules. */
function addResults(path, sarif) {
  if (sarif === "" || !existsSync(path)) return;
  const log = JSON.parse(readFileSync(path, "utf8"));
  const added = JSON.parse(sarif).runs[0].results.filter(({ ruleId }) => ruleId !== "syntax-error");
  log.runs[0].results = [...log.runs[0].results, ...added];
  writeFileSync(path, JSON.stringify(log));
}

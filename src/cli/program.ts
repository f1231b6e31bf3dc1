import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { CompareFlags } from "./compare.js";
import { ExitCode } from "./exit-code.js";
import { FORMATS, type Flags } from "./flags.js";

const EPILOGUE = `
Examples:
  cadence-migrate                               check the current folder
  cadence-migrate --diff                        show what --fix would change
  cadence-migrate --fix --report review.html    migrate, and write what to review
  cadence-migrate compare HEAD                  check a change before you deploy it

Exit codes: 0 no error is left, 1 some are, 2 wrong usage or a failure.`;

/** Each command's code is loaded only when it runs. */
export async function runProgram(argv: readonly string[]): Promise<ExitCode> {
  let exitCode: ExitCode = ExitCode.Clean;
  const program = new Command("cadence-migrate")
    .description(`${manifest.description}.`)
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("Run cadence-migrate --help for the options.")
    .enablePositionalOptions()
    .exitOverride()
    .argument("[paths...]", "files, folders or globs; - for standard input (default: the current folder)")
    .option("--fix", "apply the safe fixes")
    .option("--unsafe-fixes", "also apply the fixes that change something you must accept")
    .option("--diff", "print the fixes as a patch, and write nothing")
    .option("--stdin-filename <path>", "check standard input as this file; with --fix, print the fixed text")
    .option("--preset <names>", "add these presets to the configured ones: strict, style", listOf("preset"));
  withReportingOptions(program).action(async (paths: string[], flags: Flags) => {
    const { check } = await import("./check.js");
    exitCode = await check(paths, flags, manifest.version);
  });

  const compare = program
    .command("compare")
    .description("say whether Flow accepts a new version as an update, and what it opens")
    .argument("<old>", "a folder or a git revision")
    .argument("[new]", "a folder or a git revision (default: the current folder)")
    .option("--allow-first", "pass if the versions have no contract in common, as when the first is added");
  withReportingOptions(compare).action(async (old: string, current: string | undefined, flags: CompareFlags) => {
    const { compareCommand } = await import("./compare.js");
    exitCode = await compareCommand({ old, new: current }, flags, manifest.version);
  });

  program
    .command("rules")
    .description("list the rules")
    .addOption(new Option("-f, --format <name>", "how they are printed").choices(["pretty", "json"]).default("pretty"))
    .action(async ({ format }: { format: string }) => {
      const { listRules } = await import("./rule-commands.js");
      await listRules(format);
    });

  program
    .command("explain")
    .description("say what a rule finds and how it fixes it")
    .argument("<rule>")
    .action(async (name: string) => {
      const { explain } = await import("./rule-commands.js");
      await explain(name);
    });

  program
    .command("lsp")
    .description("run the language server, on standard input and output")
    // Editors add these of their own accord.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      const { createRequire } = await import("node:module");
      createRequire(`${__dirname}/`)("./lsp.js");
    });

  try {
    await program.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? ExitCode.Clean : ExitCode.Failure;
  }
}

function withReportingOptions(command: Command): Command {
  return command
    .option("--report <file>", "write the review report, as .html or .md")
    .addOption(new Option("-f, --format <name>", "how findings are printed").choices(FORMATS).default("pretty"))
    .option("-o, --output-file <file>", "write the findings to a file")
    .option("--select <rules>", "run only these rules, comma-separated, even if they are off", listOf("rule"))
    .option("--ignore <rules>", "do not run these rules, comma-separated", listOf("rule"))
    .option("-c, --config <file>", "use this configuration in place of the nearest cadence-migrate.config.json")
    .option("--max-warnings <count>", "exit with 1 if more warnings are left", count)
    .option("-q, --quiet", "leave warnings out")
    .option("--show-all", "list every finding, however many the fixes would mend")
    .option("--statistics", "print counts by rule in place of the findings");
}

function listOf(what: string): (value: string, earlier?: readonly string[]) => string[] {
  return (value, earlier = []) => {
    const names = value.split(/[\s,]+/).filter((name) => name !== "");
    if (names.length === 0) throw new InvalidArgumentError(`It must name a ${what}.`);
    return [...earlier, ...names];
  };
}

function count(value: string): number {
  if (value === "-1") return Infinity;
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number, or -1 for no limit.");
  return Number(value);
}

import type { Preset } from "../config/config.js";
import { resolve } from "node:path";
import { UsageError } from "../project/errors.js";
import { shellWord } from "../report/shell.js";

export const FORMATS = ["pretty", "json", "sarif", "github"] as const;

export interface Flags {
  readonly fix?: true;
  readonly unsafeFixes?: true;
  readonly diff?: true;
  readonly report?: string;
  readonly format: (typeof FORMATS)[number];
  readonly outputFile?: string;
  readonly stdinFilename?: string;
  readonly preset?: readonly Preset[];
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly config?: string;
  readonly maxWarnings?: number;
  readonly quiet?: true;
  readonly statistics?: true;
  readonly showAll?: true;
}

export function reportFormatOf(path: string): "html" | "markdown" {
  if (/\.html?$/i.test(path)) return "html";
  if (/\.(md|markdown)$/i.test(path)) return "markdown";
  throw new UsageError(`--report takes a file that ends in .html or .md, not "${path}".`);
}

/** The name under which standard input is checked, if it is what is to be checked. */
export function stdinNameOf(paths: readonly string[], flags: Flags): string | undefined {
  if (flags.stdinFilename === undefined && !paths.includes("-")) return undefined;
  if (paths.some((path) => path !== "-")) throw new UsageError("Give either paths or standard input, not both.");
  return flags.stdinFilename ?? "stdin.cdc";
}

export function checkFlags(flags: Flags): void {
  if (flags.report !== undefined) reportFormatOf(flags.report);
  if (flags.unsafeFixes && !flags.fix && !flags.diff && flags.report === undefined) {
    throw new UsageError("--unsafe-fixes needs --fix to apply the fixes, or --diff or --report to show them.");
  }
  if (flags.statistics && flags.format !== "pretty" && flags.format !== "json") {
    throw new UsageError(`--statistics works with the formats pretty and json, not ${flags.format}.`);
  }
  if (
    flags.report !== undefined &&
    flags.outputFile !== undefined &&
    resolve(flags.report) === resolve(flags.outputFile)
  ) {
    throw new UsageError("--report and --output-file need different files.");
  }
}

/** The command line again, for the user to copy, with the same files and rules and other flags for fixing. */
export function commandWith(paths: readonly string[], flags: Flags, fixing: string): string {
  const MAX_PATHS_SHOWN = 5;
  const option = (name: string, value: string | undefined): string[] => (value ? [name, shellWord(value)] : []);
  const words = [
    "cadence-migrate",
    ...(paths.length > MAX_PATHS_SHOWN ? ["<the same paths>"] : paths.map(shellWord)),
    ...option("--stdin-filename", flags.stdinFilename),
    ...option("--config", flags.config),
    ...option("--preset", flags.preset?.join(",")),
    ...option("--select", flags.select?.join(",")),
    ...option("--ignore", flags.ignore?.join(",")),
    fixing,
  ];
  return words.join(" ");
}

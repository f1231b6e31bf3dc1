import { dirname, join, resolve } from "node:path";
import type { Settings } from "../engine/job.js";
import type { Severity } from "../engine/results.js";
import type { RuleInfo } from "../engine/rule.js";
import type { FilePolicy } from "../project/discover.js";
import { FileError, UsageError } from "../project/errors.js";
import type { FileSystem } from "../project/file-system.js";
import { Patterns } from "../project/ignores.js";
import { CONFIG_NAME, displayPath } from "../project/paths.js";
import { didYouMean } from "../project/suggest.js";
import { checkConfig, parseConfig } from "./config-file.js";
import { PRESETS, type Config, type Preset } from "./config.js";

/** Stays on under `select`: a file that does not parse must not look clean. */
const ALWAYS_SELECTED = "syntax-error";

export interface Choices {
  /** A file or its content, in place of the files that would be found. */
  readonly config?: string | Config | undefined;
  /** In addition to those of the configuration. */
  readonly presets?: readonly Preset[] | undefined;
  readonly select?: readonly string[] | undefined;
  readonly ignore?: readonly string[] | undefined;
}

/** What is in force in one folder. */
interface Scope {
  readonly settings: Settings;
  readonly embedded: boolean;
  /** Of this configuration and of those above it. */
  readonly ignores: readonly Patterns[];
}

/** Answers, for any file, from the nearest configuration above it. Throws a UsageError for a broken one. */
export class Configuration implements FilePolicy {
  private readonly ruleNames: readonly string[];
  private readonly scopes = new Map<string, Scope>();
  private readonly given: Scope | undefined;

  constructor(
    private readonly files: FileSystem,
    private readonly cwd: string,
    private readonly rules: readonly RuleInfo[],
    private readonly choices: Choices,
  ) {
    this.ruleNames = rules.map(({ name }) => name);
    for (const name of [...(choices.select ?? []), ...(choices.ignore ?? [])]) this.checkRuleName(name);
    for (const name of choices.presets ?? []) checkPresetName(name);
    const { config } = choices;
    if (typeof config === "string") {
      const path = resolve(cwd, config);
      this.given = this.scope(this.read(path), dirname(path), []);
    } else if (config) {
      const checked = checkConfig(config, rules, (_, message) => new UsageError(message));
      this.given = this.scope(checked, cwd, []);
    }
  }

  settings(path: string): Settings {
    return this.scopeOf(dirname(path)).settings;
  }

  isIgnored(path: string): boolean {
    return this.scopeOf(dirname(path)).ignores.some((patterns) => patterns.verdict(path, false));
  }

  readsEmbedded(path: string): boolean {
    return this.scopeOf(dirname(path)).embedded;
  }

  private scopeOf(folder: string): Scope {
    let scope = this.given ?? this.scopes.get(folder);
    if (scope) return scope;
    scope = dirname(folder) === folder ? this.scope({}, folder, []) : this.scopeOf(dirname(folder));
    const path = join(folder, CONFIG_NAME);
    if (this.files.kindOf(path) === "file" && !scope.ignores.some((patterns) => patterns.verdict(folder, true))) {
      scope = this.scope(this.read(path), folder, scope.ignores);
    }
    this.scopes.set(folder, scope);
    return scope;
  }

  private scope(config: Config, folder: string, inherited: readonly Patterns[]): Scope {
    const severities = new Map<string, Severity>();
    for (const rule of this.rules) {
      const severity = this.severityOf(rule, config);
      if (severity !== "off") severities.set(rule.name, severity);
    }
    // People write ./old out of habit, which in a .gitignore matches nothing.
    const patterns = config.ignores?.map((pattern) => pattern.replace(/^(!?)\.\//, "$1/"));
    return {
      settings: {
        severities,
        unfixable: new Set(config.unfixable),
        access: new Map(Object.entries(config.access ?? {})),
      },
      embedded: config.embedded ?? true,
      ignores: patterns ? [...inherited, new Patterns(folder, patterns)] : inherited,
    };
  }

  private severityOf({ name, family, severity }: RuleInfo, config: Config): Severity | "off" {
    const { select, ignore, presets } = this.choices;
    const whenOn = severity === "off" ? "warning" : severity;
    const isInPreset = [config.preset, presets].flat().includes(family === "style" ? "style" : "strict");
    const configured = config.rules?.[name] ?? (isInPreset ? whenOn : severity);
    if (ignore?.includes(name)) return "off";
    if (select?.includes(name)) return configured === "off" ? whenOn : configured;
    return select && name !== ALWAYS_SELECTED ? "off" : configured;
  }

  private read(path: string): Config {
    try {
      return parseConfig(this.files.read(path), this.rules);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const place = error.line === undefined ? "" : `:${error.line}:${error.column}`;
      throw new UsageError(`${displayPath(this.cwd, path)}${place}: ${error.message}`);
    }
  }

  private checkRuleName(name: string): void {
    if (this.ruleNames.includes(name)) return;
    const hint = /[./*]/.test(name)
      ? ` To leave files out, list them under "ignores" in ${CONFIG_NAME}.`
      : didYouMean(name, this.ruleNames) || " `cadence-migrate rules` lists them.";
    throw new UsageError(`There is no rule "${name}".${hint}`);
  }
}

function checkPresetName(name: string): void {
  if (PRESETS.includes(name)) return;
  const hint = didYouMean(name, PRESETS) || ` The presets are ${PRESETS.join(", ")}.`;
  throw new UsageError(`There is no preset "${name}".${hint}`);
}

import { resolve } from "node:path";
import { Configuration } from "../config/configuration.js";
import type { Job } from "../engine/job.js";
import { discover, type Discovery } from "../project/discover.js";
import { disk, inMemory, type FileSystem } from "../project/file-system.js";
import { load, type Project } from "../project/load.js";
import { prepareToRead } from "../project/sources.js";
import type { LintOptions } from "./options.js";
import { rules } from "./rules.js";

/** What a set of options comes to: the files concerned, and the configuration of each. */
export class Workspace {
  private constructor(
    private readonly options: LintOptions,
    private readonly files: FileSystem,
    private readonly configuration: Configuration,
    readonly found: Discovery,
    /** The paths whose content was given, not read. */
    readonly given: ReadonlySet<string>,
  ) {}

  static async open(options: LintOptions, source: FileSystem = disk): Promise<Workspace> {
    const cwd = resolve(options.cwd ?? ".");
    const given = new Map(Object.entries(options.files ?? {}).map(([path, content]) => [resolve(cwd, path), content]));
    const isAllGiven = options.files !== undefined && options.paths === undefined;
    const files = options.files ? inMemory(given, isAllGiven ? undefined : source) : source;
    const policy = new Configuration(files, cwd, rules, options);
    const paths = options.paths ?? (isAllGiven ? [...given.keys()] : ["."]);
    const found = await discover({ files, cwd, paths, policy });
    return new Workspace(options, files, policy, found, new Set(given.keys()));
  }

  async load(): Promise<Project> {
    const project = load(this.files, this.found);
    await prepareToRead(project.documents.values());
    // The engine reports nothing until it has parsed every file.
    this.options.onProgress?.({ pass: 1, done: 0, total: project.targets.size });
    return project;
  }

  job({ documents, targets, flowConfigs }: Project): Job {
    return {
      documents: [...documents.values()],
      targets,
      flowConfigs,
      settings: (path) => this.configuration.settings(path),
      onProgress: this.options.onProgress,
    };
  }
}

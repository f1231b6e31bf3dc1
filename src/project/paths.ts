import { basename, dirname, isAbsolute, relative, sep } from "node:path";

export const CONFIG_NAME = "cadence-migrate.config.json";
export const FLOW_CONFIG_NAME = "flow.json";

/** A flow.json, or an overlay such as flow.testnet.json. They hold keys, which no output may show. */
export function isFlowFile(path: string): boolean {
  return /^flow(\..+)?\.json$/i.test(basename(path));
}

/** Whether the path is the folder or lies under it. Both are absolute and normalised. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const ancestors = [folder];
  for (let parent = dirname(folder); parent !== ancestors.at(-1); parent = dirname(parent)) ancestors.push(parent);
  return ancestors;
}

/** A relative path with forward slashes, as patterns and patches spell it. */
export function slashedRelative(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** How a path is shown to someone who works in `cwd`. */
export function displayPath(cwd: string, path: string): string {
  const shown = slashedRelative(cwd, path);
  return shown.startsWith("../../") || isAbsolute(shown) ? path : shown || ".";
}

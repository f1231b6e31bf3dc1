import { join } from "node:path";
import { disk } from "./file-system.js";
import { ancestorsOf, isWithin } from "./paths.js";

/** The top of the git repository that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  return ancestorsOf(folder).find((ancestor) => disk.kindOf(join(ancestor, ".git")) !== undefined);
}

/** Where a code host counts paths from, whichever folder the step runs in. */
export function checkoutOf(folder: string): string {
  const workspace = process.env.GITHUB_WORKSPACE || undefined;
  // The workspace may be a repository with submodules, or only a folder with a checkout in it.
  if (workspace && repositoryOf(workspace) === workspace) return workspace;
  const repository = repositoryOf(folder);
  return repository && (!workspace || isWithin(workspace, repository)) ? repository : (workspace ?? folder);
}

import type { ProjectFiles } from "../../../src/engine/project-context.js";
import { isWhollyOld } from "../../../src/engine/survey.js";

/** Whether this run found code from before 1.0. In a project without any, what is odd in flow.json may be meant. */
export function isBeingMigrated({ originals, documents }: ProjectFiles): boolean {
  return [...originals.values(), ...documents.values()].some((document) => isWhollyOld([document]));
}

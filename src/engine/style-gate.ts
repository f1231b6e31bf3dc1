/** Style comes after the migration, which reads the very annotations, casts and imports that style would remove. */
import { perAnalysis, type Analysis } from "../analysis/analysis.js";
import type { Module } from "../semantics/module.js";
import type { Report } from "./rule.js";

/** Old code has other types, and in a fragment or a broken file we may not see every use of a name. */
export function isReadyForStyle({ isLegacy, source, tree }: Module): boolean {
  if (isLegacy || source.origin === "documentation" || tree.damaged.length > 0 || tree.errors.length > 0) return false;
  // A host's `"\\(id)"` reaches the parser as `"\ (id)"`, which is no template.
  return source.origin === "file" || !/\\ +\(/.test(source.text);
}

const restingOnOldCode = perAnalysis(({ modules }) => {
  const found = new Set<Module>();
  // A module comes after those that it imports.
  for (const module of modules)
    if (module.imports.some(({ target }) => target && (target.isLegacy || found.has(target)))) found.add(module);
  return found;
});

/** The finding of a style rule, whose fix waits while the types that it rests on may still change. */
export function afterMigration(report: Report, module: Module, analysis: Analysis, hasErrors: boolean): Report {
  if (!report.fix || !(hasErrors || restingOnOldCode(analysis).has(module))) return report;
  const description = hasErrors ? "the errors of this file to be mended" : "what this file imports to be migrated";
  return { ...report, fix: { ...report.fix, needs: [{ key: {}, module, description }] } };
}

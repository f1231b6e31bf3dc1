import { build } from "esbuild";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withParsedTrees } from "./parsed-trees.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** Without this, printing takes most of a run that has many findings. See docs/performance.md. */
const withQuickStringWidth = {
  name: "with-quick-string-width",
  setup(plugin) {
    const path = join(root, "scripts/build/string-width.cjs");
    const resolveDir = join(root, "node_modules/eslint-formatter-pretty");
    plugin.onResolve({ filter: /^string-width$/ }, ({ importer, kind }) => {
      // What it hands on goes to the formatter's own copy.
      if (importer === path) return plugin.resolve("string-width", { kind, resolveDir });
      return importer.includes("eslint-formatter-pretty") ? { path } : undefined;
    });
  },
};

/** One file with all that the entry point needs. What is imported dynamically is still evaluated only on demand. */
export async function bundle(entryPoint, outfile, format, { isCompact = false, external = [] } = {}) {
  try {
    return await build({
      absWorkingDir: root,
      entryPoints: [entryPoint],
      outfile,
      format,
      bundle: true,
      external,
      platform: "node",
      target: "node20",
      mainFields: ["module", "main"],
      // A script compiled from a cache has no way to import.
      supported: { "dynamic-import": format === "esm" },
      banner: format === "esm" ? { js: REQUIRE } : {},
      sourcemap: format === "cjs",
      // Names stay, so that a stack trace can be read.
      minifyWhitespace: isCompact,
      minifySyntax: isCompact,
      plugins: [withParsedTrees, withQuickStringWidth],
      metafile: true,
      legalComments: "none",
      logLevel: "warning",
    });
  } catch (error) {
    // esbuild has already printed its errors.
    if (error.errors) process.exit(1);
    throw error;
  }
}

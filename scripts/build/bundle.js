import { build } from "esbuild";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** One file with all that the entry point needs. What is imported dynamically is still evaluated only on demand. */
export async function bundle(entryPoint, outfile, format) {
  try {
    return await build({
      absWorkingDir: root,
      entryPoints: [entryPoint],
      outfile,
      format,
      bundle: true,
      platform: "node",
      target: "node20",
      mainFields: ["module", "main"],
      alias: {
        "string-width": "./scripts/shims/string-width.js",
        "eslint-rule-docs": "./scripts/shims/eslint-rule-docs.js",
      },
      // A script compiled from a cache has no way to import.
      supported: { "dynamic-import": format === "esm" },
      banner: format === "esm" ? { js: REQUIRE } : {},
      sourcemap: format === "cjs",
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

import { build } from "esbuild";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** commander loads child_process, and with it the network modules, for subcommands in other executables. We have none. */
const withoutCommanderProcesses = {
  name: "without-commander-processes",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: "child_process", namespace: "empty" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

const NATIVE = {
  assign: "export default Object.assign;",
  pickBy:
    "export default (object, test) => Object.fromEntries(Object.entries(object ?? {}).filter(([key, value]) => test(value, key)));",
};

/** Chevrotain calls these for each item of a grammar that it records, and lodash's own take a third of that time. */
const withNativeLodash = {
  name: "with-native-lodash",
  setup(plugin) {
    plugin.onLoad({ filter: /lodash-es.(assign|pickBy)\.js$/ }, ({ path }) => ({
      contents: NATIVE[basename(path, ".js")],
    }));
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
      plugins: [withNativeLodash, withoutCommanderProcesses],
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

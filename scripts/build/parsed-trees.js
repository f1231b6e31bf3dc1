import { build } from "esbuild";
import { fileURLToPath } from "node:url";

const ENTRY = `
  import { jsonOf } from "./syntax/tree-json.js";
  import { builtins, knownModule } from "./semantics/known.js";
  const standards = ["Burner", "FungibleToken", "MetadataViews", "NonFungibleToken", "ViewResolver"];
  export default [builtins(), ...standards.map(knownModule)].map(({ path, tree }) => [path, jsonOf(tree)]);`;

async function generate() {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: fileURLToPath(new URL("../../src", import.meta.url)) },
    bundle: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  const { default: trees } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
  const entries = trees.map(([name, json]) => `[${JSON.stringify(name)}, () => JSON.parse(${JSON.stringify(json)})]`);
  return `export const parsedTrees = new Map([${entries.join(",\n")}]);`;
}

let contents;

/** Parses the built-ins and the token standards now, rather than at each start. See docs/performance.md. */
export const withParsedTrees = {
  name: "with-parsed-trees",
  setup(plugin) {
    plugin.onLoad({ filter: /declarations.parsed-trees\.ts$/ }, async () => ({
      contents: await (contents ??= generate()),
    }));
  },
};

// Fills dist/ with the extension, the server, and the pages that diagnostics link to.
const { cpSync, rmSync } = require("node:fs");
const { join } = require("node:path");

async function build() {
  const { bundle, root } = await import("../../scripts/build/bundle.js");
  const { writeLicences } = await import("../../scripts/build/licences.js");
  const out = join(__dirname, "dist");
  rmSync(out, { recursive: true, force: true });
  const options = { isCompact: true, external: ["vscode"] };
  const server = await bundle("src/lsp/main.ts", join(out, "lsp.js"), "cjs", options);
  const client = await bundle("editors/vscode/extension.ts", join(out, "extension.js"), "cjs", options);
  const inputs = { ...server.metafile.inputs, ...client.metafile.inputs };
  writeLicences({ inputs }, join(out, "THIRD-PARTY-LICENCES.txt"));
  for (const name of ["lsp.js.map", "extension.js.map"]) rmSync(join(out, name));
  for (const name of ["docs", "schema.json"]) cpSync(join(root, name), join(out, name), { recursive: true });
}

void build();

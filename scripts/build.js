// Usage: node scripts/build.js [folder]
// Without a folder it builds the whole package in dist/. With one it builds only the command, which is quicker.
// It prints nothing on stdout, which `npm pack` shares with its caller.
import { chmodSync, copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { bundle, root } from "./build/bundle.js";
import { writeCodeCache } from "./build/code-cache.js";
import { writeLicences } from "./build/licences.js";

const isPackage = process.argv[2] === undefined;
const out = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? join(root, "dist"));

mkdirSync(out, { recursive: true });
rmSync(join(out, "code-cache"), { recursive: true, force: true });
// CommonJS starts sooner than a module, and can be compiled from a cache.
const { metafile } = await bundle("src/cli/main.ts", join(out, "main.js"), "cjs", { isCompact: isPackage });
const server = await bundle("src/lsp/main.ts", join(out, "lsp.js"), "cjs", { isCompact: isPackage });
await bundle("src/api/worker.ts", join(out, "worker.js"), "cjs", { isCompact: isPackage });
writeFileSync(join(out, "package.json"), '{ "type": "commonjs" }\n');
copyFileSync(join(root, "src/cli/launch.cjs"), join(out, "cli.js"));
chmodSync(join(out, "cli.js"), 0o755);

if (isPackage) {
  const { writeDeclarations } = await import("./build/declarations.js");
  const api = join(out, "api");
  rmSync(api, { recursive: true, force: true });
  await bundle("src/index.ts", join(api, "index.js"), "esm");
  writeFileSync(join(api, "package.json"), '{ "type": "module" }\n');
  writeDeclarations(api);
  writeLicences({ inputs: { ...metafile.inputs, ...server.metafile.inputs } }, join(out, "THIRD-PARTY-LICENCES.txt"));
  writeCodeCache(out);
} else {
  // The language server links each diagnostic to its rule's page.
  cpSync(join(root, "docs"), join(out, "docs"), { recursive: true });
}

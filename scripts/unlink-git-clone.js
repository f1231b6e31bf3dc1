// `npm install --global git+…` prepares a temporary clone with a second global install, which links the clone in where
// the package is to go. npm then unpacks through that link and deletes the clone, and the package with it.
// This puts the plain folder back. It touches nothing but a link to this very clone.
import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isSecondInstall } = process.env;

if (prefix && name && !isSecondInstall && basename(root).startsWith("git-clone")) {
  const destination = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  const isLink = lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && existsSync(destination) && realpathSync(destination) === root) {
    rmSync(destination);
    mkdirSync(destination);
  }
}

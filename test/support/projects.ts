import { fileURLToPath } from "node:url";
import { snapshot } from "./scratch.js";

/** The bundled example: a contract with a hidden member and a destructor, and its callers. */
export const BAKERY = snapshot(fileURLToPath(new URL("../../examples/bakery", import.meta.url)));

export const OLD_SCRIPT = "pub fun main(): Int {\n    return 1\n}\n";
export const NEW_SCRIPT = "access(all) fun main(): Int {\n    return 1\n}\n";
/** Valid, with one warning. */
export const WARNED_SCRIPT = `// cadence-migrate-disable-next-line\n${NEW_SCRIPT}`;

export const MARKUP = `</pre></code></details><script>window.injected = 1</script><img src=x onerror='window.injected = 2'> &amp; [a](javascript:b) \`\`\` | <!--`;

/** The example, with markup in its strings, its comments and a file's name. */
export const BAKERY_WITH_MARKUP = {
  ...BAKERY,
  "contracts/Bakery.cdc": (BAKERY["contracts/Bakery.cdc"] ?? "")
    .replaceAll("{\n", `{ // ${MARKUP}\n`)
    .replace("A free loaf takes ten stamps", MARKUP)
    .replace("destroy self.stamps\n", `assert(self.stamps.length == 0, message: "${MARKUP}")\n            $&`),
  "web/redeem.js": (BAKERY["web/redeem.js"] ?? "").replace("You have no card", MARKUP.replaceAll("`", "")),
  "scripts/<img src=x onerror=alert(1)> `|.cdc": `import "${MARKUP}"\n${OLD_SCRIPT}`,
};

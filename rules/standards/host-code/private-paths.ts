import type { HostFile } from "./host-file.js";

/** `{ domain: "private", … }`, `Domain: common.PathDomainPrivate`, `Path("private", "pets")`. */
const DOMAIN = /\b[dD]omain\\?["']?\s*[:=]\s*\\?["'`]private\b|\bPathDomainPrivate\b|\b\w*Path\(\s*["']private["']/g;
/** `"/private/pets"`, which is as likely a URL or a folder in code that has nothing to do with Flow. */
const LITERAL = /(["'`])\/private\/(?:[A-Za-z_]\w*|\$?\{\w*\}|%s)\1/g;
const USES_FLOW = /onflow|flow-js-testing|flow-cadut|flow_py_sdk|bjartek\/|\bfcl\b|\.cdc\b/;

const MESSAGE =
  "This is a private path, and 1.0 has no links there. See what the migrated transaction or script takes in its place.";

export function reportPrivatePaths(host: HostFile): void {
  const { text } = host.document;
  for (const match of host.find(DOMAIN)) {
    // A cookie or a mail setting has a domain too.
    const isPath = /path|identifier/i.test(text.slice(Math.max(0, match.start - 200), match.end + 200));
    if (isPath) host.warn(match, MESSAGE);
  }
  if (USES_FLOW.test(text)) for (const match of host.find(LITERAL)) host.warn(match, MESSAGE);
}

// Rewrites the files that are made from the rules. A test fails while they are stale.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { generatedFiles, RULE_PAGES } from "./generated-files.js";

rmSync(RULE_PAGES, { recursive: true, force: true });
mkdirSync(RULE_PAGES, { recursive: true });
for (const [path, text] of generatedFiles()) writeFileSync(path, text);

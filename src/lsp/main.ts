/** The entry of lsp.js, a bundle of its own so that the command line does not load the protocol's code. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createConnection } from "vscode-languageserver/node";
import { Server } from "./server.js";

// The package keeps its manual beside dist/, and a build into another folder gets a copy.
const copied = join(__dirname, "docs", "rules");
const rulePages = existsSync(copied) ? copied : join(__dirname, "..", "docs", "rules");

new Server(createConnection(process.stdin, process.stdout), rulePages).listen();

// Preloaded into a measured process: it writes what the process used to descriptor 3.
"use strict";
if (require("node:worker_threads").isMainThread)
  process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));

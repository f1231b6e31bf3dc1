// Preloaded into the command. When it first opens a file whose name contains BEFORE_OPENING, Node is run with the
// arguments in RUN, as a rival program, or else the call fails with the code in FAIL.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { basename } = require("node:path");

const { BEFORE_OPENING, RUN, FAIL } = process.env;
const { openSync } = fs;
let isDue = true;
fs.openSync = (path, ...rest) => {
  if (isDue && basename(String(path)).includes(BEFORE_OPENING)) {
    isDue = false;
    if (FAIL) throw Object.assign(new Error(FAIL), { code: FAIL });
    spawnSync(process.execPath, JSON.parse(RUN));
  }
  return openSync(path, ...rest);
};

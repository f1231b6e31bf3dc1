// Preloaded into the command: ends it without warning at its Nth change to the disk, as a power cut would.
const fs = require("node:fs");

let remaining = Number(process.env.KILL_AT);
for (const name of ["writeFileSync", "renameSync", "unlinkSync"]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (--remaining === 0) process.kill(process.pid, "SIGKILL");
    return original(...args);
  };
}

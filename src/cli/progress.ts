import type { Progress } from "../api/options.js";

/** A short run shows nothing. */
const DELAY_MILLISECONDS = 500;
/** A run of this many files is known to be long, and shows its line at once. */
const LONG_RUN_FILES = 200;
const INTERVAL_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

/** One line on standard error that is redrawn in place. Without a terminal it does nothing. */
export class ProgressLine {
  private nextDrawing = Date.now() + DELAY_MILLISECONDS;
  private isShown = false;

  readonly update = ({ pass, done, total }: Progress): void => {
    const isDue = Date.now() >= this.nextDrawing || (!this.isShown && total >= LONG_RUN_FILES);
    if (!isDue || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.nextDrawing = Date.now() + INTERVAL_MILLISECONDS;
    this.isShown = true;
    const bar = "=".repeat(Math.round((BAR_WIDTH * done) / Math.max(total, done, 1))).padEnd(BAR_WIDTH);
    process.stderr.write(`${CLEAR_LINE}  [${bar}] ${done}/${total} files${pass > 1 ? `, pass ${pass}` : ""}`);
  };

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}

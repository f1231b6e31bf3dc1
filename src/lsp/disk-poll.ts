const INTERVAL_MILLISECONDS = 1000;
/** However large the project, looking takes no more than one part in so many of the time. */
const IDLE_FACTOR = 100;
const QUICK_MILLISECONDS = 3;

/** Decides when to look at the disk. */
export class DiskPoll {
  private timer: NodeJS.Timeout | undefined;
  private lastDuration = 0;

  constructor(private readonly look: () => unknown) {}

  start(): void {
    const delay = Math.max(INTERVAL_MILLISECONDS, this.lastDuration * IDLE_FACTOR);
    this.timer = setTimeout(() => {
      this.now();
      this.start();
    }, delay).unref();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  now(): void {
    const start = performance.now();
    this.look();
    this.lastDuration = performance.now() - start;
  }

  /** For what happens at every keystroke. */
  nowIfQuick(): void {
    if (this.lastDuration <= QUICK_MILLISECONDS) this.now();
  }
}

import { setImmediate, setTimeout } from "node:timers/promises";
import type { Task } from "../util/steps.js";

const SLICE_MILLISECONDS = 2;
/** A message takes several turns of the event loop to reach its handler, and should not wait for a long step at each. */
const LONG_STEP_MILLISECONDS = 10;
const BREAK_MILLISECONDS = 5;

/** A stretch of time in which nothing changes. Its methods reject once it has ended. */
export class Lull {
  private readonly controller = new AbortController();

  get hasEnded(): boolean {
    return this.controller.signal.aborted;
  }

  end(): void {
    this.controller.abort();
  }

  wait(milliseconds: number): Promise<void> {
    return setTimeout(milliseconds, undefined, { signal: this.controller.signal });
  }

  /** Works on a task in slices. If the lull ends first, the task stays as far as it got. */
  async finish<Result>(task: Task<Result>): Promise<Result> {
    for (let spent = 0; !task.isDone;) {
      await (spent > LONG_STEP_MILLISECONDS ? setTimeout(BREAK_MILLISECONDS) : setImmediate());
      this.controller.signal.throwIfAborted();
      const start = performance.now();
      for (spent = 0; !task.isDone && spent < SLICE_MILLISECONDS; spent = performance.now() - start) task.step();
    }
    this.controller.signal.throwIfAborted();
    return task.result();
  }
}

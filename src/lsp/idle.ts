import { setImmediate, setTimeout } from "node:timers/promises";
import type { Task } from "../util/steps.js";

/** Messages are read between slices, but one takes several turns of the event loop to reach its handler. */
const SLICE_MILLISECONDS = 2;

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
    do {
      await setImmediate();
      this.controller.signal.throwIfAborted();
      const until = performance.now() + SLICE_MILLISECONDS;
      while (!task.isDone && performance.now() < until) task.step();
    } while (!task.isDone);
    return task.result();
  }
}

/** Long work that yields wherever it can be put aside, so that a server can answer in between. */
export type Steps<Result> = Generator<void, Result, void>;

export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Steps that are taken once, however many wait for their result. */
export class Task<Result> {
  private end: { readonly result: Result } | { readonly error: unknown } | undefined;

  constructor(private readonly steps: Steps<Result>) {}

  get isDone(): boolean {
    return this.end !== undefined;
  }

  step(): void {
    if (this.end) return;
    try {
      const step = this.steps.next();
      if (step.done) this.end = { result: step.value };
    } catch (error) {
      this.end = { error };
    }
  }

  /** Takes the steps that are left. */
  result(): Result {
    while (!this.end) this.step();
    if ("error" in this.end) throw this.end.error;
    return this.end.result;
  }
}

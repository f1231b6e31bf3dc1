/** Recursion on the heap, for chains in the user's code that may be longer than the stack is deep. */

/** A function that writes `yield f(x)` where it would call itself. */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>;

export function resultOf<Result>(call: Recursion<Result>): Result {
  const calls = [call];
  let result = undefined as Result;
  for (let top = calls.at(-1); top; top = calls.at(-1)) {
    const step = top.next(result);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else {
      calls.push(step.value);
    }
  }
  return result;
}

import { afterEach, expect, it, vi } from "vitest";
import { ProgressLine } from "../src/cli/progress.js";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function drawn(isTTY: boolean, milliseconds: number, total: number) {
  vi.useFakeTimers();
  let written = "";
  vi.stubGlobal("process", { env: {}, stderr: { isTTY, write: (text: string) => (written += text) } });
  const line = new ProgressLine();
  vi.advanceTimersByTime(milliseconds);
  line.update({ pass: 2, done: 5, total });
  line.clear();
  vi.unstubAllGlobals();
  return written.split("\r\u001b[K");
}

it("shows a long run on a terminal, and wipes the line afterwards", () => {
  expect(drawn(true, 600, 10)).toEqual(["", "  [============            ] 5/10 files, pass 2", ""]);
  expect(drawn(true, 0, 500)).toEqual(["", expect.stringContaining("5/500"), ""]);
});

it("shows nothing for a short run, or off a terminal", () => {
  expect([drawn(true, 100, 10), drawn(false, 600, 500)]).toEqual([[""], [""]]);
});

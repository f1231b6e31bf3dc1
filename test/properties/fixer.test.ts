import fc from "fast-check";
import { describe, test } from "vitest";
import { lawsOver } from "./laws.js";
import { fixtures } from "./mutations.js";
import { programs } from "./programs.js";

describe.each([
  ["generated programs", programs, 40],
  ["fixtures", fixtures(), 120],
])("on %s", (_, projects, numRuns) => {
  test.each(Object.entries(lawsOver(projects)))("%s", (_, law) => fc.assert(law, { seed: 1, numRuns }));
});

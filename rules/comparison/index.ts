import type { ComparisonRule } from "../../src/engine/rule.js";
import accessWidened from "./access-widened/index.js";
import callersBroken from "./callers-broken/index.js";
import updateRefused from "./update-refused.js";

export const comparison: readonly ComparisonRule[] = [accessWidened, updateRefused, callersBroken];

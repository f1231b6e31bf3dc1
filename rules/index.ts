import type { Rule } from "../src/engine/rule.js";
import { advice } from "./advice/index.js";
import { antiPatterns } from "./anti-patterns/index.js";
import { behaviour } from "./behaviour/index.js";
import { comparison } from "./comparison/index.js";
import { language } from "./language/index.js";
import { standards } from "./standards/index.js";
import { style } from "./style/index.js";

export const rules: readonly Rule[] = [
  ...language,
  ...behaviour,
  ...standards,
  ...antiPatterns,
  ...comparison,
  ...advice,
  ...style,
];

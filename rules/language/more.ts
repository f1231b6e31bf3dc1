import type { Rule } from "../../src/engine/rule.js";

export const more: readonly Rule[] = [];

/** A tree as JSON, which has neither cycles nor `undefined`. */
import type { Tree } from "./tree.js";

type Fields = Record<string, unknown>;

/** Each `parent` and each `undefined` is written as `null`. */
export function jsonOf(tree: Tree): string {
  return JSON.stringify(tree, (key, value: unknown) => (key === "parent" ? null : (value ?? null)));
}

/** Makes the value of such JSON a tree again, in place. */
export function treeFrom(value: object): Tree {
  restore(value as Fields, undefined);
  return value as Tree;
}

function restore(fields: Fields, parent: Fields | undefined): void {
  const holder = fields.parent === null ? fields : parent;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== "object") continue;
    if (value === null) fields[key] = key === "parent" ? parent : undefined;
    else if (!Array.isArray(value)) restore(value as Fields, holder);
    else for (let index = 0; index < value.length; index++) restore(value[index] as Fields, holder);
  }
}

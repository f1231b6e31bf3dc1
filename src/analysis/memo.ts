/**
 * Answers that are worked out once and kept on what they are about. A WeakMap would do the same, but its values point
 * back into the tree, which then survives the young generation's collections.
 */
import type { Module } from "../semantics/module.js";

export function keptIn<Subject, Value>(
  storeOf: (subject: Subject) => Map<unknown, unknown>,
  find: (subject: Subject) => Value,
): (subject: Subject) => Value {
  return (subject) => {
    const store = storeOf(subject);
    let value = store.get(find) as Value | undefined;
    if (value === undefined) store.set(find, (value = find(subject)));
    return value;
  };
}

/** For what depends only on a module and its imports, and so holds until the module is checked again. */
export function perModule<Value>(find: (module: Module) => Value): (module: Module) => Value {
  return keptIn(({ facts }) => facts.derived, find);
}

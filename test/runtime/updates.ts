/** Random pairs of contracts. The second is made by the same choices as the first, but for a few. */
import { createHash } from "node:crypto";

/** The same key always gives the same choice, so that changing one leaves the others as they were. */
type Pick = <Option>(key: string, options: readonly Option[]) => Option;

const library = (name: string) => `access(all) contract ${name} {
    access(all) struct Thing {}
    access(all) struct interface Shape {}
}`;
/** What the contracts may import. */
export const LIBRARIES = [
  { name: "Lib", account: 2, code: library("Lib") },
  { name: "Other", account: 2, code: library("Other") },
  { name: "Lib", account: 3, code: library("Lib") },
];

const IMPORTS = ["Lib from 0x02", "Lib from 0x0000000000000002", "Lib from 0x03", "Other as Lib from 0x02"];
const PRAGMAS = ["#note", "#removedType(Gone)", "#removedType(T)", "#removedType(C.T)", "#removedType()"];
const FIXED = `
    access(all) entitlement E
    access(all) entitlement F
    access(all) struct S {}
    access(all) struct interface I {}
    access(all) struct interface J {}
    access(all) struct interface K: I {}
    access(all) resource R {}
    access(all) resource interface P {}
    access(all) resource interface Q {}`;

/** Each row is a kind of type, in spellings that may or may not count as the same. `_` is another type. */
const TYPES = [
  ["Int", "(Int)", "UInt", "Integer"],
  ["S", "C.S", "Lib.Thing", "AnyStruct"],
  ["{I}", "{C.I}", "{I, J}", "{J, I}", "{K}", "{Lib.Shape}"],
  ["(_)?", "((_))?", "_"],
  ["[_]", "[(_)]", "[_; 2]", "[_; 02]", "[_; 3]"],
  ["{String: _}", "{String : _}", "{Int: _}"],
  ["Capability", "Capability<&R>", "Capability<&C.R>", "Capability<&{P}>"],
  ["E", "C.E", "E, F", "F, E", "E | F", "C.E | F"].map((names) => `Capability<auth(${names}) &R>`),
  ["fun(_): Int", "view fun(_): Int", "fun(_)", "fun(_): Void", "fun(_, Int): Int"],
  ["&S", "&C.S", "auth(E) &S", "auth(Mutate) &S"],
];
/** A contract's own fields must be storable. */
const STORABLE = TYPES.slice(0, -2);

function typeAt(pick: Pick, key: string, kinds: readonly string[][], depth = 0): string {
  const kind = pick(`${key} kind`, depth < 2 ? kinds : kinds.slice(0, 3));
  return pick(`${key} spelling`, kind).replace("_", () => typeAt(pick, `${key} inner`, kinds, depth + 1));
}

function fieldsAt(pick: Pick, key: string, kinds: readonly string[][]) {
  return pick(`${key} fields`, ["a", "ab", "ba", "abc", "cab", "b", ""])
    .split("")
    .map((name) => {
      const modifiers = pick(`${key} ${name} access`, ["access(all) let", "access(all) var", "access(contract) var"]);
      return { name, modifiers, type: typeAt(pick, `${key} ${name}`, kinds) };
    });
}

function composite(pick: Pick, kind: string, name: string): string {
  const isResource = kind.startsWith("resource");
  const parents = isResource
    ? ["", ": P", ": P, Q", ": Q, P"]
    : ["", ": I", ": I, J", ": J, I", ": K", ": I, Lib.Shape"];
  const head =
    kind === "attachment"
      ? ` for ${pick(`${name} base`, ["S", "I", "Lib.Thing", "AnyStruct"])}`
      : pick(`${name} parents`, parents);
  const fields = fieldsAt(pick, name, TYPES);
  const parameters = fields.map(({ name, type }) => `${name}: ${type}`).join(", ");
  const assignments = fields.map(({ name }) => `self.${name} = ${name}`).join("; ");
  const destroyed = ["", "access(all) event ResourceDestroyed()", "#removedType(ResourceDestroyed)"];
  const members = [
    ...fields.map(({ name, modifiers, type }) => `${modifiers} ${name}: ${type}`),
    isResource ? pick(`${name} destroyed`, destroyed) : "",
    kind.endsWith("interface") ? "" : `init(${parameters}) { ${assignments} }`,
  ];
  return `access(all) ${kind} ${name}${head} {\n        ${members.filter(Boolean).join("\n        ")}\n    }`;
}

function declaration(pick: Pick, name: string): string {
  const fate = pick(`${name} fate`, ["kept", "kept", "kept", "kept", "absent", "removed"]);
  if (fate !== "kept") return fate === "removed" ? `#removedType(${name})` : "";
  const kinds = ["struct", "resource", "struct interface", "resource interface", "attachment", "enum", "event"];
  const kind = pick(`${name} kind`, [...kinds, "entitlement"]);
  if (kind === "entitlement") return `access(all) entitlement ${name}`;
  if (kind === "event") return `access(all) event ${name}(${pick(`${name} data`, ["", "a: Int", "b: String"])})`;
  if (kind !== "enum") return composite(pick, kind, name);
  const cases = [...pick(`${name} cases`, ["x", "xy", "xyz", "yx", "xz"])].map((it) => `access(all) case ${it}`);
  return `access(all) enum ${name}: ${pick(`${name} raw`, ["UInt8", "UInt16"])} { ${cases.join("; ")} }`;
}

function contract(pick: Pick): string {
  const fields = fieldsAt(pick, "C", STORABLE);
  const members = [
    ...["T", "U", "V"].map((name) => declaration(pick, name)),
    pick("pragma", [...Array<string>(24).fill(""), ...PRAGMAS]),
    ...fields.map(({ name, modifiers, type }) => `${modifiers} ${name}: [${type}]`),
    pick("function", ["", "access(all) fun f() {}", "access(self) fun f(): Int { return 1 }"]),
    `init() { ${fields.map(({ name }) => `self.${name} = []`).join("; ")} }`,
  ];
  return `import ${pick("import", IMPORTS)}\naccess(all) contract C {${FIXED}\n    ${members.filter(Boolean).join("\n    ")}\n}\n`;
}

export function randomUpdate(seed: string): { before: string; after: string } {
  const roll = (key: string): number => createHash("sha256").update(`${seed} ${key}`).digest().readUInt32BE();
  const keys: string[] = [];
  const before = contract((key, options) => {
    keys.push(key);
    return options[roll(key) % options.length]!;
  });
  // Most choices are about the types of fields, and would crowd out the others.
  const topicOf = (key: string) => key.replace(/^.* (?=\w+$)/, "") + (key.split(" ").length > 2 ? " of a field" : "");
  const topics = [...new Set(keys.map(topicOf))];
  const changed = ["first", "second"].slice(roll("changes") % 2).map((change) => {
    const alike = keys.filter((key) => topicOf(key) === topics[roll(`${change} topic`) % topics.length]);
    return alike[roll(change) % alike.length];
  });
  const after = contract((key, options) => {
    const shift = changed.includes(key) ? 1 + (roll(`${key} again`) % (options.length - 1)) : 0;
    return options[(roll(key) + shift) % options.length]!;
  });
  return before === after ? randomUpdate(`${seed}+`) : { before, after };
}

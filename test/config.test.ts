import { Ajv } from "ajv";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { Configuration, type Choices } from "../src/config/configuration.js";
import { configSchema } from "../src/config/schema.js";
import type { RuleInfo } from "../src/engine/rule.js";
import { inMemory } from "../src/project/file-system.js";

const NAME = "cadence-migrate.config.json";
const cwd = resolve("/project");
const severities = { "syntax-error": "error", "pub-priv": "error", "hard-coded-path": "off", "if-let": "off" } as const;
const rules = Object.entries(severities).map(([name, severity]): RuleInfo => {
  const family = name === "if-let" ? "style" : "language";
  return { name, severity, family, fixes: "none", summary: "", explanation: "", bad: "", good: "" };
});
const fitsSchema = new Ajv().compile(configSchema(rules));

function configured(files: Record<string, string | Uint8Array>, choices: Choices = {}) {
  const system = inMemory(new Map(Object.entries(files).map(([path, text]) => [resolve(cwd, path), text])));
  const configuration = new Configuration(system, cwd, rules, choices);
  return {
    severities: (path = "a.cdc") => Object.fromEntries(configuration.settings(resolve(cwd, path)).severities),
    isIgnored: (path: string) => configuration.isIgnored(resolve(cwd, path)),
  };
}

const DEFAULTS = { "syntax-error": "error", "pub-priv": "error" };

it.each([
  [{}, {}, DEFAULTS],
  [{ $schema: "schema.json", preset: "strict" }, {}, { ...DEFAULTS, "hard-coded-path": "warning" }],
  [{ preset: "style" }, {}, { ...DEFAULTS, "if-let": "warning" }],
  [{ preset: ["strict", "style"] }, {}, { ...DEFAULTS, "hard-coded-path": "warning", "if-let": "warning" }],
  [{ preset: "strict" }, { presets: ["style"] }, { ...DEFAULTS, "hard-coded-path": "warning", "if-let": "warning" }],
  [{ rules: { "if-let": "off" } }, { presets: ["style"] }, DEFAULTS],
  [{ preset: "strict", rules: { "hard-coded-path": "off" } }, {}, DEFAULTS],
  [{ rules: { "pub-priv": "warning" } }, { select: ["pub-priv"] }, { ...DEFAULTS, "pub-priv": "warning" }],
  [{}, { select: ["hard-coded-path"] }, { "syntax-error": "error", "hard-coded-path": "warning" }],
  [{ unfixable: ["pub-priv"], ignores: [], embedded: false }, { ignore: ["syntax-error"] }, { "pub-priv": "error" }],
])("%j with %j", (config, choices, expected) => {
  expect(configured({ [NAME]: JSON.stringify(config) }, choices).severities()).toEqual(expected);
  expect(fitsSchema(config)).toBe(true);
});

it("takes the nearest file whole, but keeps the ignores of those above", () => {
  const { severities, isIgnored } = configured({
    [NAME]: '{ "rules": { "pub-priv": "off" }, "ignores": ["*.old.cdc", "!kept.old.cdc", "broken/"] }',
    [`app/${NAME}`]: '{ "ignores": ["/a.cdc"] }',
    [`broken/${NAME}`]: "{",
  });
  expect([severities("lib/a.cdc"), severities("app/deep/a.cdc")]).toEqual([{ "syntax-error": "error" }, DEFAULTS]);
  const paths = ["a.cdc", "app/a.cdc", "app/deep/a.cdc", "app/b.old.cdc", "kept.old.cdc", "broken/a.cdc"];
  expect(paths.filter(isIgnored)).toEqual(["app/a.cdc", "app/b.old.cdc", "broken/a.cdc"]);
});

it("uses a given configuration in place of any other", () => {
  const files = { [NAME]: "{", "ci/lint.json": '{ "rules": { "pub-priv": "off" } }' };
  expect(configured(files, { config: "ci/lint.json" }).severities()).toEqual({ "syntax-error": "error" });
  expect(configured(files, { config: {} }).severities()).toEqual(DEFAULTS);
  expect(() => configured(files, { config: "none.json" })).toThrow("none.json: The file cannot be read");
});

it.each(["utf8", "utf16le"] as const)("reads %s with a byte-order mark and comments", (encoding) => {
  const content = Buffer.from('\uFEFF{ // ours\r\n"preset": "strict", }', encoding);
  expect(configured({ [NAME]: content }).severities()).toHaveProperty("hard-coded-path");
});

it.each([
  [{ ignore: [] }, '2:3: There is no setting "ignore". Did you mean "ignores"?'],
  [{ rules: { pubpriv: "off" } }, '3:5: There is no rule "pubpriv". Did you mean "pub-priv"?'],
  [{ rules: { "pub-priv": "warn" } }, '3:5: "pub-priv" must be "error" or "warning" or "off". Did you mean "warning"?'],
  [{ rules: [] }, '2:3: "rules" must be an object'],
  [
    { preset: "strcit" },
    '2:3: "preset" must be "recommended" or "strict" or "style", or a list of them. Did you mean "strict"?',
  ],
  [
    { preset: ["strict", "styl"] },
    '4:5: "preset" must be "recommended" or "strict" or "style", or a list of them. Did you mean "style"?',
  ],
  [{ preset: "strict", rules: { "pub-priv": "off", "a/b~ é#": "off" } }, '5:5: There is no rule "a/b~ é#".'],
  [{ constructor: 1 }, '2:3: There is no setting "constructor". The settings are'],
  [{ unfixable: "pub-priv" }, '2:3: "unfixable" must be a list of strings.'],
  [{ ignores: ["old", 1] }, '4:5: "ignores" must be a list of strings.'],
  [{ unfixable: ["pub-priv", "pub"] }, '4:5: There is no rule "pub". Did you mean "pub-priv"?'],
  [{ ignores: "old" }, '2:3: "ignores" must be a list of strings.'],
  [{ embedded: "no" }, '2:3: "embedded" must be true or false.'],
])("refuses %j, as the schema does", (config, message) => {
  expect(() => configured({ [NAME]: JSON.stringify(config, undefined, 2) }).severities()).toThrow(`${NAME}:${message}`);
  expect(fitsSchema(config)).toBe(false);
});

it("takes a setting that is undefined for one that is left out", () => {
  expect(configured({}, { config: { preset: undefined } }).severities()).toEqual(DEFAULTS);
});

it("refuses a preset that does not exist", () => {
  expect(() => configured({}, { presets: ["styel"] })).toThrow('There is no preset "styel". Did you mean "style"?');
});

it("gives the line and cause of invalid JSON", () => {
  const { severities } = configured({ [NAME]: '{\n  "preset": "strict"\n  "embedded": true\n}' });
  expect(severities).toThrow(`${NAME}:3:3: Invalid JSON: a comma was expected.`);
});

it("says where paths belong when one is given as a rule", () => {
  expect(() => configured({}, { ignore: ["old/"] })).toThrow('list them under "ignores"');
});

import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { generatedFiles, RULE_PAGES } from "../scripts/generated-files.js";

it("the rule pages and the schema match the rules; if not, run `npm run generate`", () => {
  const paths = ["schema.json", ...readdirSync(RULE_PAGES).map((name) => `${RULE_PAGES}/${name}`)];
  const onDisk = paths.map((path) => [path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")]);
  expect(Object.fromEntries(onDisk)).toEqual(Object.fromEntries(generatedFiles()));
});

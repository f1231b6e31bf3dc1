import fc from "fast-check";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { fix, lint } from "../../src/index.js";
import { formatDiff } from "../../src/report/diff.js";
import { toolWith, type Texts } from "../support/cases.js";
import { composed, deploymentsOf, FLOWKIT_RULES, type FlowJson } from "./flowkit.js";

const cwd = resolve("/project");
const tool = toolWith([]);
const KEY = "5ec7e7".repeat(10);
const LOCAL = "127.0.0.1:3569";

const CODE = {
  "MetadataViews.cdc":
    "pub contract MetadataViews {\n    pub resource interface Resolver {}\n    pub struct Display {}\n}\n",
  "NFTStorefront.cdc": `pub contract NFTStorefront {
    pub struct SaleCut {}
    pub resource Storefront {}
    pub resource interface StorefrontManager {}
    pub resource interface StorefrontPublic {}
}
`,
  "Badge.cdc": `import MetadataViews from "./MetadataViews.cdc"

pub contract Badge {
    pub fun show(_ resolver: &{MetadataViews.Resolver}) {}
}
`,
};
const accounts = { app: { address: "01cf0e2f2f715450", key: KEY } };
const PLAIN = {
  contracts: { MetadataViews: "./MetadataViews.cdc", Badge: "./Badge.cdc" },
  networks: { emulator: LOCAL },
  accounts,
  deployments: { emulator: { app: ["MetadataViews", "Badge"] } },
};
const LAYOUTS = [
  (json: object) => `${JSON.stringify(json, undefined, "\t")}\n`,
  (json: object) => JSON.stringify(json, undefined, 4).replaceAll("\n", "\r\n"),
  (json: object) => JSON.stringify(json),
];
const [pretty] = LAYOUTS as [(json: object) => string];
const projectOf = (json: object, more: Texts = {}) => ({ ...CODE, "flow.json": pretty(json), ...more });
const parsed = (text: string | undefined) => JSON.parse(text ?? "") as FlowJson;

/** Files that the Flow CLI loads, in the shapes that real projects have. */
const configs = fc
  .record({
    networks: fc.subarray(["emulator", "testing", "testnet", "mainnet", "second", "staging"]),
    key: fc.constantFrom("MetadataViews", "Views"),
    isCanonical: fc.boolean(),
    isAliased: fc.boolean(),
    deployed: fc.shuffledSubarray(["copy", "Badge", "NFTStorefront"]),
    hasArguments: fc.boolean(),
    dependencies: fc.constantFrom(undefined, {}, { Other: "testnet://0000000000000009.Other" }),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
  })
  .map(({ networks, key, isCanonical, isAliased, deployed, hasArguments, dependencies, order }) => {
    const perNetwork = <Value>(valueOn: (network: string) => Value) =>
      networks.length > 0 ? Object.fromEntries(networks.map((it) => [it, valueOn(it)])) : undefined;
    const canonical = isCanonical && key !== "MetadataViews" ? "MetadataViews" : undefined;
    const source = "./MetadataViews.cdc";
    const copy = isAliased || canonical ? { source, aliases: perNetwork(() => "0x07"), canonical } : source;
    const list = deployed
      .map((it) => (it === "copy" ? key : it))
      .map((name) => (hasArguments ? { name, args: [] } : name));
    const sections = Object.entries({
      contracts: { Badge: "./Badge.cdc", [key]: copy, NFTStorefront: "./NFTStorefront.cdc" },
      dependencies,
      networks: perNetwork((it) => (it === "staging" ? "staging.example:9000" : LOCAL)),
      accounts,
      emulators: { default: { port: 3569, serviceAccount: "app" } },
      deployments: perNetwork(() => ({ app: list })),
    });
    return JSON.parse(JSON.stringify(Object.fromEntries(order.map((i) => sections[i]!)))) as FlowJson;
  });

const runs = await Promise.all(
  fc.sample(configs, { seed: 1, numRuns: 45 }).map(async (before, i) => {
    const layout = LAYOUTS[i % LAYOUTS.length]!;
    const { texts, left } = await tool.fix({ ...CODE, "flow.json": layout(before) }, true);
    return { before, after: parsed(texts["flow.json"]), text: texts["flow.json"], layout, left };
  }),
);

/** For each rule, a file that breaks it. */
const BROKEN: FlowJson = {
  contracts: { A: { aliases: { nowhere: "0x0" }, canonical: "A" } },
  dependencies: { A: "a.cdc", Burner: "mainnet://f233dcee88fe0abe.Burner" },
  networks: { empty: {} },
  emulators: { default: { serviceAccount: "nobody" } },
  deployments: { nowhere: { nobody: ["B", "B"] } },
};

describe("after a fix", () => {
  test.each(Object.entries(FLOWKIT_RULES))("%s", (_, breaches) => {
    expect(breaches(BROKEN)).not.toEqual([]);
    for (const { before, after } of runs) {
      expect(breaches(before)).toEqual([]);
      expect(breaches(after), JSON.stringify(before)).toEqual([]);
    }
  });

  test("no entry leads to an old copy, and each import by name has an entry", () => {
    for (const { after, left } of runs) {
      expect(after.contracts).toEqual({ Badge: "./Badge.cdc" });
      expect(Object.keys(after.dependencies!)).toEqual(expect.arrayContaining(["MetadataViews", "ViewResolver"]));
      expect(left.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });

  test("the layout, the accounts, the project's networks and its own deployments are as they were", () => {
    const own = (json: FlowJson) => deploymentsOf(json).map(({ names }) => names.includes("Badge"));
    for (const { before, after, text, layout } of runs) {
      expect(text).toBe(layout(after));
      expect(after).toMatchObject({ accounts, emulators: before.emulators, networks: before.networks ?? {} });
      expect(own(after)).toEqual(own(before));
    }
  });

  test("a standard is deployed only where the network lacks it", () => {
    const deployed = runs.flatMap(({ after }) =>
      deploymentsOf(after).flatMap(({ network, names }) => names.map((name) => `${name} on ${network}`)),
    );
    expect([...new Set(deployed)].filter((it) => !/^Badge|staging$/.test(it)).sort()).toEqual(
      ["emulator", "second", "testing"].map((network) => `NFTStorefront on ${network}`),
    );
  });
});

test("a copy at the project's own address on testnet moves only with unsafe fixes", async () => {
  const json = { ...PLAIN, networks: { testnet: "t:1" }, deployments: { testnet: PLAIN.deployments.emulator } };
  const { texts, left } = await tool.fix(projectOf(json), false);
  expect(parsed(texts["flow.json"]).deployments).toEqual(json.deployments);
  expect(left.find(({ rule }) => rule === "flow-json")?.fix?.unsafe).toContain("an address of its own");
});

test("an entry stays while a file imports it by path", async () => {
  const kept = '// cadence-migrate-disable-next-line standard-copy\nimport MetadataViews from "./MetadataViews.cdc"\n';
  const result = await fix({ cwd, files: projectOf(PLAIN, { "kept.cdc": kept }) });
  const flow = result.files.find(({ path }) => path.endsWith("flow.json"));
  expect(parsed(flow?.output).contracts).toHaveProperty("MetadataViews");
  expect(flow?.findings.map(({ message }) => message).join()).toContain("waits for kept.cdc");
  expect(result.unusedCopies).toEqual([resolve(cwd, "NFTStorefront.cdc")]);
});

test("a file that only we can read is a warning, and keeps its comments", async () => {
  const text = pretty(PLAIN).replace('\t\t"Badge"', "\t\t// Ours.\n$&");
  const { files } = await fix({ cwd, files: { ...CODE, "flow.json": Buffer.from(`\uFEFF${text}`) } });
  const flow = files.find(({ path }) => path.endsWith("flow.json"));
  expect(flow?.output).toContain("// Ours.");
  expect(flow?.findings.map(({ message }) => message).join()).toMatch(
    /byte-order mark.*could lose a comment.*comments or/,
  );
});

test("a run says which dependencies to install, and which copies nothing uses", async () => {
  const files = projectOf(PLAIN, { "deploy.js": 'deploy(read("./NFTStorefront.cdc"));' });
  const { dependencies, unusedCopies } = await fix({ cwd, files });
  expect(dependencies.map(({ contract }) => contract)).toEqual(["ViewResolver", "MetadataViews"]);
  expect(unusedCopies).toEqual([resolve(cwd, "MetadataViews.cdc")]);
});

test("an import by name is an error while a flow.json that was not named leads it to an old copy", async () => {
  const files = projectOf(PLAIN, { "a.cdc": 'import "MetadataViews"\n' });
  const result = await lint({ cwd, files, paths: ["a.cdc"] });
  expect(result.files.flatMap(({ findings }) => findings)).toMatchObject([
    { rule: "standard-copy", severity: "error" },
  ]);
});

test("an overlay follows its base, and overrides none of its networks", async () => {
  const base = { ...PLAIN, networks: { emulator: "127.0.0.1:4000" } };
  const deploying = { deployments: PLAIN.deployments };
  const declaring = { contracts: PLAIN.contracts, networks: { testnet: "t:1" } };
  const files = projectOf(base, { "flow.local.json": pretty(deploying), "flow.testnet.json": pretty(declaring) });
  const { texts } = await tool.fix(files, false);
  for (const name of ["flow.local.json", "flow.testnet.json"]) {
    const whole = composed(parsed(texts["flow.json"]), parsed(texts[name]));
    expect(Object.values(FLOWKIT_RULES).flatMap((breaches) => breaches(whole))).toEqual([]);
    expect(whole).toMatchObject({ networks: base.networks, deployments: { emulator: { app: ["Badge"] } } });
    expect(whole.contracts).toEqual({ Badge: "./Badge.cdc" });
  }
});

test.each([
  ["a line a value", pretty(PLAIN), '-\t\t"MetadataViews": "./MetadataViews.cdc",'],
  [
    "a line a section",
    `{\n${Object.entries(PLAIN)
      .map((it) => it.map((x) => JSON.stringify(x)).join(":"))
      .join(",\n")}\n}`,
    "# flow.json is changed too",
  ],
  ["one line", JSON.stringify(PLAIN), "# flow.json is changed too"],
])("a diff shows no key, with %s", async (_, text, shown) => {
  const { files } = await fix({ cwd, files: { ...CODE, "flow.json": text } });
  const diff = Buffer.concat([...formatDiff(files, cwd)]).toString();
  expect(diff).toContain(shown);
  expect(diff).not.toContain(KEY);
});

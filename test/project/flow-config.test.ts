import { resolve } from "node:path";
import { expect, it } from "vitest";
import { parseFlowConfig } from "../../src/project/flow-config.js";

const path = resolve("/project/flow.json");
const KEY = "5ec7e75ec7e75ec7e75ec7e75ec7e7";

function contractsOf(json: object) {
  const { contracts } = parseFlowConfig({ path, text: JSON.stringify(json) });
  return Object.fromEntries(
    Array.from(contracts, ([name, { source, addresses }]) => [name, { source, ...Object.fromEntries(addresses) }]),
  );
}

it("reads contracts, aliases, deployments and dependencies of every shape", () => {
  const json = {
    contracts: {
      Plain: "./contracts/Plain.cdc",
      Aliased: { source: "a\\Aliased.cdc", aliases: { mainnet: "0xAB", testnet: "b2a3299cc857e29", emulator: "${X}" } },
      Remote: { source: "", aliases: { testing: "0000000000000007" } },
    },
    dependencies: { Burner: { source: "mainnet://f233dcee88fe0abe.Burner", aliases: { emulator: "01" } } },
    accounts: { main: { address: "service", key: KEY }, hidden: { fromFile: "private.json" }, test: { address: "02" } },
    deployments: {
      emulator: { main: ["Plain"], hidden: ["Aliased"], missing: ["Remote"] },
      testnet: { test: [{ name: "Plain", args: [] }] },
    },
  };
  expect(contractsOf(json)).toEqual({
    Plain: {
      source: resolve("/project/contracts/Plain.cdc"),
      emulator: "f8d6e0586b0a20c7",
      testnet: "0000000000000002",
    },
    Aliased: { source: resolve("/project/a/Aliased.cdc"), mainnet: "00000000000000ab", testnet: "0b2a3299cc857e29" },
    Remote: { source: undefined, testing: "0000000000000007" },
    Burner: {
      source: resolve("/project/imports/f233dcee88fe0abe/Burner.cdc"),
      mainnet: "f233dcee88fe0abe",
      emulator: "0000000000000001",
    },
  });
});

it("passes over sections of an unknown shape", () => {
  expect(contractsOf({ contracts: [], dependencies: null, deployments: { emulator: { a: 1 } }, accounts: 2 })).toEqual(
    {},
  );
});

it.each([
  [`{\n  "accounts": { "a": { "key": ${KEY} } }\n}`, 2],
  [`{\n  "accounts": {\n    "a": { "key": "${KEY}" "address": "01" } }\n}`, 3],
  [`{ "accounts": { "a": { "key": "${KEY}`, 1],
  ["", 1],
  ["[]", 1],
])("gives the line of a mistake, and none of the text: %j", (text, line) => {
  expect(() => parseFlowConfig({ path, text })).toThrow(
    expect.objectContaining({ line, message: expect.not.stringContaining(KEY.slice(0, 6)) }),
  );
});

import { describe, expect, it } from "vitest";
import { knownContracts } from "../src/semantics/declarations/catalogue.js";

// Whether the signatures are right is a question for Cadence's own checker: see tools/compare-declarations.

const importsOf = (contract) => [...contract.declaration.matchAll(/^import "(\w+)"$/gm)].map((match) => match[1]);

/** The contract's own members and nested types, which stand one level in. */
const membersOf = (contract) =>
  [...contract.declaration.matchAll(/^ {2}access\(.*?\) (?:view )?\w+ (?:interface )?(\w+)/gm)].map(
    (match) => match[1],
  );

describe.each([...knownContracts])("the declaration of %s", (name, contract) => {
  it("declares that contract alone", () => {
    const declared = [...contract.declaration.matchAll(/^access\(all\) contract (?:interface )?(\w+)/gm)];
    expect(declared.map((match) => match[1])).toEqual([name]);
  });

  it("has its own shape", () => {
    expect(membersOf(contract)).toEqual(expect.arrayContaining([...contract.shape]));
  });

  it("imports every known contract that it names, and only contracts declared before it", () => {
    const names = [...knownContracts.keys()];
    const qualifiers = [...contract.declaration.matchAll(/\b(\w+)\./g)].map((match) => match[1]);
    const needed = new Set(qualifiers.filter((other) => other !== name && knownContracts.has(other)));
    expect(importsOf(contract)).toEqual(expect.arrayContaining([...needed]));
    expect(names.slice(0, names.indexOf(name))).toEqual(expect.arrayContaining(importsOf(contract)));
  });

  it("holds signatures only", () => {
    // `deprecated-member` reads the notices.
    const declaration = contract.declaration.replace(/^ *\/\/\/ Deprecated: .*$/gm, "");
    expect(declaration).not.toMatch(/\/\/|\/\*|access\(self\)|\b(?:return|pre|post|emit|panic)\b/);
  });

  it("has well-formed addresses, none of them both current and former", () => {
    const current = Object.values(contract.addresses);
    expect([...current, ...contract.formerAddresses].filter((address) => !/^[0-9a-f]{16}$/.test(address))).toEqual([]);
    expect(contract.formerAddresses.filter((address) => current.includes(address))).toEqual([]);
  });
});

it("gives every deployed contract an address on both public networks", () => {
  const lacking = [...knownContracts.values()].filter(({ addresses }) => !addresses.mainnet || !addresses.testnet);
  expect(lacking.map(({ name }) => name)).toEqual(["Test"]);
});
